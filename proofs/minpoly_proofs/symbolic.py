"""Stand-ins for integers, scalars, polynomials and sequences, on which the shipped code runs.

An operation builds a z3 term. Asking for a truth value forks the run. An operation that is not
defined here raises, so it can make a proof fail but never succeed.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NoReturn

import z3

from minpoly_proofs import axioms as ax
from minpoly_proofs.kernel import Term, Unproved

_MOST_PATHS = 200


@dataclass
class Path:
    """One way through the code."""

    choices: list[bool]
    taken: int = 0
    guards: list[Term] = field(default_factory=list)
    """The branch conditions and the requirements so far."""
    requirements: list[Term] = field(default_factory=list)
    """For each thing that would raise: that it does not, given the guards before it."""
    result: Any = None
    error: str | None = None

    def decide(self, condition: Term) -> bool:
        if self.taken == len(self.choices):
            self.choices.append(True)
        choice = self.choices[self.taken]
        self.taken += 1
        self.guards.append(condition if choice else z3.Not(condition))
        return choice

    def require(self, condition: Term) -> None:
        self.requirements.append(z3.Implies(conjunction(self.guards), condition))
        self.guards.append(condition)


def conjunction(formulas: list[Term]) -> Term:
    # SMT-LIB's `and` needs two arguments.
    return z3.And(*formulas) if len(formulas) > 1 else formulas[0] if formulas else z3.BoolVal(True)


def explore(name: str, run: Callable[[Path], object]) -> list[Path]:
    """Run once for every combination of branches, feasible or not."""
    paths: list[Path] = []
    choices: list[bool] = []
    while len(paths) < _MOST_PATHS:
        path = Path(choices)
        try:
            path.result = run(path)
        except Unproved:
            raise
        except Exception as error:
            path.error = f"{type(error).__name__}: {error}"
            path.require(z3.BoolVal(False))
        paths.append(path)
        choices = list(path.choices)
        while choices and not choices[-1]:
            choices.pop()
        if not choices:
            return paths
        choices[-1] = False
    raise Unproved(name, f"it has more than {_MOST_PATHS} branches")


class Opaque:
    """Python's defaults for these would answer by identity, which means nothing here."""

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError(f"the symbolic run cannot do this with {type(self).__name__}")

    __bool__ = __eq__ = __ne__ = __hash__ = __iter__ = _refuse


class Value(Opaque):
    def __init__(self, path: Path, term: Term) -> None:
        self.path, self.term = path, term


def term_of(value: object, kind: type[Value]) -> Term:
    if kind is Integer and type(value) is int:
        return z3.IntVal(value)
    if not isinstance(value, kind):
        raise TypeError(f"expected {kind.__name__}, found {type(value).__name__}")
    return value.term


def _arithmetic(operation: Callable[[Term, Term], Term]) -> Callable[[Value, object], Integer]:
    return lambda self, other: Integer(self.path, operation(self.term, term_of(other, Integer)))


def _comparison(operation: Callable[[Term, Term], Term]) -> Any:
    return lambda self, other: self.path.decide(operation(self.term, term_of(other, Integer)))


def _by_positive(operation: Callable[[Term, int], Term]) -> Callable[[Value, object], Integer]:
    def method(self: Value, other: object) -> Integer:
        if type(other) is not int or other <= 0:  # only then does z3 round as Python does
            raise TypeError("the symbolic run divides by positive constants only")
        return Integer(self.path, operation(self.term, other))

    return method


class Integer(Value):
    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(lambda u, v: v - u)
    __floordiv__, __mod__ = _by_positive(operator.truediv), _by_positive(operator.mod)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)

    def __neg__(self) -> Integer:
        return Integer(self.path, -self.term)

    def __abs__(self) -> Integer:
        return Integer(self.path, z3.If(self.term >= 0, self.term, -self.term))

    def __bool__(self) -> bool:  # type: ignore[override]
        return self.path.decide(self.term != 0)


def _small(number: object) -> Term:
    if type(number) is not int or abs(number) > 16:
        raise TypeError("expected a small constant")
    if number == 1:
        return ax.one
    term = ax.zero
    for _ in range(abs(number)):
        term = (ax.add if number > 0 else ax.sub)(term, ax.one)
    return term


class Scalar(Value):
    def __eq__(self, other: object) -> bool:  # type: ignore[override]
        return self.path.decide(
            self.term == (other.term if type(other) is Scalar else _small(other))
        )

    def __ne__(self, other: object) -> bool:  # type: ignore[override]
        return not self == other

    def __bool__(self) -> bool:  # type: ignore[override]
        return self != 0

    def __mul__(self, other: object) -> Polynomial:
        return Polynomial(self.path, ax.scale(self.term, term_of(other, Polynomial)))


class Polynomial(Value):
    @property
    def degree(self) -> Integer:
        return Integer(self.path, ax.deg(self.term))

    def __sub__(self, other: object) -> Polynomial:
        return Polynomial(self.path, ax.minus(self.term, term_of(other, Polynomial)))

    def __mul__(self, other: object) -> Polynomial:
        return Polynomial(self.path, ax.times(self.term, term_of(other, Polynomial)))


class X(Polynomial):
    def __pow__(self, exponent: object) -> Polynomial:
        self.path.require((m := term_of(exponent, Integer)) >= 0)
        return Polynomial(self.path, ax.power(m))


class Ring(Opaque):
    def __init__(self, path: Path) -> None:
        self.path, self.x = path, X(path, ax.power(1))

    def scalar(self, n: object) -> Scalar:
        return Scalar(self.path, _small(n))

    def polynomial(self, n: object) -> Polynomial:
        return Polynomial(self.path, ax.constant(_small(n)))


class Terms(Opaque):
    """At step i the code may read s_1 to s_i, and nothing else."""

    def __init__(self, path: Path) -> None:
        self.path, self.R, self.n = path, Ring(path), Integer(path, ax.n)

    def dot(self, f: object, k: object, d: object) -> Scalar:
        g, first, top = term_of(f, Polynomial), term_of(k, Integer), term_of(d, Integer)
        self.path.require(z3.And(top >= 0, top <= ax.deg(g), first >= 1, first + top <= ax.i))
        return Scalar(self.path, ax.partial(g, first, top + 1))


class Coefficients(Value):
    """A polynomial as the judge holds it, with no operations of its own."""


class Problem(Opaque):
    """The judge's view of the sequence."""

    def __init__(self, path: Path) -> None:
        self.path, self.n = path, Integer(path, ax.n)

    def degree(self, f: object) -> Integer:
        return Integer(self.path, ax.deg(term_of(f, Coefficients)))

    def first_break(self, f: object) -> Integer:
        self.path.require(ax.deg(g := term_of(f, Coefficients)) >= 0)
        return Integer(self.path, ax.first_break(g))


class Column(Opaque):
    """One history at step i: entries `first` to `new` - 1 exist, and the step must write `new`.

    Entries are never overwritten later, so the history is one function of the index.
    """

    def __init__(self, path: Path, symbol: Term, kind: type[Value], first: int, new: Term) -> None:
        self.path, self.symbol, self.kind, self.first, self.new = path, symbol, kind, first, new
        self.written: Term | None = None

    def __getitem__(self, index: object) -> Value:
        j = term_of(index, Integer)
        if self.written is not None and same(j, self.new):
            return self.kind(self.path, self.written)
        self.path.require(z3.And(self.first <= j, j < self.new))
        return self.kind(self.path, self.symbol(j))

    def __setitem__(self, index: object, value: object) -> None:
        if not same(j := term_of(index, Integer), self.new):
            raise IndexError(f"the step writes {self.symbol.name()} at {j}, not at {self.new}")
        self.written = term_of(value, self.kind)


def same(u: Term, v: Term) -> bool:
    return bool(z3.simplify(u - v).eq(z3.IntVal(0)))

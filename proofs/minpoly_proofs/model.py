"""The admitted formulas, evaluated on minpoly's real domains, polynomials and runs.

This is sampling. It finds an axiom that our classes break, or a symbolic run that misread the code.
"""

import operator
import random
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias

import z3

from minpoly import GF, QQ, ZZ, Domain, Polynomial, Terms, algorithm, salagean, theorem
from minpoly.algebra.polynomial import Scalar
from minpoly.solution import first_break
from minpoly_proofs import axioms as ax
from minpoly_proofs.kernel import Term, Theorem, Unproved

Meanings: TypeAlias = dict[str, Callable[..., Any]]

_LOGIC: dict[int, Callable[..., Any]] = {
    z3.Z3_OP_TRUE: lambda: True,
    z3.Z3_OP_FALSE: lambda: False,
    z3.Z3_OP_AND: lambda *parts: all(parts),
    z3.Z3_OP_OR: lambda *parts: any(parts),
    z3.Z3_OP_NOT: operator.not_,
    z3.Z3_OP_IMPLIES: lambda u, v: not u or v,
    z3.Z3_OP_ITE: lambda test, u, v: u if test else v,
    z3.Z3_OP_EQ: operator.eq,
    z3.Z3_OP_DISTINCT: operator.ne,
    z3.Z3_OP_LE: operator.le,
    z3.Z3_OP_LT: operator.lt,
    z3.Z3_OP_GE: operator.ge,
    z3.Z3_OP_GT: operator.gt,
    z3.Z3_OP_ADD: lambda *parts: sum(parts),
    z3.Z3_OP_SUB: operator.sub,
    z3.Z3_OP_MUL: operator.mul,
    z3.Z3_OP_UMINUS: operator.neg,
    z3.Z3_OP_IDIV: operator.floordiv,
    z3.Z3_OP_MOD: operator.mod,
}


def meanings(s: Terms[Any]) -> Meanings:
    """Each symbol, computed by the shipped code wherever that has a function for it."""
    R, K = s.R, s.R.K

    def total(values: Iterable[Any]) -> Any:
        return reduce(K.add, values, K.zero)

    def coef(f: Polynomial[Any], j: int) -> Any:
        return f.coefficients[j] if 0 <= j <= f.degree else K.zero

    def term(j: int) -> Any:
        return s[j].value if 1 <= j <= s.n else K.zero

    def partial(f: Polynomial[Any], k: int, t: int) -> Any:
        if 1 <= t <= f.degree + 1 and 1 <= k <= s.n - t + 1:
            return s.dot(f, k, t - 1).value
        return total(K.mul(coef(f, j), term(j + k)) for j in range(t))

    def exception(f: Polynomial[Any], m: int) -> int:
        return next((k for k in range(1, m + 1) if partial(f, k, f.degree + 1) != K.zero), 0)

    found: Meanings = {
        "zero": lambda: R.scalar(0).value,
        "one": lambda: R.scalar(1).value,
        "add": K.add,
        "sub": K.sub,
        "mul": K.mul,
        "coef": coef,
        "deg": lambda f: f.degree,
        "mismatch": lambda f, g: (f - g).degree,
        "constant": lambda c: R.wrap((c,)),
        "power": lambda m: R.x ** max(m, 0),
        "scale": lambda c, f: Scalar(c, R) * f,
        "minus": operator.sub,
        "times": operator.mul,
        "convolution": lambda f, g, j, t: total(
            K.mul(coef(f, r), coef(g, j - r)) for r in range(t)
        ),
        "n": lambda: s.n,
        "s": term,
        "partial": partial,
        "double": lambda g, f, k, t, r: total(
            K.mul(coef(g, j), partial(f, k + j, r)) for j in range(t)
        ),
        "vanishes": lambda f, m: not exception(f, m),
        "exception": exception,
        "first_break": lambda f: first_break(f, s) if f else 0,
    }

    states = [algorithm.start(R)]
    for i in range(1, s.n + 1):
        states.append(algorithm.step(states[-1], s, i))
    runs: dict[str, dict[str, dict[int, Any]]] = {
        "from0": theorem.construct(s)._asdict(),
        "from1": salagean.construct(s)._asdict(),
        "algorithm": {name: {i: getattr(u, name) for i, u in enumerate(states)} for name in "BbCe"},
    }
    for prefix, columns in runs.items():
        for name, column in columns.items():
            found[f"{prefix}.{name}"] = _lookup(column)
    return found


def _lookup(column: dict[int, Any]) -> Callable[[int], Any]:
    plain = {j: v.value if isinstance(v, Scalar) else v for j, v in column.items()}
    return lambda j: plain.get(j, plain[min(plain)])  # outside the run, any value will do


def evaluator(formula: Term) -> Callable[[Meanings], Any]:
    if z3.is_int_value(formula):
        value = formula.as_long()
        return lambda _: value
    parts = [evaluator(child) for child in formula.children()]
    name, builtin = formula.decl().name(), _LOGIC.get(formula.decl().kind())
    return lambda known: (builtin or known[name])(*[part(known) for part in parts])


def domains() -> list[tuple[Domain[Any], list[Any]]]:
    """Domains with elements to draw from. Zero is common, so that hypotheses are often true."""
    large = 2**61 - 1
    return [
        (GF(2), [0, 1]),
        (GF(7), [0, *range(7)]),
        (GF(large), [0, 1, 2, large - 1, large // 3]),
        (GF(8), [0, *range(8)]),
        (GF(9), [0, *range(9)]),
        (ZZ, [0, 0, 1, -1, 2, -3]),
        (QQ, [Fraction(u, v) for u in (0, 1, -2) for v in (1, 3)]),
    ]


def require_true(
    theorems: Iterable[Theorem],
    pools: Iterable[tuple[Domain[Any], list[Any]]],
    sequences: int = 6,
    interpret: Callable[[Terms[Any]], Meanings] = meanings,
) -> int:
    """Evaluate each formula on random values, and return how many evaluations were made."""
    rng, count = random.Random(0), 0
    checks = [(claim, evaluator(claim.formula)) for claim in theorems]
    for K, pool in pools:
        for _ in range(sequences):
            s = Terms(rng.choices(pool, k=rng.randint(1, 7)), K)
            known = interpret(s)
            for claim, holds in checks * 6:
                values = {
                    name: _draw(v.sort(), K, pool, rng) for name, v in claim.variables.items()
                }
                if not holds(known | {name: _constant(value) for name, value in values.items()}):
                    where = f"it is false over {K!r} with s = {s.values} and {values}"
                    raise Unproved(f"{claim.name} is true of the real classes", where)
                count += 1
    return count


def _draw(sort: Term, K: Domain[Any], pool: list[Any], rng: random.Random) -> object:
    if sort.eq(ax.Poly):
        return Polynomial(rng.choices(pool, k=rng.randint(0, 4)), K)
    return rng.choice(pool) if sort.eq(ax.K) else rng.randint(-1, 6)


def _constant(value: object) -> Callable[[], object]:
    return lambda: value

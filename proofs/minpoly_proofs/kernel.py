"""The only place where a theorem is made.

A theorem is a formula without quantifiers that holds for all values of its variables.
There are four rules: admit an axiom, substitute terms for variables, z3's `unsat`, and induction
over the naturals.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import InitVar, dataclass, field
from typing import Any, TypeAlias

import z3

Term: TypeAlias = Any

RESOURCE_LIMIT = 3_000_000  # z3's own count of work, which no clock affects
_SEAL = object()


@dataclass(frozen=True, eq=False)
class Theorem:
    name: str
    formula: Term
    variables: dict[str, Term] = field(repr=False)
    seal: InitVar[object]

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only the kernel makes theorems")

    def __call__(self, **terms: Term) -> "Theorem":
        """The instance with these terms in place of the variables so named."""
        pairs = [
            (self.variables[name], z3.IntVal(term) if isinstance(term, int) else term)
            for name, term in terms.items()
        ]
        return Theorem(self.name, z3.substitute(self.formula, *pairs), {}, _SEAL)


@dataclass(frozen=True)
class Obligation:
    name: str
    premises: tuple[Theorem, ...]
    goal: Term

    def smtlib(self) -> str:
        """The query, whose answer must be `unsat`."""
        solver = z3.Solver()
        solver.add(*(premise.formula for premise in self.premises), z3.Not(self.goal))
        names = dict.fromkeys(premise.name for premise in self.premises)
        header = "".join(f"; from {name}\n" for name in names)
        return f"; {self.name}\n{header}(set-logic QF_UFLIA)\n{solver.sexpr()}(check-sat)\n"


class Unproved(Exception):
    def __init__(
        self, name: str, reason: str, query: str | None = None, open: bool = False
    ) -> None:
        super().__init__(name)
        self.name, self.reason, self.query = name, reason, query
        self.open = open
        """Whether the solver gave up, rather than found the obligation false."""

    def __str__(self) -> str:
        return f"{self.name}: {self.reason}"


class Kernel:
    def __init__(self, constants: Collection[Term], limit: int = RESOURCE_LIMIT) -> None:
        self.constants = {constant.get_id() for constant in constants}
        self.limit = limit
        self.admitted: list[Theorem] = []
        self.obligations: list[Obligation] = []

    def admit(self, name: str, formula: Term) -> Theorem:
        """An axiom, or a definition read off the code. Everything trusted is in `admitted`."""
        self.admitted.append(self._theorem(name, formula))
        return self.admitted[-1]

    def prove(self, name: str, goal: Term, by: Iterable[Theorem]) -> Theorem:
        obligation = Obligation(name, tuple(by), goal)
        if not all(isinstance(premise, Theorem) for premise in obligation.premises):
            raise TypeError("a premise must be a theorem")
        premises = [premise.formula for premise in obligation.premises]
        answer = self._check([*premises, z3.Not(goal)])
        if answer != z3.unsat:
            reason = "it does not follow" if answer == z3.sat else "z3 gave up"
            raise Unproved(name, reason, obligation.smtlib(), open=answer != z3.sat)

        # Anything follows from a contradiction, so the premises and hypotheses must have a model.
        conclusion = goal
        while z3.is_implies(conclusion):
            premises.append(conclusion.arg(0))
            conclusion = conclusion.arg(1)
        answer = self._check(premises)
        if answer != z3.sat:
            reason = "its premises are not shown to be satisfiable"
            raise Unproved(name, reason, obligation.smtlib(), open=answer != z3.unsat)

        self.obligations.append(obligation)
        return self._theorem(name, goal)

    def induct(
        self, name: str, claim: Term, on: Term, base: Iterable[Theorem], step: Iterable[Theorem]
    ) -> Theorem:
        """`claim` for all values >= 0 of the variable `on`. `step` takes it from on to on + 1."""
        if not (z3.is_int(on) and self._is_variable(on)):
            raise TypeError("induction is on an integer variable")
        self.prove(f"{name}: base", z3.substitute(claim, (on, z3.IntVal(0))), base)
        following = z3.substitute(claim, (on, on + 1))
        self.prove(f"{name}: step", z3.Implies(z3.And(on >= 0, claim), following), step)
        return self._theorem(name, z3.Implies(on >= 0, claim))

    def require_no_contradiction(self) -> None:
        """Give z3 all that was admitted, quantified, and have it search for False.

        Its failure is evidence, not proof. The concrete models in `model` are the other evidence.
        """
        closed = [
            z3.ForAll(list(t.variables.values()), t.formula) if t.variables else t.formula
            for t in self.admitted
        ]
        # The resource count alone does not bound a search through instances.
        bounds = {"mbqi.max_iterations": 8, "qi.max_instances": 20_000, "timeout": 5000}
        if self._check(closed, bounds) == z3.unsat:
            raise Unproved("the axioms are consistent", "z3 derives False from them")

    def _check(self, formulas: list[Term], bounds: dict[str, int] | None = None) -> Term:
        solver = z3.SimpleSolver()
        solver.set(rlimit=self.limit, ctrl_c=False, **bounds or {})
        solver.add(*formulas)
        return solver.check()

    def _is_variable(self, term: Term) -> bool:
        return (
            z3.is_const(term)
            and term.decl().kind() == z3.Z3_OP_UNINTERPRETED
            and term.get_id() not in self.constants
        )

    def _theorem(self, name: str, formula: Term) -> Theorem:
        variables = {
            term.decl().name(): term for term in _subterms(formula) if self._is_variable(term)
        }
        return Theorem(name, formula, variables, _SEAL)


def _subterms(formula: Term) -> Iterator[Term]:
    seen, stack = set(), [formula]
    while stack:
        term = stack.pop()
        if z3.is_quantifier(term):
            raise TypeError("theorems have no quantifiers")
        if term.get_id() not in seen:
            seen.add(term.get_id())
            stack += term.children()
            yield term

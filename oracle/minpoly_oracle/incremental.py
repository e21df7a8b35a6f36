"""The same search for small fields, with one solver for all sequences of a length.

The terms are assumptions, so what z3 learns on one sequence serves the next. Values are one-hot:
`s3_2` says that s_3 = 2. Equation (1) is a chain of partial sums.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product

import z3

from minpoly_oracle.arithmetic import Field, Vector
from minpoly_oracle.equation import Problem
from minpoly_oracle.errors import NoVerdict
from minpoly_oracle.search import confirmed

LARGEST_FIELD = 16  # the clauses grow as q^3


class Query:
    """Is there a monic solution of Equation (1) of degree d, for n terms?"""

    def __init__(self, field: Field, n: int, d: int) -> None:
        self.field = field
        self.solver = z3.SimpleSolver()
        self.solver.set(relevancy=0, ctrl_c=False)
        self.solver.from_string("\n".join(_clauses(field, n, d)))
        self.terms = [[z3.Bool(f"s{j}_{v}") for v in range(field.q)] for j in range(n)]
        self.not_last = [z3.Not(literal) for literal in self.terms[-1]]
        self.unknowns = [[z3.Bool(f"C{j}_{v}") for v in range(field.q)] for j in range(d)]

    def refutes(self, prefix: Sequence[int], last: Sequence[int]) -> bool:
        """Whether the answer is no for the prefix followed by each one of the values in `last`."""
        literals = [row[v] for row, v in zip(self.terms, prefix, strict=False)]
        if len(last) == 1:
            literals.append(self.terms[-1][last[0]])
        else:
            literals += [literal for v, literal in enumerate(self.not_last) if v not in last]
        # Solver.check() would spend longer casting these than z3 spends on the query.
        assumptions = (z3.Ast * len(literals))(*[literal.ast for literal in literals])
        answer = z3.Z3_solver_check_assumptions(
            self.solver.ctx.ref(), self.solver.solver, len(literals), assumptions
        )
        if answer not in (z3.Z3_L_TRUE, z3.Z3_L_FALSE):
            raise NoVerdict(f"z3 gave up: {self.solver.reason_unknown()}")
        return bool(answer == z3.Z3_L_FALSE)

    def solutions(self, terms: Sequence[int], most: int | None = None) -> list[Vector]:
        found: list[Vector] = []
        self.solver.push()
        try:
            while len(found) != most and not self.refutes(terms[:-1], terms[-1:]):
                model = self.solver.model()
                values = [[z3.is_true(model[v]) for v in row].index(True) for row in self.unknowns]
                found.append(confirmed(Problem(self.field, terms), (*values, 1)))
                chosen = [row[v] for row, v in zip(self.unknowns, values, strict=True)]
                self.solver.add(z3.Not(z3.And(chosen)))
        finally:
            self.solver.pop()
        return found


@lru_cache(maxsize=256)
def query(field: Field, n: int, d: int) -> Query:
    return Query(field, n, d)


def _clauses(field: Field, n: int, d: int) -> Iterator[str]:
    values = range(field.q)

    def declare(name: str) -> Iterator[str]:
        yield from (f"(declare-const {name}_{v} Bool)" for v in values)
        yield f"(assert (or {' '.join(f'{name}_{v}' for v in values)}))"
        for u, v in combinations(values, 2):
            yield f"(assert (or (not {name}_{u}) (not {name}_{v})))"

    for name in [f"s{j}" for j in range(n)] + [f"C{j}" for j in range(d)]:
        yield from declare(name)
    for start in range(n - d):
        before = f"s{start + d}"
        for j in range(d):  # after = before + C_j term
            term, after = f"s{start + j}", f"sum{start}.{j}"
            yield from declare(after)
            for a in values:
                yield f"(assert (or (not {term}_0) (not {before}_{a}) {after}_{a}))"
                yield f"(assert (or (not {term}_0) {before}_{a} (not {after}_{a})))"
            for u, v, a in product(values[1:], values, values):
                # Given a non-zero term, any two of these three fix the third.
                x, y, z = f"C{j}_{v}", f"{before}_{a}", f"{after}_{field.add(a, field.mul(u, v))}"
                for first, second, third in (x, y, z), (x, z, y), (y, z, x):
                    yield f"(assert (or (not {term}_{u}) (not {first}) (not {second}) {third}))"
            before = after
        yield f"(assert {before}_0)"

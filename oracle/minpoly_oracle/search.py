"""z3 looks for a characteristic polynomial of a given degree, over any of the judge's fields.

One query at degree L - 1 settles all lower degrees, since x times a solution is a solution.
Over a field the polynomial may be taken monic.
"""

from fractions import Fraction

import z3

from minpoly_oracle.arithmetic import Element, Vector
from minpoly_oracle.equation import Problem
from minpoly_oracle.errors import NoVerdict


def search(s: Problem, degree: int, seconds: float = 60) -> Vector | None:
    """A monic solution of Equation (1) of this degree, or None if z3 shows that there is none."""
    field, solver = s.field, z3.SimpleSolver()
    solver.set(timeout=max(1, int(1000 * seconds)))
    if field.p:
        unknowns = [[z3.Int(f"C{j}_{t}") for t in range(field.k)] for j in range(degree)]
        # Times a known term, an unknown's digits map linearly to the digits of the product.
        images = [
            [field.digits(field.mul(term, field.p**t)) for t in range(field.k)] for term in s.terms
        ]
        for start in range(s.n - degree):
            for place in range(field.k):
                parts = [
                    unknowns[j][t] * images[start + j][t][place]
                    for j in range(degree)
                    for t in range(field.k)
                ]
                total = z3.Sum([*parts, z3.IntVal(images[start + degree][0][place])])
                solver.add(total == field.p * z3.Int(f"quotient{start}_{place}"))
    else:
        unknowns = [[z3.Real(f"C{j}")] for j in range(degree)]
        terms = [z3.RealVal(str(term)) for term in s.terms]
        for start in range(s.n - degree):
            parts = [unknowns[j][0] * terms[start + j] for j in range(degree)]
            solver.add(z3.Sum([*parts, terms[start + degree]]) == 0)

    answer = solver.check()
    if answer == z3.unsat:
        return None
    if answer != z3.sat:
        if "keyboard" in solver.reason_unknown():  # z3 catches Ctrl-C itself
            raise KeyboardInterrupt
        raise NoVerdict(f"z3 gave up at degree {degree}: {solver.reason_unknown()}")
    model = solver.model()
    found: list[Element] = []
    for digits in unknowns:
        values = [Fraction(model.eval(u, model_completion=True).as_string()) for u in digits]
        found.append(field.number([int(v) for v in values]) if field.p else values[0])
    return confirmed(s, (*found, 1))


def confirmed(s: Problem, f: Vector) -> Vector:
    """A solver's `sat` counts only once plain arithmetic agrees."""
    if s.first_break(f) <= s.n:
        raise NoVerdict("z3 offered a polynomial that does not satisfy Equation (1)")
    return f

"""The judge's verdict on one answer."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from minpoly_oracle.arithmetic import Vector
from minpoly_oracle.certificate import accepts
from minpoly_oracle.equation import Problem, trim
from minpoly_oracle.errors import NoVerdict

Engine: TypeAlias = Literal["auto", "z3", "certificate"]
Hint: TypeAlias = Callable[[], tuple[Vector, Vector]]
"""It offers a minimal polynomial and its witness. Both are checked before they count."""


@dataclass(frozen=True)
class Verdict:
    status: Literal["minimal", "zero", "breaks", "not-minimal", "unknown"]
    ground: Literal["arithmetic", "z3", "certificate"]
    term: int | None = None
    """The j at which the answer breaks Equation (1), or at which the witness does."""
    polynomial: Vector | None = None
    """The polynomial of lower degree, or the witness."""
    reason: str | None = None


def judge(
    s: Problem,
    answer: Vector,
    hint: Hint | None = None,
    engine: Engine = "auto",
    seconds: float = 60,
) -> Verdict:
    """Whether `answer` is a minimal polynomial of s, and on what ground."""
    C = trim(answer)
    if not C:
        return Verdict("zero", "arithmetic")
    if (j := s.first_break(C)) <= s.n:
        return Verdict("breaks", "arithmetic", j)
    if len(C) == 1:
        return Verdict("minimal", "arithmetic")
    if engine == "z3" or (engine == "auto" and hint is None):
        return _by_z3(s, C, seconds)
    if engine == "auto" and _is_small(s):
        verdict = _by_z3(s, C, min(seconds, 1))
        if verdict.status != "unknown":
            return verdict
    if hint is not None:
        best, B = map(trim, hint())
        if accepts(s, C, B):
            return Verdict("minimal", "certificate", s.first_break(B), B)
        if 0 < len(best) < len(C) and s.first_break(best) > s.n:
            return Verdict("not-minimal", "certificate", polynomial=best)
    return Verdict("unknown", "certificate", reason="no witness shows that the degree is least")


def _by_z3(s: Problem, C: Vector, seconds: float) -> Verdict:
    from minpoly_oracle.search import search

    try:
        # Every polynomial of degree n fits, so there is no need to ask about a higher one.
        lower = search(s, min(len(C) - 2, s.n), seconds)
    except NoVerdict as error:
        return Verdict("unknown", "z3", reason=str(error))
    return Verdict("minimal" if lower is None else "not-minimal", "z3", polynomial=lower)


def _is_small(s: Problem) -> bool:
    bits = max((t.numerator.bit_length() + t.denominator.bit_length() for t in s.terms), default=0)
    return s.n * s.field.k <= 40 and max(bits, s.field.p.bit_length()) <= 64

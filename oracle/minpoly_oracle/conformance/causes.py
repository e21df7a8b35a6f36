"""The likely cause of a failure, where its pattern is a known one. These are guesses, and say so."""

from collections import Counter
from itertools import compress

from minpoly_oracle.arithmetic import Vector
from minpoly_oracle.conformance.assessment import Case, assess, polynomial
from minpoly_oracle.conformance.readings import Reading, Unreadable
from minpoly_oracle.conformance.replies import Reply

# Properties of an input. One that every failure of a kind shares points at the cause.
TRAITS = ("odd", "leading zero", "not unique")


def traits(case: Case) -> list[str]:
    holds = case.n % 2 == 1, case.terms[:1] == (0,), case.n < 2 * case.L
    return list(compress(TRAITS, holds))


def _is_right(case: Case, C: Vector) -> bool:
    return len(C) == case.L + 1 and case.first_break(C) > case.n


def _read(case: Case, reply: Reply, reading: Reading) -> Vector | None:
    try:
        return polynomial(case, reply, reading) if reading.convention != "length" else None
    except Unreadable:
        return None


def with_other_sign(case: Case, reply: Reply, reading: Reading) -> bool:
    """Whether the reply would be right with all but its leading coefficient negated."""
    C = _read(case, reply, reading)
    return C is not None and _is_right(case, [*map(case.field.neg, C[:-1]), C[-1]])


def likely_cause(
    case: Case, reply: Reply, reading: Reading, count: int, shared: Counter[str]
) -> str | None:
    """`count` failures are of this kind, and `shared` says how many of them have each trait."""

    def always(trait: str) -> bool:
        return count >= 8 and shared[trait] == count and trait in traits(case)

    field, C = case.field, _read(case, reply, reading)
    if always("odd"):
        return "odd length: every such failure has an odd number of terms"
    if always("leading zero"):
        return "leading zeros: every such failure starts with 0"
    if reply.inexact and not field.p:
        return "floating point: the coefficients are rounded, and they must be exact"
    if size := _limit(case):
        return size
    if reply.outcome == "answer":
        best = case.certificate[0]
        zeros = next(j for j, c in enumerate(best) if c)
        short = reading.convention == "length" and zeros > 0 and case.L - zeros == reply.L
        if short or (C and len(C) <= case.L and _is_right(case, [0] * (len(best) - len(C)) + [*C])):
            return (
                "lost factor of x: L can exceed the degree of the connection polynomial F, "
                "and the characteristic polynomial is x^(L - deg F) times F reversed"
            )
        if with_other_sign(case, reply, reading):
            return "sign: it is right once every coefficient but the leading one is negated"
        if C is not None and not assess(case, reply, reading.reversed()):
            return f"reversed order: it is right when read in {reading.reversed().order} order"
    if always("not unique"):
        return "it needs 2L <= n: every such failure has more than one right answer"
    if C and field.k == 1 and field.p > 2**15 and case.first_break(C) <= case.n:
        bits = (field.p**2).bit_length()
        return (
            f"overflow or rounding: one product of residues needs {bits} bits, and a sum needs more"
        )
    if not field.p and any(abs(t.numerator) >= 2**31 for t in case.terms):
        return "overflow or rounding: it fails on large numbers"
    return None


def _limit(case: Case) -> str | None:
    """A failure that would not shrink below about a power of two."""
    for size in (1 << bits for bits in range(4, 17)):
        for name, value in ("L", case.L), ("the length", case.n):
            if case.n > 12 and size - 1 <= value <= size + 3:
                return (
                    f"overflow: the smallest failure found has {name} = {value}, so look for a word, "
                    f"counter, buffer or cut-off of size {size}"
                )
    return None

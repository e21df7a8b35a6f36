"""Fields, polynomials and recurrences in words and in JSON."""

from collections.abc import Iterable
from typing import Any

from minpoly import QQ, ZZ, Domain, FiniteField, Polynomial, to_recurrence
from minpoly.algebra.polynomial import linear_combination

WIDEST = 2000


def strings(values: Iterable[object]) -> list[str]:
    return list(map(str, values))


def domain_keys(K: Domain[Any]) -> dict[str, Any]:
    extension = isinstance(K, FiniteField) and K.degree > 1
    return {"field": str(K)} | ({"modulus": str(getattr(K, "modulus", ""))} if extension else {})


def domain_name(K: Domain[Any]) -> str:
    if isinstance(K, FiniteField) and K.modulus:
        return f"{K}, modulus {f'0x{K.modulus:X}' if K.characteristic == 2 else K.modulus}"
    return str(K)


def clipped(text: str) -> str:
    return text if len(text) <= WIDEST else f"{text[:70]} ... {text[-30:]}"


def over_a_field(C: Polynomial[Any]) -> Polynomial[Any]:
    """Over Z a minimal polynomial need not be monic, and its recurrence has fractions."""
    return Polynomial(C.coefficients, QQ).normalised() if C.domain == ZZ else C


def recurrence(C: Polynomial[Any]) -> str:
    C = over_a_field(C)
    taps = ((c, f"s(j-{k})") for k, c in enumerate(to_recurrence(C), 1))
    return f"s(j) = {linear_combination(taps, C.domain, ' ')}, for j > {C.degree}"

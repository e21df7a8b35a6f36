"""Where the judge meets the reference. Only descriptions and untrusted hints cross."""

from typing import Any

from minpoly import GF, QQ, ZZ, Domain, FiniteField, Polynomial, solve
from minpoly_oracle.arithmetic import Field, Vector
from minpoly_oracle.certificate import accepts
from minpoly_oracle.equation import Problem
from minpoly_oracle.errors import NoVerdict, Refused


def field_of(K: Domain[Any]) -> Field:
    """The judge's field for K. The integers have the same linear complexities as Q."""
    if isinstance(K, FiniteField):
        return Field(K.characteristic, K.degree, K.modulus)
    if K in (QQ, ZZ):
        return Field(0)
    raise Refused(f"the judge knows finite fields, QQ and ZZ, not {K!r}")


def domain_of(field: Field) -> Domain[Any]:
    return GF(field.q, field.modulus) if field.p else QQ


def hint(s: Problem) -> tuple[Vector, Vector]:
    solution = solve(s.terms, domain_of(s.field))
    return solution.polynomial.coefficients, solution.witness.coefficients


def certified(s: Problem) -> tuple[Vector, Vector]:
    """A minimal polynomial and its witness, accepted by the judge's own arithmetic."""
    C, B = hint(s)
    if not accepts(s, C, B):
        raise NoVerdict(f"the judge rejects the reference's certificate on {s.n} terms")
    return C, B


def spell(field: Field, f: Vector) -> str:
    return str(Polynomial(f, domain_of(field)))


def field_flags(field: Field) -> str:
    """How the command line names this field."""
    if field.k == 1:
        return f"--field {field.p or 'Q'}"
    modulus = f"0x{field.modulus:X}" if field.p == 2 else field.modulus
    return f"--field {field.p}^{field.k} --modulus {modulus}"


def field_keys(field: Field) -> dict[str, str]:
    """How JSON names it."""
    return {"field": str(field)} | ({"modulus": str(field.modulus)} if field.k > 1 else {})

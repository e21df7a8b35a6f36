"""Shortest linear recurrences, after G. H. Norton (2010), arXiv:0911.0130."""

from minpoly.algebra.domain import Domain, Field
from minpoly.algebra.finite import FiniteField
from minpoly.algebra.gf import GF
from minpoly.algebra.numbers import QQ, ZZ
from minpoly.algebra.polynomial import Polynomial
from minpoly.algebra.terms import Terms
from minpoly.api import complexity_profile, linear_complexity, minimal_polynomial, solve
from minpoly.conventions import (
    from_connection,
    from_recurrence,
    next_terms,
    to_connection,
    to_recurrence,
)
from minpoly.family import Family
from minpoly.online import Synthesizer
from minpoly.solution import CertificateError, Solution

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "CertificateError",
    "Domain",
    "Family",
    "Field",
    "FiniteField",
    "Polynomial",
    "Solution",
    "Synthesizer",
    "Terms",
    "complexity_profile",
    "from_connection",
    "from_recurrence",
    "linear_complexity",
    "minimal_polynomial",
    "next_terms",
    "solve",
    "to_connection",
    "to_recurrence",
]

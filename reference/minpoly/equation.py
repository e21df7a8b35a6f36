"""Equation (1) and the discrepancy (sections 1 and 2.1)."""

from minpoly.algebra.domain import T
from minpoly.algebra.polynomial import Polynomial, Scalar
from minpoly.algebra.terms import Terms


def discrepancy(C: Polynomial[T], s: Terms[T], j: int) -> Scalar[T]:
    """C_0 s_(j-d) + ... + C_d s_j with d = deg C: the left side of Equation (1)."""
    d = C.degree
    return s.dot(C, j - d, d)


def is_characteristic(C: Polynomial[T], s: Terms[T]) -> bool:
    """Whether C is non-zero and Equation (1) holds for d + 1 <= j <= n."""
    d = C.degree
    return d >= 0 and all(discrepancy(C, s, j) == 0 for j in range(d + 1, s.n + 1))

"""Theorem 2.5 of G. H. Norton, Minimal Polynomial Algorithms for Finite Sequences (2010).

C^(i) is a minimal polynomial of (s_1, ..., s_i), and its degree is (e_i + i + 1)/2.
`minpoly prove` derives this from the functions below, by running them on symbolic values.
"""

from typing import Generic, NamedTuple

from minpoly.algebra.domain import T
from minpoly.algebra.polynomial import Polynomial, Ring, Scalar
from minpoly.algebra.terms import Terms
from minpoly.equation import discrepancy


class History(NamedTuple, Generic[T]):
    C: dict[int, Polynomial[T]]  # C^(i)
    a: dict[int, int]  # the index a_i
    e: dict[int, int]  # the exponent e_i
    c: dict[int, Scalar[T]]  # the discrepancy c_i of C^(i)


def start(R: Ring[T]) -> History[T]:
    return History(
        C={-1: R.polynomial(0), 0: R.polynomial(1)},
        a={0: -1},
        e={0: -1},
        c={-1: R.scalar(1)},
    )


def step(H: History[T], i: int, x: Polynomial[T]) -> tuple[Polynomial[T], int, int]:
    """C^(i), a_i and e_i."""
    C, c = H.C, H.c
    a = H.a[i - 1]
    e = H.e[i - 1]
    if c[i - 1] == 0:  # case (i)
        return C[i - 1], a, e - 1
    if e >= 0:  # case (ii), first line of Equation (3)
        return c[a] * C[i - 1] - c[i - 1] * x**e * C[a], a, abs(e) - 1
    # case (ii), second line of Equation (3)
    return c[a] * x**-e * C[i - 1] - c[i - 1] * C[a], i - 1, abs(e) - 1


def advance(H: History[T], s: Terms[T], i: int) -> None:
    """Extend the histories from i - 1 to i."""
    H.c[i - 1] = discrepancy(H.C[i - 1], s, i)
    H.C[i], H.a[i], H.e[i] = step(H, i, s.R.x)


def construct(s: Terms[T]) -> History[T]:
    H = start(s.R)
    for i in range(1, s.n + 1):
        advance(H, s, i)
    return H

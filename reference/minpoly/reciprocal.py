"""Remarks 3.3 (ii): the reciprocals of the monic C^(i), with e in place of any length."""

from typing import Generic, NamedTuple

from minpoly.algebra.domain import T
from minpoly.algebra.polynomial import Polynomial, Ring, Scalar
from minpoly.algebra.terms import Terms


class State(NamedTuple, Generic[T]):
    F: Polynomial[T]  # the reciprocal of C^(i), scaled so that F_0 = 1
    G: Polynomial[T]  # the same for C^(a)
    b: Scalar[T]  # the discrepancy of G
    a: int
    e: int


def start(R: Ring[T]) -> State[T]:
    return State(F=R.polynomial(1), G=R.polynomial(0), b=R.scalar(1), a=-1, e=-1)


def step(state: State[T], s: Terms[T], i: int) -> State[T]:
    F, G, b, a, e = state
    x = s.R.x
    c = s.convolve(F, i)
    if c == 0:
        return State(F, G, b, a, e - 1)
    # Read backwards, the two lines of Equation (3) are one.
    updated = F - c / b * x ** (i - 1 - a) * G
    if e >= 0:
        return State(updated, G, b, a, e - 1)
    return State(updated, F, c, i - 1, -e - 1)


def output(state: State[T], n: int) -> tuple[int, Polynomial[T]]:
    return (state.e + n + 1) // 2, state.F


def run(s: Terms[T]) -> tuple[int, Polynomial[T]]:
    """(L_n, F) over a field."""
    state = start(s.R)
    for i in range(1, s.n + 1):
        state = step(state, s, i)
    return output(state, s.n)

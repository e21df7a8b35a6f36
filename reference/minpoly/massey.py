"""The Berlekamp-Massey algorithm of section 1: a length L and a feedback polynomial F."""

from typing import Generic, NamedTuple

from minpoly.algebra.domain import T
from minpoly.algebra.polynomial import Polynomial, Ring, Scalar
from minpoly.algebra.terms import Terms


class State(NamedTuple, Generic[T]):
    L: int
    F: Polynomial[T]
    B: Polynomial[T]  # F before L last changed
    b: Scalar[T]  # its discrepancy
    m: int  # how many steps ago that was


def start(R: Ring[T]) -> State[T]:
    return State(L=0, F=R.polynomial(1), B=R.polynomial(1), b=R.scalar(1), m=1)


def step(state: State[T], s: Terms[T], N: int) -> State[T]:
    """Iteration N, for 0 <= N <= n - 1. It reads as far as s_(N+1)."""
    L, F, B, b, m = state
    x = s.R.x
    d = s.convolve(F, N + 1)
    if d == 0:
        return State(L, F, B, b, m + 1)
    updated = F - d / b * x**m * B
    if 2 * L > N:
        return State(L, updated, B, b, m + 1)
    return State(N + 1 - L, updated, F, d, 1)


def run(s: Terms[T]) -> tuple[int, Polynomial[T]]:
    """(L, F) over a field. F alone does not determine L: its degree may be lower."""
    state = start(s.R)
    for N in range(s.n):
        state = step(state, s, N)
    return state.L, state.F

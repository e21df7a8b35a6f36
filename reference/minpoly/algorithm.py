"""Algorithm 3.1: Theorem 2.5 with the indices suppressed."""

from typing import Generic, NamedTuple

from minpoly.algebra.domain import T
from minpoly.algebra.polynomial import Polynomial, Ring, Scalar
from minpoly.algebra.terms import Terms


class State(NamedTuple, Generic[T]):
    B: Polynomial[T]
    b: Scalar[T]
    C: Polynomial[T]
    e: int


def start(R: Ring[T]) -> State[T]:
    return State(B=R.polynomial(0), b=R.scalar(1), C=R.polynomial(1), e=-1)


def step(state: State[T], s: Terms[T], i: int) -> State[T]:
    """The body of the loop."""
    B, b, C, e = state
    x = s.R.x
    c = s.dot(C, (i - e) // 2, (e + i) // 2)
    if c != 0:
        if e >= 0:
            C = b * C - c * x**e * B
        else:
            T, e = C, -e
            C = b * x**e * C - c * B
            B, b = T, c
    return State(B, b, C, e - 1)


def loop(s: Terms[T]) -> State[T]:
    state = start(s.R)
    for i in range(1, s.n + 1):
        state = step(state, s, i)
    return state


def output(state: State[T]) -> Polynomial[T]:
    # Erratum: the paper returns C/b, which need not be monic (it is 2x for s = (2) over GF(3)).
    # We divide by the leading coefficient of C.
    return state.C.normalised()


def run(s: Terms[T]) -> Polynomial[T]:
    return output(loop(s))

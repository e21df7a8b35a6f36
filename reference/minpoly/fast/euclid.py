"""Euclid's algorithm by divide and conquer (a half-GCD).

Put S = s_1 x^(n-1) + ... + s_n. Between two rises of the degree, Equation (3) carries out one long
division of Euclid's algorithm on (x^n, S), a coefficient of the quotient at each step. So the
cofactors t of S are the C^(i) at i = 2 deg t, up to scalars.
"""

from collections.abc import Callable
from typing import NamedTuple

from minpoly.fast.engine import Engine, Poly


class Matrix(NamedTuple):
    """It maps (a, b) to two consecutive remainders, u0 a + t0 b and u1 a + t1 b."""

    u0: Poly
    t0: Poly
    u1: Poly
    t1: Poly

    def times(self, other: "Matrix") -> "Matrix":
        a, b, c, d = self
        e, f, g, h = other
        if e.degree() < 0 and g.degree() < 0:
            return Matrix(e, a * f + b * h, g, c * f + d * h)
        # Winograd's form of Strassen's seven products.
        s, t = c + d, f - e
        v, w = s - a, h - t
        ae, st = a * e, s * t
        shared = ae + v * w
        lower = shared + (a - c) * (h - f)
        return Matrix(ae + b * g, shared + st + (b - v) * h, lower - d * (w - g), lower + st)


class Euclid:
    def __init__(self, engine: Engine, leaf: int, report: Callable[[int], None]) -> None:
        self.engine, self.leaf, self.report = engine, leaf, report
        self.zero, self.one = engine.encode([]), engine.encode([1])
        self.degrees = [0]
        """The degree of each cofactor t so far."""

    def run(self, a: Poly, b: Poly, k: int, first: bool) -> Matrix:
        """All the divisions whose quotients' degrees sum to at most k, where 2k <= deg a.

        `first` says that a is a power of x. Then no caller needs the u column, and it is left 0.
        """
        u = self.zero if first else self.one
        if b.degree() < a.degree() - k:
            return Matrix(u, self.zero, self.zero, self.one)
        unused = a.degree() - 2 * k  # lower coefficients cannot reach those quotients
        a, b = a.right_shift(unused), b.right_shift(unused)
        if k <= self.leaf:
            return self._divide(a, b, k, first)

        M = self.run(a, b, k // 2, first)
        if done := M.t1.degree():
            size = 2 * k - done + 1  # all that is above this cancels
            following = M.u1.mul_low(a, size) + M.t1.mul_low(b, size)
            if following.degree() < k:
                return M
            a, b = M.u0.mul_low(a, size) + M.t0.mul_low(b, size), following

        # One division by hand takes the sum past k/2, however long its quotient is.
        q = a // b
        a, b = b, a - q * b
        M = Matrix(M.u1, M.t1, M.u0 - q * M.u1, M.t0 - q * M.t1)
        self.degrees.append(self.degrees[-1] + q.degree())
        return self.run(a, b, k - M.t1.degree(), False).times(M)

    def _divide(self, a: Poly, b: Poly, k: int, first: bool) -> Matrix:
        # The cofactors ride below the remainder in one polynomial, so a division is one call.
        width = k + 1
        below = width if first else 2 * width
        f = a.left_shift(below) + (self.zero if first else self.one.left_shift(width))
        f, g, found = self.engine.remainders(f, b.left_shift(below) + self.one, k + below)
        origin = self.degrees[-1] + 2 * k + below
        self.degrees += [origin - degree for degree in found]
        self.report(self.degrees[-1])
        f, g = f.truncate(below), g.truncate(below)
        return Matrix(f.right_shift(width), f.truncate(width), g.right_shift(width), g.truncate(width))

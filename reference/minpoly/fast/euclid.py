"""Euclid's algorithm by divide and conquer (a half-GCD).

Put S = s_1 x^(n-1) + ... + s_n. Between two rises of the degree, Equation (3) carries out one long
division of Euclid's algorithm on (x^n, S), a coefficient of the quotient at each step. So the
cofactors t of S are the C^(i) at i = 2 deg t, up to scalars.
"""

from collections.abc import Callable

from minpoly.fast.engine import Engine, Matrix, Poly


class Euclid:
    def __init__(self, engine: Engine, leaf: int, report: Callable[[int], object]) -> None:
        self.engine, self.leaf, self.report = engine, leaf, report
        self.zero, self.one = engine.encode([]), engine.encode([1])
        self.degrees = [0]
        """The degree of each cofactor t so far."""

    def run(self, a: Poly, b: Poly, k: int, first: bool) -> Matrix:
        """All the divisions whose quotients' degrees sum to at most k, where 2k <= deg a.

        `first` says that a is a power of x. Then no caller needs the u column, and it is left 0.
        """
        if b.degree() < a.degree() - k:
            return Matrix(self.zero if first else self.one, self.zero, self.zero, self.one)
        unused = a.degree() - 2 * k  # lower coefficients cannot reach those quotients
        a, b = a.right_shift(unused), b.right_shift(unused)
        if k <= self.leaf:
            M, degrees = self.engine.divide(a, b, k, first)
            origin = self.degrees[-1]
            self.degrees += [origin + degree for degree in degrees]
            self.report(self.degrees[-1])
            return M

        M = self.run(a, b, k // 2, first)
        if done := M.t1.degree():
            a, b = self.engine.apply(M, a, b, done, 2 * k - done + 1)  # all above that cancels
            if b.degree() < k - done:
                return M
        if done <= k // 4:  # a long quotient is next: divide by hand, or the recursion would stall
            q = a // b
            a, b = b, a - q * b
            M = Matrix(M.u1, M.t1, M.u0 - q * M.u1, M.t0 - q * M.t1)
            self.degrees.append(self.degrees[-1] + q.degree())
        return self.engine.compose(self.run(a, b, k - M.t1.degree(), False), M)

"""What the fast path needs from an implementation of polynomials over a finite field."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple, TypeAlias

Poly: TypeAlias = Any
"""One of python-flint's polynomials, or a class with the same methods."""


class Matrix(NamedTuple):
    """It maps (a, b) to two consecutive remainders, u0 a + t0 b and u1 a + t1 b."""

    u0: Poly
    t0: Poly
    u1: Poly
    t1: Poly


class Engine(ABC):
    leaf: int
    """The measured size below which plain division beats recursion."""

    @abstractmethod
    def encode(self, coefficients: list[int]) -> Poly: ...

    @abstractmethod
    def decode(self, f: Poly) -> list[int]: ...

    def monic(self, f: Poly) -> Poly:
        return f * (1 / f.leading_coefficient())

    def apply(self, M: Matrix, a: Poly, b: Poly, low: int, high: int) -> tuple[Poly, Poly]:
        """The coefficients low, ..., high - 1 of M (a, b), where deg M <= low."""
        return (
            (M.u0.mul_low(a, high) + M.t0.mul_low(b, high)).right_shift(low),
            (M.u1.mul_low(a, high) + M.t1.mul_low(b, high)).right_shift(low),
        )

    def compose(self, second: Matrix, first: Matrix) -> Matrix:
        a, b, c, d = second
        e, f, g, h = first
        if e.degree() < 0 and g.degree() < 0:
            return Matrix(e, a * f + b * h, g, c * f + d * h)
        # Winograd's form of Strassen's seven products.
        s, t = c + d, f - e
        v, w = s - a, h - t
        ae, st = a * e, s * t
        shared = ae + v * w
        lower = shared + (a - c) * (h - f)
        return Matrix(ae + b * g, shared + st + (b - v) * h, lower - d * (w - g), lower + st)

    def divide(self, a: Poly, b: Poly, k: int, first: bool) -> tuple[Matrix, list[int]]:
        """Plain Euclid from deg a = 2k while the divisor's degree is at least k.

        It returns the matrix and the degree of each cofactor t.
        """
        # The cofactors ride below the remainder in one polynomial, so a division is one call.
        one, width = self.encode([1]), k + 1
        below = width if first else 2 * width
        f = a.left_shift(below) if first else a.left_shift(below) + one.left_shift(width)
        f, g, found = self.remainders(f, b.left_shift(below) + one, k + below)
        f, g = f.truncate(below), g.truncate(below)
        M = Matrix(f.right_shift(width), f.truncate(width), g.right_shift(width), g.truncate(width))
        return M, [2 * k + below - degree for degree in found]

    def remainders(self, f: Poly, g: Poly, floor: int) -> tuple[Poly, Poly, list[int]]:
        """Divide while deg g >= floor. It returns the last pair and each divisor's degree."""
        degrees = []
        while (degree := g.degree()) >= floor:
            degrees.append(degree)
            f, g = g, f % g
        return f, g, degrees

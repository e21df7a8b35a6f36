"""Long polynomials modulo p < 2^32 as NumPy arrays, for `fourier`. FLINT does the divisions."""

from __future__ import annotations

import operator
from collections.abc import Callable

import numpy as np

from minpoly.fast import fourier
from minpoly.fast.engine import Engine, Matrix, Poly
from minpoly.fast.flint_engines import PrimeEngine


class Dense:
    """The methods of FLINT's polynomials that `Euclid` uses."""

    __slots__ = ("array", "exact")

    def __init__(self, array: fourier.Array, exact: PrimeEngine) -> None:
        if len(array) and not array[-1]:
            non_zero = np.flatnonzero(array)
            array = array[: non_zero[-1] + 1 if len(non_zero) else 0]
        self.array, self.exact = array, exact

    @staticmethod
    def of(f: Poly, exact: PrimeEngine) -> Dense:
        return Dense(np.array(exact.decode(f), np.int64), exact)

    def flint(self) -> Poly:
        return self.exact.encode(self.array.tolist())

    def degree(self) -> int:
        return len(self.array) - 1

    def right_shift(self, n: int) -> Dense:
        return Dense(self.array[n:], self.exact)

    def _exactly(self, operation: Callable[[Poly, Poly], Poly], other: Dense) -> Dense:
        return Dense.of(operation(self.flint(), other.flint()), self.exact)

    def __sub__(self, other: Dense) -> Dense:
        return self._exactly(operator.sub, other)

    def __mul__(self, other: Dense) -> Dense:
        return self._exactly(operator.mul, other)

    def __floordiv__(self, other: Dense) -> Dense:
        return self._exactly(operator.floordiv, other)


class DenseEngine(Engine):
    leaf = 384

    def __init__(self, exact: PrimeEngine) -> None:
        self.exact = exact

    def encode(self, coefficients: list[int]) -> Dense:
        return Dense(np.array(coefficients, np.int64), self.exact)

    def decode(self, f: Dense) -> list[int]:
        return list(f.array.tolist())

    def divide(self, a: Dense, b: Dense, k: int, first: bool) -> tuple[Matrix, list[int]]:
        M, degrees = self.exact.divide(a.flint(), b.flint(), k, first)
        return Matrix(*(Dense.of(f, self.exact) for f in M)), degrees

    def apply(self, M: Matrix, a: Dense, b: Dense, low: int, high: int) -> tuple[Dense, Dense]:
        if found := self._multiply(M, (a, b), low, high):
            return found[0], found[1]
        f, g = self.exact.apply(_flint(M), a.flint(), b.flint(), low, high)
        return Dense.of(f, self.exact), Dense.of(g, self.exact)

    def compose(self, second: Matrix, first: Matrix) -> Matrix:
        size = second.t1.degree() + first.t1.degree() + 1
        if first.u0.degree() < 0 and first.u1.degree() < 0:
            if found := self._multiply(second, (first.t0, first.t1), 0, size):
                return Matrix(first.u0, found[0], first.u1, found[1])
        elif found := self._multiply(second, first, 0, size):
            return Matrix(*found)
        M = self.exact.compose(_flint(second), _flint(first))
        return Matrix(*(Dense.of(f, self.exact) for f in M))

    def _multiply(self, M: Matrix, right: tuple[Dense, ...], low: int, high: int) -> list[Dense]:
        arrays = [f.array for f in M], [f.array for f in right]
        found = fourier.multiply(*arrays, self.exact.p, low, high)
        return [Dense(array, self.exact) for array in found or ()]


def _flint(M: Matrix) -> Matrix:
    return Matrix(*(f.flint() for f in M))

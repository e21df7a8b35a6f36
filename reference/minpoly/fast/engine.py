"""What the fast path needs from an implementation of polynomials over a finite field."""

from abc import ABC, abstractmethod
from typing import Any, TypeAlias

Poly: TypeAlias = Any
"""One of python-flint's polynomials, or a class with the same methods."""


class Engine(ABC):
    leaf: int
    """The measured size below which plain division beats recursion."""

    @abstractmethod
    def encode(self, coefficients: list[int]) -> Poly: ...

    @abstractmethod
    def decode(self, f: Poly) -> list[int]: ...

    def monic(self, f: Poly) -> Poly:
        return f * (1 / f.leading_coefficient())

    def remainders(self, f: Poly, g: Poly, floor: int) -> tuple[Poly, Poly, list[int]]:
        """Euclid's algorithm while deg g >= floor: the last pair, and each divisor's degree."""
        degrees = []
        while (degree := g.degree()) >= floor:
            degrees.append(degree)
            f, g = g, f % g
        return f, g, degrees

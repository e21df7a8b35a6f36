"""What minpoly asks of a commutative integral domain."""

from fractions import Fraction
from typing import Protocol, SupportsIndex, TypeAlias, TypeVar, runtime_checkable

T = TypeVar("T")

Number: TypeAlias = SupportsIndex | Fraction | float
"""What the built-in domains take as a term. A float must be a whole number."""


@runtime_checkable
class Domain(Protocol[T]):
    """A commutative ring with 1 != 0 and no zero divisors, whose elements have type T.

    Elements are immutable and hashable, and equal ones compare equal with ==. An optional method
    `normalise(coefficients: tuple[T, ...]) -> tuple[T, ...]` may divide out a common factor;
    without it, or `inverse`, coefficients grow exponentially with the length of the sequence.
    """

    @property
    def zero(self) -> T: ...

    @property
    def one(self) -> T: ...

    def element(self, value: object, /) -> T:
        """The element that a user's term stands for; TypeError or ValueError if there is none."""
        ...

    def add(self, a: T, b: T, /) -> T: ...

    def sub(self, a: T, b: T, /) -> T: ...

    def mul(self, a: T, b: T, /) -> T: ...


@runtime_checkable
class Field(Domain[T], Protocol[T]):
    """A domain in which every non-zero element has an inverse."""

    def inverse(self, a: T, /) -> T: ...

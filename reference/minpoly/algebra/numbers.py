"""The integers and the rationals."""

import operator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import gcd
from numbers import Rational


def text(value: object) -> str:
    """str(value), also for numbers past Python's limit of 4,300 digits."""
    if isinstance(value, Fraction) and value.denominator != 1:
        return f"{text(value.numerator)}/{text(value.denominator)}"
    if isinstance(value, int | Fraction) and int(value).bit_length() > 2000:
        return f"{Decimal(int(value)):f}"
    return str(value)


def exact(value: object) -> int | Fraction:
    """The number that a term stands for, if it is certain that nothing was rounded."""
    if type(value) is int or type(value) is Fraction:
        return value
    if hasattr(value, "dtype") and getattr(value, "ndim", None) == 0 and hasattr(value, "item"):
        value = value.item()  # a NumPy scalar
    if hasattr(value, "__index__"):
        return operator.index(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if isinstance(value, float):
        if not value.is_integer():
            raise ValueError(f"the float {value} is not a whole number (over QQ, use a Fraction)")
        if abs(value) > 2**53:
            raise ValueError(f"the float {value} may have lost digits; pass an int")
        return int(value)
    raise TypeError(f"{value!r} is a {type(value).__name__}, not an exact number")


def whole(value: object, domain: object) -> int:
    number = exact(value)
    if number.denominator != 1:
        raise ValueError(f"{text(number)} is not a whole number, so it is not a term over {domain}")
    return int(number)


@dataclass(frozen=True, repr=False)
class Integers:
    zero = 0
    one = 1

    def element(self, value: object, /) -> int:
        return whole(value, self)

    def add(self, a: int, b: int, /) -> int:
        return a + b

    def sub(self, a: int, b: int, /) -> int:
        return a - b

    def mul(self, a: int, b: int, /) -> int:
        return a * b

    def normalise(self, coefficients: tuple[int, ...], /) -> tuple[int, ...]:
        """The primitive part, with a positive leading coefficient."""
        content = gcd(*coefficients) * (1 if coefficients[-1] > 0 else -1)
        return tuple(c // content for c in coefficients)

    def __str__(self) -> str:
        return "Z"

    def __repr__(self) -> str:
        return "ZZ"


@dataclass(frozen=True, repr=False)
class Rationals:
    zero = Fraction(0)
    one = Fraction(1)

    def element(self, value: object, /) -> Fraction:
        return Fraction(exact(value))

    def add(self, a: Fraction, b: Fraction, /) -> Fraction:
        return a + b

    def sub(self, a: Fraction, b: Fraction, /) -> Fraction:
        return a - b

    def mul(self, a: Fraction, b: Fraction, /) -> Fraction:
        return a * b

    def inverse(self, a: Fraction, /) -> Fraction:
        return 1 / a

    def __str__(self) -> str:
        return "Q"

    def __repr__(self) -> str:
        return "QQ"


ZZ = Integers()
QQ = Rationals()

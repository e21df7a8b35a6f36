"""Your own integral domain: the Gaussian integers."""

from dataclasses import dataclass
from functools import reduce

from minpoly import minimal_polynomial


@dataclass(frozen=True)
class Gaussian:
    re: int
    im: int = 0

    def __mul__(self, other: "Gaussian") -> "Gaussian":
        return Gaussian(
            self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re
        )

    def __floordiv__(self, other: "Gaussian") -> "Gaussian":
        """The nearest Gaussian integer to the quotient."""
        top, norm = self * Gaussian(other.re, -other.im), other.re**2 + other.im**2
        return Gaussian((2 * top.re + norm) // (2 * norm), (2 * top.im + norm) // (2 * norm))

    def __str__(self) -> str:
        return f"{self.re}{self.im:+}i" if self.im else str(self.re)


@dataclass(frozen=True)  # so that results compare equal after pickling
class GaussianIntegers:
    zero = Gaussian(0)
    one = Gaussian(1)

    def element(self, value: object) -> Gaussian:
        if isinstance(value, Gaussian | int):
            return Gaussian(value) if isinstance(value, int) else value
        raise TypeError(f"{value!r} is not a Gaussian integer")

    def add(self, a: Gaussian, b: Gaussian) -> Gaussian:
        return Gaussian(a.re + b.re, a.im + b.im)

    def sub(self, a: Gaussian, b: Gaussian) -> Gaussian:
        return Gaussian(a.re - b.re, a.im - b.im)

    def mul(self, a: Gaussian, b: Gaussian) -> Gaussian:
        return a * b

    def normalise(self, coefficients: tuple[Gaussian, ...]) -> tuple[Gaussian, ...]:
        """Optional. Dividing by the content keeps the coefficients small."""
        content = reduce(self.gcd, coefficients)
        while (leading := coefficients[-1] // content).re <= 0 or leading.im < 0:
            content *= Gaussian(0, 1)
        return tuple(c // content for c in coefficients)

    def gcd(self, a: Gaussian, b: Gaussian) -> Gaussian:
        return a if b == self.zero else self.gcd(b, self.sub(a, a // b * b))


if __name__ == "__main__":
    # (1 + i)^j + 2^j
    terms = [Gaussian(*z) for z in [(2, 0), (3, 1), (4, 2), (6, 2), (12, 0), (28, -4)]]
    print(minimal_polynomial(terms, GaussianIntegers()))

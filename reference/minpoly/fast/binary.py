"""Polynomials over GF(2) as the bits of a Python integer."""

from __future__ import annotations

from minpoly.fast.engine import Engine, Matrix

_TO_TEXT = bytes.maketrans(b"\0\1", b"01")
_FROM_TEXT = bytes.maketrans(b"01", b"\0\1")
_PARITY = bytes.maketrans(b"0123456789abcdef", b"01" * 8)


def product(a: int, b: int) -> int:
    """The carry-less product."""
    if a.bit_count() > b.bit_count():
        a, b = b, a
    ones = a.bit_count()
    if ones < 400:
        total = 0
        while a:
            top = a.bit_length() - 1
            total ^= b << top
            a ^= 1 << top
        return total

    from flint import fmpz

    # Give each bit a slot of hex digits that no carry can leave, multiply, and keep the parities.
    width = (ones.bit_length() + 3) // 4
    wide = b"%x" % int(fmpz(_spread(a, width)) * fmpz(_spread(b, width)))
    return int(wide[(len(wide) - 1) % width :: width].translate(_PARITY), 2)


def _spread(a: int, width: int) -> int:
    slots = bytearray(b"0") * (a.bit_length() * width)
    slots[width - 1 :: width] = f"{a:b}".encode()
    return int(slots, 16)


class Bits:
    """The methods of FLINT's polynomials that the fast path uses."""

    __slots__ = ("value",)

    def __init__(self, value: int) -> None:
        self.value = value

    def degree(self) -> int:
        return self.value.bit_length() - 1

    def left_shift(self, n: int) -> Bits:
        return Bits(self.value << n)

    def right_shift(self, n: int) -> Bits:
        return Bits(self.value >> n)

    def truncate(self, n: int) -> Bits:
        return Bits(self.value & ((1 << n) - 1))

    def mul_low(self, other: Bits, n: int) -> Bits:
        return (self.truncate(n) * other.truncate(n)).truncate(n)

    def __add__(self, other: Bits) -> Bits:
        return Bits(self.value ^ other.value)

    __sub__ = __add__

    def __mul__(self, other: Bits) -> Bits:
        return Bits(product(self.value, other.value))

    def __floordiv__(self, other: Bits) -> Bits:
        size = self.degree() - other.degree() + 1
        if size <= 0:
            return Bits(0)
        # Only the top `size` coefficients of the divisor reach the quotient.
        unused = max(0, other.degree() + 1 - size)
        a, b = self.right_shift(unused), other.right_shift(unused)
        if size > 4096:  # the high half, then the low half: long division would be quadratic
            high = (a.right_shift(size // 2) // b).left_shift(size // 2)
            return high + (a - high * b) // b
        rest, quotient, length = a.value, 0, b.value.bit_length()
        while (shift := rest.bit_length() - length) >= 0:
            rest ^= b.value << shift
            quotient |= 1 << shift
        return Bits(quotient)


class BinaryEngine(Engine):
    leaf = 8192

    def encode(self, coefficients: list[int]) -> Bits:
        return Bits(int(b"0" + bytes(coefficients)[::-1].translate(_TO_TEXT), 2))

    def decode(self, f: Bits) -> list[int]:
        return list(f"{f.value:b}".encode()[::-1].translate(_FROM_TEXT))

    def monic(self, f: Bits) -> Bits:
        return f

    def remainders(self, f: Bits, g: Bits, floor: int) -> tuple[Bits, Bits, list[int]]:
        a, b, degrees = f.value, g.value, []
        while (length := b.bit_length()) > floor:
            degrees.append(length - 1)
            while (shift := a.bit_length() - length) > 0:
                a ^= b << shift
            a, b = b, (a if shift else a ^ b)
        return Bits(a), Bits(b), degrees


class LongBinaryEngine(BinaryEngine):
    """With the matrix products done by `fourier`."""

    leaf = 3200

    def apply(self, M: Matrix, a: Bits, b: Bits, low: int, high: int) -> tuple[Bits, Bits]:
        found = _multiply(M, (a, b), low, high)
        return (found[0], found[1]) if found else super().apply(M, a, b, low, high)

    def compose(self, second: Matrix, first: Matrix) -> Matrix:
        found = _multiply(second, first, 0, second.t1.degree() + first.t1.degree() + 1)
        return Matrix(*found) if found else super().compose(second, first)


def _multiply(M: Matrix, right: tuple[Bits, ...], low: int, high: int) -> list[Bits]:
    import numpy as np

    from minpoly.fast import fourier

    def unpack(f: Bits) -> fourier.Array:
        packed = np.frombuffer(f.value.to_bytes(f.degree() // 8 + 1, "little"), np.uint8)
        return np.unpackbits(packed, count=f.degree() + 1, bitorder="little")

    found = fourier.multiply([unpack(f) for f in M], [unpack(f) for f in right], 2, low, high)
    packed = (np.packbits(array, bitorder="little").tobytes() for array in found or ())
    return [Bits(int.from_bytes(data, "little")) for data in packed]

"""Polynomials over GF(2^k) for k <= 8, a byte for each coefficient. FLINT's are slower here."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from minpoly.algebra.finite import ExtensionField
from minpoly.fast import binary
from minpoly.fast.engine import Engine


def _xor(u: bytes, v: bytes) -> bytes:
    total = int.from_bytes(u, "little") ^ int.from_bytes(v, "little")
    return total.to_bytes(max(len(u), len(v)), "little")


class Octets:
    """The methods of FLINT's polynomials that the fast path uses. The constant comes first."""

    __slots__ = ("data", "engine")

    def __init__(self, data: bytes, engine: OctetEngine) -> None:
        self.data, self.engine = data.rstrip(b"\0"), engine

    def degree(self) -> int:
        return len(self.data) - 1

    def left_shift(self, n: int) -> Octets:
        return Octets(bytes(n) + self.data, self.engine)

    def right_shift(self, n: int) -> Octets:
        return Octets(self.data[n:], self.engine)

    def truncate(self, n: int) -> Octets:
        return Octets(self.data[:n], self.engine)

    def mul_low(self, other: Octets, n: int) -> Octets:
        return (self.truncate(n) * other.truncate(n)).truncate(n)

    def __add__(self, other: Octets) -> Octets:
        return Octets(_xor(self.data, other.data), self.engine)

    __sub__ = __add__

    def __mul__(self, other: Octets) -> Octets:
        # With 16 bits for each coefficient, one product over GF(2) holds all the unreduced sums.
        wide = (np.frombuffer(f.data, np.uint8).astype("<u2").tobytes() for f in (self, other))
        total = binary.product(*(int.from_bytes(data, "little") for data in wide))
        data = total.to_bytes(2 * (len(self.data) + len(other.data)), "little")
        low, high = self.engine.reductions
        return Octets(_xor(data[::2].translate(low), data[1::2].translate(high)), self.engine)

    def __floordiv__(self, other: Octets) -> Octets:
        size = self.degree() - other.degree() + 1
        unused = max(0, other.degree() + 1 - size)
        a, b = self.right_shift(unused), other.right_shift(unused)
        if size > 4096:  # the high half, then the low half: long division would be quadratic
            high = (a.right_shift(size // 2) // b).left_shift(size // 2)
            return high + (a - high * b) // b
        # With a 1 below the divisor, the quotient collects below the remainder.
        one = self.engine.encode([1])
        found = self.engine.modulo(a.left_shift(size).data, (b.left_shift(size) + one).data)
        return Octets(found[:size], self.engine)


class OctetEngine(Engine):
    leaf = 3000

    def __init__(self, K: ExtensionField) -> None:
        elements = range(K.order)
        self.inverses = [0, *map(K.inverse, elements[1:])]
        self.times = [bytes(256)]
        for c in elements[1:]:  # multiplying is linear in c, so only powers of two need the field
            low = c & -c
            row = bytes(K.mul(c, u) for u in elements) if c == low else self.times[low]
            self.times.append(_xor(row, self.times[c - low] if c != low else bytes(256)))

        def reduced(value: int) -> int:
            while (excess := value.bit_length() - K.degree) > 0:
                value ^= K.modulus << excess - 1
            return value

        self.reductions = [bytes(reduced(u << shift) for u in range(256)) for shift in (0, 8)]

    def encode(self, coefficients: list[int]) -> Octets:
        return Octets(bytes(coefficients), self)

    def decode(self, f: Octets) -> list[int]:
        return list(f.data)

    def monic(self, f: Octets) -> Octets:
        return Octets(f.data.translate(self.times[self.inverses[f.data[-1]]]), self)

    def modulo(self, f: bytes, g: bytes) -> bytes:
        rest, over = bytearray(f), self.times[self.inverses[g[-1]]]
        view = np.frombuffer(rest, np.uint8)
        for top in range(len(f), len(g) - 1, -1):
            if c := over[rest[top - 1]]:
                view[top - len(g) : top] ^= np.frombuffer(g.translate(self.times[c]), np.uint8)
        return bytes(rest.rstrip(b"\0"))

    def remainders(self, f: Octets, g: Octets, floor: int) -> tuple[Octets, Octets, list[int]]:
        a, b, degrees = f.data, g.data, []
        while len(b) > floor:
            degrees.append(len(b) - 1)
            a, b = b, self.modulo(a, b)
        return Octets(a, self), Octets(b, self), degrees


@lru_cache(maxsize=16)
def octet_engine(K: ExtensionField) -> Engine:
    return OctetEngine(K)

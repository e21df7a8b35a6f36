"""Products of polynomial matrices modulo p < 2^32 by floating-point FFT.

FLINT multiplies two polynomials at a time. Here each entry is transformed once and used in every
product that needs it. The certificate is computed exactly, so rounding cannot pass unseen.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = Any

LARGEST_MODULUS = 2**32


def multiply(
    left: Sequence[Array], right: Sequence[Array], p: int, low: int, high: int
) -> list[Array] | None:
    """Coefficients low, ..., high - 1 of a 2x2 matrix times a 2x1 or 2x2 one, entries row by row.

    None means that the rounding errors were too large to trust.
    """
    right = [f[:high] for f in right]
    longest = max(map(len, left)) + max(map(len, right)) - 1
    size = _smooth(max(high, longest - low))  # what wraps around lands below `low`
    bits = 0 if p < 2**14 else (p.bit_length() + 1) // 2
    A = _transform(left, p, bits, size).reshape(-1, 2, 2, 1, size // 2 + 1)
    B = _transform(right, p, bits, size).reshape(len(A), 1, 2, len(right) // 2, -1)

    def product(u: Array, v: Array) -> Array:
        return u[:, 0] * v[:, 0] + u[:, 1] * v[:, 1]

    spectra = [product(A[0], B[0])]
    if bits:
        top = product(A[1], B[1])
        spectra = [top, product(A[0] + A[1], B[0] + B[1]) - top - spectra[0], spectra[0]]
    total = 0
    for spectrum in spectra:
        values = np.fft.irfft(spectrum, size).reshape(len(right), size)[:, low:high]
        rounded = np.rint(values)
        values -= rounded
        if max(values.max(), -values.min()) > 0.25:
            return None
        total = (total << bits) + rounded.astype(np.int64)
        total -= total // p * p  # NumPy divides by a constant far quicker than it takes remainders
    return list(np.asarray(total))


def _transform(polynomials: Sequence[Array], p: int, bits: int, size: int) -> Array:
    """The spectra of each polynomial's digits, which are centred on 0 to keep errors small."""
    precision = np.float32 if p == 2 and size <= 2**20 else np.float64
    planes = np.zeros((2 if bits else 1, len(polynomials), size), precision)
    for row, f in enumerate(polynomials):
        f = f[:size]
        if p > 2:
            f = f - (f > p // 2) * p
        if bits:
            high = (f + (1 << bits - 1)) >> bits
            planes[1, row, : len(f)] = high
            f = f - (high << bits)
        planes[0, row, : len(f)] = f
    return np.fft.rfft(planes)


def _smooth(n: int) -> int:
    """An even length from n upwards whose transform is quick."""
    return min(odd << max(1, ((n - 1) // odd).bit_length()) for odd in (1, 3, 5, 9, 15, 25))

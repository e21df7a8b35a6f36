"""A Reed-Solomon decoder over GF(2^8), for codes whose generator has the roots 1, 2, 2^2, ..."""

from collections.abc import Sequence
from itertools import accumulate

from minpoly import GF, Polynomial, minimal_polynomial

K = GF(256, modulus=0x11D)
POWERS = list(accumulate([2] * 254, K.mul, initial=1))


def evaluate(highest_first: Sequence[int], point: int) -> int:
    total = 0
    for c in highest_first:
        total = K.add(K.mul(total, point), c)
    return total


def decode(word: bytes, t: int) -> bytes:
    """The message in a word with 2t parity bytes at its end and at most t wrong bytes."""
    syndromes = [evaluate(word, point) for point in POWERS[: 2 * t]]
    # s_j is the sum of e X^(j-1) over the errors, so their places X are the roots of C.
    C = minimal_polynomial(syndromes, K)
    places = [k for k in range(len(word)) if evaluate(C.coefficients[::-1], POWERS[k]) == 0]
    if C.degree > t or len(places) != C.degree:
        raise ValueError(f"the word has more than {t} errors")

    # Forney's formula: e = N(X) / C'(X), where N/C is the sum of s_j x^-j.
    product = C * Polynomial(syndromes[: C.degree][::-1], K)
    numerator = product.coefficients[C.degree :][::-1]
    derivative = [c * (j % 2) for j, c in enumerate(C.coefficients)][:0:-1]
    mended = bytearray(word)
    for k in places:
        X = POWERS[k]
        mended[-1 - k] ^= K.mul(evaluate(numerator, X), K.inverse(evaluate(derivative, X)))
    return bytes(mended[: -2 * t])


if __name__ == "__main__":
    received = b"hellO w?rld" + bytes.fromhex("453c174e")
    print(received[:11], "->", decode(received, t=2))

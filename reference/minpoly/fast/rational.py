"""Over Q and Z: solve modulo many primes, reconstruct the fractions, and certify the result."""

import hashlib
import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from math import gcd, lcm

from flint import fmpz, fmpz_poly

from minpoly.algebra.finite import FiniteField
from minpoly.fast import finite
from minpoly.fast.engine import Poly
from minpoly.solution import CertificateError, certify

# A fraction counts only if it is this many bits smaller than chance would make it.
_MARGIN = 50


def solve(
    values: list[int] | list[Fraction],
    monic: bool,
    leaf: int | None,
    progress: Callable[[float], None] | None,
) -> finite.Result:
    scale = lcm(*(v.denominator for v in values))  # scaling s changes no normalised C^(i)
    terms = [v.numerator * (scale // v.denominator) for v in values]
    n, S = len(terms), fmpz_poly(terms[::-1])
    degrees: list[int] = []
    images: list[tuple[Poly, list[Poly]]] = []
    bits, next_try = 0, 120
    for p in _primes(terms):
        C_p, B_p, found = finite.solve([t % p for t in terms], FiniteField(p), leaf, None)
        if _rank(found) > _rank(degrees):  # every earlier prime divided some discrepancy
            degrees, images, bits = found, [], 0
        if found == degrees:
            images.append((fmpz(p), C_p + B_p))
            bits += 61
        # The coefficients are ratios of Hankel determinants, which Hadamard's inequality bounds.
        L = degrees[-1]
        enough = 2 * (n + 1 if n < 2 * L else L + 1) * (S.height_bits() + n.bit_length()) + 200
        if progress:
            progress(min(1.0, bits / enough))
        if bits < next_try:
            continue
        images, next_try = [_combine(images)], bits * 3 // 2
        modulus, residues = images[0]
        C = _reconstruct(residues[: L + 1], modulus)
        B = _reconstruct(residues[L + 1 :], modulus) if C else None
        if C is not None and B is not None:
            with suppress(CertificateError):  # more primes will tell
                certify(n, _first_break(C, S, n), _first_break(B, S, n))
                return _normalise(C, monic), _normalise(B, monic), degrees
        if bits > 2 * enough:
            break
    raise CertificateError("no polynomial from the results modulo primes passes its certificate")


def _primes(terms: list[int]) -> Iterator[int]:
    """Distinct 62-bit primes, drawn from a hash of the input so that no input is always unlucky."""
    rng = random.Random(hashlib.sha256(",".join(map(hex, terms)).encode()).digest())
    seen = set()
    while True:
        p = rng.getrandbits(61) | 1 << 61 | 1
        if p not in seen and fmpz(p).is_probable_prime():
            seen.add(p)
            yield p


def _rank(degrees: list[int]) -> tuple[int, ...]:
    """A discrepancy that vanishes modulo p delays a rise, so the true profile rises earliest."""
    rises = [-(d + following) for d, following in pairwise(degrees)]
    return (len(degrees) > 0, *rises)


def _combine(images: list[tuple[Poly, list[Poly]]]) -> tuple[Poly, list[Poly]]:
    """The Chinese remainder theorem on (modulus, residues) pairs, as a balanced tree."""
    if len(images) == 1:
        return images[0]
    m, first = _combine(images[: len(images) // 2])
    k, second = _combine(images[len(images) // 2 :])
    inverse = pow(m, -1, k)
    return m * k, [u + m * ((v - u) * inverse % k) for u, v in zip(first, second, strict=True)]


def _reconstruct(residues: list[Poly], modulus: Poly) -> list[int] | None:
    """Integers in the ratios of these residues, if some are convincingly small."""
    bound = (modulus >> _MARGIN).isqrt()
    denominator = fmpz(1)
    for residue in reversed(residues):  # once one denominator is known, few others add to it
        r0, r1, t0, t1 = modulus, residue * denominator % modulus, 0, 1
        while r1 > bound:
            q, r = divmod(r0, r1)
            r0, r1, t0, t1 = r1, r, t1, t0 - q * t1
        denominator *= abs(t1)
        if denominator > bound:
            return None
    half = modulus // 2
    numerators = [(r * denominator + half) % modulus - half for r in residues]
    return [int(c) for c in numerators] if all(abs(c) <= bound for c in numerators) else None


def _first_break(coefficients: list[int], S: Poly, n: int) -> tuple[int, int]:
    f = fmpz_poly(coefficients)
    return f.degree(), n - finite.discrepancies(f, S, n).degree() if coefficients else 0


def _normalise(coefficients: list[int], monic: bool) -> list[int] | list[Fraction]:
    if monic:
        return [Fraction(c, coefficients[-1]) for c in coefficients]
    content = gcd(*coefficients)
    return [c // content for c in coefficients]

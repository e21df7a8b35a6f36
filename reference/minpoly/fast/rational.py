"""Over Q and Z: solve modulo many primes, reconstruct the fractions, and certify the result."""

import hashlib
import random
from collections.abc import Callable, Iterator
from fractions import Fraction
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
    primes = _primes(terms)
    degrees: list[int] = []
    modulus, residues = fmpz(1), []
    batch = 2
    while True:
        images = []
        for p in (next(primes) for _ in range(batch)):
            C, B, found = finite.solve([t % p for t in terms], FiniteField(p), leaf, None)
            if _rank(found) > _rank(degrees):  # every earlier prime divided some discrepancy
                degrees, images, modulus, residues = found, [], fmpz(1), []
            if found == degrees:
                images.append((fmpz(p), C + B))
            # Hadamard's bound on a Hankel determinant of order L, for numerator and denominator.
            L = degrees[-1]
            enough = 2 * (n + 1 if n < 2 * L else L + 1) * (S.height_bits() + n.bit_length()) + 200
            if progress:
                progress(min(1.0, (modulus.bit_length() + 61 * len(images)) / enough))
        if images:
            modulus, residues = _combine(
                [(modulus, residues), _combine(images)] if residues else images
            )
        C = _reconstruct(residues[: L + 1], modulus)
        B = _reconstruct(residues[L + 1 :], modulus) if C else None
        if C is not None and B is not None:
            try:
                certify(n, _first_break(C, S, n), _first_break(B, S, n))
            except CertificateError:
                if modulus.bit_length() > enough:
                    raise
            else:
                return _normalise(C, monic), _normalise(B, monic), degrees
        if modulus.bit_length() > 4 * enough:
            raise CertificateError("no rational polynomial matches the results modulo primes")
        batch = max(2, modulus.bit_length() // 61 // 2)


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
    rises = [-(d + following) for d, following in zip(degrees, degrees[1:], strict=False)]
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

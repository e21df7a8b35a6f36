"""FLINT's polynomials over GF(p) and GF(p^k)."""

from functools import lru_cache

import flint

from minpoly.algebra.finite import ExtensionField, digits, from_digits
from minpoly.fast.engine import Engine, Poly


class PrimeEngine(Engine):
    def __init__(self, p: int) -> None:
        self.p = p
        self.ring = flint.fmpz_mod_poly_ctx(p) if p >= 2**64 else None
        self.leaf = 256 if self.ring is None else 24

    def encode(self, coefficients: list[int]) -> Poly:
        return (
            flint.nmod_poly(coefficients, self.p) if self.ring is None else self.ring(coefficients)
        )

    def decode(self, f: Poly) -> list[int]:
        # Not f.coeffs(): a million live objects keep the garbage collector busy.
        return list(map(int, map(f.__getitem__, range(f.degree() + 1))))


class ExtensionEngine(Engine):
    def __init__(self, K: ExtensionField) -> None:
        self.p, self.k = K.characteristic, K.degree
        modulus = flint.fmpz_mod_poly_ctx(self.p)(digits(K.modulus, self.p, self.k + 1))
        # Zech logarithms are far quicker, but FLINT needs a primitive modulus for them.
        zech = K.order <= 2**16 and _is_primitive(modulus, K.order)
        kind = "FQ_ZECH" if zech else "FQ_NMOD" if self.p < 2**64 else "FQ"
        self.field = flint.fq_default_ctx(modulus=modulus, fq_type=kind)
        self.ring = flint.fq_default_poly_ctx(self.field)
        self.leaf = 512 if zech else 16

    def encode(self, coefficients: list[int]) -> Poly:
        elements = {c: self.field(digits(c, self.p, self.k)) for c in set(coefficients)}
        return self.ring([elements[c] for c in coefficients])

    def decode(self, f: Poly) -> list[int]:
        return [from_digits([int(d) for d in c.to_list()], self.p) for c in f.coeffs()]


def _is_primitive(modulus: Poly, order: int) -> bool:
    y = modulus.context().gen()
    factors = flint.fmpz(order - 1).factor()
    return all(y.pow_mod((order - 1) // int(r), modulus) != 1 for r, _ in factors)


@lru_cache(maxsize=16)
def extension_engine(K: ExtensionField) -> Engine:
    return ExtensionEngine(K)

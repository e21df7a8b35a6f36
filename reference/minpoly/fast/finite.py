"""From Euclid's cofactors to C^(n), its witness and their certificate, over a finite field."""

from collections.abc import Callable
from typing import Any, TypeAlias

from minpoly.algebra.finite import ExtensionField, FiniteField
from minpoly.fast.binary import BinaryEngine, LongBinaryEngine
from minpoly.fast.engine import Engine, Poly
from minpoly.fast.euclid import Euclid
from minpoly.solution import certify

Result: TypeAlias = tuple[list[Any], list[Any], list[int]]
"""The coefficients of C^(n) and of C^(a_n), and the degrees on the way."""


def solve(
    values: list[int], K: FiniteField, leaf: int | None, progress: Callable[[float], None] | None
) -> Result:
    engine, n = _engine(K), len(values)
    backwards = values[::-1]
    S = engine.encode(backwards)

    def cofactors(engine: Engine, S: Poly, k: int) -> tuple[Poly, Poly, list[int]]:
        euclid = Euclid(engine, leaf or engine.leaf, lambda d: progress and progress(2 * d / n))
        M = euclid.run(engine.encode([0] * 2 * k + [1]), S, k, first=True)
        return M.t0, M.t1, euclid.degrees

    # Long inputs often have a short recurrence, which their first terms reveal.
    direct = 2 * (leaf or engine.leaf)
    k = n // 2 if n // 2 <= direct else min(direct, 1024)
    B, C, degrees = cofactors(engine, S.right_shift(n - 2 * k), k)
    if k < n // 2 and not (degrees[-1] < k - 32 and discrepancies(C, S, n).degree() < 0):
        k, long = n // 2, _long_engine(engine)
        B, C, degrees = cofactors(long, long.encode(backwards[n % 2 :]), k)
        if long is not engine:
            B, C = engine.encode(long.decode(B)), engine.encode(long.decode(C))

    C = engine.monic(C)
    d, residual = C.degree(), discrepancies(C, S, n)
    i = n - residual.degree()
    if i <= n:
        # The degree rises once more, at term i, and the terms run out in the middle of a division:
        # only the top n - i + 1 coefficients of the quotient are made, and the others stay 0.
        size = n - i + 1
        previous = _window(B, S, n - d - size + 1, n - d + 1) if d else C.left_shift(n - i)
        q = previous.left_shift(size - 1) // residual
        C, B = engine.monic(B - (q * C).left_shift(i - 2 * d - size + 1)), C
        degrees.append(i - d)
        end = n - discrepancies(C, S, n).degree()
    else:
        end = i
        if d:
            B, prefix = engine.monic(B), d + B.degree()
            i = prefix - discrepancies(B, S.right_shift(n - prefix), prefix).degree()
    certify(n, (C.degree(), end), (B.degree(), i))
    return engine.decode(C), engine.decode(B), degrees


def discrepancies(f: Poly, S: Poly, n: int) -> Poly:
    """Its coefficient of x^(n-j) is Equation (1)'s sum at j, for deg f < j <= n."""
    return _window(f, S, f.degree(), n)


def _window(f: Poly, S: Poly, low: int, high: int) -> Poly:
    """The coefficients of x^low, ..., x^(high-1) in f S."""
    unused = max(0, low - f.degree())
    part = S.truncate(high).right_shift(unused)
    return f.mul_low(part, high - unused).right_shift(low - unused)


def _engine(K: FiniteField) -> Engine:
    if K.order == 2:
        return BinaryEngine()

    if isinstance(K, ExtensionField) and K.characteristic == 2 and K.degree <= 8:
        from minpoly.fast.octets import octet_engine

        return octet_engine(K)

    from minpoly.fast import flint_engines

    if isinstance(K, ExtensionField):
        return flint_engines.extension_engine(K)
    return flint_engines.PrimeEngine(K.order)


def _long_engine(engine: Engine) -> Engine:
    if isinstance(engine, BinaryEngine):
        return LongBinaryEngine()

    from minpoly.fast import dense, flint_engines, fourier

    if isinstance(engine, flint_engines.PrimeEngine) and engine.p < fourier.LARGEST_MODULUS:
        return dense.DenseEngine(engine)
    return engine

"""The polynomial of Theorem 2.5 for long sequences, in quasi-linear time.

Nothing here is proved. It is compared with the paper's code by `minpoly verify`, and each result
must pass its certificate.
"""

from collections.abc import Callable
from typing import Any

from minpoly.algebra.domain import T
from minpoly.algebra.finite import ExtensionField, FiniteField
from minpoly.algebra.numbers import Integers, Rationals
from minpoly.algebra.terms import Terms
from minpoly.solution import Solution

# The length from which the fast path wins, by kind of domain. Subclasses are users' own domains.
_SHORTEST = {FiniteField: 48, ExtensionField: 48, Rationals: 32, Integers: 48}


def pays(s: Terms[T]) -> bool:
    kind: type = type(s.R.K)
    return kind in _SHORTEST and s.n >= _SHORTEST[kind]


def solve(
    s: Terms[T], *, leaf: int | None = None, progress: Callable[[float], None] | None = None
) -> Solution[T]:
    """`leaf` is the size below which the recursion stops; 1 makes short inputs reach all of it."""
    terms: Terms[Any] = s
    K: object = s.R.K
    if isinstance(K, FiniteField):
        from minpoly.fast import finite

        C, B, degrees = finite.solve(terms.values, K, leaf, progress)
    else:
        from minpoly.fast import rational

        C, B, degrees = rational.solve(terms.values, isinstance(K, Rationals), leaf, progress)
    return Solution(terms.R.wrap(tuple(C)), s.n, terms.R.wrap(tuple(B)), tuple(degrees))

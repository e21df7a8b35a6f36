"""The functions that most users call."""

from collections.abc import Callable, Iterable
from typing import Literal, TypeAlias, overload

from minpoly import fast
from minpoly.algebra.domain import Domain, Number, T
from minpoly.algebra.polynomial import Polynomial
from minpoly.algebra.terms import Terms
from minpoly.online import Synthesizer
from minpoly.solution import Solution

Method: TypeAlias = Literal["auto", "paper"]

# Each first overload is there for lists that mix ints and Fractions, which mypy cannot match to T.


@overload
def solve(
    terms: Iterable[Number],
    domain: Domain[T],
    *,
    method: Method = ...,
    progress: Callable[[float], None] | None = ...,
) -> Solution[T]: ...
@overload
def solve(
    terms: Iterable[T | Number],
    domain: Domain[T],
    *,
    method: Method = ...,
    progress: Callable[[float], None] | None = ...,
) -> Solution[T]: ...
def solve(
    terms: Iterable[T | Number],
    domain: Domain[T],
    *,
    method: Method = "auto",
    progress: Callable[[float], None] | None = None,
) -> Solution[T]:
    """A minimal polynomial with its profile, uniqueness and witness, checked by Lemma 2.2.

    Long sequences take a faster way to the same result, unless `method` is "paper".
    `progress` is called now and then with the share of the work that is done, from 0 to 1.
    """
    if method not in ("auto", "paper"):
        raise ValueError(f"method is 'auto' or 'paper', not {method!r}")
    s = Terms(terms, domain)
    if method == "auto" and fast.pays(s):
        return fast.solve(s, progress=progress)
    synthesizer = Synthesizer(domain)
    for i, term in enumerate(s.values, 1):
        synthesizer.feed(term)
        if progress:
            progress((i / s.n) ** 2)
    return synthesizer.solution()


@overload
def minimal_polynomial(
    terms: Iterable[Number], domain: Domain[T], *, method: Method = ...
) -> Polynomial[T]: ...
@overload
def minimal_polynomial(
    terms: Iterable[T | Number], domain: Domain[T], *, method: Method = ...
) -> Polynomial[T]: ...
def minimal_polynomial(
    terms: Iterable[T | Number], domain: Domain[T], *, method: Method = "auto"
) -> Polynomial[T]:
    """A non-zero C of least degree d with C_0 s_(j-d) + ... + C_d s_j = 0 for d < j <= n.

    It is the polynomial of Theorem 2.5, made monic (over ZZ: primitive, its leading term positive).
    This is the characteristic polynomial; `to_connection` gives the LFSR's feedback polynomial.

    >>> from minpoly import GF
    >>> print(minimal_polynomial([0, 1, 1, 0], GF(2)))
    x^2 + x + 1
    """
    return solve(terms, domain, method=method).polynomial


@overload
def linear_complexity(
    terms: Iterable[Number], domain: Domain[T], *, method: Method = ...
) -> int: ...
@overload
def linear_complexity(
    terms: Iterable[T | Number], domain: Domain[T], *, method: Method = ...
) -> int: ...
def linear_complexity(
    terms: Iterable[T | Number], domain: Domain[T], *, method: Method = "auto"
) -> int:
    """L, the degree of a minimal polynomial."""
    return solve(terms, domain, method=method).linear_complexity


@overload
def complexity_profile(
    terms: Iterable[Number], domain: Domain[T], *, method: Method = ...
) -> tuple[int, ...]: ...
@overload
def complexity_profile(
    terms: Iterable[T | Number], domain: Domain[T], *, method: Method = ...
) -> tuple[int, ...]: ...
def complexity_profile(
    terms: Iterable[T | Number], domain: Domain[T], *, method: Method = "auto"
) -> tuple[int, ...]:
    """L for the first 1, 2, ..., n terms."""
    return solve(terms, domain, method=method).profile

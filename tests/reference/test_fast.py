import random
import subprocess
import sys
from fractions import Fraction

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from minpoly import GF, QQ, ZZ, CertificateError, Polynomial, Terms, fast, next_terms, solve
from minpoly.fast import binary, euclid, fourier, rational
from minpoly_oracle.strategies import sequences

PRIMES = [2, 3, 16381, 998244353, 2**32 - 5, 2**61 - 1, 2**127 - 1]
DOMAINS = [*map(GF, PRIMES), GF(256), GF(256, 0x11B), GF(4), GF(25), GF(512), GF(2**20), QQ, ZZ]


@pytest.mark.parametrize("K", DOMAINS, ids=repr)
@given(data=st.data(), leaf=st.sampled_from([1, 2, 5, None]))
def test_the_same_solution_as_the_paper(K, data, leaf):
    s = data.draw(sequences(K, 24 if K == GF(2**20) else 60))
    assert fast.solve(Terms(s, K), leaf=leaf) == solve(s, K, method="paper")


@pytest.mark.parametrize("K", [GF(2), GF(998244353), GF(256)], ids=str)
@pytest.mark.parametrize("density", [1, 0.02, 0.002])
def test_long_runs_of_zeros(K, density):
    rng = random.Random(1)
    for n in 601, 900:
        s = [rng.randrange(K.order) * (rng.random() < density) for _ in range(n)]
        assert fast.solve(Terms(s, K), leaf=8) == solve(s, K) == solve(s, K, method="paper")


@pytest.mark.parametrize(
    ("p", "L"), [(2, 9000), (998244353, 3000), (998244353, 7), (2**61 - 1, 700)]
)
def test_against_flint_at_the_real_thresholds(p, L):
    rng = random.Random(2)
    s = [rng.randrange(p) for _ in range(2 * L)]
    C = solve(s, GF(p)).polynomial
    s += next_terms(s, C, 40 if L > 100 else 9000)
    expected = tuple(map(int, flint.fmpz_mod_poly_ctx(p).minpoly(s).coeffs()))
    assert solve(s, GF(p)).polynomial.coefficients == expected


@pytest.mark.parametrize("q", [2, 256])
def test_one_very_long_quotient(q):
    rng = random.Random(3)
    s = [0] * 20_000 + [1] + [rng.randrange(q) for _ in range(15_000)]
    assert solve(s, GF(q)).degrees == (0, 20_001)


def test_carry_less_products_with_the_largest_carries():
    ones = (1 << 70_000) - 1
    assert binary.product(ones, ones) == int("01" * 70_000, 2)


@pytest.mark.parametrize("p", [2, 998244353])
def test_untrusted_rounding_falls_back_to_exact_products(monkeypatch, p):
    irfft, refusals = fourier.np.fft.irfft, []
    monkeypatch.setattr(fourier.np.fft, "irfft", lambda *a: refusals.append(1) or irfft(*a) + 0.6)
    rng = random.Random(4)
    s = [rng.randrange(p) for _ in range(90)]
    assert fast.solve(Terms(s, GF(p)), leaf=2) == solve(s, GF(p), method="paper")
    assert refusals


def test_unlucky_primes_are_dropped(monkeypatch):
    primes = rational._primes
    monkeypatch.setattr(
        rational, "_primes", lambda t: (p for g in ([2, 3, 5], primes(t)) for p in g)
    )
    s = [30, 1, Fraction(1, 7), 60, 2, 9, 4]
    assert fast.solve(Terms(s, QQ)) == solve(s, QQ, method="paper")


@pytest.mark.parametrize("K", [GF(2), GF(998244353), QQ], ids=str)
def test_a_wrong_result_raises(monkeypatch, K):
    run = euclid.Euclid.run

    def wasteful(self, *arguments, **keywords):
        M = run(self, *arguments, **keywords)
        return M._replace(t1=M.t1.left_shift(1))

    monkeypatch.setattr(euclid.Euclid, "run", wasteful)
    with pytest.raises(CertificateError):
        solve(next_terms([0, 1], Polynomial([-1, -1, 1], K), 60), K)


def test_progress_is_reported():
    rng, shares = random.Random(5), []
    solve([rng.randrange(3) for _ in range(6000)], GF(3), progress=shares.append)
    assert len(shares) > 3
    assert 0.99 < shares[-1] <= 1


def test_short_inputs_load_no_heavy_library():
    code = (
        "import sys; from minpoly_cli.main import run; "
        "run('compute --field 2 --terms 0110'.split())"
        "; print({'flint', 'numpy', 'z3', 'rich', 'pydantic'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).endswith("set()\n")

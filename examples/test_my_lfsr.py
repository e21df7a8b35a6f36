"""minpoly in your own test suite: pytest examples/test_my_lfsr.py"""

from hypothesis import given, settings

from minpoly import GF
from minpoly_oracle.strategies import sequences
from minpoly_oracle.testing import assert_conforms, assert_minimal


def lfsr(bits):
    """The code under test: the register's length, and its feedback polynomial."""
    F, B, L, m, window = 1, 1, 0, 1, 0
    for n, bit in enumerate(bits):
        window = window << 1 | bit
        if (F & window).bit_count() % 2:
            F, old = F ^ B << m, F
            if 2 * L <= n:
                L, B, m = n + 1 - L, old, 0
        m += 1
    return L, [F >> j & 1 for j in range(F.bit_length())]


def test_it_conforms():
    assert_conforms(lfsr, GF(2), convention="connection")


@settings(derandomize=True, deadline=None)
@given(sequences(GF(2), max_size=100))
def test_any_sequence(bits):
    assert_minimal(bits, GF(2), lfsr(bits), convention="connection")

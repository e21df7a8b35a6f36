"""Wrong implementations: right ones, each with one mistake that a programmer would make."""

from fractions import Fraction
from functools import partial

from right import characteristic, length, massey, recurrence

LARGE = 998244353


def slipped(slip, s, p):
    """Massey's algorithm, with the named slip."""
    F, B, L, b, m, quiet = [1], [1], 0, 1, 1, 0
    for n in range(len(s) - (slip == "skips_last_term")):
        top = min(L, 32) if slip == "sums_32_taps" else L - (slip == "sum_stops_short" and L > 0)
        d = sum(f * s[n - j] for j, f in enumerate(F[: top + 1]))
        if slip == "sum_in_int64":
            d = (d + 2**63) % 2**64 - 2**63
        d = int(float(d)) % p if slip == "sum_in_double" else d % p
        quiet = 0 if d else quiet + 1
        if slip == "stops_when_quiet" and L and quiet > 280 + 2 * L:
            break
        if d % 65536 if slip == "tests_low_16_bits" else d:
            old = F if slip == "aliases_the_copy" else F[:]
            k = d * (b if slip == "forgets_to_invert" else pow(b, -1, p)) % p
            shift = m % 256 if slip == "shift_in_a_byte" else m
            F += [0] * (len(B) + shift - len(F))
            for j, v in enumerate(B[:]):
                F[j + shift] = (F[j + shift] + (k if slip == "adds" else -k) * v) % p
            if 2 * L + (slip == "strict_comparison") <= n:
                L, B = n + (slip != "length_off_by_one") - L, old
                b = b if slip == "keeps_old_b" else d
                m = m if slip == "never_resets_shift" else 0
        m += bool(d) or slip != "shift_ignores_zeros"
    return L, (F + [0] * L)[: L + 1]


def in_a_word(bits, s, p):
    F, B, L, m, window, mask = 1, 1, 0, 1, 0, (1 << bits) - 1
    for n, bit in enumerate(s):
        window = (window << 1 | bit) & mask
        if (F & window).bit_count() & 1:
            old, F = F, (F ^ B << m) & mask
            if 2 * L <= n:
                L, B, m = n + 1 - L, old, 0
        m += 1
    return L


def reduces_every_20_products(s, p):
    """Only 18 products of residues are sure to fit in 64 bits."""
    L, F = massey(s, p)
    for n in range(L, len(s)):
        d = 0
        for j, f in enumerate(F):
            d = (d + f * s[n - j]) % 2**64
            d = d if j % 20 else d % p
        if d % p:
            return n + 1 - L
    return L


def degree_for_length(s, p):
    return max(j for j, f in enumerate(massey(s, p)[1]) if f)


def loses_x(s, p):
    L, F = massey(s, p)
    while F[-1] == 0:
        F.pop()
    return len(F) - 1, F[::-1] if L else F


def loses_x_when_long(s, p):
    return loses_x(s, p)[1] if len(s) > 64 else characteristic(s, p)


def taps_with_wrong_sign(s, p):
    return massey(s, p)[1][1:]


def plus_signs(s, p):
    return [1, *recurrence(s, p)]


def reversed_when_long(s, p):
    return characteristic(s, p)[:: -1 if len(s) > 40 else 1]


def drops_odd_term(s, p):
    return massey(s[: len(s) // 2 * 2], p)


def pads_odd_length(s, p):
    return massey(s + [0] * (len(s) % 2), p)


def strips_leading_zeros(s, p):
    return massey(s[next((j for j, t in enumerate(s) if t), 0) :], p)


def strips_trailing_zeros(s, p):
    while s and not s[-1]:
        s.pop()
    return massey(s, p)


def caps_at_half(s, p):
    return min(length(s, p), (len(s) + 1) // 2)


def one_for_all_zeros(s, p):
    return max(1, length(s, p))


def fails_on_all_zeros(s, p):
    next(t for t in s if t)
    return massey(s, p)


def length_in_a_byte(s, p):
    return length(s, p) % 256


def reads_1024_terms(s, p):
    return massey(s[:1024], p)


def buffer_of_1024_taps(s, p):
    L, F = massey(s, p)
    return L, F[:1024]


_cache, _buffer = {}, []


def caches_by_prefix(s, p):
    key = len(s), *s[:16]
    if key not in _cache:
        _cache[key] = massey(s, p)
    return _cache[key]


def stale_buffer(s, p):
    _buffer[: len(s)] = s
    return massey(_buffer[: len(s) + 1], p)


def over_q(number, tolerance, s, q):
    F, B, L, b, m = [1], [1], 0, 1, 1
    for n in range(len(s)):
        d = sum(f * number(s[n - j]) for j, f in enumerate(F[: L + 1]))
        if abs(d) > tolerance:
            old = F[:]
            F += [0] * (len(B) + m - len(F))
            for j, v in enumerate(B):
                F[j + m] -= d / b * v
            if 2 * L <= n:
                L, B, b, m = n + 1 - L, old, d, 0
        m += 1
    return L, F


def integers_modulo_q(s, q):
    """It takes GF(2^8) for the integers modulo 257."""
    return length(s, q + 1)


word_32, word_64 = partial(in_a_word, 32), partial(in_a_word, 64)
floats, with_tolerance = partial(over_q, float, 0), partial(over_q, Fraction, 1e-12)
truncates_fractions = partial(over_q, lambda t: Fraction(int(t)), 0)

SLIPS = {
    **dict.fromkeys(["skips_last_term", "sum_stops_short", "aliases_the_copy"], 2),
    **dict.fromkeys(["strict_comparison", "length_off_by_one", "never_resets_shift"], 2),
    **dict.fromkeys(["shift_ignores_zeros", "sums_32_taps", "stops_when_quiet"], 2),
    **dict.fromkeys(["sum_in_int64", "sum_in_double", "tests_low_16_bits"], LARGE),
    **{"shift_in_a_byte": 2, "adds": 3, "keeps_old_b": 3, "forgets_to_invert": 5},
}
globals().update({slip: partial(slipped, slip) for slip in SLIPS})

# Each with a field in which it is wrong.
WRONG = SLIPS | {
    **dict.fromkeys(["word_32", "word_64", "degree_for_length", "loses_x_when_long"], 2),
    **dict.fromkeys(["reversed_when_long", "drops_odd_term", "pads_odd_length"], 2),
    **dict.fromkeys(["strips_leading_zeros", "strips_trailing_zeros", "caps_at_half"], 2),
    **dict.fromkeys(["one_for_all_zeros", "fails_on_all_zeros", "length_in_a_byte"], 2),
    **dict.fromkeys(["reads_1024_terms", "buffer_of_1024_taps", "caches_by_prefix"], 2),
    **dict.fromkeys(["floats", "with_tolerance", "truncates_fractions"], "Q"),
    **{"loses_x": 2, "stale_buffer": 2, "taps_with_wrong_sign": 3, "plus_signs": 3},
    "integers_modulo_q": "2^8",
    "reduces_every_20_products": LARGE,
}

RIGHT_UP_TO_16_TERMS = [
    *("word_32", "word_64", "sums_32_taps", "stops_when_quiet", "shift_in_a_byte"),
    *("loses_x_when_long", "reversed_when_long", "length_in_a_byte", "reads_1024_terms"),
    *("buffer_of_1024_taps", "caches_by_prefix"),
]

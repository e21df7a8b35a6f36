"""Right implementations over GF(p) that differ in convention, scaling and choice of answer."""


def massey(s, p):
    """(L, F) with F of length L + 1."""
    F, B, L, b, m = [1], [1], 0, 1, 1
    for n in range(len(s)):
        d = sum(f * s[n - j] for j, f in enumerate(F[: L + 1])) % p
        if d:
            old, k = F[:], d * pow(b, -1, p) % p
            F += [0] * (len(B) + m - len(F))
            for j, v in enumerate(B):
                F[j + m] = (F[j + m] - k * v) % p
            if 2 * L <= n:
                L, B, b, m = n + 1 - L, old, d, 0
        m += 1
    return L, (F + [0] * L)[: L + 1]


def length(s, p):
    return massey(s, p)[0]


def characteristic(s, p):
    return massey(s, p)[1][::-1]


def descending(s, p):
    return massey(s, p)[1]


def trimmed_with_length(s, p):
    L, F = massey(s, p)
    while F[-1] == 0:
        F.pop()
    return L, F


def whole_buffer(s, p):
    return (massey(s, p)[1] + [0] * len(s))[: len(s) + 1]


def recurrence(s, p):
    return [-c % p for c in massey(s, p)[1][1:]]


def recurrence_backwards(s, p):
    return recurrence(s, p)[::-1]


def negative_representatives(s, p):
    return [c - p for c in characteristic(s, p)]


def scaled(s, p):
    return [c * (len(s) % (p - 1) + 1) % p for c in characteristic(s, p)]


def another_answer(s, p):
    """It continues the sequence with ones while 2L > n, which leaves L as it is."""
    L = length(s, p)
    return characteristic(s + [1] * (2 * L - len(s)), p)


def division_free(s, p):
    C, B, b, e = [1], [], 1, -1
    for i in range(1, len(s) + 1):
        c = sum(u * v for u, v in zip(C, s[i - len(C) : i], strict=True)) % p
        if c:
            left, right = [0] * -e + C, [0] * e + B
            right += [0] * (len(left) - len(right))
            new = [(b * u - c * v) % p for u, v in zip(left, right, strict=True)]
            if e < 0:
                B, b, e = C, c, -e
            C = new
        e -= 1
    return C


def unruly(s, p):
    """It prints, changes its argument, and returns NumPy integers."""
    import numpy

    L, F = massey(s, p)
    print("0 : 1")
    s.clear()
    return numpy.int64(L), numpy.array(F)


# Each with the convention and order that should be detected.
RIGHT = {
    "massey": ("connection", "ascending"),
    "length": ("length", None),
    "characteristic": ("characteristic", "ascending"),
    "descending": ("characteristic", "descending"),
    "trimmed_with_length": ("connection", "ascending"),
    "whole_buffer": ("connection", "ascending"),
    "recurrence": ("recurrence", "ascending"),
    "recurrence_backwards": ("recurrence", "descending"),
    "negative_representatives": ("characteristic", "ascending"),
    "scaled": ("characteristic", "ascending"),
    "another_answer": ("characteristic", "ascending"),
    "division_free": ("characteristic", "ascending"),
    "unruly": ("connection", "ascending"),
}

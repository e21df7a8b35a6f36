"""A linear complexity function with a classic bug, for `minpoly conform` to find."""


def linear_complexity(bits):
    F, B, L, m, window = 1, 1, 0, 1, 0
    for n, bit in enumerate(bits):
        window = window << 1 | bit
        if (F & window).bit_count() % 2:
            F, old = F ^ B << m, F
            if 2 * L <= n:
                L, B, m = n + 1 - L, old, 0
        m += 1
    return F.bit_length() - 1  # the degree of F, which is not always L

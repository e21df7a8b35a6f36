"""Lemma 2.2, by exchanging a double sum. It does not depend on any code."""

from z3 import And, Implies

from minpoly_proofs.axioms import (
    A,
    characteristic,
    coef,
    deg,
    double,
    f,
    g,
    i,
    k,
    m,
    mul,
    partial,
    r,
    s,
    t,
    vanishes,
    zero,
)
from minpoly_proofs.axioms import add as plus
from minpoly_proofs.kernel import Kernel, Theorem
from minpoly_proofs.ring import Facts


def derive(kernel: Kernel, T: Facts) -> Theorem:
    no_columns = kernel.induct(
        "a double sum with no columns",
        double(g, f, k, t, 0) == zero,
        on=t,
        base=[T.double_empty(r=0)],
        step=[T.double_next(r=0), T.partial_empty(k=k + t), T.units(a=coef(g, t)), T.units(a=zero)],
    )

    f_r, g_t, term = coef(f, r), coef(g, t), s(r + k + t)
    row, column = partial(f, k + t, r), partial(g, k + r, t)
    one_column = kernel.induct(
        "one more column of a double sum",
        Implies(r >= 0, double(g, f, k, t, r + 1) == plus(double(g, f, k, t, r), mul(f_r, column))),
        on=t,
        base=[T.double_empty, T.double_empty(r=r + 1), T.partial_empty(f=g, k=k + r)]
        + [T.units(a=f_r), T.units(a=zero)],
        step=[T.double_next, T.double_next(r=r + 1)]
        + [T.partial_next(k=k + t, t=r), T.partial_next(f=g, k=k + r)]
        + [T.distributes(a=g_t, b=row, c=mul(f_r, term))]
        + [T.distributes(a=f_r, b=column, c=mul(g_t, term))]
        + [T.swap_factors(a=g_t, b=f_r, c=term)]
        + [
            T.interchange(
                a=double(g, f, k, t, r),
                b=mul(f_r, column),
                c=mul(g_t, row),
                d=mul(g_t, mul(f_r, term)),
            )
        ],
    )

    exchange = kernel.induct(
        "exchanging a double sum",
        Implies(t >= 0, double(g, f, k, t, r) == double(f, g, k, r, t)),
        on=r,
        base=[no_columns, T.double_empty(g=f, f=g, r=t)],
        step=[one_column, T.double_next(g=f, f=g, t=r, r=t)],
    )

    all_zero = kernel.induct(
        "a combination of vanishing sums",
        Implies(
            And(vanishes(f, m), k >= 1, k + t - 1 <= m), double(g, f, k, t, deg(f) + 1) == zero
        ),
        on=t,
        base=[T.double_empty(r=deg(f) + 1)],
        step=[T.double_next(r=deg(f) + 1), T.vanishes_at(k=k + t), T.units(a=g_t), T.units(a=zero)],
    )

    # Were deg g too low, the sum of g_t f_r s_(start + t + r) would be zero by columns, while by
    # rows it is g's leading coefficient times f's discrepancy.
    start, leading, discrepancy = i - deg(f) - deg(g), coef(g, deg(g)), A(f, i - deg(f))
    return kernel.prove(
        "Lemma 2.2",
        Implies(
            And(characteristic(f, i - 1), discrepancy != zero, characteristic(g, i)),
            deg(g) >= i - deg(f),
        ),
        [
            exchange(k=start, t=deg(g) + 1, r=deg(f) + 1),
            all_zero(g=f, f=g, k=start, t=deg(f) + 1, m=i - deg(g)),
            all_zero(k=start, t=deg(g), m=i - 1 - deg(f)),
            T.double_next(k=start, t=deg(g), r=deg(f) + 1),
            T.units(a=mul(leading, discrepancy)),
            T.no_zero_divisors(a=leading, b=discrepancy),
            T.coef_leading(f=g),
        ],
    )

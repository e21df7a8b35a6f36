"""The degree of each kind of expression in Equation (3), and the linearity and shifting of A."""

from z3 import And, If, Implies, IntVal, Not, Or

from minpoly_proofs.axioms import (
    A,
    c,
    coef,
    constant,
    convolution,
    deg,
    exception,
    f,
    g,
    j,
    k,
    m,
    minus,
    mismatch,
    mul,
    one,
    partial,
    power,
    r,
    s,
    scale,
    sub,
    t,
    times,
    vanishes,
    zero,
)
from minpoly_proofs.kernel import Kernel, Term, Theorem
from minpoly_proofs.ring import Facts


def derive(kernel: Kernel, T: Facts) -> None:
    T["tail"] = kernel.induct(
        "terms past the degree add nothing",
        Implies(t > deg(f), partial(f, k, t) == A(f, k)),
        on=t,
        base=[T.coef_leading],
        step=[
            T.partial_next,
            T.coef_outside(j=t),
            T.units(a=s(t + k)),
            T.units(a=partial(f, k, t)),
        ],
    )
    T["fewer"] = kernel.prove(
        "fewer equations still hold",
        Implies(And(vanishes(f, m), r <= m), vanishes(f, r)),
        [T.vanishes_unless(m=r), T.vanishes_at(k=exception(f, r))],
    )
    T["deg_constant"] = kernel.prove(
        "the degree of a constant",
        deg(constant(c)) == If(c == zero, -1, 0),
        [T.coef_leading(f=constant(c)), T.coef_outside(f=constant(c), j=0)]
        + [T.coef_constant(j=u) for u in (0, deg(constant(c)))],
    )
    _difference(kernel, T)

    T["scaled"] = _multiple(kernel, T, "c f", scale(c, f), c, IntVal(0), T.coef_scale)
    for key, name, u, factor in (
        ("shifted", "x^m f", power(m), one),
        ("scaled_shifted", "c x^m f", scale(c, power(m)), c),
    ):
        T[f"coef_{key}"] = _monomial_product(kernel, T, name, u, factor)
        T[key] = _multiple(kernel, T, name, times(u, f), factor, m, T[f"coef_{key}"])

    left, right = scale(c, times(power(m), f)), times(scale(c, power(m)), f)
    at = mismatch(left, right)
    T["regrouped"] = kernel.prove(
        "c (x^m f) = (c x^m) f",
        Implies(m >= 0, left == right),
        [T.coef_determines(f=left, g=right), T.coef_scale(f=times(power(m), f), j=at)]
        + [T.coef_shifted(j=at), T.coef_scaled_shifted(j=at), T.units(a=coef(f, at - m))],
    )


def _difference(kernel: Kernel, T: Facts) -> None:
    h = minus(f, g)
    sums = kernel.induct(
        "partial sums of f - g",
        partial(h, k, t) == sub(partial(f, k, t), partial(g, k, t)),
        on=t,
        base=[T.partial_empty(f=u) for u in (f, g, h)] + [T.difference(a=zero, b=zero)],
        step=[T.partial_next(f=u) for u in (f, g, h)]
        + [T.coef_minus(j=t), T.distributes_sub(a=coef(f, t), b=coef(g, t), c=s(t + k))]
        + [
            T.interchange_sub(
                a=partial(f, k, t),
                b=partial(g, k, t),
                c=mul(coef(f, t), s(t + k)),
                d=mul(coef(g, t), s(t + k)),
            )
        ],
    )
    beyond, top = deg(f) + deg(g) + deg(h) + 3, If(deg(f) > deg(g), deg(f), deg(g))
    T["subtracted"] = kernel.prove(
        "A and the degree of f - g",
        And(A(h, k) == sub(A(f, k), A(g, k)), deg(h) <= top, Or(deg(f) == deg(g), deg(h) == top)),
        [sums(t=beyond)]
        + [law for u in (f, g, h) for law in (T.tail(f=u, t=beyond), T.coef_leading(f=u))]
        + [T.coef_outside(f=u, j=v) for u in (f, g, h) for v in (top, deg(h))]
        + [T.coef_minus(j=v) for v in (top, deg(h))]
        + [T.difference(a=coef(f, v), b=coef(g, v)) for v in (top, deg(h))],
    )


def _monomial_product(kernel: Kernel, T: Facts, name: str, u: Term, factor: Term) -> Theorem:
    """The coefficients of u f, where u is factor x^m."""
    wanted = mul(factor, coef(f, j - m))
    sums = kernel.induct(
        f"the convolution for {name}",
        Implies(m >= 0, convolution(u, f, j, t) == If(t > m, wanted, zero)),
        on=t,
        base=[T.convolution_empty(f=u, g=f)],
        step=[T.convolution_next(f=u, g=f), T.coef_power(j=t), T.coef_scale(f=power(m), j=t)]
        + [T.units(a=v) for v in (factor, wanted, zero, coef(f, j - t))],
    )
    return kernel.prove(
        f"the coefficients of {name}",
        Implies(m >= 0, coef(times(u, f), j) == wanted),
        [sums(t=j + 1), T.coef_times(f=u, g=f), T.units(a=factor)]
        + [T.coef_outside(j=j - m), T.coef_outside(f=times(u, f))],
    )


def _multiple(
    kernel: Kernel, T: Facts, name: str, h: Term, factor: Term, shift: Term, coefficients: Theorem
) -> Theorem:
    """A and the degree of h, given that h_j = factor f_(j - shift)."""
    later, u = k + shift, t - shift
    sums = kernel.induct(
        f"partial sums of {name}",
        Implies(shift >= 0, partial(h, k, t) == If(u < 0, zero, mul(factor, partial(f, later, u)))),
        on=t,
        base=[T.partial_empty(f=h), T.partial_empty(k=later), T.units(a=factor)],
        step=[T.partial_next(f=h), T.partial_next(k=later, t=u), T.partial_empty(k=later)]
        + [coefficients(j=t), T.coef_outside(j=u)]
        + [T.units(a=v) for v in (factor, zero, s(t + k))]
        + [T.mul_associates(a=factor, b=coef(f, u), c=s(t + k))]
        + [T.distributes(a=factor, b=partial(f, later, u), c=mul(coef(f, u), s(t + k)))],
    )
    beyond, top = deg(f) + deg(h) + shift + 2, deg(f) + shift
    non_zero = Not(Or(factor == zero, deg(f) < 0))
    return kernel.prove(
        f"A and the degree of {name}",
        Implies(
            shift >= 0, And(A(h, k) == mul(factor, A(f, later)), deg(h) == If(non_zero, top, -1))
        ),
        [sums(t=beyond), T.tail(f=h, t=beyond), T.tail(k=later, t=beyond - shift)]
        + [T.coef_leading, T.coef_leading(f=h), coefficients(j=top), coefficients(j=deg(h))]
        + [T.coef_outside(f=h, j=top), T.coef_outside(j=deg(h) - shift)]
        + [T.no_zero_divisors(a=factor, b=coef(f, deg(f)))]
        + [T.units(a=factor), T.units(a=coef(f, deg(h) - shift))],
    )


def regroup(T: Facts, h: Term) -> list[Theorem]:
    """The instances that make the brackets in each c (x^m f) within h immaterial."""
    found = [law for part in h.children() for law in regroup(T, part)]
    if h.decl().eq(scale) and (rest := h.arg(1)).decl().eq(times) and rest.arg(0).decl().eq(power):
        found.append(T.regrouped(c=h.arg(0), m=rest.arg(0).arg(0), f=rest.arg(1)))
    return found


def unfold(T: Facts, h: Term, at: Term) -> list[Theorem]:
    """The instances that express A(h, at) and deg h by the parts of h. They need no trust."""
    head, parts = h.decl(), h.children()
    if head.eq(minus):
        left, right = parts
        own = [T.subtracted(f=left, g=right, k=at), T.difference(a=A(left, at), b=A(right, at))]
        return own + unfold(T, left, at) + unfold(T, right, at)
    if head.eq(scale):
        return [
            T.scaled(c=parts[0], f=parts[1], k=at),
            T.units(a=parts[0]),
            *unfold(T, parts[1], at),
        ]
    if head.eq(times):
        u, rest = parts
        if u.decl().eq(power):
            later = at + u.arg(0)
            own = [T.shifted(m=u.arg(0), f=rest, k=at), T.units(a=A(rest, later))]
            return own + unfold(T, rest, later)
        if u.decl().eq(scale) and u.arg(1).decl().eq(power):
            factor, shift = u.arg(0), u.arg(1).arg(0)
            own = [T.scaled_shifted(c=factor, m=shift, f=rest, k=at), T.units(a=factor)]
            return own + unfold(T, rest, at + shift)
    return [T.coef_leading(f=h)]

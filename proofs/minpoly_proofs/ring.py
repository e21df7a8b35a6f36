"""Laws of the domain, derived from its axioms."""

from z3 import And, Implies

from minpoly_proofs.axioms import AXIOMS, a, add, b, c, d, mul, one, sub, zero
from minpoly_proofs.kernel import Kernel, Theorem


class Facts(dict[str, Theorem]):
    """The theorems so far, by name."""

    def __getattr__(self, name: str) -> Theorem:
        return self[name]


def derive(kernel: Kernel) -> Facts:
    T = Facts({name: kernel.admit(name, formula) for name, formula in AXIOMS.items()})
    commutes, associates = T.add_commutes, T.add_associates

    minus_c = sub(zero, c)
    T["cancel"] = kernel.prove(
        "cancelling a summand",
        Implies(add(a, c) == add(b, c), a == b),
        [T.sub_undoes_add(a=zero, b=c), commutes(a=minus_c, b=c)]
        + [law for u in (a, b) for law in (associates(a=u, b=c, c=minus_c), T.add_zero(a=u))],
    )

    a0 = mul(a, zero)
    T["units"] = kernel.prove(
        "0 and 1 on either side",
        And(
            *(add(a, zero) == a, add(zero, a) == a),
            *(mul(a, zero) == zero, mul(zero, a) == zero),
            *(mul(a, one) == a, mul(one, a) == a),
        ),
        [T.add_zero(a=u) for u in (a, zero, a0)]
        + [commutes(a=u, b=zero) for u in (a, a0)]
        + [T.mul_one, T.mul_commutes(b=zero), T.mul_commutes(b=one)]
        + [T.distributes(b=zero, c=zero), T.cancel(a=a0, b=zero, c=a0)],
    )

    T["difference"] = kernel.prove(
        "a - b is 0 exactly when a = b",
        (sub(a, b) == zero) == (a == b),
        [T.sub_undoes_add, T.units(a=b), T.cancel(a=sub(a, b), b=zero, c=b)],
    )

    T["interchange"] = kernel.prove(
        "(a + b) + (c + d) = (a + c) + (b + d)",
        add(add(a, b), add(c, d)) == add(add(a, c), add(b, d)),
        [
            *(associates(c=add(c, d)), associates(a=b, b=c, c=d), commutes(a=b, b=c)),
            *(associates(a=c, b=b, c=d), associates(b=c, c=add(b, d))),
        ],
    )

    left, right = add(sub(a, b), sub(c, d)), sub(add(a, c), add(b, d))
    T["interchange_sub"] = kernel.prove(
        "(a - b) + (c - d) = (a + c) - (b + d)",
        left == right,
        [T.sub_undoes_add(a=u, b=v) for u, v in ((a, b), (c, d), (add(a, c), add(b, d)))]
        + [T.interchange(a=sub(a, b), b=sub(c, d), c=b, d=d)]
        + [T.cancel(a=left, b=right, c=add(b, d))],
    )

    left, right = mul(sub(a, b), c), sub(mul(a, c), mul(b, c))
    T["distributes_sub"] = kernel.prove(
        "(a - b) c = a c - b c",
        left == right,
        [T.mul_commutes(a=u, b=c) for u in (a, b, sub(a, b))]
        + [T.sub_undoes_add, T.sub_undoes_add(a=mul(a, c), b=mul(b, c))]
        + [T.distributes(a=c, b=sub(a, b), c=b), T.cancel(a=left, b=right, c=mul(b, c))],
    )

    T["swap_factors"] = kernel.prove(
        "a (b c) = b (a c)",
        mul(a, mul(b, c)) == mul(b, mul(a, c)),
        [T.mul_associates, T.mul_associates(a=b, b=a), T.mul_commutes],
    )
    return T

"""Theorem 2.5 and Proposition 2.1 for a shipped loop, by an invariant."""

from collections.abc import Callable

from z3 import And, If, Implies, Not

from minpoly_proofs import loops
from minpoly_proofs.axioms import (
    A,
    characteristic,
    constant,
    deg,
    exception,
    g,
    i,
    n,
    one,
    vanishes,
    zero,
)
from minpoly_proofs.kernel import Kernel, Term, Theorem
from minpoly_proofs.ring import Facts
from minpoly_proofs.sums import unfold

IN_RANGE = And(i >= 1, i <= n)


class Construction:
    """The histories that `construct` builds from C^(-1) = `first`, and what is proved of them."""

    def __init__(
        self, kernel: Kernel, T: Facts, first: int, construct: Callable[..., object]
    ) -> None:
        self.kernel, self.T, self.name = kernel, T, f"C^(-1) = {first}"
        layout = loops.Histories(f"from{first}")
        self.C, self.a, self.e, self.c = layout.symbols.values()
        self.loop = loops.read(kernel, self.name, construct, layout)
        C, a, e, c = layout.symbols.values()
        self.start = kernel.prove(
            f"{self.name}: the start values are the paper's",
            And(
                *(C(-1) == constant(one if first else zero), C(0) == constant(one)),
                *(deg(C(-1)) == first - 1, deg(C(0)) == 0),
                *(a(0) == -1, e(0) == -1, c(-1) == one, one != zero),
            ),
            [self.loop.start, T.deg_constant(c=zero), T.deg_constant(c=one), T.one_is_not_zero],
        )
        self.invariant = self._prove_invariant()

    def holds(self, i: Term) -> Term:
        """The invariant after step i, with B = C^(a) and b = c_a."""
        C, a = self.C(i), self.a(i)
        B, b, d = self.C(a), self.c(a), deg(C)
        return And(
            *(d >= 0, d <= i, self.e(i) == 2 * d - i - 1, vanishes(C, i - d), b != zero),
            If(
                d == 0,
                a == -1,
                And(
                    *(a >= 0, a < i, deg(B) >= 0, deg(B) < d, deg(B) + d == a + 1),
                    *(vanishes(B, d - 1), A(B, d) == b),
                ),
            ),
        )

    def discrepancy(self) -> Term:
        """c_(i-1) as the paper defines it, whatever the code computes."""
        return A(self.C(i - 1), i - deg(self.C(i - 1)))

    def _prove_invariant(self) -> Theorem:
        kernel, T, name = self.kernel, self.T, self.name
        before = And(IN_RANGE, self.holds(i - 1))
        code = [self.start, self.loop.step]
        code.append(loops.prove_safe(kernel, name, self.loop, before, [self.start]))

        C, a, e, c = self.C(i - 1), self.a(i - 1), self.e(i - 1), self.discrepancy()
        B, d, new = self.C(a), deg(C), self.C(i)
        # If Equation (1) failed for C^(i), it would fail at this k.
        k = exception(new, i - deg(new))
        algebra = [T.vanishes_unless(f=new, m=i - deg(new)), T.mul_commutes(a=self.c(a), b=c)]
        algebra += [T.vanishes_at(f=C, m=i - 1 - d, k=at) for at in (k, k - e)]
        algebra += [T.vanishes_at(f=B, m=d - 1, k=at) for at in (k, k + e)]
        algebra += [law for h in self.loop.polynomials for law in unfold(T, h, k)]

        after = And(
            self.holds(i),
            self.c(i - 1) == c,
            deg(new) == If(And(c != zero, i - d > d), i - d, d),
        )
        cases = {
            "case (i)": c == zero,
            "case (ii), e >= 0": And(c != zero, e >= 0),
            "case (ii), e < 0": And(c != zero, e < 0),
        }
        steps = [
            kernel.prove(
                f"{name}: {case} keeps the invariant",
                Implies(And(before, when), after),
                code + algebra,
            )
            for case, when in cases.items()
        ]
        self.step = kernel.prove(
            f"{name}: any step keeps the invariant", Implies(before, after), steps
        )
        return kernel.induct(
            f"{name}: the invariant",
            Implies(i <= n, self.holds(i)),
            on=i,
            base=[self.start, T.vanishes_unless(f=self.C(0), m=0)],
            step=[self.step(i=i + 1)],
        )

    def prove_characteristic(self) -> Theorem:
        return self.kernel.prove(
            f"{self.name}: C^(i) is a characteristic polynomial, and no step raises",
            Implies(IN_RANGE, And(characteristic(self.C(i), i), self.loop.safe)),
            [self.invariant, self.invariant(i=i - 1), self.start],
        )

    def prove_degrees(self) -> Theorem:
        d, following = deg(self.C(i - 1)), deg(self.C(i))
        proposition = Implies(self.discrepancy() != zero, following == If(d > i - d, d, i - d))
        return self.kernel.prove(
            f"{self.name}: Proposition 2.1 and the degree formula",
            Implies(IN_RANGE, And(proposition, 2 * following == self.e(i) + i + 1)),
            [self.invariant(i=i - 1), self.step],
        )

    def prove_minimal(self, lemma: Theorem) -> Theorem:
        # Lemma 2.2 at the last rise, term a + 1, which B did not fit.
        a = self.a(i)
        return self.kernel.prove(
            f"{self.name}: C^(i) is minimal",
            Implies(IN_RANGE, Not(And(characteristic(g, i), deg(g) < deg(self.C(i))))),
            [self.invariant, lemma(f=self.C(a), i=a + 1)]
            + [self.T.fewer(f=g, m=i - deg(g), r=a + 1 - deg(g))],
        )

"""Remark 3.2, Algorithm 3.1 and the judge's certificates, each about its own shipped code."""

from collections.abc import Callable

from z3 import And, BoolVal, Const, Implies, Or

from minpoly import algorithm, salagean
from minpoly_proofs import loops, subset, symbolic
from minpoly_proofs.axioms import characteristic, deg, f, first_break, g, i, n
from minpoly_proofs.construction import IN_RANGE, Construction
from minpoly_proofs.kernel import Kernel, Term, Theorem, Unproved
from minpoly_proofs.ring import Facts
from minpoly_proofs.sums import regroup
from minpoly_proofs.symbolic import Coefficients, Integer, Path, Polynomial, Scalar, conjunction


def both_starts(
    kernel: Kernel, norton: Construction, hers: Construction, lemma: Theorem
) -> Theorem:
    """Two minimal polynomials of one sequence have one degree, and the degree gives e."""
    facts = [norton.invariant, hers.invariant, hers.prove_characteristic(), hers.prove_degrees()]
    facts += [norton.prove_minimal(lemma)(g=hers.C(i)), hers.prove_minimal(lemma)(g=norton.C(i))]
    return kernel.prove(
        "both start values give the same e_i and degrees",
        Implies(IN_RANGE, And(deg(norton.C(i)) == deg(hers.C(i)), norton.e(i) == hers.e(i))),
        facts,
    )


def exponent(kernel: Kernel, hers: Construction) -> Theorem:
    """Her formula for v, with N = i - 1, m = a, C = C^(i-1) and B = C^(a)."""
    a = hers.a(i - 1)
    function: Callable[..., object] = salagean.exponent

    def run(path: Path) -> Term:
        N, m = Integer(path, i - 1), Integer(path, a)
        C, B = Polynomial(path, hers.C(i - 1)), Polynomial(path, hers.C(a))
        return symbolic.term_of(function(N, m, C, B), Integer) == -hers.e(i - 1)

    name = "Salagean's v equals -e"
    subset.require_plain(function)
    goal = Implies(IN_RANGE, _on_every_path(symbolic.explore(name, run)))
    return kernel.prove(name, goal, [hers.invariant(i=i - 1), hers.start])


def algorithm_3_1(kernel: Kernel, T: Facts, norton: Construction) -> Theorem:
    name = "Algorithm 3.1"
    layout = loops.Layout(
        "algorithm", {"B": Polynomial, "b": Scalar, "C": Polynomial, "e": Integer}
    )
    B, b, C, e = layout.symbols.values()
    loop = loops.read(kernel, name, algorithm.loop, layout)

    def agrees(i: Term) -> Term:
        a = norton.a(i)
        return And(
            B(i) == norton.C(a), b(i) == norton.c(a), C(i) == norton.C(i), e(i) == norton.e(i)
        )

    before, invariant = And(IN_RANGE, agrees(i - 1)), norton.invariant(i=i - 1)
    safe = loops.prove_safe(kernel, name, loop, before, [invariant])
    step = kernel.prove(
        f"{name}: a step keeps the theorem's B, b, C and e",
        Implies(before, agrees(i)),
        [safe, loop.step, invariant, norton.start, norton.loop.step]
        + [law for h in loop.polynomials + norton.loop.polynomials for law in regroup(T, h)],
    )
    always = kernel.induct(
        f"{name}: agreement",
        Implies(i <= n, agrees(i)),
        on=i,
        base=[loop.start, norton.start],
        step=[step(i=i + 1)],
    )
    return kernel.prove(
        f"{name} agrees with the theorem, and no step raises",
        Implies(IN_RANGE, And(agrees(i), loop.safe)),
        [always, always(i=i - 1), safe],
    )


def certificates(
    kernel: Kernel, T: Facts, lemma: Theorem, accepts: Callable[..., object]
) -> Theorem:
    name = "an accepted certificate implies minimality"
    C, B, rival = f, Const("B", f.sort()), g
    minimal = And(characteristic(C, n), Implies(characteristic(rival, n), deg(rival) >= deg(C)))
    accepting: list[Term] = []

    def run(path: Path) -> Term:
        if accepts(symbolic.Problem(path), Coefficients(path, C), Coefficients(path, B)):
            accepting.append(conjunction(list(path.guards)))
        return BoolVal(True)

    subset.require_plain(accepts)
    kernel.prove(
        "checking a certificate raises nothing", _on_every_path(symbolic.explore(name, run)), []
    )
    if not accepting:
        raise Unproved(name, "the checker accepts nothing")
    end = first_break(B)
    return kernel.prove(
        name,
        Implies(Or(*accepting, False), minimal),
        [T.first_break_is(f=C), T.first_break_is(f=B), lemma(f=B, g=rival, i=end)]
        + [T.fewer(f=rival, m=n - deg(rival), r=end - deg(rival))],
    )


def _on_every_path(paths: list[Path]) -> Term:
    """That no path raises, and that the formula which each one returns is true."""
    results = [Implies(conjunction(p.guards), p.result) for p in paths if p.error is None]
    return conjunction([requirement for p in paths for requirement in p.requirements] + results)

"""Every axiom: an integral domain K, its polynomials, and the sum in Equation (1).

s and n are fixed but arbitrary, so a theorem holds for every sequence of every length.
`model` tests these same formulas on minpoly's own domains and polynomials.
"""

from z3 import And, BoolSort, Const, Consts, DeclareSort, Function, If, Implies, Ints, IntSort, Or

from minpoly_proofs.kernel import Term

K, Poly, Z = DeclareSort("K"), DeclareSort("Poly"), IntSort()

zero, one = Consts("zero one", K)
add, sub, mul = (Function(name, K, K, K) for name in ("add", "sub", "mul"))

coef = Function("coef", Poly, Z, K)
deg = Function("deg", Poly, Z)  # -1 for the zero polynomial
mismatch = Function("mismatch", Poly, Poly, Z)  # a j with f_j != g_j, where there is one
constant = Function("constant", K, Poly)
power = Function("power", Z, Poly)  # x**m
scale = Function("scale", K, Poly, Poly)  # c * f
minus = Function("minus", Poly, Poly, Poly)  # f - g
times = Function("times", Poly, Poly, Poly)  # f * g
convolution = Function("convolution", Poly, Poly, Z, Z, K)  # the sum over r < t of f_r g_(j-r)

n = Const("n", Z)
s = Function("s", Z, K)
partial = Function("partial", Poly, Z, Z, K)  # the sum over j < t of f_j s_(j+k)
double = Function("double", Poly, Poly, Z, Z, Z, K)  # the sum over j < t of g_j partial(f, k+j, r)
vanishes = Function("vanishes", Poly, Z, BoolSort())  # A(f, k) = 0 for all 1 <= k <= m
exception = Function("exception", Poly, Z, Z)  # a k that shows it, where that is false
first_break = Function("first_break", Poly, Z)  # the least j that breaks Equation (1), or n + 1

CONSTANTS = (zero, one, n)

a, b, c, d = Consts("a b c d", K)
f, g = Consts("f g", Poly)
i, j, k, m, r, t = Ints("i j k m r t")


def A(f: Term, k: Term) -> Term:
    """f_0 s_k + ... + f_d s_(k+d): the left side of Equation (1) at j = k + deg f."""
    return partial(f, k, deg(f) + 1)


def characteristic(f: Term, i: Term) -> Term:
    """f is a characteristic polynomial of (s_1, ..., s_i)."""
    return And(deg(f) >= 0, vanishes(f, i - deg(f)))


AXIOMS = {
    # A commutative integral domain.
    "add_commutes": add(a, b) == add(b, a),
    "add_associates": add(add(a, b), c) == add(a, add(b, c)),
    "add_zero": add(a, zero) == a,
    "sub_undoes_add": add(sub(a, b), b) == a,
    "mul_commutes": mul(a, b) == mul(b, a),
    "mul_associates": mul(mul(a, b), c) == mul(a, mul(b, c)),
    "mul_one": mul(a, one) == a,
    "distributes": mul(a, add(b, c)) == add(mul(a, b), mul(a, c)),
    "one_is_not_zero": one != zero,
    "no_zero_divisors": Implies(mul(a, b) == zero, Or(a == zero, b == zero)),
    # A polynomial is its coefficients.
    "coef_determines": Or(f == g, coef(f, mismatch(f, g)) != coef(g, mismatch(f, g))),
    # The degree.
    "coef_outside": Implies(Or(j < 0, j > deg(f)), coef(f, j) == zero),
    "coef_leading": Or(deg(f) == -1, And(deg(f) >= 0, coef(f, deg(f)) != zero)),
    # The operations on polynomials.
    "coef_constant": coef(constant(c), j) == If(j == 0, c, zero),
    "coef_power": Implies(m >= 0, coef(power(m), j) == If(j == m, one, zero)),
    "coef_scale": coef(scale(c, f), j) == mul(c, coef(f, j)),
    "coef_minus": coef(minus(f, g), j) == sub(coef(f, j), coef(g, j)),
    "coef_times": Implies(j >= 0, coef(times(f, g), j) == convolution(f, g, j, j + 1)),
    # Finite sums, by recursion on the number of terms.
    "convolution_empty": convolution(f, g, j, 0) == zero,
    "convolution_next": Implies(
        t >= 0,
        convolution(f, g, j, t + 1)
        == add(convolution(f, g, j, t), mul(coef(f, t), coef(g, j - t))),
    ),
    "partial_empty": partial(f, k, 0) == zero,
    "partial_next": Implies(
        t >= 0, partial(f, k, t + 1) == add(partial(f, k, t), mul(coef(f, t), s(t + k)))
    ),
    "double_empty": double(g, f, k, 0, r) == zero,
    "double_next": Implies(
        t >= 0,
        double(g, f, k, t + 1, r)
        == add(double(g, f, k, t, r), mul(coef(g, t), partial(f, k + t, r))),
    ),
    # "For all k", in both directions, with no quantifier.
    "vanishes_at": Implies(And(vanishes(f, m), k >= 1, k <= m), A(f, k) == zero),
    "vanishes_unless": Or(
        vanishes(f, m),
        And(exception(f, m) >= 1, exception(f, m) <= m, A(f, exception(f, m)) != zero),
    ),
    # What the judge's `Problem.first_break` returns.
    "first_break_is": Implies(
        deg(f) >= 0,
        And(
            first_break(f) <= n + 1,
            characteristic(f, first_break(f) - 1),
            Implies(
                first_break(f) <= n,
                And(first_break(f) > deg(f), A(f, first_break(f) - deg(f)) != zero),
            ),
        ),
    ),
}

"""Equation (1). A polynomial is its coefficients, the constant first and the last one non-zero."""

from minpoly_oracle.arithmetic import Element, Field, Vector

_MOST_PLAIN_PRODUCTS = 20_000


def trim(f: Vector) -> tuple[Element, ...]:
    size = len(f)
    while size and f[size - 1] == 0:
        size -= 1
    return tuple(f[:size])


class Problem:
    """The sequence s_1, ..., s_n over a field."""

    def __init__(self, field: Field, terms: Vector) -> None:
        self.field, self.terms = field, terms

    @property
    def n(self) -> int:
        return len(self.terms)

    def degree(self, f: Vector) -> int:
        if f and f[-1] == 0:
            raise ValueError("the leading coefficient is zero")
        return len(f) - 1

    def total(self, f: Vector, j: int) -> Element:
        """f_0 s_(j-d) + ... + f_d s_j, for d < j <= n."""
        return self.field.dot(f, self.terms[j - len(f) : j])

    def first_break(self, f: Vector) -> int:
        """The least j > deg f at which that sum is not zero, or n + 1 if there is none."""
        terms, size = self.terms, self.degree(f) + 1
        n, dot = len(terms), self.field.dot
        if size * (n - size) * self.field.k > _MOST_PLAIN_PRODUCTS:
            from minpoly_oracle import products

            return products.first_break(self.field, terms, f)
        for j in range(size, n + 1):
            if dot(f, terms[j - size : j]):
                return j
        return n + 1

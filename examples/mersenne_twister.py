"""Recover the recurrence behind Python's `random` from one bit of each output, and predict it."""

import random

from minpoly import GF, next_terms, solve

generator = random.Random(2010)
seen = [generator.getrandbits(1) for _ in range(40_000)]
solution = solve(seen, GF(2))
predicted = next_terms(seen, solution.polynomial, 1000)
actual = [generator.getrandbits(1) for _ in range(1000)]

right = sum(p == a for p, a in zip(predicted, actual, strict=True))
print(f"degree {solution.linear_complexity}, unique: {solution.unique}")
print(f"{right} of the next 1000 bits predicted")

"""Pieces of text that remember their line, and the limits on them."""

from typing import NamedTuple

MOST_BYTES = 1 << 29
MOST_TERMS = 10**8
LONGEST_TOKEN = 200_000
DEEPEST_NESTING = 8
HIGHEST_POWER = 10**7


class Line(NamedTuple):
    number: int
    text: str


class Cells(NamedTuple):
    tokens: list[str]
    lines: list[int]


def shown(token: str) -> str:
    return repr(token if len(token) <= 40 else token[:37] + "...")

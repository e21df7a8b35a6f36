"""From tokens to exact numbers, and from those to elements of the field."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from minpoly import Domain, FiniteField
from minpoly_cli.options import Source, Style
from minpoly_cli.reading.cells import LONGEST_TOKEN, Cells, shown
from minpoly_oracle.errors import Refused

STYLES = "--number-style english (1,234.5), european (1.234,5) or plain (commas only separate)"

_PLAIN = re.compile(r"[0-9+\-]*")
_INTEGER = re.compile(r"[+-]?([0-9]+|0[xX][0-9a-fA-F]+)")
_FRACTION = re.compile(r"([+-]?[0-9]+) ?/ ?([+-]?[0-9]+)")
_DECIMAL = re.compile(r"([+-]?(?=\.?[0-9])[0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,20}))?")
_GROUPED = r"[+-]?[1-9][0-9]{{0,2}}(?:[{}][0-9]{{3}})+(?:[{}][0-9]+)?"
_SPACED = re.compile(_GROUPED.format("\xa0 '", ".,"))
ENGLISH, _EUROPEAN = re.compile(_GROUPED.format(",", ".")), re.compile(_GROUPED.format(".", ","))


def parse(token: str, style: Style | None = None, scientific: bool = False) -> int | Fraction:
    """The exact value. A ValueError's message continues a sentence about the token."""
    if len(token) > LONGEST_TOKEN:
        raise ValueError(f"is longer than the limit of {LONGEST_TOKEN:,} characters")
    if _SPACED.fullmatch(token):
        token = re.sub("[\xa0 ']", "", token)
    if style is Style.EUROPEAN:
        if "." in token and not _EUROPEAN.fullmatch(token):
            raise ValueError("is not a number in the european style")
        token = token.replace(".", "").replace(",", ".")
    elif style is Style.ENGLISH and ENGLISH.fullmatch(token):
        token = token.replace(",", "")

    if _INTEGER.fullmatch(token):
        return int(token, 16 if "x" in token.lower() else 10)
    if match := _FRACTION.fullmatch(token):
        if int(match[2]) == 0:
            raise ValueError("divides by zero")
        return Fraction(int(match[1]), int(match[2]))
    if match := _DECIMAL.fullmatch(token):
        decimals = match[2] or ""
        shift = int(match[3] or 0) - len(decimals)
        if abs(shift) > 10_000 + len(decimals):
            raise ValueError("has an exponent past the limit of 10,000")
        value = int(match[1] + decimals) * Fraction(10) ** shift
        if value and (shift > 0 or abs(value) > 2**53) and not scientific:
            raise ValueError(
                "may have lost digits, as spreadsheets round long numbers. "
                "Save the column as text, or pass --scientific to take it as exact"
            )
        return value
    if style is None and re.fullmatch(r"[+-]?[0-9.]+,[0-9.,]+|[+-]?[0-9]+(\.[0-9]{3}){2,}", token):
        raise ValueError(f"can be read in more than one way: pass {STYLES}")
    if token == "...":
        raise ValueError("stands for terms that are missing")
    raise ValueError("is not a number" if token else "is empty: a term is missing")


def elements(
    cells: Cells, K: Domain[Any], source: Source, note: Callable[[str], None]
) -> list[Any]:
    tokens = cells.tokens[: source.limit]
    values = _plain_integers(tokens)
    if values is None:
        _require_clear_points(cells, source)
        values = []
        for token, line in zip(tokens, cells.lines, strict=False):
            try:
                values.append(parse(token, source.number_style, source.scientific))
            except ValueError as error:
                raise Refused(f"line {line}: {shown(token)} {error}") from None
    elif isinstance(K, FiniteField) and values and min(values) >= 0 and max(values) < K.order:
        return values

    found, reduced = [], []
    for value, token, line in zip(values, tokens, cells.lines, strict=False):
        try:
            found.append(K.element(value))
        except ValueError as error:
            reason = str(error).partition(" ")[2]
            raise Refused(f"line {line}: {shown(token)} {reason}") from None
        if found[-1] != value:
            reduced.append((line, token))
    if reduced and isinstance(K, FiniteField):
        line, token = reduced[0]
        note(
            f"{len(reduced):,} term(s) reduced modulo {K.order}, from {shown(token)} on line {line}"
        )
    return found


def _plain_integers(tokens: list[str]) -> list[int | Fraction] | None:
    """The common case, quickly."""
    if _PLAIN.fullmatch("".join(tokens)) and max(map(len, tokens), default=0) <= LONGEST_TOKEN:
        try:
            return list(map(int, tokens))
        except ValueError:
            pass
    return None


def _require_clear_points(cells: Cells, source: Source) -> None:
    """1.000 may be a thousand, unless some other term shows that a point marks decimals."""
    pointed = [(line, t) for t, line in zip(cells.tokens, cells.lines, strict=True) if "." in t]
    if source.number_style is None and pointed and all(_EUROPEAN.fullmatch(t) for _, t in pointed):
        line, token = pointed[0]
        raise Refused(
            f"line {line}: the point in {shown(token)} may group thousands: pass {STYLES}"
        )

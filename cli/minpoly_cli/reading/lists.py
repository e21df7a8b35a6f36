"""Numbers between separators, perhaps in brackets, as pasted from a program or from the OEIS."""

import re
from collections.abc import Sequence

from minpoly_cli.options import Style
from minpoly_cli.reading.cells import DEEPEST_NESTING, Cells, Line, shown
from minpoly_cli.reading.numbers import ENGLISH, STYLES
from minpoly_oracle.errors import Refused

OPENING = re.compile(r"\s*(?:[A-Za-z_][\w.]*\s*:?=\s*)?(?:[A-Za-z_][\w.]*(?=\())?([\[({])")
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CALLS = re.compile(r"(?:Fraction|Rational)\(([+-]?\d+), *(\d+)\)|np\.\w+\(([^()]{1,99})\)")
# A no-break space between groups of digits is part of a number.
_SPACE = r"(?:[^\S\xa0]|\xa0(?![0-9]{3}(?![0-9]))|(?<![0-9])\xa0)"
_SEPARATOR = re.compile(rf"\s*[,;]\s*|{_SPACE}+")
_LOOSE_SEPARATOR = re.compile(rf"\s*(?:;|,(?![0-9])|(?<![0-9]),)\s*|{_SPACE}+")


def split(text: str, style: Style | None) -> list[str]:
    """One line's tokens. A separator at its end is dropped; two in a row leave an empty token."""
    text = text.strip()
    if text.isdigit():
        return [text]
    text = re.sub(r" ?/ ?", "/", re.sub(r"[ \t]{2,}", " ", text))
    inside_numbers = style in (Style.ENGLISH, Style.EUROPEAN)
    tokens = (_LOOSE_SEPARATOR if inside_numbers else _SEPARATOR).split(text)
    while tokens and not tokens[-1]:
        tokens.pop()
    return [unquoted(token) for token in tokens] if "'" in text or '"' in text else tokens


def unquoted(token: str) -> str:
    quoted = len(token) >= 2 and token[0] == token[-1] and token[0] in "'\""
    return token[1:-1].strip() if quoted else token


def without_brackets(lines: Sequence[Line]) -> list[Line]:
    lines = [Line(n, _CALLS.sub(lambda m: m[3] or f"{m[1]}/{m[2]}", text)) for n, text in lines]
    for _ in range(DEEPEST_NESTING):
        opening = OPENING.match(lines[0].text) if lines else None
        if not opening:
            break
        lines[0] = Line(lines[0].number, lines[0].text[opening.end() :])
        last = re.sub(r",\s?dtype=[\w.]+\)$", ")", lines[-1].text.rstrip(" \t,;"))
        if not last.endswith(closer := _CLOSERS[opening[1]]):
            raise Refused(f"line {lines[-1].number}: the list does not end with {closer!r}")
        lines[-1] = Line(lines[-1].number, last[:-1])
        lines = [line for line in lines if line.text.strip()]
    for number, text in lines:
        if bracket := re.search(r"[][(){}]", text):
            raise Refused(
                f"line {number}: {bracket[0]!r} makes this nested; the terms must be one flat list, "
                f"inside at most {DEEPEST_NESTING} pairs of brackets"
            )
    return lines


def without_ellipsis(lines: Sequence[Line]) -> list[Line]:
    """Drop a closing `...`."""
    if not lines:
        return []
    number, text = lines[-1]
    text = text.rstrip()
    if text.rstrip(",; ").endswith(".."):
        text = text.rstrip(",; ").rstrip(".")
    return [*lines[:-1], Line(number, text)] if text.strip() else list(lines[:-1])


def require_clear_commas(lines: Sequence[Line]) -> None:
    """Refuse where a comma between digits may be part of a number."""
    text = "\n".join(line.text for line in lines)
    if not re.search(r"[0-9],[0-9]", text):
        return
    chunks = [chunk.strip("\"'") for chunk in re.split(r",?[\s;]+", text.strip())]
    tight = [chunk for chunk in chunks if re.search(r"[0-9],[0-9]", chunk)]
    doubtful = None
    if len(chunks) > 1 and all(map(ENGLISH.fullmatch, tight)):
        doubtful = tight[0]
    elif all(chunk.count(",") == 1 for chunk in tight) and len(chunks) > len(lines):
        # 0,5 among semicolons or spaces. A lone slip in a list with ", " is not that.
        doubtful = tight[0] if not re.search(r"[0-9], ", text) or len(tight) > 1 else None
    elif (padded := re.search(r"(?<![0-9])[1-9][0-9]{0,2},0[0-9]{2}(?![0-9])", text)) and any(
        len(token) != 3 for chunk in tight for token in chunk.split(",") if token
    ):
        doubtful = padded[0]
    if doubtful:
        number = next(line.number for line in lines if doubtful in line.text)
        raise Refused(f"line {number}: {shown(doubtful)} may be one number or more: pass {STYLES}")


def cells_of(lines: Sequence[Line], rows: Sequence[list[str]]) -> Cells:
    numbers = [line.number for line, row in zip(lines, rows, strict=True) for _ in row]
    return Cells([token for row in rows for token in row], numbers)

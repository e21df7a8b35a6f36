"""Which kind of text this is: digits, a list, a b-file or a table."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from minpoly_cli.options import Format, Source
from minpoly_cli.reading import bits, lists, tables
from minpoly_cli.reading.cells import Cells, Line, shown
from minpoly_oracle.errors import Refused

_OR_LIST = ", or pass --format list to read it row by row"


def tokens(
    lines: Sequence[Line], q: int, source: Source, note: Callable[[str], None]
) -> Cells | bytes:
    """The terms' tokens, or the terms themselves where each is one digit. q is 0 for Q and Z."""
    if source.column is not None:
        return tables.column(lines, source.column, note)
    if source.format is Format.HEX:
        return bits.hex_bytes([line for line in lines if not tables.is_comment(line.text)])
    everything = _without_comments(lines)
    headings, lines = _split_headings(everything, q)
    bracketed = bool(lines and lists.OPENING.match(lines[0].text))
    lines = lists.without_ellipsis(lists.without_brackets(lines) if bracketed else lines)
    style = source.number_style
    if style is None and source.format is not Format.DIGITS and not bracketed:
        _require_clear_groups(lines, source.format)
    rows = [lists.split(line.text, style) for line in lines]

    found: Cells | bytes
    if source.format is Format.DIGITS:
        found = bits.digits(lines, min(q or 10, 10))
    elif source.format is Format.BFILE:
        found = tables.b_file(lines, rows)
    elif source.format is Format.LIST or bracketed:
        found = _list(lines, rows, q if source.format is Format.AUTO else 0)
    else:
        found = _guess(everything, lines, rows, q, note)
    if headings:
        note(
            f"skipped {len(headings)} line(s) above the data, to {shown(headings[-1].text.strip())}"
        )
    return found


def _without_comments(lines: Sequence[Line]) -> list[Line]:
    kept: list[Line] = []
    for line in lines:
        if "#" in line.text:
            if kept and re.fullmatch(r"#{3,12}", line.text.strip()):
                raise Refused(
                    f"line {line.number}: {shown(line.text)} is a cell too narrow to show"
                )
            if tables.is_comment(line.text):
                continue
            line = Line(line.number, re.sub(r"\s#\s.*", "", line.text))
        if line.text.strip(" \t,;\"'"):  # a spreadsheet's empty row has only these
            kept.append(line)
    return kept


def _split_headings(lines: list[Line], q: int) -> tuple[list[Line], list[Line]]:
    """A title or a header begins with a word. A line that might be damaged data is not one."""
    for count, (_, text) in enumerate(lines):
        words = lists.split(text, None)
        numbers = sum(bool(re.fullmatch(r"[+-]?[0-9./]+", word)) for word in words)
        if (
            not re.match(r"[\s\"',;]*[^\W\d]", text)
            or (lists.OPENING.match(text) and re.search(r"[\[({]\s*([-+\d\[({'\"]|$)", text))
            or 2 * numbers > len(words)
            or (len(text) > 8 and 2 * sum(map(str.isdigit, text)) > len(text))
            or re.fullmatch(r"(?i)\W*(nan|inf|infinity|n/?a|null|none|true|false|[olI])\W*", text)
            or (q == 2 and re.fullmatch(r"(?i)(\s*[0-9a-f]{2})+\s*", text))
        ):
            return lines[:count], lines[count:]
    if len(lines) > 1 and len(tables.rows_of(lines)[-1][1]) > 1:
        raise tables.ask_for_column(lines)
    return [], lines


def _require_clear_groups(lines: Sequence[Line], format: Format) -> None:
    if format is not Format.LIST:
        lists.require_clear_commas(lines)
        spaced = [line for line in lines if " " in line.text.strip()]
        grouped = r"-?[1-9][0-9]{0,2}( [0-9]{3})+"
        if 0 < len(spaced) < len(lines) and all(
            re.fullmatch(grouped, u.text.strip()) for u in spaced
        ):
            number, text = spaced[0]
            raise Refused(
                f"line {number}: {shown(text.strip())} may be one number or more: "
                "take the spaces out, or pass --format list if they separate terms"
            )


def _guess(
    everything: Sequence[Line],
    lines: Sequence[Line],
    rows: list[list[str]],
    q: int,
    note: Callable[[str], None],
) -> Cells | bytes:
    text = "\n".join(line.text for line in lines)
    width, count = Counter(map(len, rows)).most_common(1)[0] if rows else (0, 0)
    punctuated = bool(re.search(r"[,;|]", text))
    all_digits = bool(re.fullmatch(rf"[0-{min(q, 10) - 1 if 0 < q <= 10 else 1}\s]+", text))
    indexed = len(rows) > 1 and tables.looks_indexed(rows)

    if (
        indexed
        and width <= 2
        and 3 * sum(len(row) == 2 for row in rows) >= len(rows)
        and not punctuated
    ):
        if all_digits and q == 2:
            raise Refused("this may be bits or a b-file: pass --format digits or --format bfile")
        found = tables.b_file(lines, rows)
        note(f"read as a b-file, from index {rows[0][0]}")
        return found

    headed = len(everything) > len(lines) > 0 and width > 1
    if headed and (punctuated or "\t" in text or len(rows) > 1):
        header = tables.rows_of(everything[len(everything) - len(lines) - 1 :][:50])
        if len(header[0][1]) == len(header[-1][1]) > 1 and not (all_digits and "\t" not in text):
            raise tables.ask_for_column(everything)

    if all_digits and "\t" not in text and _is_digit_string(rows, q):
        if not 0 < q <= 10:
            raise Refused(
                f"{shown(rows[0][0])} may be digits or a number: pass --format digits or --format list"
            )
        if q > 2:
            note("read each digit as a term; --format list reads whole numbers")
        return bits.digits(lines, q)

    # Wrapped lines of a list end in a separator, or are long and have only spaces in them.
    wrapped = all(line.text.rstrip()[-1] == "," for line in lines[:-1]) and len(lines) > 1
    wrapped = (wrapped and lines[-1].text.rstrip()[-1] != ",") or (wrapped and ", " in text)
    spaces_only = not punctuated and "\t" not in text
    if len(rows) > 1 and width > 1 and 2 * count > len(rows) and count > 1:
        short_end = count == len(rows) - 1 and len(rows[-1]) < width and width > 3
        if (indexed and width > 1) or not (wrapped or short_end or (spaces_only and width > 3)):
            if not (all_digits and q == 2):
                raise tables.ask_for_column(everything, _OR_LIST)
        note(f"read {len(rows)} lines as one list; --column takes one column")
    return _list(lines, rows, q)


def _is_digit_string(rows: list[list[str]], q: int) -> bool:
    words = [word for row in rows for word in row]
    if q == 2 or any(len(word) > 1 and word[0] == "0" for word in words):
        return True
    if 0 < q <= 10:
        return (len(words) == 1 and len(words[0]) > 1) or min(map(len, words[:-1] or words)) >= 4
    return len(words) == 1 and len(words[0]) >= 4


def _list(lines: Sequence[Line], rows: list[list[str]], q: int) -> Cells | bytes:
    cells = lists.cells_of(lines, rows)
    if q != 2 or max(map(len, cells.tokens), default=1) == 1:
        return cells
    # Over GF(2), reducing a string of bits or a hex dump to one term would lose nearly all of it.
    long = [(n, t) for t, n in zip(cells.tokens, cells.lines, strict=True) if len(t) > 1]
    bitlike = [
        (n, t) for n, t in long if 4 * len(t.strip("01") and re.sub("[01]", "", t)) <= len(t)
    ]
    if len(cells.tokens) == 1 or 2 * len(bitlike) > len(long):
        lone = len(cells.tokens) == 1 and not re.search("[,;-]", lines[0].text)
        if lone or any(t[0] == "0" or len(t) >= 4 for _, t in bitlike):
            found = bits.digits(lines, 2)
            if lone:
                return found
            number, token = bitlike[0]
            raise Refused(
                f"line {number}: {shown(token)} may be bits or a number: "
                "pass --format digits or --format list"
            )
    if hexlike := [
        (n, t)
        for n, t in long
        if re.fullmatch(r"(?i)0x\w+|0[0-9a-f]+:?|[0-9a-f]*[a-f][0-9a-f]*", t)
    ]:
        number, token = hexlike[0]
        raise Refused(
            f"line {number}: {shown(token)} may be from a hex dump: "
            "pass --format hex for its bits, or --format list to reduce numbers modulo 2"
        )
    return cells

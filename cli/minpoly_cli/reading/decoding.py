"""From a path to bytes, and from bytes to lines."""

import codecs
import re
import sys
from pathlib import Path

from minpoly_cli.reading.cells import MOST_BYTES, Line
from minpoly_oracle.errors import Refused

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_RAW = "For raw bytes, pass --format bytes"
_SPELLINGS = {
    **dict.fromkeys("\u2212\u2013\u2012\u2011\u2010\uff0d", "-"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", ""),
    **dict.fromkeys("\u2009\u202f", "\xa0"),
    **dict.fromkeys("\u201c\u201d", '"'),
    **dict.fromkeys("\u2018\u2019", "'"),
    **{chr(0xFF10 + digit): str(digit) for digit in range(10)},
    "\u2026": "...",
    "\u2044": "/",
}


def read_bytes(path: Path, most: int | None = None) -> bytes:
    """All of a file, or its first `most` bytes."""
    size = min(most or MOST_BYTES + 1, MOST_BYTES + 1)
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(size)
        elif most is None and path.stat().st_size > MOST_BYTES:
            data = None
        else:
            with path.open("rb") as file:
                data = file.read(size)
    except OSError as error:
        raise Refused(f"cannot read {path}: {error.strerror}") from None
    if data is None or len(data) > MOST_BYTES:
        raise Refused(f"{path} is over the limit of {MOST_BYTES >> 20} MiB")
    return data


def decode(data: bytes) -> str:
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise Refused(f"this is a workbook or an archive: save the sheet as CSV. {_RAW}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and len(data) >= 4 and 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise Refused(f"this begins like {encoding} text and is not. {_RAW}") from None
        # In a legacy code page the digits are still ASCII, and any other character in a term fails.
        text = data.decode("cp1252", errors="replace")
    text = text.rstrip("\x1a")  # the end-of-file mark of DOS
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise Refused(f"line {line} holds the control character {control[0]!r}. {_RAW}")
    return text


def respelt(text: str) -> str:
    return text if text.isascii() else text.translate(str.maketrans(_SPELLINGS))


def lines_of(text: str) -> list[Line]:
    """The lines that are not blank. A closing backslash, as in Mathematica, joins two."""
    text = re.sub(r"\\\r?\n", "", respelt(text))
    return [Line(n, line) for n, line in enumerate(text.splitlines(), 1) if line.strip()]

"""Results to standard output or to files; notes to standard error."""

import json
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from minpoly_oracle.errors import Refused

HOLDS, WRONG, BAD_INPUT, NO_VERDICT = range(4)


def note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def print_json(document: object) -> None:
    print(json.dumps(document))


def print_table(rows: Iterable[Sequence[object]], right: Sequence[int] = ()) -> None:
    """Columns two spaces apart; those in `right` are aligned to the right."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        parts = (
            cell.rjust(width) if k in right else cell.ljust(width)
            for k, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(parts).rstrip())


def print_facts(rows: Iterable[tuple[str, object]]) -> None:
    print_table((label, value) for label, value in rows if value is not None)


def require_writable(outputs: Iterable[Path | None], inputs: Iterable[Path | None] = ()) -> None:
    """Refuse before the work is done, not after it."""
    taken = [path.resolve() for path in inputs if path]
    for path in filter(None, outputs):
        if os.path.isdir(path) or not os.path.isdir(path.parent):
            raise Refused(f"cannot write {path}: name a file in a folder that exists")
        if path.resolve() in taken:
            raise Refused(f"{path} is named twice, and writing it would lose what it holds")
        taken.append(path.resolve())


def write(path: Path, content: str | bytes) -> None:
    """The old file stays whole unless the new one is."""
    data = content.encode() if isinstance(content, str) else content
    target = path.resolve()
    scratch = target.with_name(f"{target.name}.{os.getpid()}.part")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe
            path.write_bytes(data)
        else:
            scratch.write_bytes(data)
            scratch.replace(target)
    except OSError as error:
        with suppress(OSError):
            scratch.unlink()
        raise Refused(f"cannot write {path}: {error.strerror}") from None

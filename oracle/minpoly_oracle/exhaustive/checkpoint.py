"""A run's progress on disk. Each save replaces the file atomically, so it is never half written."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock

from minpoly_oracle.errors import Refused
from minpoly_oracle.exhaustive.digest import DIGEST
from minpoly_oracle.exhaustive.tally import Json, Ledger, Tally

FORMAT, VERSION = "minpoly-checkpoint", 1


class Checkpoint:
    def __init__(self, path: Path, parameters: list[Json]) -> None:
        self.path, self.parameters = path, parameters

    def load(self) -> list[Ledger] | None:
        try:
            document = json.loads(self.path.read_bytes())
        except FileNotFoundError:
            return None
        except OSError as error:
            raise self._refusal(f"cannot be read: {error.strerror}") from None
        except (ValueError, RecursionError):
            document = None
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise self._refusal("is damaged, or is not a checkpoint")
        if document.get("version") != VERSION:
            raise self._refusal(f"has format version {document.get('version')}, not {VERSION}")
        if document.pop("checksum", None) != _checksum(document):
            raise self._refusal("is damaged: its checksum does not match")
        if document["code"] != DIGEST:
            raise self._refusal(
                f"is of other code (digest {document['code'][:12]}, not {DIGEST[:12]})"
            )
        if document["parameters"] != self.parameters:
            raise self._refusal(
                f"is of other parameters ({self._difference(document['parameters'])})"
            )
        return [
            Ledger(Tally(Counter(job["counts"]), job["findings"]), job["edges"], job["reports"])
            for job in document["jobs"]
        ]

    def save(self, ledgers: list[Ledger]) -> None:
        jobs = [
            {**vars(ledger.tally), "edges": ledger.edges, "reports": ledger.reports}
            for ledger in ledgers
        ]
        document = {"format": FORMAT, "version": VERSION, "code": DIGEST}
        document |= {"parameters": self.parameters, "jobs": jobs}
        scratch = self.path.with_name(self.path.name + ".part")
        try:
            with scratch.open("w", encoding="utf-8") as file:
                file.write(json.dumps(document | {"checksum": _checksum(document)}))
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(self.path)
        except OSError as error:
            with suppress(OSError):
                scratch.unlink()
            raise Refused(
                f"cannot write the checkpoint {self.path}: {error.strerror}. "
                "What it held is intact, and the same command resumes from there"
            ) from None

    def _difference(self, stored: list[Json]) -> str:
        for old, new in zip(stored, self.parameters, strict=False):
            for key in new:
                if old.get(key) != new[key]:
                    return f"{key} was {old.get(key)}, and is now {new[key]}"
        return f"it has {len(stored)} fields, and this run has {len(self.parameters)}"

    def _refusal(self, reason: str) -> Refused:
        return Refused(f"the checkpoint {self.path} {reason}. It is untouched; name another path")


@contextmanager
def opened(path: Path, parameters: list[Json]) -> Iterator[Checkpoint]:
    path = path.resolve()
    if path.is_dir() or not path.parent.is_dir():
        raise Refused(f"the checkpoint {path} must be a file in a folder that exists")
    # The system releases this lock when its holder dies, so a killed run leaves no stale one.
    lock = filelock.FileLock(path.with_name(path.name + ".lock"))
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout:
        raise Refused(f"the checkpoint {path} is in use by another run") from None
    except OSError as error:
        raise Refused(f"cannot lock the checkpoint {path}: {error.strerror}") from None
    try:
        yield Checkpoint(path, parameters)
    finally:
        lock.release()


def _checksum(document: Json) -> str:
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()

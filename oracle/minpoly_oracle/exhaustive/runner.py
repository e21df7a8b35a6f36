"""Run every shard of some jobs once, wherever and however often the run is interrupted."""

import threading
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Protocol

from minpoly_oracle.errors import NoVerdict, Refused
from minpoly_oracle.exhaustive import checkpoint, executors
from minpoly_oracle.exhaustive.digest import DIGEST
from minpoly_oracle.exhaustive.tally import Json, Ledger, Tally
from minpoly_oracle.exhaustive.tree import Tree

_MOST_TRIES = 8
# A Dask worker may have several threads, and z3's solvers must not be shared between them.
_ONE_AT_A_TIME = threading.Lock()


class Job(Protocol):
    @property
    def tree(self) -> Tree: ...

    def parameters(self) -> Json:
        """Everything that the result depends on, besides our own code."""

    def run(self, shard: int) -> Tally:
        """The shard's result. Its count "sequences" drives the progress display."""


@dataclass(frozen=True)
class Resources:
    """How a run is carried out. None of it changes the result."""

    jobs: int | None = None
    scheduler: str | None = None
    checkpoint: Path | None = None
    progress: Callable[[int, int], None] | None = None
    """Called with the number of sequences done and their total."""
    note: Callable[[str], None] = lambda text: None


def run(
    jobs: Sequence[Job], resources: Resources, halt: Callable[[Tally], bool] | None = None
) -> list[Ledger]:
    """Each job's ledger. If `halt` holds of a job's sum, its remaining shards are left undone."""
    with ExitStack() as stack:
        store, ledgers = None, None
        if resources.checkpoint is not None:
            parameters = [job.parameters() for job in jobs]
            store = stack.enter_context(checkpoint.opened(resources.checkpoint, parameters))
            ledgers = store.load()
        if ledgers is None:
            ledgers = [Ledger() for _ in jobs]
            if store:
                store.save(ledgers)
        total = sum(job.tree.shards for job in jobs)
        if finished := sum(ledger.reports for ledger in ledgers):
            resources.note(f"resuming: {finished:,} of {total:,} shards are done")
        workers = max(1, min(resources.jobs or executors.cores(), total - finished))
        executor = stack.enter_context(closing(executors.choose(workers, resources.scheduler)))

        waiting = _waiting(jobs, ledgers, halt)
        running: dict[Future[Tally], tuple[int, int]] = {}
        failures: Counter[tuple[int, int]] = Counter()
        again: list[tuple[int, int]] = []
        while True:
            if resources.progress:
                done = sum(ledger.tally.counts["sequences"] for ledger in ledgers)
                resources.progress(done, sum(job.tree.sequences for job in jobs))
            room = max(0, executor.capacity - len(running) - len(again))
            for j, shard in [*again, *islice(waiting, room)]:
                future = executor.submit(_run_shard, jobs[j], shard, DIGEST, jobs[j].parameters())
                running[future] = j, shard
            again = []
            if not running:
                return ledgers
            ready = wait(running, timeout=5, return_when=FIRST_COMPLETED).done
            for future in ready:
                j, shard = key = running.pop(future)
                try:
                    ledgers[j].record(shard, future.result())
                except (Refused, NoVerdict):
                    raise
                except Exception as error:
                    failures[key] += 1
                    if failures[key] == _MOST_TRIES:
                        raise NoVerdict(f"shard {shard} keeps failing: {error!r}") from None
                    again.append(key)
            if again:
                resources.note("a worker was lost; its shards will run again")
            if store and ready:
                store.save(ledgers)


def _waiting(
    jobs: Sequence[Job], ledgers: list[Ledger], halt: Callable[[Tally], bool] | None
) -> Iterator[tuple[int, int]]:
    for j, (job, ledger) in enumerate(zip(jobs, ledgers, strict=True)):
        for shard in range(job.tree.shards):
            if halt and halt(ledger.tally):
                break
            if shard not in ledger:
                yield j, shard


def _run_shard(job: Job, shard: int, digest: str, parameters: Json) -> Tally:
    # Checked for every shard, since a worker may join a cluster at any time.
    if digest != DIGEST or parameters != job.parameters():
        raise Refused("a worker has other code than this client; install the same on every machine")
    with _ONE_AT_A_TIME:
        return job.run(shard)

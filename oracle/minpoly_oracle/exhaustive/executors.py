"""Where shards run: in this process, on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, Protocol

from minpoly_oracle.errors import Refused
from minpoly_oracle.exhaustive.digest import DIGEST


class Executor(Protocol):
    @property
    def capacity(self) -> int:
        """How many tasks to keep submitted."""

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Future[Any]: ...

    def close(self) -> None:
        """Stop at once, without waiting for running tasks."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def choose(jobs: int, scheduler: str | None) -> Executor:
    return Cluster(scheduler) if scheduler else Inline() if jobs == 1 else Processes(jobs)


class Inline:
    capacity = 1

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(function(*arguments))
        return future

    def close(self) -> None:
        pass


class Processes:
    def __init__(self, jobs: int) -> None:
        self.jobs, self.capacity = jobs, 2 * jobs
        # Not fork: a child must inherit neither z3's state nor the checkpoint's lock.
        self.context = multiprocessing.get_context("spawn")
        self.lifeline, self.holder = self.context.Pipe(duplex=False)
        self.pool = self._pool()

    def _pool(self) -> ProcessPoolExecutor:
        return ProcessPoolExecutor(self.jobs, self.context, _follow, (self.lifeline,))

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Future[Any]:
        try:
            return self.pool.submit(function, *arguments)
        except BrokenExecutor:  # a worker died, and took the pool with it
            self.pool.shutdown()
            self.pool = self._pool()
            return self.pool.submit(function, *arguments)

    def close(self) -> None:
        self.holder.close()
        self.pool.shutdown()
        self.lifeline.close()


def _follow(lifeline: Connection) -> None:
    """End this worker, and what it started, when the client lets go or dies."""

    def watch() -> None:
        with suppress(OSError):
            lifeline.poll(None)
        import psutil

        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _worker_digest() -> str:
    return DIGEST


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise Refused(
                '--scheduler needs Dask: run pip install ".[cluster]" in a clone of minpoly'
            ) from None
        try:
            self.client = distributed.Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise Refused(f"cannot reach the Dask scheduler at {address}: {error}") from None
        try:
            digests = self.client.run(_worker_digest, on_error="return")
        except Exception as error:
            digests = {address: error}
        if others := {worker: found for worker, found in digests.items() if found != DIGEST}:
            self.client.close()
            worker, found = others.popitem()
            raise Refused(f"the worker {worker} has other code than this client: {found}")
        self.executor = self.client.get_executor(pure=False)

    @property
    def capacity(self) -> int:
        return 2 * max(1, int(sum(self.client.nthreads().values())))

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Future[Any]:
        future: Future[Any] = self.executor.submit(function, *arguments)
        return future

    def close(self) -> None:
        self.client.close()

"""`minpoly verify` beside the obvious script, in one run. It prints Markdown."""

import json
import random
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import z3

from minpoly import GF, Terms, algorithm


def baseline(q, longest, samples=1500):
    """Sequences a second: the algorithm from the start, and a fresh solver, for each one."""
    rng, start = random.Random(0), time.perf_counter()
    lengths = range(1, longest + 1)
    for n in rng.choices(lengths, [q**n for n in lengths], k=samples):
        s = rng.choices(range(q), k=n)
        d = algorithm.run(Terms(s, GF(q))).degree - 1
        if d >= 0:
            solver, C = z3.Solver(), [z3.Int(f"C{j}") for j in range(d)]
            solver.add([z3.And(c >= 0, c < q) for c in C])
            for k in range(n - d):
                solver.add(
                    z3.Sum([c * s[k + j] for j, c in enumerate(C)] + [z3.IntVal(s[k + d])]) % q == 0
                )
            assert solver.check() == z3.unsat
    return samples / (time.perf_counter() - start)


def verify(engine, q, longest, jobs, note=lambda rate: ""):
    """The command as a user runs it, start-up included. It returns the rate."""
    arguments = f"verify --json --engine {engine} --field {q} --max-length {longest} --jobs {jobs}"
    command = [sys.executable, "-m", "minpoly_cli", *arguments.split()]
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, *(p.memory_info().rss for p in [process, *process.children()]))
        time.sleep(0.2)
    seconds, report = time.perf_counter() - start, json.load(process.stdout)
    assert report["ok"]
    count = report["runs"][0]["sequences"]
    rate = count / seconds
    print(
        f"| {engine} | GF({q}) to {longest} | {count:,} | {jobs} | {seconds:.0f} | {rate:,.0f} "
        f"| {peak / 2**20:.0f} | {note(rate)} |",
        flush=True,
    )
    return rate


def main():
    print("| engine | run | sequences | workers | seconds | a second | MB | ratio |")
    print("|---|---|--:|--:|--:|--:|--:|---|")
    for q, longest in (2, 16), (3, 10):
        slow = baseline(q, longest)
        one = verify(
            "z3", q, longest, 1, lambda r, u=slow: f"{r / u:.0f} times the baseline's {u:.0f}"
        )
        verify("z3", q, longest, 2, lambda r, u=one: f"{r / u:.2f} times one worker")
    one = verify("certificate", 2, 19, 1)
    verify("certificate", 2, 19, 2, lambda r: f"{r / one:.2f} times one worker")
    verify("certificate", 2, 22, 2)
    verify("certificate", 3, 13, 2)


if __name__ == "__main__":
    main()

"""`minimal_polynomial`, certificate included, beside its peers in one run. It prints Markdown.

It needs the dev extra. The NTL rows need g++ and NTL (libntl-dev on Debian).
"""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import flint
import galois
import sympy
from numpy.random import default_rng

from minpoly import GF, QQ, Polynomial, linear_complexity, minimal_polynomial, next_terms

P = 998244353
PEAK = """
import sys, flint, numpy.fft, numpy.random, minpoly, minpoly.fast.dense, minpoly.fast.finite
def kilobytes(name):
    return int(next(line for line in open("/proc/self/status") if name in line).split()[1])
p, n = map(int, sys.argv[1:])
before = kilobytes("VmRSS")
minpoly.minimal_polynomial(numpy.random.default_rng(0).integers(p, size=n), minpoly.GF(p))
print(kilobytes("VmHWM") - before)
"""


def terms(K, n, planted=None):
    """Random terms with 2L <= n, which NTL requires; or a planted recurrence of that order."""
    rng = random.Random(n)
    if planted:
        start, taps = (rng.choices(range(K.order), k=planted) for _ in range(2))
        return start + next_terms(start, Polynomial([*taps, 1], K), n - planted)
    # Not `random`: its bits obey a recurrence of order 19,937.
    draws = (default_rng(seed).integers(K.order, size=n).tolist() for seed in range(99))
    return next(s for s in draws if 0 <= n - 2 * linear_complexity(s, K) < 40)


def timed(function):
    start = time.perf_counter()
    return function(), time.perf_counter() - start


def peer(name, s, K, ntl):
    """A function that gives the peer's L and its time."""
    if name == "python-flint":
        ring = flint.fmpz_mod_poly_ctx(K.order)
        return lambda: timed(lambda: ring.minpoly(s).degree())
    if name == "galois":
        array = galois.GF(K.order)(s)
        galois.berlekamp_massey(array[:10])  # it compiles on first use
        return lambda: timed(lambda: galois.berlekamp_massey(array).degree)
    if name == "SymPy":
        return lambda: timed(lambda: len(sympy.sequence(tuple(s)).find_linear_recurrence(len(s))))
    command = [ntl, str(K.order), *["fft"] * ("FFT" in name)]
    text = " ".join(map(str, s))
    return lambda: tuple(
        map(float, subprocess.check_output(command, input=text, text=True).split())
    )


def compare(label, s, K, names, ntl):
    """Each takes its turn in every round, and keeps its best time."""
    names = [name for name in names if ntl or "NTL" not in name]
    rivals = {name: peer(name, s, K, ntl) for name in names}
    rivals["ours"] = lambda: timed(lambda: minimal_polynomial(s, K).degree)
    rounds = [
        {name: run() for name, run in rivals.items()}
        for _ in range(1 if "SymPy" in names else 2 if len(s) > 10**5 else 7)
    ]
    assert len({L for found in rounds for L, _ in found.values()}) == 1, "they disagree"
    best = {name: min(found[name][1] for found in rounds) for name in rivals}
    ratios = "; ".join(f"{name} {best[name] / best['ours']:,.2f}" for name in names)
    print(f"| {label} | {len(s):,} | {best['ours']:.2g} | {ratios} |", flush=True)


def growth(K):
    """Our time at 10^6 terms over that at 10^5, in turns, since a machine's speed drifts."""
    short, long = terms(K, 10**5), terms(K, 10**6)
    turns = [
        (
            timed(lambda: [minimal_polynomial(short, K) for _ in range(10)])[1],
            timed(lambda: minimal_polynomial(long, K))[1],
        )
        for _ in range(3)
    ]
    return 10 * sum(t for _, t in turns) / sum(t for t, _ in turns)


def main(folder):
    ntl, source = f"{folder}/ntl", Path(__file__).with_name("ntl_minpoly.cpp")
    if subprocess.run(["g++", "-O2", "-o", ntl, source, "-lntl", "-lgmp", "-pthread"]).returncode:
        print("NTL is not available, so it is left out", file=sys.stderr)
        ntl = None
    print("| input | n | our seconds | the peer's time over ours |\n|---|--:|--:|---|")
    for planted in None, 20:
        for n in 10**4, 10**5, 10**6:
            label = f"GF({P}), " + (f"L = {planted}" if planted else "random")
            names = ["python-flint", "NTL", "NTL with UserFFTInit"]
            compare(label, terms(GF(P), n, planted), GF(P), names, ntl)
    for n in 10**3, 10**4, 10**5, 10**6:
        names = ["galois"] if n <= 10**4 else ["python-flint", "NTL"]
        compare("GF(2), random", terms(GF(2), n), GF(2), names, ntl)
    compare("GF(2^8), random", terms(GF(256), 10**4), GF(256), ["galois"], ntl)
    digits = random.Random(0).choices(range(10), k=80)
    minimal_polynomial(digits, QQ)  # imports are not timed, for anyone
    compare("Q, one-digit terms", digits, QQ, ["SymPy"], ntl)

    print("\n| from 10^5 to 10^6 terms | time | memory | MB at 10^6 |\n|---|--:|--:|--:|")
    for p in P, 2:
        small, large = (
            int(subprocess.check_output([sys.executable, "-c", PEAK, str(p), str(n)]))
            for n in (10**5, 10**6)
        )
        print(f"| GF({p}) | {growth(GF(p)):.1f} | {large / small:.1f} | {large / 1024:.0f} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(folder)

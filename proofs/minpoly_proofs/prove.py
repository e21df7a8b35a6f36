"""`minpoly prove`: the statements in order, and the report."""

import re
import tempfile
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import z3

from minpoly import salagean, theorem
from minpoly_proofs import corollaries, lemma, model, ring, sums
from minpoly_proofs.axioms import CONSTANTS
from minpoly_proofs.construction import Construction
from minpoly_proofs.kernel import RESOURCE_LIMIT, Kernel, Theorem, Unproved

STATEMENTS = (
    ("Equation (1)", "its sum is linear, and multiplying by x shifts it"),
    ("Lemma 2.2", "if f first fails at term i, whatever fits i terms has degree >= i - deg f"),
    ("Theorem 2.5", "C^(i) is non-zero and satisfies Equation (1) on the first i terms"),
    ("Proposition 2.1", "d_i = max(d, i - d) when c != 0; and deg C^(i) = (e_i + i + 1)/2"),
    ("Theorem 2.5", "C^(i) is minimal"),
    ("Remark 3.2", "all this holds from C^(-1) = 1 too, with the same e_i and degrees"),
    ("Remark 3.2", "Salagean's formula for v, on those histories, equals -e"),
    ("Algorithm 3.1", "its loop keeps the theorem's C and e, and reads only indices in range"),
    ("Lemma 2.2", "a certificate that the oracle accepts implies minimality"),
)


def foundations(kernel: Kernel) -> ring.Facts:
    facts = ring.derive(kernel)
    sums.derive(kernel, facts)
    return facts


def about_the_code(
    kernel: Kernel, facts: ring.Facts, lemma_2_2: Theorem, accepts: Callable[..., object]
) -> Iterator[Theorem]:
    norton = Construction(kernel, facts, 0, theorem.construct)
    yield norton.prove_characteristic()
    yield norton.prove_degrees()
    yield norton.prove_minimal(lemma_2_2)
    hers = Construction(kernel, facts, 1, salagean.construct)
    yield corollaries.both_starts(kernel, norton, hers, lemma_2_2)
    yield corollaries.exponent(kernel, hers)
    yield corollaries.algorithm_3_1(kernel, facts, norton)
    yield corollaries.certificates(kernel, facts, lemma_2_2, accepts)


def prove(
    accepts: Callable[..., object], export: Path | None = None, limit: int = RESOURCE_LIMIT
) -> dict[str, Any]:
    """Check every proof, and return the report. `accepts` is the oracle's certificate checker."""
    kernel = Kernel(CONSTANTS, limit)
    marks, failure, evaluations = [0], None, 0
    try:
        facts = foundations(kernel)
        marks.append(len(kernel.obligations))
        lemma_2_2 = lemma.derive(kernel, facts)
        marks.append(len(kernel.obligations))
        for _ in about_the_code(kernel, facts, lemma_2_2, accepts):
            marks.append(len(kernel.obligations))
        try:
            evaluations = model.require_true(kernel.admitted, model.domains())
            kernel.require_no_contradiction()
        except Exception as error:
            marks = [0]  # every statement rests on what was admitted
            if isinstance(error, Unproved):
                raise
            raise Unproved("the axioms are true of the real classes", repr(error)) from None
    except Unproved as unproved:
        failure = _failure(unproved, export)
    if export:
        for number, obligation in enumerate(kernel.obligations, 1):
            path = export / f"{number:03}-{_slug(obligation.name)}.smt2"
            path.write_text(obligation.smtlib(), "utf-8")
    counts = [end - start for start, end in pairwise(marks)]
    counts += [0] * (len(STATEMENTS) - len(counts))
    return {
        "format": "minpoly-prove",
        "version": 1,
        "ok": failure is None,
        "statements": [
            {"source": source, "statement": text, "proved": count > 0, "obligations": count}
            for (source, text), count in zip(STATEMENTS, counts, strict=True)
        ],
        "obligations": len(kernel.obligations),
        "admitted": [claim.name for claim in kernel.admitted],
        "evaluations": evaluations,
        "failure": failure,
        "z3": z3.get_version_string(),
    }


def _failure(unproved: Unproved, export: Path | None) -> dict[str, Any]:
    path = None
    if unproved.query is not None:
        folder = export or Path(tempfile.mkdtemp(prefix="minpoly-"))
        path = folder / f"unproved-{_slug(unproved.name)}.smt2"
        path.write_text(unproved.query, "utf-8")
    return {
        "obligation": unproved.name,
        "reason": unproved.reason,
        "unknown": unproved.open,
        "query": path and str(path),
    }


def _slug(name: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", name.lower()).strip("-")

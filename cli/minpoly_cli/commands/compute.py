"""`minpoly compute`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

from typer import Option

import minpoly
from minpoly_cli import certificates, output, spelling
from minpoly_cli.fields import parse_field
from minpoly_cli.options import Json, Source, with_options
from minpoly_cli.progress import Meter
from minpoly_cli.reading.sequence import read
from minpoly_cli.spelling import clipped, strings
from minpoly_oracle.errors import Refused


@with_options(Source)
def compute(
    source: Source,
    conventions: Annotated[
        bool, Option("--conventions", help="Also give the connection polynomial and the taps.")
    ] = False,
    count: Annotated[
        int | None, Option("--next", min=0, max=10**7, metavar="K", help="Continue by K terms.")
    ] = None,
    block: Annotated[
        int | None, Option(min=1, metavar="M", help="L for each block of M terms.")
    ] = None,
    destination: Annotated[
        Path | None, Option("--output", help="Write the whole polynomial, or each block's L, here.")
    ] = None,
    certificate: Annotated[Path | None, Option(help="Save the certificate, for check.")] = None,
    json: Json = False,
) -> None:
    """Find a minimal polynomial, and say how far to trust it."""
    if block and (conventions or count is not None or certificate):
        raise Refused("--block gives only L, so not with --conventions, --next or --certificate")
    output.require_writable([destination, certificate], [source.file])
    K = parse_field(source.field, source.modulus)
    terms = read(source, K, output.note)
    if block:
        return _blocks(terms, K, block, destination, json)

    with Meter() as meter:
        solution = minpoly.solve(terms, K, progress=meter)
    C = solution.polynomial
    if destination:
        output.write(destination, f"{C}\n")
    if certificate:
        output.write(certificate, certificates.render(solution))
    following = None
    if count is not None:
        following = minpoly.next_terms(terms, spelling.over_a_field(C), count)
        if count and not solution.unique:
            output.note("other minimal polynomials continue the sequence differently")
    if json:
        output.print_json(_as_json(solution, conventions, following))
    else:
        _print(solution, conventions, following, destination)


def _as_json(
    solution: minpoly.Solution[Any], conventions: bool, following: list[Any] | None
) -> object:
    C, L = solution.polynomial, solution.linear_complexity
    document = {"format": "minpoly-compute", "version": 1, **spelling.domain_keys(C.domain)} | {
        "length": solution.length,
        "linear_complexity": L,
        "coefficients": strings(C.coefficients),
        "unique": solution.unique,
        "free_coefficients": solution.family.freedom,
        "confirming_terms": max(0, solution.length - 2 * L),
    }
    if conventions:
        document["connection"] = strings(C.coefficients[::-1])
        document["recurrence"] = strings(minpoly.to_recurrence(spelling.over_a_field(C)))
    if following is not None:
        document["next"] = strings(following)
    return document


def _print(
    solution: minpoly.Solution[Any],
    conventions: bool,
    following: list[Any] | None,
    saved: Path | None,
) -> None:
    C, L = solution.polynomial, solution.linear_complexity
    spelt = str(C)
    rows: list[tuple[str, object]] = [
        ("field", spelling.domain_name(C.domain)),
        ("terms", f"{solution.length:,}"),
        ("polynomial", clipped(spelt)),
        ("complexity", f"L = {L}"),
        ("recurrence", clipped(spelling.recurrence(C))),
        ("unique", _trust(solution)),
    ]
    if conventions:
        taps = ", ".join(strings(minpoly.to_recurrence(spelling.over_a_field(C))))
        rows.append(("connection", f"{clipped(str(minpoly.to_connection(C)[1]))}, with L = {L}"))
        rows.append(("c_1 to c_L", clipped(taps) or "none"))
    if following:
        rows.append(("next", ", ".join(strings(following))))
    output.print_facts(rows)
    if clipped(spelt) != spelt:
        where = f"it is whole in {saved}" if saved else "--output FILE or --json gives all of it"
        output.note(f"the polynomial is cut short here; {where}")


def _trust(solution: minpoly.Solution[Any]) -> str:
    fixing, K = 2 * solution.linear_complexity, solution.polynomial.domain
    spare = solution.length - fixing
    if spare > 0:
        return f"yes: {fixing:,} terms fix it, and {spare:,} more confirm{'s' * (spare == 1)} it"
    if spare == 0:
        return f"yes, but all {fixing:,} terms are needed to fix it, and none confirms it"
    many = "infinitely many"
    if isinstance(K, minpoly.FiniteField):
        many = (
            f"{K.order**-spare:,}" if -spare * K.order.bit_length() < 64 else f"{K.order}^{-spare}"
        )
    return f"no, one of {many}: it takes {fixing:,} terms to fix a recurrence of this order"


def _blocks(
    terms: Sequence[Any], K: minpoly.Domain[Any], M: int, path: Path | None, json: bool
) -> None:
    total, rest = divmod(len(terms), M)
    if not total:
        raise Refused(f"--block {M} is longer than the {len(terms):,} terms")
    if rest:
        output.note(f"the last {rest:,} term(s) do not fill a block, and are left out")
    found = []
    with Meter("blocks") as meter:
        for k in range(total):
            meter(k, total)
            found.append(minpoly.linear_complexity(terms[k * M : (k + 1) * M], K))
    histogram = sorted(Counter(found).items())
    if path:
        output.write(path, "".join(f"{L}\n" for L in found))
    if json:
        document = {"format": "minpoly-blocks", "version": 1, **spelling.domain_keys(K)}
        document |= {"length": len(terms), "block": M, "linear_complexities": found}
        return output.print_json(document | {"histogram": {str(L): n for L, n in histogram}})
    each = " ".join(strings(found))
    output.print_facts(
        [
            ("field", spelling.domain_name(K)),
            ("blocks", f"{total:,} of {M:,} terms"),
            ("L", clipped(each)),
        ]
    )
    print()
    output.print_table([("L", "blocks"), *histogram], right=(0, 1))
    if clipped(each) != each and not path:
        output.note("--output FILE or --json gives every block's L")

"""`minpoly check`."""

from enum import StrEnum
from math import lcm
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from minpoly import ZZ, Domain, Polynomial
from minpoly_cli import certificates, output, spelling
from minpoly_cli.fields import parse_field
from minpoly_cli.options import Json, Source, with_options
from minpoly_cli.reading import decoding
from minpoly_cli.reading.polynomial import read_polynomial
from minpoly_cli.reading.sequence import read
from minpoly_oracle.equation import Problem, trim
from minpoly_oracle.errors import Refused

if TYPE_CHECKING:
    from minpoly_oracle.verdict import Verdict


class Engine(StrEnum):
    AUTO = "auto"
    Z3 = "z3"
    CERTIFICATE = "certificate"


@with_options(Source)
def check(
    source: Source,
    poly: Annotated[str | None, Option(metavar="C", help='The answer, as in "x^2 + 1".')] = None,
    poly_file: Annotated[Path | None, Option(help="Or a file that holds it.")] = None,
    certificate: Annotated[
        Path | None, Option(help="A certificate from compute; it holds an answer too.")
    ] = None,
    engine: Annotated[Engine, Option(help="auto is z3 where that is quick.")] = Engine.AUTO,
    timeout: Annotated[float, Option(min=0, max=10**6, help="Seconds for z3.")] = 60,
    json: Json = False,
) -> None:
    """Give the oracle's verdict on one answer."""
    from minpoly_oracle import bridge
    from minpoly_oracle.verdict import judge

    if (poly is not None and poly_file) or not (poly is not None or poly_file or certificate):
        raise Refused("give the answer in one way: --poly, --poly-file or --certificate")
    if certificate and engine is Engine.Z3:
        raise Refused("--certificate does not go with --engine z3")
    K = parse_field(source.field, source.modulus)
    if poly_file:
        poly = decoding.decode(decoding.read_bytes(poly_file))
    C = None if poly is None else read_polynomial(poly, K, str(poly_file or "--poly"))
    saved = certificates.read(certificate, K) if certificate else None
    s = Problem(bridge.field_of(K), list(read(source, K, output.note)))
    if saved:
        C = saved[0] if C is None else C
        offered = saved[0].coefficients, saved[1].coefficients
        verdict = judge(s, C.coefficients, lambda: offered, "certificate")
    else:
        assert C is not None
        verdict = judge(s, C.coefficients, lambda: bridge.hint(s), engine.value, timeout)

    status = "bad-certificate" if saved and verdict.status == "unknown" else verdict.status
    lower = _lower(verdict, K) if status == "not-minimal" else None
    message = _message(status, verdict, s, C, lower)
    if json:
        document = {"format": "minpoly-check", "version": 1, **spelling.domain_keys(K)}
        document |= {"ok": status == "minimal", "verdict": status, "engine": verdict.ground}
        document |= {"length": s.n, "degree": C.degree, "message": message}
        document["broken_at"] = verdict.term if status == "breaks" else None
        output.print_json(document | {"lower": lower and spelling.strings(lower.coefficients)})
    else:
        print(message)
    raise Exit({"minimal": output.HOLDS, "unknown": output.NO_VERDICT}.get(status, output.WRONG))


def _lower(verdict: "Verdict", K: Domain[Any]) -> Polynomial[Any]:
    coefficients = verdict.polynomial or ()
    if K != ZZ:
        return Polynomial(coefficients, K)
    scale = lcm(*(c.denominator for c in coefficients))
    return Polynomial([c * scale for c in coefficients], K)


def _message(
    status: str, verdict: "Verdict", s: "Problem", C: Polynomial[Any], lower: Polynomial[Any] | None
) -> str:
    name, d = spelling.clipped(str(C)), C.degree
    fits = f"{name} satisfies Equation (1) on all {s.n:,} terms"
    if status == "minimal":
        ground = "no degree is lower than 0"
        if verdict.ground == "z3":
            ground = f"z3 finds no characteristic polynomial of degree below {d}"
        elif verdict.ground == "certificate":
            ground = (
                f"by a certificate (Lemma 2.2), none has degree below {d}: a polynomial of degree "
                f"{len(verdict.polynomial or ()) - 1} first fails at term {verdict.term}"
            )
        return f"MINIMAL: {fits},\nand {ground}."
    if status == "zero":
        return "WRONG: the zero polynomial is not a characteristic polynomial."
    if status == "breaks":
        j = verdict.term or 0
        total = spelling.clipped(str(s.total(C.coefficients, j)))
        backwards = s.first_break(trim(C.coefficients[::-1])) > s.n >= 2 * d
        return f"WRONG: {name} breaks Equation (1) at term {j}: the sum is {total}, not 0." + (
            "\nIts reverse fits, so it may be a connection polynomial." * backwards
        )
    if lower is not None:
        finder = "found by z3" if verdict.ground == "z3" else "from a certificate"
        return (
            f"NOT MINIMAL: {fits},\nbut so does {spelling.clipped(str(lower))}, of degree "
            f"{lower.degree} ({finder}, and checked by plain arithmetic)."
        )
    if status == "bad-certificate":
        return f"BAD CERTIFICATE: {fits},\nbut the witness does not show that degree {d} is least."
    return f"NO VERDICT: {fits},\nbut {verdict.reason}."

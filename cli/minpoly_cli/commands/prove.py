"""`minpoly prove`."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from minpoly_cli import output
from minpoly_cli.options import Json
from minpoly_oracle.errors import Refused


def prove(
    export: Annotated[
        Path | None, Option(metavar="DIR", help="Write each obligation here as SMT-LIB 2.")
    ] = None,
    json: Json = False,
) -> None:
    """Prove Theorem 2.5 for every length, from the shipped code."""
    from minpoly_oracle.certificate import accepts
    from minpoly_proofs import prove as proofs

    try:
        if export:
            export.mkdir(parents=True, exist_ok=True)
        report = proofs.prove(accepts, export)
    except OSError as error:
        raise Refused(f"cannot write to {error.filename}: {error.strerror}") from None
    failure = report["failure"]
    if json:
        output.print_json(report)
    else:
        print("For every sequence over a commutative integral domain, and every i:\n")
        output.print_table(
            ("proved" if row["proved"] else "NOT PROVED", row["source"], row["statement"])
            for row in report["statements"]
        )
        print()
        if failure:
            print(f"FAILED: {failure['obligation']}")
            output.print_facts((f"  {key}", failure[key]) for key in ("reason", "query"))
        else:
            print(
                f"PASS: z3 {report['z3']} proved {report['obligations']} obligations from "
                f"{len(report['admitted'])} axioms and definitions.\n"
                f"Those held in {report['evaluations']:,} samples on the real classes, "
                "and z3 found no contradiction in them."
            )
    if failure:
        raise Exit(output.NO_VERDICT if failure["unknown"] else output.WRONG)

"""How often the installed libraries give a wrong answer, promised or not. It prints Markdown."""

import json
import subprocess
import sys


def conform(*arguments):
    command = [sys.executable, "-m", "minpoly_cli", "conform", "--json", *arguments]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE).stdout)


for library in sys.argv[1:] or ["galois", "python-flint", "sympy", "nistrng"]:
    report = conform("--library", library)
    fields = ", ".join(field["field"] for field in report["fields"])
    short = "-"
    if library != "sympy":
        counts = []
        for limits in "--all-inputs", "--unique-only":
            found = conform("--library", library, "--field", "2", "--max-length", "10", limits)
            counts.append(
                "{failed} of {cases:,}".format(**found["fields"][0]["families"]["exhaustive"])
            )
        short = "; ".join(counts)
    print(
        f"| {report['subject']} | {fields} | {report['cases']:,} | {report['verdict']} | {short} |"
    )

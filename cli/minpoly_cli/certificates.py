"""The certificate file: a minimal polynomial with its witness."""

import json
from pathlib import Path
from typing import Any

from minpoly import Domain, Polynomial, Solution
from minpoly_cli.options import Source, Style
from minpoly_cli.reading import decoding, numbers
from minpoly_cli.reading.cells import Cells
from minpoly_cli.spelling import domain_keys, strings
from minpoly_oracle.errors import Refused

FORMAT, VERSION = "minpoly-certificate", 1


def render(solution: Solution[Any]) -> str:
    document = {"format": FORMAT, "version": VERSION, **domain_keys(solution.polynomial.domain)}
    document["length"] = solution.length
    document["coefficients"] = strings(solution.polynomial.coefficients)
    document["witness"] = strings(solution.witness.coefficients)
    return json.dumps(document) + "\n"


def read(path: Path, K: Domain[Any]) -> tuple[Polynomial[Any], Polynomial[Any]]:
    try:
        document = json.loads(decoding.read_bytes(path))
    except (ValueError, RecursionError) as error:
        raise (
            error if isinstance(error, Refused) else Refused(f"{path} is not JSON: {error}")
        ) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise Refused(f"{path} is not a certificate; compute --certificate writes one")
    if document.get("version") != VERSION:
        raise Refused(f"{path} has format version {document.get('version')}; this reads {VERSION}")
    for key, value in domain_keys(K).items():
        if document.get(key) != value:
            raise Refused(f"the {key} of {path} is {document.get(key)!r}, not {value!r}")

    def polynomial(key: str) -> Polynomial[Any]:
        tokens = document.get(key)
        if not isinstance(tokens, list) or not all(isinstance(token, str) for token in tokens):
            raise Refused(f"{path} has no list of strings under {key!r}")
        plain = Source("", number_style=Style.PLAIN)
        try:
            return Polynomial(
                numbers.elements(Cells(tokens, [1] * len(tokens)), K, plain, lambda _: None), K
            )
        except Refused as error:
            raise Refused(f"{path}, {key}: {str(error).partition(': ')[2]}") from None

    return polynomial("coefficients"), polynomial("witness")

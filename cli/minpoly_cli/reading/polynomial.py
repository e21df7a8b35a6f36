"""A polynomial as people write it: a sum of terms such as 3x^2, (1/2)*x or x**5."""

import re
from typing import Any

from minpoly import Domain, FiniteField, Polynomial
from minpoly.algebra.polynomial import Ring
from minpoly_cli.reading import numbers
from minpoly_cli.reading.cells import HIGHEST_POWER, shown
from minpoly_cli.reading.decoding import respelt
from minpoly_oracle.errors import Refused

_NUMBER = r"0[xX][0-9a-fA-F]+|[0-9]+(?:\.[0-9]+|\s*/\s*[0-9]+)?"
_TERM = re.compile(
    rf"""(?P<sign>[+-](?:\s*-)?)?\s*
    (?:(?P<number>{_NUMBER})|\(\s*(?P<inner>[+-]?(?:{_NUMBER}))\s*\))?\s*
    (?:(?P<times>\*)?\s*(?P<letter>[A-Za-z])\s*(?:(?:\^|\*\*)\s*(?P<power>[0-9]+))?
       \s*(?:/\s*(?P<divisor>[0-9]+))?)?\s*""",
    re.VERBOSE,
)
_RAISED = "\u2070\xb9\xb2\xb3\u2074\u2075\u2076\u2077\u2078\u2079"


def read_polynomial(text: str, K: Domain[Any], name: str) -> Polynomial[Any]:
    lower = str.maketrans(_RAISED, "0123456789")
    text = re.sub(f"[{_RAISED}]+", lambda m: "^" + m[0].translate(lower), respelt(text))
    text = " ".join(text.split())
    found: dict[int, Any] = {}
    letter, position = None, 0
    while position < len(text) or not found:
        term = _TERM.match(text, position)
        assert term  # every part is optional
        number = term["number"] or term["inner"]
        letter = letter or term["letter"]
        if (
            not (number or term["letter"])
            or (found and not term["sign"])
            or (term["times"] and not number)
            or term["letter"] not in (None, letter)
        ):
            place = shown(text[position:]) if text else "nothing"
            raise Refused(f"{name}: cannot read {place}; write a sum of terms, as in x^3 - 2x + 1")
        digits = (term["power"] or "1").lstrip("0") or "0" if term["letter"] else "0"
        if len(digits) > 9 or int(digits) > HIGHEST_POWER:
            raise Refused(
                f"{name}: the exponent {shown(digits)} is past the limit of {HIGHEST_POWER:,}"
            )
        try:
            value = numbers.parse((number or "1").replace(" ", ""), scientific=True)
            if term["divisor"]:
                value *= numbers.parse(f"1/{term['divisor']}")
        except ValueError as error:
            raise Refused(f"{name}: {shown(term[0].strip())} {error}") from None
        try:
            combine = K.sub if (term["sign"] or "").count("-") == 1 else K.add
            found[int(digits)] = combine(found.get(int(digits), K.zero), K.element(value))
        except ValueError as error:
            raise Refused(f"{name}: {error}") from None
        position = term.end()
    if letter is None and isinstance(K, FiniteField) and value >= K.order:
        raise Refused(f"{name}: {shown(text)} may be a mask; write its terms, as in x^2 + x + 1")
    return Ring(K).wrap(tuple([found.get(j, K.zero) for j in range(max(found) + 1)]))

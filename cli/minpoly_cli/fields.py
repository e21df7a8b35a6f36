"""`--field` and `--modulus`."""

import re
from collections.abc import Sequence
from typing import Any

from minpoly import GF, QQ, ZZ, Domain, FiniteField, Polynomial
from minpoly.algebra.finite import digits, from_digits
from minpoly.algebra.gf import prime_power
from minpoly_cli.output import note
from minpoly_cli.reading.polynomial import read_polynomial
from minpoly_oracle.errors import Refused

_SIZE = re.compile(r"([0-9]{1,2500})(?:(?:\^|\*\*)([0-9]{1,5}))?([+-][0-9]{1,100})?")


def parse_fields(names: Sequence[str], modulus: str | None) -> list[Domain[Any]]:
    domains = [_parse(part, modulus) for name in names for part in name.split(",")]
    extensions = {K for K in domains if isinstance(K, FiniteField) and K.degree > 1}
    if modulus is not None and len(extensions) != 1:
        raise Refused("--modulus goes with exactly one field of the form p^k, such as --field 2^8")
    return list(dict.fromkeys(domains))


def parse_field(name: str, modulus: str | None) -> Domain[Any]:
    K, *others = parse_fields([name], modulus)
    if others:
        raise Refused("this command takes one field")
    return K


def _parse(name: str, modulus: str | None) -> Domain[Any]:
    spelt = "".join(name.upper().split())
    if spelt in ("Q", "QQ", "Z", "ZZ"):
        return QQ if spelt[0] == "Q" else ZZ
    inner = re.fullmatch(r"G?F\((.*)\)|G?F_?(.*)|(.*)", spelt)
    size = inner and _SIZE.fullmatch(inner[inner.lastindex or 0])
    if not size:
        raise Refused(f"{name!r} is not a field: write 2, 998244353, GF(3), 2^8, Q or Z")
    base, exponent = int(size[1]), int(size[2] or 1)
    if (base.bit_length() - 1) * exponent > 8192:
        raise Refused("a field may have at most 2^8192 elements")
    order = base**exponent + int(size[3] or 0)
    try:
        p, k = prime_power(order)
        if k == 1:
            return GF(order)
        K = GF(order, None if modulus is None else _modulus(modulus, p, k))
    except ValueError as error:
        raise Refused(str(error).replace("needs a modulus", "needs --modulus")) from None
    if modulus is None:
        conway = Polynomial(digits(K.modulus or 0, p, k + 1), GF(p))
        note(f"{K!r} uses the Conway polynomial {conway}; --modulus names another")
    return K


def _modulus(text: str, p: int, k: int) -> int:
    try:
        return int(text, 0)
    except ValueError:
        coefficients = read_polynomial(text, GF(p), "--modulus").coefficients
    if len(coefficients) != k + 1:
        raise Refused(f"the modulus of GF({p}^{k}) must have degree {k}")
    return from_digits(list(coefficients), p)

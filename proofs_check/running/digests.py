"""Digests of the inputs that a check lists, by which the gate knows that none was changed.

Each input has a digest of its own, so that a list may grow or be reordered. A digest depends on
exact values alone, and so is the same on every machine and with every version of a library.
"""

import hashlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction

from proofs_check.methods.check import Subject
from verify.vector import Vector

# A changed input has the digest of one of a thousand others about once in four million times.
_HEX_DIGITS = 8


def _written(value: object) -> str:
    """In full. Integers are in hexadecimal, since Python refuses to write long ones in decimal."""
    match value:
        case None | bool() | float() | str() | bytes() | Decimal():
            return ascii(value)
        case int() | Fraction():
            return f"{value.numerator:x}/{value.denominator:x}"
        case Vector():
            return _written(value.entries)
        case list() | tuple() | range():
            return f"({','.join(map(_written, value))})"
        case set() | frozenset():
            return f"{{{','.join(sorted(map(_written, value)))}}}"
        case Mapping():
            return f"{{{','.join(sorted(map(_written, value.items())))}}}"
        case object(__dict__=fields) if fields and not callable(value):
            return _written(list(fields.values()))
    raise TypeError(f"the gate cannot pin a listed input that holds a {type(value).__name__}")


def digests(listed: Iterable[tuple[str, Subject]]) -> dict[str, list[str]]:
    """For the name of each list, a digest of each of its inputs."""
    found: dict[str, list[str]] = {}
    for name, subject in listed:
        digest = hashlib.sha256(_written(subject).encode()).hexdigest()
        found.setdefault(name, []).append(digest[:_HEX_DIGITS])
    return found

"""JSON whose numbers stay text, so that none passes through a float or Python's digit limit."""

import json
import re
from typing import Any

from verify.oracle.limits import MAX_LENGTH, MAX_NESTING, require_within
from verify.rationals import abridge

# A string that never closes runs to the end, so no text is scanned twice.
_STRING_OR_BRACKET = re.compile(
    r'"(?:[^"\\]++|\\.)*+"?|(?P<opening>[\[{])|(?P<closing>[\]}])', re.DOTALL
)


class Numeral(str):
    """A JSON number, as it was written. NaN and Infinity are kept too, to be refused by name."""

    __slots__ = ()


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members: dict[str, object] = {}
    for key, value in pairs:
        if key in members:
            raise ValueError(f"the key {abridge(key)!r} appears twice")
        members[key] = value
    return members


def load_json(text: str) -> Any:
    """Raises `json.JSONDecodeError` for bad syntax and a plain ValueError for the rest."""
    require_within(text.count(","), 4 * MAX_LENGTH, "the number of entries")
    depth = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        if match["opening"]:
            depth += 1
            require_within(depth, MAX_NESTING, "the nesting of brackets")
        elif match["closing"]:
            depth -= 1
    return json.loads(
        text,
        parse_int=Numeral,
        parse_float=Numeral,
        parse_constant=Numeral,
        object_pairs_hook=_without_repeats,
    )


def quoted(value: object) -> str:
    """A loaded value, short enough for a message."""
    return abridge(value if isinstance(value, Numeral) else json.dumps(value))

"""Requests and replies as JSON lines. `protocol.schema.json` describes the same format."""

import json
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import IO, Any, TypeAlias

from verify.oracle import limits
from verify.oracle.exact_json import Numeral, load_json, quoted
from verify.oracle.operations import (
    INTEGER_FIELDS,
    OPERATIONS,
    Arguments,
    converted,
    evaluate,
    written,
)
from verify.rationals import format_rational

VERSION = 1

Message: TypeAlias = dict[str, Any]
Responder: TypeAlias = Callable[[str, Arguments], Message]
"""From an op and its arguments to a reply without its id."""

_DEPTHS = {"p": 1, "x": 1, "up": 1, "down": 1, "vertices": 2}
_INTEGER = re.compile(r"-?\d{1,18}(?:\.0+)?")


def _as_quotient(value: Fraction) -> str:
    """Inputs always have a denominator, so that an adapter can split at the slash."""
    return f"{format_rational(value.numerator)}/{format_rational(value.denominator)}"


def request(identifier: str, op: str, arguments: Arguments) -> Message:
    return {"version": VERSION, "id": identifier, "op": op, **converted(arguments, _as_quotient)}


def to_line(message: Message) -> bytes:
    return json.dumps(message).encode() + b"\n"


def from_line(line: bytes) -> Message:
    try:
        message = load_json(line.decode("utf-8-sig"))
    except (UnicodeDecodeError, json.JSONDecodeError) as error:
        raise ValueError(f"the line is not JSON in UTF-8: {error}") from None
    if not isinstance(message, dict):
        raise ValueError("the line is not a JSON object")
    return message


def _integer(value: Any, name: str) -> int:
    if not isinstance(value, Numeral) or not _INTEGER.fullmatch(value):
        raise ValueError(f"{name} must be a JSON integer of up to 18 digits, not {quoted(value)}")
    return int(value.partition(".")[0])


def require_known_version(message: Message) -> None:
    if "version" in message and _integer(message["version"], "version") != VERSION:
        raise ValueError(f"version {message['version']} is not known: this is version {VERSION}")


def _arguments(op: str, message: Message) -> Arguments:
    operation, bits, count = OPERATIONS[op], 0, 0

    def exact(value: Any, name: str, depth: int) -> Any:
        nonlocal bits, count
        if depth and isinstance(value, list):
            return [exact(v, f"{name} at position {i}", depth - 1) for i, v in enumerate(value, 1)]
        if depth or not isinstance(value, str):
            kind = "an array" if depth else "a number"
            raise ValueError(f"{name} must be {kind}, not {quoted(value)}")
        try:
            number = limits.limited_number(value)
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        # Checked as they arrive, since a short numeral can stand for a long number.
        bits, count = bits + limits.bits(number), count + 1
        limits.require_room(count, bits, operation.max_digits)
        return number

    def field(value: Any, name: str) -> Any:
        if name in INTEGER_FIELDS:
            return _integer(value, name)
        if name != "rates":
            return exact(value, name, _DEPTHS.get(name, 0))
        if not isinstance(value, bool):
            raise ValueError(f"rates must be true or false, not {quoted(value)}")
        return value

    fields = (*operation.required, *operation.optional)
    if missing := [name for name in operation.required if name not in message]:
        raise ValueError(f"{op} needs the field {missing[0]!r}")
    if unknown := [name for name in message if name not in ("version", "id", "op", *fields)]:
        raise ValueError(f"{op} has no field {quoted(unknown[0])}; it takes {', '.join(fields)}")
    return {name: field(message[name], name) for name in fields if name in message}


def _identifier(message: Message) -> str | int:
    identifier = message.get("id")
    if not isinstance(identifier, str):
        raise ValueError("a request needs an id, a string or an integer")
    return _integer(identifier, "id") if isinstance(identifier, Numeral) else identifier


def exactly(op: str, arguments: Arguments) -> Message:
    return {"value": written(evaluate(op, arguments))}


def answer(line: bytes, respond: Responder = exactly) -> Message:
    """The reply to one line, whatever it holds."""
    identifier = None
    try:
        limits.require_within(len(line), limits.MAX_INPUT_BYTES, "the line's size in bytes")
        message = from_line(line)
        identifier = _identifier(message)
        require_known_version(message)
        op = message.get("op")
        if type(op) is not str:
            raise ValueError("a request needs an op, as a string")
        reply = respond(op, _arguments(op, message)) if op in OPERATIONS else {"unsupported": True}
    except ValueError as error:
        reply = {"error": str(error)}
    return {"id": identifier, **reply}


def _lines(source: IO[bytes]) -> Iterator[bytes]:
    """Of a line beyond the limit, only enough is kept to show that it is."""
    while line := source.readline(limits.MAX_INPUT_BYTES + 1):
        rest = line
        while rest and not rest.endswith(b"\n"):
            rest = source.readline(2**16)
        if not line.isspace():
            yield line


def serve(source: IO[bytes], sink: IO[bytes], respond: Responder = exactly) -> None:
    for line in _lines(source):
        sink.write(to_line(answer(line, respond)))
        sink.flush()

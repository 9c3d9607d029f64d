"""Requests and replies as JSON lines. `protocol.schema.json` describes the same format."""

import json
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import IO, TypeAlias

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
from verify.support.json_types import Json, JsonObject

VERSION = 1

Message: TypeAlias = JsonObject
Responder: TypeAlias = Callable[[str, Arguments], Message]
"""From an op and its arguments to a reply without its id."""

_VECTOR_FIELDS = ("p", "x", "up", "down")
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


def _integer(value: Json, name: str) -> int:
    if not isinstance(value, Numeral) or not _INTEGER.fullmatch(value):
        raise ValueError(f"{name} must be a JSON integer of up to 18 digits, not {quoted(value)}")
    return int(value.partition(".")[0])


def require_known_version(message: Message) -> None:
    if "version" in message and _integer(message["version"], "version") != VERSION:
        raise ValueError(f"version {message['version']} is not known: this is version {VERSION}")


def _entries(value: Json, name: str) -> Iterator[tuple[Json, str]]:
    """Each entry of an array, with the name that a message gives it."""
    if not isinstance(value, list):
        raise ValueError(f"{name} must be an array, not {quoted(value)}")
    for position, entry in enumerate(value, 1):
        yield entry, f"{name} at position {position}"


class _FieldReader:
    """Reads the fields of one request, and holds all its numbers together to the op's limit."""

    def __init__(self, max_digits: int) -> None:
        self._max_digits = max_digits
        self._count = 0
        self._bits = 0

    def _number(self, value: Json, name: str) -> Fraction:
        if not isinstance(value, str):
            raise ValueError(f"{name} must be a number, not {quoted(value)}")
        try:
            number = limits.limited_number(value)
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        # Checked as they arrive, since a short numeral can stand for a long number.
        self._count += 1
        self._bits += limits.bits(number)
        limits.require_room(self._count, self._bits, self._max_digits)
        return number

    def _vector(self, value: Json, name: str) -> list[Fraction]:
        return [self._number(entry, place) for entry, place in _entries(value, name)]

    def read(
        self, value: Json, name: str
    ) -> int | Fraction | list[Fraction] | list[list[Fraction]]:
        if name in INTEGER_FIELDS:
            return _integer(value, name)
        if name in _VECTOR_FIELDS:
            return self._vector(value, name)
        if name == "vertices":
            return [self._vector(vertex, place) for vertex, place in _entries(value, name)]
        if name == "rates":
            if not isinstance(value, bool):
                raise ValueError(f"rates must be true or false, not {quoted(value)}")
            return value
        return self._number(value, name)


def _arguments(op: str, message: Message) -> Arguments:
    operation = OPERATIONS[op]
    fields = (*operation.required, *operation.optional)
    if missing := [name for name in operation.required if name not in message]:
        raise ValueError(f"{op} needs the field {missing[0]!r}")
    if unknown := [name for name in message if name not in ("version", "id", "op", *fields)]:
        raise ValueError(f"{op} has no field {quoted(unknown[0])}; it takes {', '.join(fields)}")
    reader = _FieldReader(operation.max_digits)
    return {name: reader.read(message[name], name) for name in fields if name in message}


def _identifier(message: Message) -> str | int:
    identifier = message.get("id")
    if not isinstance(identifier, str):
        raise ValueError("a request needs an id, a string or an integer")
    return _integer(identifier, "id") if isinstance(identifier, Numeral) else identifier


def exact_reply(op: str, arguments: Arguments) -> Message:
    return {"value": written(evaluate(op, arguments))}


def answer(line: bytes, respond: Responder = exact_reply) -> Message:
    """The reply to one line, whatever it holds."""
    identifier = None
    reply: Message
    try:
        limits.require_within(len(line), limits.MAX_INPUT_BYTES, "the line's size in bytes")
        message = from_line(line)
        identifier = _identifier(message)
        require_known_version(message)
        op = message.get("op")
        if not isinstance(op, str) or isinstance(op, Numeral):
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


def serve(source: IO[bytes], sink: IO[bytes], respond: Responder = exact_reply) -> None:
    for line in _lines(source):
        sink.write(to_line(answer(line, respond)))
        sink.flush()

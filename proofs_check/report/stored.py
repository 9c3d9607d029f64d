"""A JSON result, read back for the gate. Keys that a release did not write are optional."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from proofs_check.report.machine import VERSION
from proofs_check.results import Arithmetic, Kind, Status
from verify.support.console import Refusal

_Value = TypeVar("_Value")
_Choice = TypeVar("_Choice", bound=StrEnum)

_TYPE_NAMES: dict[type, str] = {
    dict: "an object",
    list: "a list",
    str: "a string",
    int: "an integer",
    bool: "true or false",
}


@dataclass(frozen=True)
class StoredClause:
    cases: int
    met: int


@dataclass(frozen=True)
class StoredEvidence:
    kind: Kind
    method: str | None
    max_d: int
    whole: bool | None  # None if the file does not say
    cases: int
    clauses: dict[str, StoredClause]
    vectors: dict[str, int]
    listed: dict[str, set[str]]  # the digests of each list of inputs
    false_variants: int
    is_watched: bool
    rests_on: list[str]
    axioms: list[object] | None  # None if the file does not say
    axiom_formulas: dict[str, str]
    caveats: list[str]
    step_in_prose: str
    is_all_by_machine: bool  # whether the file says that no step is in prose
    is_in_fractions: bool


@dataclass(frozen=True)
class StoredClaim:
    id: str
    status: Status
    statements: dict[str, str]
    coq: list[str]
    evidence: list[StoredEvidence]
    errata: int
    slips: int


@dataclass(frozen=True)
class StoredResult:
    claims: list[StoredClaim]
    coq_sentences: list[str]


def _as(kind: type[_Value], value: object, place: str) -> _Value:
    # Python takes true for an integer, and JSON does not.
    if not isinstance(value, kind) or type(value) is not kind:
        raise ValueError(f"{place} must be {_TYPE_NAMES[kind]}")
    return value


class _Object:
    """A JSON object, with its place in the file for messages."""

    def __init__(self, value: object, place: str) -> None:
        self.fields: Mapping[str, object] = _as(dict, value, place or "the top level")
        self._place = place

    def place_of(self, key: str) -> str:
        return f"{self._place}.{key}" if self._place else key

    def required(self, key: str, kind: type[_Value]) -> _Value:
        return _as(kind, self.fields.get(key), self.place_of(key))

    def optional(self, key: str, kind: type[_Value]) -> _Value | None:
        return None if self.fields.get(key) is None else self.required(key, kind)

    def choice(self, key: str, choices: type[_Choice]) -> _Choice:
        for choice in choices:
            if self.fields.get(key) == choice:
                return choice
        raise ValueError(f"{self.place_of(key)} must be one of {', '.join(choices)}")

    def mapping(self, key: str, kind: type[_Value]) -> dict[str, _Value]:
        inner = _Object(self.optional(key, dict) or {}, self.place_of(key))
        return {name: inner.required(name, kind) for name in inner.fields}

    def strings(self, key: str) -> list[str]:
        items = enumerate(self.optional(key, list) or [])
        return [_as(str, item, f"{self.place_of(key)}[{n}]") for n, item in items]

    def objects(self, key: str) -> list["_Object"]:
        items = enumerate(self.required(key, list))
        return [_Object(item, f"{self.place_of(key)}[{n}]") for n, item in items]

    def length(self, key: str) -> int:
        return len(self.optional(key, list) or [])


def _clause(counts: _Object) -> StoredClause:
    return StoredClause(counts.optional("cases", int) or 0, counts.optional("met", int) or 0)


def _evidence(stored: _Object) -> StoredEvidence:
    return StoredEvidence(
        kind=stored.choice("kind", Kind),
        method=stored.optional("method", str),
        max_d=stored.optional("max_d", int) or 0,
        whole=stored.optional("whole", bool),
        cases=stored.optional("cases", int) or 0,
        clauses={
            name: _clause(_Object(counts, stored.place_of(f"clauses.{name}")))
            for name, counts in stored.mapping("clauses", dict).items()
        },
        vectors=stored.mapping("vectors", int),
        listed={name: set(text.split()) for name, text in stored.mapping("listed", str).items()},
        false_variants=stored.length("refuted"),
        is_watched=bool(stored.optional("watched", int)),
        rests_on=stored.strings("rests_on"),
        axioms=stored.optional("axioms", list),
        axiom_formulas=stored.mapping("axiom_formulas", str),
        caveats=stored.strings("caveats"),
        step_in_prose=stored.optional("unchecked", str) or "",
        is_all_by_machine="unchecked" in stored.fields and not stored.fields["unchecked"],
        is_in_fractions=stored.fields.get("swept_in") == Arithmetic.FRACTION,
    )


def _claim(stored: _Object) -> StoredClaim:
    return StoredClaim(
        id=stored.required("id", str),
        status=stored.choice("status", Status),
        statements=stored.mapping("statements", str),
        coq=stored.strings("coq"),
        evidence=list(map(_evidence, stored.objects("evidence"))),
        errata=stored.length("errata"),
        slips=stored.length("slips"),
    )


def parse_result(text: str | bytes) -> StoredResult:
    document = _Object(json.loads(text), "")
    version = document.fields.get("version")
    if type(version) is not int or version != VERSION:
        raise ValueError(f"its version is {json.dumps(version)}, and this release reads {VERSION}")
    return StoredResult(list(map(_claim, document.objects("claims"))), document.strings("coq"))


def read_baseline(path: Path) -> StoredResult:
    try:
        baseline = parse_result(path.read_bytes())
        if not baseline.claims:
            raise ValueError("it holds no claims, so nothing could regress")
    except OSError as error:
        raise Refusal(f"cannot read the baseline {path}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{path} is not a result of --format json: {error}") from None
    return baseline

"""The file of cases that are expected to fail: one id on each line, with # comments."""

import re
from pathlib import Path

from verify.oracle.operations import OPERATIONS
from verify.oracle.reading.sources import decode, plain
from verify.oracle.vectors.cases import vector_cases
from verify.rationals import abridge

_VERSION = "1"


def _names_a_case(identifier: str) -> bool:
    op, _, rest = identifier.partition("/")
    if op not in OPERATIONS:
        return False
    if re.fullmatch(r"random/(exact|binary)-\d+-[1-9]\d*", rest):
        return True
    return any(case.id == identifier for case in vector_cases(op))


def read_known_failures(path: Path) -> frozenset[str]:
    try:
        text = plain(decode(path.read_bytes()))
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    identifiers = set()
    for number, line in enumerate(text.split("\n"), 1):
        entry, place = line.partition("#")[0].strip(), f"{path}: line {number}"
        if version := re.fullmatch(r"version\s+(\S+)", entry):
            if version[1] != _VERSION:
                raise ValueError(f"{place}: {entry} is not known: this is version {_VERSION}")
        elif _names_a_case(entry):
            identifiers.add(entry)
        elif entry:
            raise ValueError(f"{place}: {abridge(entry, 40)!r} is not the id of a case")
    return frozenset(identifiers)

"""The static vector file."""

import json
from collections.abc import Iterable

from verify.oracle.operations import DEFAULT_OPS, written
from verify.oracle.protocol import VERSION, request
from verify.oracle.vectors.cases import Case, vector_cases
from verify.oracle.vectors.families import HUNTS
from verify.oracle.vectors.right_answers import right_answers

FILE_VERSION = 1


def _entry(case: Case) -> str:
    answers = right_answers(case.op, case.arguments)
    if case.value not in answers:
        raise RuntimeError(f"the oracle and its slow route disagree on {case.id}")
    return json.dumps(
        {
            "id": case.id,
            "family": case.family,
            "request": request(case.id, case.op, case.arguments),
            "value": written(case.value),
            "also": written([a for a in answers if a != case.value]),
            "suits_doubles": case.suits_doubles,
        }
    )


def vector_file(ops: Iterable[str] = DEFAULT_OPS) -> str:
    """One JSON document, with each vector on a line of its own so that changes are easy to see."""
    cases = [case for op in ops for case in vector_cases(op)]
    head = {
        "version": FILE_VERSION,
        "protocol": VERSION,
        "count": len(cases),
        "families": {case.family: HUNTS[case.family] for case in cases},
    }
    opening = json.dumps(head, indent=2).removesuffix("\n}")
    entries = ",\n    ".join(map(_entry, cases))
    return f'{opening},\n  "vectors": [\n    {entries}\n  ]\n}}\n'

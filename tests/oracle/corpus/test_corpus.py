"""Today's reader gives every right answer that a release gave, and never a wrong one."""

import json
import re

import pytest

from tests.oracle.corpus.inputs import cases
from tests.oracle.corpus.record import ANSWERS, digest
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.vectors import read_arguments, read_file, read_vertices

RECORD = json.loads(ANSWERS.read_text())


def read(case):
    """The values, or the refusal."""
    data = case.data if isinstance(case.data, bytes) else case.data.encode()
    try:
        if case.command == "passage":
            walk, _ = read_chain_file(data, rates=False)
            return walk.up, walk.down
        if case.command == "polytope":
            return read_vertices(data)[0]
        return (read_arguments([case.data]) if case.typed else read_file(data, case.column))[0]
    except ValueError as error:
        return error


@pytest.fixture(scope="module")
def outcomes():
    return [(case, read(case)) for case in cases()]


def refusals_of_right_answers(outcomes, release):
    letters = "".join(RECORD[release]["answers"])
    return [
        (case, str(outcome))
        for (case, outcome), letter in zip(outcomes, letters, strict=True)
        if letter == "R" and isinstance(outcome, ValueError)
    ]


@pytest.mark.parametrize("release", RECORD)
def test_the_record_is_of_these_inputs(outcomes, release):
    assert RECORD[release]["inputs"] == digest([case for case, _ in outcomes])
    assert "".join(RECORD[release]["answers"]).count("R") > 1_000


def test_no_answer_is_wrong(outcomes):
    answers = [(case, value) for case, value in outcomes if not isinstance(value, ValueError)]
    assert [(case.data, value) for case, value in answers if value != case.value] == []


@pytest.mark.parametrize("release", ["0.2.0", "0.3.0"])
def test_all_that_a_later_release_answered_is_answered(outcomes, release):
    assert refusals_of_right_answers(outcomes, release) == []


def test_of_the_first_release_only_the_unclear_is_refused(outcomes):
    refused = refusals_of_right_answers(outcomes, "0.1.0")
    assert [(case.data, message) for case, message in refused if not case.unclear] == []


def test_the_column_that_a_refusal_names_insists(outcomes):
    refused = refusals_of_right_answers(outcomes, "0.1.0")
    tables = [(case, message) for case, message in refused if case.family == "table"]
    assert len(tables) > 50
    for case, message in tables:
        column = re.search(r"say --column (?:'(.+)'|(\w+))$", message)
        assert column, message
        assert read(case._replace(column=column[1] or column[2])) == case.value

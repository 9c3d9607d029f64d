"""Today's reader gives every right answer that a release gave, and never a wrong one."""

import json
import random
import re
from contextlib import suppress
from itertools import product

import pytest

from tests.oracle.corpus.inputs import cases
from tests.oracle.corpus.record import ANSWERS, digest
from verify.oracle.presentation import as_csv
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.exact_tables import as_exact_table
from verify.oracle.reading.vectors import (
    read_arguments,
    read_file,
    read_vertices,
    vector_table,
    vertex_table,
)

RECORD = json.loads(ANSWERS.read_text())


def understood(case):
    """The values or the walk, and the `Reading`."""
    data = case.data if isinstance(case.data, bytes) else case.data.encode()
    if case.command == "passage":
        return read_chain_file(data, rates=False)
    if case.command == "polytope":
        return read_vertices(data)
    return read_arguments([case.data]) if case.typed else read_file(data, case.column)


def read(case):
    """The values, or the refusal."""
    try:
        shape, _ = understood(case)
    except ValueError as error:
        return error
    return (shape.up, shape.down) if case.command == "passage" else shape


@pytest.fixture(scope="module")
def outcomes():
    return [(case, read(case)) for case in cases()]


@pytest.fixture(scope="module")
def answered(outcomes):
    return [(case, value) for case, value in outcomes if not isinstance(value, ValueError)]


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


def test_no_answer_is_wrong(answered):
    assert [(case.data, value) for case, value in answered if value != case.value] == []


def test_what_is_shown_of_each_input_is_read_back_without_a_doubt(answered):
    for case, value in answered:
        if case.command == "passage":
            shown = as_exact_table(understood(case)[0])
        elif case.command == "polytope":
            shown = as_csv(vertex_table(value))
        else:
            shown = as_csv(vector_table(value, case.column))
        again = case._replace(data=shown, typed=False)
        shape, reading = understood(again)
        assert (read(again) if case.command == "passage" else shape) == value, case
        assert not reading.doubts, case


def test_through_the_commands_strict_refuses_just_the_notes_and_takes_what_is_shown(
    oracle, answered
):
    seen = set()
    for case, _ in random.Random(2).sample(answered, 200):
        command = [case.command, *(["--column", case.column] if case.column else [])]
        lenient = oracle(*command, stdin=case.data)
        has_note = "Note: " in lenient.err
        seen.add((case.command, has_note))
        strict = oracle(*command, "--strict", stdin=case.data)
        assert strict[:2] == ((2, "") if has_note else lenient[:2]), case
        shown = oracle(*command, "--show-input", stdin=case.data).out
        assert oracle(*command, "--strict", stdin=shown)[:2] == lenient[:2], case
    assert seen >= {("escape", True), ("escape", False), ("polytope", False), ("passage", False)}


def test_a_number_added_to_any_line_never_vanishes(answered):
    """The input is then refused, or the user is told something else about it."""
    texts = [case for case, _ in answered if isinstance(case.data, str) and len(case.data) < 150]
    for case in random.Random(3).sample(texts, 200):
        before, lines = understood(case)[1].account, case.data.split("\n")
        for k, gap in product(range(len(lines)), [" ", ",", "\n"]):
            text = "\n".join([*lines[:k], f"{lines[k]}{gap}0.4321", *lines[k + 1 :]])
            with suppress(ValueError):
                account = understood(case._replace(data=text))[1].account
                # A longer cell is as good as named if its whole column or row is.
                is_named = gap != "\n" and re.search("Ignored:.*the (column|row)", account)
                assert account != before or is_named, text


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

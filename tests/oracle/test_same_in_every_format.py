"""One table has one outcome in CSV, a workbook, JSON and Markdown, and no cell of it vanishes."""

import csv
import io
import json
from fractions import Fraction
from statistics import mean, stdev
from typing import NamedTuple

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracle.corpus.inputs import markdown, workbook
from verify.oracle.reading.vectors import read_file

STATISTICS = {"Total": sum, "mean": mean, "std": stdev}


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str | float]]
    remark: str
    p: list[Fraction] | None
    """None if the table must be refused."""


@st.composite
def tables(draw):
    p = draw(st.lists(st.integers(1, 999).map(lambda n: Fraction(n, 1000)), min_size=3, max_size=6))
    columns = {draw(st.sampled_from(["p", "P", "risk", "back_step"])): list(map(float, p))}
    if draw(st.booleans()):
        summaries = draw(st.lists(st.sampled_from(list(STATISTICS)), unique=True))
        (values,) = columns.values()
        values += [round(STATISTICS[name](values[: len(p)]), 6) for name in summaries]
        columns = {"site": [f"gate {name}" for name in "ABCDEF"[: len(p)]] + summaries, **columns}
    place, height = len(columns) - 1, len(next(iter(columns.values())))
    if draw(st.booleans()):
        weather = st.sampled_from(["dry", "wet, cold", ""])
        columns["weather"] = [draw(weather) for _ in range(height)]
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    # A workbook does not store an empty last row, so the empty cell stands above it.
    empty = draw(st.none() | st.none() | st.integers(0, len(p) - 2))
    if empty is not None:
        rows[empty][place] = ""
    is_blank = empty is not None and len(columns) > 1 and not any(rows[empty])
    if is_blank:
        rows[empty][-1] = "dry"  # a row without any cell only spaces the others
    title = draw(st.sampled_from(["", "Survey of the north wing", "Results 2024"]))
    remark = draw(st.sampled_from(["", "Source: lab book 2024", "Measured twice by two devices"]))
    return Table(title, list(columns), rows, remark, p if empty is None else None)


def as_csv(table):
    text = io.StringIO()
    csv.writer(text).writerows([table.header, *table.rows])
    return f"{table.title}\n\n{text.getvalue()}\n{table.remark}".encode()


def as_workbook(table):
    rows = [[None if cell == "" else cell for cell in row] for row in table.rows]
    return workbook([[table.title or None], [], table.header, *rows, [], [table.remark or None]])


def as_json(table):
    records = [dict(zip(table.header, row, strict=True)) for row in table.rows]
    document = {table.title: "", "rows": records, table.remark: ""}
    return json.dumps({key: value for key, value in document.items() if key}).encode()


def as_markdown(table):
    drawn = markdown([table.header, *(list(map(str, row)) for row in table.rows)])
    return f"{table.title}\n\n{drawn}\n\n{table.remark}".encode()


def cells_that_vanished(table, account):
    """A cell is shown, or its column or its row is named."""
    left_out = account.partition("Ignored:")[2]
    lost = [text for text in (table.title, table.remark, *table.header) if text not in account]
    for row in table.rows:
        if f"{row[0]!r}, which sums up" not in left_out:
            cells = zip(table.header, map(str, row), strict=True)
            lost += [c for name, c in cells if repr(name) not in left_out and c not in account]
    return lost


@settings(max_examples=100)
@given(tables())
def test_every_format_has_the_same_outcome(table):
    for write in (as_csv, as_workbook, as_json, as_markdown):
        try:
            p, reading = read_file(write(table))
        except ValueError as error:
            assert table.p is None and "is empty" in str(error), write
        else:
            assert (p, reading.doubts) == (table.p, []), write
            assert cells_that_vanished(table, reading.account) == [], write

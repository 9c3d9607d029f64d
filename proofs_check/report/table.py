"""The table for a terminal: 80 columns, ASCII unless something fails."""

import textwrap
from collections.abc import Iterator

import click
from tabulate import DataRow, Line, TableFormat, tabulate

from proofs_check.claims.claim import PAPER
from proofs_check.report import wording
from proofs_check.results import Row, Run, Status

WIDTH = 80

_COLOURS = {Status.PASS: "green", Status.CORRECTED: "yellow"}
_STATUS_COLUMN = 3
# The format "simple", but with one space between columns: with two, the paper's table is too wide.
_NARROW = TableFormat(
    lineabove=None,
    linebelowheader=Line("", "-", " ", ""),
    linebetweenrows=None,
    linebelow=None,
    headerrow=DataRow("", " ", ""),
    datarow=DataRow("", " ", ""),
    padding=0,
    with_header_hide=None,
)


def wrapped(text: str, lead: str = "") -> str:
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * max(2, len(lead)),
        break_on_hyphens=False,
        break_long_words=False,
    )


def _grid(rows: list[Row], run: Run, colour: bool) -> str:
    headings, *body = wording.table(rows, run)
    if colour:
        for row, cells in zip(rows, body, strict=True):
            cells[_STATUS_COLUMN] = click.style(row.status, _COLOURS.get(row.status, "red"))
    return tabulate(body, headings, _NARROW, disable_numparse=True)


def _grids(run: Run, colour: bool) -> Iterator[str]:
    for source, heading in wording.SOURCES.items():
        if rows := [row for row in run.rows if row.source == source]:
            grid = _grid(rows, run, colour)
            yield grid if source == PAPER else f"{heading}\n{grid}"


def _footnotes(run: Run) -> Iterator[str]:
    if any(wording.fractions_cell(row, run) for row in run.rows):
        yield f"Fractions: {wording.fractions_legend(run)}."
    if any(map(wording.is_proved_with_prose, run.rows)):
        yield "A star marks a proof with one step in prose, which no machine checked."
    in_coq = wording.left_to_coq(run)
    if not all(wording.is_proved(row) for row in run.rows if row.id in in_coq):
        yield f"Coq did not run. `make kernel` checks its proofs of {len(in_coq)} of these rows."


def _remarks(run: Run) -> Iterator[str]:
    for row in run.rows:
        for finding in [*row.errata, *row.slips]:
            if finding.witness and not finding.harmless:
                yield (
                    f"{finding.where}: the paper says that {finding.printed}. That is false. "
                    f"Corrected: {finding.repair}"
                )
    yield from (f"Note, {row.id}: {note}" for row in run.rows for note in row.notes)
    if run.not_run:
        yield f"Not run with these options: {', '.join(run.not_run)}"


def _trouble(run: Run) -> Iterator[str]:
    for row in run.rows:
        if not row.status.good:
            yield f"{row.status.upper()} {row.id}"
            for line in wording.problems(row):
                # A command is left whole, so that it can be copied.
                yield f"  {line}" if line.startswith("replay") else wrapped(line, "  ")
    yield from (wrapped(f"REGRESSION {regression}") for regression in run.regressions)


def as_table(run: Run, colour: bool = False) -> str:
    paragraphs = [
        *([grid] for grid in _grids(run, colour)),
        list(map(wrapped, _footnotes(run))),
        list(map(wrapped, _remarks(run))),
        list(_trouble(run)),
        [*map(wrapped, wording.orders_swept(run)), wording.refuted(run), wording.verdict(run)],
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"

"""The table for a terminal: 80 columns, ASCII unless something fails."""

import textwrap
from collections.abc import Iterator

import click

from proofs_check.claims.claim import PAPER
from proofs_check.report import wording
from proofs_check.results import Row, Run, Status

WIDTH = 80

_COLOURS = {Status.PASS: "green", Status.CORRECTED: "yellow"}
_STATUS_COLUMN = 3
# The last two are narrow so that the paper's table fits. Few of their cells are full.
_SPACES_AFTER_COLUMN = [2, 2, 1, 1, 0]


def wrapped(text: str, lead: str = "") -> str:
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * max(2, len(lead)),
        break_on_hyphens=False,
        break_long_words=False,
    )


def _grid(rows: list[Row], run: Run, colour: bool) -> Iterator[str]:
    headings, *body = wording.table(rows, run)
    widths = [max(map(len, column)) for column in zip(headings, *body, strict=True)]

    def line(cells: list[str], status_colour: str | None = None) -> str:
        text = ""
        for n, cell in enumerate(cells):
            padding = " " * (widths[n] - len(cell) + _SPACES_AFTER_COLUMN[n])
            is_painted = status_colour is not None and n == _STATUS_COLUMN
            text += (click.style(cell, status_colour) if is_painted else cell) + padding
        return text.rstrip()

    yield line(headings)
    yield line(["-" * width for width in widths])
    for row, cells in zip(rows, body, strict=True):
        yield line(cells, _COLOURS.get(row.status, "red") if colour else None)


def _grids(run: Run, colour: bool) -> Iterator[str]:
    for source, heading in wording.SOURCES.items():
        if rows := [row for row in run.rows if row.source == source]:
            if source != PAPER:
                yield heading
            yield from _grid(rows, run, colour)
            yield ""


def _footnotes(run: Run) -> Iterator[str]:
    if any(wording.fractions_cell(row, run) for row in run.rows):
        yield f"Fractions: {wording.fractions_legend(run)}."
    if any(map(wording.is_proved_with_prose, run.rows)):
        yield "* with one step in prose, which no machine checked"
    in_coq = [row for row in run.rows if row.coq]
    coq_would_add = not all(map(wording.is_proved, in_coq))
    if coq_would_add and not run.coq and not run.plan.vector:
        yield f"Coq did not run. `make kernel` checks its proofs of {len(in_coq)} of these rows."


def _remarks(run: Run) -> Iterator[str]:
    for row in run.rows:
        for word, findings in [("Erratum", row.errata), ("Slip", row.slips)]:
            for finding in findings:
                if finding.witness and not finding.harmless:
                    yield f"{word}, {row.id}: {finding.printed}; {finding.repair}"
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
    lines = [
        *_grids(run, colour),
        *map(wrapped, _footnotes(run)),
        *map(wrapped, _remarks(run)),
        *_trouble(run),
        *map(wrapped, wording.orders_swept(run)),
        wording.refuted(run),
        wording.verdict(run),
    ]
    return "\n".join([*lines, ""])

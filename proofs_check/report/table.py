"""The table for a terminal: 80 columns, ASCII unless something fails."""

import textwrap
from collections.abc import Iterator

import click
from tabulate import SEPARATING_LINE, tabulate

from proofs_check.registry import CLAIMS
from proofs_check.report import wording
from proofs_check.results import Run, Status

_COLOURS = {Status.PASS: "green", Status.CORRECTED: "yellow"}


def wrapped(text: str, lead: str = "") -> str:
    indent = " " * max(2, len(lead))
    return textwrap.fill(
        text,
        80,
        initial_indent=lead,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )


def _grid(run: Run, colour: bool) -> str:
    lines: list[list[str] | str] = []
    for source, heading in wording.SOURCES.items():
        rows = [row for row in run.rows if row.source == source]
        if rows and source != next(iter(wording.SOURCES)):
            lines += [SEPARATING_LINE] * bool(lines) + [[heading, "", "", ""]]
        for row in rows:
            *others, status = wording.cells(row)
            painted = click.style(status, _COLOURS.get(row.status, "red")) if colour else status
            lines.append([*others, painted])
    return tabulate(lines, wording.HEADERS, disable_numparse=True)


def _footnotes(run: Run) -> Iterator[str]:
    if any(wording.is_proved(row, in_prose=True) for row in run.rows):
        yield "* with one step in prose, which no machine checked"
    in_coq = [row for row in run.rows if row.id in CLAIMS and CLAIMS[row.id].coq]
    if not (run.coq or run.plan.vector) and not all(map(wording.is_proved, in_coq)):
        yield f"Coq did not run. `make kernel` checks its proofs of {len(in_coq)} of these rows."


def _remarks(run: Run) -> Iterator[str]:
    for row in run.rows:
        for word, findings in [("Erratum", row.errata), ("Slip", row.slips)]:
            weighty = (f for f in findings if f.witness and not f.harmless)
            yield from (f"{word}, {row.id}: {f.printed}; {f.repair}" for f in weighty)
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
    work = [wording.counted(sum(row.cases for row in run.rows), "case"), wording.refuted(run)]
    if d := wording.swept(run):
        work.insert(1, f"all orders up to d = {d}" if not run.plan.vector else "all its orders")
    lines = [
        *(line.rstrip() for line in _grid(run, colour).splitlines()),
        *_footnotes(run),
        "",
        *map(wrapped, _remarks(run)),
        *_trouble(run),
        wrapped(f"{'; '.join(work)}."),
        wording.verdict(run),
    ]
    return "\n".join([*lines, ""])

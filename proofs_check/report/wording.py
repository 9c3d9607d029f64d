"""Phrases that the formats share."""

from collections import Counter

from proofs_check.claims.claim import BEYOND, PAPER
from proofs_check.results import COQ, DERIVED, Arithmetic, Evidence, Kind, Row, Run, Status
from verify.support.console import Exit

SOURCES = {PAPER: "The paper", BEYOND: "Beyond the paper"}

_SHOWN = {
    Kind.ALL_D: "proved for every d",
    Kind.ALL_INPUTS: "proved for all real inputs",
    Kind.EXHAUSTIVE: "checked on finitely many inputs",
    Kind.WITNESS: "shown by example",
    Kind.SAMPLED: "checked on samples",
}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def is_spare(evidence: Evidence) -> bool:
    """An argument in prose that reaches only to some d. What ran is told in its place."""
    return evidence.method == DERIVED and evidence.kind is not Kind.ALL_D


def best(row: Row) -> Evidence | None:
    """The strongest evidence for the whole statement, which the table names."""
    return next((e for e in row.evidence if e.whole and not is_spare(e)), None)


def is_proved(row: Row) -> bool:
    """Whether a machine alone showed the row for every d."""
    found = best(row)
    return found is not None and found.kind is Kind.ALL_D and not found.unchecked


def is_proved_with_prose(row: Row) -> bool:
    """Whether the row is shown for every d, but with a step that no machine checked."""
    found = best(row)
    return found is not None and found.kind is Kind.ALL_D and bool(found.unchecked)


def left_to_coq(run: Run) -> list[str]:
    """The rows that have proofs in Coq, if this run did not check those."""
    return [] if run.coq or run.plan.vector else [row.id for row in run.rows if row.coq]


def label(evidence: Evidence) -> str:
    """The evidence in a word or two, as in "all-inputs d<=6"."""
    if evidence.label:
        words = evidence.label
    elif evidence.method == COQ:
        words = f"{evidence.kind} (Coq)"
    elif evidence.max_d:
        words = f"{evidence.kind} d<={evidence.max_d}"
    else:
        words = evidence.kind
    return f"{words}*" if evidence.unchecked else words


def extent(evidence: Evidence) -> str:
    """How far it goes, to follow a phrase: " up to d = 9", or nothing."""
    if evidence.label:
        return f" ({evidence.label})"
    return f" up to d = {evidence.max_d}" if evidence.max_d else ""


def shown(evidence: Evidence) -> str:
    """The evidence as a phrase, as in "proved for all real inputs up to d = 6"."""
    phrase = _SHOWN[evidence.kind] + extent(evidence)
    return f"{phrase}, with one step in prose" if evidence.unchecked else phrase


def evidence_cell(row: Row) -> str:
    if found := best(row):
        return label(found)
    return "parts only" if row.evidence else "-"


def fractions_cell(row: Row, run: Run) -> str:
    """How far the row was swept in Fractions; nothing if it was not."""
    sweeps = [e for e in row.evidence if e.swept_in is Arithmetic.FRACTION]
    if not sweeps:
        return ""
    d = max(sweep.max_d or 0 for sweep in sweeps)
    return f"d={d}" if run.plan.vector else f"d<={d}"


def table(rows: list[Row], run: Run) -> list[list[str]]:
    """A line of headings, then a line for each row. Fractions get a column if any row has them."""
    lines = [["statement", "title", "evidence", "status", "Fractions"]]
    for row in rows:
        lines.append([row.id, row.title, evidence_cell(row), row.status, fractions_cell(row, run)])
    if any(fractions_cell(row, run) for row in rows):
        return lines
    return [line[:-1] for line in lines]


def fractions_legend(run: Run) -> str:
    """What the column "Fractions" means."""
    if run.plan.vector:
        return "every order of your vector was computed and compared in Fractions"
    return (
        "every order of one vector was checked in Fractions, at each length d up to the one shown"
    )


def problems(row: Row) -> list[str]:
    """Why a row is red, a line each."""
    lines = [*row.failures, *row.errors]
    if found := row.counterexample:
        lines.insert(0, f"{found.clause} is false. {found.sentence}")
    return [*lines, f"replay: {row.replay}"] if lines else []


def _orders_of(sweep: Evidence, run: Run) -> str:
    orders = counted(sweep.tally.inputs, "order")
    if run.plan.vector:
        return f"{orders} of your vector"
    return f"{orders} of {counted(len(sweep.vectors), 'vector')} up to d = {sweep.max_d}"


def orders_swept(run: Run) -> list[str]:
    """How many orders were computed, in which arithmetic, and for which rows."""
    sentences = []
    for arithmetic, name in [(Arithmetic.FRACTION, "Fractions"), (Arithmetic.INTEGER, "integers")]:
        rows_by_work: dict[str, list[str]] = {}
        for row in run.rows:
            for sweep in (e for e in row.evidence if e.swept_in is arithmetic):
                rows_by_work.setdefault(_orders_of(sweep, run), []).append(row.id)
        for work, ids in rows_by_work.items():
            who = f"{ids[0]} was" if len(ids) == 1 else f"{len(ids)} rows were each"
            sentences.append(f"In {name}, {who} checked on {work}.")
    return sentences


def refuted(run: Run) -> str:
    variants = sum(len(e.refuted) for row in run.rows for e in row.evidence)
    return f"To show that they can fail, the checks refuted {counted(variants, 'false variant')}."


def verdict(run: Run) -> str:
    statuses = Counter(row.status for row in run.rows)
    rows = counted(len(run.rows), "row")
    if run.exit_code is Exit.OK:
        if corrected := statuses[Status.CORRECTED]:
            return f"OK: every check of {rows} held, {corrected} after a correction to the paper."
        return f"OK: every check of {rows} held."

    red_rows = []
    if statuses[Status.FAIL]:
        red_rows.append(f"{statuses[Status.FAIL]} failed")
    if statuses[Status.ERROR]:
        red_rows.append(f"{statuses[Status.ERROR]} could not be decided")
    causes = []
    if red_rows:
        causes.append(f"of {rows}, {' and '.join(red_rows)}")
    if run.regressions:
        causes.append(counted(len(run.regressions), "regression"))
    outcome = "FAILED" if run.exit_code is Exit.FAILED else "INCOMPLETE"
    return f"{outcome}: {'; '.join(causes)}."

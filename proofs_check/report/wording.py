"""Phrases that the formats share."""

from collections import Counter

from proofs_check.claims.claim import BEYOND, PAPER
from proofs_check.results import COQ, DERIVED, Evidence, Kind, Row, Run, Status
from verify.support.console import Exit

SOURCES = {PAPER: "The paper", BEYOND: "Beyond the paper"}
HEADERS = ["statement", "title", "evidence", "status"]

_SHOWN = {
    Kind.ALL_D: "proved for every d",
    Kind.ALL_INPUTS: "proved for all real inputs",
    Kind.EXHAUSTIVE: "checked on finitely many inputs",
    Kind.WITNESS: "shown by example",
    Kind.SAMPLED: "checked on samples",
}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def is_spare(evidence: Evidence) -> bool:
    """An argument in prose that reaches only to some d. What ran is told in its place."""
    return evidence.method == DERIVED and evidence.kind is not Kind.ALL_D


def best(row: Row) -> Evidence | None:
    return next((e for e in row.evidence if e.whole and not is_spare(e)), None)


def is_proved(row: Row, in_prose: bool = False) -> bool:
    """Whether the row is shown for every d: by machine alone, or with a step in prose."""
    found = best(row)
    return found is not None and found.kind is Kind.ALL_D and bool(found.unchecked) == in_prose


def reach(evidence: Evidence) -> str:
    limit = f" d<={evidence.max_d}" if evidence.max_d else ""
    coq = " (Coq)" * (evidence.method == COQ)
    return (evidence.label or f"{evidence.kind}{limit}{coq}") + "*" * bool(evidence.unchecked)


def up_to(evidence: Evidence) -> str:
    if evidence.label:
        return f" ({evidence.label})"
    return f" up to d = {evidence.max_d}" if evidence.max_d else ""


def shown(evidence: Evidence) -> str:
    prose = ", with one step in prose" * bool(evidence.unchecked)
    return f"{_SHOWN[evidence.kind]}{up_to(evidence)}{prose}"


def cells(row: Row) -> list[str]:
    found = best(row)
    label = reach(found) if found else "parts only" if row.evidence else "-"
    return [row.id, row.title, label, row.status]


def problems(row: Row) -> list[str]:
    """Why a row is red, a line each."""
    found = row.counterexample
    lines = [f"{found.clause} is false. {found.sentence}"] if found else []
    lines += [*row.failures, *row.errors]
    return [*lines, f"replay: {row.replay}"] if lines else []


def swept(run: Run) -> int:
    """The largest d at which a sweep took all d! orders."""
    found = (e for row in run.rows for e in row.evidence if e.kind is Kind.EXHAUSTIVE)
    return max((e.max_d or 0 for e in found if e.vectors), default=0)


def refuted(run: Run) -> str:
    variants = sum(len(e.refuted) for row in run.rows for e in row.evidence)
    return f"{counted(variants, 'false variant')} refuted"


def verdict(run: Run) -> str:
    counts, total = Counter(row.status for row in run.rows), counted(len(run.rows), "row")
    if run.exit_code is Exit.OK:
        corrected = counts[Status.CORRECTED]
        repaired = f", {corrected} after a correction to the paper" * bool(corrected)
        return f"OK: every check of {total} held{repaired}."
    causes = {
        f"{counts[Status.FAIL]} failed": counts[Status.FAIL],
        f"{counts[Status.ERROR]} could not be decided": counts[Status.ERROR],
    }
    parts = [f"of {total}, {' and '.join(c for c, n in causes.items() if n)}"] * any(
        causes.values()
    )
    parts += [counted(len(run.regressions), "regression")] * bool(run.regressions)
    return f"{'FAILED' if run.exit_code is Exit.FAILED else 'INCOMPLETE'}: {'; '.join(parts)}."

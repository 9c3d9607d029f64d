"""The report's section for the paper's authors: each mistake and slip, with its corrected text."""

from proofs_check.report.markup import Lines, escaped, paragraph, table
from proofs_check.report.wording import counted
from proofs_check.results import Finding, Row, Run

_HEADINGS = ["where", "the paper says that", "witness", "corrected text"]


def _findings(run: Run) -> list[tuple[Row, Finding]]:
    """A red row tells none: its witness may be what failed."""
    green = [row for row in run.rows if row.status.good]
    return [(row, finding) for row in green for finding in [*row.errata, *row.slips]]


def _table(findings: list[tuple[Row, Finding]]) -> Lines:
    lines = []
    for row, finding in findings:
        witness = finding.witness.sentence if finding.witness else "None is needed."
        cells = map(escaped, [finding.printed, witness, finding.repair])
        lines.append([f"[{escaped(finding.where)}](#{row.id})", *cells])
    return table(_HEADINGS, lines)


def errata_count(run: Run) -> str:
    """As in "6 mistakes and 21 slips"; empty if there are none."""
    harmless = [finding.harmless for _, finding in _findings(run)]
    counts = {"mistake": harmless.count(False), "slip": harmless.count(True)}
    return " and ".join(counted(count, noun) for noun, count in counts.items() if count)


def errata_section(run: Run) -> Lines:
    if not (count := errata_count(run)):
        return []
    lines = paragraph("## Errata")
    lines += paragraph(
        f"We found {count}. The second column gives the paper in our words. Each witness is "
        "recomputed exactly in every run, and rounded only for print. The symbols are explained "
        "under [Notation](#notation)."
    )
    if mistakes := [(row, finding) for row, finding in _findings(run) if not finding.harmless]:
        lines += paragraph("### Mistakes")
        lines += paragraph("These statements or arguments are false as printed.")
        lines += _table(mistakes)
    if slips := [(row, finding) for row, finding in _findings(run) if finding.harmless]:
        lines += paragraph("### Slips")
        lines += paragraph("These are small faults and gaps, on which no result depends.")
        lines += _table(slips)
    return lines


def pointer_to_errata(row: Row) -> Lines:
    """For the row's own section, if the paper has a mistake there."""
    is_mistaken = any(not finding.harmless for finding in [*row.errata, *row.slips])
    if not (is_mistaken and row.status.good):
        return []
    return paragraph("The paper has a mistake here; the [errata](#errata) give the witness.")

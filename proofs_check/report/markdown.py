"""The report for a referee. It holds no time, path or version, so its bytes are reproducible."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence

from proofs_check.claims.claim import PAPER
from proofs_check.methods.sampled import Sampled
from proofs_check.registry import CLAIMS, dependencies
from proofs_check.report import prose, wording
from proofs_check.results import DERIVED, Evidence, Finding, Kind, Row, Run

Lines = list[str]


def escaped(text: str) -> str:
    """Text that Markdown must show as it is, on one line. It may come from a user's file."""
    marks = r"[\\`*\[\]|&~$#@]|<(?![ =])|(?<!\w)_|_(?!\w)|__+|(?<=\w):(?=//)|(?<=www)\."
    return re.sub(marks, lambda m: "".join(f"\\{c}" for c in m[0]), " ".join(text.split()))


def _bullets(items: Iterable[str]) -> Lines:
    lines = [f"- {item}" for item in items]
    return [*lines, ""] if lines else []


def _table(headers: Sequence[str], lines: Iterable[Sequence[str]]) -> Lines:
    rule = ["---"] * len(headers)
    return [*(f"| {' | '.join(line)} |" for line in [headers, rule, *lines]), ""]


def _folded(summary: str, lines: Lines) -> Lines:
    return [f"<details><summary>{summary}</summary>", "", *lines, "</details>", ""] if lines else []


def _findings(run: Run) -> Iterator[str]:
    """A finding is told only if its row is green and has lost none of its evidence."""
    told = [(h, row) for row in run.rows if (h := CLAIMS[row.id].headline) and not row.withdrawn]
    for headline, row in sorted(told, key=lambda pair: pair[0]):
        if (best := wording.best(row)) and not run.plan.vector:
            later = CLAIMS[row.id].coq and not wording.is_proved(row)
            coq = "; `make kernel` checks the full proof, in Coq" if later else ""
            yield (
                f"**{headline.finding}** {escaped(headline.detail)} "
                f"([{row.id}](#{row.id}): {wording.shown(best)}{coq}.)"
            )


def _verdict(run: Run) -> Lines:
    paper = [row for row in run.rows if row.source == PAPER]
    proved, in_prose = (sum(wording.is_proved(r, step) for r in paper) for step in (False, True))
    asked = [*(row.id for row in run.rows), *run.not_run]
    only = [f"--only {name}" for name in asked] if len(asked) < len(CLAIMS) else []
    kernel = ["--kernel"] if run.coq else []
    command = " ".join(["pendulum-proofs", *kernel, *only, *run.plan.as_arguments()])
    trouble = [
        f"**{row.id}**: {escaped(text)}"
        for row in run.rows
        for text in [*wording.problems(row), *row.notes]
    ]
    trouble += [f"**Regression**: {escaped(text)}" for text in run.regressions]
    if run.not_run:
        trouble.append(f"Not run with these options: {', '.join(run.not_run)}.")
    findings = [f"{n}. {text}" for n, text in enumerate(_findings(run), 1)]
    return [
        f"**{wording.verdict(run)}** Of the {wording.counted(len(paper), 'row')} on the paper, "
        f"{proved} are proved for every length d"
        f"{f', and {in_prose} more with a step in prose' * bool(in_prose)}. "
        f"This report was written by `{command}`{'' if run.coq else ', which does not run Coq'}.",
        "",
        *_bullets(trouble),
        *(["## Findings", "", *findings, ""] if findings else []),
    ]


def _results(run: Run) -> Lines:
    lines = []
    for source, heading in wording.SOURCES.items():
        rows = [
            [f"[{row.id}](#{row.id})", *map(escaped, wording.cells(row)[1:])]
            for row in run.rows
            if row.source == source
        ]
        lines += [f"## {heading}", "", *_table(wording.HEADERS, rows)] if rows else []
    labels = " ".join(wording.cells(row)[2] for row in run.rows)
    legend = (f"`{word}`: {meaning}." for word, meaning in prose.LABELS.items() if word in labels)
    return [*lines, *_bullets(legend)]


def _clauses(texts: Iterable[str]) -> Lines:
    return _bullets(f"`{text}`" for text in texts)


def _how(evidence: Evidence) -> str:
    derived = evidence.method == DERIVED
    source = f"it follows from {' and '.join(evidence.rests_on)}" if derived else evidence.how
    step = f" The step: {evidence.unchecked}." if evidence.unchecked else ""
    lead = "a part only, " * (not evidence.whole) + wording.shown(evidence)
    return f"{lead[0].upper()}{lead[1:]}: {source}.{step}"


def _evidence(row: Row) -> Lines:
    """Each clause stands under the strongest evidence that covers it, and under no stronger."""
    lines, waiting, others = [], dict(row.statements), []
    for e in (e for e in row.evidence if not wording.is_spare(e)):
        covered = [waiting.pop(name) for name in [*waiting] if name in e.tally.cases]
        if covered and not e.whole:
            lines += _folded(html.escape(_how(e)), _clauses(covered))
        elif covered or e is wording.best(row):
            lines += [escaped(_how(e)), "", *_clauses(covered)]
        else:
            others.append(f"{e.method}{wording.up_to(e)}")
    lines += [f"The row is also checked by: {'; '.join(others)}.", ""] if others else []
    return lines + (["Not shown by this run:", "", *_clauses(waiting.values())] if waiting else [])


def _mistake(finding: Finding) -> str:
    witness = f" {finding.witness.sentence}" if finding.witness else ""
    told = f"{finding.printed}.{witness} What holds: {finding.repair}."
    return f"> **Mistake ({finding.where}).** As printed: {escaped(told)}"


def _row(row: Row, run: Run) -> Lines:
    claim = CLAIMS[row.id]
    lines = [f"### {row.id}", "", f"**{escaped(row.title)}.** {escaped(claim.statement)}", ""]
    weighty = (f for f in [*row.errata, *row.slips] if not f.harmless)
    lines += [line for finding in weighty for line in (_mistake(finding), "")]
    lines += _evidence(row)
    if claim.coq:
        names = ", ".join(f"`{name}`" for name in claim.coq)
        lines += [f"In Coq{'' if run.coq else ', checked by `make kernel`'}: {names}.", ""]
    if claim.exhibit and row.status.good:
        lines += _folded("Worked out", ["```text", *claim.exhibit(), "```", ""])
    return lines


def _graph(run: Run) -> Lines:
    green = [row.id for row in run.rows if row.status.good]
    edges = [f"  {a} --> {b}" for b in green for a in dependencies(CLAIMS[b]) if a in green]
    lead = "An arrow leads to a row whose z3 proof or argument uses the row that it comes from."
    return [lead, "", "```mermaid", "flowchart BT", *edges, "```", ""] if edges else []


def _slips(run: Run) -> Lines:
    lines = [
        [f.where, f.printed, f.witness.sentence if f.witness else "-", f.repair]
        for row in run.rows
        for f in row.slips
        if f.harmless
    ]
    table = _table(
        ["where", "as printed", "witness", "what holds"], ([*map(escaped, l)] for l in lines)
    )
    return table if lines else []


def _methods(run: Run) -> Lines:
    # How many cases Hypothesis draws depends on its version, so they are not counted here.
    ran = [e for row in run.rows for e in row.evidence if e.method != DERIVED]
    cases = sum(e.cases for e in ran if e.method != Sampled.method)
    hows = dict.fromkeys(f"{e.method}: {e.how}." for e in ran)
    totals = f"{wording.counted(cases, 'case')}, besides the random ones; {wording.refuted(run)}."
    return [
        *_bullets(map(escaped, hows)),
        f"{prose.METHODS}{prose.VECTORS * (not run.plan.vector)} In all: {totals}",
        "",
    ]


def _trusted(run: Run) -> Lines:
    all_d = [e for row in run.rows for e in row.evidence if e.kind is Kind.ALL_D]
    axioms = dict.fromkeys(t for e in all_d if e.method == "SMT" for t in e.axioms.values())
    stars = [(row, e) for row in run.rows if (e := wording.best(row)) and e.unchecked]
    lines = ["## What is trusted", "", prose.TRUSTED_BY_ALL, ""]
    for lead, items in {
        "**The z3 proofs** (`make verify`) trust:": [
            *prose.TRUSTED_BY_Z3,
            *(f"the axiom: {escaped(text)}" for text in axioms),
            *(f"in prose, for {row.id}: {e.unchecked}" for row, e in stars),
        ],
        "**The checks up to some d** (`make verify`) trust:": prose.TRUSTED_BY_CHECKS,
        "**The Coq proofs** (`make kernel`) trust none of that, and only:": prose.TRUSTED_BY_COQ,
    }.items():
        lines += [lead, "", *_bullets(items)]
    return lines


def _appendix(run: Run) -> Lines:
    spare = [
        escaped(f"{row.id}, {wording.shown(e)}: {e.unchecked}.")
        for row in run.rows
        for e in row.evidence
        if e.unchecked and e is not wording.best(row)
    ]
    return [
        "## Appendix",
        "",
        *_folded("Harmless slips and conventions: the results stand", _slips(run)),
        *_folded("The methods", _methods(run)),
        *_folded("Spare routes, on which no label in the tables rests", _bullets(spare)),
        *_folded("Which row uses which", _graph(run)),
    ]


def as_markdown(run: Run) -> str:
    lines = [
        "# Verification of *The Pendulum Arrangement* (arXiv 2007.13232)",
        "",
        *_verdict(run),
        *["## Notation", "", "```text", *prose.NOTATION, "```", ""],
        *_results(run),
        *["## The statements", "", prose.STATEMENTS, ""],
        *(line for row in run.rows for line in _row(row, run)),
        *_trusted(run),
        *_appendix(run),
    ]
    return "\n".join(lines)

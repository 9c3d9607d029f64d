"""The report for a referee. It holds no time, path or version, so its bytes are reproducible."""

import html
from collections.abc import Iterable, Iterator

from proofs_check.claims.claim import PAPER
from proofs_check.kernel import statement_file
from proofs_check.methods.smt.check import EveryD
from proofs_check.registry import CLAIMS, dependencies
from proofs_check.report import prose, wording
from proofs_check.report.errata import errata_count, errata_section, pointer_to_errata
from proofs_check.report.markup import Lines, bullets, code, escaped, folded, paragraph, table
from proofs_check.results import DERIVED, Evidence, Row, Run

_COQ_WIDTH = 96
_KERNEL_COLUMN = "with make kernel"


def _command(run: Run) -> str:
    words = ["pendulum-proofs", "--kernel"] if run.coq else ["pendulum-proofs"]
    asked = [*(row.id for row in run.rows), *run.not_run]
    if len(asked) < len(CLAIMS):
        words += [f"--only {name}" for name in asked]
    return " ".join([*words, *run.plan.as_arguments()])


def _summary(run: Run) -> Lines:
    paper = [row for row in run.rows if row.source == PAPER]
    proved = f"{sum(map(wording.is_proved, paper))} are proved for every length d"
    if with_prose := sum(map(wording.is_proved_with_prose, paper)):
        proved += f", and {with_prose} more with a step in prose"
    author = f"`{_command(run)}`" if run.coq else f"`{_command(run)}`, which does not run Coq"
    sentences = [
        f"**{wording.verdict(run)}**",
        f"Of the {wording.counted(len(paper), 'row')} on the paper, {proved}.",
    ]
    if count := errata_count(run):
        sentences.append(f"The [errata](#errata) list {count}, each with its corrected text.")
    return paragraph(" ".join([*sentences, f"This report was written by {author}."]))


def _trouble(run: Run) -> Lines:
    items = [
        f"**{row.id}**: {escaped(text)}"
        for row in run.rows
        for text in [*wording.problems(row), *row.notes]
    ]
    items += [f"**Regression**: {escaped(text)}" for text in run.regressions]
    if run.not_run:
        items.append(f"Not run with these options: {', '.join(run.not_run)}.")
    return bullets(items)


def _headlines(run: Run) -> Iterator[str]:
    """A finding is told only if its row is green and has lost none of its evidence."""
    with_headline = [(h, row) for row in run.rows if (h := CLAIMS[row.id].headline)]
    for headline, row in sorted(with_headline, key=lambda pair: pair[0]):
        evidence = wording.best(row)
        if evidence is None or row.withdrawn or run.plan.vector:
            continue
        how = f"In this run, [{row.id}](#{row.id}) was {wording.shown(evidence)}."
        if row.coq and not wording.is_proved(row):
            how += " `make kernel` checks its proofs in Coq."
        yield f"**{escaped(headline.finding)}** {escaped(headline.detail)} *{how}*"


def _findings(run: Run) -> Lines:
    numbered = [f"{n}. {text}" for n, text in enumerate(_headlines(run), 1)]
    return ["## Findings", "", *numbered, ""] if numbered else []


def _legend(run: Run) -> Lines:
    cells = [wording.evidence_cell(row) for row in run.rows]
    meanings = {
        word: meaning
        for word, meaning in prose.LABELS.items()
        if any(cell.startswith(word) or cell.endswith(word) for cell in cells)
    }
    if any(wording.fractions_cell(row, run) for row in run.rows):
        meanings["Fractions"] = wording.fractions_legend(run)
    if wording.left_to_coq(run):
        meanings[_KERNEL_COLUMN] = prose.LEFT_TO_COQ
    return bullets(f"`{word}`: {meaning}." for word, meaning in meanings.items())


def _tables(run: Run) -> Lines:
    lines = []
    for source, heading in wording.SOURCES.items():
        if rows := [row for row in run.rows if row.source == source]:
            headings, *body = wording.table(rows, run)
            linked = [[f"[{name}](#{name})", *map(escaped, cells)] for name, *cells in body]
            if left_to_coq := wording.left_to_coq(run):
                headings.append(_KERNEL_COLUMN)
                for row, cells in zip(rows, linked, strict=True):
                    cells.append("all-d (Coq)" if row.id in left_to_coq else "")
            lines += [f"## {heading}", "", *table(headings, linked)]
    return lines + _legend(run)


def _clauses(texts: Iterable[str]) -> Lines:
    return bullets(f"`{text}`" for text in texts)


def _caveats(evidence: Evidence) -> str:
    return "".join(f" {caveat[0].upper()}{caveat[1:]}." for caveat in evidence.caveats)


def _how(evidence: Evidence) -> str:
    """A sentence that says what the evidence shows, and by what means."""
    shown = wording.shown(evidence)
    lead = shown[0].upper() + shown[1:] if evidence.whole else f"A part only, {shown}"
    if evidence.method == DERIVED:
        means = f"it follows from {' and '.join(evidence.rests_on)}"
    else:
        means = evidence.how
    step = f" The step: {evidence.unchecked}." if evidence.unchecked else ""
    return f"{lead}: {means}.{step}{_caveats(evidence)}"


def _evidence(row: Row) -> Lines:
    """Each clause stands under the strongest evidence that covers it, and under no stronger."""
    lines, other_methods = [], []
    not_yet_shown = dict(row.statements)
    for evidence in row.evidence:
        if wording.is_spare(evidence):
            continue
        names = [name for name in not_yet_shown if name in evidence.tally.cases]
        covered = [not_yet_shown.pop(name) for name in names]
        if covered and not evidence.whole:
            lines += folded(html.escape(_how(evidence)), _clauses(covered))
        elif covered or evidence is wording.best(row):
            lines += paragraph(escaped(_how(evidence))) + _clauses(covered)
        else:
            caveats = "".join(f" ({caveat})" for caveat in evidence.caveats)
            other_methods.append(evidence.method + wording.extent(evidence) + caveats)
    if other_methods:
        lines += paragraph(escaped(f"The row is also checked by: {'; '.join(other_methods)}."))
    if not_yet_shown:
        lines += paragraph("Not shown by this run:") + _clauses(not_yet_shown.values())
    return lines


def _coq_statements(row: Row, run: Run) -> Lines:
    lead = "In Coq:" if run.coq else "In Coq, checked by `make kernel`:"
    statements = (line for name in row.coq for line in statement_file.statement(name, _COQ_WIDTH))
    return paragraph(lead) + code("coq", statements)


def _row(row: Row, run: Run) -> Lines:
    claim = CLAIMS[row.id]
    lines = [f"### {row.id}", ""]
    lines += paragraph(f"**{escaped(row.title)}.** {escaped(claim.statement)}")
    lines += pointer_to_errata(row)
    if row.coq:
        lines += _coq_statements(row, run)
    lines += _evidence(row)
    if claim.exhibit and row.status.good:
        lines += folded("Worked out", code("text", claim.exhibit()))
    return lines


def _trusted(run: Run) -> Lines:
    by_z3 = [e for row in run.rows for e in row.evidence if e.method == EveryD.method]
    axioms = dict.fromkeys(
        f"the axiom {name}. {escaped(text)} As a formula: `{evidence.axiom_formulas[name]}`"
        for evidence in by_z3
        for name, text in evidence.axioms.items()
    )
    trusted_by_z3 = [*prose.TRUSTED_BY_Z3, *axioms]
    for row in run.rows:
        if (evidence := wording.best(row)) and evidence.unchecked:
            trusted_by_z3.append(f"in prose, for {row.id}: {evidence.unchecked}")
    return [
        *paragraph("## What is trusted"),
        *paragraph(prose.TRUSTED_BY_ALL),
        *paragraph("**The z3 proofs** (`make verify`) trust:"),
        *bullets(trusted_by_z3),
        *paragraph("**The checks up to some d** (`make verify`) trust:"),
        *bullets(prose.TRUSTED_BY_CHECKS),
        *paragraph("**The Coq proofs** (`make kernel`) trust none of that, and only:"),
        *bullets(prose.TRUSTED_BY_COQ),
    ]


def _methods(run: Run) -> Lines:
    ran = [e for row in run.rows for e in row.evidence if e.method != DERIVED]
    methods = dict.fromkeys(f"{evidence.method}: {evidence.how}." for evidence in ran)
    sentences = [prose.METHODS] if run.plan.vector else [prose.METHODS, prose.VECTORS]
    sentences += [*wording.orders_swept(run), wording.refuted(run)]
    return bullets(map(escaped, methods)) + paragraph(" ".join(sentences))


def _spare_routes(run: Run) -> Lines:
    return bullets(
        escaped(f"{row.id}, {wording.shown(evidence)}: {evidence.unchecked}.")
        for row in run.rows
        for evidence in row.evidence
        if evidence.unchecked and evidence is not wording.best(row)
    )


def _graph(run: Run) -> Lines:
    green = [row.id for row in run.rows if row.status.good]
    arrows = [
        f"  {used} --> {user}"
        for user in green
        for used in dependencies(CLAIMS[user])
        if used in green
    ]
    lead = "An arrow leads to a row whose z3 proof or argument uses the row that it comes from."
    return paragraph(lead) + code("mermaid", ["flowchart BT", *arrows]) if arrows else []


def as_markdown(run: Run) -> str:
    lines = [
        *paragraph("# Verification of *The Pendulum Arrangement* (arXiv 2007.13232)"),
        *_summary(run),
        *_trouble(run),
        *_findings(run),
        *errata_section(run),
        *paragraph("## Notation"),
        *code("text", prose.NOTATION),
        *_tables(run),
        *paragraph("## The statements"),
        *paragraph(prose.STATEMENTS),
        *(line for row in run.rows for line in _row(row, run)),
        *_trusted(run),
        *paragraph("## Appendix"),
        *folded("The methods", _methods(run)),
        *folded("Spare routes, on which no label in the tables rests", _spare_routes(run)),
        *folded("Which row uses which", _graph(run)),
    ]
    return "\n".join(lines)

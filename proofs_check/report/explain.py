"""One claim in full: what it says, what it rests on and how it is checked."""

from collections.abc import Iterator, Sequence

from proofs_check.claims.claim import Claim, Mistake
from proofs_check.kernel import statement_file
from proofs_check.methods.check import Check
from proofs_check.methods.smt.check import EveryD
from proofs_check.plan import Plan
from proofs_check.registry import dependencies
from proofs_check.report.table import WIDTH, wrapped

_INDENT = "  "


def _item(text: str, depth: int = 1) -> str:
    return wrapped(text, f"{_INDENT * depth}- ")


def _check(check: Check) -> Iterator[str]:
    scope: list[str] = [check.kind]
    if reach := check.reach(Plan()):
        scope.append(f"d <= {reach}")
    if not check.whole:
        scope.append("in part")
    yield _item(f"{check.method} ({', '.join(scope)}): {check.how}")
    yield _item(f"clauses: {', '.join(clause.name for clause in check.clauses)}", 2)
    yield _item(f"false variants: {'; '.join(v.text for v in check.false_variants)}", 2)
    yield from (_item(caveat, 2) for caveat in check.caveats())
    if check.unchecked:
        yield _item(f"not checked by machine: {check.unchecked}", 2)
    if isinstance(check, EveryD):
        for axiom in check.axioms():
            yield _item(f"axiom {axiom.name}: {axiom.text}", 2)
            yield _item(axiom.formula, 3)
        yield from (_item(f"step {t.name}: {t.text}", 2) for t in check.proved() if not t.clause)


def _routes(claim: Claim) -> Iterator[str]:
    for check in claim.checks:
        yield from _check(check)
    for derivation in claim.derivations:
        needs = ", ".join(f"{name} ({kind})" for name, kind in derivation.needs.items())
        yield _item(f"from {needs}, by a step that no machine checked: {derivation.step}")
    if claim.coq:
        yield _item(f"Coq, only with --kernel: {', '.join(claim.coq)}")


def _mistakes(mistakes: Sequence[Mistake]) -> Iterator[str]:
    for mistake in mistakes:
        yield _item(f"{mistake.where}: the paper says that {mistake.printed}.")
        if mistake.clause:
            found = mistake.refutation()
            yield _item(found.sentence if found else "THE WITNESS NO LONGER REFUTES IT", 2)
        yield _item(f"Corrected: {mistake.repair}", 2)


def _in_coq(claim: Claim) -> Iterator[str]:
    for name in claim.coq:
        for line in statement_file.statement(name, WIDTH - len(_INDENT)):
            yield _INDENT + line


def explanation(claim: Claim) -> str:
    sections = {
        "In Coq, with the definitions of Statements.v": list(_in_coq(claim)),
        "Statements": [_item(f"{clause.name}: {clause.printed}") for clause in claim.clauses],
        "Errata": list(_mistakes(claim.errata)) or [_item("none")],
        "Depends on": [_item(", ".join(dependencies(claim)) or "no other row")],
        "How it is checked": list(_routes(claim)),
        "Slips": list(_mistakes(claim.slips)),
        "Worked out": [_INDENT + line for line in claim.exhibit()] if claim.exhibit else [],
    }
    lines = [f"{claim.id}: {claim.title}", "", wrapped(claim.statement, _INDENT)]
    for heading, items in sections.items():
        if items:
            lines += ["", heading, *items]
    return "\n".join([*lines, ""])

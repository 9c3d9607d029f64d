"""One claim in full: what it says, what it rests on and how it is checked."""

from collections.abc import Iterator

from proofs_check.claims.claim import Claim, Mistake
from proofs_check.methods.check import Check
from proofs_check.methods.smt.check import EveryD
from proofs_check.plan import Plan
from proofs_check.registry import dependencies
from proofs_check.report.table import wrapped


def _item(text: str, depth: int = 1) -> str:
    return wrapped(text, f"{'  ' * depth}- ")


def _check(check: Check) -> Iterator[str]:
    reach = check.reach(Plan())
    scope = f"{check.kind}{f', d <= {reach}' if reach else ''}{'' if check.whole else ', in part'}"
    yield _item(f"{check.method} ({scope}): {check.how}")
    yield _item(f"clauses: {', '.join(clause.name for clause in check.clauses)}", 2)
    yield _item(f"false variants: {'; '.join(v.text for v in check.false_variants)}", 2)
    if check.unchecked:
        yield _item(f"not checked by machine: {check.unchecked}", 2)
    if isinstance(check, EveryD):
        yield from (_item(f"axiom {t.name}: {t.text}", 2) for t in check.axioms())
        yield from (_item(f"step {t.name}: {t.text}", 2) for t in check.proved() if not t.clause)


def _routes(claim: Claim) -> Iterator[str]:
    for check in claim.checks:
        yield from _check(check)
    for derivation in claim.derivations:
        needs = ", ".join(f"{name} ({kind})" for name, kind in derivation.needs.items())
        yield _item(f"from {needs}, by a step that no machine checked: {derivation.step}")
    if claim.coq:
        yield _item(f"Coq, only with --kernel: {', '.join(claim.coq)} in Statements.v")


def _mistake(mistake: Mistake) -> Iterator[str]:
    yield _item(f"{mistake.where}, as printed: {mistake.printed}")
    if mistake.clause:
        found = mistake.refutation()
        yield _item(found.sentence if found else "THE WITNESS NO LONGER REFUTES IT", 2)
    yield _item(f"what holds: {mistake.repair}", 2)


def explanation(claim: Claim) -> str:
    sections = {
        "Statements": [_item(f"{clause.name}: {clause.printed}") for clause in claim.clauses],
        "Errata": [line for mistake in claim.errata for line in _mistake(mistake)]
        or [_item("none")],
        "Depends on": [_item(", ".join(dependencies(claim)) or "no other row")],
        "How it is checked": list(_routes(claim)),
        "Slips": [line for mistake in claim.slips for line in _mistake(mistake)],
        "Worked out": [f"  {line}" for line in claim.exhibit()] if claim.exhibit else [],
    }
    lines = [f"{claim.id}: {claim.title}", "", wrapped(claim.statement, "  ")]
    for heading, items in sections.items():
        lines += ["", heading, *items] if items else []
    return "\n".join([*lines, ""])

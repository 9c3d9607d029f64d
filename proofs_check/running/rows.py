"""From the tallies of tasks to the rows of the table."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check.claims.claim import Claim, Mistake
from proofs_check.methods.check import Check
from proofs_check.methods.smt.check import EveryD
from proofs_check.methods.vectors import USER
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS, borrowed_from
from proofs_check.results import Counterexample, Evidence, Finding, Refutation, Row, Tally, shorter
from proofs_check.running.support import Support
from proofs_check.running.tasks import Selection, Task, tasks
from verify.inputs import rationals

Tallies = dict[Task, Tally]

_LONGEST_REPLAY = 9


def _note_untested_clauses(row: Row, check: Check, tally: Tally, plan: Plan) -> None:
    """A clause that no case tested is an error, unless the user's options left it no case."""
    reach = check.reach(plan)
    for clause in check.clauses:
        if tally.tested(clause.name):
            continue
        message = f"{check.method}: no case tested {clause.name}"
        if plan.vector or (reach is not None and reach < clause.from_d):
            row.notes.append(message)
        else:
            row.errors.append(message)


def _disagreements(check: Check, tally: Tally, watches: list[Tally]) -> Iterator[str]:
    """What the watch holds against a check that has passed all its clauses."""
    if check.is_plain:
        return
    for clause, watch in zip(check.clauses, watches, strict=True):
        passed = f"{check.method}: it passed {clause.name}"
        if found := watch.counterexample:
            yield f"{passed}, which is false in plain Fractions. {found.sentence}"
        elif watch.error:
            yield f"{passed}, but in plain Fractions that {watch.error}"
        elif tally.tested(clause.name) and not watch.tested(clause.name):
            yield f"{passed}, but no small input in plain Fractions tested that"


def _refutations(row: Row, check: Check, tallies: list[Tally]) -> Iterator[Refutation]:
    if not check.false_variants:
        row.errors.append(f"{check.method}: it has no false variant, so it may be unable to fail")
    for variant, tally in zip(check.false_variants, tallies, strict=True):
        if tally.counterexample:
            yield Refutation(variant.text, tally.counterexample)
        else:
            cause = f": {tally.error}" if tally.error else ""
            row.errors.append(f'{check.method}: "{variant.text}" was not refuted{cause}')


def _with_what_it_rests_on(evidence: Evidence, check: Check) -> Evidence:
    """This runs the code of statements and proofs, so it can raise."""
    axioms = check.axioms() if isinstance(check, EveryD) else []
    return replace(
        evidence,
        rests_on=borrowed_from(check),
        axioms={axiom.name: axiom.text for axiom in axioms},
        axiom_formulas={axiom.name: axiom.formula for axiom in axioms},
        caveats=check.caveats(),
    )


def _add_check(row: Row, check: Check, plan: Plan, by_role: dict[str, list[Tally]]) -> None:
    """From the tallies of its chunks, of its false variants and of the watch on its clauses."""
    tally = Tally()
    for chunk in by_role["check"]:
        tally.add(chunk)
    row.counterexample = shorter(row.counterexample, tally.counterexample)
    if tally.error:
        row.errors.append(f"{check.method}: {tally.error}")
    elif not tally.counterexample:
        _note_untested_clauses(row, check, tally, plan)
        row.errors += _disagreements(check, tally, by_role["watch"])
    evidence = Evidence(
        check.kind,
        check.method,
        check.reach(plan),
        check.whole,
        tally,
        check.vectors(plan),
        tuple(_refutations(row, check, by_role["variant"])),
        unchecked=check.unchecked,
        how=check.how,
        label=USER if plan.vector else check.label.format(d=check.reach(plan)),
        swept_in=check.sweeps_in(plan),
        watched=sum(sum(watch.cases.values()) for watch in by_role["watch"]),
    )
    try:
        row.evidence.append(_with_what_it_rests_on(evidence, check))
    except Exception as error:
        row.errors.append(f"{check.method}: what it rests on cannot be read: {error}")


def _finding(row: Row, mistake: Mistake, tally: Tally) -> Finding:
    if tally.error:
        row.errors.append(f"the witness against {mistake.where}: {tally.error}")
    elif mistake.clause and not tally.counterexample:
        row.failures.append(f'{mistake.where}: the witness no longer refutes "{mistake.printed}"')
    harmless = mistake.tell is None and mistake not in CLAIMS[row.id].errata
    return Finding(mistake.where, mistake.printed, mistake.repair, tally.counterexample, harmless)


def _replay(claim: Claim, found: Counterexample | None, plan: Plan) -> str:
    """On the failing vector itself where a check takes one; else the row again, as it ran."""
    if found and found.p and found.d <= _LONGEST_REPLAY:
        on_vector = Plan(fractions=plan.fractions, vector=rationals(found.p))
        swept = {
            c.name for check in claim.checks if check.applies(on_vector) for c in check.clauses
        }
        plan = on_vector if found.clause in swept else plan
    return " ".join(["pendulum-proofs --only", claim.id, *plan.as_arguments()])


def _own_row(claim: Claim, numbers: list[int], plan: Plan, tallies: Tallies) -> Row:
    row = claim.empty_row()
    # Listed anew, so that a task without a tally is a KeyError and never a smaller count.
    mine = list(tasks({claim.id: numbers}, plan))
    for number in numbers:
        by_role = {
            role: [tallies[task] for task in mine if (task.role, task.number) == (role, number)]
            for role in ("check", "variant", "watch")
        }
        _add_check(row, claim.checks[number], plan, by_role)
    findings = [
        _finding(row, mistake, tallies[Task(claim.id, "mistake", n)] if mistake.clause else Tally())
        for n, mistake in enumerate(claim.mistakes)
    ]
    row.errata, row.slips = findings[: len(claim.errata)], findings[len(claim.errata) :]
    if not row.status.good:
        row.evidence.clear()
        row.replay = _replay(claim, row.counterexample, plan)
    return row


def assemble(selection: Selection, plan: Plan, tallies: Tallies) -> dict[str, Row]:
    rows = {
        name: _own_row(CLAIMS[name], checks, plan, tallies) for name, checks in selection.items()
    }
    if not plan.vector:
        support = Support(rows)
        for name in rows:
            support.settle(name)
    return rows

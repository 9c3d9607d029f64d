"""The gate: what an earlier result showed, this run must show too.

It pins what is claimed, what that rests on, and on which inputs it was checked. It does not pin the
machinery that checked it.
"""

from collections.abc import Iterator
from itertools import chain

from proofs_check.kernel import statement_file
from proofs_check.methods.sampled import Sampled
from proofs_check.methods.smt.check import PROOF_STEPS, EveryD
from proofs_check.report.machine import as_json
from proofs_check.report.stored import StoredClaim, StoredEvidence, StoredResult, parse_result
from proofs_check.results import DERIVED, Run

# What Hypothesis draws depends on its version, and z3's cases are the steps of its proof.
_CASES_SAY_NOTHING = {Sampled.method, EveryD.method}


def _measures(evidence: StoredEvidence) -> dict[str, int]:
    """The numbers that must not fall."""
    # A shorter proof of a clause is no loss.
    clauses = {name: c for name, c in evidence.clauses.items() if name != PROOF_STEPS}
    measures = {
        "max_d": evidence.max_d,
        "whole": int(bool(evidence.whole)),
        "false variants": evidence.false_variants,
    }
    measures |= {f"d of {name}": d for name, d in evidence.vectors.items()}
    measures |= {f"clause {name}": 1 for name in clauses}
    if evidence.method not in _CASES_SAY_NOTHING:
        measures["cases"] = evidence.cases
        measures |= {f"cases of {name}": clause.cases for name, clause in clauses.items()}
        measures |= {f"met of {name}": clause.met for name, clause in clauses.items()}
    return measures


def _trusts_more(old: StoredEvidence, new: StoredEvidence) -> Iterator[str]:
    if old.is_all_by_machine and not new.is_all_by_machine:
        yield "it now needs a step that no machine checked"
    if old.axioms is not None and any(axiom not in old.axioms for axiom in new.axioms or []):
        yield "it now needs another axiom"
    for name, formula in new.axiom_formulas.items():
        if (was := old.axiom_formulas.get(name, formula)) != formula:
            yield f'the axiom {name} was "{was}", and now reads "{formula}"'
    if old.is_in_fractions and not new.is_in_fractions:
        yield "it is no longer in Fractions"
    if old.is_watched and not new.is_watched:
        yield "its clauses are no longer evaluated in plain Fractions too"


def _admits_less(old: StoredEvidence, new: StoredEvidence) -> Iterator[str]:
    """A gap does not close by going unmentioned.

    A Coq proof that closes one is evidence of its own, and stands beside this. The wording of a
    step or a caveat may change.
    """
    if old.step_in_prose and not new.step_in_prose:
        yield f'its step in prose is gone, and no machine took it over: "{old.step_in_prose}"'
    if old.method == DERIVED:
        for row in old.rests_on:
            if row not in new.rests_on:
                yield f"its argument in prose no longer rests on {row}"
    if len(new.caveats) < len(old.caveats):
        yield f"it has lost a caveat; it had: {'; '.join(old.caveats)}"
    if old.whole is False and new.whole and new.clauses.keys() <= old.clauses.keys():
        yield "it covered a part of the statement, and now claims the whole with no further clause"


def _checks_less(old: StoredEvidence, new: StoredEvidence) -> Iterator[str]:
    measures_now = _measures(new)
    for name, was in _measures(old).items():
        if (now := measures_now.get(name, 0)) < was:
            yield f"{name} fell from {was:,} to {now:,}"
    for name, digests in old.listed.items():
        if lost := digests - new.listed.get(name, set()):
            yield f'its list "{name}" no longer has {len(lost):,} of its {len(digests):,} inputs'


def _shortfall(old: StoredEvidence, new: StoredEvidence) -> str | None:
    return next(chain(_trusts_more(old, new), _admits_less(old, new), _checks_less(old, new)), None)


def _lost_evidence(old: StoredEvidence, claim: StoredClaim) -> str | None:
    """Nothing if some evidence of the same kind and method shows as much."""
    alike = [e for e in claim.evidence if e.kind == old.kind and old.method in (None, e.method)]
    # If none does, the one with the same clauses tells best what has changed.
    alike.sort(key=lambda new: new.clauses.keys() != old.clauses.keys())
    shortfalls = [_shortfall(old, new) for new in alike] or ["it is gone"]
    if None in shortfalls:
        return None
    method = f" ({old.method})" if old.method else ""
    return f"lost reach in its {old.kind} evidence{method}: {shortfalls[0]}"


def _losses(old: StoredClaim, new: StoredClaim) -> Iterator[str]:
    if new.status != old.status:
        yield f"its status changed from {old.status} to {new.status}"
        return
    for clause, was in old.statements.items():
        if clause not in new.statements:
            yield f'the statement {clause} was "{was}", and is gone'
        elif new.statements[clause] != was:
            yield f'the statement {clause} was "{was}", and now reads "{new.statements[clause]}"'
    for name in old.coq:
        if name not in new.coq:
            yield f"it no longer has the Coq statement {name}"
    for evidence in old.evidence:
        if loss := _lost_evidence(evidence, new):
            yield loss
    if new.errata < old.errata:
        yield "it has fewer errata than in the baseline"
    if new.slips < old.slips:
        yield "it has fewer slips than in the baseline"


def regressions(baseline: StoredResult, run: Run) -> Iterator[str]:
    now = parse_result(as_json(run))
    claims_now = {claim.id: claim for claim in now.claims}
    for old in baseline.claims:
        if old.id in claims_now:
            yield from (f"{old.id}: {loss}" for loss in _losses(old, claims_now[old.id]))
        else:
            yield f"{old.id}: it is in the baseline, but not in this run"
    for change in statement_file.changes(baseline.coq_sentences, now.coq_sentences):
        yield f"Statements.v: {change}"

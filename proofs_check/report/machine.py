"""The formats that programs read: JSON and JUnit."""

import json
from dataclasses import asdict

from proofs_check.kernel import statement_file
from proofs_check.report.wording import label, problems
from proofs_check.results import Counterexample, Evidence, Finding, Row, Run, Status
from verify.support.junit import JUnitCase, junit_xml

VERSION = 1


def _instance(found: Counterexample | None) -> dict[str, object] | None:
    return {key: value for key, value in asdict(found).items() if key != "p"} if found else None


def _finding(finding: Finding) -> dict[str, object]:
    told = {"where": finding.where, "printed": finding.printed, "repair": finding.repair}
    return {**told, "witness": _instance(finding.witness)}


def _evidence(evidence: Evidence) -> dict[str, object]:
    tally = evidence.tally
    return {
        "kind": evidence.kind,
        "method": evidence.method,
        "max_d": evidence.max_d,
        "whole": evidence.whole,
        "inputs": tally.inputs,
        "cases": evidence.cases,
        "clauses": {
            name: {"cases": cases, "met": tally.met.get(name)}
            for name, cases in tally.cases.items()
        },
        "vectors": evidence.vectors,
        "listed": {name: " ".join(sorted(set(each))) for name, each in tally.listed.items()},
        "watched": evidence.watched,
        "swept_in": evidence.swept_in,
        "rests_on": evidence.rests_on,
        "axioms": list(evidence.axioms),
        "axiom_formulas": evidence.axiom_formulas,
        "unchecked": evidence.unchecked or None,
        "caveats": evidence.caveats,
        "refuted": [
            {"variant": refuted.text, "counterexample": _instance(refuted.counterexample)}
            for refuted in evidence.refuted
        ],
    }


def _claim(row: Row) -> dict[str, object]:
    return {
        "id": row.id,
        "title": row.title,
        "source": row.source,
        "status": row.status,
        "statements": row.statements,
        "coq": row.coq,
        "cases": row.cases,
        "evidence": list(map(_evidence, row.evidence)),
        "errata": list(map(_finding, row.errata)),
        "slips": list(map(_finding, row.slips)),
        "counterexample": _instance(row.counterexample),
        "replay": row.replay or None,
        "problems": [*row.failures, *row.errors],
        "notes": row.notes,
    }


def as_json(run: Run) -> str:
    document = {
        "version": VERSION,
        "options": {**run.plan.as_json(), "kernel": run.coq},
        "claims": list(map(_claim, run.rows)),
        "coq": statement_file.sentences(),
        "not_run": run.not_run,
        "regressions": run.regressions,
    }
    return json.dumps(document, indent=1) + "\n"


def _case(row: Row) -> JUnitCase:
    if row.status.good:
        return JUnitCase(row.id, text=f"{row.status}: {', '.join(map(label, row.evidence))}")
    problem = "\n".join(problems(row))
    return JUnitCase(row.id, "failure" if row.status is Status.FAIL else "error", problem)


def as_junit(run: Run) -> str:
    cases = [*map(_case, run.rows), *(JUnitCase(name, "skipped") for name in run.not_run)]
    if run.regressions:
        cases.append(JUnitCase("gate", "failure", "\n".join(run.regressions)))
    return junit_xml("pendulum-proofs", cases)

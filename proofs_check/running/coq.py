"""What Coq found, added to the rows."""

from proofs_check.claims.served import ORACLE
from proofs_check.kernel.audit import ALLOWED_AXIOMS, Audit, audit
from proofs_check.registry import CLAIMS
from proofs_check.results import COQ, Evidence, Kind, Row, Run, Tally

# Every row also needs the instances that show its hypotheses can be met.
_INSTANCES = "instances"


def _add_proof(row: Row, found: Audit) -> None:
    names = CLAIMS[row.id].coq
    axioms: dict[str, str] = {}
    for name in (*names, _INSTANCES):
        verdict = found.verdicts[name]
        if verdict.problem:
            row.errors.append(f"{COQ}, {name}: {verdict.problem}")
        else:
            axioms |= {axiom: ALLOWED_AXIOMS[axiom] for axiom in verdict.axioms}
    how = f"Coq's kernel checked the proof, from the chain's transition rule on ({found.version})"
    tally = Tally(len(names), dict.fromkeys(names, 1))
    row.evidence.insert(0, Evidence(Kind.ALL_D, COQ, None, tally=tally, axioms=axioms, how=how))


def _add_ties(run: Run, found: Audit) -> None:
    """A wrong value shows in the row of the served functions, even if that was not asked for."""
    row = next((row for row in run.rows if row.id == ORACLE.id), None)
    if row is None:
        row = ORACLE.empty_row()
        if found.tie_problems:
            run.rows.append(row)
    row.failures += [f"{COQ}: {problem}" for problem in found.tie_problems]
    how = "Coq confirms served values against its own definitions"
    tally = Tally(sum(found.ties.values()), found.ties)
    row.evidence.append(Evidence(Kind.SAMPLED, COQ, None, whole=False, tally=tally, how=how))


def add_coq(run: Run, jobs: int) -> None:
    rows = [row for row in run.rows if CLAIMS[row.id].coq]
    statements = [name for row in rows for name in CLAIMS[row.id].coq]
    found = audit([*statements, _INSTANCES], jobs)
    run.coq = True
    for row in rows:
        _add_proof(row, found)
    _add_ties(run, found)
    for row in run.rows:
        if not row.status.good:
            row.evidence.clear()
            row.replay = row.replay or f"pendulum-proofs --kernel --only {row.id} --max-d 1"

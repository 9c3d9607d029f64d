"""A clause that compares less, or compares other things, can still pass on every input.

The baseline pins the clauses that print themselves. For those told in words, what each compares on
a fixed input is recorded in clause_contents.json. After a deliberate change, run this file to
rewrite the record.
"""

import hashlib
import json
from fractions import Fraction as F
from pathlib import Path

from proofs_check.clauses import IN_WORDS
from proofs_check.formulas import Comparison, Conditional, Same
from proofs_check.methods.instances import Grid, SlowRoutes, Witnesses
from proofs_check.printing import show
from proofs_check.registry import CLAIMS
from verify.vector import Vector

RECORD = Path(__file__).with_name("clause_contents.json")
NUMBERS = [F(3), F(2, 7), F(11, 2), F(5, 3), F(13, 17)]


def rendered(formula):
    if isinstance(formula, Comparison | Same):
        return f"[{show(formula.left)} {formula.relation} {show(formula.right)}]"
    if isinstance(formula, Conditional):
        parts = [p for p in (formula.condition, formula.then, formula.otherwise) if p is not None]
        return f"If({' '.join(map(rendered, parts))})"
    return f"{type(formula).__name__}({' '.join(map(rendered, formula.parts))})"


def generic_subjects(clause):
    for d in (4, 5):
        values = [clause.domain.from_odds(x) for x in NUMBERS[:d]]
        yield [
            Vector(values[n:] + values[:n]) if kind is Vector else values[n]
            for n, kind in enumerate(clause.subject.values())
        ]


def subjects(check, clause):
    if isinstance(check, Witnesses):
        return [[clause.at]]
    if isinstance(check, Grid):
        listed = list(check.subjects(3))
        return listed[:: 1 + len(listed) // 30]
    return generic_subjects(clause)


def digest(clause, inputs):
    instances = [instance for subject in inputs for instance in clause.instances(subject)]
    text = " ".join(f"{indices} {rendered(formula)}" for indices, formula in instances)
    return f"{text.count('[')} comparisons, {hashlib.sha256(text.encode()).hexdigest()[:12]}"


# The row `oracle` is left out: planted faults test it, in test_oracle_row.py.
IN_WORDS_ONLY = {
    clause.name: (check, clause)
    for claim in CLAIMS.values()
    for check in claim.checks
    for clause in check.clauses
    if IN_WORDS in clause.printed and not isinstance(check, SlowRoutes)
}


def contents(name):
    check, clause = IN_WORDS_ONLY[name]
    return digest(clause, subjects(check, clause))


def test_the_clauses_in_words_compare_what_was_recorded():
    record = json.loads(RECORD.read_bytes())
    assert len(record) > 10
    assert {name: contents(name) for name in record} == record


if __name__ == "__main__":
    record = {name: contents(name) for name in IN_WORDS_ONLY}
    text = json.dumps(record, indent=1, sort_keys=True, ensure_ascii=False)
    RECORD.write_bytes(f"{text}\n".encode())

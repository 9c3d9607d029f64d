"""The check that proves theorems for every d with z3."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

from proofs_check.clauses import Clause
from proofs_check.methods.check import Check, Chunk, confirmed
from proofs_check.methods.smt.obligations import obligation, outdated, with_lemmas
from proofs_check.methods.smt.theorems import Theorem
from proofs_check.plan import Plan
from proofs_check.results import Counterexample, Inconclusive, Kind, Tally
from verify.vector import Vector

# A count of solver steps, not of seconds, so that a slow machine reaches the same verdict.
RESOURCE_LIMIT = 20_000_000

_SMALL_NUMBERS = [Fraction(v) for v in ("1", "2", "1/2", "3/5", "1/10", "9/10", "4", "0", "-1")]
_SMALL_INPUTS_PER_LENGTH = 1_000


def decider() -> Callable[[str], str]:
    """A function that answers sat, unsat or unknown to each script.

    A z3 context costs more than most steps do, so the scripts share one. What it saw before can
    steer z3's search, so no two tasks do: a verdict must not depend on who else ran in a process.
    """
    import z3

    context = z3.Context()

    def decide(script: str) -> str:
        solver = z3.SimpleSolver(ctx=context)
        solver.set(rlimit=RESOURCE_LIMIT, ctrl_c=False)
        solver.from_string(script)
        return str(solver.check())

    return decide


def _small_subjects(clause: Clause) -> Iterator[Sequence[Any]]:
    """Small rational inputs in the clause's domain, shortest first."""
    numbers = [value for value in _SMALL_NUMBERS if clause.domain.admits(value).truth()]
    kinds = list(clause.subject.values())
    if Vector not in kinds:
        yield from product(numbers, repeat=len(kinds))
        return
    for d in range(1, 6):
        pool = numbers
        while len(pool) ** (d * len(kinds)) > _SMALL_INPUTS_PER_LENGTH:
            pool = pool[:-1]
        yield from product(map(Vector, product(pool, repeat=d)), repeat=len(kinds))


@dataclass(frozen=True, eq=False, kw_only=True)
class EveryD(Check):
    """Build it with `every_d`. A cited theorem that proves another row's clause is left to it."""

    theorems: Sequence[Theorem]

    kind = Kind.ALL_D
    method = "SMT"
    how = "lemmas and inductions over a symbolic d, each step decided by z3"

    def _foreign(self, theorem: Theorem) -> bool:
        return bool(theorem.clause and theorem.reasons) and theorem not in self.theorems

    def _everything(self) -> list[Theorem]:
        return with_lemmas(self.theorems, self._foreign)

    def borrowed(self) -> list[Theorem]:
        return [theorem for theorem in self._everything() if self._foreign(theorem)]

    def axioms(self) -> list[Theorem]:
        """Those of the borrowed theorems too."""
        return [t for t in with_lemmas(self.theorems, lambda _: False) if t.reasons is None]

    def proved(self) -> list[Theorem]:
        return [t for t in self._everything() if t.reasons and not self._foreign(t)]

    def reach(self, plan: Plan) -> None:
        return None

    def chunks(self, plan: Plan) -> list[Chunk]:
        return [()]

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        own = [theorem.clause for theorem in self.theorems if theorem.reasons]
        if unproved := [clause.name for clause in clauses if clause not in own]:
            raise Inconclusive(f"no theorem of this row proves {unproved[0]}")
        tally, decide = Tally(), decider()
        stuck = [
            f"{theorem.name} no longer says what it said when its theorem was defined"
            for theorem in (*self.theorems, *self.axioms())
            if outdated(theorem)
        ]
        for theorem in self.proved():
            task = obligation(theorem)
            verdict = decide(task.refutation())
            if verdict != "unsat":
                stuck.append(f"z3 answers {verdict} to a step of the proof, {theorem.name}")
            elif (verdict := decide(task.hypotheses())) != "sat":
                stuck.append(f"z3 answers {verdict} for the hypotheses of {theorem.name}")
            tally.inputs += 1
            tally.count(theorem.name if theorem.clause else "proof-steps", 1)
        if stuck:
            # A broken proof is a failure only if the clause itself turns out false.
            found = (c.counterexample(*s) for c in clauses for s in _small_subjects(c))
            tally.counterexample, tally.error = next(filter(None, found), None), stuck[0]
        return tally

    def refute(self, variant: Clause, plan: Plan) -> Counterexample | None:
        """The solver must reject the variant, given the original's proof; then find an instance."""
        theorem = next(t for t in self.theorems if t.clause is variant.original)
        verdict = decider()(obligation(theorem, variant).refutation())
        if verdict == "unknown":
            raise Inconclusive("z3 answers unknown")
        return confirmed(variant, _small_subjects(variant)) if verdict == "sat" else None


def every_d(
    theorems: Sequence[Theorem], false_variants: Sequence[Clause], **options: Any
) -> EveryD:
    clauses = [theorem.clause for theorem in theorems if theorem.clause]
    return EveryD(clauses, false_variants, theorems=theorems, **options)

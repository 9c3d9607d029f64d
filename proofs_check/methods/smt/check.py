"""The check that proves theorems for every d with z3."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from proofs_check.clauses import Clause
from proofs_check.methods.check import Check, Chunk, confirmed
from proofs_check.methods.smt.obligations import obligation, outdated, with_lemmas
from proofs_check.methods.smt.theorems import Theorem
from proofs_check.plan import Plan
from proofs_check.results import Counterexample, Inconclusive, Kind, Tally
from verify.vector import Vector

# A count of solver steps, not of seconds, so that a slow machine reaches the same verdict.
RESOURCE_LIMIT = 20_000_000

# The name under which a proof counts the lemmas that are no clause.
PROOF_STEPS = "proof-steps"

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


def _small_subjects(clause: Clause) -> Iterator[Sequence[Fraction | Vector]]:
    """Small rational inputs in the clause's domain, shortest first."""
    numbers = [value for value in _SMALL_NUMBERS if clause.domain.admits(value).truth()]
    parameters = len(clause.subject)
    if Vector not in clause.subject.values():
        yield from product(numbers, repeat=parameters)
        return
    for d in range(1, 6):
        pool = numbers
        while len(pool) ** (d * parameters) > _SMALL_INPUTS_PER_LENGTH:
            pool = pool[:-1]
        yield from product(map(Vector, product(pool, repeat=d)), repeat=parameters)


def _small_counterexample(clauses: Sequence[Clause]) -> Counterexample | None:
    for clause in clauses:
        for subject in _small_subjects(clause):
            if found := clause.counterexample(*subject):
                return found
    return None


@dataclass(frozen=True, eq=False, kw_only=True)
class EveryD(Check):
    """Build it with `every_d`. A cited theorem that proves another row's clause is left to it."""

    theorems: Sequence[Theorem]

    kind = Kind.ALL_D
    method = "SMT"
    how = "lemmas and inductions over a symbolic d, each step decided by z3"

    def _of_another_row(self, theorem: Theorem) -> bool:
        proves_a_clause = theorem.clause is not None and theorem.reasons is not None
        return proves_a_clause and theorem not in self.theorems

    def borrowed(self) -> list[Theorem]:
        """The theorems of other rows that this proof cites."""
        reached = with_lemmas(self.theorems, stop=self._of_another_row)
        return [theorem for theorem in reached if self._of_another_row(theorem)]

    def axioms(self) -> list[Theorem]:
        """The axioms that this proof rests on, through other rows too."""
        reached = with_lemmas(self.theorems, stop=lambda _: False)
        return [theorem for theorem in reached if theorem.reasons is None]

    def proved(self) -> list[Theorem]:
        """The theorems that this check hands to z3, each after its lemmas."""
        reached = with_lemmas(self.theorems, stop=self._of_another_row)
        return [t for t in reached if t.reasons is not None and not self._of_another_row(t)]

    def reach(self, plan: Plan) -> None:
        return None

    def caveats(self) -> tuple[str, ...]:
        """An index is an unknown integer, so no range is cut short."""
        return (self.caveat,) if self.caveat else ()

    def chunks(self, plan: Plan) -> list[Chunk]:
        return [Chunk()]

    def run(self, clauses: Sequence[Clause], plan: Plan, chunk: Chunk) -> Tally:
        own = [theorem.clause for theorem in self.theorems if theorem.reasons]
        if unproved := [clause.name for clause in clauses if clause not in own]:
            raise Inconclusive(f"no theorem of this row proves {unproved[0]}")
        tally, decide = Tally(), decider()
        faults = [
            f"{theorem.name} no longer says what it said when its theorem was defined"
            for theorem in (*self.theorems, *self.axioms())
            if outdated(theorem)
        ]
        for theorem in self.proved():
            task = obligation(theorem)
            verdict = decide(task.refutation())
            if verdict != "unsat":
                faults.append(f"z3 answers {verdict} to a step of the proof, {theorem.name}")
            elif (verdict := decide(task.hypotheses())) != "sat":
                faults.append(f"z3 answers {verdict} for the hypotheses of {theorem.name}")
            tally.inputs += 1
            tally.count(theorem.name if theorem.clause else PROOF_STEPS, 1)
        if faults:
            # A broken proof is a failure only if the clause itself turns out false.
            tally.counterexample = _small_counterexample(clauses)
            tally.error = faults[0]
        return tally

    def refute(self, variant: Clause, plan: Plan) -> Counterexample | None:
        """The solver must reject the variant, given the original's proof; then find an instance."""
        theorem = next(t for t in self.theorems if t.clause is variant.original)
        verdict = decider()(obligation(theorem, variant).refutation())
        if verdict == "unknown":
            raise Inconclusive("z3 answers unknown")
        return confirmed(variant, _small_subjects(variant)) if verdict == "sat" else None


def every_d(
    theorems: Sequence[Theorem],
    false_variants: Sequence[Clause],
    *,
    whole: bool = True,
    unchecked: str = "",
) -> EveryD:
    """The check of the clauses that these theorems prove. The options are those of `Check`."""
    clauses = [theorem.clause for theorem in theorems if theorem.clause]
    return EveryD(clauses, false_variants, theorems=theorems, whole=whole, unchecked=unchecked)

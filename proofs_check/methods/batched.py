"""Methods that list their inputs, and run the clauses of several rows on them at once."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from proofs_check.clauses import Clause, Domain
from proofs_check.formulas import Conditional
from proofs_check.methods.batch import Batch
from proofs_check.methods.check import Check, Chunk, Subject, confirmed, failure
from proofs_check.methods.truths import Truths
from proofs_check.plan import Plan
from proofs_check.results import Tally
from verify.vector import Vector

Rows: TypeAlias = tuple[tuple[Clause, ...], ...]
"""The clauses of each row that is checked on the same inputs."""


class Inputs(NamedTuple):
    """A subject that stands for `size` inputs. `suspects(n)` spells out input n in Fractions."""

    subject: Subject
    size: int
    suspects: Callable[[int], Iterable[Subject]]
    l: int | None = None  # the only l for which it stands for them


def one_input(*subject: object) -> Inputs:
    """A single input, in plain Fractions."""
    remembering = [Batch(x.entries) if isinstance(x, Vector) else x for x in subject]
    return Inputs(remembering, 1, lambda _: [subject])


class _Step(NamedTuple):
    """One clause of one row, with all its choices of indices that have the same l."""

    l: int
    row: int
    clause: Clause
    choices: list[dict[str, int]]


@lru_cache(maxsize=8)
def _steps(rows: Rows, d: int, only_l: int | None) -> list[_Step]:
    """The work on one batch, one l after another, so that all rows share σ_l x."""
    fixed = {} if only_l is None else {"l": only_l}
    steps = []
    for row, clauses in enumerate(rows):
        for clause in clauses:
            by_l: dict[int, list[dict[str, int]]] = {}
            for indices in clause.indices(d, **fixed):
                by_l.setdefault(indices.get("l", 0), []).append(indices)
            steps += [_Step(l, row, clause, choices) for l, choices in by_l.items()]
    return sorted(steps, key=lambda step: step.l)


def _how_many(truth: object, size: int) -> int:
    """For how many of `size` inputs it holds. A single truth speaks for all of them."""
    if isinstance(truth, bool):
        return size if truth else 0
    if not isinstance(truth, Truths):
        raise TypeError(f"a comparison gave a {type(truth).__name__}, which is no truth")
    count = int(np.count_nonzero(truth.mask))
    return count * size if truth.mask.size == 1 else count


def _check(step: _Step, inputs: Inputs, tally: Tally) -> None:
    conditions_met = []
    for indices in step.choices:
        formula = step.clause.statement(*inputs.subject, **indices)
        holds = formula.truth()
        if _how_many(holds, inputs.size) < inputs.size:
            first_failure = int(np.argmin(holds.mask)) if isinstance(holds, Truths) else 0
            tally.counterexample = confirmed(step.clause, inputs.suspects(first_failure))
            return
        if isinstance(formula, Conditional):
            conditions_met.append(_how_many(formula.condition.truth(), inputs.size))
    met = sum(conditions_met) if conditions_met else None
    tally.count(step.clause.name, inputs.size * len(step.choices), met)


def check_rows(rows: Rows, batches: Iterable[Inputs]) -> list[Tally]:
    """A tally for each row. A row stops at its first failure or crash, and the others go on."""
    tallies = [Tally() for _ in rows]
    for inputs in batches:
        for tally in tallies:
            if tally.clean:
                tally.inputs += inputs.size
        d = getattr(inputs.subject[0], "d", 0)
        for step in _steps(rows, d, inputs.l):
            tally = tallies[step.row]
            if tally.clean:
                try:
                    _check(step, inputs, tally)
                except Exception as error:
                    tally.error = failure(error).error
        if not any(tally.clean for tally in tallies):
            break
    return tallies


class Batched(Check):
    """A method that lists its inputs. Rows with the same inputs share what is computed on them."""

    @abstractmethod
    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterable[Inputs]:
        """The inputs of one chunk, all within the domain."""

    def unfit(self, clause: Clause) -> str | None:
        alike = clause.domain.from_odds is self.clauses[0].domain.from_odds
        return None if alike else "its domain is not that of the first clause"

    def inputs_key(self) -> Hashable:
        """Equal for two checks only if, chunk by chunk, they have the same batches."""
        return self

    def run_rows(self, rows: Sequence[Sequence[Clause]], plan: Plan, chunk: Chunk) -> list[Tally]:
        domain = rows[0][0].domain
        return check_rows(tuple(map(tuple, rows)), self.batches(domain, plan, chunk))

    def run(self, clauses: Sequence[Clause], plan: Plan, chunk: Chunk) -> Tally:
        return self.run_rows([clauses], plan, chunk)[0]


class SharesInputs(Batched):
    """A method whose inputs depend on the domain and the chunk alone, and not on the row."""

    def inputs_key(self) -> Hashable:
        return type(self), self.clauses[0].domain.from_odds

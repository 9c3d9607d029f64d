"""Clauses checked one input at a time, in plain Fractions."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from typing import Any

from proofs_check.clauses import Clause
from proofs_check.methods.batches import check_one, until_refuted
from proofs_check.methods.check import Check, Chunk
from proofs_check.methods.vectors import LISTED, USER, lengths_and_names, listed_odds
from proofs_check.plan import Plan, Reach
from proofs_check.results import Counterexample, Kind, Tally
from verify.generic import closed_range
from verify.vector import Vector


class Witnesses(Check):
    """Each clause at its own exact instance."""

    kind = Kind.WITNESS
    method = "witness"
    how = "exact instances, recomputed"

    def reach(self, plan: Plan) -> None:
        return None

    def chunks(self, plan: Plan) -> list[Chunk]:
        return [()]

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        return until_refuted(check_one([clause], clause.at) for clause in clauses)


@dataclass(frozen=True, eq=False, kw_only=True)
class Grid(Check):
    """`subjects(d)` lists the inputs of length d. Without a depth there is one list, at d = 0."""

    subjects: Callable[[int], Iterable[Sequence[Any]]]
    depth: Reach | None = None

    kind = Kind.EXHAUSTIVE
    method = "grid"
    how = "every input of a finite list of rational ones"

    def reach(self, plan: Plan) -> int | None:
        return plan.reach(self.depth) if self.depth else None

    def chunks(self, plan: Plan) -> list[Chunk]:
        reach = self.reach(plan)
        return [(d,) for d in closed_range(1, reach)] if reach else [(0,)]

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        return until_refuted(check_one(clauses, *subject) for subject in self.subjects(*chunk))


@dataclass(frozen=True, eq=False, kw_only=True)
class Listed(Check):
    """Inputs that are drawn from the listed vectors, moved into the domain of the clauses."""

    depth: Reach
    names: Iterable[str] = tuple(LISTED)

    def reach(self, plan: Plan) -> int:
        return len(plan.vector) or plan.reach(self.depth)

    def vectors(self, plan: Plan) -> dict[str, int]:
        return dict.fromkeys([USER] if plan.vector else self.names, self.reach(plan))

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        return iter(lengths_and_names(self.vectors(plan)))

    def values(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> list[Fraction]:
        d, name = chunk
        return [clauses[0].domain.from_odds(x) for x in listed_odds(name, d, plan)]


class Points(Listed):
    kind = Kind.SAMPLED
    method = "exact points"
    how = "one order of each listed vector"

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        values = self.values(clauses, plan, *chunk)
        return check_one(clauses, Vector(values[::2] + values[1::2]))


class EachOrder(Listed):
    kind = Kind.EXHAUSTIVE
    method = "each order"
    how = "every distinct order of the listed vectors"
    longest_user_vector = 7

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        orders = dict.fromkeys(permutations(self.values(clauses, plan, *chunk)))
        return until_refuted(check_one(clauses, Vector(order)) for order in orders)


class Examples(Grid):
    kind = Kind.SAMPLED
    method = "exact examples"
    how = "chosen rational inputs at each d"


@dataclass(frozen=True, eq=False, kw_only=True)
class Regimes(Check):
    """Each clause on its own list of inputs, however shallow the run."""

    inputs: Mapping[Clause, Callable[[], Iterable[Any]]]

    kind = Kind.SAMPLED
    method = "slow routes"
    how = "chosen calls of each served function, against code that shares nothing with it"

    def reach(self, plan: Plan) -> None:
        return None

    def chunks(self, plan: Plan) -> list[Chunk]:
        return [(n,) for n in range(len(self.clauses))]

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        clause = clauses[chunk[0]]
        inputs = self.inputs[clause.original or clause]()
        return until_refuted(check_one([clause], subject) for subject in inputs)

    def refute(self, variant: Clause, plan: Plan) -> Counterexample | None:
        return self.run([variant], plan, 0).counterexample

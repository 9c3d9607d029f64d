"""Clauses checked one input at a time, in plain Fractions."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

from proofs_check.clauses import Clause, Domain
from proofs_check.methods.batched import Batched, Inputs, check_rows, one_input
from proofs_check.methods.check import Check, Chunk, Subject
from proofs_check.methods.vectors import LISTED, USER, lengths_and_names, listed_values
from proofs_check.plan import Plan, Reach
from proofs_check.results import Kind, Tally
from verify.generic import closed_range
from verify.vector import Vector


@dataclass(frozen=True, eq=False, kw_only=True)
class Grid(Batched):
    """`subjects(d)` lists the inputs of length d. Without a depth there is one list, at d = 0."""

    subjects: Callable[[int], Iterable[Subject]]
    depth: Reach | None = None

    kind = Kind.EXHAUSTIVE
    method = "grid"
    how = "every input of a finite list of rational ones"
    is_plain = True

    def reach(self, plan: Plan) -> int | None:
        return plan.reach(self.depth) if self.depth else None

    def chunks(self, plan: Plan) -> list[Chunk]:
        reach = self.reach(plan)
        return [Chunk(d) for d in closed_range(1, reach)] if reach else [Chunk()]

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        return (one_input(*subject) for subject in self.subjects(chunk.d))

    def listed(self, plan: Plan, chunk: Chunk) -> Iterator[tuple[str, Subject]]:
        name = f"d = {chunk.d}" if chunk.d else "inputs"
        return ((name, subject) for subject in self.subjects(chunk.d))


@dataclass(frozen=True, eq=False, kw_only=True)
class Listed(Batched):
    """Inputs that are drawn from the listed vectors, moved into the domain of the clauses."""

    depth: Reach
    names: Iterable[str] = tuple(LISTED)

    def reach(self, plan: Plan) -> int:
        return len(plan.vector) or plan.reach(self.depth)

    def vectors(self, plan: Plan) -> dict[str, int]:
        return dict.fromkeys([USER] if plan.vector else self.names, self.reach(plan))

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        return (Chunk(d, name) for d, name in lengths_and_names(self.vectors(plan)))


class Points(Listed):
    kind = Kind.SAMPLED
    method = "exact points"
    how = "one order of each listed vector"
    is_plain = True

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        values = listed_values(domain, chunk.vector, chunk.d, plan)
        unsorted = values[::2] + values[1::2]
        yield one_input(Vector(unsorted))


class EachOrder(Listed):
    kind = Kind.EXHAUSTIVE
    method = "each order"
    how = "every distinct order of the listed vectors"
    longest_user_vector = 7
    is_plain = True

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        distinct = dict.fromkeys(permutations(listed_values(domain, chunk.vector, chunk.d, plan)))
        return (one_input(Vector(order)) for order in distinct)


class Examples(Grid):
    kind = Kind.SAMPLED
    method = "exact examples"
    how = "chosen rational inputs at each d"


class OwnInputs(Check):
    """Each clause on inputs of its own, however shallow the run."""

    is_plain = True

    @abstractmethod
    def inputs(self, clause: Clause) -> Iterable[object]: ...

    def reach(self, plan: Plan) -> None:
        return None

    def chunks(self, plan: Plan) -> list[Chunk]:
        return [Chunk(part=n) for n in range(len(self.clauses))]

    def run(self, clauses: Sequence[Clause], plan: Plan, chunk: Chunk) -> Tally:
        is_false_variant = len(clauses) == 1
        clause = clauses[0 if is_false_variant else chunk.part]
        return check_rows(((clause,),), map(one_input, self.inputs(clause)))[0]

    def listed(self, plan: Plan, chunk: Chunk) -> Iterator[tuple[str, Subject]]:
        clause = self.clauses[chunk.part]
        return ((clause.name, [each]) for each in self.inputs(clause))


class Witnesses(OwnInputs):
    kind = Kind.WITNESS
    method = "witness"
    how = "exact instances, recomputed"

    def inputs(self, clause: Clause) -> Iterable[object]:
        return [clause.at]


@dataclass(frozen=True, eq=False, kw_only=True)
class SlowRoutes(OwnInputs):
    calls: Mapping[Clause, Callable[[], Iterable[object]]]

    kind = Kind.SAMPLED
    method = "slow routes"
    how = "chosen calls of each function, against code that shares nothing with it"

    def inputs(self, clause: Clause) -> Iterable[object]:
        return self.calls[clause.original or clause]()

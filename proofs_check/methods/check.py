"""What every method has in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, TypeAlias

from proofs_check.clauses import Clause
from proofs_check.methods.vectors import listed_values
from proofs_check.plan import Plan
from proofs_check.results import Arithmetic, Counterexample, Inconclusive, Kind, Tally

Subject: TypeAlias = Sequence[object]
"""What a clause speaks of, before its indices: usually one vector."""

# False variants are hunted at these depths whatever the run's own: some need d = 4 or 5 to fail.
_HUNT_DEPTH = 6


class Chunk(NamedTuple):
    """Names a piece of a check's work. It holds only numbers and strings, so it can travel."""

    d: int = 0  # 0 where the length plays no part
    vector: str = ""  # the name of a listed vector
    prefix: tuple[int, ...] = ()  # the ranks with which its orders begin
    part: int = 0  # tells apart the pieces that the other fields do not


@dataclass(frozen=True, eq=False)
class Check(ABC):
    """One method, applied to some clauses and to false variants that it must refute."""

    clauses: Sequence[Clause]
    false_variants: Sequence[Clause]
    whole: bool = True  # False if the clauses are only a part of the statement
    unchecked: str = ""  # a step from the clauses to the statement that no machine checks
    label: str = ""  # how the table says what ran, if its kind would say too much; {d} is the reach
    caveat: str = ""  # what a reader of the row might think that it covers, and it does not

    kind: ClassVar[Kind]
    method: ClassVar[str]
    how: ClassVar[str]
    longest_user_vector: ClassVar[int] = 0
    # Whether it takes one input at a time, in Fractions. The runner watches every other method.
    is_plain: ClassVar[bool] = False

    def __post_init__(self) -> None:
        for clause in self.clauses:
            if fault := self.unfit(clause):
                raise TypeError(f"{self.method} cannot check {clause.name}: {fault}")

    def unfit(self, clause: Clause) -> str | None:
        """Why the method's inputs would not be those that the clause speaks of."""
        return None

    @abstractmethod
    def reach(self, plan: Plan) -> int | None:
        """The largest d that is checked; None if d is unbounded or plays no part."""

    @abstractmethod
    def chunks(self, plan: Plan) -> Iterable[Chunk]:
        """The pieces of the work, by rising d."""

    @abstractmethod
    def run(self, clauses: Sequence[Clause], plan: Plan, chunk: Chunk) -> Tally:
        """One piece of the work, on the check's own clauses or on a false variant."""

    def applies(self, plan: Plan) -> bool:
        """Whether the plan leaves this check anything to do."""
        reach = self.reach(plan)
        deep_enough = reach is None or any(clause.from_d <= reach for clause in self.clauses)
        return deep_enough and len(plan.vector) <= self.longest_user_vector

    def limit(self, plan: Plan) -> int | None:
        """The largest reach that can finish, for a method whose reach the user sets."""
        return None

    def caveats(self) -> tuple[str, ...]:
        """Where it checks less than the row says. It cannot follow an endless range to its end."""
        endless = dict.fromkeys(index for clause in self.clauses for index in clause.endless)
        cut_short = [f"it follows {index} only to d + 1" for index in endless]
        return (self.caveat, *cut_short) if self.caveat else tuple(cut_short)

    def vectors(self, plan: Plan) -> dict[str, int]:
        """The listed vectors that it takes, each with its largest d."""
        return {}

    def listed(self, plan: Plan, chunk: Chunk) -> Iterable[tuple[str, Subject]]:
        """The inputs of a chunk that someone chose, each with the name of its list.

        The gate pins them. A method that covers all inputs, or draws some, has none.
        """
        if not chunk.vector:
            return []
        values = listed_values(self.clauses[0].domain, chunk.vector, chunk.d, plan)
        return [(chunk.vector, values)]

    def sweeps_in(self, plan: Plan) -> Arithmetic | None:
        """For a sweep of all d! orders, what gives each order's value."""
        return None

    def refute(self, variant: Clause, plan: Plan) -> Counterexample | None:
        hunt = Plan(max_d=_HUNT_DEPTH, fractions=plan.fractions)
        for chunk in self.chunks(hunt):
            tally = self.run([variant], hunt, chunk)
            if tally.error:
                raise Inconclusive(tally.error)
            if tally.counterexample:
                return tally.counterexample
        return None


def confirmed(clause: Clause, suspects: Iterable[Subject]) -> Counterexample:
    """A method only points at suspects. Plain Fractions decide that a clause is false."""
    for subject in suspects:
        if found := clause.counterexample(*subject):
            return found
    raise Inconclusive(f"{clause.name} was not established, and no counterexample was found")


def failure(error: Exception) -> Tally:
    """A crash is a result like any other, so that it cannot stop other work."""
    if isinstance(error, Inconclusive):
        return Tally(error=str(error))
    return Tally(error=f"crashed with {type(error).__name__}: {error}")

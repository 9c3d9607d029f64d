"""Proposition 13, on exact polytopes."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, both, either, equal, same, sides_called
from proofs_check.printing import show
from verify import best_in_polytope
from verify.arrangements import pend
from verify.escape import E
from verify.generic import as_fraction
from verify.vector import Vector

Point = tuple[Fraction, ...]


@dataclass(frozen=True)
class Region:
    """A set C, by its extreme points and some more of its points."""

    extreme: Sequence[Point]
    others: Sequence[Point]

    @property
    def d(self) -> int:
        return len(self.extreme[0])

    def times(self) -> list[Fraction]:
        """Eτ at each listed point."""
        return [as_fraction(E(Vector(p))) for p in (*self.extreme, *self.others)]

    def __str__(self) -> str:
        return f"a set with the extreme points {show(self.extreme)}"


def pendulum_vertex_is_optimal(C: Region) -> Formula:
    """No listed point of C has a larger Eτ than the best pendulum of an extreme point, and one
    has as large."""
    best = max(E(pend(Vector(p))) for p in C.extreme)
    return sides_called("the largest Eτ", "the best pendulum's", equal(max(C.times()), best))


def served_polytope_optimum(C: Region) -> Formula:
    """`best_in_polytope` returns such a point."""
    best = Vector(best_in_polytope(C.extreme))
    is_vertex = either(
        *(sides_called("best_in_polytope", "a vertex", same(best, Vector(p))) for p in C.extreme)
    )
    return both(
        is_vertex,
        sides_called("best_in_polytope", "its pendulum", same(best, pend(best))),
        sides_called("Eτ at best_in_polytope", "the largest", equal(E(best), max(C.times()))),
    )


_LISTED = "some polytopes C in [1/2,1)^d that hold the pendulum of each vertex as a vertex"
PENDULUM_VERTEX = Clause(pendulum_vertex_is_optimal, on=_LISTED)
SERVED_POLYTOPE = Clause(served_polytope_optimum, on=_LISTED)

"""Figure 9 and its caption (section 6.3)."""

from proofs_check.clauses import PROBABILITY, Clause
from proofs_check.formulas import Formula, both, equal, implies, less
from proofs_check.printing import show
from proofs_check.statements.exchanges import swap
from proofs_check.statements.notation import same_or_mirror, vector
from verify import minimal_arrangement
from verify.arrangements import mirror, swing
from verify.escape import E
from verify.generic import named
from verify.vector import Vector

# The caption's three vectors, each in the order that the rows show to be minimal. These orders are
# ours: the paper's source holds no pictures.
PANELS = {
    "a": vector(".5 .2 .3 .4 .1 .6"),
    "b": vector(".7 .6 .3 .5 .4 .8"),
    "c": vector(".8 .7 .5 .4 .6 .9"),
}


def stated_order_is_minimal(stated: Vector, p: Vector) -> Formula:
    return implies(same_or_mirror(p, stated), equal(E(p), E(stated)), less(E(stated), E(p)))


@named("minimal_arrangement({p})")
def minimum(p: Vector) -> Vector:
    return Vector(minimal_arrangement(p.ascending().fractions))


def served_minimum(stated: Vector) -> Formula:
    return same_or_mirror(minimum(stated), stated)


def panel_clauses(panel: str) -> tuple[Clause, Clause]:
    """That the panel's order is minimal, and that `minimal_arrangement` finds it."""
    stated = PANELS[panel]
    return (
        Clause(
            stated_order_is_minimal,
            domain=PROBABILITY,
            on=f"stated = {show(stated)}, each order p of it",
        ),
        Clause(served_minimum, domain=PROBABILITY, at=stated),
    )


@named("ranks({p})")
def ranks(p: Vector) -> Vector:
    """Each entry's place in the sorted vector, from 1."""
    return Vector(sorted(p.entries).index(value) + 1 for value in p.entries)


def minima_differ_in_pattern(p: Vector, q: Vector) -> Formula:
    return ~same_or_mirror(ranks(minimum(p)), ranks(minimum(q)))


def inverted_pendulum(p: Vector) -> Vector:
    """θ applied to the descending vector: the smallest entry is in the middle."""
    return swing(mirror(p.ascending()))


def minimum_is_inverted_pendulum_with_ends_flipped(p: Vector) -> Formula:
    inverted = inverted_pendulum(p)
    flipped = swap(inverted, 1, p.d)
    return both(less(E(minimum(p)), E(inverted)), same_or_mirror(minimum(p), flipped))


PATTERNS_DIFFER = Clause(
    minima_differ_in_pattern, domain=PROBABILITY, on="any two p, q of the three vectors"
)
ENDS_FLIPPED = Clause(
    minimum_is_inverted_pendulum_with_ends_flipped, domain=PROBABILITY, at=PANELS["c"]
)

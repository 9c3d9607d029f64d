"""Figure 9 and its caption."""

from collections.abc import Iterator
from itertools import combinations, permutations

from proofs_check.claims.claim import Claim, decimal
from proofs_check.formulas import Formula, equal
from proofs_check.methods.instances import Grid, Witnesses
from proofs_check.statements import minimum as s
from proofs_check.statements.notation import same_or_mirror
from verify.escape import E
from verify.vector import Vector


def inverted_pendulum_is_minimal(stated: Vector, p: Vector) -> Formula:
    return s.stated_order_is_minimal(s.inverted_pendulum(stated), p)


def served_minimum_is_sorted(stated: Vector) -> Formula:
    return same_or_mirror(s.minimum(stated), stated.ascending())


def _panel(panel: str) -> Claim:
    stated, (minimal, served) = s.PANELS[panel], s.panel_clauses(panel)
    inverted = minimal.variant(
        "the inverted pendulum is minimal", statement=inverted_pendulum_is_minimal
    )
    ascending = served.variant("it finds the sorted order", statement=served_minimum_is_sorted)

    def each_order(_d: int) -> Iterator[list[Vector]]:
        return ([stated, Vector(order)] for order in permutations(stated.entries))

    return Claim(
        f"figure-9{panel}",
        f"Minimal order of .{min(stated.entries) * 10} to .{max(stated.entries) * 10}",
        f"{decimal(stated)} and its mirror, and no other order, minimise Eτ. The order is ours: "
        "the paper's source gives the values, and holds no picture to compare it with.",
        [Grid([minimal], [inverted], subjects=each_order), Witnesses([served], [ascending])],
    )


FIGURE_9A, FIGURE_9B, FIGURE_9C = map(_panel, s.PANELS)


def pairs_of_panels(_d: int) -> Iterator[list[Vector]]:
    return (list(pair) for pair in combinations(s.PANELS.values(), 2))


def minima_share_a_pattern(p: Vector, q: Vector) -> Formula:
    return ~s.minima_differ_in_pattern(p, q)


ONE_PATTERN = s.PATTERNS_DIFFER.variant("they share one pattern", statement=minima_share_a_pattern)

FIGURE_9_VALUES = Claim(
    "figure-9-values",
    "Minima depend on the values",
    "The three minimal orders arrange their ranks in three different ways.",
    [Grid([s.PATTERNS_DIFFER], [ONE_PATTERN], subjects=pairs_of_panels)],
)


def minimum_is_inverted_pendulum(p: Vector) -> Formula:
    return equal(E(s.minimum(p)), E(s.inverted_pendulum(p)))


NOT_FLIPPED = s.ENDS_FLIPPED.variant(
    "the ends are not flipped", statement=minimum_is_inverted_pendulum
)

FIGURE_9_FLIPPED = Claim(
    "figure-9-flipped",
    "(c) is no inverted pendulum",
    "The minimal order (c) is the inverted pendulum with its two largest entries exchanged.",
    [Witnesses([s.ENDS_FLIPPED], [NOT_FLIPPED])],
)

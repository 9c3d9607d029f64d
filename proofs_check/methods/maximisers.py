"""The orders with the longest escape time, found among all d! of them."""

import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np

from proofs_check.clauses import Clause, Optimum
from proofs_check.methods.check import Check, Chunk, confirmed
from proofs_check.methods.columns import integer_type
from proofs_check.methods.orders import Table, orders
from proofs_check.methods.vectors import EXTREME, ORDINARY, USER, lengths_and_names, listed_values
from proofs_check.plan import DEFAULT_MAX_D, Plan
from proofs_check.results import Kind, Tally
from verify import escape_time
from verify.escape import integer_odds
from verify.stretches import Stretch, stretch
from verify.vector import Vector

Order = tuple[Fraction, ...]

_DEEP = 12
# The extreme vectors need integers of over a thousand bits.
_EXTREME_MOST = 11
_SUBSETS_PER_CHUNK = 32


def _hits(
    p: Order, subsets: Iterable[tuple[int, ...]], target: Fraction, fractions: bool
) -> Iterator[tuple[Order, bool]]:
    """The orders that reach the target, each with whether it only equals it.

    Every order of each subset is joined with every order of the rest, unless a bound settles it.
    """
    x: Sequence[tuple[Any, int]] = [(v / (1 - v), 1) for v in p] if fractions else integer_odds(p)
    d = len(p)
    # Each of the fewer than d² windows is, once scaled, at most this product.
    kind = object if fractions else integer_type(d * d * math.prod(map(max, x)))
    tops, bottoms = (np.array(side, kind) for side in zip(*x, strict=True))
    goal = (target - d - 1) / 2 * math.prod(bottom for _, bottom in x)

    def half(members: Sequence[int], shape: tuple[int, int]) -> tuple[Table, Stretch]:
        table = np.array(members, np.int8)[orders((1,) * len(members))]
        line = stretch((tops[row].reshape(shape), bottoms[row].reshape(shape)) for row in table)
        # An empty half has plain numbers where the others have arrays.
        line = Stretch(*(np.asarray(field, kind).reshape(shape) for field in line))
        return table, line._replace(scale=math.prod(x[k][1] for k in members))

    for subset in subsets:
        left_orders, left = half(subset, (-1, 1))
        right_orders, right = half([k for k in range(d) if k not in subset], (1, -1))
        # A window lies in the left half, or in the right, or is a tail times a head.
        within, own = right.total * left.scale, left.total * right.scale
        need = (goal if fractions else math.ceil(goal)) - own
        # Long numbers are slow. Most left halves fall short even of the right half's best terms.
        hopeful = (left.tails * right.heads.max() + within.max() >= need) | (kind is not object)
        rows = np.flatnonzero(hopeful)
        totals = left.tails[rows] * right.heads + within
        for n, b in zip(*np.nonzero(totals >= need[rows]), strict=True):
            order = (*left_orders[:, rows[n]], *right_orders[:, b])
            yield tuple(p[k] for k in order), totals.item(n, b) + own.item(rows[n]) == goal


class Maximisers(Check):
    kind = Kind.EXHAUSTIVE
    method = "sweep"
    how = "every order of the listed vectors, computed or bounded from its two halves"
    longest_user_vector = sys.maxsize

    def reach(self, plan: Plan) -> int:
        return plan.sweep_reach(_DEEP)

    def limit(self, plan: Plan) -> int:
        return 11 if plan.fractions else 13

    def vectors(self, plan: Plan) -> dict[str, int]:
        reach = self.reach(plan)
        if plan.vector:
            return {USER: reach}
        return dict.fromkeys(ORDINARY, reach) | dict.fromkeys(EXTREME, min(reach, _EXTREME_MOST))

    def in_fractions(self, plan: Plan) -> bool:
        return plan.fractions

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d, name in lengths_and_names(self.vectors(plan)):
            for start in range(0, math.comb(d, d // 2), _SUBSETS_PER_CHUNK):
                yield d, name, start

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        """The orders that reach the first champion's time must be the champions, and equal it."""
        (clause,), (d, name, start) = clauses, chunk
        if not isinstance(clause, Optimum):
            raise TypeError(f"{clause.name} names no champions")
        p, cut = tuple(listed_values(clause.domain, name, d, plan)), d // 2
        subsets = list(combinations(range(d), cut))[start : start + _SUBSETS_PER_CHUNK]
        halves = [[p[k] for k in subset] for subset in subsets]
        champions = [order.entries for order in clause.champions(Vector(p))]
        missing = {order for order in champions if sorted(order[:cut]) in halves}
        wrong, met = [order for order in champions if tuple(sorted(order)) != p], 0
        for order, ties in _hits(p, subsets, escape_time(champions[0]), self.in_fractions(plan)):
            if not ties or order not in champions:
                wrong.append(order)
                break
            missing.discard(order)
            met += 1
        tally = Tally(inputs=len(subsets) * math.factorial(cut) * math.factorial(d - cut))
        if suspects := wrong + sorted(missing):
            tally.counterexample = confirmed(clause, ([Vector(order)] for order in [*suspects, p]))
        elif start == 0:
            # The search knows only the champions, so the statement itself is run on them too.
            found = (clause.counterexample(Vector(order)) for order in [*champions, p])
            tally.counterexample = next(filter(None, found), None)
        tally.count(clause.name, tally.inputs, met)
        return tally


class FractionMaximisers(Maximisers):
    method = "sweep in Fractions"
    how = "every order of one vector, computed or bounded with no denominators cleared"
    longest_user_vector = 0

    def reach(self, plan: Plan) -> int:
        return min(plan.max_d, DEFAULT_MAX_D) + plan.deep

    def vectors(self, plan: Plan) -> dict[str, int]:
        return {"mixed": self.reach(plan)}

    def in_fractions(self, plan: Plan) -> bool:
        return True

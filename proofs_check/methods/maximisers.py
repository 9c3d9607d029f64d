"""The orders with the longest escape time, found among all d! of them."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np

from proofs_check.clauses import Clause, Optimum
from proofs_check.methods.check import Check, Chunk, confirmed
from proofs_check.methods.columns import integer_type
from proofs_check.methods.orders import Table, orders
from proofs_check.methods.vectors import EXTREME, ORDINARY, USER, lengths_and_names, listed_odds
from proofs_check.plan import DEFAULT_MAX_D, Plan
from proofs_check.results import Kind, Tally
from verify import escape_time
from verify.escape import integer_odds, next_crossing
from verify.stretches import Stretch, joined_total, stretch
from verify.vector import Vector

Order = tuple[Fraction, ...]
Hits = Iterator[tuple[Order, bool]]
"""The orders that reach a target, each with whether it only equals the target."""

_DEEP = 12
# The extreme vectors need integers of over a thousand bits.
_EXTREME_MOST = 11
_SUBSETS_PER_CHUNK = 32


def _judge(
    clause: Clause, p: Order, size: int, in_chunk: Callable[[Order], bool], search: Any
) -> Tally:
    """The orders that reach the first champion's time must be the champions, and only equal it."""
    if not isinstance(clause, Optimum):
        raise TypeError(f"{clause.name} names no champions")
    champions = [order.entries for order in clause.champions(Vector(p))]
    missing = {order for order in champions if in_chunk(order)}
    wrong = [order for order in champions if tuple(sorted(order)) != p]
    met = 0
    for order, ties in search(escape_time(champions[0])):
        if not ties or order not in champions:
            wrong.append(order)
            break
        missing.discard(order)
        met += 1
    tally = Tally(inputs=size)
    if suspects := wrong + sorted(missing):
        tally.counterexample = confirmed(clause, ([Vector(order)] for order in [*suspects, p]))
    tally.count(clause.name, size, met)
    return tally


def _hits_by_prefix(p: Order, first: int, target: Fraction) -> Hits:
    """The O(d) recurrence in Fractions; orders that begin alike share that part of the work."""
    x = [value / (1 - value) for value in p]

    def extend(order: list[int], rest: list[int], crossing: Fraction, total: Fraction) -> Hits:
        crossing = next_crossing(crossing, x[order[-1]])
        total += crossing
        if not rest and total >= target:
            yield tuple(p[k] for k in order), total == target
        for n, k in enumerate(rest):
            yield from extend([*order, k], rest[:n] + rest[n + 1 :], crossing, total)

    return extend([first], [k for k in range(len(p)) if k != first], Fraction(1), Fraction(1))


def _hits_by_halves(p: Order, subsets: Iterable[tuple[int, ...]], target: Fraction) -> Hits:
    """Join every order of each subset with every order of the rest, in integers."""
    d, x = len(p), integer_odds(p)
    # Each of the fewer than d² windows is, once scaled, at most this product.
    kind = integer_type(d * d * math.prod(map(max, x)))
    tops, bottoms = (np.array(side, kind) for side in zip(*x, strict=True))
    goal = (target - d - 1) / 2 * math.prod(bottom for _, bottom in x)

    def half(members: Sequence[int], shape: tuple[int, int]) -> tuple[Table, Stretch]:
        table = np.array(members, np.int8)[orders((1,) * len(members))]
        line = stretch((tops[row].reshape(shape), bottoms[row].reshape(shape)) for row in table)
        return table, line._replace(scale=math.prod(x[k][1] for k in members))

    for subset in subsets:
        left_orders, left = half(subset, (-1, 1))
        right_orders, right = half([k for k in range(d) if k not in subset], (1, -1))
        totals = joined_total(left, right)
        for a, b in zip(*np.nonzero(totals >= math.ceil(goal)), strict=True):
            order = (*left_orders[:, a], *right_orders[:, b])
            yield tuple(p[k] for k in order), int(totals[a, b]) == goal


def _probabilities(name: str, d: int, plan: Plan) -> Order:
    return tuple(x / (1 + x) for x in listed_odds(name, d, plan))


class FractionMaximisers(Check):
    kind = Kind.EXHAUSTIVE
    method = "sweep in Fractions"
    how = "every order of one vector by the O(d) recurrence, in plain Fractions"

    def reach(self, plan: Plan) -> int:
        return min(plan.max_d, DEFAULT_MAX_D) + plan.deep

    def vectors(self, plan: Plan) -> dict[str, int]:
        return {"mixed": self.reach(plan)}

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d, name in lengths_and_names(self.vectors(plan)):
            for first in range(d):
                yield d, name, first

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        (clause,), (d, name, first) = clauses, chunk
        p = _probabilities(name, d, plan)
        return _judge(
            clause,
            p,
            math.factorial(d - 1),
            lambda order: order[0] == p[first],
            lambda target: _hits_by_prefix(p, first, target),
        )


class Maximisers(FractionMaximisers):
    """With `--arithmetic fraction` this is its parent class, on every listed vector."""

    method = "sweep"
    how = "every order of the listed vectors, by joining the orders of two halves"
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

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        if plan.fractions:
            yield from super().chunks(plan)
            return
        for d, name in lengths_and_names(self.vectors(plan)):
            for start in range(0, math.comb(d, d // 2), _SUBSETS_PER_CHUNK):
                yield d, name, start

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        if plan.fractions:
            return super().run(clauses, plan, *chunk)
        (clause,), (d, name, start) = clauses, chunk
        p, cut = _probabilities(name, d, plan), d // 2
        subsets = list(combinations(range(d), cut))[start : start + _SUBSETS_PER_CHUNK]
        halves = [[p[k] for k in subset] for subset in subsets]
        return _judge(
            clause,
            p,
            len(subsets) * math.factorial(cut) * math.factorial(d - cut),
            lambda order: sorted(order[:cut]) in halves,
            lambda target: _hits_by_halves(p, subsets, target),
        )

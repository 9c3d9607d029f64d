"""The orders with the longest escape time, found by computing the time of all d! of them.

An order is a left half and a right half. The sums of windows are computed once for each order of
each half, in integers, and then one product and one sum join any two. That reaches d = 13.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from typing import NamedTuple, TypeAlias

import numpy as np

from proofs_check.clauses import Clause, Optimum
from proofs_check.methods.check import Chunk, confirmed
from proofs_check.methods.columns import Integers, integer_type
from proofs_check.methods.orders import Table, orders
from proofs_check.methods.sweep import Sweep
from proofs_check.methods.vectors import EXTREME, ORDINARY, USER, lengths_and_names, listed_values
from proofs_check.plan import Plan
from proofs_check.results import Counterexample, Tally
from verify import escape_time
from verify.escape import integer_odds
from verify.stretches import stretch
from verify.vector import Vector

Order: TypeAlias = tuple[Fraction, ...]
Members: TypeAlias = tuple[int, ...]
"""The places, in the sorted vector, of the entries of one half."""

_DEEP = 12
# The extreme vectors need integers of over a thousand bits.
_EXTREME_MOST = 11
_SPLITS_PER_CHUNK = 32
# Up to this d the statement itself is run on every order, and beyond it on the champions alone.
_STATEMENT_IN_FULL = 4


class _Half(NamedTuple):
    """Every order of some entries, with its sums of windows, each multiplied by `scale`."""

    orders: Table
    scale: int
    heads: Integers  # the windows that touch the left end
    tails: Integers  # those that touch the right end
    total: Integers  # all windows


class _Rival(NamedTuple):
    """An order whose escape time is at least the champions'."""

    order: Order
    ties: bool


def _half(p: Order, members: Members) -> _Half:
    odds = integer_odds(p)
    # Each of the fewer than d² windows is, once scaled, at most the product of the larger parts.
    wide_enough = integer_type(len(p) ** 2 * math.prod(map(max, odds)))
    tops: Integers = np.array([top for top, _ in odds], wide_enough)
    bottoms: Integers = np.array([bottom for _, bottom in odds], wide_enough)
    table = np.array(members, np.int8)[orders((1,) * len(members))]
    line = stretch((tops[row], bottoms[row]) for row in table)

    def as_array(sums: object) -> Integers:
        """An empty half has plain numbers where the others have arrays."""
        return np.array(sums, wide_enough, ndmin=1)

    scale = math.prod(odds[k][1] for k in members)
    return _Half(table, scale, as_array(line.heads), as_array(line.tails), as_array(line.total))


def _rivals(p: Order, left_members: Members, time: Fraction) -> Iterator[_Rival]:
    """Of the orders that begin with these entries, those that take at least this time."""
    left = _half(p, left_members)
    right = _half(p, tuple(k for k in range(len(p)) if k not in left_members))
    # A window lies in the left half, or in the right, or is a tail times a head.
    in_left = left.total * right.scale
    in_right = right.total * left.scale
    others = np.multiply.outer(left.tails, right.heads) + in_right
    # Eτ = d + 1 + 2·(the sum of all windows).
    windows_needed = (time - len(p) - 1) / 2 * left.scale * right.scale
    others_needed = math.ceil(windows_needed) - in_left
    for i, j in zip(*np.nonzero(others >= others_needed[:, np.newaxis]), strict=True):
        order = tuple(p[k] for k in (*left.orders[:, i], *right.orders[:, j]))
        yield _Rival(order, ties=int(in_left[i]) + int(others[i, j]) == windows_needed)


def _statement_refuted(
    clause: Clause, p: Order, champions: Sequence[Order]
) -> Counterexample | None:
    """The search knows only the champions, so this holds them to what the clause says."""
    tried = permutations(p) if len(p) <= _STATEMENT_IN_FULL else [*champions, p]
    for order in tried:
        if found := clause.counterexample(Vector(order)):
            return found
    return None


def _search(clause: Optimum, p: Order, part: int) -> Tally:
    """The orders that reach the first champion's time must be the champions, and equal it."""
    d, middle = len(p), len(p) // 2
    splits = list(combinations(range(d), middle))[part : part + _SPLITS_PER_CHUNK]
    champions = [order.fractions for order in clause.champions(Vector(p))]
    time = escape_time(champions[0])

    suspects = [order for order in champions if tuple(sorted(order)) != p]
    found: list[Order] = []
    for rival in (rival for members in splits for rival in _rivals(p, members, time)):
        if not rival.ties or rival.order not in champions:
            suspects.append(rival.order)
            break
        found.append(rival.order)
    left_halves = [[p[k] for k in members] for members in splits]
    expected = [order for order in champions if sorted(order[:middle]) in left_halves]
    suspects += [order for order in expected if order not in found]

    tally = Tally(inputs=len(splits) * math.factorial(middle) * math.factorial(d - middle))
    tally.count(clause.name, tally.inputs, met=len(found))
    if suspects:
        tally.counterexample = confirmed(clause, ([Vector(order)] for order in [*suspects, p]))
    elif part == 0:
        tally.counterexample = _statement_refuted(clause, p, champions)
    return tally


class Maximisers(Sweep):
    """The sweep of a clause that names the slowest orders. In Fractions it is a plain sweep."""

    how = "every order of the listed vectors, with its time joined from those of its two halves"

    def unfit(self, clause: Clause) -> str | None:
        return None if isinstance(clause, Optimum) else "it names no champions"

    def reach(self, plan: Plan) -> int:
        return plan.sweep_reach(_DEEP)

    def limit(self, plan: Plan) -> int:
        return 11 if plan.fractions else 13

    def vectors(self, plan: Plan) -> dict[str, int]:
        reach = self.reach(plan)
        if plan.vector:
            return {USER: reach}
        return dict.fromkeys(ORDINARY, reach) | dict.fromkeys(EXTREME, min(reach, _EXTREME_MOST))

    def inputs_key(self) -> Hashable:
        return self

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        if plan.fractions:
            yield from super().chunks(plan)
            return
        for d, name in lengths_and_names(self.vectors(plan)):
            for first_split in range(0, math.comb(d, d // 2), _SPLITS_PER_CHUNK):
                yield Chunk(d, name, part=first_split)

    def run_rows(self, rows: Sequence[Sequence[Clause]], plan: Plan, chunk: Chunk) -> list[Tally]:
        if plan.fractions:
            return super().run_rows(rows, plan, chunk)
        ((clause,),) = rows
        if not isinstance(clause, Optimum):
            raise TypeError(f"{clause.name} names no champions")
        p = tuple(listed_values(clause.domain, chunk.vector, chunk.d, plan))
        return [_search(clause, p, chunk.part)]

"""Every order of the listed vectors, where a quantity is costly and many clauses ask for it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from proofs_check.clauses import Domain
from proofs_check.methods.batches import Batch, Inputs
from proofs_check.methods.columns import Column, columns_of
from proofs_check.methods.instances import EachOrder
from proofs_check.methods.order_types import Rank
from proofs_check.methods.orders import Counts, Table, ascending, orders
from proofs_check.methods.vectors import ORDINARY, listed_values
from proofs_check.plan import Plan
from verify.generic import Name, Number
from verify.vector import Vector

# Orders times the bits of their denominators: about a gigabyte of tails.
_BITS_AT_ONCE = 6_000_000


def _keys(rows: Iterable[Any]) -> Any:
    """Each order as one number, which rises with the order's place in the lexicographic list."""
    rows = list(rows)
    return np.ravel_multi_index(rows, [len(rows)] * len(rows))


def _inputs(x: Vector, distinct: Sequence[Fraction], table: Table) -> Inputs:
    return Inputs([x], table.shape[1], lambda n: [[Vector(distinct[r] for r in table[:, n])]])


def _ranks(distinct: Sequence[Fraction], counts: Counts) -> Vector:
    """All distinct orders, as a vector of ranks.

    σ_l, pend and the mirror move the ranks. A quantity, such as a tail, is computed once for each
    order, and then read at the place of the order that they lead to.
    """
    table = orders(counts)
    everything, keys = Batch(map(columns_of(distinct), table)), _keys(table)

    class Ranks(Batch):
        @cached_property
        def places(self) -> Any:
            wanted = _keys(rank.ranks for rank in self.entries)
            places = np.searchsorted(keys, wanted) % len(keys)
            if (keys[places] != wanted).any():
                raise TypeError("a quantity is asked of a vector that is no rearrangement")
            return places

        def evaluate(self, name: Name, arguments: tuple[Any, ...]) -> Any:
            if name.definition.__annotations__["return"] != Number:
                return super().evaluate(name, arguments)
            value = everything.evaluate(name, arguments)
            return value.taken(self.places) if isinstance(value, Column) else value

    return Ranks(map(Rank, table), Ranks(map(Rank, ascending(counts))))


@dataclass(frozen=True, eq=False, kw_only=True)
class Lookup(EachOrder):
    """The same orders, all at once."""

    names: Iterable[str] = tuple(ORDINARY)

    def batches(self, domain: Domain, plan: Plan, *chunk: Any) -> Iterator[Inputs]:
        d, name = chunk
        values = listed_values(domain, name, d, plan)
        distinct = sorted(set(values))
        counts = tuple(map(values.count, distinct))
        table = orders(counts)
        at_once = _BITS_AT_ONCE // sum(value.denominator.bit_length() for value in values)
        if plan.fractions:
            yield from super().batches(domain, plan, *chunk)
        elif table.shape[1] <= at_once:
            yield _inputs(_ranks(distinct, counts), distinct, table)
        else:
            # All the values would not fit in memory, so each part computes what it needs.
            for part in np.array_split(table, 4 * table.shape[1] // at_once, axis=1):
                x, lowest = (map(columns_of(distinct), t) for t in (part, ascending(counts)))
                yield _inputs(Batch(x, Batch(lowest)), distinct, part)

"""Every distinct order of the listed vectors, where a quantity is costly and often asked for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from proofs_check.clauses import Domain
from proofs_check.methods.all_orders import AllOrders, looked_up
from proofs_check.methods.batch import Batch
from proofs_check.methods.batched import Inputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.columns import column_of
from proofs_check.methods.instances import EachOrder
from proofs_check.methods.orders import Table, ascending, orders
from proofs_check.methods.vectors import ORDINARY, listed_values
from proofs_check.plan import Plan
from verify.vector import Vector

# Orders times the bits of their denominators: about a gigabyte of tails.
_BITS_AT_ONCE = 6_000_000
# Without a lookup, each order also holds the quantities of σ_l x and of the pendulum.
_GROWTH_WITHOUT_LOOKUP = 4


def _distinct_orders(values: Sequence[Fraction]) -> Table:
    """For each distinct order of the sorted values, the places from which its entries come."""
    distinct = sorted(set(values))
    first_places = np.array([values.index(value) for value in distinct], np.int8)
    return first_places[orders(tuple(map(values.count, distinct)))]


def _inputs(x: Batch, values: Sequence[Fraction], table: Table) -> Inputs:
    return Inputs([x], table.shape[1], lambda n: [[Vector(values[k] for k in table[:, n])]])


@dataclass(frozen=True, eq=False, kw_only=True)
class Lookup(EachOrder):
    """Takes the orders that `EachOrder` takes, but in columns of integers.

    A quantity such as the variance is computed once for each order, and looked up for σ_l x.
    """

    names: Iterable[str] = tuple(ORDINARY)

    is_plain = False

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        if plan.fractions:
            yield from super().batches(domain, plan, chunk)
            return
        values = listed_values(domain, chunk.vector, chunk.d, plan)
        table = _distinct_orders(values)
        at_once = _BITS_AT_ONCE // sum(value.denominator.bit_length() for value in values)
        if table.shape[1] <= at_once:
            yield _inputs(looked_up(AllOrders(values, column_of), table), values, table)
            return
        # All the quantities would not fit in memory, so each part computes those that it needs.
        column = column_of(values).taken
        parts = _GROWTH_WITHOUT_LOOKUP * table.shape[1] // at_once
        for part in np.array_split(table, parts, axis=1):
            sorted_order = Batch(map(column, ascending((1,) * chunk.d)))
            yield _inputs(Batch(map(column, part), sorted_order), values, part)

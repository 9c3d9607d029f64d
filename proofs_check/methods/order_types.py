"""Clauses that only compare entries: finitely many inputs stand for all real vectors."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar

import numpy as np

from proofs_check.clauses import Domain
from proofs_check.methods.batches import Batch, Batched, Inputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.columns import Mask
from proofs_check.methods.orders import Counts, Table, ascending, compositions, orders, prefixes
from proofs_check.plan import Plan, Reach
from proofs_check.results import Kind
from verify.generic import closed_range, larger, smaller
from verify.vector import Vector

_ORDERS_AT_ONCE = 100_000
_PATTERNS_PER_CHUNK = 16


@dataclass(slots=True, eq=False)
class Wire:
    """An entry that allows min, max and a test of equality, so the 0-1 principle applies."""

    ranks: Table

    def __eq__(self, other: Any) -> Any:
        return self.ranks == other.ranks

    def __ne__(self, other: Any) -> Any:
        raise TypeError("the 0-1 principle covers equations only")


class Rank(Wire):
    """An entry that can be compared with another, and has no arithmetic."""

    def __ne__(self, other: Any) -> Any:
        return self.ranks != other.ranks

    def __le__(self, other: "Rank") -> Mask:
        return self.ranks <= other.ranks

    def __lt__(self, other: "Rank") -> Mask:
        return self.ranks < other.ranks


@smaller.register
def _smaller(a: Wire, b: Wire) -> Wire:
    return type(a)(np.minimum(a.ranks, b.ranks))


@larger.register
def _larger(a: Wire, b: Wire) -> Wire:
    return type(a)(np.maximum(a.ranks, b.ranks))


class OrderTypes(Batched):
    kind = Kind.ALL_INPUTS
    method = "order types"
    how = "every weak ordering of the entries"
    entry: ClassVar[type[Wire]] = Rank
    depth: ClassVar[Reach] = Reach(9, 10)

    def reach(self, plan: Plan) -> int:
        return plan.reach(self.depth)

    def patterns(self, d: int) -> Iterable[Counts]:
        return compositions(d)

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d in closed_range(1, self.reach(plan)):
            for start in range(0, len(list(self.patterns(d))), _PATTERNS_PER_CHUNK):
                yield d, start

    def inputs_key(self) -> Hashable:
        return type(self)

    def batches(self, domain: Domain, plan: Plan, *chunk: Any) -> Iterator[Inputs]:
        d, start = chunk
        # Most patterns of ties have few orders, so several share one batch.
        tables: list[Table] = []
        lowest: list[Table] = []
        for counts in list(self.patterns(d))[start : start + _PATTERNS_PER_CHUNK]:
            for prefix in prefixes(counts, _ORDERS_AT_ONCE):
                tables.append(orders(counts, prefix))
                lowest.append(np.broadcast_to(ascending(counts), tables[-1].shape))
                if sum(table.shape[1] for table in tables) >= _ORDERS_AT_ONCE:
                    yield self._inputs(np.hstack(tables), np.hstack(lowest))
                    tables, lowest = [], []
        if tables:
            yield self._inputs(np.hstack(tables), np.hstack(lowest))

    def _inputs(self, table: Table, lowest: Table) -> Inputs:
        return Inputs(
            [Batch(map(self.entry, table), Batch(map(self.entry, lowest)))],
            table.shape[1],
            lambda n: [[Vector(Fraction(int(rank) + 1) for rank in table[:, n])]],
        )


class ZeroOne(OrderTypes):
    method = "0-1 principle"
    how = "every vector of zeros and ones, through a network of min and max"
    entry = Wire
    depth = Reach(20, 25)

    def patterns(self, d: int) -> Iterable[Counts]:
        return [(d - ones, ones) for ones in closed_range(0, d)]

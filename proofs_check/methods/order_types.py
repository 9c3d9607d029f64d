"""Clauses that only compare entries: finitely many inputs stand for all real vectors."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import ClassVar

import numpy as np

from proofs_check.clauses import Domain
from proofs_check.methods.batch import Batch
from proofs_check.methods.batched import Inputs, SharesInputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.orders import Counts, Table, ascending, compositions, orders, prefixes
from proofs_check.methods.truths import ExactTruths, Truths
from proofs_check.plan import Plan, Reach
from proofs_check.refusing import Refusing
from proofs_check.results import Kind
from verify.generic import closed_range, larger, smaller
from verify.vector import Vector

_ORDERS_AT_ONCE = 100_000
_PATTERNS_PER_CHUNK = 16


class Entry(Refusing):
    """One position of many vectors, known only by rank. It has min and max, and no arithmetic."""

    def __init__(self, ranks: Table) -> None:
        self.ranks = ranks

    def ranks_of(self, other: object) -> Table:
        if not isinstance(other, type(self)):
            raise self.refusal(f"an operand of type {type(other).__name__}")
        return other.ranks


class Rank(Entry):
    """An entry that can be compared with another. A comparison gives many truths, not a bool."""

    called = "an entry of an order type"

    def __eq__(self, other: object) -> ExactTruths:  # type: ignore[override]
        return ExactTruths(self.ranks == self.ranks_of(other))

    def __ne__(self, other: object) -> ExactTruths:  # type: ignore[override]
        return ExactTruths(self.ranks != self.ranks_of(other))

    def __le__(self, other: object) -> ExactTruths:
        return ExactTruths(self.ranks <= self.ranks_of(other))

    def __lt__(self, other: object) -> ExactTruths:
        return ExactTruths(self.ranks < self.ranks_of(other))

    def __ge__(self, other: object) -> ExactTruths:
        return ExactTruths(self.ranks >= self.ranks_of(other))

    def __gt__(self, other: object) -> ExactTruths:
        return ExactTruths(self.ranks > self.ranks_of(other))


class Wire(Entry):
    """An entry of a network of min and max, which can only be said to equal another."""

    called = "an entry of the 0-1 principle"

    def __eq__(self, other: object) -> Truths:  # type: ignore[override]
        return Truths(self.ranks == self.ranks_of(other))


@smaller.register
def _smaller(a: Entry, b: object) -> Entry:
    return type(a)(np.minimum(a.ranks, a.ranks_of(b)))


@larger.register
def _larger(a: Entry, b: object) -> Entry:
    return type(a)(np.maximum(a.ranks, a.ranks_of(b)))


class OrderTypes(SharesInputs):
    kind = Kind.ALL_INPUTS
    method = "order types"
    how = "every weak ordering of the entries"
    entry: ClassVar[type[Entry]] = Rank
    depth: ClassVar[Reach] = Reach(9, 10)

    def reach(self, plan: Plan) -> int:
        return plan.reach(self.depth)

    def patterns(self, d: int) -> Iterable[Counts]:
        """The patterns of ties whose orders are taken."""
        return compositions(d)

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d in closed_range(1, self.reach(plan)):
            for first_pattern in range(0, len(list(self.patterns(d))), _PATTERNS_PER_CHUNK):
                yield Chunk(d, part=first_pattern)

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        # Most patterns of ties have few orders, so several share one batch.
        tables: list[Table] = []
        sorted_tables: list[Table] = []
        for counts in list(self.patterns(chunk.d))[chunk.part : chunk.part + _PATTERNS_PER_CHUNK]:
            for prefix in prefixes(counts, _ORDERS_AT_ONCE):
                tables.append(orders(counts, prefix))
                sorted_tables.append(np.broadcast_to(ascending(counts), tables[-1].shape))
                if sum(table.shape[1] for table in tables) >= _ORDERS_AT_ONCE:
                    yield self._inputs(domain, np.hstack(tables), np.hstack(sorted_tables))
                    tables, sorted_tables = [], []
        if tables:
            yield self._inputs(domain, np.hstack(tables), np.hstack(sorted_tables))

    def _inputs(self, domain: Domain, table: Table, sorted_table: Table) -> Inputs:
        def suspects(n: int) -> list[list[Vector]]:
            ranks = table[:, n].tolist()
            return [[Vector(domain.from_odds(Fraction(rank + 1)) for rank in ranks)]]

        x = Batch(map(self.entry, table), Batch(map(self.entry, sorted_table)))
        return Inputs([x], table.shape[1], suspects)


class ZeroOne(OrderTypes):
    method = "0-1 principle"
    how = "every vector of zeros and ones, through a network of min and max"
    entry = Wire
    depth = Reach(20, 25)

    def patterns(self, d: int) -> Iterable[Counts]:
        return [(d - ones, ones) for ones in closed_range(0, d)]

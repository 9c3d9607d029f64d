"""The distinct orders of a multiset, as tables of bounded size.

A multiset is given by how often each rank 0, 1, ... occurs. A table has a row for each position
and a column for each order.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import factorial, prod

import numpy as np
from numpy.typing import NDArray

Counts = tuple[int, ...]
Table = NDArray[np.int8]


def count_orders(counts: Counts) -> int:
    return factorial(sum(counts)) // prod(map(factorial, counts))


def _without(counts: Counts, rank: int) -> Counts:
    return (*counts[:rank], counts[rank] - 1, *counts[rank + 1 :])


def prefixes(counts: Counts, most: int) -> Iterator[tuple[int, ...]]:
    """Beginnings that split the orders into groups of at most `most`."""
    if count_orders(counts) <= most:
        yield ()
        return
    for rank in np.flatnonzero(counts).tolist():
        for rest in prefixes(_without(counts, rank), most):
            yield (rank, *rest)


@lru_cache(maxsize=128)
def _all_orders(counts: Counts) -> Table:
    if not counts:
        return np.zeros((0, 1), np.int8)
    return np.hstack([orders(counts, (rank,)) for rank in range(len(counts))])


def orders(counts: Counts, prefix: tuple[int, ...] = ()) -> Table:
    """Every distinct order that begins with the prefix, lexicographically."""
    for rank in prefix:
        counts = _without(counts, rank)
    rest = _all_orders(tuple(count for count in counts if count))
    table = np.empty((len(prefix) + len(rest), rest.shape[1]), np.int8)
    table[: len(prefix)] = np.array(prefix, np.int8).reshape(-1, 1)
    tail = table[len(prefix) :]
    tail[:] = rest
    # The shared table numbers its ranks without gaps; step over those that are used up.
    for rank, count in enumerate(counts):
        if not count:
            tail += tail >= rank
    return table


def ascending(counts: Counts) -> Table:
    """The sorted order alone."""
    return np.repeat(np.arange(len(counts), dtype=np.int8), counts).reshape(-1, 1)


def compositions(total: int) -> Iterator[Counts]:
    """Every pattern of ties among `total` sorted entries."""
    yield (total,)
    for first in range(1, total):
        for rest in compositions(total - first):
            yield (first, *rest)

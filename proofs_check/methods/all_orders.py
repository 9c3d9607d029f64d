"""A quantity is computed once for all orders of a vector, and then looked up.

σ_l x, the mirror and the pendulum are orders of x too. So J(σ_l x;m) needs no arithmetic: it is
J(x;m), read at the place of σ_l x in the list of all orders.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from proofs_check.methods.batch import Batch
from proofs_check.methods.columns import Column
from proofs_check.methods.fraction_batch import FractionBatch
from proofs_check.methods.fraction_columns import FractionColumn, fraction_column_of
from proofs_check.methods.many import Places
from proofs_check.methods.orders import orders
from verify.generic import Name, Number
from verify.vector import Vector


class AllOrders:
    """The distinct orders of some values, in lexicographic order, and the quantities of each.

    `column_of` chooses the arithmetic in which the quantities are computed.
    """

    def __init__(
        self,
        values: Sequence[Fraction],
        column_of: Callable[[Sequence[Fraction]], Column | FractionColumn],
    ) -> None:
        distinct = sorted(set(values))
        self.table = orders(tuple(map(values.count, distinct)))
        self.values = fraction_column_of(sorted(values)).with_ranks()
        self._keys = self._as_numbers(list(self.table))
        self._batch = Batch(map(column_of(distinct).taken, self.table))
        self._quantities: dict[tuple[Name, tuple[object, ...]], object] = {}

    def _as_numbers(self, ranks: Sequence[Places]) -> Places:
        """Each order's ranks as the digits of one number, which rises with its place."""
        return np.asarray(np.ravel_multi_index(ranks, [len(self.table)] * len(ranks)))

    def places_of(self, entries: Iterable[object]) -> Places | None:
        """Where each of these vectors stands in the list; None if one is no order of the values."""
        ranks = []
        for entry in entries:
            if not (isinstance(entry, FractionColumn) and self.values.shares_ranks_with(entry)):
                return None
            ranks.append(entry.codes)
        wanted = self._as_numbers(ranks)
        places = np.minimum(np.searchsorted(self._keys, wanted), len(self._keys) - 1)
        return places if np.array_equal(self._keys[places], wanted) else None

    def quantity(self, name: Name, arguments: tuple[object, ...]) -> object:
        """For every order; a plain number if it is the same for all."""
        if (name, arguments) not in self._quantities:
            value = self._batch.evaluate(name, arguments)
            ranked = value.with_ranks() if isinstance(value, FractionColumn) else value
            self._quantities[name, arguments] = ranked
        return self._quantities[name, arguments]


class Rearranged(FractionBatch):
    """A batch that looks its quantities up, as long as it is made of orders of the values."""

    def __init__(
        self, entries: Iterable[object], all_orders: AllOrders, ascending: Vector | None = None
    ) -> None:
        super().__init__(entries, ascending)
        self._all_orders = all_orders

    def with_entries(self, entries: Iterable[Number]) -> Self:
        return type(self)(entries, self._all_orders)

    @cached_property
    def _places(self) -> Places | None:
        """Where each input stands in the list of all orders; None if some input is not in it."""
        return self._all_orders.places_of(self.entries)

    def compute(self, name: Name, arguments: tuple[object, ...]) -> object:
        """A number such as J(x;m) is looked up. Anything else is computed from its definition."""
        # The list of all orders holds the values for plain indices, such as m, and for no others.
        has_plain_indices = all(isinstance(argument, int) for argument in arguments)
        if has_plain_indices and not name.gives_a_vector and self._places is not None:
            of_all_orders = self._all_orders.quantity(name, arguments)
            if isinstance(of_all_orders, Column | FractionColumn):
                return of_all_orders.taken(self._places)
            if isinstance(of_all_orders, int | Fraction):
                return of_all_orders  # it is the same for every order
        return super().compute(name, arguments)


def looked_up(all_orders: AllOrders, places: Iterable[Places]) -> Rearranged:
    """The batch whose entry i is, for each input, the sorted vector's entry at places[i]."""
    values = all_orders.values
    one_order = np.arange(len(values.codes)).reshape(-1, 1)
    ascending = Rearranged(map(values.taken, one_order), all_orders)
    return Rearranged(map(values.taken, places), all_orders, ascending)

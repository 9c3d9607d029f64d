"""A vector with the paper's indices, 1 to d."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NoReturn, Self, cast

from verify.protocols import Index, Number, Quantity, Truth


class Vector:
    """Definitions reach the entries through these methods, which a symbolic vector overrides."""

    def __init__(self, entries: Iterable[Number]) -> None:
        self.entries = tuple(entries)
        self.d: Index = len(self.entries)

    @property
    def fractions(self) -> tuple[Fraction, ...]:
        """The entries, where the caller knows them to be plain numbers. Nothing is converted."""
        return cast("tuple[Fraction, ...]", self.entries)

    def __getitem__(self, i: Index) -> Number:
        if not 1 <= i <= self.d:
            raise IndexError(f"position {i} is outside 1..{self.d}")
        return self.entries[i - 1]

    # This also leaves it without a hash, so that a set cannot tell two equal vectors apart.
    def __eq__(self, other: object) -> NoReturn:
        raise TypeError("== would compare two vectors by identity: compare their entries")

    # Else Python would loop by position from 0, take the IndexError for the end, and find nothing.
    __iter__ = None

    def derived(self, rule: Callable[..., Number], *parameters: "Quantity | Vector") -> Self:
        """The vector whose entry i is rule(self, *parameters, i)."""
        return type(self)(rule(self, *parameters, i) for i in range(1, self.d + 1))

    def repeated(self, step: Callable[["Vector"], "Vector"], times: Index) -> "Vector":
        """The vector after `times` applications of step."""
        result: Vector = self
        for _ in range(times):
            result = step(result)
        return result

    def ascending(self) -> "Vector":
        return type(self)(sorted(self.entries))

    def product(self, first: Index, last: Index) -> Number:
        """x_first * ... * x_last; 1 if last < first."""
        return math.prod(self[j] for j in range(first, last + 1))

    def product_if(self, condition: Truth, first: Index, last: Index) -> Number:
        """That product if the condition holds, else 0."""
        return self.product(first, last) if condition else 0

"""A vector whose entries each stand for many inputs, and which computes nothing twice."""

from collections.abc import Callable, Iterable
from typing import Self, cast

from verify.generic import Index, Name, Number, Quantity, closed_range
from verify.vector import Vector


class Batch(Vector):
    """It remembers its quantities, such as J(x;m), and the vectors last derived from it.

    Its entries cannot be sorted one input at a time, so the sorted vector is given with them.
    """

    def __init__(self, entries: Iterable[object], ascending: Vector | None = None) -> None:
        # An entry has only those operations of a number that its method can justify. Any other
        # raises, and the row then shows an error.
        super().__init__(cast("Iterable[Number]", entries))
        self._ascending = ascending
        self._quantities: dict[tuple[Name, tuple[object, ...]], object] = {}
        self._products: dict[tuple[Index, Index], Number] = {}
        self._derived: dict[Callable[..., Number], tuple[tuple[object, ...], Self]] = {}
        self._repeated: dict[Callable[[Vector], Vector], list[Vector]] = {}

    def with_entries(self, entries: Iterable[Number]) -> Self:
        """A batch for the same inputs."""
        return type(self)(entries)

    def compute(self, name: Name, arguments: tuple[object, ...]) -> object:
        return name.definition(self, *arguments)

    def evaluate(self, name: Name, arguments: tuple[object, ...]) -> object:
        try:
            return self._quantities[name, arguments]
        except KeyError:
            value = self.compute(name, arguments)
        except TypeError:
            # An argument is a symbol or a vector. It has no hash, so the result cannot be kept.
            return self.compute(name, arguments)
        # A whole vector for each l would fill the memory. `derived` keeps the latest.
        if not (name.gives_a_vector and arguments):
            self._quantities[name, arguments] = value
        return value

    def ascending(self) -> Vector:
        return super().ascending() if self._ascending is None else self._ascending

    def product(self, first: Index, last: Index) -> Number:
        if last <= first:
            return self[first] if last == first else 1
        if (first, last) not in self._products:
            self._products[first, last] = self.product(first, last - 1) * self[last]
        return self._products[first, last]

    def derived(self, rule: Callable[..., Number], *parameters: Quantity | Vector) -> Self:
        # Only the latest for each rule: clauses finish one l before the next.
        if rule not in self._derived or self._derived[rule][0] != parameters:
            entries = (rule(self, *parameters, i) for i in closed_range(1, self.d))
            self._derived[rule] = parameters, self.with_entries(entries)
        return self._derived[rule][1]

    def repeated(self, step: Callable[[Vector], Vector], times: Index) -> Vector:
        later = self._repeated.setdefault(step, [])
        while len(later) < times:
            later.append(step(later[-1] if later else self))
        return later[times - 1] if times > 0 else self

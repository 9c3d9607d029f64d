"""The batch of the sweep in Fractions. It holds its values against the second opinion.

A verdict can be right though the values behind it are wrong: 2·Eτ + 7 has the same maximisers as
Eτ. So whenever the batch computes Eτ, J, W, σ_l or the pendulum, `second_opinion.py` computes the
same for some of the batch's orders, and a difference is an error.
"""

import random
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from inspect import unwrap
from typing import TypeAlias

from proofs_check import second_opinion
from proofs_check.methods.batch import Batch
from proofs_check.methods.columns import Column
from proofs_check.methods.fraction_columns import FractionColumn
from proofs_check.methods.times_of_orders import escape_times
from proofs_check.results import Inconclusive
from verify.arrangements import pend, sigma
from verify.escape import E
from verify.generic import Index, Name, Number
from verify.vector import Vector
from verify.windows import J, W

_Value: TypeAlias = Fraction | tuple[Fraction, ...]

_SECOND_OPINION_ON: dict[object, Callable[..., _Value]] = {
    unwrap(J): second_opinion.J,
    unwrap(W): second_opinion.W,
    unwrap(sigma): second_opinion.sigma,
    unwrap(pend): second_opinion.pendulum,
}

_MOST_ORDERS_IN_FULL = 120  # every order up to d = 5
_SAMPLE_SIZE = 40


def _size(entry: object) -> int:
    return len(entry.codes) if isinstance(entry, FractionColumn) else 1


def _number_at(column: object, n: int) -> Fraction:
    """The number of input n. A column of one number, or a constant, speaks for all inputs."""
    match column:
        case FractionColumn(values=values, codes=codes):
            return Fraction(values[codes[n if len(codes) > 1 else 0]])
        case Column(values=values, denominator=denominator):
            return Fraction(int(values.flat[n if values.size > 1 else 0]), denominator)
        case int() | Fraction():
            return Fraction(column)
    raise TypeError(f"a sweep in Fractions computed a {type(column).__name__}")


def _value_at(value: object, n: int) -> _Value:
    if isinstance(value, Vector):
        return tuple(_number_at(entry, n) for entry in value.entries)
    return _number_at(value, n)


def _written(value: _Value) -> str:
    return f"({', '.join(map(str, value))})" if isinstance(value, tuple) else str(value)


class FractionBatch(Batch):
    """A batch whose entries are `FractionColumn`s."""

    def __init__(self, entries: Iterable[object], ascending: Vector | None = None) -> None:
        super().__init__(entries, ascending)
        self._agreed: set[tuple[Name, tuple[object, ...]]] = set()

    @cached_property
    def _sample(self) -> dict[int, _Value]:
        """The orders that get a second opinion, by their place in the batch."""
        size = max(map(_size, self.entries))
        places: Sequence[int] = range(size)
        if size > _MOST_ORDERS_IN_FULL:
            draw = random.Random(size).random  # the one draw that is the same in every Python
            places = [0, size - 1, *(int(draw() * size) for _ in range(_SAMPLE_SIZE))]
        return {n: _value_at(self, n) for n in places}

    def compare(self, value: object, opinion: Callable[..., _Value], *indices: object) -> None:
        """Raises if the value, at some order of the sample, is not that of the second opinion."""
        for n, order in self._sample.items():
            ours, theirs = _value_at(value, n), opinion(order, *indices)
            if ours != theirs:
                arguments = ", ".join([_written(order), *map(str, indices)])
                raise Inconclusive(
                    f"the sweep has {_written(ours)} for {opinion.__name__}({arguments}), "
                    f"but second_opinion.py has {_written(theirs)}"
                )

    def evaluate(self, name: Name, arguments: tuple[object, ...]) -> object:
        value = super().evaluate(name, arguments)
        opinion = _SECOND_OPINION_ON.get(name.definition)
        if opinion and (name, arguments) not in self._agreed:
            self.compare(value, opinion, *arguments)
            self._agreed.add((name, arguments))
        return value


@E.register
def _escape_times(p: FractionBatch, start: Index = 0) -> Number:
    if start != 0:
        raise TypeError("a sweep has the escape time from 0 only")
    times = escape_times(p)
    p.compare(times, second_opinion.escape_time)
    return times

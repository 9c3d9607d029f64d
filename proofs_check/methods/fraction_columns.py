"""Many rationals at once, with every value computed and compared by `fractions.Fraction`.

A column lists its distinct Fractions, and gives each input the code of one. An operation then runs
once for each distinct pair of operands. numpy only keeps track of who has which pair.
"""

import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from proofs_check.methods.many import Constant, Many, Places, Relation
from proofs_check.methods.truths import ExactTruths
from verify.generic import larger, smaller

Fractions: TypeAlias = NDArray[np.object_]
_Operation: TypeAlias = Callable[[Fraction, Fraction], Fraction]

# Up to this many possible pairs, ticking off those that occur is quicker than sorting.
_MOST_PAIRS_TO_TICK = 2_000_000
_PRESORT_BITS = 64


def _distinct(numbers: Places, limit: int) -> tuple[Places, Places]:
    """The distinct numbers, all below the limit, and the place of each given one among them."""
    if limit > _MOST_PAIRS_TO_TICK:
        return np.unique(numbers, return_inverse=True)
    occurs = np.zeros(limit, bool)
    occurs[numbers] = True
    distinct = np.flatnonzero(occurs)
    place = np.empty(limit, np.int32)
    place[distinct] = np.arange(len(distinct))
    return distinct, place[numbers]


def _narrow(codes: Places, count: int) -> Places:
    return codes.astype(np.min_scalar_type(count))


class FractionColumn(Many):
    """Input n has the value values[codes[n]]. No value is listed twice.

    If `ranked`, the values ascend. Two such columns with one list of values compare as their codes.
    """

    called = "a column of Fractions"

    def __init__(self, values: Fractions, codes: Places, ranked: bool = False) -> None:
        self.values, self.codes, self.ranked = values, codes, ranked

    def taken(self, places: Places) -> "FractionColumn":
        return FractionColumn(self.values, self.codes[places], self.ranked)

    def with_ranks(self) -> "FractionColumn":
        """The same numbers, with their values sorted once so that later comparisons are cheap."""
        if self.ranked:
            return self
        values: list[Fraction] = self.values.tolist()
        leading_bits = [(v.numerator << _PRESORT_BITS) // v.denominator for v in values]
        order = sorted(range(len(values)), key=leading_bits.__getitem__)
        # Fraction has the last word. If the first sort was right, this compares only neighbours.
        order.sort(key=values.__getitem__)
        ranks = _narrow(np.argsort(order), len(order))
        return FractionColumn(self.values[order], ranks[self.codes], ranked=True)

    def shares_ranks_with(self, other: "FractionColumn") -> bool:
        return self.ranked and other.values is self.values

    def _pairs(self, other: "FractionColumn") -> tuple[Fractions, Fractions, Places]:
        """The left and right operands of each distinct pair, and which pair each input has."""
        width = len(other.values)
        numbered = self.codes.astype(np.int64) * width + other.codes
        pairs, codes = _distinct(numbered, len(self.values) * width)
        return self.values[pairs // width], other.values[pairs % width], codes

    def apply(self, operation: _Operation, other: "FractionColumn | Constant") -> "FractionColumn":
        lefts, rights, codes = self._pairs(_as_column(other))
        return fraction_column_of(map(operation, lefts, rights)).taken(codes)

    def compare(self, relation: Relation, other: "FractionColumn | Constant") -> ExactTruths:
        other = _as_column(other)
        if self.shares_ranks_with(other):
            return ExactTruths(relation(self.codes, other.codes))
        lefts, rights, codes = self._pairs(other)
        return ExactTruths(np.fromiter(map(relation, lefts, rights), bool)[codes])

    def plus(self, other: "FractionColumn | Constant") -> "FractionColumn":
        return self.apply(operator.add, other)

    def times(self, other: "FractionColumn | Constant") -> "FractionColumn":
        return self.apply(operator.mul, other)

    def __sub__(self, other: object) -> "FractionColumn":
        return self.apply(operator.sub, self.checked(other))

    def __rsub__(self, other: object) -> "FractionColumn":
        return _as_column(self.checked(other)) - self

    def __truediv__(self, other: object) -> "FractionColumn":
        return self.apply(operator.truediv, self.checked(other))


def fraction_column_of(numbers: Iterable[Fraction]) -> FractionColumn:
    distinct: list[Fraction] = []
    codes: list[int] = []
    # A Fraction is in lowest terms, and its two integers are much quicker to hash than it is.
    code_of: dict[tuple[int, int], int] = {}
    for number in numbers:
        code = code_of.setdefault(number.as_integer_ratio(), len(distinct))
        if code == len(distinct):
            distinct.append(number)
        codes.append(code)
    return FractionColumn(np.fromiter(distinct, object), _narrow(np.array(codes), len(distinct)))


def _as_column(value: FractionColumn | Constant) -> FractionColumn:
    return value if isinstance(value, FractionColumn) else fraction_column_of([Fraction(value)])


@smaller.register
def _smaller(a: FractionColumn, b: object) -> FractionColumn:
    other = _as_column(a.checked(b))
    if a.shares_ranks_with(other):
        return FractionColumn(a.values, np.minimum(a.codes, other.codes), ranked=True)
    return a.apply(min, other)


@larger.register
def _larger(a: FractionColumn, b: object) -> FractionColumn:
    other = _as_column(a.checked(b))
    if a.shares_ranks_with(other):
        return FractionColumn(a.values, np.maximum(a.codes, other.codes), ranked=True)
    return a.apply(max, other)

"""Many sums of products of a few long positive numbers, compared without being written out.

A sweep of a vector with long entries would spend its time multiplying big integers. But a window
is only a choice of entries, so there are few distinct products, and each is computed once.

    factors   the vector's values, in ascending order
    code      names a product: its digit n in base 4 is the power of factor n, at most 2
    term      one product for each order, as an array of codes
    column    a sum of terms

Two sums are compared by exact integer bounds on their leading bits. Where the bounds overlap, the
sums are equal if they have the same codes, and only otherwise are they added up in full.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from proofs_check.methods.many import Constant, Many, Places, Relation
from proofs_check.methods.truths import ExactTruths
from verify.generic import larger, smaller
from verify.rationals import big

Codes: TypeAlias = NDArray[np.int32]
Signs: TypeAlias = NDArray[np.int8]

_LEADING_BITS = 50
_MOST_TERMS = 2 ** (62 - _LEADING_BITS)  # so that their leading bits add up within int64
_LARGEST_CONSTANT = 99  # a constant n is held as n empty products
_HIGH_BIT_OF_EACH_DIGIT = int("10" * 15, 2)


class Products:
    """The value of each code, as an integer over one denominator. They are worked out on demand."""

    def __init__(self, factors: Sequence[Fraction]) -> None:
        ratios = [(big(v.numerator), big(v.denominator)) for v in factors]
        self._powers = [(bottom * bottom, top * bottom, top * top) for top, bottom in ratios]
        count = 4 ** len(factors)
        self.exact = np.empty(count, object)
        # The value lies in [leading, leading + 1) · 2^dropped. A leading 0 means "not yet known".
        self.leading = np.zeros(count, np.int64)
        self.dropped = np.zeros(count, np.int64)

    def work_out(self, codes: Codes) -> None:
        unknown = codes[self.leading[codes] == 0]
        for code in np.unique(unknown).tolist():
            digits = [code // 4**n % 4 for n in range(len(self._powers))]
            value = math.prod(of[digit] for of, digit in zip(self._powers, digits, strict=True))
            dropped = max(0, value.bit_length() - _LEADING_BITS)
            self.exact[code] = value
            self.leading[code] = int(value >> dropped)
            self.dropped[code] = dropped


class _Term:
    def __init__(self, codes: Codes, products: Products, is_entry: bool = False) -> None:
        self.codes, self.products = codes, products
        self.is_entry = is_entry  # each of its products is a single factor

    @cached_property
    def leading(self) -> NDArray[np.int64]:
        self.products.work_out(self.codes)
        return self.products.leading[self.codes]

    @cached_property
    def dropped(self) -> NDArray[np.int64]:
        self.products.work_out(self.codes)
        return self.products.dropped[self.codes]

    def __mul__(self, other: "_Term") -> "_Term":
        codes = self.codes + other.codes
        # A digit 2 has the high bit set, and a digit 3 both bits.
        fourth_powers = self.codes & other.codes & _HIGH_BIT_OF_EACH_DIGIT
        cubes = codes & (codes << 1) & _HIGH_BIT_OF_EACH_DIGIT
        if (fourth_powers | cubes).any():
            raise TypeError("a long column holds no power above the square")
        return _Term(codes, self.products)


def _with_other_products(left: Codes, right: Codes) -> Places:
    """The orders in which two sums are not of the same products. Each row holds one term."""
    orders = np.arange(left.shape[1])
    if left.shape != right.shape:
        return orders
    # Sorting is slow, and most equal sums have their terms in the same order or reversed.
    orders = orders[(left != right).any(axis=0) & (left != right[::-1]).any(axis=0)]
    differ = np.sort(left[:, orders], axis=0) != np.sort(right[:, orders], axis=0)
    return np.compress(differ.any(axis=0), orders)


def _signs_in_full(left: Codes, right: Codes, products: Products) -> Signs:
    signs = np.zeros(left.shape[1], np.int8)
    orders = _with_other_products(left, right)
    left_sums = reduce(np.add, products.exact[left[:, orders]])
    right_sums = reduce(np.add, products.exact[right[:, orders]])
    signs[orders] = np.subtract(left_sums > right_sums, left_sums < right_sums, dtype=np.int8)
    return signs


def _signs_by_leading_bits(left: Sequence[_Term], right: Sequence[_Term]) -> Signs:
    """0 where the leading bits do not tell."""
    unit = reduce(np.maximum, (term.dropped for term in (*left, *right)))
    left_floor = sum(term.leading >> (unit - term.dropped) for term in left)
    right_floor = sum(term.leading >> (unit - term.dropped) for term in right)
    # Each term was rounded down by less than one unit.
    surely_above = left_floor >= right_floor + len(right)
    surely_below = right_floor >= left_floor + len(left)
    signs: Signs = np.subtract(surely_above, surely_below, dtype=np.int8)
    return signs


def _cancelled(left: Sequence[_Term], right: Sequence[_Term]) -> tuple[list[_Term], list[_Term]]:
    """Both sums, without the terms that stand in both."""
    only_left, only_right = [], list(right)
    for term in left:
        if term in only_right:
            only_right.remove(term)
        else:
            only_left.append(term)
    return only_left, only_right


def _signs(left: Sequence[_Term], right: Sequence[_Term]) -> Signs:
    """For each order, the sign of the left sum less the right."""
    left, right = _cancelled(left, right)
    if not left or not right:
        return np.array([bool(left) - bool(right)], np.int8)  # every term is positive
    if len(left) == len(right) == 1 and np.array_equal(left[0].codes, right[0].codes):
        return np.zeros(1, np.int8)
    signs = _signs_by_leading_bits(left, right)
    undecided = np.flatnonzero(signs == 0)
    if undecided.size:
        left_codes, right_codes = (
            np.array([np.broadcast_to(term.codes, signs.shape)[undecided] for term in side])
            for side in (left, right)
        )
        signs[undecided] = _signs_in_full(left_codes, right_codes, left[0].products)
    return signs


class LongColumn(Many):
    called = "a long column"

    def __init__(self, terms: Sequence[_Term], products: Products) -> None:
        if len(terms) > _MOST_TERMS:
            raise TypeError(f"a long column holds at most {_MOST_TERMS:,} products")
        self.terms, self.products = terms, products

    def _terms_of(self, other: "LongColumn | Constant") -> Sequence[_Term]:
        if isinstance(other, LongColumn):
            return other.terms
        if not isinstance(other, int) or not 0 <= other <= _LARGEST_CONSTANT:
            raise TypeError("a long column takes small whole constants only")
        one = _Term(np.zeros(1, np.int32), self.products)
        return [one] * other

    def plus(self, other: "LongColumn | Constant") -> "LongColumn":
        return LongColumn([*self.terms, *self._terms_of(other)], self.products)

    def times(self, other: "LongColumn | Constant") -> "LongColumn":
        return LongColumn([a * b for a in self.terms for b in self._terms_of(other)], self.products)

    def compare(self, relation: Relation, other: "LongColumn | Constant") -> ExactTruths:
        return ExactTruths(relation(_signs(self.terms, self._terms_of(other)), 0))


@lru_cache(maxsize=1)
def _products_of(factors: tuple[Fraction, ...]) -> Products:
    return Products(factors)


def _entry(codes: Codes, products: Products) -> LongColumn:
    return LongColumn([_Term(codes, products, is_entry=True)], products)


def long_column_of(factors: Sequence[Fraction], ranks: Places) -> LongColumn:
    """The column of factors[rank] for each of the ranks. The factors are positive and ascend."""
    return _entry(4 ** ranks.astype(np.int32), _products_of(tuple(factors)))


def _codes_of_entry(column: object) -> Codes:
    if isinstance(column, LongColumn) and [term.is_entry for term in column.terms] == [True]:
        return column.terms[0].codes
    raise TypeError("a long column has min and max of entries only")


def _chosen(choice: Callable[[Codes, Codes], Codes], a: LongColumn, b: object) -> LongColumn:
    """Single factors ascend with their codes."""
    return a if a is b else _entry(choice(_codes_of_entry(a), _codes_of_entry(b)), a.products)


@smaller.register
def _smaller(a: LongColumn, b: object) -> LongColumn:
    return _chosen(np.minimum, a, b)


@larger.register
def _larger(a: LongColumn, b: object) -> LongColumn:
    return _chosen(np.maximum, a, b)

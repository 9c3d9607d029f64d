"""Many sums of products of a few long positive numbers, compared without being written out.

A product is a code, with two bits for the power of each number. Two sums are compared by integer
bounds on their leading bits. Where the bounds overlap, the sums are equal if they have the same
codes, and only otherwise are they computed in full.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from typing import Any

import numpy as np

from proofs_check.methods.columns import Mask
from proofs_check.methods.many import Many
from verify.generic import larger, smaller
from verify.rationals import big

_LEADING_BITS = 50
_MOST_TERMS = 2 ** (62 - _LEADING_BITS)  # so that their bounds add up within int64
_LOW_BITS = int("01" * 15, 2)


class Products:
    """The value of each code, as an integer over one denominator. They are worked out on demand."""

    def __init__(self, values: Sequence[Fraction]) -> None:
        ratios = [(big(v.numerator), big(v.denominator)) for v in values]
        self._powers = [(bottom * bottom, top * bottom, top * top) for top, bottom in ratios]
        self.whole = np.empty(4 ** len(values), object)
        self.leading, self.dropped = np.zeros((2, len(self.whole)), np.int64)

    def fill(self, codes: Any) -> None:
        for code in np.unique(codes[self.leading[codes] == 0]).tolist():
            value = math.prod(powers[code >> 2 * n & 3] for n, powers in enumerate(self._powers))
            dropped = max(0, value.bit_length() - _LEADING_BITS)
            self.whole[code], self.dropped[code] = value, dropped
            self.leading[code] = int(value >> dropped)


class _Term:
    """One product for each order. If `single`, it has just one factor."""

    def __init__(self, codes: Any, products: Products, single: bool = False) -> None:
        self.codes, self.products, self.single = codes, products, single

    @cached_property
    def bits(self) -> tuple[Any, Any]:
        """Its leading bits, and how many bits follow them."""
        self.products.fill(self.codes)
        return self.products.leading[self.codes], self.products.dropped[self.codes]

    def __mul__(self, other: "_Term") -> "_Term":
        codes = self.codes + other.codes
        # Two squares would carry into the next number's bits, and a cube sets both of its own.
        too_high = (self.codes & other.codes) >> 1 | codes >> 1 & codes
        if (too_high & _LOW_BITS).any():
            raise TypeError("a long column holds no power above the square")
        return _Term(codes, self.products)


def _exact_signs(left: Any, right: Any, products: Products) -> Any:
    """Each side has a row of codes for each of its terms."""
    signs, unlike = np.zeros(left.shape[1], np.int8), np.arange(left.shape[1])
    if left.shape == right.shape:
        # Sorting is slow, and most equal sums have their terms in the same order or reversed.
        unlike = unlike[(left != right).any(axis=0) & (left != right[::-1]).any(axis=0)]
        a, b = (np.sort(side[:, unlike], axis=0) for side in (left, right))
        unlike = unlike[(a != b).any(axis=0)]
    a, b = (reduce(np.add, products.whole[side[:, unlike]]) for side in (left, right))
    signs[unlike] = np.subtract(a > b, a < b, dtype=np.int8)
    return signs


def _signs(left: list[_Term], right: list[_Term]) -> Any:
    """The sign of the first sum less the second."""
    # A term that stands on both sides cancels.
    for term in [*left]:
        if term in right:
            left.remove(term)
            right.remove(term)
    if not (left and right):
        return np.sign([len(left) - len(right)])
    if len(left) == len(right) == 1 and np.array_equal(left[0].codes, right[0].codes):
        return np.zeros(1, np.int8)
    unit = reduce(np.maximum, (term.bits[1] for term in left + right))
    low, other_low = (sum(t.bits[0] >> (unit - t.bits[1]) for t in side) for side in (left, right))
    # Each term was rounded down by less than one unit.
    above, below = low >= other_low + len(right), other_low >= low + len(left)
    signs = np.subtract(above, below, dtype=np.int8)
    if (close := np.flatnonzero(signs == 0)).size:
        codes = np.array([np.broadcast_to(t.codes, signs.shape)[close] for t in left + right])
        signs[close] = _exact_signs(codes[: len(left)], codes[len(left) :], left[0].products)
    return signs


class LongColumn(Many):
    def __init__(self, terms: Sequence[_Term], products: Products) -> None:
        if len(terms) > _MOST_TERMS:
            raise TypeError(f"a long column holds at most {_MOST_TERMS:,} products")
        self.terms, self.products = terms, products

    def _terms(self, other: "LongColumn | int") -> list[_Term]:
        if isinstance(other, LongColumn):
            return [*other.terms]
        if not 0 <= other < 100:
            raise TypeError("a long column takes small constants only")
        return [_Term(np.zeros(1, np.int32), self.products)] * other

    def plus(self, other: "LongColumn | int") -> "LongColumn":
        return LongColumn([*self.terms, *self._terms(other)], self.products)

    def times(self, other: "LongColumn | int") -> "LongColumn":
        return LongColumn([a * b for a in self.terms for b in self._terms(other)], self.products)

    def compare(self, relation: Callable[[Any, Any], Any], other: "LongColumn | int") -> Mask:
        mask: Mask = relation(_signs([*self.terms], self._terms(other)), 0)
        return mask


@lru_cache(maxsize=1)
def long_columns_of(values: tuple[Fraction, ...]) -> Callable[[Any], LongColumn]:
    """From an array of places in `values`, which are positive and ascend, to their column."""
    products = Products(values)
    return lambda places: LongColumn(
        [_Term(4 ** places.astype(np.int32), products, True)], products
    )


def _chosen(choice: Callable[..., Any], a: LongColumn, b: LongColumn) -> LongColumn:
    """Of two of the numbers themselves: they ascend with their codes."""
    (term,), (other,) = a.terms, b.terms
    if not (term.single and other.single):
        raise TypeError("a long column has min and max of entries only")
    return (
        a
        if a is b
        else LongColumn([_Term(choice(term.codes, other.codes), a.products, True)], a.products)
    )


@smaller.register
def _smaller(a: LongColumn, b: LongColumn) -> LongColumn:
    return _chosen(np.minimum, a, b)


@larger.register
def _larger(a: LongColumn, b: LongColumn) -> LongColumn:
    return _chosen(np.maximum, a, b)

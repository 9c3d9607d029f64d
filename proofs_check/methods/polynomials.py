"""Polynomials in variables that are positive or 0, compared by their coefficients.

A face is a choice of which variables are 0. If the coefficients of b - a all have one sign, then on
each face b - a is either 0 throughout or of that sign throughout. One point of the face tells
which, so each polynomial carries its value at one point of every face.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import TypeAlias

import numpy as np
from flint import fmpz_mpoly, fmpz_mpoly_ctx
from numpy.typing import ArrayLike

from proofs_check.methods.columns import Column, Integers, integer_type
from proofs_check.methods.many import Constant, Many, Relation
from proofs_check.methods.orders import Table
from proofs_check.methods.truths import Mask, PartialTruths
from proofs_check.results import Inconclusive
from verify.generic import larger, smaller

OneSign: TypeAlias = Callable[[fmpz_mpoly], bool | Mask]
"""Whether a polynomial's coefficients all have one sign: on every face, or face by face."""

Powers: TypeAlias = tuple[int, ...]
"""A monomial: the power of each variable."""


def _variables(count: int) -> tuple[fmpz_mpoly, ...]:
    return fmpz_mpoly_ctx.get(("v", count), "lex").gens()


def has_one_sign(terms: fmpz_mpoly) -> bool:
    coefficients = terms.coeffs()
    return not coefficients or bool(min(coefficients) > 0 or max(coefficients) < 0)


class Polynomial(Many):
    """`terms` is the polynomial itself, and `samples` its value at one point of each face."""

    called = "a polynomial of a certificate"

    def __init__(self, terms: fmpz_mpoly, samples: Column, one_sign: OneSign) -> None:
        self.terms, self.samples, self.one_sign = terms, samples, one_sign
        # By id. The other polynomial is kept so that its id cannot pass to another object.
        self._compared: dict[int, tuple[object, bool | Mask]] = {}

    @staticmethod
    def _parts(other: "Polynomial | Constant") -> tuple[fmpz_mpoly | int, Column | int]:
        if isinstance(other, Polynomial):
            return other.terms, other.samples
        if not isinstance(other, int):
            raise TypeError("a certificate takes whole constants only")
        return other, other

    def plus(self, other: "Polynomial | Constant") -> "Polynomial":
        terms, samples = self._parts(other)
        return Polynomial(self.terms + terms, self.samples.plus(samples), self.one_sign)

    def times(self, other: "Polynomial | Constant") -> "Polynomial":
        terms, samples = self._parts(other)
        return Polynomial(self.terms * terms, self.samples.times(samples), self.one_sign)

    def compare(self, relation: Relation, other: "Polynomial | Constant") -> PartialTruths:
        terms, samples = self._parts(other)
        if id(other) not in self._compared:
            self._compared[id(other)] = other, self.one_sign(self.terms - terms)
        _, samples_decide = self._compared[id(other)]
        holds_at_samples = self.samples.compare(relation, samples)
        if samples_decide is True or np.all(samples_decide):
            return holds_at_samples
        return PartialTruths(holds_at_samples.mask & samples_decide)


def variables(points: ArrayLike, one_sign: OneSign = has_one_sign) -> list[Polynomial]:
    """The variables of a new ring. Each has a row of `points`, with its value on every face."""
    rows = np.asarray(points, np.int32)
    return [
        Polynomial(variable, Column(row, int(row.max())), one_sign)
        for variable, row in zip(_variables(len(rows)), rows, strict=True)
    ]


def _in_order(a: Polynomial, b: object) -> tuple[object, object]:
    if a is b or (a <= b).mask.all():
        return a, b
    if (a >= b).mask.all():
        return b, a
    other = getattr(b, "terms", b)
    raise Inconclusive(f"the case does not say which is larger, {a.terms} or {other}")


@smaller.register
def _smaller(a: Polynomial, b: object) -> object:
    return _in_order(a, b)[0]


@larger.register
def _larger(a: Polynomial, b: object) -> object:
    return _in_order(a, b)[1]


@lru_cache(maxsize=32)
def _monomial_places(d: int, degree: int) -> dict[Powers, int]:
    """A place in a row of coefficients for each monomial of this degree in the d gaps."""
    first, *others = _variables(d)
    every_monomial = (sum(others, first) ** degree).monoms()
    return {tuple(map(int, powers)): place for place, powers in enumerate(every_monomial)}


@lru_cache(maxsize=4096)
def _in_gaps(powers: Powers) -> Integers:
    """The coefficients of Π y_r^powers[r], where y_r = g_1 + … + g_r."""
    d, degree = len(powers), sum(powers)
    first, *others = (y**n for y, n in zip(accumulate(_variables(d)), powers, strict=True))
    product = math.prod(others, start=first)
    places = _monomial_places(d, degree)
    row: Integers = np.zeros(len(places), integer_type(d**degree))
    row[[places[monomial] for monomial in product.monoms()]] = [*map(int, product.coeffs())]
    return row


def _coefficients_in_gaps(terms: Sequence[tuple[Powers, int]], orders: Table) -> Integers:
    """For each order, a row with the coefficients in the gaps of these terms of one degree."""
    d, order_count = orders.shape
    powers = np.array([powers for powers, _ in terms])
    # An order turns the entry at each position into the entry of some rank.
    position_of_rank = np.argsort(orders, axis=0).T
    by_rank = (powers[:, position_of_rank] + powers[:, np.newaxis, d:]).reshape(-1, d)

    # Many terms and orders lead to the same monomial, which is then expanded once.
    as_numbers = np.ravel_multi_index(by_rank.T, [int(by_rank.max()) + 1] * d)
    _, firsts, which = np.unique(as_numbers, return_index=True, return_inverse=True)
    degree = int(powers[0].sum())
    wide_enough = integer_type(d**degree * sum(abs(coefficient) for _, coefficient in terms))
    rows = [_in_gaps(tuple(monomial)) for monomial in by_rank[firsts].tolist()]
    expanded: Integers = np.array(rows, wide_enough)

    total: Integers = np.zeros((order_count, expanded.shape[1]), wide_enough)
    for (_, coefficient), monomials in zip(terms, which.reshape(-1, order_count), strict=True):
        total += coefficient * expanded[monomials]
    return total


def one_sign_in_gaps(polynomial: fmpz_mpoly, orders: Table) -> Mask:
    """For each order, whether a polynomial has one sign once it is written in the gaps.

    Its variables are the d entries by position, then the d entries by rank.
    """
    by_degree: dict[int, list[tuple[Powers, int]]] = {}
    for monomial, coefficient in polynomial.terms():
        powers = tuple(map(int, monomial))
        by_degree.setdefault(sum(powers), []).append((powers, int(coefficient)))
    has_positive = np.zeros(orders.shape[1], bool)
    has_negative = np.zeros(orders.shape[1], bool)
    for terms in by_degree.values():
        coefficients = _coefficients_in_gaps(terms, orders)
        has_positive |= np.any(coefficients > 0, axis=1)
        has_negative |= np.any(coefficients < 0, axis=1)
    return ~(has_positive & has_negative)

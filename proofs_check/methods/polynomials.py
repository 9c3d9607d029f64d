"""Polynomials in variables that are positive or 0, compared by their coefficients.

A face is a choice of which variables are 0. If the coefficients of b - a all have one sign, then on
each face b - a is either 0 throughout or of that sign throughout. One point of the face tells
which, so each polynomial carries its value at one point of every face.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any, NoReturn

import numpy as np
from flint import fmpz_mpoly_ctx

from proofs_check.methods.columns import Column, integer_type
from proofs_check.methods.many import Many
from proofs_check.methods.orders import Table
from proofs_check.results import Inconclusive
from verify.generic import choose, larger, smaller

OneSign = Callable[[Any], Any]
"""Whether a polynomial's coefficients all have one sign: on every face, or face by face."""


def _ring(size: int) -> Any:
    return fmpz_mpoly_ctx.get(("v", size), "lex")


def has_one_sign(terms: Any) -> bool:
    coefficients = terms.coeffs()
    return not coefficients or bool(min(coefficients) > 0 or max(coefficients) < 0)


class _Unsure(np.ndarray[Any, Any]):
    """A mask whose False may mean "unknown". Nothing may take that to mean that it is false."""

    def __bool__(self, *_: Any) -> NoReturn:
        raise Inconclusive("the case does not say which of two polynomials is larger")

    __invert__ = __bool__


choose.register(_Unsure, _Unsure.__bool__)


class Polynomial(Many):
    def __init__(self, terms: Any, samples: Column, one_sign: OneSign) -> None:
        self.terms, self.samples, self.one_sign = terms, samples, one_sign
        # The other polynomial is kept so that its id cannot pass to another object.
        self._compared: dict[int, tuple[object, Any]] = {}

    @staticmethod
    def _parts(other: "Polynomial | int") -> tuple[Any, Column | int]:
        return (other, other) if isinstance(other, int) else (other.terms, other.samples)

    def plus(self, other: "Polynomial | int") -> "Polynomial":
        terms, samples = self._parts(other)
        return Polynomial(self.terms + terms, self.samples.plus(samples), self.one_sign)

    def times(self, other: "Polynomial | int") -> "Polynomial":
        terms, samples = self._parts(other)
        return Polynomial(self.terms * terms, self.samples.times(samples), self.one_sign)

    def compare(self, relation: Callable[[Any, Any], Any], other: "Polynomial | int") -> Any:
        terms, samples = self._parts(other)
        if id(other) not in self._compared:
            self._compared[id(other)] = other, self.one_sign(self.terms - terms)
        holds, known = self.samples.compare(relation, samples), self._compared[id(other)][1]
        return holds if known is True or np.all(known) else (holds & known).view(_Unsure)


def variables(points: Any, one_sign: OneSign = has_one_sign) -> list[Polynomial]:
    """The variables of a new ring. Each has a row of `points`, with its value on every face."""
    rows = np.asarray(points, np.int32)
    return [
        Polynomial(v, Column(row, int(rows.max())), one_sign)
        for v, row in zip(_ring(len(rows)).gens(), rows, strict=True)
    ]


def _in_order(a: Polynomial, b: Polynomial) -> tuple[Polynomial, Polynomial]:
    if a is b or np.asarray(a <= b).all():
        return a, b
    if np.asarray(b <= a).all():
        return b, a
    raise Inconclusive(f"the case does not say which is larger, {a.terms} or {b.terms}")


@smaller.register
def _smaller(a: Polynomial, b: Polynomial) -> Polynomial:
    return _in_order(a, b)[0]


@larger.register
def _larger(a: Polynomial, b: Polynomial) -> Polynomial:
    return _in_order(a, b)[1]


@lru_cache(maxsize=32)
def _gap_monomials(d: int, degree: int) -> dict[tuple[int, ...], int]:
    return {m: n for n, m in enumerate((sum(_ring(d).gens()) ** degree).monoms())}


@lru_cache(maxsize=4096)
def _in_gaps(powers: tuple[int, ...]) -> Any:
    """The coefficients of Π y_r^powers[r], where y_r = g_1 + … + g_r."""
    d, degree = len(powers), sum(powers)
    product: Any = math.prod(y**n for y, n in zip(accumulate(_ring(d).gens()), powers, strict=True))
    places = _gap_monomials(d, degree)
    row = np.zeros(len(places), integer_type(d**degree))
    row[[places[m] for m in product.monoms()]] = [*map(int, product.coeffs())]
    return row


def one_sign_in_gaps(terms: Any, orders: Table) -> Any:
    """For each order, whether a polynomial has one sign once it is written in the gaps.

    Its variables are the d entries by position, then the d entries by rank.
    """
    d, size = orders.shape
    by_degree: dict[int, list[tuple[Sequence[int], int]]] = {}
    for powers, coefficient in terms.terms():
        by_degree.setdefault(int(sum(powers)), []).append((powers, int(coefficient)))
    positions = np.argsort(orders, axis=0).T
    positive, negative = np.zeros((2, size), bool)
    for degree, part in by_degree.items():
        powers = np.array([[*map(int, powers)] for powers, _ in part])
        by_rank = (powers[:, positions] + powers[:, None, d:]).reshape(-1, d)
        keys = np.ravel_multi_index(by_rank.T, [int(by_rank.max()) + 1] * d)
        _, firsts, which = np.unique(keys, return_index=True, return_inverse=True)
        kind = integer_type(d**degree * sum(abs(coefficient) for _, coefficient in part))
        rows = np.array([_in_gaps(tuple(m)) for m in by_rank[firsts].tolist()], kind)
        total = sum(c * rows[n] for (_, c), n in zip(part, which.reshape(-1, size), strict=True))
        positive |= np.any(total > 0, axis=1)
        negative |= np.any(total < 0, axis=1)
    return ~(positive & negative)

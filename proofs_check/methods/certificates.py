"""Proofs for all positive inputs at a fixed d, by polynomials with no negative coefficient."""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, product
from typing import TypeVar

import numpy as np

from proofs_check.clauses import POSITIVE, Clause, Domain
from proofs_check.methods.batch import Batch
from proofs_check.methods.batched import Inputs, SharesInputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.orders import orders, prefixes
from proofs_check.methods.polynomials import Polynomial, one_sign_in_gaps, variables
from proofs_check.plan import Plan, Reach
from proofs_check.results import Kind
from verify.generic import closed_range
from verify.vector import Vector

_ORDERS_PER_CHUNK = math.factorial(6)
_POINTS_TRIED = 200
_PAIRS = Reach(12, 16)

_Summand = TypeVar("_Summand", Fraction, Polynomial)


def _points(face: Sequence[int]) -> Iterator[list[Fraction]]:
    """Points of a face whose certificate failed: the plainest first, then skewed ones."""
    generator = random.Random(0)
    for attempt in range(_POINTS_TRIED):
        spread = min(attempt, 6)
        scales = [Fraction(2) ** generator.randint(-spread, spread) for _ in face]
        yield [scale if on else Fraction(0) for on, scale in zip(face, scales, strict=True)]


def _paired(values: Sequence[_Summand], l: int, falling: Sequence[bool]) -> list[_Summand]:
    """The entries of a case of σ_l, from its variables. That on the right of a pair is its δ."""
    x = list(values)
    for left, falls in enumerate(falling):
        right = l - 1 - left
        low, high = values[left], values[left] + values[right]
        x[left], x[right] = (high, low) if falls else (low, high)
    return x


class Certificate(SharesInputs):
    kind = Kind.ALL_INPUTS

    def unfit(self, clause: Clause) -> str | None:
        return None if clause.domain is POSITIVE else "its domain is not the positive vectors"


class PairCertificate(Certificate):
    """For clauses with an index l. The pair at i and l + 1 - i is (a, a + δ) or (a + δ, a)."""

    method = "pair certificate"
    how = "for each l, each of the 3^⌊l/2⌋ ways in which the pairs of σ_l can compare"

    def unfit(self, clause: Clause) -> str | None:
        if list(clause.over)[:1] != ["l"]:
            return "its first index is not l"
        for d in closed_range(1, _PAIRS.deep):
            first, last = clause.over["l"](d)
            if first < 1 or last is None or last > d:
                return f"l leaves 1..d at d = {d}"
        return super().unfit(clause)

    def reach(self, plan: Plan) -> int:
        return plan.reach(_PAIRS)

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d in closed_range(1, self.reach(plan)):
            for l in closed_range(1, d):
                yield Chunk(d, part=l)

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        d, l = chunk.d, chunk.part
        return (self._case(d, l, falling) for falling in product((False, True), repeat=l // 2))

    def _case(self, d: int, l: int, falling: Sequence[bool]) -> Inputs:
        # A tie is counted once, as a face of the rising case.
        may_tie = {l - 1 - i for i, falls in enumerate(falling) if not falls}
        faces = list(product(*((1, 0) if i in may_tie else (1,) for i in range(d))))

        def suspects(n: int) -> Iterator[list[Vector]]:
            return ([Vector(_paired(point, l, falling))] for point in _points(faces[n]))

        x = Batch(_paired(variables(np.transpose(faces)), l, falling))
        return Inputs([x], len(faces), suspects, l)


@dataclass(frozen=True, eq=False, kw_only=True)
class DirectCertificate(Certificate):
    """The sorted entries are g_1, g_1 + g_2, ...; a gap that is 0 is a tie."""

    depth: Reach

    method = "direct certificate"
    how = "every order, with every pattern of ties, as polynomials in the gaps; it uses no lemma"

    def reach(self, plan: Plan) -> int:
        return plan.reach(self.depth)

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d in closed_range(1, self.reach(plan)):
            for prefix in prefixes((1,) * d, _ORDERS_PER_CHUNK):
                yield Chunk(d, prefix=prefix)

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        d, table = chunk.d, orders((1,) * chunk.d, chunk.prefix)
        # A face gives each gap the value 1 or 0. The first gap is the smallest entry, never 0.
        faces = np.array([(1, *gaps) for gaps in product((1, 0), repeat=d - 1)])
        # An input is a face with an order. A tie between two ranks is counted once, in the order
        # that has the lower rank on the left.
        position_of_rank = np.argsort(table, axis=0)
        may_tie = np.diff(position_of_rank, axis=0) > 0
        gap_is_allowed = faces[:, 1:, np.newaxis] | may_tie
        face_of_input, order_of_input = np.nonzero(gap_is_allowed.all(axis=1))

        entries_by_rank = faces.cumsum(axis=1)[face_of_input].T
        entries_by_position = np.take_along_axis(entries_by_rank, table[:, order_of_input], axis=0)
        symbols = variables(
            np.vstack([entries_by_position, entries_by_rank]),
            lambda terms: one_sign_in_gaps(terms, table)[order_of_input],
        )

        def suspects(n: int) -> Iterator[list[Vector]]:
            ranks = table[:, order_of_input[n]].tolist()
            for gaps in _points(faces[face_of_input[n]].tolist()):
                by_rank = list(accumulate(gaps))
                yield [Vector(by_rank[rank] for rank in ranks)]

        x = Batch(symbols[:d], ascending=Batch(symbols[d:]))
        yield Inputs([x], len(order_of_input), suspects)

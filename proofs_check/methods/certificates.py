"""Proofs for all positive inputs at a fixed d, by polynomials with no negative coefficient."""

import math
import random
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from proofs_check.clauses import POSITIVE, Clause, Domain
from proofs_check.methods.batches import Batch, Batched, Inputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.orders import orders, prefixes
from proofs_check.methods.polynomials import one_sign_in_gaps, variables
from proofs_check.plan import Plan, Reach
from proofs_check.results import Kind
from verify.generic import Number, closed_range
from verify.vector import Vector

_ORDERS_PER_CHUNK = math.factorial(6)
_POINTS_TRIED = 200
_PAIRS = Reach(12, 16)

Entries = Callable[[Sequence[Number]], list[Number]]
"""Builds the entries of a vector from the variables of a case."""


def _points(entries: Entries, face: Sequence[int]) -> Iterator[list[Vector]]:
    """Rational points of a face whose certificate failed: the plainest first, then skewed ones."""
    generator = random.Random(0)
    for attempt in range(_POINTS_TRIED):
        spread = min(attempt, 6)
        scales = [Fraction(2) ** generator.randint(-spread, spread) for _ in face]
        yield [Vector(entries([on * scale for on, scale in zip(face, scales, strict=True)]))]


class Certificate(Batched):
    kind = Kind.ALL_INPUTS

    def unfit(self, clause: Clause) -> str | None:
        return None if clause.domain is POSITIVE else "its domain is not the positive vectors"

    def inputs_key(self) -> Hashable:
        return type(self)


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
        return ((d, l) for d in closed_range(1, self.reach(plan)) for l in closed_range(1, d))

    def batches(self, domain: Domain, plan: Plan, *chunk: Any) -> Iterator[Inputs]:
        d, l = chunk
        return (self._case(d, l, falling) for falling in product((False, True), repeat=l // 2))

    def _case(self, d: int, l: int, falling: Sequence[bool]) -> Inputs:
        def entries(v: Sequence[Number]) -> list[Number]:
            # Positions from 0. The variable on the right of a pair is its δ.
            x = list(v)
            for i, falls in enumerate(falling):
                low, high = v[i], v[i] + v[l - 1 - i]
                x[i], x[l - 1 - i] = (high, low) if falls else (low, high)
            return x

        # A tie is counted once, as a face of the rising case.
        may_tie = {l - 1 - i for i, falls in enumerate(falling) if not falls}
        faces = list(product(*((1, 0) if i in may_tie else (1,) for i in range(d))))
        x = Batch(entries(variables(np.transpose(faces))))
        return Inputs([x], len(faces), lambda n: _points(entries, faces[n]), l)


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
                yield (d, *prefix)

    def batches(self, domain: Domain, plan: Plan, *chunk: Any) -> Iterator[Inputs]:
        d, *prefix = chunk
        table = orders((1,) * d, tuple(prefix))
        # A tie between two ranks is counted once, in the order that has the lower on the left.
        may_tie = np.diff(np.argsort(table, axis=0), axis=0) > 0
        faces = np.array([(1, *gaps) for gaps in product((1, 0), repeat=d - 1)])
        face, order = np.nonzero((faces[:, 1:, None] | may_tie).all(axis=1))
        by_rank = faces.cumsum(axis=1)[face].T
        points = np.vstack([np.take_along_axis(by_rank, table[:, order], axis=0), by_rank])
        v = variables(points, lambda terms: one_sign_in_gaps(terms, table)[order])

        def suspects(n: int) -> Iterator[list[Vector]]:
            ranks = table[:, order[n]].tolist()
            return _points(lambda g: [sum(g[: r + 1]) for r in ranks], faces[face[n]].tolist())

        yield Inputs([Batch(v[:d], Batch(v[d:]))], len(order), suspects)

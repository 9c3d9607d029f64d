"""Every order of the listed vectors, thousands at a time."""

import math
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from proofs_check.clauses import Clause
from proofs_check.methods.batches import Batch, check_batch
from proofs_check.methods.check import Check, Chunk
from proofs_check.methods.columns import columns_of
from proofs_check.methods.fraction_columns import FractionColumn
from proofs_check.methods.orders import orders, prefixes
from proofs_check.methods.vectors import EXTREME, ORDINARY, USER, lengths_and_names, listed_odds
from proofs_check.plan import Plan
from proofs_check.results import Kind, Tally
from verify.vector import Vector

_ORDERS_AT_ONCE = math.factorial(8)
_DEEP = 10
# The extreme vectors need big integers throughout, which cost some thirty times as much.
_EXTREME_DEFAULT, _EXTREME_DEEP = 7, 8


class Sweep(Check):
    kind = Kind.EXHAUSTIVE
    method = "sweep"
    how = "every order of the listed vectors, in exact columns"
    longest_user_vector = sys.maxsize

    def reach(self, plan: Plan) -> int:
        return plan.sweep_reach(_DEEP)

    def limit(self, plan: Plan) -> int:
        return 9 if plan.fractions else 10 if plan.vector else 11

    def vectors(self, plan: Plan) -> dict[str, int]:
        reach = self.reach(plan)
        if plan.vector:
            return {USER: reach}
        extreme = min(reach, _EXTREME_DEEP if plan.deep else _EXTREME_DEFAULT)
        return dict.fromkeys(ORDINARY, reach) | dict.fromkeys(EXTREME, extreme)

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d, name in lengths_and_names(self.vectors(plan)):
            for prefix in prefixes((1,) * d, _ORDERS_AT_ONCE):
                yield (d, name, *prefix)

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        d, name, *prefix = chunk
        x = listed_odds(name, d, plan)
        column = partial(FractionColumn, x) if plan.fractions else columns_of(x)
        table = orders((1,) * d, tuple(prefix))
        ascending = Batch(map(column, np.arange(d, dtype=np.int8).reshape(d, 1)))
        return check_batch(
            clauses,
            [Batch(map(column, table), ascending)],
            table.shape[1],
            lambda n: [[Vector(x[rank] for rank in table[:, n])]],
        )

"""Every order of the listed vectors, thousands at a time."""

import math
import sys
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from proofs_check.clauses import Domain
from proofs_check.methods.batches import Batch, Batched, Inputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.columns import columns_of
from proofs_check.methods.fraction_columns import FractionColumn
from proofs_check.methods.long_columns import long_columns_of
from proofs_check.methods.orders import Table, ascending, orders, prefixes
from proofs_check.methods.vectors import EXTREME, ORDINARY, USER, lengths_and_names, listed_odds
from proofs_check.plan import Plan
from proofs_check.results import Kind
from verify.generic import Number
from verify.vector import Vector

_ORDERS_AT_ONCE = math.factorial(8)
_DEEP = 10
# The extreme vectors are too long for machine integers, and cost many times as much.
_EXTREME_DEFAULT, _EXTREME_DEEP = 7, 8


def _in_integers(x: Sequence[Fraction]) -> Callable[[Table], Number]:
    """Plain columns if every window fits a machine integer."""
    denominator = math.lcm(*(value.denominator for value in x))
    fits = math.prod(int(value * denominator) for value in x) < 2**63
    return columns_of(x) if fits else long_columns_of(tuple(x))


class Sweep(Batched):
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

    def inputs_key(self) -> Hashable:
        return type(self)

    def batches(self, domain: Domain, plan: Plan, *chunk: Any) -> Iterator[Inputs]:
        d, name, *prefix = chunk
        x = listed_odds(name, d, plan)
        column = partial(FractionColumn, x) if plan.fractions else _in_integers(x)
        table = orders((1,) * d, tuple(prefix))
        yield Inputs(
            [Batch(map(column, table), Batch(map(column, ascending((1,) * d))))],
            table.shape[1],
            lambda n: [[Vector(x[rank] for rank in table[:, n])]],
        )

"""All d! orders of the listed vectors, many thousands at a time."""

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from proofs_check.clauses import Domain
from proofs_check.methods.all_orders import AllOrders, looked_up
from proofs_check.methods.batch import Batch
from proofs_check.methods.batched import Inputs, SharesInputs
from proofs_check.methods.check import Chunk
from proofs_check.methods.columns import column_of
from proofs_check.methods.fraction_batch import FractionBatch
from proofs_check.methods.fraction_columns import fraction_column_of
from proofs_check.methods.long_columns import long_column_of
from proofs_check.methods.orders import Table, ascending, orders, prefixes
from proofs_check.methods.vectors import (
    EXTREME,
    MIXED,
    ORDINARY,
    USER,
    lengths_and_names,
    listed_odds,
    listed_values,
)
from proofs_check.plan import DEFAULT_MAX_D, Plan, Reach
from proofs_check.results import Arithmetic, Kind
from verify.vector import Vector

_ORDERS_AT_ONCE = math.factorial(8)
# In Fractions, larger batches share more operations. These two keep a worker under a gigabyte.
_FRACTION_ORDERS_AT_ONCE = math.factorial(9)
_FRACTION_BITS_AT_ONCE = 400 * math.factorial(9)  # orders times the bits of the vector

_DEEP = 10
_FRACTION_DEPTH = Reach(DEFAULT_MAX_D, DEFAULT_MAX_D)
# The extreme vectors are too long for machine integers, and cost many times as much.
_EXTREME_DEFAULT, _EXTREME_DEEP = 7, 8


def _in_integers(values: Sequence[Fraction], table: Table) -> Batch:
    """Plain columns if every window fits a machine integer, and long columns if not."""
    denominator = math.lcm(*(value.denominator for value in values))
    fits = math.prod(int(value * denominator) for value in values) < 2**63
    column = column_of(values).taken if fits else partial(long_column_of, values)
    return Batch(map(column, table), Batch(map(column, ascending((1,) * len(values)))))


def _in_fractions(values: Sequence[Fraction], table: Table) -> Batch:
    """If the table holds all orders, a quantity of σ_l x can be looked up among those of x."""
    d = len(values)
    if table.shape[1] == math.factorial(d):
        return looked_up(AllOrders(values, fraction_column_of), table)
    column = fraction_column_of(values).with_ranks().taken
    return FractionBatch(map(column, table), FractionBatch(map(column, ascending((1,) * d))))


class Sweep(SharesInputs):
    kind = Kind.EXHAUSTIVE
    method = "sweep"
    how = "every order of the listed vectors, in exact columns"
    longest_user_vector = sys.maxsize

    def reach(self, plan: Plan) -> int:
        return plan.sweep_reach(_DEEP)

    def limit(self, plan: Plan) -> int | None:
        if plan.fractions:
            return 9
        return 10 if plan.vector else 11

    def sweeps_in(self, plan: Plan) -> Arithmetic:
        return Arithmetic.FRACTION if plan.fractions else Arithmetic.INTEGER

    def vectors(self, plan: Plan) -> dict[str, int]:
        reach = self.reach(plan)
        if plan.vector:
            return {USER: reach}
        extreme = min(reach, _EXTREME_DEEP if plan.deep else _EXTREME_DEFAULT)
        return dict.fromkeys(ORDINARY, reach) | dict.fromkeys(EXTREME, extreme)

    def _orders_at_once(self, odds: Sequence[Fraction], plan: Plan) -> int:
        if self.sweeps_in(plan) is Arithmetic.INTEGER:
            return _ORDERS_AT_ONCE
        bits = sum(x.numerator.bit_length() + x.denominator.bit_length() for x in odds)
        return min(_FRACTION_ORDERS_AT_ONCE, _FRACTION_BITS_AT_ONCE // bits)

    def chunks(self, plan: Plan) -> Iterator[Chunk]:
        for d, name in lengths_and_names(self.vectors(plan)):
            at_once = self._orders_at_once(listed_odds(name, d, plan), plan)
            for prefix in prefixes((1,) * d, at_once):
                yield Chunk(d, name, prefix)

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        values = listed_values(domain, chunk.vector, chunk.d, plan)
        table = orders((1,) * chunk.d, chunk.prefix)
        as_batch = _in_fractions if self.sweeps_in(plan) is Arithmetic.FRACTION else _in_integers
        yield Inputs(
            [as_batch(values, table)],
            table.shape[1],
            lambda n: [[Vector(values[rank] for rank in table[:, n])]],
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class FractionSweep(Sweep):
    """The project's main job. It runs whatever `--arithmetic` says."""

    depth: Reach = _FRACTION_DEPTH

    method = "sweep in Fractions"
    how = (
        "every order of one vector, with each value computed and compared as a Fraction; "
        "the second opinion recomputes the values of all short orders and of some long ones"
    )
    longest_user_vector = 0

    def reach(self, plan: Plan) -> int:
        return plan.reach(self.depth)

    def limit(self, plan: Plan) -> None:
        return None

    def sweeps_in(self, plan: Plan) -> Arithmetic:
        return Arithmetic.FRACTION

    def vectors(self, plan: Plan) -> dict[str, int]:
        return {MIXED: self.reach(plan)}

"""The weights of a walk on a line, checked and in integers."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from verify.inputs import Scalar, rationals
from verify.rationals import abridge, format_rational

State: TypeAlias = tuple[int, int, int]
"""up, down and 1, each multiplied by the common denominator of up and down."""

Exit: TypeAlias = Literal["up", "down"]


class IntegerChain(NamedTuple):
    states: list[State]
    rates: bool

    @property
    def digits(self) -> int:
        """About the length of an exact mean: each state adds its longest integer."""
        return in_digits(sum(map(int.bit_length, map(max, self.states))))


def in_digits(bits: int) -> int:
    """About as many decimal digits: log10(2) is 0.30103."""
    return bits * 30103 // 100000


def mirrored(states: Sequence[State]) -> list[State]:
    return [(down, up, unit) for up, down, unit in reversed(states)]


def _fault(k: int, up: Fraction, down: Fraction | None) -> str:
    """What is wrong with the weights of state k."""
    for name, weight in (("up", up), ("down", down or 0)):
        if weight < 0:
            return f"{name} at state {k} is {abridge(format_rational(weight))}: it must be >= 0"
    name, total = ("up", up) if down is None else ("up + down", up + down)
    return (
        f"{name} at state {k} is {abridge(format_rational(total))}: "
        "a probability is at most 1 (if the weights are rates, say so)"
    )


def read_chain(
    up: Iterable[Scalar], down: Iterable[Scalar] | None = None, *, rates: bool = False
) -> IntegerChain:
    """The checked weights of `first_passage`, in integers."""
    if not isinstance(rates, bool):
        raise TypeError(f"rates must be True or False, not {abridge(repr(rates))}")
    if rates and down is None:
        raise ValueError("down is needed with rates: 1 - up stands in for probabilities only")
    ups = rationals(up, "up")
    downs = [None] * len(ups) if down is None else rationals(down, "down")
    if not ups:
        raise ValueError("up is empty: the chain needs at least one state")
    if len(ups) != len(downs):
        raise ValueError(
            f"up has length {len(ups):,} and down {len(downs):,}: each state needs one of each"
        )
    states: list[State] = []
    for forward, back in zip(ups, downs, strict=True):
        rise, unit = forward.as_integer_ratio()
        fall, other = (unit - rise, unit) if back is None else back.as_integer_ratio()
        if unit != other:
            common = math.lcm(unit, other)
            rise, fall, unit = rise * (common // unit), fall * (common // other), common
        if rise < 0 or fall < 0 or (rise + fall > unit and not rates):
            raise ValueError(_fault(len(states), forward, back))
        states.append((rise, fall, unit))
    return IntegerChain(states, rates)

"""A walk for `passage` from --up and --down: two typed lists, or two formulas."""

from fractions import Fraction
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.presentation import decimal, listed
from verify.oracle.reading.formulas import Formula, is_meant_as_formula, is_valid_formula
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.commas import refuse_thousands
from verify.oracle.reading.guesses.rounding import add_up_to
from verify.oracle.reading.guesses.vectors import as_column
from verify.oracle.reading.layout import typed_grid
from verify.oracle.reading.walks import (
    SAY_RATES,
    Walk,
    complement,
    mend_rounding,
    states_above_one,
    weights,
)
from verify.rationals import abridge


def _typed_list(text: str, states: range | None, reading: Reading) -> Grid:
    grid = as_column(typed_grid([text], reading), reading)
    if not grid.cells:
        raise ValueError("there are no numbers")
    if grid.width > 1:
        raise ValueError(f"expected one list, not {grid.shape}; a matrix goes in --file")
    refuse_thousands(grid.cells)
    if states and len(states) == grid.height:
        return grid._replace(labels=list(map(str, states)))
    return grid


class _Side(NamedTuple):
    """What --up or --down gave."""

    weights: list[Fraction]
    written: Grid | None = None
    """The list as it was typed. A formula is exact, so it has no digits to judge rounding by."""
    letter: str = ""


def _list_or_formula(text: str, states: range | None, reading: Reading) -> _Side:
    try:
        grid = _typed_list(text, states, reading)
        values = weights(grid, 0)
    except ValueError as error:
        if not is_meant_as_formula(text):
            raise
        if states is None:
            pointer = "needs its states, as in --states 0..9"
            if is_valid_formula(text):
                raise ValueError(f"{abridge(text)!r} is a formula, which {pointer}") from None
            raise ValueError(f"{error}. A formula {pointer}") from None
        formula = Formula(text)
        return _Side(formula.weights(states), letter=formula.letter)
    if states is None or len(values) == len(states):
        return _Side(values, grid)
    if len(values) == 1:  # a constant is a formula
        limits.require_room(len(states), len(states) * limits.bits(values[0]))
        return _Side([values[0] for _ in states])
    raise ValueError(f"the list has {len(values):,} weights, and --states names {len(states):,}")


def _side(option: str, text: str, states: range | None, reading: Reading) -> _Side:
    try:
        return _list_or_formula(text, states, reading)
    except ValueError as error:
        raise ValueError(f"{option}: {error}") from None


def _mend_typed_probabilities(walk: Walk, sides: list[_Side], reading: Reading) -> None:
    """up + down may exceed 1 only by the rounding of typed digits."""
    lists = [side.written for side in sides if side.written]
    rows = [(k, [grid.cells[k] for grid in lists]) for k in states_above_one(walk)]
    for k, cells in rows:
        if len(lists) < len(sides) or not add_up_to(1, *cells):
            name = "up" if len(sides) == 1 else "up + down"
            raise ValueError(
                f"{name} at state {walk.label(k)} is {decimal(walk.up[k] + walk.down[k])}, "
                f"but a probability is at most 1{SAY_RATES}"
            )
    if rows:
        mend_rounding(lists[0], walk, rows, lambda: "", reading)


def read_typed_chain(
    up: str, down: str | None, states: range | None, rates: bool
) -> tuple[Walk, Reading]:
    """The walk of the options --up, --down, --states and --rates."""
    reading = Reading(weights=True)
    sides = [_side("--up", up, states, reading)]
    if down is not None:
        sides.append(_side("--down", down, states, reading))
    if len(letters := {side.letter for side in sides} - {""}) > 1:
        raise ValueError(f"the formulas have the letters {listed(sorted(letters))}: use only one")
    ups = sides[0].weights
    downs = complement(ups) if down is None else sides[1].weights
    if len(ups) != len(downs):
        raise ValueError(
            f"up has length {len(ups):,} and down {len(downs):,}: each state needs one of each"
        )
    walk = Walk(list(map(str, states or ())), ups, downs, rates)
    if not rates:
        _mend_typed_probabilities(walk, sides, reading)
    return walk, reading

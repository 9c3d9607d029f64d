"""What `passage` takes: a walk from a table, a matrix, two typed lists or two formulas."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.presentation import counted, decimal, listed
from verify.oracle.reading.formats.choice import file_grid, typed_grid
from verify.oracle.reading.formulas import Formula, is_meant_as_formula, is_valid_formula
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses import chains as guess
from verify.oracle.reading.guesses.commas import as_two_by_two, refuse_thousands
from verify.oracle.reading.guesses.labels import labelled, require_states_in_order
from verify.oracle.reading.guesses.rounding import add_up_to
from verify.oracle.reading.guesses.summaries import (
    consider_summaries,
    without_summaries,
    without_totals,
)
from verify.oracle.reading.guesses.vectors import as_column
from verify.oracle.reading.matrices import from_square, from_triplets
from verify.oracle.reading.sources import Unreadable
from verify.oracle.reading.walks import Walk, mend_rounding, refuse_negative_stay, weights
from verify.rationals import abridge

_SAY_RATES = ". If these are rates, say --rates"


def _complement(up: Sequence[Fraction]) -> list[Fraction]:
    """1 - up. An up above 1 is mended or refused later, with its row."""
    return [1 - weight if weight < 1 else Fraction(0) for weight in up]


def _states_above_one(walk: Walk) -> list[int]:
    """Where up + down > 1. Adding the Fractions would take a gcd for each of a million states."""
    states = []
    for k, (up, down) in enumerate(zip(walk.up, walk.down, strict=True)):
        (rise, rise_unit), (fall, fall_unit) = up.as_integer_ratio(), down.as_integer_ratio()
        if rise * fall_unit + fall * rise_unit > rise_unit * fall_unit:
            states.append(k)
    return states


def _no_chain(grid: Grid) -> Unreadable:
    if {"p", "q"} & {name.casefold() for name in grid.header}:
        found = "p and q do not say which way is up"
    elif grid.header:
        found = f"the columns are {listed(grid.header)}"
    else:
        found = f"this has {grid.shape} and no header"
    return Unreadable(
        grid.header_line,
        f"{found}: name two columns up and down (or birth and death, or forward and back), or "
        "three columns from, to and weight, or give a square matrix",
    )


def _with_states(grid: Grid, steps: guess.StepColumns, reading: Reading) -> Grid:
    if steps.down is None and guess.spare_weights(grid, steps):
        raise _no_chain(grid)  # one of them may be down, which 1 - up must not replace
    place = None if grid.labels else guess.state_column(grid, steps)
    grid = without_summaries(grid if place is None else grid.with_labels(place), reading)
    consider_summaries(grid, 0, reading, insist="rename it")
    require_states_in_order(grid, reading)
    return grid


def _from_table(grid: Grid, rates: bool, reading: Reading) -> Walk:
    steps = guess.step_columns(grid)
    if steps is None or steps.up is None:
        raise _no_chain(grid)
    if steps.down is None and (rates or steps.stay is not None):
        raise _no_chain(grid)
    up = weights(grid, steps.up)
    down = _complement(up) if steps.down is None else weights(grid, steps.down)
    walk = Walk(grid.labels, up, down, rates)
    guess.consider_other_outcomes(grid, steps, reading)
    places = [k for k in (steps[:2] if rates else steps) if k is not None]
    names, columns = [grid.header[k] for k in places], [grid.column(k) for k in places]
    if rates:
        refuse_thousands([*columns[0], *columns[1]])
    elif steps.stay is None:
        rows = ((k, [cells[k] for cells in columns]) for k in _states_above_one(walk))
        mend_rounding(grid, walk, rows, lambda: _SAY_RATES, reading)
    else:
        refuse_negative_stay(grid, grid.values(steps.stay, what="state"))
        mend_rounding(grid, walk, enumerate(zip(*columns, strict=True)), lambda: "", reading)
    if not rates:
        guess.consider_names_of_rates(names, reading)
    grid.ignore_all_but(places, reading)
    kind = "rates" if rates else "probabilities"
    if steps.down is None:
        reading.found = f"{kind} from the {grid.column_word} {listed(names)}, with down = 1 - up"
    else:
        reading.found = f"{kind} from the {grid.column_word}s {listed(names)}"
    return walk


def _from_grid(grid: Grid, rates: bool, reading: Reading) -> Walk:
    columns = guess.triplet_columns(grid)
    if columns and not any(map(reading.wants, grid.header)):
        return from_triplets(grid, columns, rates, reading)
    grid = as_two_by_two(labelled(grid, reading))
    if steps := guess.step_columns(grid):
        return _from_table(_with_states(grid, steps, reading), rates, reading)
    grid = without_totals(grid, reading)
    has_p_and_q = {"p", "q"} <= {name.casefold() for name in grid.header} - {*grid.labels}
    if grid.width == grid.height > 1 and not has_p_and_q:
        return from_square(grid, rates, reading)
    raise _no_chain(grid)


def read_chain_file(data: bytes, rates: bool, sheet: str | None = None) -> tuple[Walk, Reading]:
    reading = Reading(*guess.UP_COLUMNS, *guess.DOWN_COLUMNS, sheet=sheet, weights=True)
    grid = file_grid(data, reading)
    if not grid.cells:
        raise ValueError("there are no numbers")
    walk = _from_grid(grid, rates, reading)
    if len(set(walk.labels)) < len(walk.labels):
        reading.ignored.append("the labels, which repeat")
        walk = walk._replace(labels=())
    reading.found = f"{counted(len(walk.up), 'state')}, as {reading.found}"
    return walk, reading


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
    rows = [(k, [grid.cells[k] for grid in lists]) for k in _states_above_one(walk)]
    for k, cells in rows:
        if len(lists) < len(sides) or not add_up_to(1, *cells):
            name = "up" if len(sides) == 1 else "up + down"
            raise ValueError(
                f"{name} at state {walk.label(k)} is {decimal(walk.up[k] + walk.down[k])}, "
                f"but a probability is at most 1{_SAY_RATES}"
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
    downs = _complement(ups) if down is None else sides[1].weights
    if len(ups) != len(downs):
        raise ValueError(
            f"up has length {len(ups):,} and down {len(downs):,}: each state needs one of each"
        )
    walk = Walk(list(map(str, states or ())), ups, downs, rates)
    if not rates:
        _mend_typed_probabilities(walk, sides, reading)
    return walk, reading

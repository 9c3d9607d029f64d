"""A walk for `passage` from a file: a table of steps, or a matrix."""

from verify.oracle.presentation import listed
from verify.oracle.reading.exact_tables import ENDS_HERE, from_exact_table, is_exact_table
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses import chains as guess
from verify.oracle.reading.guesses.commas import as_two_by_two, refuse_thousands
from verify.oracle.reading.guesses.labels import labelled, require_states_in_order
from verify.oracle.reading.guesses.summaries import (
    consider_summaries,
    without_summaries,
    without_totals,
)
from verify.oracle.reading.layout import file_grid
from verify.oracle.reading.matrices import from_square, from_triplets
from verify.oracle.reading.sources import Unreadable
from verify.oracle.reading.walks import (
    SAY_RATES,
    Walk,
    complement,
    describe,
    mend_rounding,
    refuse_negative_stay,
    states_above_one,
    weights,
)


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
    down = complement(up) if steps.down is None else weights(grid, steps.down)
    walk = Walk(grid.labels, up, down, rates)
    guess.consider_other_outcomes(grid, steps, reading)
    places = [k for k in (steps[:2] if rates else steps) if k is not None]
    names, columns = [grid.header[k] for k in places], [grid.column(k) for k in places]
    if rates:
        refuse_thousands([*columns[0], *columns[1]])
    elif steps.stay is None:
        rows = ((k, [cells[k] for cells in columns]) for k in states_above_one(walk))
        mend_rounding(grid, walk, rows, lambda: SAY_RATES, reading)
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
    if is_exact_table(grid):
        return from_exact_table(grid, rates, reading)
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
    reading = Reading(*guess.UP_COLUMNS, *guess.DOWN_COLUMNS, ENDS_HERE, sheet=sheet, weights=True)
    grid = file_grid(data, reading)
    if not grid.cells:
        raise ValueError("there are no numbers")
    walk = _from_grid(grid, rates, reading)
    if len(set(walk.labels)) < len(walk.labels):
        reading.ignored.append("the labels, which repeat")
        walk = walk._replace(labels=())
    describe(walk, reading.found, reading)
    return walk, reading

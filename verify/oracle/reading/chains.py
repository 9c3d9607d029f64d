"""A walk for `passage` from a file: a table of steps, or a matrix."""

from collections.abc import Sequence

from verify.oracle.presentation import listed
from verify.oracle.reading.cells import numbering
from verify.oracle.reading.exact_tables import ENDS_HERE, from_exact_table
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses import chains as guess
from verify.oracle.reading.guesses.commas import as_two_by_two, refuse_thousands
from verify.oracle.reading.guesses.labels import labelled, require_states_in_order
from verify.oracle.reading.guesses.matrices import (
    is_labelled_matrix,
    with_labels_of_a_matrix,
    without_remarks,
)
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
    distinct_labels,
    mend_rounding,
    refuse_negative_stay,
    states_above_one,
    weights,
)

_IF_A_TABLE = "this is a table, name two columns up and down"


def _no_chain(grid: Grid) -> Unreadable:
    if {"p", "q"} & {name.casefold() for name in grid.header}:
        found = "p and q do not say which way is up"
    elif grid.header and {*grid.header} < {*grid.labels}:
        missing = listed(sorted({*grid.labels} - {*grid.header}))
        return Unreadable(grid.header_line, f"there is a row but no column for {missing}")
    elif grid.header:
        found = f"the columns are {listed(grid.header)}"
    else:
        found = f"this has {grid.shape}{' beside its labels,' if grid.labels else ''} and no header"
    return Unreadable(
        grid.header_line,
        f"{found}: name two columns up and down (or birth and death, or forward and back), or "
        "three columns from, to and weight, or give a square matrix",
    )


def _with_states(grid: Grid, steps: guess.StepColumns, reading: Reading) -> Grid:
    guess.consider_unnamed_down(grid, steps, reading)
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
    places = [k for k in (steps[:2] if rates else steps) if k is not None]
    up = weights(grid, steps.up)
    down = complement(up) if steps.down is None else weights(grid, steps.down)
    walk = Walk(distinct_labels(grid.labels, reading), up, down, rates)
    guess.consider_names(grid, places, rates, reading)
    guess.consider_other_outcomes(grid, steps, reading)
    columns = [grid.column(k) for k in places]
    if rates:
        refuse_thousands([*columns[0], *columns[1]])
    elif steps.stay is None:
        rows = ((k, [cells[k] for cells in columns]) for k in states_above_one(walk))
        mend_rounding(walk, rows, reading, lambda k, why: grid.fault(k, "state", why + SAY_RATES))
    else:
        refuse_negative_stay(grid, grid.values(steps.stay, what="state"))
        all_rows = enumerate(zip(*columns, strict=True))
        mend_rounding(walk, all_rows, reading, lambda k, why: grid.fault(k, "state", why))
    grid.ignore_all_but(places, reading)
    source = f"{'rates' if rates else 'probabilities'} from the {grid.column_word}"
    names = listed([grid.header[k] for k in places])
    has_down = steps.down is not None
    reading.found = f"{source}s {names}" if has_down else f"{source} {names}, with down = 1 - up"
    return walk


def _are_words(names: Sequence[str]) -> bool:
    return bool(names) and not numbering(names)


def _from_matrix(grid: Grid, rates: bool, reading: Reading) -> Walk:
    """Words above the columns, and none beside the rows, may name steps as well as states."""
    grid = without_remarks(without_totals(grid, reading), rates, reading)
    has_p_and_q = {"p", "q"} <= {name.casefold() for name in grid.header} - {*grid.labels}
    if has_p_and_q or not grid.width == grid.height > 1:
        raise _no_chain(grid)
    could_be_table = _are_words(grid.header) and not _are_words(grid.labels)
    try:
        walk = from_square(grid, rates, reading)
    except ValueError as error:
        raise ValueError(f"{error}. If {_IF_A_TABLE}" if could_be_table else error) from None
    is_narrow = grid.width <= len(guess.StepColumns._fields)
    if is_narrow and could_be_table:
        reading.doubts.append(f"the names were read as those of the states; if {_IF_A_TABLE}")
    if is_narrow and not grid.header and guess.may_name_steps(reading.title):
        reading.doubts.append(
            "the numbers were read as a matrix, but the line above may name their columns. If "
            f"{_IF_A_TABLE}; if it is a matrix, use that word in the line above"
        )
    return walk


def _from_grid(grid: Grid, rates: bool, reading: Reading) -> Walk:
    if ENDS_HERE in grid.header:
        return from_exact_table(grid, rates, reading)
    grid = with_labels_of_a_matrix(grid)
    if not any(map(reading.wants, grid.header)) and not is_labelled_matrix(grid):
        if columns := guess.triplet_columns(grid):
            return from_triplets(grid, columns, rates, reading)
        if {"from", "to"} <= set(map(str.casefold, grid.header)) and grid.width != grid.height:
            raise Unreadable(grid.header_line, "beside from and to, keep one column of weights")
    grid = as_two_by_two(labelled(grid, reading))
    if is_labelled_matrix(grid):  # its states may be called up and down too
        return _from_matrix(grid.transposed() if grid.turned else grid, rates, reading)
    table = grid.transposed() if guess.is_sideways(grid) else grid
    if steps := guess.step_columns(table):
        return _from_table(_with_states(table, steps, reading), rates, reading)
    return _from_matrix(grid, rates, reading)


def read_chain_file(data: bytes, rates: bool, sheet: str | None = None) -> tuple[Walk, Reading]:
    reading = Reading(*guess.PLAIN_COLUMNS, ENDS_HERE, sheet=sheet, weights=True)
    grid = file_grid(data, reading)
    if not grid.cells:
        raise ValueError("there are no numbers")
    try:
        walk = _from_grid(grid, rates, reading)
    except ValueError as error:
        if not reading.ignored:
            raise
        # A header that was taken for a title may be the true cause.
        raise ValueError(f"{error}. Ignored so far: {'; '.join(reading.ignored)}") from None
    describe(walk, reading.found, reading)
    return walk, reading

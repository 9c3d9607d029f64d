"""A walk from a tridiagonal matrix, whether it is a full square or a list of its entries.

Either is first reduced to its band: a grid with a row for each state, and the three columns down,
stay and up.
"""

from collections.abc import Sequence
from itertools import chain

from verify.oracle import limits
from verify.oracle.reading.cells import number, numbering
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.guesses import chains as guess
from verify.oracle.reading.guesses.commas import refuse_thousands
from verify.oracle.reading.guesses.labels import first_descent, require_states_in_order
from verify.oracle.reading.sources import Unreadable
from verify.oracle.reading.walks import Walk, mend_rounding, refuse_negative_stay, weights
from verify.rationals import abridge

_BAND = ("down", "stay", "up")
_ONLY_NEIGHBOURS = "Only steps to a neighbour are allowed, with the states in the order of the line"


def _from_band(band: Grid, rates: bool, reading: Reading, more_hint: str = "") -> Walk:
    down, stay, up = weights(band, 0), band.values(1, what="state"), weights(band, 2)
    limits.require_room(0, sum(map(limits.bits, up + down)))
    rates = rates or guess.is_generator(down, stay, up)
    if rates:
        refuse_thousands(band.cells)
    else:
        refuse_negative_stay(
            band, stay, ", and the row does not add up to 0, as a generator's must"
        )
    last = band.height - 1
    absorbing = [k for k in sorted({0, last}) if not up[k] and not down[k]]
    walk = Walk(band.labels, list(up), list(down), rates, absorbing or [last])

    def hint() -> str:
        return guess.why_rows_do_not_add_up(down, stay, up, rates) + more_hint

    if rates and not any(stay):
        reading.found = "a matrix of rates with no diagonal, so time is continuous"
    else:
        reading.found = "a generator, so time is continuous" if rates else "a transition matrix"
        rows = zip(*map(band.column, range(3)), strict=True)
        mend_rounding(band, walk, enumerate(rows), hint, reading)
    if first_descent(numbering(band.labels)):
        reading.doubts.append("the states are not in rising order; up means towards the last row")
    return walk


def _band_of_row(matrix: Grid, k: int) -> list[str]:
    """The cells below, on and above the diagonal in row k. All its others must be 0."""
    row = matrix.row(k)
    outside = {*row[: max(k - 1, 0)], *row[k + 2 :]}
    for cell in dict.fromkeys(row):
        try:
            value = number(cell)
        except ValueError as error:
            raise matrix.fault(k, "state", f"column {row.index(cell) + 1}: {error}") from None
        if value and cell in outside:
            j = next(j for j, other in enumerate(row) if other == cell and abs(j - k) > 1)
            jump = f"in row {k + 1}, column {j + 1} is a jump to state {matrix.state(j)}"
            raise matrix.fault(k, "state", f"{abridge(cell)} {jump}. {_ONLY_NEIGHBOURS}")
    return ["0", *row, "0"][k : k + 3]


def _from_rows(matrix: Grid, rates: bool, reading: Reading) -> Walk:
    could_be_table = guess.may_be_a_table(matrix)
    matrix = matrix._replace(labels=matrix.labels or matrix.header)
    rows = ((line, _band_of_row(matrix, k)) for k, line in enumerate(matrix.lines))
    band = grid_of(rows, _BAND)._replace(labels=matrix.labels)
    if_table = "this is a table, name two columns up and down"
    walk = _from_band(band, rates, reading, f". If {if_table}" if could_be_table else "")
    if could_be_table and matrix.width <= len(_BAND):
        reading.doubts.append(f"the names were read as those of the states; if {if_table}")
    return walk


def from_square(matrix: Grid, rates: bool, reading: Reading) -> Walk:
    """Row k holds the steps from state k. Where the format leaves that open, the sums decide."""
    header, labels = list(matrix.header), list(matrix.labels)
    if sorted(header) == sorted(labels) and header != labels:
        cause = "the rows and the columns list the states in two orders"
        raise Unreadable(matrix.header_line, cause)
    if not matrix.may_be_transposed:
        return _from_rows(matrix, rates, reading)
    if rates and not any(map(number, matrix.cells[:: matrix.width + 1])):
        raise ValueError(
            "without a diagonal, nothing shows whether the outer keys are the states that are left "
            "or those that are reached: give a list of rows"
        )
    try:
        return _from_rows(matrix, rates, reading)
    except ValueError as error:
        try:
            walk = _from_rows(matrix.transposed(), rates, reading)
        except ValueError:
            raise error from None
    reading.found += ", with a row under each outer key"
    return walk


def _states(grid: Grid, names: list[str]) -> tuple[list[str], dict[str, int]]:
    """The labels of the states in the order of the line, and the place of each name there.

    States lie in the order of their numbers, or else as the file first names them.
    """
    numbers = numbering(names)
    if not numbers:
        return names, {name: place for place, name in enumerate(names)}
    if grid.state_count:
        label_of = {k: str(k) for k in range(1, grid.state_count + 1)}
    else:
        label_of = dict(sorted(zip(numbers, names, strict=True)))
    place_of = {k: place for place, k in enumerate(label_of)}
    places = {name: place_of[k] for name, k in zip(names, numbers, strict=True)}
    return list(label_of.values()), places


def from_triplets(grid: Grid, columns: Sequence[int], rates: bool, reading: Reading) -> Walk:
    """Each row is one entry: from, to and weight. The entries that are not listed are 0."""
    sources, targets, cells = map(grid.column, columns)
    values = grid.values(columns[2], what="entry")
    names = list(dict.fromkeys(chain.from_iterable(zip(sources, targets, strict=True))))
    if "" in names:
        raise ValueError("a cell under from or to is empty: fill it in")
    labels, places = _states(grid, names)
    lines, band = [0] * len(labels), [""] * (len(_BAND) * len(labels))
    for k, (source, target, cell) in enumerate(zip(sources, targets, cells, strict=True)):
        state, step = places[source], places[target] - places[source]
        slot, is_jump = len(_BAND) * state + 1 + step, abs(step) > 1
        if is_jump and not values[k]:
            continue
        if is_jump or band[slot]:
            fault = f"is a jump. {_ONLY_NEIGHBOURS}" if is_jump else "is listed twice"
            entry = f"the step from {abridge(source)!r} to {abridge(target)!r}"
            raise Unreadable(grid.lines[k], f"{entry} {fault}")
        lines[state], band[slot] = grid.lines[k], cell
    band = [cell or "0" for cell in band]
    rows = zip(lines, zip(band[0::3], band[1::3], band[2::3], strict=True), strict=True)
    states = grid_of(rows, _BAND)._replace(labels=labels)
    require_states_in_order(states, reading)
    if not numbering(labels):
        reading.doubts.append("the states are in the order in which the file first names them")
    grid.ignore_all_but(columns, reading)
    return _from_band(states, rates, reading)

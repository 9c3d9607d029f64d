"""What `passage` takes from a grid: a chain, from two columns or from a square matrix."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.presentation import decimal
from verify.oracle.reading.cells import (
    Unreadable,
    counted,
    explained_by_rounding,
    is_number,
    listed,
    number,
    numbering,
)
from verify.oracle.reading.grid import (
    POSITION_NAMES,
    Grid,
    Reading,
    descent,
    grid_of,
    is_run,
    refuse_summaries,
    require_positions,
)
from verify.oracle.reading.shapes import DOWN_NAMES, NOTHING, STAY_NAMES, UP_NAMES, as_column
from verify.oracle.reading.sources import file_grid, typed_grid
from verify.rationals import abridge

_FORMS = ("{}", "{}s", "p_{}", "p({})", "{}_rate", "{} rate", "rate_{}")
_UP, _DOWN, _STAY = (
    [form.format(name) for name in names for form in _FORMS]
    for names in (UP_NAMES, DOWN_NAMES, STAY_NAMES)
)


class Chain(NamedTuple):
    labels: Sequence[str]
    """The names of the states, or none if they count from 0."""
    up: list[Fraction]
    down: list[Fraction] | None
    """None stands for 1 - up."""
    rates: bool
    ends: Sequence[int] = ()
    """The states in which the walk ends. It also ends on a step off the line."""


def _weights(grid: Grid, place: int) -> list[Fraction]:
    weights, cells = grid.values(place, what="state"), grid.column(place)
    for k, weight in enumerate(weights):
        if weight.numerator < 0:
            raise grid.fault(k, "state", f"the weight {abridge(cells[k])} is negative")
    return weights


def _refuse_thousands(cells: Sequence[str]) -> None:
    """Among rates, 1,500 needs another number with a decimal comma to show that it has one too."""
    commas = [cell for cell in set(cells) if "," in cell]
    if commas and all(re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", cell) for cell in commas):
        raise ValueError(f"{min(commas)!r} is ambiguous: write it with a point, or with no comma")


def _mend_rounding(
    grid: Grid, chain: Chain, rows: Iterable[tuple[int, Sequence[str]]], hint: str, reading: Reading
) -> None:
    """Each of these rows must have the sum that is due, but for the rounding of its digits."""
    due, rounded = int(not chain.rates), []
    for k, cells in rows:
        total = sum((number(cell)[0] for cell in cells), Fraction(0))
        if total == due:
            continue
        if not explained_by_rounding(total - due, cells):
            raise grid.fault(k, "state", f"the row adds up to {decimal(total)}, not to {due}{hint}")
        rounded.append(k)
        for weights in (chain.up, chain.down) if due and chain.down else ():
            weights[k] /= total
    if rounded:
        more = f" and {len(rounded) - 1:,} more" if rounded[1:] else ""
        taken = "it was divided by its sum" if due else "its rates up and down were kept"
        reading.doubts.append(
            f"in state {grid.state(rounded[0])}{more}, the row misses the sum {due} by no more "
            f"than the rounding of its digits, so {taken}"
        )


def _with_states(grid: Grid) -> Grid:
    """Whatever its name, a spare column labels the states if it comes first or numbers them."""
    weights = [grid.place(*names) for names in (_UP, _DOWN, _STAY)]
    spare = [k for k in range(grid.width) if k not in weights]
    for k in spare if weights[1] is None else ():
        if all(map(is_number, grid.column(k))) and not numbering(grid.column(k)):
            raise _no_chain(grid)  # it may be down, which 1 - up must not replace
    for k in () if grid.labels else spare:
        cells = grid.column(k)
        if (
            (not k and all(cells))
            or grid.name(k).casefold() in POSITION_NAMES
            or is_run(numbering(cells))
        ):
            return grid.with_labels(k)
    return grid


def _from_table(grid: Grid, rates: bool, reading: Reading) -> Chain:
    rise, fall = grid.place(*_UP), grid.place(*_DOWN)
    stay = None if rates else grid.place(*_STAY)
    if rise is None or (fall is None and (rates or stay is not None)):
        raise _no_chain(grid)
    require_positions(grid, states=True)
    places = [k for k in (rise, fall, stay) if k is not None]
    names, columns = [grid.header[k] for k in places], [grid.column(k) for k in places]
    up, *others = (_weights(grid, k) for k in places)
    down = others[0] if others else [max(1 - weight, Fraction(0)) for weight in up]
    chain = Chain(grid.labels, up, down, rates)
    if rates:
        _refuse_thousands([*columns[0], *columns[1]])
    else:
        rows = enumerate(zip(*columns, strict=True))
        full = (row for row in rows if stay is not None or up[row[0]] + down[row[0]] > 1)
        _mend_rounding(grid, chain, full, ". If these are rates, say --rates", reading)
        if re.search("(?i)rate|lambda|λ", names[0]):
            reading.doubts.append(
                f"if {listed(names)} are rates, say --rates: the variance differs"
            )
    grid.ignore_all_but(places, reading)
    kind = "rates" if rates else "probabilities"
    reading.found = f"{kind} from the {grid.column_word}{'s' * bool(others)} {listed(names)}"
    if not others:
        reading.found += ", with down = 1 - up"
    return chain


def _no_chain(grid: Grid) -> Unreadable:
    if {"p", "q"} & {name.casefold() for name in grid.header}:
        found = "p and q do not say which way is up"
    elif grid.header:
        found = f"the columns are {listed(grid.header)}"
    else:
        found = f"this has {grid.shape} and no header"
    return Unreadable(
        grid.header_line,
        f"{found}: name two columns up and down (or birth and death, or forward and back), "
        "or give a square matrix",
    )


def _band(grid: Grid, k: int) -> list[str]:
    """The cells below, on and above the diagonal in row k. All its others must be 0."""
    row = grid.row(k)
    outside = {*row[: max(k - 1, 0)], *row[k + 2 :]}
    for cell in dict.fromkeys(row):
        try:
            is_jump = number(cell)[0] and cell in outside
        except ValueError as error:
            raise grid.fault(k, "state", f"column {row.index(cell) + 1}: {error}") from None
        if is_jump:
            j = next(j for j, other in enumerate(row) if other == cell and abs(j - k) > 1)
            cause = (
                f"{abridge(cell)} in row {k + 1}, column {j + 1} is a jump to state {grid.state(j)}"
                ". Only steps to a neighbour are allowed, with the states in the order of the line"
            )
            raise grid.fault(k, "state", cause)
    return ["0", *row, "0"][k : k + 3]


def _from_matrix(grid: Grid, rates: bool, reading: Reading) -> Chain:
    if sorted(grid.header) == sorted(grid.labels) and list(grid.header) != list(grid.labels):
        raise Unreadable(grid.header_line, "the rows and the columns list the states in two orders")
    refuse_summaries(grid)
    grid = grid._replace(labels=grid.labels or grid.header)
    bands = [_band(grid, k) for k in range(grid.height)]
    down, stay, up = ([number(cells[j])[0] for cells in bands] for j in range(3))
    limits.require_room(0, sum(map(limits.bits, up + down)))
    rates = rates or min(stay) < 0
    if rates:
        _refuse_thousands([cell for cells in bands for cell in cells])
    for k in range(grid.height):
        if min(up[k], down[k]) < 0:
            raise grid.fault(k, "state", "a weight beside the diagonal is negative")
    columns = zip([Fraction(0), *up], stay, [*down[1:], Fraction(0)], strict=False)
    if all(abs(a + b + c - int(not rates)) < Fraction(1, 50) for a, b, c in columns):
        hint = ". The columns do: transpose the matrix, so that a row holds the steps from a state"
    else:
        hint = ", as a generator's must" if rates else ""
    if grid.header and not any(map(str.isdigit, grid.header)) and grid.labels is grid.header:
        hint += ". If this is a table, name two columns up and down"
    last = grid.height - 1
    absorbing = [k for k in (0, last) if not up[k] and not down[k]]
    chain = Chain(grid.labels, up, down, rates, absorbing or [last])
    _mend_rounding(grid, chain, enumerate(bands), hint, reading)
    if descent(numbering(grid.labels)):
        reading.doubts.append("the states are not in rising order; up means towards the last row")
    reading.found = "a generator, so time is continuous" if rates else "a transition matrix"
    return chain


def read_chain_file(data: bytes, rates: bool, sheet: str | None = None) -> tuple[Chain, Reading]:
    reading = Reading(*_UP, *_DOWN, sheet=sheet, weights=True)
    grid = file_grid(data, reading)
    if not grid.cells:
        raise ValueError(NOTHING)
    if not grid.header and grid.width == 1 and [cell.count(",") for cell in grid.cells] == [1, 1]:
        # One column is no chain, so these are no decimal commas but a matrix of whole numbers.
        grid = grid_of(zip(grid.lines, (cell.split(",") for cell in grid.cells), strict=True))
    # The states of a machine may be called up and down.
    is_table = any(map(reading.wants, grid.header)) and list(grid.header) != list(grid.labels)
    has_p_and_q = {"p", "q"} <= {name.casefold() for name in grid.header} - {*grid.labels}
    if is_table:
        chain = _from_table(_with_states(grid), rates, reading)
    elif grid.width == grid.height > 1 and not has_p_and_q:
        chain = _from_matrix(grid, rates, reading)
    else:
        raise _no_chain(grid)
    if len(set(chain.labels)) < len(chain.labels):
        reading.ignored.append("the labels, which repeat")
        chain = chain._replace(labels=())
    reading.found = f"{counted(grid.height, 'state')}, as {reading.found}"
    return chain, reading


def read_weights(text: str) -> list[Fraction]:
    """The typed weights of --up or --down."""
    reading = Reading(weights=True)
    grid = as_column(typed_grid([text], reading), reading)
    if not grid.cells:
        raise ValueError(NOTHING)
    if grid.width > 1:
        raise ValueError(f"expected one list, not {grid.shape}; a matrix goes in --file")
    _refuse_thousands(grid.cells)
    return _weights(grid, 0)

"""What `passage` takes from a grid: a chain, from two columns or from a square matrix."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.presentation import decimal
from verify.oracle.reading.cells import Unreadable, explained_by_rounding, listed, number
from verify.oracle.reading.grid import Grid, Reading, refuse_summaries, require_positions
from verify.oracle.reading.shapes import DOWN_NAMES, NOTHING, STAY_NAMES, UP_NAMES, as_column
from verify.oracle.reading.sources import file_grid, typed_grid
from verify.rationals import abridge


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


def _require_rounding(
    grid: Grid, k: int, cells: Sequence[str], excess: Fraction, due: int, hint: str
) -> None:
    if not explained_by_rounding(excess, cells):
        total = decimal(due + excess)
        raise grid.fault(k, "state", f"the row adds up to {total}, not to {due}{hint}")


def _note_rounding(rounded: list[int], grid: Grid, rates: bool, reading: Reading) -> None:
    if rounded:
        first = abridge(grid.labels[rounded[0]]) if grid.labels else rounded[0]
        more = f" and {len(rounded) - 1:,} more" if rounded[1:] else ""
        taken = "its rates up and down were kept" if rates else "it was divided by its sum"
        reading.doubts.append(
            f"in state {first}{more}, the row misses the sum {int(not rates)} by no more than "
            f"the rounding of its digits, so {taken}"
        )


def _from_table(grid: Grid, rates: bool, reading: Reading) -> Chain:
    rise, fall = grid.place(*UP_NAMES), grid.place(*DOWN_NAMES)
    stay = None if rates else grid.place(*STAY_NAMES)
    if rise is None or (fall is None and (rates or stay is not None)):
        raise _no_chain(grid)
    require_positions(grid)
    places = [k for k in (rise, fall, stay) if k is not None]
    up, *others = (_weights(grid, k) for k in places)
    down = others[0] if others else [max(1 - weight, Fraction(0)) for weight in up]
    if rates:
        _refuse_thousands(grid.column(rise) + grid.column(places[1]))
    rounded = []
    for k, row in enumerate([] if rates else zip(up, *others, strict=True)):
        total = sum(row[1:], row[0])
        if total > 1 or (stay is not None and total < 1):
            cells = [grid.cells[k * grid.width + place] for place in places]
            _require_rounding(grid, k, cells, total - 1, 1, ". If these are rates, say --rates")
            up[k], down[k] = up[k] / total, down[k] / total
            rounded.append(k)
    _note_rounding(rounded, grid, rates, reading)
    grid.ignore_all_but(places, reading)
    kind, names = "rates" if rates else "probabilities", [grid.header[k] for k in places]
    reading.found = f"{kind} from the {grid.column_word}s {listed(names)}"
    if not others:
        reading.found += ", with down = 1 - up"
    return Chain(grid.labels, up, down, rates)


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
    for cell in dict.fromkeys(row):
        try:
            number(cell)
        except ValueError as error:
            raise grid.fault(k, "state", f"column {row.index(cell) + 1}: {error}") from None
    steps = {cell for cell in set(row[: max(k - 1, 0)] + row[k + 2 :]) if number(cell)[0]}
    for j, cell in enumerate(row if steps else []):
        if cell in steps and abs(j - k) > 1:
            raise grid.fault(
                k,
                "state",
                f"{abridge(cell)} in row {k + 1}, column {j + 1} is a jump to state "
                f"{abridge(grid.labels[j]) if grid.labels else j}. Only steps to a neighbour are "
                "allowed, with the states in the order of the line",
            )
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
    due, rounded = int(not rates), []
    columns = zip([Fraction(0), *up], stay, [*down[1:], Fraction(0)], strict=False)
    if all(abs(a + b + c - due) < Fraction(1, 1000) for a, b, c in columns):
        hint = ". The columns do: transpose the matrix, so that a row holds the steps from a state"
    else:
        hint = ", as a generator's must" if rates else ""
    for k, cells in enumerate(bands):
        if min(up[k], down[k]) < 0:
            raise grid.fault(k, "state", "a weight beside the diagonal is negative")
        if excess := down[k] + stay[k] + up[k] - due:
            _require_rounding(grid, k, cells, excess, due, hint)
            rounded.append(k)
            if not rates:
                up[k], down[k] = up[k] / (1 + excess), down[k] / (1 + excess)
    _note_rounding(rounded, grid, rates, reading)
    reading.found = "a generator, so time is continuous" if rates else "a transition matrix"
    last = grid.height - 1
    absorbing = [k for k in (0, last) if not up[k] and not down[k]]
    return Chain(grid.labels, up, down, rates, absorbing or [last])


def read_chain_file(data: bytes, rates: bool, sheet: str | None = None) -> tuple[Chain, Reading]:
    reading = Reading(*UP_NAMES, *DOWN_NAMES, sheet=sheet)
    grid = file_grid(data, reading)
    if not grid.cells:
        raise ValueError(NOTHING)
    # The states of a machine may be called up and down.
    is_table = any(map(reading.wants, grid.header)) and list(grid.header) != list(grid.labels)
    has_p_and_q = {"p", "q"} <= {name.casefold() for name in grid.header} - {*grid.labels}
    if is_table:
        chain = _from_table(grid, rates, reading)
    elif grid.width == grid.height > 1 and not has_p_and_q:
        chain = _from_matrix(grid, rates, reading)
    else:
        raise _no_chain(grid)
    if len(set(chain.labels)) < len(chain.labels):
        reading.ignored.append("the labels, which repeat")
        chain = chain._replace(labels=())
    reading.found = f"{grid.height:,} states, as {reading.found}"
    return chain, reading


def read_weights(text: str) -> list[Fraction]:
    """The typed weights of --up or --down."""
    grid = as_column(typed_grid([text], Reading()))
    if not grid.cells:
        raise ValueError(NOTHING)
    if grid.width > 1:
        raise ValueError(f"expected one list, not {grid.shape}; a matrix goes in --file")
    _refuse_thousands(grid.cells)
    return _weights(grid, 0)

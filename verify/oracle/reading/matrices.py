"""A walk from a matrix, whether it is a full square or a list of its entries.

Either gives `Entries`. Once their line is found, they are reduced to the band: a grid with a row
for each state, and the three columns down, stay and up.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, compress, islice

from verify.oracle import limits
from verify.oracle.presentation import exactly
from verify.oracle.reading.cells import number, numbering, total
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.guesses import matrices as guess
from verify.oracle.reading.guesses.commas import refuse_thousands
from verify.oracle.reading.sources import Unreadable
from verify.oracle.reading.state_order import Entries, line_of
from verify.oracle.reading.walks import (
    Walk,
    distinct_labels,
    mend_rounding,
    refuse_negative_stay,
    weights,
)

_BAND = ("down", "stay", "up")


def _band(entries: Entries, line: Sequence[int]) -> Grid:
    places = {state: place for place, state in enumerate(line)}
    lines, cells = [0] * len(line), ["0"] * (len(_BAND) * len(line))
    for k, cell in enumerate(entries.cells):
        row, column = places[entries.sources[k]], places[entries.targets[k]]
        slot = len(_BAND) * row + 1 + column - row
        if cells[slot] != "0":
            if not entries.may_repeat:
                raise Unreadable(entries.lines[k], f"{entries.step(k)} is listed twice")
            cell = exactly(total([cells[slot], cell]))
        lines[row], cells[slot] = entries.lines[k], cell
    rows = zip(lines, zip(cells[0::3], cells[1::3], cells[2::3], strict=True), strict=True)
    labels = [entries.states[state] for state in line]
    counts_from_0 = all(label == str(place) for place, label in enumerate(labels))
    return grid_of(rows, _BAND)._replace(labels=() if counts_from_0 else labels)


def _from_entries(entries: Entries, written: Sequence[str], rates: bool, reading: Reading) -> Walk:
    """`written` are all the weights, also the zeros, which may show what a comma means."""
    line = guess.from_the_bottom_up(line_of(entries), entries)
    band = _band(entries, line)
    down, stay, up = weights(band, 0), band.values(1, what="state"), weights(band, 2)
    limits.require_room(0, sum(map(limits.bits, up + down)))
    rates = rates or guess.is_generator(down, stay, up)
    if rates:
        refuse_thousands(written)
    else:
        hint = ", and the row does not add up to 0, as a generator's must"
        refuse_negative_stay(band, stay, hint)
    last = band.height - 1
    absorbing = [k for k in sorted({0, last}) if not up[k] and not down[k]]
    walk = Walk(band.labels, list(up), list(down), rates, absorbing or [last])
    if rates and not any(stay):
        reading.found = "a matrix of rates with no diagonal, so time is continuous"
    else:
        reading.found = "a generator, so time is continuous" if rates else "a transition matrix"
        rows = enumerate(zip(*map(band.column, range(3)), strict=True))
        diagnosis = partial(guess.why_rows_do_not_add_up, down, stay, up, rates)
        mend_rounding(walk, rows, reading, lambda k, why: band.fault(k, "state", why + diagnosis()))
    guess.consider_the_line(band, up, down, entries.are_rows and isinstance(line, range), reading)
    return walk


def _entries_of_rows(matrix: Grid, states: Sequence[int]) -> Iterator[tuple[int, int, int, str]]:
    """The diagonal, and all else that is not 0. `states` has the state of each column."""
    for k, line in enumerate(matrix.lines):
        row, nonzero = matrix.row(k), set()
        for cell in dict.fromkeys(row):
            try:
                if number(cell):
                    nonzero.add(cell)
            except ValueError as error:
                cause = f"column {row.index(cell) + 1}: {error}. Where there is no step, write 0"
                raise matrix.fault(k, "state", cause) from None
        pairs = zip(states, row, strict=True)
        yield from ((line, k, j, cell) for j, cell in pairs if j == k or cell in nonzero)


def _from_rows(matrix: Grid, rates: bool, reading: Reading) -> Walk:
    columns = guess.state_of_each_column(matrix)
    labels = distinct_labels(matrix.labels or matrix.header, reading)
    # A line has fewer than three entries for each state, so a fuller matrix fails among these.
    found = islice(_entries_of_rows(matrix._replace(labels=labels), columns), 3 * matrix.height)
    lines, sources, targets, cells = zip(*found, strict=True)
    states = labels or list(map(str, range(matrix.height)))
    entries = Entries(states, lines, sources, targets, cells, are_rows=True)
    return _from_entries(entries, matrix.cells, rates, reading)


def from_square(matrix: Grid, rates: bool, reading: Reading) -> Walk:
    """Row k holds the steps from state k. Where the format leaves that open, the sums decide."""
    if not matrix.may_be_transposed:
        return _from_rows(matrix, rates, reading)
    diagonal = (matrix.column(j)[k] for j, k in enumerate(guess.state_of_each_column(matrix)))
    if rates and not any(map(number, diagonal)):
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


def _states(names: list[str], count: int) -> tuple[list[str], dict[str, int]]:
    """The states, and the place of each name among them. Both 1 and 1.0 name the same state."""
    numbers = numbering(names)
    if not numbers:
        return names, {name: place for place, name in enumerate(names)}
    declared = {k: str(k) for k in range(1, count + 1)}
    label_of = declared or dict(sorted(zip(numbers, names, strict=True)))
    place_of = {k: place for place, k in enumerate(label_of)}
    places = {name: place_of[k] for name, k in zip(names, numbers, strict=True)}
    return list(label_of.values()), places


def from_triplets(grid: Grid, columns: Sequence[int], rates: bool, reading: Reading) -> Walk:
    """Each row is one entry: from, to and weight. The entries that are not listed are 0."""
    sources, targets, cells = map(grid.column, columns)
    mentions = list(chain.from_iterable(zip(sources, targets, strict=True)))
    if "" in mentions:
        raise grid.fault(mentions.index("") // 2, "entry", "a state is missing: the cell is empty")
    values = grid._replace(labels=sources).values(columns[2], what="state")
    signs = [weight.numerator for weight in values]
    states, place_of = _states(list(dict.fromkeys(mentions)), grid.state_count)
    places = [place_of[name] for name in mentions]
    lines, left, reached = (
        list(compress(column, signs)) for column in (grid.lines, places[0::2], places[1::2])
    )
    entries = Entries(states, lines, left, reached, list(compress(cells, signs)))
    grid.ignore_all_but(columns, reading)
    # Repeated entries add up, as in scipy. Among rates, no sum would show a row that was pasted
    # twice, so there it takes MatrixMarket to vouch for them.
    may_repeat = bool(grid.state_count) or not (rates or min(signs) < 0)
    return _from_entries(entries._replace(may_repeat=may_repeat), cells, rates, reading)

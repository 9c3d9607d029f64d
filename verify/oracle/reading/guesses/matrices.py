"""What a matrix leaves open: whose each column is, which end is up, and whether it holds rates."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from verify.oracle.presentation import listed
from verify.oracle.reading.cells import is_name, is_number, number, numbering
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.guesses.chains import state_in
from verify.oracle.reading.guesses.labels import POSITION_NAMES, first_descent
from verify.oracle.reading.guesses.rounding import ROUGHLY, add_up_to
from verify.oracle.reading.guesses.summaries import without_summaries
from verify.oracle.reading.sources import Unreadable
from verify.oracle.reading.state_order import Entries


def _columns_of_the_rows(grid: Grid) -> list[int]:
    """If the label of each row also heads a column, those columns.

    The names are first compared as they stand, since AA and Aa may be two states.
    """
    if not 1 < len(grid.labels) <= len(grid.header):
        return []
    for key in (str, state_in):
        place_of = {key(name): k for k, name in enumerate(grid.header)}
        places = [place_of[key(label)] for label in grid.labels if key(label) in place_of]
        if len(set(places)) == grid.height:
            return places
    return []


def is_labelled_matrix(grid: Grid) -> bool:
    """It is if the labels repeat the header, in any case and order, but for a row of totals."""
    is_low = grid.height <= grid.width + 1
    return is_low and bool(_columns_of_the_rows(without_summaries(grid, Reading())))


def with_labels_of_a_matrix(grid: Grid) -> Grid:
    """Words that repeat the header label the rows, wherever their column stands."""
    for k, name in enumerate(() if grid.labels else grid.header):
        may_label = name.casefold() in ("", *POSITION_NAMES) and is_name(grid.cells[k])
        if may_label and is_labelled_matrix(grid.with_labels(k)):
            return grid.with_labels(k)
    return grid


def _may_all_be_steps(grid: Grid, square: Grid, rates: bool) -> bool:
    """Whether all the numbers in each row have the sum that is due, or no sum is due."""
    rows = (filter(is_number, grid.row(k)) for k in range(grid.height))
    with suppress(ValueError):
        if min(map(number, set(square.cells))) < 0:
            return all(add_up_to(0, *row) for row in rows)
        return rates or all(add_up_to(1, *row) for row in rows)
    return False


def without_remarks(grid: Grid, rates: bool, reading: Reading) -> Grid:
    """Leave out the columns beside a matrix: those that name no row, or else hold no number."""
    if grid.width <= grid.height:
        return grid
    with_numbers = [k for k in range(grid.width) if any(map(is_number, grid.column(k)))]
    kept = sorted(_columns_of_the_rows(grid)) or with_numbers
    if len(kept) != grid.height:
        return grid
    rows = zip(grid.lines, zip(*map(grid.column, kept), strict=True), strict=True)
    header = [grid.header[k] for k in kept] if grid.header else ()
    square = grid._replace(cells=grid_of(rows).cells, width=len(kept), header=header)
    spare = [grid.name(k) for k in sorted({*with_numbers} - {*kept})]
    if spare and _may_all_be_steps(grid, square, rates):
        cause = f"there is a column but no row for {listed(spare)}: give each state its row, also "
        raise Unreadable(grid.header_line, f"{cause}an absorbing one, and remove other columns")
    grid.ignore_all_but(kept, reading)
    return square


def state_of_each_column(square: Grid) -> Sequence[int]:
    """Names decide where all match. Otherwise the order does, unless names speak against it.

    They do if a word is in another place. So do shuffled numbers, but not a mere count such as
    V1, V2, V3.
    """
    if places := _columns_of_the_rows(square):
        return sorted(range(square.width), key=places.__getitem__)
    header, labels = square.header, square.labels
    if numbering(header) and numbering(labels):
        is_moved = bool(first_descent(numbering(header))) and numbering(header) != numbering(labels)
    else:
        unlike = {name for name, label in zip(header, labels, strict=False) if name != label}
        is_moved = not unlike.isdisjoint(labels)
    if is_moved:
        cause = f"the rows are {listed(labels)}, but the columns {listed(header)}"
        raise Unreadable(square.header_line, f"{cause}: give both the same names")
    return range(square.width)


def from_the_bottom_up(line: Sequence[int], entries: Entries) -> Sequence[int]:
    """States that are listed along the line stay so, and numbered ones rise.

    Otherwise a sole absorbing end is the top. Failing that, the listing decides again; as it often
    has the absorbing states apart, only the others are compared.
    """
    if isinstance(line, range):
        return line
    moving = {a for a, b in zip(entries.sources, entries.targets, strict=True) if a != b}
    if numbers := numbering(entries.states):
        rises = numbers[line[0]] < numbers[line[-1]]
    elif (line[0] in moving) != (line[-1] in moving):
        rises = line[0] in moving
    else:
        compared = [state for state in line if state in moving] if len(moving) > 1 else line
        rises = compared[0] < compared[-1]
    return line if rises else line[::-1]


def consider_the_line(
    band: Grid, up: Sequence[Fraction], down: Sequence[Fraction], as_rows: bool, reading: Reading
) -> None:
    """Say which end is up, and doubt it unless the numbers, or else the rows' order, show it."""
    last, numbers = band.height - 1, numbering(band.labels)
    if band.labels:
        reading.found += f", with state {band.state(last)} at the top"
    if first_descent(numbers) or (band.labels and not numbers and not as_rows):
        reading.doubts.append(
            f"the steps form the line {listed(band.labels)}, and state {band.state(last)} was "
            "taken for its top. --start and --to say where the walk starts and ends"
        )
    if gap := next((k for k in range(1, last + 1) if not down[k] and not up[k - 1]), None):
        reading.doubts.append(
            f"no step joins the states {band.state(gap - 1)} and {band.state(gap)}"
        )


def is_generator(
    down: Sequence[Fraction], stay: Sequence[Fraction], up: Sequence[Fraction]
) -> bool:
    """A negative diagonal shows a generator, unless its row adds up to about 1."""
    negative = (k for k, diagonal in enumerate(stay) if diagonal.numerator < 0)
    return any(abs(down[k] + stay[k] + up[k] - 1) > Fraction(1, 2) for k in negative)


def why_rows_do_not_add_up(
    down: Sequence[Fraction], stay: Sequence[Fraction], up: Sequence[Fraction], rates: bool
) -> str:
    """The likeliest cause, as the end of a message."""
    due, zero = 0 if rates else 1, Fraction(0)
    columns = zip([zero, *up[:-1]], stay, [*down[1:], zero], strict=True)
    if all(abs(sum(column, zero) - due) < ROUGHLY for column in columns):
        return ". The columns do: transpose the matrix, so that a row holds the steps from a state"
    sums = [sum(row, zero) for row in zip(down, stay, up, strict=True)]
    wrong = {k: row_sum for k, row_sum in enumerate(sums) if abs(row_sum - due) >= ROUGHLY}
    are_short = bool(wrong) and max(wrong.values()) < due
    if are_short and not any(wrong.values()):
        return ". If the walk ends there, give that state a step to itself, of probability 1"
    if are_short and wrong.keys() <= {0, len(sums) - 1}:
        return ". If these are only the transient states, add the absorbing states at the ends"
    if rates:
        return ", as a generator's must"
    if all(abs(row_sum / 100 - 1) < ROUGHLY for row_sum in sums):
        return ". If these are percentages, write % after each"
    if not any(stay):
        stays = "; if the walk may stay put, list those steps too" if are_short else ""
        return f". If these are rates, say --rates{stays}"
    is_whole = all(weight.denominator == 1 for weight in (*down, *stay, *up))
    return ". If these are counts, divide each row by its sum" if is_whole else ""

"""The one form that every input takes before a command asks for its shape."""

import io
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, chain, filterfalse, pairwise
from typing import Any, NamedTuple, TypeAlias

from verify.oracle import limits
from verify.oracle.reading.cells import (
    SUMMARY,
    Unreadable,
    counted,
    integers,
    is_count,
    is_name,
    is_number,
    listed,
    number,
    numbering,
)
from verify.rationals import abridge

Row: TypeAlias = tuple[int, Sequence[str]]
"""The number of the line, or 0 if there is no single one, and the cells."""

# Numbers under the first two names are positions; under the rest they may be codes.
POSITION_NAMES = ("position", "pos", "state", "i", "index", "level", "site", "node", "step", "row")


class Reading:
    """What a command looks for, and what the reader has to tell about it afterwards."""

    def __init__(self, *names: str, sheet: str | None = None, weights: bool = False) -> None:
        """With `weights`, a whole number is as likely a value as any other."""
        self.names, self.sheet, self.weights = names, sheet, weights
        self._folded = set(map(str.casefold, names))
        self.found = ""
        self.ignored: list[str] = []
        self.doubts: list[str] = []

    def wants(self, cell: str) -> bool:
        return cell.casefold() in self._folded

    def ignore(self, kind: str, names: Sequence[str]) -> None:
        if names:
            self.ignored.append(f"the {kind}{'s' * (len(names) > 1)} {listed(names)}")


def places_named(header: Sequence[str], names: Sequence[str]) -> list[int]:
    """An exact match wins over one in another case."""
    folded = set(map(str.casefold, names))
    places = [k for k, cell in enumerate(header) if cell.casefold() in folded]
    return [k for k in places if header[k] in names] or places


class Cells(Sequence[str]):
    """Pieces of one string. A million strings of their own would take four times the room."""

    def __init__(self, text: str, starts: "array[int]", ends: "array[int]") -> None:
        self.text, self.starts, self.ends = text, starts, ends

    def __len__(self) -> int:
        return len(self.ends)

    def __iter__(self) -> Iterator[str]:
        return map(self.text.__getitem__, map(slice, self.starts, self.ends))

    def __getitem__(self, k: int | slice) -> Any:
        if isinstance(k, slice):
            return Cells(self.text, self.starts[k], self.ends[k])
        return self.text[self.starts[k] : self.ends[k]]

    def without(self, places: slice) -> "Cells":
        rest: Cells = self[:]
        del rest.starts[places], rest.ends[places]
        return rest


class Grid(NamedTuple):
    """A rectangle of text. `header` and `labels` are empty if the input has none."""

    cells: Cells
    width: int
    lines: Sequence[int]
    header: Sequence[str] = ()
    header_line: int = 0
    labels: Sequence[str] = ()
    label_name: str = ""
    turned: bool = False
    """Whether the columns were rows in the input."""
    may_be_wrapped: bool = False
    """Whether the rows are laid out just as numpy wraps one long list."""

    @property
    def height(self) -> int:
        return len(self.lines)

    @property
    def shape(self) -> str:
        return f"{counted(self.height, 'row')} and {counted(self.width, 'column')}"

    @property
    def column_word(self) -> str:
        return "row" if self.turned else "column"

    def row(self, k: int) -> list[str]:
        return list(self.cells[k * self.width : (k + 1) * self.width])

    def column(self, k: int) -> Sequence[str]:
        return self.cells if self.width == 1 else self.cells[k :: self.width]

    def name(self, k: int) -> str:
        return self.header[k] if self.header else str(k + 1)

    def place(self, *names: str) -> int | None:
        places = places_named(self.header, names)
        if len(places) > 1:
            named = " or ".join(dict.fromkeys(repr(self.header[k]) for k in places))
            raise Unreadable(self.header_line, f"several columns are named {named}: rename one")
        return places[0] if places else None

    def ignore_all_but(self, places: Sequence[int | None], reading: Reading) -> None:
        others = [k for k in range(self.width) if k not in places and any(self.column(k))]
        reading.ignore(self.column_word, [self.name(k) for k in others])

    def values(self, column: int, *, what: str) -> list[Fraction]:
        """The numbers of a column. An error calls the row `what`, with its label or position."""
        values: list[Fraction] = []
        bits, most = 0, 3 * limits.MAX_DIGITS  # a digit has more than three bits
        try:
            for cell in self.column(column):
                value, size = number(cell)
                bits += size
                if bits > most:
                    limits.require_room(0, bits)
                values.append(value)
        except ValueError as error:
            where = f"in {abridge(self.name(column))!r}, " if self.width > 1 else ""
            raise self.fault(len(values), what, where + str(error)) from None
        return values

    def state(self, k: int) -> str:
        """States have their labels, or else count from 0."""
        return abridge(self.labels[k]) if self.labels else str(k)

    def fault(self, row: int, what: str, cause: str) -> Unreadable:
        name = row + 1 if what == "position" else self.state(row)
        return Unreadable(self.lines[row], f"{what} {name}: {cause}")

    def transposed(self) -> "Grid":
        limits.require_room(self.width, 0)
        if self.height == 1:
            cells, lines = self.cells, array("I", self.lines) * self.width
        else:
            stood = grid_of((0, self.column(k)) for k in range(self.width))
            cells, lines = stood.cells, array("I", stood.lines)
        return Grid(
            cells, self.height, lines, self.labels, 0, self.header, self.label_name, not self.turned
        )

    def without(self, k: int) -> "Grid":
        cells = self.cells.without(slice(k, None, self.width))
        header = [*self.header[:k], *self.header[k + 1 :]]
        return self._replace(cells=cells, width=self.width - 1, header=header)

    def with_labels(self, k: int) -> "Grid":
        """Column k becomes the labels."""
        name = self.header[k] if self.header else ""
        return self.without(k)._replace(labels=self.column(k), label_name=name)


def _refuse_summary(line: int, cells: Iterable[str]) -> None:
    for cell in filter(SUMMARY.fullmatch, cells):
        raise Unreadable(line, f"{cell!r} marks a summary row, not a position: remove it")


def _ragged(first: Row, row: Row, count: int) -> Unreadable:
    """A word is a likelier cause than the count of the cells."""
    _refuse_summary(*row)
    for line, cells in (first, row):
        for cell in cells[1:] if len(cells) > 1 and is_number(cells[1]) else cells:
            try:
                number(cell)
            except ValueError as error:
                return Unreadable(line, str(error))
    return Unreadable(
        row[0],
        f"row {count} has length {len(row[1])} but the first has length {len(first[1])}, so this "
        "is neither a table nor one row or column. Put [ ] around a list that goes over lines",
    )


def grid_of(rows: Iterable[Row], header: Sequence[str] = (), header_line: int = 0) -> Grid:
    text, sizes, lines = io.StringIO(), array("I", [0]), array("I")
    first: Row = (header_line, header)
    width, most = len(header), limits.MAX_LENGTH
    for line, row in rows:
        if not lines and not header:
            first, width = (line, row), len(row)
        if len(row) != width:
            raise _ragged(first, (line, row), len(lines) + 1)
        sizes.extend(map(text.write, row))
        lines.append(line)
        if len(lines) > most or len(sizes) > limits.MAX_CELLS:
            limits.require_room(len(lines), 0)
            limits.require_within(len(sizes) - 1, limits.MAX_CELLS, "the number of cells")
    sizes = array("I", accumulate(sizes))
    return Grid(Cells(text.getvalue(), sizes[:-1], sizes[1:]), width, lines, header, header_line)


def under_a_name(grid: Grid, name: str, line: int = 0) -> Grid | None:
    """One name heads a column, or labels a row."""
    if grid.header or not grid.cells:
        return None
    if grid.width == 1 or (grid.width == 2 and grid.height > 1 and is_count(grid.column(0))):
        return grid._replace(header=["", name][-grid.width :], header_line=line)
    if grid.height == 1 and not is_name(grid.cells[0]):
        return grid._replace(labels=[name])
    return None


def _folded(name: str) -> str:
    return re.sub(r"(?<=^position)[\W_].*", "", name.casefold())


def _label_columns(grid: Grid, reading: Reading) -> Iterator[int]:
    """The columns that could label the rows, the best first."""
    names = list(map(_folded, grid.header))
    for k in (names.index(name) for name in POSITION_NAMES if name in names):
        if not reading.wants(grid.header[k]) and numbering(
            [cell for cell in grid.column(k)[:100] if cell]
        ):
            yield k
    first = grid.column(0)
    if names and reading.wants(grid.header[0]):
        return
    if (
        names
        and all(first)
        and (not names[0] or list(first[: grid.width]) == list(grid.header[1:]))
    ):
        yield 0
    if not names and grid.width == 2 < grid.height and max(integers(first) or [0]) > 1:
        yield 0
    # Two rows that start with 0 and 1 may be a matrix.
    if all(map(is_name, first)) or (is_count(first) and grid.height > 1 + (grid.width == 2)):
        yield 0


def labelled(grid: Grid, reading: Reading) -> Grid:
    """Find the labels of the rows. A table that lies on its side is stood up."""
    if grid.width < 2 or not grid.height or grid.labels:
        return grid
    # pandas heads unnamed columns with their numbers. No matrix but 2 by 2 can start that way.
    if not grid.header and grid.height > 1 + (grid.width == 2) and is_count(grid.row(0)):
        cells, lines = grid.cells[grid.width :], grid.lines
        grid = Grid(cells, grid.width, lines[1:], grid.row(0), lines[0])
    # Only a tall table can have p among its labels by chance.
    wide = grid.height <= max(grid.width, 4) and not any(map(reading.wants, grid.header))
    is_column = grid.header and grid.width == 2
    if wide and not is_column and any(map(reading.wants, grid.column(0))):
        grid = grid.with_labels(0).transposed()
        if grid.labels or grid.width < 2:
            return grid
    k = next(_label_columns(grid, reading), None)
    return grid if k is None else grid.with_labels(k)


def refuse_summaries(grid: Grid) -> None:
    words = grid.cells if re.search("[a-zA-Z]{3}", grid.cells.text) else ()
    if any(map(SUMMARY.fullmatch, chain(words, filterfalse(str.isdigit, grid.labels)))):
        for k, line in enumerate(grid.lines):
            _refuse_summary(line, [*grid.labels[k : k + 1], *grid.row(k)])


def is_run(numbers: Sequence[int]) -> bool:
    """Whether these could be the positions of a line, in some order."""
    return len(numbers) > 1 and max(numbers) - min(numbers) + 1 == len(numbers)


def descent(numbers: Sequence[int]) -> int:
    """The place of the first number that is not above the one before it, or 0."""
    return next((k for k, (a, b) in enumerate(pairwise(numbers), 1) if b <= a), 0)


def require_positions(grid: Grid, *, states: bool = False) -> None:
    """Refuse rows that are not the positions of a line. Numbered `states` are never mere codes."""
    refuse_summaries(grid)
    name, numbers = _folded(grid.label_name), numbering(grid.labels)
    if name in POSITION_NAMES and not all(grid.labels):
        raise Unreadable(grid.lines[grid.labels.index("")], "this row has no position")
    is_certain = states or name in POSITION_NAMES[:2]
    if not numbers or not (is_certain or (name in ("", *POSITION_NAMES) and min(numbers) <= 1)):
        return
    mend = "; or, to take the rows as they stand, remove their numbers"
    if k := descent(numbers):
        order = f"{numbers[k]} comes after {numbers[k - 1]}. Sort the rows upwards{mend}"
        raise Unreadable(grid.lines[k], f"the positions are out of order: {order}")
    for k, position in enumerate(numbers):
        if position > numbers[0] + k:
            raise Unreadable(grid.lines[k], f"position {numbers[0] + k} is missing. Add it{mend}")

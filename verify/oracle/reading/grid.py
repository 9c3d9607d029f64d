"""The one form that every input takes, and the account of how it was read."""

import io
from array import array
from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple, TypeAlias, overload

from verify.oracle import limits
from verify.oracle.presentation import counted, printable
from verify.oracle.reading.cells import is_number, number, number_and_bits, why_no_number
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

Row: TypeAlias = tuple[int, Sequence[str]]
"""The number of the line, or 0 if there is no single one, and the cells."""

_MOST_NAMES = 8


class Reading:
    """What a command looks for, and what the reader has to tell about it afterwards."""

    def __init__(self, *names: str, sheet: str | None = None, weights: bool = False) -> None:
        """`names` are the columns to look for. Among `weights`, whole numbers are likely values."""
        self.names, self.sheet, self.weights = names, sheet, weights
        self._folded_names = set(map(str.casefold, names))
        self.variable = ""
        """The name under which a program held the values, as in `up = [...]`."""
        self.title = ""
        """The title or comment just above the table. It may be a header that was not recognised."""
        self.found = ""
        self.values = ""
        """The values with their labels, as `presentation.labelled_values` shows them."""
        self.ignored: list[str] = []
        self.comments: list[tuple[int, str]] = []
        """Each with its line. They join `ignored` once the grid is made."""
        self.doubts: list[str] = []
        """Each is printed as a note, and is refused under --strict."""

    @property
    def account(self) -> str:
        """What was read and what was left out, for the line that starts with "Read"."""
        values = f": {self.values}" if self.values else ""
        ignored = f" Ignored: {'; '.join(self.ignored)}." if self.ignored else ""
        return f"{self.found}{values}.{ignored}"

    def wants(self, cell: str) -> bool:
        return cell.casefold() in self._folded_names

    def ignore(self, kind: str, names: Sequence[str]) -> None:
        if names:
            kinds = kind if len(names) == 1 else f"{kind}s"
            shown = ", ".join(repr(abridge(name)) for name in names[:_MOST_NAMES])
            more = f" and {len(names) - _MOST_NAMES:,} more" if len(names) > _MOST_NAMES else ""
            self.ignored.append(f"the {kinds} {shown}{more}")

    def ignore_text(self, text: str) -> None:
        self.ignored.append(repr(abridge(text.strip())))


def places_named(header: Sequence[str], names: Sequence[str]) -> list[int]:
    """Where the names stand in the header. An exact match wins over one in another case."""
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

    @overload
    def __getitem__(self, k: int) -> str: ...
    @overload
    def __getitem__(self, k: slice) -> "Cells": ...
    def __getitem__(self, k: int | slice) -> "str | Cells":
        if isinstance(k, slice):
            return Cells(self.text, self.starts[k], self.ends[k])
        return self.text[self.starts[k] : self.ends[k]]

    def without(self, places: slice) -> "Cells":
        rest = self[:]
        del rest.starts[places], rest.ends[places]
        return rest


class Grid(NamedTuple):
    """A rectangle of text. `header` and `labels` are empty if the input has none."""

    cells: Cells
    """Row by row."""
    width: int
    lines: Sequence[int]
    """For each row, the number of its line in the input, or 0."""
    header: Sequence[str] = ()
    header_line: int = 0
    labels: Sequence[str] = ()
    label_name: str = ""
    turned: bool = False
    """Whether the columns were rows in the input."""

    # What a format knows beyond the cells. The guesses take it as evidence.
    is_array: bool = False
    """Whether the format makes every cell a value, so that none is a name or a label."""
    may_be_wrapped: bool = False
    """Whether nothing but line ends, inside one pair of brackets, parts the rows."""
    may_be_transposed: bool = False
    """Whether the format leaves open which are the rows, as an object of objects does."""
    columns_are_keys: bool = False
    """Whether the columns are the members of an object, which could as well be named rows."""
    key: str = ""
    """The key under which an object held all the values."""
    summary_cells: Collection[tuple[int, str]] = ()
    """The line and the text of each cell that a spreadsheet computed from its own column."""
    state_count: int = 0
    """The size that a sparse matrix declares. Its states then count from 1."""

    @property
    def height(self) -> int:
        return len(self.lines)

    @property
    def shape(self) -> str:
        return f"{counted(self.height, 'row')} and {counted(self.width, 'column')}"

    @property
    def column_word(self) -> str:
        """What the user calls a column of this grid."""
        return "row" if self.turned else "column"

    @property
    def row_word(self) -> str:
        return "column" if self.turned else "row"

    def row(self, k: int) -> list[str]:
        return list(self.cells[k * self.width : (k + 1) * self.width])

    def column(self, k: int) -> Sequence[str]:
        return self.cells if self.width == 1 else self.cells[k :: self.width]

    def name(self, k: int) -> str:
        return self.header[k] if self.header else str(k + 1)

    def place(self, *names: str) -> int | None:
        """The column that has one of these names, if there is one."""
        places = places_named(self.header, names)
        if len(places) > 1:
            named = " or ".join(dict.fromkeys(repr(self.header[k]) for k in places))
            raise Unreadable(self.header_line, f"several columns are named {named}: rename one")
        return places[0] if places else None

    def ignore_all_but(self, places: Sequence[int], reading: Reading) -> None:
        others = [k for k in range(self.width) if k not in places]
        filled = [k for k in others if any(self.header[k : k + 1]) or any(self.column(k))]
        reading.ignore(self.column_word, [self.name(k) or f"number {k + 1}" for k in filled])

    def values(self, column: int, *, what: str) -> list[Fraction]:
        """The numbers of a column. `what` is an error's word for a row, as in `fault`."""
        values: list[Fraction] = []
        bits, safe_bits = 0, 3 * limits.MAX_DIGITS  # a digit has more than three bits
        try:
            for value, size in map(number_and_bits, self.column(column)):
                bits += size
                if bits > safe_bits:
                    limits.require_room(0, bits)
                values.append(value)
        except ValueError as error:
            where = f"in {abridge(self.name(column))!r}, " if self.width > 1 else ""
            row = len(values)
            raise self.fault(row, what, f"{where}{error}{self._if_no_data(row, column)}") from None
        return values

    def _if_no_data(self, row: int, column: int) -> str:
        """A line of several cells without a number may be no row of the table at all."""
        is_table = self.header and self.lines[row] and (self.width > 1 or self.labels)
        cells = self.row(row)
        is_explained = cells[column] and why_no_number(cells[column])
        if not is_table or self.turned or is_explained or any(map(is_number, cells)):
            return ""
        return (
            ". If this line is a remark, a second header or the start of another table, remove it"
        )

    def state(self, k: int) -> str:
        """States have their labels, or else count from 0."""
        return printable(abridge(self.labels[k])) if self.labels else str(k)

    def fault(self, row: int, what: str, cause: str) -> Unreadable:
        """An error about a row. A "state" is called by its label; all else counts from 1."""
        name = self.state(row) if what == "state" else row + 1
        return Unreadable(self.lines[row], f"{what} {name}: {cause}")

    def transposed(self) -> "Grid":
        limits.require_room(self.width, 0)
        if self.height == 1:
            cells, lines = self.cells, array("I", self.lines) * self.width
        else:
            cells = grid_of((0, self.column(k)) for k in range(self.width)).cells
            lines = array("I", [0]) * self.width
        return Grid(
            cells,
            self.height,
            lines,
            header=self.labels,
            labels=self.header,
            label_name=self.label_name,
            turned=not self.turned,
            is_array=self.is_array,
        )

    def first_rows(self, count: int) -> "Grid":
        cells = self.cells[: count * self.width]
        return self._replace(cells=cells, lines=self.lines[:count], labels=self.labels[:count])

    def without_column(self, k: int) -> "Grid":
        cells = self.cells.without(slice(k, None, self.width))
        header = [*self.header[:k], *self.header[k + 1 :]]
        return self._replace(cells=cells, width=self.width - 1, header=header)

    def with_header(self) -> "Grid":
        """The first row becomes the header."""
        rest = self.cells[self.width :]
        return Grid(rest, self.width, self.lines[1:], self.row(0), self.lines[0], key=self.key)

    def with_labels(self, k: int) -> "Grid":
        """Column k becomes the labels."""
        name = self.header[k] if self.header else ""
        return self.without_column(k)._replace(labels=self.column(k), label_name=name)


def _unequal_rows(first: Row, row: Row, count: int) -> Unreadable:
    """A cell that is no number is a likelier cause than the count of the cells."""
    for line, cells in (first, row):
        has_label = len(cells) > 1 and is_number(cells[1])
        for cell in cells[1:] if has_label else cells:
            try:
                number(cell)
            except ValueError as error:
                return Unreadable(line, str(error))
    return Unreadable(
        row[0],
        f"row {count} has length {len(row[1])} but the first has length {len(first[1])}, so this "
        "is neither a table nor one row or column. If it is one list, put one pair of [ ] around "
        "it, and commas between all its values",
    )


def grid_of(rows: Iterable[Row], header: Sequence[str] = (), header_line: int = 0) -> Grid:
    """Rows that differ in length are refused."""
    text, sizes, lines = io.StringIO(), array("I", [0]), array("I")
    first: Row = (header_line, header)
    width, most_rows, most_cells = len(header), limits.MAX_LENGTH, limits.MAX_CELLS
    for line, row in rows:
        if not lines and not header:
            first, width = (line, row), len(row)
        if len(row) != width:
            raise _unequal_rows(first, (line, row), len(lines) + 1)
        sizes.extend(map(text.write, row))
        lines.append(line)
        if len(lines) > most_rows or len(sizes) > most_cells:
            limits.require_room(len(lines), 0)
            limits.require_cells(len(sizes) - 1)
    bounds = array("I", accumulate(sizes))
    return Grid(Cells(text.getvalue(), bounds[:-1], bounds[1:]), width, lines, header, header_line)

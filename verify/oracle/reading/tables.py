"""Lines of text as a grid: the titles, the header, and the rows below them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from verify.oracle.limits import MAX_HEADER_CHARACTERS, MAX_TITLE_LINES
from verify.oracle.reading.cells import Unreadable, counted, integers, is_name, is_number, unquoted
from verify.oracle.reading.grid import (
    POSITION_NAMES,
    Grid,
    Reading,
    Row,
    grid_of,
    labelled,
    under_a_name,
)
from verify.oracle.reading.lists import (
    COMMENT,
    bare_rows,
    bracketed_grid,
    numbered_lines,
    uncommented,
)
from verify.rationals import abridge

_DELIMITERS = "\t;|,"


class Line(NamedTuple):
    number: int
    text: str

    def cells(self, delimiter: str) -> list[str]:
        text = self.text.strip(" ")
        try:
            cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
        except csv.Error:
            cells = [text]
        return [unquoted(cell) for cell in cells]

    @property
    def delimiter(self) -> str:
        return max(_DELIMITERS, key=lambda delimiter: len(self.cells(delimiter)))

    @property
    def is_numbers(self) -> bool:
        words = map(unquoted, re.split(r"[\s;,|]+", self.text, maxsplit=20)[:20])
        return all(is_number(word) for word in words if word)

    @property
    def is_data(self) -> bool:
        """A lone integer does not show it, since a title may hold a year."""
        has_value = re.search(r"(?<!\S)\d*+[./]\d++(?:[eE]\S++)?(?!\S)", self.text)
        cells = self.cells(self.delimiter)
        return self.is_numbers or any(map(is_number, cells)) or bool(has_value)


class Header(NamedTuple):
    line: Line
    delimiter: str
    names: list[str]

    def under_wanted(self, line: Line, reading: Reading) -> list[str]:
        cells = zip(self.names, line.cells(self.delimiter), strict=False)
        return [cell for name, cell in cells if reading.wants(name)]


def _opening(text: str) -> Iterator[Line]:
    for number, line in numbered_lines(text):
        line = uncommented(line[:MAX_HEADER_CHARACTERS])
        if line.strip(' \t;,|"'):
            yield Line(number, line)


def _first_data(lines: list[Line]) -> int:
    """Lines of words and integers are data too if they are laid out like the data below them."""
    first = next((k for k, line in enumerate(lines) if line.is_data), len(lines) - 1)
    layouts = [list(map(is_number, line.cells(" "))) for line in lines[: first + 1]]
    is_labelled = is_name(lines[first].cells(" ")[0]) and any(layouts[first])
    while first and is_labelled and layouts[first - 1] == layouts[first]:
        first -= 1
    return first


def _header(line: Line, delimiter: str, below: Line) -> Header:
    """R and pandas leave out the name above the labels, and show that by quotes or an indent."""
    names, row = line.cells(delimiter), below.cells(delimiter)
    quoted = line.text.startswith('"') and below.text.startswith('"')
    indented = delimiter == " " and line.text.startswith("  ")
    is_label = not is_number(row[0].rstrip(",;")) or integers(row[:1])
    short = len(row) == len(names) + 1 and row[-1] and is_label and (quoted or indented)
    return Header(line, delimiter, [""] * bool(short) + names)


def _named_header(lines: list[Line], reading: Reading) -> Header | None:
    """The first line that has the name of a wanted column, and is not a row with that label."""
    above = list(takewhile(lambda line: not line.is_numbers, lines))
    for line, below in zip(above, [*lines[1:], lines[-1]], strict=False):
        for header in (_header(line, delimiter, below) for delimiter in _DELIMITERS):
            under = header.under_wanted(below, reading)
            is_row = any(map(is_number, header.names)) and all(map(is_name, under))
            # pandas indents the name of a column that stands beside its labels.
            is_alone = len(header.names) == 1 and len(_header(line, " ", lines[-1]).names) == 2
            if any(map(reading.wants, header.names)) and not (is_row or is_alone):
                return header
    # A title has spaces too, so they delimit only if a number stands under the name.
    for k, (line, below) in enumerate(zip(above, lines[1:], strict=False), 1):
        if any(map(is_number, _header(line, " ", below).under_wanted(below, reading))):
            spaced = _header_above(lines, k, reading)
            if spaced and spaced.delimiter == " ":
                return spaced
    return None


def _numbered_header(line: Line, below: Line) -> Header | None:
    """Numbers are names if they leave room for the labels of the rows."""
    for delimiter in (line.delimiter, " "):
        header, row = _header(line, delimiter, below), below.cells(delimiter)
        corner, names = header.names[0], [name for name in header.names[1:] if name]
        if len(row) != len(header.names) or not row[0] or not all(map(is_number, names)):
            continue
        is_square = len(names) > 1 and row[0] == names[0]
        if (is_square and is_name(corner)) or (not corner and (is_square or integers(names))):
            return header
    return None


def _header_above(lines: list[Line], first: int, reading: Reading) -> Header | None:
    """The line above the data, if it has a name for each column. Otherwise it is a title."""
    line, below = lines[first - 1], lines[first]
    header = _header(line, line.delimiter, below)
    if len(header.names) > 1 and line.delimiter in below.text:
        is_padded_title = not any(header.names[1:]) and below.is_numbers
        return None if is_padded_title else header
    # pandas prints the name of the index on a line of its own.
    if first > 1 and len(line.cells(" ")) == 1 and lines[first - 2].text.startswith("  "):
        line = lines[first - 2]
    header = _header(line, " ", below)
    if len(header.names) != len(below.cells(" ")) or len(header.names) == 1:
        return None
    if re.search(r"(?i)\bmatrix\b", line.text):
        return None
    if header.names[0] and first == len(lines) - 1:
        if any(map(reading.wants, header.names)):
            raise Unreadable(
                line.number,
                "this could be a title or a header: start a title with #, or use commas",
            )
        return None
    return header


def _commented_header(text: str, lines: list[Line], reading: Reading) -> Header | None:
    """numpy saves a header as a comment."""
    if len(lines) < 2 or lines[0].number < 2:
        return None
    number, comment = next(islice(numbered_lines(text), lines[0].number - 2, None))
    line = Line(number, comment.removeprefix("#").strip()[:MAX_HEADER_CHARACTERS])
    header = _header_above([line, *lines], 1, reading) if line.text else None
    fits = header and len(header.names) == len(lines[0].cells(header.delimiter))
    return header if header and fits and any(map(reading.wants, header.names)) else None


def _header_and_start(text: str, lines: list[Line], reading: Reading) -> tuple[Header | None, int]:
    """The header, and the number of the first line that is no title."""
    if not lines:
        return None, 1
    if header := _named_header(lines, reading):
        return header, header.line.number
    first = _first_data(lines)
    if first:
        header = _header_above(lines, first, reading)
    if not header and first + 1 < len(lines):
        header = _numbered_header(*lines[first : first + 2])
    if not header and not first:
        header = _commented_header(text, lines, reading)
    if not (header and any(map(reading.wants, header.names))):
        for line in lines[:first]:
            if not all(is_name(cell) for cell in line.cells(line.delimiter) if cell):
                return None, line.number
    return header, (header.line if header else lines[first]).number


def _csv_rows(text: str, header: Header) -> Iterator[tuple[int, list[str]]]:
    """The rows that are not blank. A quoted cell may span lines."""
    padding = re.compile(rf'" +(?={re.escape(header.delimiter)}|$)')
    start, has_comments = 0, "#" in text

    def lines() -> Iterator[str]:
        nonlocal start
        for number, line in islice(numbered_lines(text), header.line.number, None):
            if not start and not (line[:1].isalnum() or uncommented(line).strip()):
                _refuse_row_as_comment(header, Line(number, line))
                continue
            start = start or number
            yield (padding.sub('"', line) if '"' in line else line).strip(" ") + "\n"

    try:
        for row in csv.reader(
            lines(), delimiter=header.delimiter, skipinitialspace=True, strict=True
        ):
            kept = _before_comment(row, len(header.names)) if has_comments else row
            if any(cells := list(map(unquoted, kept))):
                yield start, cells
            start = 0
    except csv.Error as error:
        raise Unreadable(start, f"the row is not valid CSV, check its quotes ({error})") from None


def _refuse_row_as_comment(header: Header, line: Line) -> None:
    cells = line.cells(header.delimiter)
    fits = len(cells) == len(header.names) and any(map(is_number, cells))
    if fits and re.match(r"#\w", cells[0]):
        raise Unreadable(
            line.number,
            f"{abridge(cells[0])!r} could begin a comment or a row: put a space after the # "
            "of a comment, or quotes around a cell",
        )


def _before_comment(row: list[str], width: int) -> list[str]:
    """A # is part of the text in every column but the last."""
    for k in range(width - 1, len(row)):
        if (kept := uncommented(row[k])) != row[k]:
            return [*row[:k], kept or row[k] * (k < width)]
    return row


def _table(text: str, header: Header) -> Grid:
    names = list(header.names)

    def rows() -> Iterator[Row]:
        for count, (line, row) in enumerate(_csv_rows(text, header)):
            if (
                not count
                and not names[0]
                and is_name(row[0])
                and not any(row[1:])
                and (header.delimiter == " " or row[0].casefold() in POSITION_NAMES)
            ):
                names[0] = row[0]  # pandas gives the name of the index a row of its own
                continue
            if len(row) != len(names):
                split = header.delimiter == "," and re.search(r"\b0,\d++(?![./])", ",".join(row))
                if any(row[len(names) :]) or split or header.delimiter == " ":
                    raise Unreadable(
                        line,
                        f"the row has {len(row)} cells but the header has {len(names)}"
                        + "; a decimal comma between commas needs quotes" * bool(split),
                    )
                row = (row + [""] * len(names))[: len(names)]
            yield line, row

    grid = grid_of(rows(), names, header.line.number)
    # A separator at the end of every line makes no column.
    return grid if names[-1] or any(grid.column(grid.width - 1)) else grid.without(grid.width - 1)


def lines_grid(text: str, reading: Reading) -> Grid:
    lines = list(islice(_opening(text), MAX_TITLE_LINES + 2))
    header, start = _header_and_start(text, lines, reading)
    titles = [line for line in lines if line.number < start]
    if header and len(header.names) > 1:
        grid = _table(text, header)
    else:
        titles += [header.line] if header else []
        start = titles[-1].number + 1 if titles else 1
        rest = "".join(text.split("\n", start - 1)[start - 1 :])
        listed = bracketed_grid("\n" * (start - 1) + rest, reading) if titles else None
        grid = listed or grid_of(bare_rows(rest, start, reading, headed=bool(titles)))
        name = unquoted(titles[-1].text.strip(" \t;,|")) if titles else ""
        if name and (named := under_a_name(grid, name, titles[-1].number)):
            grid, titles = named, titles[:-1]
    reading.ignore("title", [abridge(line.text.strip(" \t;,|")) for line in titles])
    if "#" in text and (comments := re.findall(rf"(?m)^ *+{COMMENT}", text)):
        reading.ignore("comment", [comment.strip() for comment in comments[:50]])
    if grid.height and (skipped := grid.lines[-1] - grid.lines[0] + 1 - grid.height) > 0:
        reading.ignored.append(f"{counted(skipped, 'line')} between the rows")
    return labelled(grid, reading)

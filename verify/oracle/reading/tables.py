"""Lines of text as a grid: delimited rows under a header, or else bare values."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from verify.oracle.reading.cells import Unreadable, is_name, is_number, unquoted
from verify.oracle.reading.grid import (
    POSITION_NAMES,
    Grid,
    Reading,
    Row,
    grid_of,
    labelled,
    under_a_name,
)
from verify.oracle.reading.headers import Header, Line, find_header
from verify.oracle.reading.lists import COMMENT, bare_rows, numbered_lines, uncommented
from verify.rationals import abridge


def _from_line(text: str, number: int) -> str:
    parts = text.split("\n", number - 1)
    return parts[-1] if len(parts) == number else ""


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
    header, titles = find_header(text, reading)
    if header and len(header.names) > 1:
        grid = _table(text, header)
    else:
        titles += [header.line] if header else []
        start = titles[-1].number + 1 if titles else 1
        grid = grid_of(bare_rows(_from_line(text, start), start, reading, headed=bool(titles)))
        name = unquoted(titles[-1].text.strip(" \t;,|")) if titles else ""
        if name and (named := under_a_name(grid, name, titles[-1].number)):
            grid, titles = named, titles[:-1]
    reading.ignore("title", [abridge(line.text.strip(" \t;,|")) for line in titles])
    if "#" in text and (comments := re.findall(rf"(?m)^ *+{COMMENT}", text)):
        reading.ignore("comment", [comment.strip() for comment in comments[:50]])
    if grid.height and (skipped := grid.lines[-1] - grid.lines[0] + 1 - grid.height) > 0:
        reading.ignored.append(f"{skipped:,} line{'s' * (skipped > 1)} between the rows")
    return labelled(grid, reading)

"""Rows of cells under a known header: CSV and its kin, which `csv` parses, and aligned columns."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from verify.oracle.reading.cells import cleaned
from verify.oracle.reading.grid import Reading, Row
from verify.oracle.reading.lines import Line, for_csv, uncommented, words
from verify.oracle.reading.sources import Unreadable, numbered_lines


class Table(NamedTuple):
    """What a format reports that parts the cells, but does not mark titles and the header."""

    rows: Iterable[Row]


class PlainText(NamedTuple):
    """What is reported of lines whose delimiter is unknown too."""

    text: str
    has_header: bool = False


class Header(NamedTuple):
    line: Line
    delimiter: str
    names: list[str]
    column_ends: Sequence[int] = ()
    """Where each column ends, if only their alignment parts the cells."""


def _before_comment(row: list[str], width: int, reading: Reading) -> list[str]:
    """A # is part of the text in every column but the last."""
    for k in range(width - 1, len(row)):
        kept = uncommented(row[k])
        if kept == row[k]:
            continue
        # A last cell such as #3 is no comment, since the row would then be short.
        if k < width and not kept:
            kept = row[k]
        if comment := " ".join([row[k][len(kept) :], *row[k + 1 :]]).strip():
            reading.comments.append((0, comment))
        return [*row[:k], kept]
    return row


def _is_skipped(line: int, text: str, reading: Reading) -> bool:
    """Whether the line is blank, or only a comment."""
    if uncommented(text).strip():
        return False
    if comment := text.strip():
        reading.comments.append((line, comment))
    return True


def csv_rows(body: str, header: Header, reading: Reading) -> Iterator[Row]:
    """A quoted cell may span lines, so a row has the number of the line where it starts."""
    space_after_quote = re.compile(rf'" +(?={re.escape(header.delimiter)}|$)')
    row_start = 0

    def lines() -> Iterator[str]:
        nonlocal row_start
        for number, line in numbered_lines(body, header.line.number + 1):
            if not row_start and not line[:1].isalnum() and _is_skipped(number, line, reading):
                continue
            row_start = row_start or number
            yield for_csv(space_after_quote.sub('"', line) if '"' in line else line) + "\n"

    has_comments, width = "#" in body, len(header.names)
    rows = csv.reader(lines(), delimiter=header.delimiter, skipinitialspace=True, strict=True)
    try:
        for row in rows:
            kept = _before_comment(row, width, reading) if has_comments else row
            yield row_start, list(map(cleaned, kept))
            row_start = 0
    except csv.Error as error:
        cause = f"the row is not valid CSV, check its quotes ({error})"
        raise Unreadable(row_start, cause) from None


def spaced_rows(body: str, header: Header, reading: Reading) -> Iterator[Row]:
    for line in map(Line._make, numbered_lines(body, header.line.number + 1)):
        if _is_skipped(*line, reading):
            continue
        if not header.column_ends:
            yield line.number, _before_comment(words(line.text), len(header.names), reading)
        elif all(map(line.has_word_ending_at, header.column_ends[1:])):
            yield line.number, line.cut_at(header.column_ends)
        else:
            raise Unreadable(line.number, "the row is not aligned with the header")

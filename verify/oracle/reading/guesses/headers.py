"""Which of the first lines is the header, and which are titles above it.

The evidence for a header, strongest first:

1. It has the name of a column that the command looks for.
2. It stands just above the first numbers, and has a name for each column.
3. It is a row of numbers that leaves room for the labels of the rows, as pandas writes it.
4. It is the comment just above the numbers, as numpy writes it, and has a wanted name.

A line that could be a damaged value is never a header or a title, unless 1 holds below it.

In plain text the delimiter is unknown too, so each line is tried with each delimiter. A row of any
other format is a `PartedLine`, which has the same cells under all of them.
"""

import re
from collections.abc import Sequence
from itertools import takewhile

from verify.oracle.reading.cells import integers, is_name, is_number
from verify.oracle.reading.formats.tables import Header
from verify.oracle.reading.grid import Reading
from verify.oracle.reading.lines import DELIMITERS, Line
from verify.oracle.reading.sources import Unreadable


def _names_a_wanted_column(names: Sequence[str], below: Sequence[str], reading: Reading) -> bool:
    """In a table on its side, a wanted name has numbers beside it, and none under it."""
    under = [cell for name, cell in zip(names, below, strict=False) if reading.wants(name)]
    starts_a_row = any(map(is_number, names)) and all(map(is_name, under))
    return any(map(reading.wants, names)) and not starts_a_row


def _numbers_the_columns(cells: Sequence[str], below: Sequence[str]) -> bool:
    """Whether the corner is empty, or is a name while the same numbers label the rows.

    Beside the numbers of such a square may stand names, as of remarks.
    """
    corner, names = cells[0], [name for name in cells[1:] if name]
    numbers = [name for name in names if not is_name(name)]
    if len(below) != len(cells) or not below[0] or not all(map(is_number, numbers)):
        return False
    is_square = len(numbers) > 1 and below[0] in numbers
    if corner:
        return is_square and is_name(corner)
    return is_square or bool(integers(names))


def _could_be_title(cells: Sequence[str]) -> bool:
    return all(is_name(cell) for cell in cells if cell)


def _as_header(line: Line, delimiter: str, below: Line) -> Header:
    """R and pandas leave out the name above the labels, and show that by quotes or an indent."""
    names, row = line.cells(delimiter), below.cells(delimiter)
    is_quoted = line.text.startswith('"') and below.text.startswith('"')
    is_indented = delimiter == " " and line.text.startswith("  ")
    has_label = not is_number(row[0].rstrip(",;")) or integers(row[:1])
    if len(row) == len(names) + 1 and row[-1] and has_label and (is_quoted or is_indented):
        names = ["", *names]
    return Header(line, delimiter, names)


def _with_a_wanted_name(lines: list[Line], reading: Reading) -> Header | None:
    above_numbers = list(takewhile(lambda line: not line.is_numbers, lines))
    for line, below in zip(above_numbers, [*lines[1:], lines[-1]], strict=False):
        for delimiter in DELIMITERS:
            header = _as_header(line, delimiter, below)
            if not _names_a_wanted_column(header.names, below.cells(delimiter), reading):
                continue
            # pandas indents the name of a column that stands beside its labels.
            beside_labels = _as_header(line, " ", lines[-1])
            if len(header.names) > 1 or len(beside_labels.names) != 2:
                return header
    # A title has spaces too, so they delimit only if a number stands under the name.
    for k, (line, below) in enumerate(zip(above_numbers, lines[1:], strict=False), 1):
        pairs = zip(_as_header(line, " ", below).names, below.cells(" "), strict=False)
        if any(reading.wants(name) and is_number(cell) for name, cell in pairs):
            spaced = _just_above(lines, k, reading)
            if spaced and spaced.delimiter == " ":
                return spaced
    return None


def _first_data(lines: list[Line]) -> int:
    """Lines of words and integers are data too if they are laid out like the data below them."""
    first = next((k for k, line in enumerate(lines) if line.is_data), len(lines) - 1)
    layouts = [list(map(is_number, line.cells(" "))) for line in lines[: first + 1]]
    is_labelled = is_name(lines[first].cells(" ")[0]) and any(layouts[first])
    while first and is_labelled and layouts[first - 1] == layouts[first]:
        first -= 1
    return first


def _just_above(lines: list[Line], first: int, reading: Reading) -> Header | None:
    """The line above `first`, if it has a name for each column."""
    line, below = lines[first - 1], lines[first]
    header = _as_header(line, line.delimiter, below)
    if len(header.names) > 1 and line.delimiter in below.text:
        is_padded_title = not any(header.names[1:]) and below.is_numbers
        return None if is_padded_title else header
    # pandas prints the name of the index on a line of its own.
    if first > 1 and len(line.cells(" ")) == 1 and lines[first - 2].text.startswith("  "):
        line = lines[first - 2]
    header = _as_header(line, " ", below)
    if len(header.names) != len(below.cells(" ")) or len(header.names) == 1:
        return None
    if re.search(r"(?i)\bmatrix\b", line.text):
        return None
    # Above a single row, a title may have as many words as there are values.
    if header.names[0] and first == len(lines) - 1:
        if any(map(reading.wants, header.names)):
            raise Unreadable(
                line.number,
                "this could be a title or a header: start a title with #, or use commas",
            )
        return None
    return header


def _aligned(lines: list[Line]) -> Header | None:
    """A printed table whose cells hold spaces: names and cells end in the same columns.

    The evidence is an indented first line, and equally long lines below it, some with more words
    than it has room for. Or the names hold single spaces, and wider gaps part them.
    """
    line, *rows = lines
    text = line.text.rstrip()
    if not text.startswith(" ") or len(rows) < 2 or len(line.cells(line.delimiter)) > 1:
        return None
    if any(len(row.text.rstrip()) != len(text) for row in rows):
        return None
    name_ends = [word.end() for word in re.finditer(r"\S++", text)]
    ends = [end for end in name_ends if all(row.has_word_ending_at(end) for row in rows)]
    word_counts = {len(row.cells(" ")) for row in rows}
    has_words = any(map(is_name, rows[0].cells(" ")))
    has_spaced_cells = has_words and word_counts not in ({len(name_ends)}, {len(name_ends) + 1})
    phrase_ends = [phrase.end() for phrase in re.finditer(r"\S++(?: \S++)*+", text)]
    has_spaced_names = ends == phrase_ends and 1 < len(ends) < len(name_ends)
    if not has_spaced_cells and not has_spaced_names:
        return None
    # An index has no name, and two spaces part it from the first column.
    if all("  " in row.text[: ends[0]].strip() for row in rows):
        index_end = max(row.text.index("  ", len(row.indent)) for row in rows)
        if index_end < len(line.indent):
            ends.insert(0, index_end)
    return Header(line, " ", line.cut_at(ends), ends) if len(ends) > 1 else None


def _numbered(line: Line, below: Line) -> Header | None:
    for delimiter in (line.delimiter, " "):
        header = _as_header(line, delimiter, below)
        if _numbers_the_columns(header.names, below.cells(delimiter)):
            return header
    return None


def _commented(comment: Line | None, lines: list[Line], reading: Reading) -> Header | None:
    if comment is None or len(lines) < 2:
        return None
    header = _just_above([comment, *lines], 1, reading)
    if header and len(header.names) == len(lines[0].cells(header.delimiter)):
        return header if any(map(reading.wants, header.names)) else None
    return None


def find_header(
    lines: list[Line], comment: Line | None, reading: Reading
) -> tuple[Header | None, int]:
    """The header, and the number of the first line that is no title.

    `lines` are the first lines that hold something, and `comment` stands just above them.
    """
    if not lines:
        return None, 1
    if header := _aligned(lines) or _with_a_wanted_name(lines, reading):
        return header, header.line.number
    first = _first_data(lines)
    if first:
        header = _just_above(lines, first, reading)
    if not header and first + 1 < len(lines):
        header = _numbered(lines[first], lines[first + 1])
    if not header and not first:
        header = _commented(comment, lines, reading)
    if not (header and any(map(reading.wants, header.names))):
        for line in lines[:first]:
            if not _could_be_title(line.cells(line.delimiter)):
                return None, line.number
    return header, (header.line if header else lines[first]).number

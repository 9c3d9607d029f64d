"""Whether the last lines are remarks on the table, and whether a comment is really a row."""

import re
from collections.abc import Sequence

from verify.oracle.reading.cells import is_name, is_number
from verify.oracle.reading.formats.tables import Header
from verify.oracle.reading.grid import Reading
from verify.oracle.reading.lines import Line
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

LAST_LINES = 12
_LONGEST_LINE = 2_000

# As databases and pandas print it: "(5 rows)", "5 rows in set", "[5 rows x 2 columns]".
_ROW_COUNT = r"[\[(]?\d++ rows?(?:[\])]| [x×] \d++ col| in set| selected| affected).*"
_HEADING_OF_A_REMARK = r"(?i)(?:sources?|notes?|remarks?): "
_YEAR = r"\(?(?:19|20)\d\d\W*"


def _is_prose(line: Line, delimiter: str) -> bool:
    """Whether the line is one cell of several words, of which none could be a value."""
    first, *others = line.cells(delimiter) if delimiter else [line.text]
    words = first.strip("*_() ").split()
    # An odd quote ends a cell that began in an earlier line.
    if any(others) or len(words) < 2 or not is_name(words[0]) or line.text.count('"') % 2:
        return False
    if len(line.text) >= _LONGEST_LINE:
        return False
    if re.match(_HEADING_OF_A_REMARK, first):
        return not re.search(r"\b0?[.,]\d|\d%", first)
    return all(is_name(word) or re.fullmatch(_YEAR, word) for word in words)


def _are_remarks(rows: Sequence[Line], below: Sequence[Line]) -> bool:
    """A count of the rows is a remark. Prose is one if a heading or a blank line sets it off.

    A blank line sets nothing off where one also stands between the rows.
    """
    last = rows[-1]
    delimiter = last.delimiter if len(last.cells(last.delimiter)) > 1 else ""
    prose = [line for line in below if not re.fullmatch(_ROW_COUNT, line.text.strip())]
    if not prose:
        return True
    if not all(_is_prose(line, delimiter) for line in prose) or not any(
        row.is_data for row in rows
    ):
        return False
    if re.match(_HEADING_OF_A_REMARK, prose[0].text.strip('" ')):
        return True
    is_double_spaced = len(rows) > 1 and last.number - rows[-2].number > 1
    return below[0].number - last.number > 1 and not is_double_spaced


def remarks_among(lines: Sequence[Line], reading: Reading) -> Sequence[Line]:
    """Those of the last filled lines that stand below the table. They are named as left out."""
    for k in range(1, len(lines)):
        if _are_remarks(lines[:k], lines[k:]):
            reading.ignore("remark", [line.text.strip(' \t;,"') for line in lines[k:]])
            return lines[k:]
    return ()


def without_remarks(text: str, reading: Reading) -> str:
    lines = text.rstrip("\n \t,;").rsplit("\n", LAST_LINES)
    if not any(map(str.isalpha, lines[-1][:_LONGEST_LINE])):
        return text
    first_number = text.count("\n", 0, len(lines[0])) + 1
    # The first piece may hold many lines, of which only the last counts.
    last_lines = [lines[0].rpartition("\n")[2], *lines[1:]]
    filled = [
        Line(number, line[:_LONGEST_LINE])
        for number, line in enumerate(last_lines, first_number)
        if line.strip(" \t,;")
    ]
    remarks = remarks_among(filled, reading)
    return "\n".join([*lines[: remarks[0].number - first_number], ""]) if remarks else text


def refuse_row_as_comment(header: Header, reading: Reading) -> None:
    """A comment such as #1,0.5 could be a row: a word follows its sign, and it fits the header."""
    for line in map(Line._make, reading.comments):
        sign = re.match(r"(#|//)\w", line.text)
        if not sign or line.number <= header.line.number:
            continue
        cells = line.cells(header.delimiter)
        if len(cells) == len(header.names) and any(map(is_number, cells)):
            raise Unreadable(
                line.number,
                f"{abridge(cells[0])!r} could begin a comment or a row: put a space after the "
                f"{sign[1]} of a comment, or quotes around a cell",
            )

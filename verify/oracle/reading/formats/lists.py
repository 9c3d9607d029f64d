"""Values with separators between them: bare lines, and the inside of one pair of brackets.

A line is a run of cells, each followed by a gap. A gap is spaces, or one comma, bar, tab or
semicolon. A cell is whatever stands before the next gap, so no character is skipped.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TypeAlias

from verify.oracle import limits
from verify.oracle.reading.cells import INSIDE_A_NUMBER, PAIR, QUOTES, cleaned
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.lines import Line, without_comments
from verify.oracle.reading.sources import numbered_lines

CommaRule: TypeAlias = Callable[[str, int], bool]
"""A parser asks its caller whether a list, which starts in a given line, has decimal commas."""

_QUOTED = rf"[{QUOTES}][^{QUOTES}]*+[{QUOTES}](?![^ \t,|;])"
_WORD = rf"(?:[\d.]++|{INSIDE_A_NUMBER}|[^ \t,|;])*+"
# A tab beside a comma or a semicolon only lines things up.
_GAP = r"[ \t]*+,?[ \t]*+;[ \t]*+|(?: *+\t){0,9}+ *+[,|][ \t]*+| *+\t? *+"

# The usual lines, which need no splitting, or only that of `str.split`.
_ONE_PLAIN_VALUE = re.compile(r"[-+\d.e%]++(?:/\d++)?", re.ASCII)
_ONE_PAIR = re.compile(r"\d++,\d++", re.ASCII)
_PLAIN_VALUES = re.compile(r"[-+\d.e]++(?:(?:, *+| ++)[-+\d.e]++)*+", re.ASCII)

_COMMA_BETWEEN_LINES = r",[ \t]*+\n\s*+\S|\n[ \t]*+,"

# The start of a line such as "up = 1 2" or "up: 1 2", with the name as the group.
_NAMED_LINE = r"(?m)^ *+([^\W\d]\w*+) *+(?:=|<-|:)(?= |c?[\[(]) *+"
# A whole line such as "[1, 2]" or "up c(1, 2);", with the name and the inside as the groups.
_LIST_ON_A_LINE = r"(?m)^ *+(\w++ )?c?[\[(]((?:[^][()\n]|\([^()\n]*+\))*+)[\])][,;]? *+$"
# Lines that all end in a comma, but for the last. In a table, the last would have one too.
_CONTINUED_LINES = r"\s*+([^,\n]*+, [^\n]*,)(?: *+\n[^\n]*,(?= *+\n))*+ *+\n.*[^,\s]\s*+"


@cache
def _cell_and_gap(decimal_commas: bool) -> re.Pattern[str]:
    cell = f"{_QUOTED}|{PAIR}|{_WORD}" if decimal_commas else f"{_QUOTED}|{_WORD}"
    return re.compile(rf"(?!\Z)({cell})({_GAP})")


def _runs(line: str, decimal_commas: bool) -> list[list[str]]:
    """The cells of a line, in the runs that semicolons part."""
    line = line.strip(" \t")
    if len(line) > 2 * limits.MAX_LENGTH and ";" not in line and not decimal_commas:
        limits.require_few(re.finditer(rf"{_QUOTED}|(?=[^ \t,|]){_WORD}", line))
    if not decimal_commas and _PLAIN_VALUES.fullmatch(line):
        return [line.replace(",", " ").split()]
    runs: list[list[str]] = [[]]
    for cell, gap in _cell_and_gap(decimal_commas).findall(line):
        runs[-1].append(cleaned(cell))
        if ";" in gap:
            runs.append([])
    return runs if runs[-1] else runs[:-1]


def _rows(runs: list[list[str]], *, square: bool = False) -> list[list[str]]:
    """Semicolons end the rows of a matrix if other signs part its cells.

    In `square` brackets, MATLAB's, one such row shows it. Elsewhere all must.
    """
    long_runs = sum(len(run) > 1 for run in runs)
    if long_runs == len(runs) or (square and long_runs):
        return runs
    return [[cell for run in runs for cell in run]]


def list_cells(inside: str) -> list[list[str]]:
    """The rows of a list that stands within another, where line ends mean nothing."""
    return _rows(_runs(inside.replace("\n", " "), decimal_commas=False), square=True) or [[]]


def _array(rows: Iterable[Row]) -> Grid:
    return grid_of(rows)._replace(is_array=True)


def _line_by_line(lines: list[Line], decimal_commas: bool, square: bool) -> Grid | None:
    """Several lines in brackets, or None if their line ends mean no more than a space."""
    runs_by_line = [_runs(line.text, decimal_commas) for line in lines]
    rows = [
        (line.number, row)
        for line, runs in zip(lines, runs_by_line, strict=True)
        for row in _rows(runs, square=square)
    ]
    are_equally_long = len({len(row) for _, row in rows}) == 1
    ends_in_semicolon = any(line.text.rstrip().endswith(";") for line in lines[:-1])
    if all(len(run) == 1 for runs in runs_by_line for run in runs):
        # Only semicolons part the values. One at the end of a longer line says that they go on.
        if not are_equally_long or (ends_in_semicolon and len(rows[0][1]) > 1):
            return _array([(0, [cell for _, row in rows for cell in row])])
        return _array(rows)._replace(may_be_wrapped=True)
    if not are_equally_long:
        return None
    semicolons_end_rows = ends_in_semicolon or len(rows) > len(lines)
    return _array(rows)._replace(may_be_wrapped=not semicolons_end_rows)


def list_grid(inside: str, first_line: int, decimal_commas: bool, *, square: bool = False) -> Grid:
    """The inside of one pair of brackets, which starts in `first_line`.

    Semicolons end the rows of a matrix. So may line ends, if the lines have equally many values
    and no comma joins them.
    """
    lines = [Line(k, text) for k, text in numbered_lines(inside, first_line) if text.strip()]
    may_be_rows = len(lines) > 1 and not re.search(_COMMA_BETWEEN_LINES, inside)
    if may_be_rows and (grid := _line_by_line(lines, decimal_commas, square)):
        return grid
    number = lines[0].number if len(lines) == 1 else 0
    runs = _runs(" ".join(line.text for line in lines), decimal_commas)
    return _array((number, row) for row in _rows(runs, square=square) or [[]])


def typed_list_grid(text: str, has_decimal_commas: CommaRule) -> Grid:
    """Without brackets, equally long lines are rows."""
    decimal_commas = has_decimal_commas(text, 0)
    return list_grid(text, 1, decimal_commas)._replace(may_be_wrapped=False)


def _has_open_end(line: str) -> bool:
    line = line.strip(" ")
    has_outer_tab = "\t" in line.strip() and "\t" in (line[0], line[-1])
    return line[-1] in ",;|" or has_outer_tab


def _bare_rows(text: str, first_line: int, decimal_commas: bool, reading: Reading) -> Iterator[Row]:
    one_value = _ONE_PAIR if decimal_commas else _ONE_PLAIN_VALUE
    open_ended = 0
    for number, line in numbered_lines(text, first_line):
        if one_value.fullmatch(line):
            yield number, (line,)
        elif line.strip(",;| \t"):
            rows = _rows(_runs(line.rstrip(",; \t"), decimal_commas))
            if not open_ended and len(rows) == 1 and _has_open_end(line):
                open_ended = number
            for row in rows:
                yield number, row
    if open_ended:
        reading.doubts.append(
            f"line {open_ended} ends with a separator or starts with one; that was ignored, "
            "but it may mark an empty cell"
        )


def bare_grid(text: str, first_line: int, reading: Reading, has_decimal_commas: CommaRule) -> Grid:
    """Each line is a row. It may be in brackets, and a name before it, as in `up = `, is a cell."""
    text = without_comments(text, reading, first_line=first_line)
    if any(sign in text for sign in "=:<"):
        text = re.sub(_NAMED_LINE, r"\1 ", text)
    if any(sign in text for sign in "])"):
        text = re.sub(_LIST_ON_A_LINE, r"\1\2", text)
    decimal_commas = has_decimal_commas(text, first_line)
    continued = re.fullmatch(_CONTINUED_LINES, text)
    if continued and Line(first_line, continued[1]).is_numbers:
        return list_grid(text, first_line, decimal_commas)
    return grid_of(_bare_rows(text, first_line, decimal_commas, reading))

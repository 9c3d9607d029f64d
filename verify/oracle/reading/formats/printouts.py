"""What R, pandas, MATLAB, Octave and Julia print. Each has its signature, and then its parser."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, takewhile

from verify.oracle.reading.cells import cleaned, is_name, is_number
from verify.oracle.reading.formats.lists import list_cells
from verify.oracle.reading.formats.tables import PlainText, Table
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.lines import Line, filled_lines, without_comments, words
from verify.oracle.reading.sources import Unreadable, blanked, line_at
from verify.rationals import abridge


def _without_line(pattern: str, text: str, reading: Reading) -> str:
    """Take out one caption. A second one stays, to be refused: it would join two printouts."""
    caption = re.search(pattern, text, re.MULTILINE)
    if not caption:
        return text
    reading.ignore_text(caption[0])
    return blanked(text, *caption.span())


def _skip_titles(lines: Iterable[Line], reading: Reading) -> None:
    """The lines above a printout may be words, but hold no value: that could be a factor."""
    titles = []
    for line in lines:
        if line.is_data:
            cause = f"{abridge(line.text.strip())!r} is outside the table: keep only the table"
            raise Unreadable(line.number, cause)
        titles.append(line.text.strip())
    reading.ignore("title", titles)


def _lines(text: str, reading: Reading) -> list[Line]:
    return list(filled_lines(without_comments(text, reading), reading))


def _words(line: Line) -> list[str]:
    return words(line.text.replace("\t", " "))


def _blocks(lines: list[Line], heading: str, reading: Reading) -> list[tuple[Line, list[Line]]]:
    """A wide matrix is printed in blocks of columns. Each has a heading, and rows under it."""
    titles = list(takewhile(lambda line: not re.fullmatch(heading, line.text), lines))
    _skip_titles(titles, reading)
    blocks: list[tuple[Line, list[Line]]] = []
    for line in lines[len(titles) :]:
        if re.fullmatch(heading, line.text):
            blocks.append((line, []))
        else:
            blocks[-1][1].append(line)
    return blocks


def _side_by_side(blocks: Sequence[Sequence[Row]]) -> Iterator[Row]:
    if len({len(block) for block in blocks}) > 1:
        raise ValueError("the blocks of columns differ in height")
    for parts in zip(*blocks, strict=True):
        yield parts[0][0], [cell for _, cells in parts for cell in cells]


R_VECTOR = r"\A\[\d++\] ++[^\s\[]"


def r_vector_grid(text: str, reading: Reading) -> Grid:
    """Each line starts with the index of its first value."""
    values: list[str] = []
    for line in _lines(text, reading):
        index, _, rest = line.text.replace("\t", " ").strip().partition(" ")
        due = f"[{len(values) + 1}]"
        if index != due:
            raise Unreadable(line.number, f"expected {due}, the index of the next value")
        cells = words(rest)  # R parts them by spaces, so a comma within a number is a decimal one
        values += cells if all(map(is_number, cells)) else chain.from_iterable(list_cells(rest))
    return grid_of([(0, values)])._replace(is_array=True)


_R_COLUMN_NUMBERS = r"(?: *+\[,\d++\])++ *+"
_R_ROW_NUMBER = r"[ \t]*+\[\d++,\] "
R_MATRIX = rf"^{_R_COLUMN_NUMBERS}$|^{_R_ROW_NUMBER}"


def r_matrix_grid(text: str, reading: Reading) -> Grid:
    """Columns are headed [,1] or by a name, and rows start with [1,] or with a name."""
    lines = _lines(text, reading)
    if re.match(_R_ROW_NUMBER, lines[0].text):
        return grid_of(map(_r_row, lines))
    has_numbers = any(re.fullmatch(_R_COLUMN_NUMBERS, line.text) for line in lines)
    heading = _R_COLUMN_NUMBERS if has_numbers else rf"(?!{_R_ROW_NUMBER})\s.*"
    names: list[str] = []
    labels: list[str] = []
    blocks: list[list[Row]] = []
    for head, body in _blocks(lines, heading, reading):
        names += re.findall(r"\d++", head.text) if has_numbers else _words(head)
        if has_numbers and names != [str(k + 1) for k in range(len(names))]:
            raise Unreadable(head.number, "some columns are missing")
        rows = list(map(_r_row, body))
        if blocks and [cells[0] for _, cells in rows] != labels:
            raise Unreadable(head.number, "the blocks of columns have different rows")
        labels = [cells[0] for _, cells in rows]
        blocks.append([(number, cells[1:]) for number, cells in rows] if blocks else rows)
    return grid_of(_side_by_side(blocks), ["", *names])


def _r_row(line: Line) -> Row:
    label, *cells = _words(line) or [""]
    return line.number, [label.removeprefix("[").removesuffix(",]"), *cells]


_TIBBLE_TYPES = r"^(?: *+<[a-z]{3,5}>)++ *+$"
_TIBBLE_CUT_SHORT = r"^# (?:ℹ|i|…|\.\.\.) (?:with )?[\d,]++ more row"
TIBBLE = f"{_TIBBLE_TYPES}|{_TIBBLE_CUT_SHORT}"


def tibble_text(text: str, reading: Reading) -> PlainText:
    if more := re.search(_TIBBLE_CUT_SHORT, text, re.MULTILINE):
        raise Unreadable(line_at(text, more.start()), "R has left rows out: save them all")
    return PlainText(_without_line(_TIBBLE_TYPES, text, reading), has_header=True)


PANDAS_SERIES = r"^(?:Freq: \S++ )?(?:Name: (?P<name>.*?), )?(?:Length: \d++, )?dtype: \w++ *+$"


def _label_and_value(line: Line) -> Row:
    """A label may hold spaces, so the widest gap parts it from the value."""
    row = line.text.strip()
    gap = next((gap for gap in ("   ", "  ", "\t") if gap in row), " ")
    label, _, value = row.rpartition(gap)
    return line.number, [label.strip(), cleaned(value)]


def series_grid(text: str, reading: Reading) -> Grid:
    """Perhaps the name of the index; then a label and a value in each line; then the type."""
    *lines, last = _lines(text, reading)
    footer = re.fullmatch(PANDAS_SERIES, last.text.strip())
    if not footer:
        raise Unreadable(last.number, "this line is below the Series: keep only the Series")
    reading.ignore_text(last.text)
    reading.variable = footer["name"] or ""

    def is_heading(line: Line) -> bool:
        return "  " not in line.text.strip() and is_name(line.text.split()[-1])

    headings = list(takewhile(is_heading, lines))
    _skip_titles(headings[:-1], reading)
    index_name = headings[-1].text.strip() if headings else ""
    rows = map(_label_and_value, lines[len(headings) :])
    name = reading.variable if reading.wants(reading.variable) else "values"
    grid = grid_of(rows, [index_name, name]).with_labels(0)
    if all(grid.labels):
        return grid
    if any(grid.labels):  # none has a label if the Series was printed without its index
        grid.values(0, what="position")  # a row of dots is a likelier cause
        raise Unreadable(grid.lines[grid.labels.index("")], "this row lacks its label or its value")
    return grid._replace(labels=())


_MATLAB_FACTOR = r"[ \t]*+1\.0++(e[-+]\d{1,3}) ++\* *+"
_MATLAB_COLUMNS = r" *+Columns? (\d{1,9})(?: (?:through|and) \d++)?:? *+"
MATLAB = rf"\A{_MATLAB_FACTOR}$|^(?= *+Columns ){_MATLAB_COLUMNS}$"


def matlab_grid(text: str, reading: Reading) -> Grid:
    """A common factor may stand above the values, and they may come in blocks of columns."""
    lines = _lines(text, reading)
    factor = re.fullmatch(_MATLAB_FACTOR, lines[0].text)
    exponent = factor[1] if factor else ""
    if factor:
        del lines[0]

    def scaled(line: Line) -> Row:
        return line.number, [c + exponent if c[-1:].isdigit() else c for c in _words(line)]

    if not any(re.fullmatch(_MATLAB_COLUMNS, line.text) for line in lines):
        return grid_of(map(scaled, lines))
    blocks, due = [], 1
    for head, body in _blocks(lines, _MATLAB_COLUMNS, reading):
        if re.findall(r"\d++", head.text)[0] != str(due) or not body:
            raise Unreadable(head.number, f"column {due} is missing")
        blocks.append(list(map(scaled, body)))
        due += grid_of(blocks[-1]).width
    return grid_of(_side_by_side(blocks))


OCTAVE_VARIABLE = r"^# name: (\w++).*\n# type: ([\w ]*(?:matrix|scalar|range|cell|struct|string))"


def octave_text(text: str, reading: Reading) -> PlainText:
    """Comments describe each saved variable. Only one full matrix is plain rows of values."""
    for count, variable in enumerate(re.finditer(OCTAVE_VARIABLE, text, re.MULTILINE)):
        reading.variable, kind = variable.groups()
        if count or kind.removeprefix("float ") not in ("matrix", "scalar"):
            found = "a second variable" if count else f"the type {abridge(kind)!r}"
            raise Unreadable(
                line_at(text, variable.start()),
                f"Octave has saved {found}: save one full matrix, or use csvwrite",
            )
    return PlainText(text)


JULIA_ARRAY = r"^(?:\d++-element|\d++×\d++) \S.*: *+$"


def julia_array_text(text: str, reading: Reading) -> PlainText:
    caption = re.search(JULIA_ARRAY, text, re.MULTILINE)
    start, stop = caption.span() if caption else (0, 0)
    _skip_titles(filled_lines(text[:start], reading), reading)
    reading.ignore_text(text[start:stop])
    return PlainText(blanked(text, 0, stop), has_header=True)


JULIA_FRAME = r"^ *+Row │"
_JULIA_FRAME_SIZE = r"^\d++×\d++ DataFrame *+$"
_JULIA_TYPES_OR_RULE = r" *+│(?: ++[A-Z][\w{}?…]*+)++ *+|─++┼─++"


def julia_frame_table(text: str, reading: Reading) -> Table:
    """A bar parts the number of each row from its cells, and two spaces part the cells."""
    lines = filled_lines(_without_line(_JULIA_FRAME_SIZE, text, reading), reading)
    rows = (
        (line.number, words(line.text.replace("│", " ", 1)))
        for line in lines
        if not re.fullmatch(_JULIA_TYPES_OR_RULE, line.text)
    )
    return Table(rows)

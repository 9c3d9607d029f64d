"""From lines or rows to a grid, once `headers` has said where the table starts."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain, islice, pairwise

from verify.oracle import limits
from verify.oracle.presentation import counted
from verify.oracle.reading.cells import cleaned, is_name, is_value
from verify.oracle.reading.formats.code import code_grid, is_code
from verify.oracle.reading.formats.lists import bare_grid
from verify.oracle.reading.formats.tables import Header, csv_rows, spaced_rows
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.guesses.commas import has_decimal_commas
from verify.oracle.reading.guesses.headers import find_header
from verify.oracle.reading.guesses.labels import POSITION_NAMES, under_a_name
from verify.oracle.reading.guesses.remarks import refuse_row_as_comment
from verify.oracle.reading.lines import Line, PartedLine, uncommented, without_comments
from verify.oracle.reading.sources import Unreadable, numbered_lines

# Enough lines for the titles, the header and one row.
_OPENING_LINES = limits.MAX_TITLE_LINES + 2
_FILLED_ROW = r'(?m)^[ \t,;|]*+(?:"[^"]*+"|[^"#\n]++)++'


def _fitted(row: Row, width: int, delimiter: str) -> Row:
    """A row of another length than the header may have more or fewer empty cells at its end."""
    line, cells = row
    cause = f"the row has {len(cells)} cells but the header has {width}"
    if delimiter == "," and re.search(r"\b0,\d++(?![./])", ",".join(cells)):
        raise Unreadable(line, f"{cause}; a decimal comma between commas needs quotes")
    if delimiter == " " and (any(cells[width:]) or len(cells) < width):
        mend = "spaces cannot part cells that are empty or hold spaces, so save the table as CSV"
        raise Unreadable(line, f"{cause}; {mend}")
    if any(cells[width:]):
        mend = f"; a cell that holds {delimiter!r} needs quotes" if delimiter else ""
        raise Unreadable(line, cause + mend)
    return line, [*cells[:width], *[""] * (width - len(cells))]


def _is_index_name(cells: Sequence[str], delimiter: str) -> bool:
    """pandas gives the name of the index a row of its own, under an empty corner."""
    is_alone = is_name(cells[0]) and not any(cells[1:])
    return is_alone and (delimiter == " " or cells[0].casefold() in POSITION_NAMES)


def _under_header(header: Row, rows: Iterable[Row], delimiter: str = "") -> Grid:
    header_line, names = header
    filled = (row for row in rows if any(row[1]))
    first = list(islice(filled, 1))
    if first and not names[0] and _is_index_name(first[0][1], delimiter):
        names, first = [first[0][1][0], *names[1:]], []
    width = len(names)
    fitted = (
        row if len(row[1]) == width else _fitted(row, width, delimiter)
        for row in chain(first, filled)
    )
    return _without_empty_edges(grid_of(fitted, names, header_line))


def _without_empty_edges(grid: Grid) -> Grid:
    """A separator at the end of every line makes no column, nor does the margin of a sheet."""

    def is_empty(k: int) -> bool:
        return not (grid.header and grid.header[k]) and not any(grid.column(k))

    used = [k for k in range(grid.width) if not is_empty(k)]
    if not used or (used[0], used[-1]) == (0, grid.width - 1):
        return grid
    kept = slice(used[0], used[-1] + 1)
    rows = ((line, grid.row(k)[kept]) for k, line in enumerate(grid.lines))
    return grid_of(rows, grid.header[kept], grid.header_line)


def _under_titles(grid: Grid, titles: list[Line], reading: Reading) -> Grid:
    """The last title may be the name of the values. All else that was skipped is named."""
    if titles and (named := under_a_name(grid, cleaned(titles[-1].text), titles[-1].number)):
        grid, titles = named, titles[:-1]
    reading.ignore("title", [title.text for title in titles])
    if titles:
        reading.title = titles[-1].text
    return grid


def tell_blank_lines(grid: Grid, reading: Reading) -> None:
    """A spreadsheet saves an empty cell of a single column as a blank line, so that is a doubt.

    It is none where all the rows are spaced alike.
    """
    has_wanted_name = grid.width == 1 and reading.wants(grid.name(0))
    lines = [grid.header_line, *grid.lines] if has_wanted_name else grid.lines
    if not lines or lines[-1] - lines[0] < len(lines):
        return
    comments = [line for line, _ in reading.comments if lines[0] < line < lines[-1]]
    filled = sorted({*lines, *comments})
    gaps = [above + 1 for above, below in pairwise(filled) if below > above + 1]
    if gaps:
        reading.ignored.append(
            f"{counted(filled[-1] - filled[0] + 1 - len(filled), 'line')} between the rows"
        )
    is_double_spaced = len(gaps) > 1 and len(gaps) == len(lines) - 1
    if gaps and grid.width == 1 and not is_double_spaced:
        reading.doubts.append(f"line {gaps[0]} was skipped, but it may mark an empty cell")


def table_grid(rows: Iterable[Row], reading: Reading) -> Grid:
    """A table from a format that parts the cells itself, such as Markdown or a workbook."""
    filled = (row for row in rows if any(row[1]))
    opening = list(islice(filled, _OPENING_LINES))
    # A table of one cell, as in \begin{pmatrix} 0.1, 0.2 \end{pmatrix}, may hold a whole list.
    if [len(cells) for _, cells in opening] == [1] and not is_value(opening[0][1][0]):
        line, (cell,) = opening[0]
        return _values_grid("\n" * (line - 1) + cell, [], reading)
    # Rows are counted here by their place, since several may stand in one line of LaTeX.
    lines: list[Line] = [PartedLine.of((k, cells)) for k, (_, cells) in enumerate(opening)]
    header, start = find_header(lines, None, reading) if lines else (None, 0)
    titles = [Line(line, " ".join(filter(None, cells))) for line, cells in opening[:start]]
    rest = chain(opening[start:], filled)
    grid = _under_header(next(rest), rest) if header else _without_empty_edges(grid_of(rest))
    return _under_titles(grid, titles, reading)


def _opening_lines(text: str) -> list[Line]:
    lines = (
        Line(number, uncommented(line[: limits.MAX_HEADER_CHARACTERS]))
        for number, line in numbered_lines(text)
    )
    return list(islice((line for line in lines if line.text.strip(' \t;,|"')), _OPENING_LINES))


def _comment_above(text: str, lines: list[Line]) -> Line | None:
    if not lines or lines[0].number == 1:
        return None
    number, line = next(islice(numbered_lines(text), lines[0].number - 2, None))
    comment = line.removeprefix("#").strip()[: limits.MAX_HEADER_CHARACTERS]
    return Line(number, comment) if comment else None


def _after_line(text: str, number: int, reading: Reading) -> str:
    """The text below that line. Too many rows are refused here, before any is parsed."""
    parts = text.split("\n", number)
    without_comments("\n".join(parts[:number]), reading)
    body = parts[number] if len(parts) > number else ""
    if body.count("\n") >= limits.MAX_LENGTH:
        limits.require_few(re.finditer(_FILLED_ROW, body))
    return body


def _delimited_grid(text: str, header: Header, reading: Reading) -> Grid:
    parse = spaced_rows if header.delimiter == " " else csv_rows
    rows = parse(_after_line(text, header.line.number, reading), header, reading)
    grid = _under_header((header.line.number, header.names), rows, header.delimiter)
    refuse_row_as_comment(header, reading)
    return grid


def _values_grid(text: str, titles: list[Line], reading: Reading) -> Grid:
    """Below the titles stand bare values, or a list in brackets."""
    above = titles[-1].number if titles else 0
    body = _after_line(text, above, reading)
    if titles and is_code(body):
        return code_grid("\n" * above + body, reading, partial(has_decimal_commas, reading))
    commas = partial(has_decimal_commas, reading, headed=bool(titles))
    return bare_grid(body, above + 1, reading, commas)


def plain_text_grid(text: str, reading: Reading) -> Grid:
    """A table whose header shows the delimiter, or else bare values under any titles."""
    has_only_outer_tabs = "\t" in text and not re.search(r"\S *+\t[ \t]*+\S", text)
    if has_only_outer_tabs:
        text = text.replace("\t", "")
    lines = _opening_lines(text)
    comment = _comment_above(text, lines)
    reading.title = comment.text if comment else ""
    header, start = find_header(lines, comment, reading)
    titles = [line for line in lines if line.number < start]
    if header and len(header.names) > 1:
        grid = _delimited_grid(text, header, reading)
    else:
        titles += [header.line] if header else []
        grid = _values_grid(text, titles, reading)
    titles = [Line(title.number, title.text.strip(" \t;,|")) for title in titles]
    grid = _under_titles(grid, titles, reading)
    tell_blank_lines(grid, reading)
    return grid

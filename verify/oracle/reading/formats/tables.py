"""Tables: titles, a header, and rows below it. CSV and its kin are parsed by `csv`."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from verify.oracle import limits
from verify.oracle.presentation import counted
from verify.oracle.reading.cells import cleaned, is_name, is_number
from verify.oracle.reading.formats.code import code_grid, is_code
from verify.oracle.reading.formats.lists import bare_grid
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.guesses.headers import Header, header_of_rows, header_of_text
from verify.oracle.reading.guesses.labels import POSITION_NAMES, under_a_name
from verify.oracle.reading.lines import COMMENT, Line, for_csv, uncommented, words
from verify.oracle.reading.sources import Unreadable, numbered_lines
from verify.rationals import abridge

# Enough lines for the titles, the header and one row.
_OPENING_LINES = limits.MAX_TITLE_LINES + 2
_COMMENTS_TO_NAME = 50
_FILLED_ROW = r'(?m)^[ \t,;|]*+(?:"[^"]*+"|[^"#\n]++)++'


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
        kept = uncommented(row[k])
        if kept == row[k]:
            continue
        # A last cell such as #3 is no comment, since the row would then be short.
        return [*row[:k], kept or row[k]] if k < width else [*row[:k], kept]
    return row


def _csv_rows(body: str, header: Header) -> Iterator[Row]:
    """A quoted cell may span lines, so a row has the number of the line where it starts."""
    space_after_quote = re.compile(rf'" +(?={re.escape(header.delimiter)}|$)')
    row_start = 0

    def lines() -> Iterator[str]:
        nonlocal row_start
        for number, line in numbered_lines(body, header.line.number + 1):
            if not row_start and not line[:1].isalnum() and not uncommented(line).strip():
                _refuse_row_as_comment(header, Line(number, line))
                continue
            row_start = row_start or number
            yield for_csv(space_after_quote.sub('"', line) if '"' in line else line) + "\n"

    has_comments = "#" in body
    rows = csv.reader(lines(), delimiter=header.delimiter, skipinitialspace=True, strict=True)
    try:
        for row in rows:
            kept = _before_comment(row, len(header.names)) if has_comments else row
            yield row_start, list(map(cleaned, kept))
            row_start = 0
    except csv.Error as error:
        cause = f"the row is not valid CSV, check its quotes ({error})"
        raise Unreadable(row_start, cause) from None


def _spaced_rows(body: str, header: Header) -> Iterator[Row]:
    for line in map(Line._make, numbered_lines(body, header.line.number + 1)):
        if not uncommented(line.text).strip():
            _refuse_row_as_comment(header, line)
        elif not header.column_ends:
            yield line.number, _before_comment(words(line.text), len(header.names))
        elif all(map(line.has_word_ending_at, header.column_ends[1:])):
            yield line.number, line.cut_at(header.column_ends)
        else:
            raise Unreadable(line.number, "the row is not aligned with the header")


def _fitted(row: Row, width: int, delimiter: str) -> Row:
    """A row of another length than the header may have more or fewer empty cells at its end."""
    line, cells = row
    cause = f"the row has {len(cells)} cells but the header has {width}"
    if delimiter == "," and re.search(r"\b0,\d++(?![./])", ",".join(cells)):
        raise Unreadable(line, f"{cause}; a decimal comma between commas needs quotes")
    if any(cells[width:]) or (delimiter == " " and len(cells) < width):
        raise Unreadable(line, cause)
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
    reading.ignore("title", [abridge(title.text) for title in titles])
    return grid


def _tell_skipped_lines(grid: Grid, reading: Reading) -> None:
    skipped = grid.lines[-1] - grid.lines[0] + 1 - grid.height if grid.height else 0
    if skipped > 0:
        reading.ignored.append(f"{counted(skipped, 'line')} between the rows")


def table_grid(rows: Iterable[Row], reading: Reading) -> Grid:
    """A table from a format that parts the cells itself, such as Markdown or a workbook."""
    filled = (row for row in rows if any(row[1]))
    opening = list(islice(filled, _OPENING_LINES))
    title_count, has_header = header_of_rows([cells for _, cells in opening], reading)
    titles = [Line(line, " ".join(filter(None, cells))) for line, cells in opening[:title_count]]
    rest = chain(opening[title_count:], filled)
    grid = _under_header(next(rest), rest) if has_header else _without_empty_edges(grid_of(rest))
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


def _after_line(text: str, number: int) -> str:
    """The text below that line. Too many rows are refused here, before any is parsed."""
    parts = text.split("\n", number)
    body = parts[number] if len(parts) > number else ""
    if body.count("\n") >= limits.MAX_LENGTH:
        limits.require_few(re.finditer(_FILLED_ROW, body))
    return body


def plain_text_grid(text: str, reading: Reading) -> Grid:
    """A table whose header shows the delimiter, or else bare values under any titles."""
    has_only_outer_tabs = "\t" in text and not re.search(r"\S *+\t[ \t]*+\S", text)
    if has_only_outer_tabs:
        text = text.replace("\t", "")
    lines = _opening_lines(text)
    header, start = header_of_text(lines, _comment_above(text, lines), reading)
    titles = [line for line in lines if line.number < start]
    if header and len(header.names) > 1:
        parse = _spaced_rows if header.delimiter == " " else _csv_rows
        rows = parse(_after_line(text, header.line.number), header)
        grid = _under_header((header.line.number, header.names), rows, header.delimiter)
    else:
        if header:
            titles.append(header.line)
        above = titles[-1].number if titles else 0
        body = _after_line(text, above)
        if titles and is_code(body):
            grid = code_grid("\n" * above + body, reading)
        else:
            grid = bare_grid(body, above + 1, reading, headed=bool(titles))
    titles = [Line(title.number, title.text.strip(" \t;,|")) for title in titles]
    grid = _under_titles(grid, titles, reading)
    if "#" in text:
        comments = islice(re.finditer(rf"(?m)^ *+{COMMENT}", text), _COMMENTS_TO_NAME)
        reading.ignore("comment", [comment[0].strip() for comment in comments])
    _tell_skipped_lines(grid, reading)
    return grid

"""Which sheet holds the table, and what its formulas and its empty, merged or hidden cells mean."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from verify.oracle import limits
from verify.oracle.presentation import listed
from verify.oracle.reading.cells import MERGED, is_formula, is_number
from verify.oracle.reading.formats.workbooks import Formula, Sheet, Workbook
from verify.oracle.reading.formulas import Formula as Arithmetic
from verify.oracle.reading.grid import Grid, Reading, Row
from verify.oracle.reading.guesses.remarks import LAST_LINES, remarks_among
from verify.oracle.reading.guesses.summaries import MOST_SUMMARY_ROWS
from verify.oracle.reading.guesses.tables import plain_text_grid, table_grid, tell_blank_lines
from verify.oracle.reading.lines import PartedLine, uncommented
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

_RECALCULATE = "open the file in a spreadsheet, recalculate, and save it"


def _chosen_sheet(book: Workbook, reading: Reading) -> Sheet:
    """The one that --sheet names, or else the only one with numbers."""
    filled = [
        sheet
        for sheet in book.sheets
        if sheet.formulas or any(is_number(cell) for row in sheet.rows for cell in row)
    ] or book.sheets[:1]
    if len(filled) != 1:
        raise ValueError(f"the sheets are {listed(book.sheet_names)}: choose one with --sheet NAME")
    reading.ignore("sheet", [name for name in book.sheet_names if name != filled[0].name])
    return filled[0]


def _by_column(formulas: list[Formula]) -> list[list[Formula]]:
    columns = defaultdict(list)
    for formula in formulas:
        columns[formula.column].append(formula)
    return list(columns.values())


def _saved(formula: Formula, sheet: Sheet) -> str:
    return sheet.rows[formula.line - 1][formula.column]


def _gives_zero(formula: Formula, sheet: Sheet) -> bool | None:
    """None, unless the formula is plain arithmetic on numbers and on cells with numbers."""

    def value(reference: re.Match[str]) -> str:
        return f"({sheet.rows[int(reference[2]) - 1][ord(reference[1]) - ord('A')]})"

    with suppress(ValueError, IndexError):
        arithmetic = Arithmetic(re.sub(r"\$?([A-Z])\$?(\d++)", value, formula.text[1:]))
        if not arithmetic.letter:
            return arithmetic.weights(range(1)) == [0]
    return None


def _uncalculated(book: Workbook, sheet: Sheet, reading: Reading) -> Iterator[Formula]:
    """The formulas without a value, and those whose 0 only holds the place of one.

    XlsxWriter saves 0 unless a program gives it the value, and asks for the workbook to be
    calculated. There a 0 is false if all formulas in its column have it, or if arithmetic shows it.
    """
    yield from (formula for formula in sheet.formulas if not formula.has_value)
    unsure = []
    for formulas in _by_column(sheet.formulas) if book.asks_to_be_calculated else []:
        zeros = [formula for formula in formulas if _saved(formula, sheet) in ("0", "0%")]
        for formula in zeros:
            is_true = False if len(zeros) == len(formulas) else _gives_zero(formula, sheet)
            if is_true is None:
                unsure.append(f"{formula.letter}{formula.line}")
            elif not is_true:
                yield formula
    if unsure:
        reading.doubts.append(
            f"the 0 that is saved for the formula in {listed(unsure)} was trusted, but it may "
            f"never have been calculated: {_RECALCULATE}"
        )


def _in_plain_references(formula: Formula, sheet: Sheet, book: Workbook) -> str:
    """The text in capitals, with named ranges written out, and without $ and its sheet's name."""
    text = re.sub(r"[\w.]++", lambda word: book.named_ranges.get(word[0], word[0]), formula.text)
    return re.sub(rf"\$|(?<![\w'])'?{re.escape(sheet.name)}'?!", "", text).upper()


def _summary_lines(formulas: list[Formula], sheet: Sheet, book: Workbook) -> set[int]:
    """The lines in which the last formulas of one column draw on that whole column.

    They do so by a range, by the column's name in a table, by naming each number above them, or
    through other summaries. But 1 - SUM(...) is the last probability of a distribution.
    """
    column, letter = formulas[0].column, formulas[0].letter
    cells = {line: row[column] for line, row in enumerate(sheet.rows, 1) if column < len(row)}
    numbers = {line for line, cell in cells.items() if is_number(cell)}
    names = {cell.upper() for line, cell in cells.items() if line not in numbers}
    summaries: set[int] = set()
    for formula in formulas[-MOST_SUMMARY_ROWS:]:
        text = _in_plain_references(formula, sheet, book)
        has_range = re.search(rf"(?<![\w!]){letter}\d*+:{letter}\d*+(?!\w)", text)
        # After @ or [#This Row], a name stands for one cell.
        has_name = names.intersection(re.findall(r"(?<!@)(?<!ROW\],)\[([^][]++)\]", text))
        named = set(map(int, re.findall(rf"(?<![\w!:]){letter}(\d{{1,7}})(?![\w(])", text)))
        above = {line for line in numbers if line < formula.line} - summaries
        names_them_all = (len(above) > 1 and above <= named) or (named and named <= summaries)
        if (has_range or has_name or names_them_all) and not re.match(r"= *1 *-", text):
            summaries.add(formula.line)
    return summaries


def _mark_unclear_values(book: Workbook, sheet: Sheet, reading: Reading) -> None:
    """Each becomes a text that is no number, and so is refused only if it is needed."""
    for formula in list(_uncalculated(book, sheet, reading)):
        sheet.rows[formula.line - 1][formula.column] = "".join(formula.text.split())
    for line, column in sheet.merged_over_rows:
        row = sheet.rows[line - 1] if line <= len(sheet.rows) else []
        if column < len(row) and is_number(row[column]):
            row[column] += MERGED


def _filled_rows(sheet: Sheet, reading: Reading) -> list[Row]:
    """The rows that hold something, without the margins, the comments and the remarks below."""
    used = sorted({k for row in sheet.rows for k, cell in enumerate(row) if cell}) or [0]
    limits.require_cells((used[-1] - used[0] + 1) * len(sheet.rows))
    rows: list[Row] = []
    for line, row in enumerate(sheet.rows, 1):
        cells = [row[k] if k < len(row) else "" for k in range(used[0], used[-1] + 1)]
        # A single column is read as text, comments and all.
        starts_a_comment = len(cells) > 1 and cells[0] and not uncommented(cells[0])
        if starts_a_comment and not any(map(is_number, cells)):
            reading.comments.append((line, " ".join(filter(None, cells))))
        elif any(cells):
            rows.append((line, cells))
    remarks = remarks_among([PartedLine.of(row) for row in rows[-LAST_LINES:]], reading)
    return rows[: len(rows) - len(remarks)]


def _consider_blank_rows(grid: Grid, sheet: Sheet, reading: Reading) -> None:
    """In a single column, a blank row is an empty cell, unless it sets off a summary.

    Several words above it may be a title that it sets off, so there it is only a doubt.
    """
    data_lines = [
        row[0] for row in zip(grid.lines, grid.cells, strict=True) if row not in grid.summary_cells
    ]
    if not data_lines:
        return
    for line in range(grid.header_line or data_lines[0], data_lines[-1]):
        if any(sheet.rows[line - 1]):
            continue
        if line > data_lines[0] or " " not in grid.header[0]:
            raise Unreadable(line, "the cell is empty: fill it in, or delete its row")
        reading.doubts.append(f"line {line} was skipped, but it may mark an empty cell")


def workbook_grid(book: Workbook, reading: Reading) -> Grid:
    sheet = _chosen_sheet(book, reading)
    summaries = {
        (line, formulas[0].column)
        for formulas in _by_column(sheet.formulas)
        for line in _summary_lines(formulas, sheet, book)
    }
    _mark_unclear_values(book, sheet, reading)
    rows = _filled_rows(sheet, reading)
    if all(
        len(cells) == 1 and not is_formula(cells[0]) and MERGED not in cells[0] for _, cells in rows
    ):
        # Text that is pasted into a sheet lands in one column, with its separators.
        text = "\n".join(map("".join, sheet.rows[: rows[-1][0] if rows else 0]))
        grid = plain_text_grid(text, reading)
    else:
        grid = table_grid(rows, reading)
        tell_blank_lines(grid, reading)
    summary_cells = {(line, sheet.rows[line - 1][column]) for line, column in summaries}
    summary_cells |= {
        (line, cell) for line, cells in rows if line in sheet.total_lines for cell in cells
    }
    grid = grid._replace(summary_cells=summary_cells)
    if grid.width == 1:
        _consider_blank_rows(grid, sheet, reading)
    if hidden := sorted(set(sheet.hidden_lines).intersection(grid.lines)):
        which = (
            f"row {hidden[0]} was"
            if len(hidden) == 1
            else f"rows {abridge(str(hidden)[1:-1])} were"
        )
        reading.doubts.append(f"the hidden {which} read with the others")
    return grid

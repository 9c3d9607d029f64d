"""Files that are not text: numpy's .npy and Excel's .xlsx.

The libraries are imported late, because typed numbers need neither and should be answered at once.
"""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, NamedTuple

from verify.oracle import limits
from verify.oracle.presentation import listed
from verify.oracle.reading.cells import is_formula, is_number, stored_text
from verify.oracle.reading.formats.tables import plain_text_grid, table_grid
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.lines import uncommented

_SUMMARY_FORMULA = r"=(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNT|STDEV[.\w]*)\({0}\d+:{0}\d+\)"
_OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file",
    "xl/workbook.bin": "an .xlsb workbook",
    "word/document.xml": "a Word document",
    ".npy": "numpy's .npz (for a sparse matrix, use scipy.io.mmwrite)",
}


@contextmanager
def _opening(kind: str) -> Iterator[None]:
    """On a damaged file the libraries raise errors of every kind, and warn."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:
        raise ValueError(f"cannot read this as {kind}: {error}") from None


def npy_grid(data: bytes) -> Grid:
    import numpy as np

    if b"|O" in data.partition(b"\n")[0]:
        raise ValueError(
            "this .npy file holds a pickle, which is never loaded: save floats or text"
        )
    with _opening("a .npy file"):
        array = np.load(io.BytesIO(data), allow_pickle=False)
    names = array.dtype.names or ()
    if array.ndim > (1 if names else 2):
        raise ValueError(f"the array has {array.ndim} dimensions")
    limits.require_room(max(array.shape, default=0), 0)
    limits.require_cells(array.size)
    # A float becomes the shortest decimal that gives it back, as in the Python functions.
    with _opening("a .npy file"):
        table = np.column_stack([array[name].astype(str) for name in names]) if names else array
        rows = [list(map(str, row)) for row in np.atleast_2d(table)]
    return grid_of(((0, row) for row in rows), names)._replace(is_array=not names)


class _Formula(NamedTuple):
    line: int
    column: int
    text: str
    has_value: bool


class _Sheet(NamedTuple):
    rows: list[list[str]]
    """Row k of the sheet is rows[k - 1]."""
    summary_cells: set[tuple[int, str]]

    @property
    def has_numbers(self) -> bool:
        return any(is_number(cell) or is_formula(cell) for row in self.rows for cell in row)


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if cell.data_type == "n" and cell.number_format.endswith("%"):
        return f"{Decimal(str(cell.value)).scaleb(2):f}%"
    return stored_text(" ".join(str(cell.value).split()))


def _uncalculated(formulas: list[_Formula], rows: list[list[str]], stale: bool) -> list[_Formula]:
    """Those without a value, and those whose 0 only holds the place of one.

    XlsxWriter stores 0 for each formula, and marks the workbook as `stale`. A program may give it
    the true values, and then a column's formulas are hardly all 0.
    """
    values_by_column = defaultdict(set)
    for formula in formulas:
        values_by_column[formula.column].add(rows[formula.line - 1][formula.column])
    return [
        formula
        for formula in formulas
        if not formula.has_value or (stale and values_by_column[formula.column] <= {"0", "0%"})
    ]


def _sheet(values: Any, sources: Any, stale: bool) -> _Sheet:
    """A formula that was never calculated stands as its text, to be refused if it is needed."""
    # The size that a workbook declares may be wrong, which would cut rows off.
    values.reset_dimensions()
    sources.reset_dimensions()
    sheet, formulas, count = _Sheet([], set()), [], 0
    for line, cells in enumerate(zip(values.iter_rows(), sources.iter_rows(), strict=True), 1):
        count += 1 + len(cells[0])
        limits.require_cells(count)
        sheet.rows.append(list(map(_text, cells[0])))
        for column, (cell, source) in enumerate(zip(*cells, strict=True)):
            if source.data_type != "f":
                continue
            text = source.value if isinstance(source.value, str) else f"={source.coordinate}"
            # An empty string is a saved value, which has the type "str".
            has_value = cell.value is not None or cell.data_type == "str"
            formulas.append(_Formula(line, column, text, has_value))
            if re.fullmatch(_SUMMARY_FORMULA.format(source.column_letter), text.replace("$", "")):
                sheet.summary_cells.add((line, sheet.rows[-1][column]))
    for formula in _uncalculated(formulas, sheet.rows, stale):
        sheet.rows[formula.line - 1][formula.column] = "".join(formula.text.split())
    return sheet


def _is_stale(data: bytes) -> bool:
    """Whether the workbook asks to be calculated on loading. Any other archive is refused."""
    import zipfile

    with _opening("a workbook"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        limits.require_within(size, limits.MAX_INPUT_BYTES, "its unpacked size in bytes")
        members = archive.namelist()
        if "xl/workbook.xml" in members:
            # openpyxl reports this flag as set where it is absent.
            flag = rb"""fullCalcOnLoad=["'](?:1|true)"""
            return re.search(flag, archive.read("xl/workbook.xml")) is not None
    kinds = (kind for end, kind in _OTHER_ARCHIVES.items() if any(m.endswith(end) for m in members))
    kind = next(kinds, "a zip archive")
    raise ValueError(f"this is {kind}, which is not read: save it as .xlsx, .npy or CSV")


def _chosen_sheet(data: bytes, reading: Reading) -> _Sheet:
    """The one that --sheet names, or else the only one with numbers."""
    stale = _is_stale(data)
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise ValueError(
            "a workbook needs the extra xlsx (pip install openpyxl); or save the sheet as CSV"
        ) from None
    with _opening("a workbook"):
        values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sources = load_workbook(io.BytesIO(data), read_only=True, data_only=False)
        names = [sheet.title for sheet in values.worksheets]
        asked = [name for name in names if reading.sheet in (None, name)]
        sheets = {name: _sheet(values[name], sources[name], stale) for name in asked}
    filled = [name for name in asked if sheets[name].has_numbers] or asked[:1]
    if len(filled) != 1:
        raise ValueError(f"the sheets are {listed(names)}: choose one with --sheet NAME")
    reading.ignore("sheet", [name for name in names if name not in filled])
    return sheets[filled[0]]


def _rows(sheet: _Sheet, columns: range, reading: Reading) -> Iterator[Row]:
    for line, row in enumerate(sheet.rows, 1):
        cells = [row[k] if k < len(row) else "" for k in columns]
        if cells[0] and not uncommented(cells[0]) and not any(map(is_number, cells)):
            reading.ignore("comment", cells[:1])
        else:
            yield line, cells


def workbook_grid(data: bytes, reading: Reading) -> Grid:
    sheet = _chosen_sheet(data, reading)
    used = sorted({k for row in sheet.rows for k, cell in enumerate(row) if cell}) or [0]
    columns = range(used[0], used[-1] + 1)
    limits.require_cells(len(columns) * len(sheet.rows))
    if len(columns) == 1 and not any(is_formula(cell) for row in sheet.rows for cell in row):
        # Text that is pasted into a sheet lands in one column, with its separators.
        grid = plain_text_grid("\n".join(map("".join, sheet.rows)), reading)
    else:
        grid = table_grid(_rows(sheet, columns, reading), reading)
    return grid._replace(summary_cells=sheet.summary_cells)

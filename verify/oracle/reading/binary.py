"""Files that are not text: numpy's .npy and Excel's .xlsx."""

import csv
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import chain
from typing import Any

from verify.oracle import limits
from verify.oracle.reading.cells import Unreadable, is_number, listed
from verify.oracle.reading.grid import Grid, Reading, grid_of, labelled


@contextmanager
def _opening(kind: str) -> Iterator[None]:
    """On a damaged file the libraries raise errors of every kind, and warn."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Unreadable:
        raise
    except Exception as error:
        raise ValueError(f"cannot read this as {kind}: {error}") from None


def npy_grid(data: bytes, reading: Reading) -> Grid:
    import numpy as np

    if b"|O" in data.partition(b"\n")[0]:
        raise ValueError(
            "this .npy file holds a pickle, which is never loaded: save floats or text"
        )
    with _opening("a .npy file"):
        array = np.load(io.BytesIO(data), allow_pickle=False)
        limits.require_within(max(array.size, *array.shape, 0), limits.MAX_CELLS, "its size")
        if array.ndim > (1 if array.dtype.names else 2):
            raise ValueError(f"the array has {array.ndim} dimensions")
        # A float becomes the shortest decimal that gives it back, as in the Python functions.
        names = array.dtype.names or ()
        table = np.column_stack([array[name].astype(str) for name in names]) if names else array
        rows = [[str(value) for value in row] for row in np.atleast_2d(table)]
    grid = grid_of(((0, row) for row in rows), names)
    return labelled(grid, reading) if names else grid


def _text(cell: Any, formula: Any) -> str:
    if cell.value is None:
        if formula.data_type == "f":
            raise Unreadable(
                formula.row,
                f"the formula in {formula.coordinate} has no saved value: "
                "open the workbook in a spreadsheet and save it",
            )
        return ""
    if cell.data_type == "n" and cell.number_format.endswith("%"):
        return f"{Decimal(str(cell.value)).scaleb(2):f}%"
    return " ".join(str(cell.value).split())


def _sheet_rows(values: Any, formulas: Any) -> list[list[str]]:
    # The size that a workbook declares may be wrong, which would cut rows off.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows, count = [], 0
    for cells, sources in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        count += 1 + len(cells)
        limits.require_within(count, limits.MAX_CELLS, "the number of cells")
        rows.append(list(map(_text, cells, sources)))
    return rows


def _as_text(rows: list[list[str]]) -> str:
    """Without the empty columns at either side. Row k of the sheet is line k."""
    used = sorted({k for row in rows for k, cell in enumerate(row) if cell})
    columns = range(used[0], used[-1] + 1) if used else range(0)
    limits.require_within(len(columns) * len(rows), limits.MAX_CELLS, "the number of cells")
    text = io.StringIO()
    writer = csv.writer(text, delimiter="|", lineterminator="\n")
    for row in rows:
        writer.writerow([row[k] if k < len(row) else "" for k in columns] if any(row) else [])
    return text.getvalue()


def workbook_text(data: bytes, reading: Reading) -> str:
    """One sheet as delimited text, so that its header and title are found as in any table."""
    import zipfile

    with _opening("a workbook"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        limits.require_within(size, limits.MAX_INPUT_BYTES, "its unpacked size in bytes")
        if "xl/workbook.xml" not in archive.namelist():
            raise ValueError("it is another kind of archive. Save it as .xlsx, .npy or CSV")
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise ValueError(
            "a workbook needs the extra xlsx (pip install openpyxl); or save the sheet as CSV"
        ) from None
    with _opening("a workbook"):
        values, formulas = (
            load_workbook(io.BytesIO(data), read_only=True, data_only=only)
            for only in (True, False)
        )
        names = [sheet.title for sheet in values.worksheets]
        asked = [name for name in names if reading.sheet in (None, name)]
        sheets = {name: _sheet_rows(values[name], formulas[name]) for name in asked}
    filled = [name for name in asked if any(map(is_number, chain(*sheets[name])))] or asked[:1]
    if len(filled) != 1:
        raise ValueError(f"the sheets are {listed(names)}: choose one with --sheet NAME")
    reading.ignore("sheet", [name for name in names if name not in filled])
    return _as_text(sheets[filled[0]])

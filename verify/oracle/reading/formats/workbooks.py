"""Excel's .xlsx: the cells of each sheet, and what else the file says about them.

openpyxl is imported late, so that typed numbers are answered at once.
"""

import io
import re
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from verify.oracle import limits
from verify.oracle.reading.cells import stored_text
from verify.oracle.reading.sources import opening

if TYPE_CHECKING:
    from zipfile import ZipFile

_ROWS_OF_A_SHEET = 2**20
_OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file",
    "xl/workbook.bin": "an .xlsb workbook",
    "word/document.xml": "a Word document",
    ".iwa": "a file of Apple Numbers",
    ".pkl": "a pickle, as PyTorch saves it",
    ".npy": "numpy's .npz (for a sparse matrix, use scipy.io.mmwrite)",
}


class Formula(NamedTuple):
    line: int
    column: int
    letter: str
    text: str
    has_value: bool


class Sheet(NamedTuple):
    name: str
    rows: list[list[str]]
    """Row k of the sheet is rows[k - 1]. A formula stands there with its saved value."""
    formulas: list[Formula]
    hidden_lines: list[int]
    total_lines: list[int]
    """The rows that a table on the sheet declares as its totals."""
    merged_over_rows: list[tuple[int, int]]
    """The line and the column in which each such cell starts."""


class Workbook(NamedTuple):
    sheet_names: list[str]
    sheets: list[Sheet]
    """The one that was asked for, or else all."""
    named_ranges: dict[str, str]
    asks_to_be_calculated: bool


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if cell.data_type == "n" and cell.number_format.endswith("%"):
        return f"{Decimal(str(cell.value)).scaleb(2):f}%"
    return stored_text(" ".join(str(cell.value).split()))


def _elements(xml: bytes, tag: str, having: str) -> list[dict[str, str]]:
    """The attributes of some elements. openpyxl skips these when it streams a sheet."""
    tags = re.findall(rf"<(?:\w++:)?{tag}\s[^<>]*?{having}[^<>]*+".encode(), xml)
    return [dict(re.findall(r"""\s(\w++)=["']([^"']*+)""", found.decode())) for found in tags]


def _total_lines(archive: "ZipFile", sheet_path: str) -> list[int]:
    folder, _, name = sheet_path.rpartition("/")
    links_path = f"{folder}/_rels/{name}.rels"
    links = archive.read(links_path) if links_path in archive.namelist() else b""
    return [
        int(re.findall(r"\d++", table["ref"])[-1])
        for path in re.findall(rb"/tables/[^/]+?\.xml", links)
        for table in _elements(archive.read(f"xl{path.decode()}"), "table", "totalsRowCount=.1")
    ]


def _merged_over_rows(xml: bytes) -> list[tuple[int, int]]:
    from openpyxl.worksheet.cell_range import CellRange

    merges = (CellRange(merge["ref"]) for merge in _elements(xml, "mergeCell", "ref="))
    return [(cells.min_row, cells.min_col - 1) for cells in merges if cells.max_row > cells.min_row]


def _sheet(values: Any, sources: Any, archive: "ZipFile") -> Sheet:
    # The size that a workbook declares may be wrong, which would cut rows off.
    values.reset_dimensions()
    sources.reset_dimensions()
    rows, formulas, count = [], [], 0
    for line, cells in enumerate(zip(values.iter_rows(), sources.iter_rows(), strict=True), 1):
        count += 1 + len(cells[0])
        limits.require_cells(count)
        limits.require_within(line, _ROWS_OF_A_SHEET, "the number of a row")
        rows.append(list(map(_text, cells[0])))
        for column, (cell, source) in enumerate(zip(*cells, strict=True)):
            if source.data_type != "f":
                continue
            # An array formula is an object with a text, and a data table has no text at all.
            text = getattr(source.value, "text", source.value)
            text = text if isinstance(text, str) else f"={source.coordinate}"
            # An empty string is a saved value, which has the type "str".
            has_value = cell.value is not None or cell.data_type == "str"
            formulas.append(Formula(line, column, source.column_letter, text, has_value))
    path = values._worksheet_path
    xml = archive.read(path)
    hidden = [int(row["r"]) for row in _elements(xml, "row", "hidden=.[1t]") if "r" in row]
    totals = _total_lines(archive, path)
    return Sheet(values.title, rows, formulas, hidden, totals, _merged_over_rows(xml))


def _archive(data: bytes) -> "ZipFile":
    """Any archive but a workbook is refused."""
    from zipfile import ZipFile

    with opening("a workbook"):
        archive = ZipFile(io.BytesIO(data))
    size = sum(member.file_size for member in archive.infolist())
    limits.require_within(size, limits.MAX_INPUT_BYTES, "its unpacked size in bytes")
    members = archive.namelist()
    if "xl/workbook.xml" in members:
        return archive
    for end, kind in _OTHER_ARCHIVES.items():
        if any(member.endswith(end) for member in members):
            raise ValueError(f"this is {kind}, which is not read: save it as .xlsx, .npy or CSV")
    raise ValueError("this is a zip archive, which is not read: unpack it, and give the CSV in it")


def parsed_workbook(data: bytes, sheet: str | None) -> Workbook:
    archive = _archive(data)
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise ValueError(
            "a workbook needs the extra xlsx (pip install openpyxl); or save the sheet as CSV"
        ) from None
    with opening("a workbook"), archive:
        values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sources = load_workbook(io.BytesIO(data), read_only=True, data_only=False)
        names = [each.title for each in values.worksheets]
        asked = [name for name in names if sheet in (None, name)]
        sheets = [_sheet(values[name], sources[name], archive) for name in asked]
        ranges = {name: str(cells.value) for name, cells in sources.defined_names.items()}
        # openpyxl reports this flag as set where it is absent.
        flags = _elements(archive.read("xl/workbook.xml"), "calcPr", "fullCalcOnLoad=.[1t]")
    return Workbook(names, sheets, ranges, asks_to_be_calculated=bool(flags))

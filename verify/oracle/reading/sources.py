"""From a file or from typed text to a grid: the choice of the format."""

from collections.abc import Sequence

from verify.oracle.limits import MAX_INPUT_BYTES, require_within
from verify.oracle.reading.decoding import decode, plain
from verify.oracle.reading.documents import document_grid
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.lists import bracketed_grid, list_rows
from verify.oracle.reading.printouts import as_plain_rows
from verify.rationals import abridge


def file_grid(data: bytes, reading: Reading) -> Grid:
    # Imported here, because typed numbers need neither and should be answered at once.
    from verify.oracle.reading.binary import npy_grid, workbook_text
    from verify.oracle.reading.tables import lines_grid

    require_within(len(data), MAX_INPUT_BYTES, "the size in bytes")
    is_workbook = data.startswith(b"PK\x03\x04")
    if reading.sheet is not None and not is_workbook:
        raise ValueError("--sheet is for .xlsx workbooks, and this is none")
    if data.startswith(b"\x93NUMPY"):
        return npy_grid(data, reading)
    text = plain(workbook_text(data, reading) if is_workbook else decode(data))
    if grid := document_grid(text, reading):
        return grid
    text = as_plain_rows(text, reading)
    return bracketed_grid(text, reading) or lines_grid(text, reading)


def typed_grid(arguments: Sequence[str], reading: Reading) -> Grid:
    """Arguments are values only: no header, no title, no comment."""
    for position, argument in enumerate(arguments, 1):
        if not argument.strip() or "#" in argument:
            raise ValueError(f"argument {position}: {abridge(argument)!r} is not a number")
    text = plain(" ".join(arguments))
    if not (grid := document_grid(text, reading)):
        text = as_plain_rows(text, reading)
        grid = bracketed_grid(text, reading) or grid_of(list_rows(text, 0))
    return grid._replace(lines=[0] * grid.height)

"""From a file or from arguments to a grid: a parser reports, and the guesses settle the rest."""

import re
from collections.abc import Sequence
from functools import partial

from verify.oracle.limits import MAX_INPUT_BYTES, require_within
from verify.oracle.reading.formats.choice import Parsed, parsed_text
from verify.oracle.reading.formats.lists import typed_list_grid
from verify.oracle.reading.formats.npy import npy_grid
from verify.oracle.reading.formats.tables import PlainText, Table
from verify.oracle.reading.formats.workbooks import parsed_workbook
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.commas import has_decimal_commas
from verify.oracle.reading.guesses.labels import under_a_name
from verify.oracle.reading.guesses.remarks import without_remarks
from verify.oracle.reading.guesses.tables import plain_text_grid, table_grid
from verify.oracle.reading.guesses.workbooks import workbook_grid
from verify.oracle.reading.lines import without_comments
from verify.oracle.reading.sources import ZERO_WIDTH, decode, line_at, plain_lines, without_frame
from verify.rationals import abridge


def _plain(text: str, reading: Reading) -> str:
    text = plain_lines(text)
    # Web pages put such signs where a long number may break.
    if not text.isascii() and (sign := re.search(f"[{ZERO_WIDTH}]", text)):
        reading.doubts.append(
            f"an invisible character stands between two digits in line "
            f"{line_at(text, sign.start())}, and they were read as one number"
        )
        text = re.sub(f"[{ZERO_WIDTH}]", "", text)
    if "//" in text:
        text = without_comments(text, reading, "(?m)^//.*")
    return without_frame(text)


def _grid(parsed: Parsed, reading: Reading) -> Grid:
    if isinstance(parsed, PlainText):
        return plain_text_grid(parsed.text, reading)
    if isinstance(parsed, Table):
        return table_grid(parsed.rows, reading)
    if reading.wants(parsed.key.strip()):
        return under_a_name(parsed, parsed.key) or parsed
    if parsed.key:
        reading.ignore("name", [parsed.key])
    return parsed


def _naming_comments(grid: Grid, reading: Reading) -> Grid:
    reading.ignore("comment", [comment for _, comment in reading.comments])
    reading.comments.clear()
    return grid


def file_grid(data: bytes, reading: Reading) -> Grid:
    require_within(len(data), MAX_INPUT_BYTES, "the size in bytes")
    if data.startswith(b"PK\x03\x04"):
        grid = workbook_grid(parsed_workbook(data, reading.sheet), reading)
        return _naming_comments(grid, reading)
    # What --show-input prints of a workbook can be read with the same options.
    if reading.sheet is not None:
        reading.ignored.append("--sheet, since this is no workbook")
    if data.startswith(b"\x93NUMPY"):
        return npy_grid(data)
    text = without_remarks(_plain(decode(data), reading), reading)
    grid = _grid(parsed_text(text, reading, partial(has_decimal_commas, reading)), reading)
    return _naming_comments(grid, reading)


def typed_grid(arguments: Sequence[str], reading: Reading) -> Grid:
    """Arguments are values only: no header, no title, no comment."""
    if not "".join(arguments).strip():
        raise ValueError("the input is empty: there are no numbers")
    for position, argument in enumerate(arguments, 1):
        if not argument.strip() or "#" in argument:
            raise ValueError(f"argument {position}: {abridge(argument)!r} is not a number")
    commas = partial(has_decimal_commas, reading)
    parsed = parsed_text(_plain(" ".join(arguments), reading), reading, commas)
    if isinstance(parsed, PlainText) and not parsed.has_header:
        parsed = typed_list_grid(parsed.text, commas)
    grid = _grid(parsed, reading)
    return grid._replace(lines=[0] * grid.height)

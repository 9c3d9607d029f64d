"""Which format an input has."""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from verify.oracle.limits import (
    MAX_HEADER_CHARACTERS,
    MAX_INPUT_BYTES,
    MAX_TITLE_LINES,
    require_within,
)
from verify.oracle.reading.formats import binary, markup, printouts
from verify.oracle.reading.formats.code import ASSIGNMENT, code_grid, is_code
from verify.oracle.reading.formats.documents import json_grid
from verify.oracle.reading.formats.lists import typed_list_grid
from verify.oracle.reading.formats.market import market_grid
from verify.oracle.reading.formats.tables import plain_text_grid
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.sources import blanked, decode, plain
from verify.rationals import abridge

Parser: TypeAlias = Callable[[str, Reading], Grid]

# A format shows in a line that no other has, near the start or the end. The first match decides.
_SIGNATURES: tuple[tuple[str, Parser], ...] = (
    (r"\A%%MatrixMarket", market_grid),
    (markup.LATEX_TABLE, markup.latex_table_grid),
    (printouts.R_VECTOR, printouts.r_vector_grid),
    (printouts.R_MATRIX, printouts.r_matrix_grid),
    (printouts.TIBBLE, printouts.tibble_grid),
    (printouts.PANDAS_SERIES, printouts.series_grid),
    (printouts.PANDAS_SIZE, printouts.sized_frame_grid),
    (printouts.MATLAB, printouts.matlab_grid),
    (printouts.OCTAVE_VARIABLE, printouts.octave_grid),
    (printouts.JULIA_FRAME, printouts.julia_frame_grid),
    (printouts.JULIA_ARRAY, printouts.julia_array_grid),
    (markup.DRAWN_TABLE, markup.drawn_table_grid),
    (markup.UNDERLINED_HEADER, markup.underlined_table_grid),
)
_NOT_READ = (
    (
        r"(?i)\A<(?:!doctype html|html|table|div|style|meta|body)\b",
        "HTML, which is not read: open it in a spreadsheet, or with pandas.read_html, and save it "
        "as CSV",
    ),
    (r"\A<(?:\?xml|\w++>\s*+<)", "XML, which is not read: save the table as CSV"),
    (r"\A\{\\rtf", "RTF, which is not read: save it as plain text or CSV"),
    (
        # It starts with YAML's mark or has a bullet, and its last line is an item or a key.
        r"(?s)\A(?=%YAML|---\n|(?:.*\n)? *+- \S).*\n *+(?:- |\w++: )[^\n]*+\Z",
        "YAML or a list with bullets, which is not read: save it as CSV, with one value in each "
        "line and no dash, or as JSON",
    ),
    (
        r"\A(?:<Compressed Sparse|<COOrdinate|\(\d++, ?\d++\)\s++[\d.]++\n *+\(\d)",
        "the printout of a sparse matrix, which is not read: save it as MatrixMarket, or as CSV "
        "with the columns from, to and weight",
    ),
)

_FOOTER_LINES = 10
_PROMPT = r"\s*+(?:>{1,3}|julia>|octave:\d+>|In ?\[\d+\]:=?) [^\W\d].*+(?=\s++\S)"
# "p =" alone in its line, or before the bare values of the only line.
_ECHOED_NAME = rf"\s*+{ASSIGNMENT}(?= *+\n|[^\n=\[({{]*+\s*+\Z)"


def _without_console(text: str, reading: Reading) -> str:
    """What was copied from a console starts with the command, and the name of the result."""
    for caption in (_PROMPT, _ECHOED_NAME):
        if match := re.match(caption, text):
            reading.ignore_text(match[0])
            reading.variable = match.groupdict().get("variable") or ""
            text = blanked(text, 0, match.end())
    return text


def _both_ends(text: str) -> str:
    """Enough of the text to show its format, however long it is."""
    *lines, rest = text.strip().split("\n", 2 * MAX_TITLE_LINES)
    lines += rest.rsplit("\n", _FOOTER_LINES)[-_FOOTER_LINES:]
    return "\n".join(line[:MAX_HEADER_CHARACTERS] for line in lines)


def _text_grid(text: str, reading: Reading, plain_parser: Parser) -> Grid:
    text = _without_console(text, reading)
    if grid := json_grid(text, reading):
        return grid
    sample = _both_ends(text)
    if not sample.strip("0123456789./, \n"):  # bare numbers are answered sooner without patterns
        return plain_parser(text, reading)
    for signature, message in _NOT_READ:
        if re.match(signature, sample):
            raise ValueError(f"this is {message}")
    for signature, parser in _SIGNATURES:
        if re.search(signature, sample, re.MULTILINE):
            return parser(text, reading)
    if re.search(markup.LATEX_LIST, sample):
        text = markup.without_latex_layout(text)
    return code_grid(text, reading) if is_code(text) else plain_parser(text, reading)


def file_grid(data: bytes, reading: Reading) -> Grid:
    require_within(len(data), MAX_INPUT_BYTES, "the size in bytes")
    if data.startswith(b"PK\x03\x04"):
        return binary.workbook_grid(data, reading)
    if reading.sheet is not None:
        reading.ignored.append("--sheet, since this is no workbook")
    if data.startswith(b"\x93NUMPY"):
        return binary.npy_grid(data)
    return _text_grid(plain(decode(data)), reading, plain_text_grid)


def typed_grid(arguments: Sequence[str], reading: Reading) -> Grid:
    """Arguments are values only: no header, no title, no comment."""
    if not "".join(arguments).strip():
        raise ValueError("the input is empty: there are no numbers")
    for position, argument in enumerate(arguments, 1):
        if not argument.strip() or "#" in argument:
            raise ValueError(f"argument {position}: {abridge(argument)!r} is not a number")
    grid = _text_grid(plain(" ".join(arguments)), reading, typed_list_grid)
    return grid._replace(lines=[0] * grid.height)

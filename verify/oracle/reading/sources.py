"""From the bytes of a file or from typed text to a grid: the encoding, then the format."""

import codecs
import re
from collections.abc import Sequence

from verify.oracle.limits import MAX_INPUT_BYTES, require_within
from verify.oracle.reading.documents import document_grid
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.lists import bracketed_grid, list_rows
from verify.oracle.reading.printouts import as_plain_rows
from verify.rationals import abridge

# The marks of UTF-32 come first: one of them begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a workbook or an archive",
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): "a pickle, which is never loaded",
    (b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"): "a MAT-file",
    (b"\x1f\x8b",): "compressed, as R's .rds files are",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
# Lines that frame the data: a Markdown fence, Excel's hint at the delimiter, a // comment.
_FRAME = re.compile(r'^(?:```[a-z]*|"?sep=."?|//.*) *$', re.MULTILINE)

# Not NFKC, which would turn 10² into 102.
_PLAIN_FORMS = {
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([0xFEFF, *range(0x200B, 0x2010), 0x2060], ""),
    **dict.fromkeys([0x0B, 0x0C, 0x0D, 0x85, 0x2028, 0x2029], "\n"),
    **{wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},
    0x2212: "-",
    0x2044: "/",
}


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[0:4096:2], data[1:4096:2]
    if 2 * odd.count(0) > len(odd):
        return "utf-16-le"
    return "utf-16-be" if 2 * even.count(0) > len(even) else None


def decode(data: bytes) -> str:
    require_within(len(data), MAX_INPUT_BYTES, "the size in bytes")
    for marks, kind in _NOT_TEXT.items():
        if data.startswith(marks):
            raise ValueError(f"this is not text but {kind}: save it as CSV")
    encoding = _wide_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"the {encoding} text breaks off at byte {error.start}") from None
    # Code pages agree on digits and separators, so the choice cannot change a number.
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def plain(text: str) -> str:
    # DOS ends a file with Ctrl-Z.
    text = text.removesuffix("\x1a").replace("\r\n", "\n").translate(_PLAIN_FORMS)
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise ValueError(f"line {line}: the control character {control[0]!r} is not text")
    return _FRAME.sub("", text)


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
    if not "".join(arguments).strip():
        raise ValueError("the input is empty: there are no numbers")
    for position, argument in enumerate(arguments, 1):
        if not argument.strip() or "#" in argument:
            raise ValueError(f"argument {position}: {abridge(argument)!r} is not a number")
    text = plain(" ".join(arguments))
    if not (grid := document_grid(text, reading)):
        text = as_plain_rows(text, reading)
        grid = bracketed_grid(text, reading) or grid_of(list_rows(text, 0, reading))
    return grid._replace(lines=[0] * grid.height)

"""From bytes to text with one kind of line end and space, and from text to numbered lines."""

import codecs
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from operator import itemgetter

from verify.oracle.limits import MAX_INPUT_BYTES, require_within

# The marks of UTF-32 come first: one of them begins like UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WITH_PANDAS = "load it with pandas, and save it as CSV with to_csv"
_IN_ITS_PROGRAM = "export the table as CSV in the program that made it"
# How a binary format starts, its name, and the mend.
_BINARY_FORMATS = (
    (rb"\xd0\xcf\x11\xe0", "an .xls or an encrypted workbook", "save it as .xlsx or CSV"),
    (rb"\x80[\x02-\x05]|\([dl]p0\n", "a pickle, which is never loaded", _IN_ITS_PROGRAM),
    (rb"MATLAB \d\.\d MAT|Octave-1-[LB]", "a MAT-file", "save it as CSV with csvwrite"),
    (
        rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|(?s:.{257})ustar *\0",
        "packed, as .gz, .tar and .rds files are",
        "unpack it, or in R save it as CSV with write.csv",
    ),
    (rb"X\n\0\0|RDX[23]\n", "saved by R", "save it as CSV with write.csv"),
    (rb"PAR1\x15", "a Parquet file", _WITH_PANDAS),
    (rb"ARROW1\0|ORC(?s:.{0,30})[\0-\x08]", "an Arrow, Feather or ORC file", _WITH_PANDAS),
    (rb"<stata_dta>|[q-s][\x01\x02]\x01\0|\$FL[23]", "saved by Stata or SPSS", _WITH_PANDAS),
    (rb"\x89HDF", "an HDF5 file", _IN_ITS_PROGRAM),
    (rb"Obj\x01", "an Avro file", _IN_ITS_PROGRAM),
    (
        rb"SQLite format 3",
        "an SQLite database",
        "export the table with sqlite3 -header -csv, as CSV",
    ),
    (rb"%PDF-|\x89PNG|\xff\xd8\xff", "a PDF file or a picture", "copy the numbers into a CSV file"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
# Lines that frame the data: a Markdown fence, Excel's hint at the delimiter, a // comment.
_FRAME = r'(?m)^(?:```[a-z]*|"?sep=."?|//.*) *$'
_SIGNS_OF_A_FRAME = ("```", "sep=", "//")
ZERO_WIDTH = "\u200b\u200c\u200d\u200e\u200f\u2060"
_INVISIBLE = f"\ufeff{ZERO_WIDTH}"

# Not NFKC, which would turn 10² into 102.
_PLAIN_FORMS = {
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([0x0B, 0x0C, 0x0D, 0x85, 0x2028, 0x2029], "\n"),
    **{full_width: chr(full_width - 0xFEE0) for full_width in range(0xFF01, 0xFF5F)},
    ord("−"): "-",
    ord("⁄"): "/",
}


class Unreadable(ValueError):
    """A fault of the input, at a line. Line 0 stands for no single line."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}" if line else cause)


@contextmanager
def opening(kind: str) -> Iterator[None]:
    """On a damaged file the libraries raise errors of every kind, and warn."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:
        raise ValueError(f"cannot read this as {kind}, so it may be damaged: {error}") from None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[0:4096:2], data[1:4096:2]
    if 2 * odd.count(0) > len(odd):
        return "utf-16-le"
    if 2 * even.count(0) > len(even):
        return "utf-16-be"
    return None


def decode(data: bytes) -> str:
    require_within(len(data), MAX_INPUT_BYTES, "the size in bytes")
    for start, name, mend in _BINARY_FORMATS:
        if re.match(start, data):
            raise ValueError(f"this is not text but {name}: {mend}")
    encoding = _wide_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"the {encoding} text breaks off at byte {error.start}") from None
    # Code pages agree on digits and separators, so the choice cannot change a number.
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def plain_characters(text: str) -> str:
    """Each character in its ASCII form, if it has one, and without the invisible ones."""
    text = text.translate(_PLAIN_FORMS)
    if text.isascii():
        return text
    # Between two digits, an invisible sign may part two numbers. It stays, to be noted or refused.
    sign = f"[{_INVISIBLE}]"
    return re.sub(rf"(?<=\d)({sign}++)(?=\d)|{sign}++", r"\1", text)


def plain_lines(text: str) -> str:
    """A file's text with plain characters and line ends."""
    # DOS ends a file with Ctrl-Z.
    text = plain_characters(text.removesuffix("\x1a").replace("\r\n", "\n"))
    if control := _CONTROL.search(text):
        raise Unreadable(
            line_at(text, control.start()),
            f"the control character {control[0]!r} is not text. If this is a program's own binary "
            "format, save it there as CSV",
        )
    return text


def without_frame(text: str) -> str:
    """The lines that frame the data are left blank."""
    return re.sub(_FRAME, "", text) if any(sign in text for sign in _SIGNS_OF_A_FRAME) else text


def plain(text: str) -> str:
    return without_frame(plain_lines(text))


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def numbered_lines(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    return enumerate(map(itemgetter(0), re.finditer("(?m)^.*", text)), first)


def blanked(text: str, start: int, stop: int) -> str:
    """The text without a part, but with that part's line ends, so that lines keep their numbers."""
    return text[:start] + "\n" * text.count("\n", start, stop) + text[stop:]

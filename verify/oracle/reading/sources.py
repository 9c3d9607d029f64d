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
_FIRST_BYTES = {
    (b"PK\x03\x04",): "a workbook or an archive",
    (b"\xd0\xcf\x11\xe0",): "an old Office file, such as an .xls workbook",
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): "a pickle, which is never loaded",
    (b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"): "a MAT-file",
    (
        b"\x1f\x8b",
        b"BZh91AY",
        b"\xfd7zXZ",
        b"\x28\xb5\x2f\xfd",
    ): "compressed, as .gz and .rds files are",
    (b"PAR1\x15",): "a Parquet file",
    (b"ARROW1\x00",): "an Arrow or Feather file",
    (b"\x89HDF",): "an HDF5 file",
    (b"X\n\0\0", b"RDX2\n", b"RDX3\n"): "saved by R",
    (b"<stata_dta>", b"$FL2", b"$FL3"): "saved by Stata or SPSS",
    (b"SQLite format 3",): "an SQLite database",
    (b"%PDF-",): "a PDF file",
    (b"\x89PNG", b"\xff\xd8\xff"): "a picture",
}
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
    for first_bytes, kind in _FIRST_BYTES.items():
        if data.startswith(first_bytes):
            unpack = "unpack it, or " if kind.startswith("compressed") else ""
            raise ValueError(f"this is not text but {kind}: {unpack}save it as CSV")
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

"""Which format a text has."""

import re
from collections.abc import Callable
from typing import TypeAlias

from verify.oracle.limits import MAX_HEADER_CHARACTERS, MAX_TITLE_LINES
from verify.oracle.reading.formats import markup, printouts
from verify.oracle.reading.formats.code import ASSIGNMENT, code_grid, is_code
from verify.oracle.reading.formats.documents import json_grid
from verify.oracle.reading.formats.lists import CommaRule
from verify.oracle.reading.formats.market import market_grid
from verify.oracle.reading.formats.tables import PlainText, Table
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.sources import blanked

Parsed: TypeAlias = Grid | Table | PlainText
Parser: TypeAlias = Callable[[str, Reading], Parsed]

# A format shows in a line that no other has, near the start or the end. The first match decides.
_SIGNATURES: tuple[tuple[str, Parser], ...] = (
    (r"(?i)\A%%MatrixMarket", market_grid),
    (markup.LATEX_TABLE, markup.latex_table),
    (printouts.R_VECTOR, printouts.r_vector_grid),
    (printouts.R_MATRIX, printouts.r_matrix_grid),
    (printouts.TIBBLE, printouts.tibble_text),
    (printouts.PANDAS_SERIES, printouts.series_grid),
    (printouts.MATLAB, printouts.matlab_grid),
    (printouts.OCTAVE_VARIABLE, printouts.octave_text),
    (printouts.JULIA_FRAME, printouts.julia_frame_table),
    (printouts.JULIA_ARRAY, printouts.julia_array_text),
    (markup.DRAWN_TABLE, markup.drawn_table),
    (markup.UNDERLINED_HEADER, markup.underlined_text),
)

_FOOTER_LINES = 10
_PROMPT = r"\s*+(?:>{1,3}|julia>|octave:\d+>|In ?\[\d+\]:=?) [^\W\d].*+(?=\s++\S)"
# "p =" alone in its line, or before the bare values of the only line.
_ECHOED_NAME = rf"\s*+{ASSIGNMENT}(?= *+\n|[^\n=\[({{]*+\s*+\Z)"
_LIST_IN_MARKDOWN = r"(?s)\A(?P<before>\s*+)(?P<mark>`|\*\*)(?P<list>[\[({].*[\])}])(?P=mark)\s*+\Z"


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


def parsed_text(text: str, reading: Reading, has_decimal_commas: CommaRule) -> Parsed:
    text = re.sub(_LIST_IN_MARKDOWN, r"\g<before>\g<list>", _without_console(text, reading))
    if grid := json_grid(text, reading):
        return grid
    sample = _both_ends(text)
    if not sample.strip("0123456789./, \n"):  # bare numbers are answered sooner without patterns
        return PlainText(text)
    for signature, parser in _SIGNATURES:
        if re.search(signature, sample, re.MULTILINE):
            return parser(text, reading)
    if re.search(markup.LATEX_LIST, sample):
        text = markup.without_latex_layout(text)
    return code_grid(text, reading, has_decimal_commas) if is_code(text) else PlainText(text)

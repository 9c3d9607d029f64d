"""Tables in Markdown, or drawn with lines, and tables and lists in LaTeX."""

import re
from collections.abc import Iterator
from itertools import takewhile

from verify.oracle.reading.cells import cleaned
from verify.oracle.reading.formats.code import ASSIGNMENT
from verify.oracle.reading.formats.tables import plain_text_grid, table_grid
from verify.oracle.reading.grid import Grid, Reading, Row
from verify.oracle.reading.lines import Line, filled_lines, uncommented
from verify.oracle.reading.sources import Unreadable, blanked, line_at
from verify.rationals import abridge

# The rule under a header, and the rule that may stand between any two rows.
_HEADER_RULE = r" *+(?=\| ?:?-|:?--[-:+ ]*+\|)[-:|+ ]++"
_FRAME_RULE = r" *+\+[-=][-=+]*+ *+"
_RULE_UNDER_BARS = rf"^[^|\n]*+\|.*+\n{_HEADER_RULE}$"
_ONLY_BORDERED_ROWS = r"\A(?:[^|\n]*+\n)*+(?: *+\|.*\| *+\n*+)++\Z"
DRAWN_TABLE = f"{_RULE_UNDER_BARS}|^{_FRAME_RULE}$|{_ONLY_BORDERED_ROWS}"
# Words, and under them a line of dashes that is too long for a missing value.
UNDERLINED_HEADER = r"\A *+[^\W\d].*+\n(?=[- ]*?(?:----|- +-))[- ]++$"

LATEX_TABLE = r"\\begin\{(?:\w*matrix|tabular|array)"
# It opens with mathematics, or has a command for a bracket or a space.
LATEX_LIST = r"\A(?:\$|\\[\[({])|\\(?:left|q?quad)(?![a-z])|,\\[ ,;]|= *+\\\{"

# What moves things on the page and means nothing. A thin space inside 0.123\,456 is not that.
_SPACE_OR_DOLLAR = r"(?:\\[,;! ]|\$)"
_LAYOUT = (
    r"\\(?:left|right|q?quad|centering|displaystyle)(?![a-z])|\\[\[\]()]"
    rf"|(?<![\d.]){_SPACE_OR_DOLLAR}|{_SPACE_OR_DOLLAR}(?![\d.])"
)
_ROW_END = r"\\\\(?:\[[\d.]++[a-z]{2}\])?"
_RULE = r"\\(?:(?:top|mid|bottom)rule|hline|c(?:line|midrule)(?:\(\w*+\))?\{[-\d]++\})"
_BRACED = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_AROUND_A_TABLE = (
    r"\\(?:begin|end)\{(?:table|center|equation)\*?\}(?:\[[!htbpH]+\])?"
    rf"|\\(?:caption|label){_BRACED}"
)
# A matrix, or a table with the alignment of its columns; the body; and the matching end.
_ENVIRONMENT = (
    rf"(?s)\\begin\{{(?:(?P<matrix>\w*matrix)\}}|(?P<table>tabular|array)\}}{_BRACED})"
    r"(?P<body>.*?)\\end\{(?:(?P=matrix)|(?P=table))\}"
)


def _drawn_rows(lines: list[Line]) -> Iterator[Row]:
    """A bar at either end is a border only if every row has it. Else it marks an empty cell."""
    bar = re.compile(r"\|(?<!\\\|)")
    texts = [line.text.strip() for line in lines]
    has_borders = all(text.startswith("|") and text.endswith("|") for text in texts)
    for line, text in zip(lines, texts, strict=True):
        cells = list(map(cleaned, bar.split(text[1:-1] if has_borders else text)))
        if not any(cells):
            raise Unreadable(line.number, "the row is empty: fill it in or remove it")
        yield line.number, cells


def drawn_table_grid(text: str, reading: Reading) -> Grid:
    lines = list(filled_lines(re.sub(rf"(?m)^{_FRAME_RULE}$", "", text)))
    titles = list(takewhile(lambda line: "|" not in line.text, lines))
    reading.ignore("title", [abridge(line.text.strip()) for line in titles])
    rows = lines[len(titles) :]
    if len(rows) > 1 and re.fullmatch(_HEADER_RULE, rows[1].text):
        del rows[1]
    strays = [line for line in titles if line.is_numbers]
    strays += [line for line in rows if "|" not in line.text]
    if strays:
        raise Unreadable(strays[0].number, "this line is outside the table: keep only the table")
    return table_grid(_drawn_rows(rows), reading)


def underlined_table_grid(text: str, reading: Reading) -> Grid:
    """A table of plain text with a line of dashes under its header."""
    rule = re.search(r"(?m)^ *+-[- ]++$", text)
    return plain_text_grid(blanked(text, *rule.span()) if rule else text, reading)


def without_latex_layout(text: str) -> str:
    """Layout becomes a space, so it can join nothing. An escaped brace becomes a bracket."""
    return re.sub(r"\\([{}])", r"\1", re.sub(_LAYOUT, " ", text))


def _latex_rows(body: str, line: int) -> Iterator[Row]:
    for row in re.split(_ROW_END, body):
        rules = re.match(rf"(?:\s++|{_RULE})*+", row)
        start = rules.end() if rules else 0
        cells = re.split(r"(?<!\\)&", without_latex_layout(row[start:]))
        yield (
            line + row.count("\n", 0, start),
            [cleaned(re.sub(r"\\([%_&])", r"\1", " ".join(cell.split()))) for cell in cells],
        )
        line += row.count("\n")


def latex_table_grid(text: str, reading: Reading) -> Grid:
    text = re.sub(r"(?m)(?:^|(?<=\\\\)) *+%.*", "", uncommented(text))
    start = re.search(LATEX_TABLE, text)
    table = re.compile(_ENVIRONMENT).match(text, start.start()) if start else None
    if not table:
        raise ValueError("of LaTeX's environments, only a whole tabular, array or matrix is read")
    around = re.sub(_AROUND_A_TABLE, " ", text[: table.start()] + " " + text[table.end() :])
    # Anything else could be a factor, a power or a transposition.
    name = re.fullmatch(rf"\s*+{ASSIGNMENT}?[\s()\[\]{{}}.,]*+", without_latex_layout(around))
    if not name:
        raise Unreadable(line_at(text, table.start()), "keep only the table, not what surrounds it")
    reading.variable = name["variable"] or ""
    return table_grid(_latex_rows(table["body"], line_at(text, table.start("body"))), reading)

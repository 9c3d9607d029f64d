"""Tables in Markdown, or drawn with lines, and tables and lists in LaTeX."""

import re
from collections.abc import Iterator
from itertools import takewhile

from verify.oracle.reading.cells import cleaned, is_name
from verify.oracle.reading.formats.code import ASSIGNMENT
from verify.oracle.reading.formats.tables import PlainText, Table
from verify.oracle.reading.grid import Reading, Row
from verify.oracle.reading.lines import Line, filled_lines, without_comments
from verify.oracle.reading.sources import Unreadable, blanked, line_at

# The rule under a header, and the rule that may stand between any two rows.
_HEADER_RULE = r" *+(?=\| ?:?-|:?--[-:+ ]*+\||--++\+-)[-:|+ ]++"
_BOX_SIGNS = "\u2500-\u257f"
_FRAME_RULE = rf" *+(?:\+[-=][-=+]*+|(?=.?[─━═╌])[{_BOX_SIGNS}]{{3,}}+) *+"
_UPRIGHT_LINES = str.maketrans("│┃║┆", "||||")
# polars and DuckDB print the type of each column under its name.
_TYPE = r"[fiu](?:32|64)|int(?:32|64)|str|varchar|float|double|decimal[(\[].*"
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
_AROUND_A_TABLE = r"\\(?:begin|end)\{(?:table|center|equation)\*?\}(?:\[[!htbpH]+\])?"
_CAPTION = rf"\\(?:caption|label){_BRACED}"
_LATEX_COMMENT = r"(?m)(?:^|(?<=\\\\)) *+%.*"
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


def _names_types(line: Line) -> bool:
    cells = [cell for cell in line.cells("|") if cell]
    return all(map(is_name, cells)) and any(re.fullmatch(_TYPE, cell) for cell in cells)


def _without_rule_and_types(rows: list[Line], reading: Reading) -> list[Line]:
    """Under the header may stand a rule, then the types of the columns, and then a rule again."""
    header, body = rows[:1], rows[1:]
    if body and re.fullmatch(_HEADER_RULE, body[0].text):
        del body[0]
    if body and _names_types(body[0]):
        reading.ignore("type", [cell for cell in body.pop(0).cells("|") if cell])
        if body and re.fullmatch(_HEADER_RULE, body[0].text):
            del body[0]
    return header + body


def drawn_table(text: str, reading: Reading) -> Table:
    text = re.sub(rf"(?m)^{_FRAME_RULE}$", "", text).translate(_UPRIGHT_LINES)
    lines = list(filled_lines(text, reading))
    titles = list(takewhile(lambda line: "|" not in line.text, lines))
    reading.ignore("title", [line.text.strip() for line in titles])
    rows = _without_rule_and_types(lines[len(titles) :], reading)
    strays = [line for line in titles if line.is_numbers]
    strays += [line for line in rows if "|" not in line.text]
    if strays:
        raise Unreadable(strays[0].number, "this line is outside the table: keep only the table")
    return Table(_drawn_rows(rows))


def underlined_text(text: str, _reading: Reading) -> PlainText:
    """A table of plain text with a line of dashes under its header."""
    rule = re.search(r"(?m)^ *+-[- ]++$", text)
    return PlainText(blanked(text, *rule.span()) if rule else text, has_header=True)


def without_latex_layout(text: str) -> str:
    """Layout becomes a space, so it can join nothing. An escaped brace becomes a bracket."""
    return re.sub(r"\\([{}])", r"\1", re.sub(_LAYOUT, " ", text))


def _latex_cell(text: str) -> str:
    r"""One cell in one line, with \%, \_ and \& as the signs that they print."""
    return cleaned(re.sub(r"\\([%_&])", r"\1", " ".join(text.split())))


def _latex_rows(body: str, first_line: int) -> Iterator[Row]:
    r"""\\ ends a row, and & a cell. A row's line is that of its first cell, after any \hline."""
    line = first_line
    for row in re.split(_ROW_END, body):
        without_rules = re.sub(rf"\A(?:\s++|{_RULE})++", "", row)
        line += row.count("\n") - without_rules.count("\n")
        cells = re.split(r"(?<!\\)&", without_latex_layout(without_rules))
        yield line, list(map(_latex_cell, cells))
        line += without_rules.count("\n")


def latex_table(text: str, reading: Reading) -> Table:
    text = without_comments(without_comments(text, reading), reading, _LATEX_COMMENT)
    start = re.search(LATEX_TABLE, text)
    table = re.compile(_ENVIRONMENT).match(text, start.start()) if start else None
    if not table:
        raise ValueError("of LaTeX's environments, only a whole tabular, array or matrix is read")
    around = text[: table.start()] + " " + text[table.end() :]
    reading.ignore("caption", re.findall(_CAPTION, around))
    around = without_latex_layout(re.sub(f"{_AROUND_A_TABLE}|{_CAPTION}", " ", around))
    # Anything but a name and brackets could be a factor, a power or a transposition.
    name = re.fullmatch(rf"\s*+{ASSIGNMENT}?[\s()\[\]{{}}.,]*+", around)
    if not name:
        raise Unreadable(line_at(text, table.start()), "keep only the table, not what surrounds it")
    reading.variable = name["variable"] or ""
    if reading.variable:
        reading.ignore("name", [reading.variable])
    return Table(_latex_rows(table["body"], line_at(text, table.start("body"))))

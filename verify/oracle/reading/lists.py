"""Values with no header above them: bare lines, and lists in brackets."""

import re
from collections.abc import Iterator
from itertools import pairwise

from verify.oracle import limits
from verify.oracle.reading.cells import DECIMAL_COMMA, QUOTES, Unreadable, unquoted
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.printouts import ASSIGNMENT, line_at
from verify.rationals import abridge

# A spreadsheet's #N/A stands where a value should be: as a comment, it would drop a row.
COMMENT = r"#(?<![^\s,;\d%\])]#)(?!N/A|NV\b|DIV/0|NAME\?|[A-Z]+!|[,;]).*"
_ONE_VALUE = re.compile(r'([-+\d./e%]+)|"([\d,]+)"')
_QUOTED = rf"[{QUOTES}][^{QUOTES}]*+[{QUOTES}](?![^ \t,|])"
# A tab beside a comma only lines things up.
_CELL = rf"(?!\Z)({_QUOTED}|[^ \t,|]*+)(?:(?: *+\t){{0,9}}+ *+[,|][ \t]*+| *+\t? *+)"
_PAIR = rf"(?<![^\s;|]){DECIMAL_COMMA}(?=,?(?:[\s;|]|$))"

_CALL = r"(?:\w++\.)?(?:(?:as)?array|[mM]atrix|MatrixForm|tensor|Series|[lL]ist|c|rbind|structure)"
_OPENING = rf"(?:{_CALL}(?=[\[(]))?[\[({{]"
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_INNERMOST = r"[\[({]([^][(){}]*+)[\])}]"
# Nobody sets numpy's lines narrower than this, and small matrices are typed in just its layout.
_NARROWEST_WRAP = 30


def uncommented(text: str) -> str:
    return re.sub(COMMENT, "", text) if "#" in text else text


def numbered_lines(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    return enumerate((match[0] for match in re.finditer("(?m)^.*$", text)), first)


def _settle_commas(text: str, first: int, reading: Reading, *, headed: bool = False) -> str:
    """Quote each 0,17 that is one number. The rest of the text shows whether it is."""
    if "," not in text or not (pair := re.search(_PAIR, text)):
        return text
    if re.search(r"[./]\d++,\d|\d,\d*+[./]", text) and re.search(r"[;\n]\s*+\S", text.strip()):
        return text
    # Where commas also part the values, a pair is unclear if both its halves could be values.
    halves = "" if reading.weights else r"(?=0,(?:0\b|\d++%))"
    if re.search(r"\.\d|\d\.", text):
        where = " among numbers with decimal points"
    elif re.search(r",\s++\S", text) and (unclear := re.search(halves + _PAIR, text)):
        pair, where = unclear, " in a list with commas"
    elif pair[0] == text.strip(" \t\n,;") and not headed:
        where = ""
    else:
        return re.sub(_PAIR, lambda pair: f'"{pair[0]}"', text)
    raise Unreadable(
        first and first + text.count("\n", 0, pair.start()),
        f"{abridge(pair[0])!r} is ambiguous{where}: write "
        f"{abridge(pair[0].replace(',', '.'))!r} for one number with a decimal comma, or "
        f"{abridge(pair[0].replace(',', ', '))!r} for two",
    )


def _cells(line: str) -> list[str]:
    return [unquoted(cell) for cell in re.findall(_CELL, line.strip(" \t"))] or [""]


def _rows_of_line(line: str, bracketed: bool = False) -> list[list[str]]:
    """Semicolons end the rows of a matrix if other signs part its cells."""
    parts = [_cells(part) for part in line.rstrip(" \t").removesuffix(";").split(";")]
    if (any if bracketed else all)(len(part) > 1 for part in parts):
        return parts
    return [[cell for part in parts for cell in part]]


def bare_rows(text: str, first: int, reading: Reading, *, headed: bool = False) -> Iterator[Row]:
    """Each line is a row. `first` numbers the first line. `headed`: a name makes them a column."""
    text = uncommented(text)
    # A list that has a line to itself is a row, and its name is a label.
    if any(sign in text for sign in "])=:<"):
        text = re.sub(r"(?m)^ *+([^\W\d]\w*+) *+(?:=|<-|:)(?= |c?[\[(]) *+", r"\1 ", text)
        text = re.sub(r"(?m)^ *+(\w++ )?c?[\[(]([^][()\n]*+)[\])][,;]? *+$", r"\1\2", text)
    # A table would have a comma at the end of its last line too, and no spaces.
    if re.fullmatch(r"\s*+[\d.][^,\n]*+, [^\n]*,(?: *+\n[^\n]*,(?= *+\n))*+ *+\n.*[\d%]\s*+", text):
        yield from list_rows(text, first, reading)
        return
    text = _settle_commas(text, first, reading, headed=headed)
    open_ended = 0
    for number, line in numbered_lines(text, first):
        if value := _ONE_VALUE.fullmatch(line):
            yield number, (value[1] or value[2],)
        elif line.strip(",;| \t"):
            rows = _rows_of_line(line)
            line = line.strip(" ")
            tabbed = "\t" in line.strip() and "\t" in (line[0], line[-1])
            if len(rows) == 1 and (line[-1] in ",;|" or tabbed):
                open_ended = open_ended or number
            yield from ((number, row) for row in rows)
    if open_ended:
        reading.doubts.append(
            f"line {open_ended} ends with a separator or starts with one; that was ignored, "
            "but it may mark an empty cell"
        )


def _as_numpy_wraps(inside: str) -> bool:
    """numpy indents each further line by one space, and lines up the decimal points."""
    lines = f" {inside}".split("\n")
    if len(lines) < 2 or len(lines[0]) < _NARROWEST_WRAP or re.search("[,;/]", inside):
        return False
    return len({tuple(m.end() for m in re.finditer(r" \d++", line)) for line in lines}) == 1


def list_rows(text: str, first: int, reading: Reading, opening: str = "") -> list[Row]:
    """The inside of one pair of brackets, which `opening` began. Code has no decimal commas.

    Semicolons end the rows of a matrix. So do line ends, if the lines have equally many values
    and no comma, or run of semicolons, joins them.
    """
    if opening in ("", "[", "(") or opening.endswith("array(["):
        text = _settle_commas(text, first, reading)
    lines = [(first and k, line) for k, line in numbered_lines(text, first) if line.strip()]
    if not lines:
        return []
    joined = re.search(r"(?:,|;[^;\n]++;)[ \t]*+\n\s*+\S|\n[ \t]*+,", text)
    bracketed = "[" in opening
    if len(lines) > 1 and not joined:
        rows: list[Row] = [(k, row) for k, line in lines for row in _rows_of_line(line, bracketed)]
        if len({len(cells) for _, cells in rows}) == 1:
            return rows
        reading.ignored.append("the line ends, since the lines differ in length")
    number = lines[0][0] if len(lines) == 1 else 0
    return [(number, row) for row in _rows_of_line(" ".join(line for _, line in lines), bracketed)]


def _arguments_apart(text: str, opening: str) -> tuple[str, str]:
    """The call without the arguments after its values, such as dtype=float32, and those."""
    by_place = r"|\d" if "matrix(c(" in opening else ""
    comma = re.search(rf"(?<=[\])]),(?=\s*+(?:\.?[a-zA-Z]++\s*+={by_place}))", text)
    nested = r"((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+)\)"
    if comma and (arguments := re.fullmatch(nested, text[comma.end() :])):
        return text[: comma.start()] + ")", " ".join(arguments[1].split())
    return text, ""


def _shaped_by_r(grid: Grid, arguments: str) -> Grid:
    """R lists a matrix column by column, unless it says byrow."""
    rows = re.search(r"(?:^|nrow ?= ?|[dD]im ?= ?c\()([1-9]\d{0,8}) ?(?:,|$)", arguments)
    side = rows or re.search(r"ncol ?= ?([1-9]\d{0,8}) ?(?:,|$)", arguments)
    total = len(grid.cells)
    if not side or not total or total % int(side[1]):
        raise ValueError(f"{abridge(arguments)!r} does not shape {total} values into a matrix")
    height = int(side[1]) if rows else total // int(side[1])
    by_row, width = re.search(r"(?:byrow ?=|,) ?T(?:RUE)?\b", arguments), total // height
    shaped = grid_of(
        (0, grid.cells[k * width : (k + 1) * width] if by_row else grid.cells[k::height])
        for k in range(height)
    )
    names = re.search(r"imnames ?= ?list\( ?c\(([^()]*+)\)", arguments)
    labels = _cells(names[1]) if names else []
    return shaped._replace(labels=labels if len(labels) == height else ())


def _listed_rows(text: str, start: re.Match[str], opening: str, reading: Reading) -> Iterator[Row]:
    """The innermost lists are the rows, and only brackets and commas may stand around them."""
    closing = "".join(_CLOSING[sign] for sign in reversed(opening) if sign in _CLOSING)
    limits.require_within(len(closing), limits.MAX_NESTING, "the nesting of brackets")
    lists = list(re.compile(_INNERMOST).finditer(text, start.start(2)))
    if not lists or re.sub(r"[\s,]", "", text[lists[-1].end() - 1 :]) != closing:
        raise Unreadable(line_at(text, len(text)), f"the list must end with {closing}")
    line, place = 1, 0
    for before, row in pairwise([start, *lists]):
        line, place = line + text.count("\n", place, row.start()), row.start()
        between = text[before.end() : row.start()]
        if not re.fullmatch(r"\s*+(?:[,;]\s*+)?(?:c|List)?", between) or (
            before is not start and len(closing) == 1
        ):
            raise Unreadable(
                line, f"{abridge(between.strip() + row[0])!r} is not a list of numbers"
            )
        inside = row[1].replace("\n", " ") if "[[" in opening or len(lists) > 1 else row[1]
        yield from list_rows(inside, line, reading, opening) or [(line, [])]


def bracketed_grid(text: str, reading: Reading) -> Grid | None:
    """The grid of a text that is one list or one list of lists, or else None."""
    if not any(bracket in text for bracket in _CLOSING):
        return None
    text = re.sub(r"(?m)(?:^|(?<=[;\[])) *+%.*", "", uncommented(text))
    start = re.match(rf"\s*+({ASSIGNMENT}|[^\W\d]\w*+:)?\s*+((?:{_OPENING}\s*+)++)", text)
    if not start:
        return None
    is_title = re.match(r"[^\W\d].*+\s++\S", text[start.end() :])
    is_one_of_many = re.match(r"[^][()\n]*+[\])][,;]? *+\n\s*+[^\s\])]", text[start.end() :])
    opening = "".join(start[2].split())
    if is_title or (is_one_of_many and opening in ("[", "(", "c(")):
        return None
    text = text.rstrip().removesuffix(";").rstrip()
    turned = text.endswith("'")
    text, arguments = _arguments_apart(text.removesuffix("'").removesuffix("."), opening)
    grid = grid_of(_listed_rows(text, start, opening, reading))
    if opening == "[":
        inside = text[text.index("[", start.start(2)) + 1 :]
        grid = grid._replace(may_be_wrapped=_as_numpy_wraps(inside))
    if re.search(r"^\d|nrow|ncol|\b[dD]im\b", arguments):
        grid, arguments = _shaped_by_r(grid, arguments), ""
    reading.ignored += [repr(abridge(part)) for part in (start[1], arguments) if part]
    return grid.transposed()._replace(turned=False) if turned else grid

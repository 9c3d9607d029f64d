"""A value as Python, R, MATLAB, Julia or Mathematica writes it. Nothing is ever evaluated.

    text  = [name "="] value ["'"] [";"]
    value = [function] opening (flat | entry {"," entry}) closing  |  string  |  word
    entry = [key (":" | "=")] value

`flat` is a run of cells with no list or key in it, which `lists` parses. One grammar serves all
five languages, because a list does not say whose it is, and numpy prints one that is no Python.
"""

import re
from functools import cache

from verify.oracle import limits
from verify.oracle.reading.cells import INSIDE_A_NUMBER, cleaned
from verify.oracle.reading.formats.calls import FUNCTION, Value, called
from verify.oracle.reading.formats.documents import document_grid, require_short_lists
from verify.oracle.reading.formats.lists import CommaRule, list_cells, list_grid
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.lines import COMMENT, without_comments
from verify.oracle.reading.sources import Unreadable, line_at
from verify.rationals import abridge

ASSIGNMENT = r"(?:Out\[\d++\](?://\w++)?[=:]|(?P<variable>[^\W\d][\w.]*+) *+(?::?=|<-))"

_CLOSING = {"[": "]", "(": ")", "{": "}"}
_AFTER_A_KEY = {"{": ":", "(": "="}
# After a bracket or a point, ' transposes and opens no string.
_STRING = r""""[^"\n]*+"|(?<![\].])'[^'\n]*+'"""
# "p = ", "p <- " or "p: ", if there is one.
_NAME_BEFORE = rf"\s*+(?:{ASSIGNMENT}|(?P<label>[^\W\d]\w*+):)?\s*+"
_OPENING = rf"(?:({FUNCTION})(?=[\[(]))?([\[({{])"
# Brackets that belong to a number, as in Fraction(1, 3), np.float64(0.5) and \frac{1}{3}.
_BRACKETED_NUMBER = (
    r"(?:Fraction|Rational|Decimal|float\d*+|int\d++)\([^()]*+\)|Rational\[[^][]*+\]"
    r"|\\[a-z]++(?:\{[^{}]*+\})++|\^\{[-+]?\d++\}|\{,\}"
)
_FLAT = rf"(?:[-+\d\s,;./%]++|{_STRING}|{_BRACKETED_NUMBER}|[^][(){{}}=:])*+"
_KEY = rf"({_STRING}|[-\w.]++)\s*+"
# Any other call or subscript, such as range(3), stays text. It is refused only if it is needed.
_ARGUMENTS = r"(?<=\w)(?:\((?:[^()]|\([^()]*+\))*+\)|\[[^][]*+\])"
_SCALAR = rf"{_STRING}|(?:{_BRACKETED_NUMBER}|{INSIDE_A_NUMBER}|{_ARGUMENTS}|[^][(){{}}\s,;=])++"
_DATA_FRAME = r"data\.frame|DataFrame|tibble"
_MATLAB_COMMENT = r"(?:^|(?<=[;\[])) *+%.*"
_MATLAB_ENDS = ("];", "]'", "]';", "].'", "].';")
# The 20 in 0.17`20, with the rest as the group.
_MATHEMATICA_PRECISION = r"(?<![^\s,-])([\d.]++`)\d++(?=[\s,]|\*\^|$)"


def _without_comments(text: str, reading: Reading) -> str:
    if "#" in text or "%" in text:
        text = without_comments(text, reading, rf"(?m)({_STRING})|{COMMENT}|{_MATLAB_COMMENT}")
    # Dots continue a line in MATLAB, and leave values out in numpy. The end tells them apart.
    if "..." in text and text.rstrip().endswith(_MATLAB_ENDS):
        text = re.sub(r"(?m)(?<=;) *+\.\.\. *+$", "", text)
        text = re.sub(r"(?m)(?<=\d),? *+\.\.\. *+$", ",", text)
    return text


def is_code(text: str) -> bool:
    """Whether the text opens a bracket, which does not close in that line with more lines to come.

    If it does, the line is a title, or one of several rows.
    """
    if not any(bracket in text for bracket in _CLOSING):
        return False
    text = _without_comments(text, Reading())
    start = re.match(rf"{_NAME_BEFORE}(?={_OPENING})", text)
    if not start:
        return False
    line, _, rest = text[start.end() :].partition("\n")
    depth = sum(line.count(opening) - line.count(closing) for opening, closing in _CLOSING.items())
    return depth > 0 or not rest.strip(" \t\n;,.")


@cache
def _after_spaces(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\s*+(?:{pattern})")


class _Parser:
    """Recursive descent over the text. `place` is where the next token starts."""

    def __init__(self, text: str, reading: Reading, has_decimal_commas: CommaRule) -> None:
        self.text, self.reading, self.has_decimal_commas = text, reading, has_decimal_commas
        self.place = 0
        self.open_brackets: list[str] = []

    def take(self, pattern: str) -> re.Match[str] | None:
        """Step over the pattern, and any spaces before it, if it comes next."""
        match = _after_spaces(pattern).match(self.text, self.place)
        if match:
            self.place = match.end()
        return match

    def comes_next(self, pattern: str) -> bool:
        return _after_spaces(pattern).match(self.text, self.place) is not None

    def unexpected(self) -> Unreadable:
        rest = self.text[self.place :].lstrip()
        line = line_at(self.text, len(self.text) - len(rest))
        closing = "".join(_CLOSING[bracket] for bracket in reversed(self.open_brackets))
        if not rest:
            return Unreadable(line, f"the list must end with {closing}")
        found = repr(abridge(rest.partition("\n")[0]))
        if closing:
            return Unreadable(line, f"expected a value, a comma or {closing[0]}, not {found}")
        return Unreadable(line, f"the text must end with its list, but {found} follows")

    def value(self, *, outermost: bool) -> Value:
        """The `outermost` list, which only calls surround, keeps its lines, as a grid."""
        if opening := self.take(_OPENING):
            function, bracket = opening[1] or "", opening[2]
            self.open_brackets.append(bracket)
            limits.require_within(
                len(self.open_brackets), limits.MAX_NESTING, "the nesting of brackets"
            )
            value = self.inside(function, bracket, outermost)
            self.open_brackets.pop()
            return value
        if scalar := self.take(_SCALAR):
            return cleaned(scalar[0])
        raise self.unexpected()

    def inside(self, function: str, bracket: str, outermost: bool) -> Value:
        """From after an opening bracket to after its closing one."""
        start = self.place
        # R's matrix(0.5, 2, 2) looks like a flat list, but its later numbers are the size.
        is_flat = function != "matrix" and self.take(_FLAT + re.escape(_CLOSING[bracket]))
        if not is_flat:
            # In np.array([...]), the first argument is the outermost list.
            is_call = bool(function) and bracket == "("
            values, named = self.entries(bracket, first_is_outermost=outermost and is_call)
            return called(function, values, named, self.reading)
        inside = self.text[start : self.place - 1]
        if bracket == "{":
            inside = re.sub(_MATHEMATICA_PRECISION, r"\1", inside)
        if outermost:
            return self.flat_grid(inside, line_at(self.text, start), function, bracket)
        rows = list_cells(inside)
        return list(rows[0]) if len(rows) == 1 else [list(row) for row in rows]

    def entries(
        self, bracket: str, *, first_is_outermost: bool
    ) -> tuple[list[Value], dict[str, Value]]:
        """The entries up to the closing bracket: those without a key, and those with one.

        For `c(0.1), nrow = 1)` they are [["0.1"]] and {"nrow": "1"}.
        """
        values: list[Value] = []
        named: dict[str, Value] = {}
        while not self.take(re.escape(_CLOSING[bracket])):
            key = self.key(bracket)
            if key is None:
                value = self.value(outermost=first_is_outermost and not values)
                values.append(value)
            elif key in named:
                raise ValueError(f"the key {abridge(key)!r} appears twice")
            else:
                value = named[key] = self.value(outermost=False)
            self.end_of_entry(bracket, is_list=isinstance(value, list))
        return values, named

    def key(self, bracket: str) -> str | None:
        """The a in {a: 1} or in f(a = 1), if a key comes next."""
        key = self.take(_KEY + _AFTER_A_KEY[bracket]) if bracket in _AFTER_A_KEY else None
        return cleaned(key[1]) if key else None

    def end_of_entry(self, bracket: str, *, is_list: bool) -> None:
        """A comma or a semicolon must follow, unless the bracket closes."""
        if self.take("[,;]") or self.comes_next(re.escape(_CLOSING[bracket])):
            return
        # numpy prints the rows of a matrix with nothing but a line end between them.
        if not (is_list and self.comes_next(_OPENING)):
            raise self.unexpected()

    def flat_grid(self, inside: str, line: int, function: str, bracket: str) -> Grid:
        # People type decimal commas in [ ] and ( ), but not in a call or in Mathematica's { }.
        is_typed = bracket == "[" or (bracket == "(" and not function)
        decimal_commas = is_typed and self.has_decimal_commas(inside, line)
        grid = list_grid(inside, line, decimal_commas, square=bracket == "[")
        if grid.height == 1 and re.search(r"[^\s,;][ \t]*+\n\s*+[^\s,;]", inside):
            self.reading.doubts.append("the lines differ in length, and were read as one list")
        return grid


def code_grid(text: str, reading: Reading, has_decimal_commas: CommaRule) -> Grid:
    text = _without_comments(text, reading)
    require_short_lists(text, reading)
    parser = _Parser(text, reading, has_decimal_commas)
    if (name := parser.take(_NAME_BEFORE)) and name[0].strip():
        reading.ignore_text(name[0])
        reading.variable = name["variable"] or name["label"] or ""
    value = parser.value(outermost=True)
    is_transposed = parser.take(r"\.?'")
    if not parser.take(r"[\s.,;]*+\Z"):
        raise parser.unexpected()
    if isinstance(value, str):
        value = grid_of([(0, [value])])
    grid = value if isinstance(value, Grid) else document_grid(value, reading)
    if grid.columns_are_keys and re.search(_DATA_FRAME, text):
        grid = grid._replace(columns_are_keys=False)
    return grid.transposed()._replace(turned=False) if is_transposed else grid

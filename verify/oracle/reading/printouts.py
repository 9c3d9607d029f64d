"""How programs spell numbers and what they print around them, rewritten as plain rows."""

import re
from collections.abc import Iterator
from itertools import pairwise
from unicodedata import normalize

from verify.oracle.reading.cells import Unreadable, is_count
from verify.oracle.reading.grid import Reading
from verify.rationals import abridge

ASSIGNMENT = r"(?:Out\[\d++\](?://\w++)?[=:]|[^\W\d][\w.]*+ *+(?::?=|<-))"

_VULGAR = {sign: normalize("NFKC", sign).replace("⁄", "/") for sign in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"}
# A fraction that touches a digit is left to be refused: 1½ must not become 11/2.
_ALONE, _ENDS = r"(?<![\w./])(?<!\d\})", r"(?![\w./]|\\[a-z]*frac)"
_WRAPPER = r"(?:(?:np|numpy|decimal|fractions)\.)?(?:float\d*|int\d+|Decimal|Fraction)"

# Each entry: text that must be present, which spares most searches; a pattern; its replacement.
_SPELLINGS = (
    *((sign, _ALONE + sign + _ENDS, fraction) for sign, fraction in _VULGAR.items()),
    (" %", r"(?<=\d) ++%", "%"),
    ("/ ", r"(?<=\d) *+/ ++(?=\d)", "/"),
    (" /", r"(?<=\d) ++/(?=\d)", "/"),
    # Python
    ("(", rf"{_ALONE}{_WRAPPER}\(['\"]?([^(),'\"\n]*+)['\"]?\){_ENDS}", r"\1"),
    ("ion", rf"{_ALONE}(?:\w++\.)?(?:Fraction|Rational)[(\[](-?\d+), *(\d+)[)\]]{_ENDS}", r"\1/\2"),
    # R
    ("L", r"(?<=\d)L(?=[,)])", ""),
    ("<", r"^(?: *+<[a-z]{3,5}>)++ *+$", ""),
    # MATLAB continues a line with the dots by which numpy, which ends in no ];, leaves values out.
    ("];", r"(?<=\d),? *+\.\.\. *+$", ","),
    ("];", r"(?<=;) *+\.\.\. *+$", ""),
    # Julia
    ("//", r"(?<=\d) ?// ?(?=\d)", "/"),
    ("[", rf"{_ALONE}(?:(?:Big)?Float\d*|Int\d*|Real|Any|Rational\{{\w+\}})(?=\[)", ""),
    ("f", r"(\.\d++)f(?=-?\d)", r"\1e"),
    ("⋅", r"(?<!\S)⋅(?!\S)", "0"),
    ("│", r"^ *+│(?: ++[A-Z][\w{}?…]*+)++ *+$|^─++┼─++$|│", " "),
    # Mathematica
    ("`", r"(?<![\d.])`([^`\n]++)`", r"\1"),
    ("`", r"(?<=[\d.])`[\d.]*+", ""),
    ("*^", r"(?<=[\d.])\*\^", "e"),
    # LaTeX
    ("$", r"\$\$?([^$]++)\$\$?(?!\d)", r"\1"),
    ("\\", r"\\(?:text(?:bf|it|rm)?|math(?:bf|rm)|num)\{([^{}]*+)\}", r"\1"),
    (
        "frac",
        rf"{_ALONE}\\[a-z]*frac(?:\{{(-?\d+)\}}|(\d))(?:\{{(\d+)\}}|(\d)){_ENDS}",
        r"\1\2/\3\4",
    ),
    ("10^", r"(?<=\d) ?(?:\\times|\\cdot|×) ?10\^(?:\{([-+]?\d+)\}|([-+]?\d+))", r"e\1\2"),
    ("\\", r"(?<![\d\\])\\[,;!]|(?<!\\)\\[,;!](?!\d)", " "),
    ("{,}", r"(?<=\d)\{,\}", ","),
    ("\\", r"(?<!\\)\\(?:left|right|q?quad|centering|displaystyle|[ \[\]()])", " "),
    ("\\", r"(?<!\\)\\(?:(?:top|mid|bottom)rule|hline|(?=[%{}_]))", ""),
    ("\\", r"\\(?:begin|end)\{(?:table|center|equation)\*?\}(?:\[[!htbpH]+\])?", ""),
    ("\\", r"\\(?:caption|label)\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}", ""),
    # Markdown, and tables drawn with lines
    ("**", r"\*\*([^*\n]++)\*\*", r"\1"),
    ("---", r"\A( *+[^\W\d].*+\n)(?=[- ]*?(?:----|- +-))[- ]++$", r"\1"),
    ("+-", r"^ *+\+-[-+]*+ *+$", ""),
    ("|", r"\A([^|]*+\|.*+\n) *+(?=\| ?:?-|:?--.*\|)[-:|+ ]++$", r"\1"),
)

# Lines that describe the data. They are taken out and named.
_CAPTIONS = (
    ("", r"\A\s*+(?:>{1,3}|julia>|octave:\d+>|In ?\[\d+\]:=?) [^\W\d].*+(?=\s++\S)"),
    ("dtype: ", r"^(?:(?:Name|Length): .*)?dtype: \w+ *$"),
    (" columns]", r"^\[\d+ rows x \d+ columns\] *$"),
    ("-element ", r"^\d+-element .*: *$"),
    ("×", r"^\d+×\d+ (?:\S.*:|DataFrame) *$"),
    ("=", rf"\A\s*+{ASSIGNMENT}(?= *+$|[^\n=\[({{]*+\s*+\Z)"),
)


def respelled(text: str) -> str:
    for sign, pattern, replacement in _SPELLINGS:
        if sign in text:
            text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return text


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def _blank(text: str) -> str:
    return "\n" * text.count("\n")


def _without_captions(text: str, reading: Reading) -> str:
    """A second caption stays, to be refused: it would join two printouts into one."""
    for sign, pattern in _CAPTIONS:
        if sign in text and (caption := re.search(pattern, text, re.MULTILINE)):
            reading.ignored.append(repr(abridge(caption[0].strip())))
            text = text[: caption.start()] + _blank(caption[0]) + text[caption.end() :]
            if sign == "dtype: ":
                # pandas prints a label before each value. A mark keeps it from passing for one.
                text = re.sub(r"(?m)^(?=-?\d++ ++\S)", "row", text)
    return text


def _refuse_partial(text: str) -> None:
    """Comments that show the numbers not to be one whole array."""
    if more := re.search(r"^# (?:ℹ|i|…|\.\.\.) (?:with )?[\d,]+ more row", text, re.MULTILINE):
        raise Unreadable(line_at(text, more.start()), "R has left rows out: save them all")
    saved = re.finditer(r"^# name: .*\n# type: (.*)", text, re.MULTILINE)
    for count, variable in enumerate(saved):
        if count or variable[1].removeprefix("float ") not in ("matrix", "scalar"):
            found = "a second variable" if count else f"the type {abridge(variable[1])!r}"
            raise Unreadable(
                line_at(text, variable.start()),
                f"Octave has saved {found}: save one full matrix, or use csvwrite",
            )


def _latex_table(text: str) -> str:
    text = re.sub(r"(?m)^ *+%.*", "", text)
    start = re.search(
        r"\\begin\{(?:\w*+(?<=matrix)\}|(?:tabular|array)\}\{(?:[^{}]|\{[^{}]*+\})*+\})", text
    )
    end = re.search(r"\\end\{\w++\}", text)
    if not start or not end or end.start() < start.end():
        return text
    before, body, after = text[: start.start()], text[start.end() : end.start()], text[end.end() :]
    # Anything else could be a factor, a power or a transposition.
    if not re.fullmatch(rf"\s*+(?:{ASSIGNMENT})?[\s()\[\]{{}}.,]*+", before + after):
        raise Unreadable(line_at(text, start.start()), "keep only the table, not what surrounds it")
    rows = re.sub(r"\\\\ *+\n?", "\n", body).split("\n")
    return _blank(before) + "\n".join(
        f"|{row.replace('&', '|')}|" if row.strip() else "" for row in rows
    )


def _without_borders(text: str) -> str:
    """A bar at either end is a border only if every row has both. Else it marks an empty cell."""
    if re.search(r"(?m)^ *+(?:[^|\n]++\||\|.*[^| \n] *+$)", text):
        return text
    return re.sub(r"(?m)^ *+\|(.*)\| *+$", lambda row: row[1] if row[1].strip() else '""', text)


def _blocks(text: str, marks: list[re.Match[str]]) -> Iterator[list[str]]:
    """The lines under each mark, without the blank ones."""
    for start, stop in pairwise([*(mark.start() for mark in marks), len(text)]):
        yield [line for line in text[start:stop].split("\n")[1:] if line.strip()]


def _side_by_side(text: str, marks: list[re.Match[str]], blocks: list[list[str]]) -> str:
    if len({len(block) for block in blocks}) > 1:
        raise Unreadable(line_at(text, marks[0].start()), "the blocks of columns differ in height")
    return text[: marks[0].start()] + "\n".join(map(" ".join, zip(*blocks, strict=True)))


def _matlab(text: str) -> str:
    """A wide array comes in blocks of columns, and a common factor stands above it."""
    pattern = r"^ *+Columns? (\d{1,9})(?: (?:through|and) \d+)?:? *$"
    if "Columns " in text and (marks := list(re.finditer(pattern, text, re.MULTILINE))):
        blocks, due = list(_blocks(text, marks)), 1
        for mark, block in zip(marks, blocks, strict=True):
            if int(mark[1]) != due or not block:
                raise Unreadable(line_at(text, mark.start()), f"column {due} is missing")
            due += len(block[0].split())
        text = _side_by_side(text, marks, blocks)
    if "*" in text and (factor := re.match(r"\s*+1\.0+(e[-+]\d{1,3}) +\* *\n", text)):
        scaled = re.sub(r"(?<=\d)(?!\S)", factor[1], text[factor.end() :])
        text = _blank(factor[0]) + scaled
    return text


def _r(text: str) -> str:
    """Each line of a vector starts with the index of its first value; a matrix comes in blocks."""
    if re.match(r"\s*+\[\d+\] ++[^\s\[]", text):
        values: list[str] = []
        for number, line in enumerate(text.split("\n"), 1):
            index, *more = line.split() or [""]
            if index and index != f"[{len(values) + 1}]":
                raise Unreadable(
                    number, f"expected [{len(values) + 1}], the index of the next value"
                )
            values += more
        return _blank(text[: text.index("[")]) + " ".join(values)
    if marks := list(re.finditer(r"^(?: *+\[,\d+\])++ *$", text, re.MULTILINE)):
        columns = [index for mark in marks for index in re.findall(r"\d+", mark[0])]
        if not is_count(["0", *columns]):
            raise Unreadable(line_at(text, marks[0].start()), "some columns are missing")
        first, *later = _blocks(text, marks)
        unlabelled = [[line.partition(" ")[2] for line in map(str.strip, b)] for b in later]
        blocks = [["  " + " ".join(columns), *first], *(["", *block] for block in unlabelled)]
        text = _side_by_side(text, marks, blocks)
    return re.sub(r"^ *+\[(\d+),\](?= )", r"\1", text, flags=re.MULTILINE)


def as_plain_rows(text: str, reading: Reading) -> str:
    if "# " in text:
        _refuse_partial(text)
    text = respelled(text)
    if "\\begin" in text:
        text = _latex_table(text)
    if "|" in text:
        text = _without_borders(text)
    text = _matlab(_without_captions(text, reading))
    return _r(text) if "]" in text else text

"""One line of plain text: its comment, and its cells under a given delimiter."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.reading.cells import INSIDE_A_NUMBER, cleaned, is_number
from verify.oracle.reading.grid import Reading, Row
from verify.oracle.reading.sources import numbered_lines

DELIMITERS = "\t;|,"

# A # after a space or a separator, or after a value unless the number goes on, as in 0.1#7.
_COMMENT_SIGN = r"#(?:(?<![^\s,;%\])]#)|(?<=\d#)(?![./%\d]|[eE][-+]?\d))"
# A spreadsheet's #N/A stands where a value should be: as a comment, it would drop a row.
COMMENT = rf"{_COMMENT_SIGN}(?!N/A|NV\b|DIV/0|NAME\?|[A-Z]+!|[,;]).*"

_WORD = rf'"(?:[^"]|"")*+"(?!\S)|(?:[\d.]++|{INSIDE_A_NUMBER}|[^ ])++'
_FRACTION_CALL = r"(?<![^\s,;|])(?:Fraction|Rational)[(\[]-?\d++, *+\d++[)\]]"
_SIGN_OF_AN_INNER_SPACE = re.compile(r'["/%\\×,]')
_WORDS_TO_JUDGE_BY = 20


def uncommented(text: str) -> str:
    """For a look at the text. To read it, use `without_comments`."""
    return re.sub(COMMENT, "", text) if "#" in text else text


def without_comments(
    text: str, reading: Reading, pattern: str = COMMENT, first_line: int = 1
) -> str:
    """Take out each match of the pattern, to be named as a comment, but keep its first group."""
    if pattern == COMMENT and "#" not in text:
        return text
    line, counted_to = first_line, 0

    def take_out(match: re.Match[str]) -> str:
        nonlocal line, counted_to
        if match.lastindex:
            return match[1]
        line += text.count("\n", counted_to, match.start())
        counted_to = match.start()
        reading.comments.append((line, match[0].strip()))
        return ""

    return re.sub(pattern, take_out, text)


def words(text: str) -> list[str]:
    """The cells between spaces. Quotes, or a number such as 1 / 3, may hold spaces."""
    if _SIGN_OF_AN_INNER_SPACE.search(text):
        return list(map(cleaned, re.findall(_WORD, text)))
    return list(map(cleaned, filter(None, text.split(" "))))


def for_csv(text: str) -> str:
    """A line as `csv` needs it: without spaces around it, and with quotes around Fraction(1, 3)."""
    if ", " in text:
        text = re.sub(_FRACTION_CALL, r'"\g<0>"', text)
    return text.strip(" ")


class Line(NamedTuple):
    number: int
    text: str

    def cells(self, delimiter: str) -> list[str]:
        if delimiter == " ":
            return words(self.text) or [""]
        text = for_csv(self.text)
        try:
            cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [""])
        except csv.Error:
            cells = [text]
        return list(map(cleaned, cells))

    def cut_at(self, ends: Sequence[int]) -> list[str]:
        """The cells of aligned columns. The last one takes all the rest of the line."""
        bounds = [0, *ends[:-1], len(self.text)]
        return [cleaned(self.text[start:stop]) for start, stop in pairwise(bounds)]

    def has_word_ending_at(self, end: int) -> bool:
        return bool(self.text[end - 1 : end].strip()) and not self.text[end : end + 1].strip()

    @property
    def indent(self) -> str:
        return self.text[: len(self.text) - len(self.text.lstrip())]

    @property
    def delimiter(self) -> str:
        """The one that gives most cells."""
        return max(DELIMITERS, key=lambda delimiter: len(self.cells(delimiter)))

    @property
    def is_numbers(self) -> bool:
        word = rf"(?:{INSIDE_A_NUMBER}|[^\s;,|])++"
        matches = zip(range(_WORDS_TO_JUDGE_BY), re.finditer(word, self.text), strict=False)
        return all(is_number(cell) for _, match in matches if (cell := cleaned(match[0])))

    @property
    def is_data(self) -> bool:
        """Whether it holds a value. An integer among words is none: a title may hold a year."""
        if self.is_numbers or any(map(is_number, self.cells(self.delimiter))):
            return True
        return any(is_number(word) and re.search(r"[./]\d", word) for word in self.cells(" "))


class PartedLine(Line):
    """A row of a format that parts the cells itself, so that no delimiter changes them."""

    @classmethod
    def of(cls, row: Row) -> "PartedLine":
        return cls(row[0], "\t".join(cell.replace("\t", " ") for cell in row[1]))

    def cells(self, delimiter: str) -> list[str]:
        return self.text.split("\t")


def filled_lines(text: str, reading: Reading) -> Iterator[Line]:
    """The lines that hold more than a comment, for a format that has a row in each line."""
    if text.count("\n") > limits.MAX_LENGTH:
        limits.require_few(re.finditer(r"(?m)^[^\d#\n]*+\d", text), spare=limits.MAX_TITLE_LINES)
    for number, line in numbered_lines(text):
        if uncommented(line).strip():
            yield Line(number, line)
        elif comment := line.strip():
            reading.comments.append((number, comment))

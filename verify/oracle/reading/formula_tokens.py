"""The numbers, names and signs of a formula, whichever way they were typed."""

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple, TypeAlias
from unicodedata import category

from verify.oracle.limits import OUT_OF_SCOPE
from verify.oracle.reading.sources import plain_characters
from verify.rationals import abridge

Kind: TypeAlias = Literal["number", "name", "superscript", "sign", "end"]

FUNCTIONS = {"min": min, "max": max}

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(f"{_RAISED}⁻", "0123456789-")
# The first is the micro sign, which keyboards have in place of the Greek letter.
_SAME_CHARACTERS = str.maketrans("µ⋅∙×∗÷–", "μ··**/-")
_SAME_SIGNS = {"**": "^", ".^": "^", ".*": "*", "·": "*", "./": "/"}

_WORD = rf"[^\W\d{_RAISED}][^\W{_RAISED}]*"
_TOKEN = (
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<word>{_WORD})|(?P<superscript>⁻?[{_RAISED}]+)"
    r"|(?P<sign>\*\*|\.[*/^]|//|[^ ])"
)
_SIGNS = {*"+-*/^(),"}
_OTHER_FUNCTIONS = {"exp", "log", "ln", "sqrt", "sin", "cos", "tan", "tanh", "abs", "floor", "ceil"}


class Token(NamedTuple):
    kind: Kind
    text: str
    """In its plain spelling: ^ for **, and 2 for ²."""
    start: int
    stop: int


def plain_formula(text: str) -> str:
    return " ".join(plain_characters(text).translate(_SAME_CHARACTERS).split())


def _is_letter(word: str) -> bool:
    """The raised n of 2ⁿ counts as a letter in Unicode, and must not become a factor."""
    return len(word) == 1 and word.isalpha() and category(word) != "Lm"


def is_name(word: str) -> bool:
    """Whether --let may define the word."""
    return bool(re.fullmatch(_WORD, word)) and _is_letter(word[0]) and word not in FUNCTIONS


def _not_allowed(text: str) -> ValueError:
    return ValueError(
        f"{abridge(text)!r} is not allowed in a formula: use numbers, names, + - * /, whole powers "
        "with ^, round brackets, min and max"
    )


def _names_in(word: str, constants: Collection[str]) -> list[str]:
    """A word such as kmu is a product, if all its parts are known but for one letter."""
    known = sorted([*constants, *FUNCTIONS], key=len, reverse=True)
    if word in known:
        return [word]
    if word in _OTHER_FUNCTIONS or not is_name(word):
        raise _not_allowed(word)
    parts = re.findall("|".join([*map(re.escape, known), "."]), word)
    unknown = [part for part in parts if part not in known]
    if len(unknown) <= 1 and all(map(_is_letter, unknown)):
        return parts
    raise ValueError(
        f"{abridge(word)!r} has no value: give it one with --let {abridge(word)}=VALUE, or write "
        f"out the * or ^ that it stands for ({OUT_OF_SCOPE})"
    )


def _refuse_number_that_looks_like_a_product(source: str) -> None:
    """In some countries, 0·5 is a half and 0.(3) is a third."""
    raised_point, period = r"[0-9]+·(?!10[\^⁻])[0-9]+", r"[0-9]*\.[0-9]*\([0-9]+\)"
    if number := re.search(rf"(?<![\w.^])(?:{raised_point}|{period})", source):
        raise ValueError(
            f"{number[0]!r} is ambiguous: write one number as in 0.5 or 1/3, and a product with *"
        )


def tokens(source: str, constants: Collection[str]) -> Iterator[Token]:
    """Of a `plain_formula`. The last is of the kind "end"."""
    _refuse_number_that_looks_like_a_product(source)
    for match in re.finditer(_TOKEN, source):
        text, (start, stop) = match[0], match.span()
        if match["number"]:
            yield Token("number", text, start, stop)
        elif match["superscript"]:
            yield Token("superscript", text.translate(_LOWERED), start, stop)
        elif match["word"]:
            for name in _names_in(text, constants):
                yield Token("name", name, start, start + len(name))
                start += len(name)
        elif (sign := _SAME_SIGNS.get(text, text)) in _SIGNS:
            yield Token("sign", sign, start, stop)
        else:
            raise _not_allowed(text)
    yield Token("end", "", len(source), len(source))

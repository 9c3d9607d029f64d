"""Statements.v as a list of sentences, read without Coq, for the gate and the reports.

Each sentence is respaced in one fixed way, so a change of comments or spacing changes nothing here.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

PATH = Path(__file__).with_name("coq") / "Statements.v"

_COMMENT_MARKS = re.compile(r'\(\*|\*\)|"')
_TOKEN = re.compile(
    r"""
    "[^"]*"                                                     # a string
    | [\w']+ (?: \.[\w']+ )*                                    # a number, or a name like Z.max
    | <-> | <=\? | <\? | =\? | := | => | -> | <= | >= | <> | /\\ | \\/ | && | \|\| | \+\+ | ::
    | \S
    """,
    re.VERBOSE,
)
_NO_SPACE_BEFORE = {")", "]", ",", ";", ".", "%"}
_NO_SPACE_AFTER = {"(", "[", "%"}
_DEFINES = re.compile(r"(?:Definition|Fixpoint|Inductive) ([\w']+)")
_END_OF_PHRASE = re.compile(r"(?<= /\\) |(?<= ->) |(?<= <->) |(?<= in) |(?<= :=) (?=\(|forall|let)")


def without_comments(source: str) -> str:
    """As Coq reads it: comments nest, and a string hides their marks, even inside a comment."""
    kept, start = [], 0
    depth, in_string = 0, False
    for mark in _COMMENT_MARKS.finditer(source):
        if mark[0] == '"':
            in_string = not in_string
        elif mark[0] == "(*" and not in_string:
            if depth == 0:
                kept.append(source[start : mark.start()])
            depth += 1
        elif mark[0] == "*)" and not in_string and depth > 0:
            depth -= 1
            start = mark.end()
    if depth == 0:
        kept.append(source[start:])
    return " ".join(kept)


def _respaced(tokens: Sequence[str]) -> str:
    text = tokens[0]
    for before, token in pairwise(tokens):
        touching = before in _NO_SPACE_AFTER or token in _NO_SPACE_BEFORE
        text += token if touching else f" {token}"
    return text


def sentences_of(source: str) -> list[str]:
    sentences: list[list[str]] = [[]]
    for token in _TOKEN.findall(without_comments(source)):
        sentences[-1].append(token)
        if token == ".":
            sentences.append([])
    return [_respaced(tokens) for tokens in sentences if tokens]


@cache
def sentences() -> list[str]:
    return sentences_of(PATH.read_text("utf-8", "replace"))


def name_of(sentence: str) -> str | None:
    """What it defines. An import or a scope defines nothing."""
    defines = _DEFINES.match(sentence)
    return defines[1] if defines else None


def statement(name: str, width: int) -> list[str]:
    """The lines of one definition, broken between its phrases where they allow it."""
    text = next((s for s in sentences() if name_of(s) == name), f"(* {name} is missing *)")
    lines = [""]
    for phrase in _END_OF_PHRASE.split(text):
        pieces = [phrase] if len(phrase) <= width - 2 else phrase.split()
        for piece in pieces:
            if lines[-1] and len(lines[-1]) + 1 + len(piece) > width:
                lines.append(" ")
            lines[-1] += f" {piece}" if lines[-1] else piece
    return lines


def _may_change_meanings(added: str, later: Sequence[str]) -> bool:
    """A new definition can take over a name of Coq's library, and a notation or import any."""
    if not later:
        return False
    if not added.startswith("Definition "):
        return True
    return any(name_of(added) in _TOKEN.findall(sentence) for sentence in later)


def changes(pinned: Sequence[str], now: Sequence[str]) -> Iterator[str]:
    """Each way in which the pinned sentences may no longer mean what they meant."""
    now_by_name = {name: sentence for sentence in now if (name := name_of(sentence))}
    rewritten = set()
    for sentence in pinned:
        if sentence in now:
            continue
        if successor := now_by_name.get(name_of(sentence) or ""):
            rewritten.add(successor)
            yield f'{name_of(sentence)} was "{sentence}", and now reads "{successor}"'
        else:
            yield f'"{sentence}" is gone'

    kept = [sentence for sentence in now if sentence in pinned]
    if kept != [sentence for sentence in pinned if sentence in now]:
        yield "its sentences have changed their order, or one is repeated"

    for place, sentence in enumerate(now):
        if sentence not in pinned and sentence not in rewritten:
            later = [other for other in now[place:] if other in pinned]
            if _may_change_meanings(sentence, later):
                yield f'the new "{sentence}" may change the meaning of what follows it'

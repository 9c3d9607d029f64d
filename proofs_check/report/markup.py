"""The few pieces of Markdown that the report is made of. Each block ends with an empty line."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

Lines: TypeAlias = list[str]

_MARKUP = re.compile(
    r"""
      [\\`*\[\]|&~$\#@]
    | <(?![ =])                     # a tag, but not "a < b"
    | (?<!\w)_ | _(?!\w) | __+      # emphasis, but not "x_i"
    | (?<=\w):(?=//) | (?<=www)\.   # an address, which would become a link
    """,
    re.VERBOSE,
)


def _with_backslashes(marks: re.Match[str]) -> str:
    return "".join(f"\\{character}" for character in marks[0])


def escaped(text: str) -> str:
    """Text that Markdown must show as it is, on one line. It may come from a user's file."""
    return _MARKUP.sub(_with_backslashes, " ".join(text.split()))


def paragraph(text: str) -> Lines:
    return [text, ""]


def bullets(items: Iterable[str]) -> Lines:
    lines = [f"- {item}" for item in items]
    return [*lines, ""] if lines else []


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Lines:
    rule = ["---"] * len(headings)
    return [*(f"| {' | '.join(cells)} |" for cells in [headings, rule, *rows]), ""]


def code(language: str, lines: Iterable[str]) -> Lines:
    return [f"```{language}", *lines, "```", ""]


def folded(summary: str, lines: Lines) -> Lines:
    """Hidden until the reader opens it; nothing if there is nothing to hide."""
    return [f"<details><summary>{summary}</summary>", "", *lines, "</details>", ""] if lines else []

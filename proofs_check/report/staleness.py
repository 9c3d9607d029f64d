"""Whether a stored report still says what this run's report says."""

import codecs
from itertools import zip_longest
from pathlib import Path

from verify.support.console import Refusal

_CONTEXT = 40


def read_report(path: Path) -> list[str]:
    """Its lines. Editors and shells change encodings and line ends, and that is no change."""
    try:
        data = path.read_bytes()
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if wide else "utf-8-sig").rstrip("\r\n").splitlines()
    except OSError as error:
        raise Refusal(f"cannot read the report {path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        # It cannot be this run's report, so it is stale like any other.
        return error.object.decode(error.encoding, "replace").splitlines()


def _quoted(line: str | None, start: int) -> str:
    if line is None:
        return "nothing"
    end = start + 2 * _CONTEXT
    before = "..." if start > 0 else ""
    after = "..." if len(line) > end else ""
    return f'"{before}{line[start:end]}{after}"'


def _first_differing_column(old: str, new: str) -> int:
    return next((n for n, (a, b) in enumerate(zip_longest(old, new)) if a != b), 0)


def first_difference(stored: list[str], report: str) -> str | None:
    lines = report.rstrip("\n").splitlines()
    for number, (old, new) in enumerate(zip_longest(stored, lines), 1):
        if old != new:
            start = max(0, _first_differing_column(old or "", new or "") - _CONTEXT)
            return (
                f"line {number} has {_quoted(old, start)}, and this run has {_quoted(new, start)}"
            )
    return None

"""Reading input: ten times the rows may cost at most 12 times as much, in every kind of format."""

import json
import random
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.line import Line
from benchmarks.measure import timed
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.vectors import read_file

SMALL, LARGE = 20_000, 200_000
AT_MOST = 12


def _decimals(rows: int) -> list[str]:
    """Nearly all differ, so that the reader's cache of values helps neither size."""
    generator = random.Random(rows)
    return [f"0.{generator.randrange(10**8, 4 * 10**8)}" for _ in range(rows)]


def _table(header: str, row: str, values: list[str]) -> str:
    """`row` may use the value {0} and its number {1}, which counts from 1."""
    return "\n".join([header, *(row.format(value, k) for k, value in enumerate(values, 1))])


def _wrapped(values: list[str]) -> str:
    lines = (" ".join(values[k : k + 6]) for k in range(0, len(values), 6))
    return "[" + "\n ".join(lines) + "]"


def _triplets(values: list[str]) -> str:
    steps = (f"{k},{k + 1},{value}" for k, value in enumerate(values))
    return "\n".join(["from,to,rate", *steps])


VECTORS: dict[str, Callable[[list[str]], str]] = {
    "one column": "\n".join,
    "CSV": partial(_table, "position,p", "{1},{0}"),
    "JSON": lambda values: "[" + ", ".join(values) + "]",
    "JSON records": lambda values: json.dumps([{"p": value} for value in values]),
    "numpy's print": _wrapped,
    "Markdown": partial(_table, "| i | p |\n|---|---|", "| {1} | {0} |"),
}
CHAINS: dict[str, Callable[[list[str]], str]] = {
    "up and down": partial(_table, "state,up,down", "{1},{0},{0}"),
    "triplets": _triplets,
}


def _times(read: Callable[[bytes], object], large: bytes, small: bytes) -> tuple[float, float]:
    """The small input is read ten times in a row, since the best of short runs flatters it."""
    repeats = LARGE // SMALL

    def read_small() -> None:
        for _ in range(repeats):
            read(small)

    rounds = [(timed(partial(read, large))[0], timed(read_small)[0]) for _ in range(3)]
    return min(once for once, _ in rounds), min(many for _, many in rounds) / repeats


def reading() -> Iterator[Line]:
    for name, write in (VECTORS | CHAINS).items():
        read: Callable[[bytes], object] = read_file
        if name in CHAINS:
            read = partial(read_chain_file, rates=name == "triplets")
        large, small = _times(read, *(write(_decimals(rows)).encode() for rows in (LARGE, SMALL)))
        work = f"reading {name}, {LARGE:,} rows"
        yield Line(work, large, f"{SMALL:,} rows", small, at_most=AT_MOST)

"""MatrixMarket: a banner, comments, the size, and then the entries.

A sparse matrix becomes the table from, to, weight. Its square is never built.
"""

from collections.abc import Iterator

from verify.oracle import limits
from verify.oracle.reading.cells import integers
from verify.oracle.reading.grid import Grid, Reading, Row, grid_of
from verify.oracle.reading.sources import Unreadable, numbered_lines
from verify.rationals import abridge

_KNOWN_WORDS = (
    ("%%matrixmarket",),
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer"),
    ("general", "symmetric"),
)


def _entries(rows: Iterator[Row], count: int, width: int) -> Iterator[Row]:
    found = 0
    for found, (line, cells) in enumerate(rows, 1):
        if found > count:
            raise Unreadable(line, f"there are more entries than the {count:,} declared")
        if len(cells) != width:
            raise Unreadable(line, f"an entry has {width} numbers, and this has {len(cells)}")
        yield line, cells
    if found < count:
        raise ValueError(f"the file breaks off after {found:,} of its {count:,} entries")


def _sparse(rows: Iterator[Row], size: int, count: int, is_symmetric: bool) -> Iterator[Row]:
    for line, cells in _entries(rows, count, 3):
        source, target, weight = cells
        states = integers([source, target])
        if not states or min(states) < 1 or max(states) > size:
            raise Unreadable(line, f"the row and the column must be between 1 and {size:,}")
        yield line, cells
        if is_symmetric and states[0] != states[1]:
            yield line, [target, source, weight]


def _dense(rows: Iterator[Row], height: int, width: int, is_symmetric: bool) -> Grid:
    """The entries go column by column. A symmetric matrix lists only its lower triangle."""
    limits.require_room(max(height, width), 0)
    limits.require_cells(height * width)
    count = height * (height + 1) // 2 if is_symmetric else height * width
    values = [cells[0] for _, cells in _entries(rows, count, 1)]

    def cell(row: int, column: int) -> str:
        if not is_symmetric:
            return values[column * height + row]
        row, column = max(row, column), min(row, column)
        above_diagonal = column * (column + 1) // 2
        return values[column * height + row - above_diagonal]

    matrix = ((0, [cell(row, column) for column in range(width)]) for row in range(height))
    return grid_of(matrix)._replace(is_array=True)


def market_grid(text: str, _reading: Reading) -> Grid:
    lines = ((number, line.split()) for number, line in numbered_lines(text) if line.strip())
    line, banner = next(lines)
    banner = [word.lower() for word in banner]
    if len(banner) != len(_KNOWN_WORDS):
        raise Unreadable(line, "a MatrixMarket banner has five words")
    for word, known in zip(banner, _KNOWN_WORDS, strict=True):
        if word not in known:
            kinds = " or ".join(known)
            raise Unreadable(line, f"MatrixMarket {abridge(word)!r} is not read, only {kinds}")
    is_sparse, is_symmetric = "coordinate" in banner, "symmetric" in banner
    rows: Iterator[Row] = (row for row in lines if not row[1][0].startswith("%"))
    line, cells = next(rows, (line, []))
    sizes = integers(cells)
    if len(sizes) != (3 if is_sparse else 2) or min(sizes) < 0:
        raise Unreadable(line, "expected the size of the matrix")
    height, width = sizes[:2]
    if height != width and (is_sparse or is_symmetric):
        raise Unreadable(line, f"the matrix must be square, and it is {height:,} by {width:,}")
    if not is_sparse:
        return _dense(rows, height, width, is_symmetric)
    limits.require_room(max(height, sizes[2]), 0)
    entries = grid_of(_sparse(rows, height, sizes[2], is_symmetric), ["from", "to", "weight"])
    return entries._replace(state_count=height)

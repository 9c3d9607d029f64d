"""The table that --show-input writes for a walk. It states everything, so nothing is guessed.

    state,up probability,down probability,ends here
    low,0.5,0,no
    high,0,0,yes

Its rows are the line from the bottom up, whatever their labels. In continuous time, the columns
are called `up rate` and `down rate`.
"""

import re

from verify.oracle.presentation import as_csv, printable
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.sources import Unreadable
from verify.oracle.reading.walks import SAY_RATES, Walk, distinct_labels, states_above_one, weights
from verify.rationals import abridge

ENDS_HERE = "ends here"


def _header(rates: bool) -> list[str]:
    weight = "rate" if rates else "probability"
    return ["state", f"up {weight}", f"down {weight}", ENDS_HERE]


def as_exact_table(walk: Walk) -> str:
    ends = set(walk.ends)
    rows = (
        [printable(walk.label(k)), up, down, "yes" if k in ends else "no"]
        for k, (up, down) in enumerate(zip(walk.up, walk.down, strict=True))
    )
    # Without quotes, a label such as #1 would begin a comment.
    needs_quotes = re.search(r"[^-\w. ]", "".join(walk.labels)) is not None
    return as_csv([_header(walk.rates)]) + as_csv(rows, quoted=needs_quotes)


def from_exact_table(grid: Grid, rates: bool, reading: Reading) -> Walk:
    if list(grid.header) not in (_header(rates=False), _header(rates=True)):
        cause = f"a table with the column {ENDS_HERE!r} has the header {','.join(_header(rates))}"
        raise Unreadable(grid.header_line, cause)
    rates = rates or list(grid.header) == _header(rates=True)
    grid = grid.with_labels(0)
    ends = []
    for k, cell in enumerate(grid.column(2)):
        if cell == "yes":
            ends.append(k)
        elif cell != "no":
            cause = f"under {ENDS_HERE!r}, write yes or no, not {abridge(cell)!r}"
            raise grid.fault(k, "state", cause)
    walk = Walk(
        distinct_labels(grid.labels, reading), weights(grid, 0), weights(grid, 1), rates, ends
    )
    if not rates and (faults := states_above_one(walk)):
        raise grid.fault(faults[0], "state", f"up + down is above 1{SAY_RATES}")
    reading.found = "rates, so time is continuous" if rates else "probabilities"
    return walk

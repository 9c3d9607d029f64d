"""Which columns hold the steps of a chain, and what kind of matrix a square is."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.oracle.presentation import listed
from verify.oracle.reading.cells import is_formula, is_number, number, numbering
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.labels import POSITION_NAMES, is_run
from verify.oracle.reading.guesses.rounding import FLOAT_NOISE, add_up_to
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

UP_NAMES = ("up", "birth", "forward", "lambda", "λ")
DOWN_NAMES = ("down", "death", "back", "backward", "mu", "μ")
STAY_NAMES = ("stay", "hold")

_ENDS_OF_A_STEP = (("from", "to"), ("source", "target"), ("src", "dst"), ("row", "col"), ("i", "j"))
_WEIGHT_NAMES = ("weight", "prob", "probability", "p", "rate", "value", "data", "x")
# How far a sum may be off, where it only chooses the hint in a message.
_ROUGHLY = Fraction(1, 50)


def _in_every_form(*names: str) -> list[str]:
    forms = ("{}", "{}s", "p_{}", "p({})", "{}_rate", "{} rate", "rate_{}")
    return [form.format(name) for name in names for form in forms]


UP_COLUMNS = _in_every_form(*UP_NAMES)
DOWN_COLUMNS = _in_every_form(*DOWN_NAMES)
_STAY_COLUMNS = _in_every_form(*STAY_NAMES)


def says(name: str, words: Sequence[str]) -> bool:
    """Whether one of the words is a word of the name."""
    return any(word in words for word in re.split(r"[\W_]", name.casefold()))


def triplet_columns(grid: Grid) -> tuple[int, int, int] | None:
    """The columns from, to and weight.

    The weight has a name for one, or beside from and to it is the only other column.
    """
    names = [name.casefold() for name in grid.header]
    for source, target in _ENDS_OF_A_STEP:
        if source in names and target in names:
            others = [k for k, name in enumerate(names) if name not in ("", source, target)]
            if len(others) > 1 or source != "from":
                others = [k for k in others if names[k] in _WEIGHT_NAMES]
            if len(others) == 1:
                return names.index(source), names.index(target), others[0]
    return None


class StepColumns(NamedTuple):
    up: int | None
    down: int | None
    stay: int | None


def step_columns(grid: Grid) -> StepColumns | None:
    """The columns that a table names as steps, or None if the grid may be a matrix.

    The states of a machine may be called up and down too, but then they also label the rows.
    Right and left are steps unless a third name makes them the states of a square.
    """
    if list(grid.header) == list(grid.labels):
        return None
    up, down = grid.place(*UP_COLUMNS), grid.place(*DOWN_COLUMNS)
    if up is not None or down is not None:
        return StepColumns(up, down, grid.place(*_STAY_COLUMNS))
    up, down = grid.place(*_in_every_form("right")), grid.place(*_in_every_form("left"))
    if up is None or down is None:
        return None
    columns = StepColumns(up, down, grid.place(*_STAY_COLUMNS))
    has_other_name = any(k not in columns for k in range(grid.width))
    return None if has_other_name and grid.width == grid.height else columns


def state_column(grid: Grid, steps: StepColumns) -> int | None:
    """Whatever its name, a spare column labels the states if it comes first or numbers them."""
    for k in range(grid.width):
        cells = grid.column(k)
        is_first = k == 0 and all(cells)
        if k not in steps and (
            is_first or grid.name(k).casefold() in POSITION_NAMES or is_run(numbering(cells))
        ):
            return k
    return None


def spare_weights(grid: Grid, steps: StepColumns) -> list[int]:
    """The other columns of numbers that do not number the states. One may be a misspelt down."""
    return [
        k
        for k in range(grid.width)
        if k not in steps
        and all(is_number(cell) or is_formula(cell) for cell in grid.column(k))
        and not numbering(grid.column(k))
    ]


def consider_other_outcomes(grid: Grid, steps: StepColumns, reading: Reading) -> None:
    """A spare column that completes each row to 1 is one more outcome of a step.

    It may be the chance to stay, unless another column is.
    """
    named = [grid.column(k) for k in steps if k is not None]
    for k in spare_weights(grid, steps):
        cells = grid.column(k)
        if not all(map(is_number, cells)) or not any(map(number, cells)):
            continue
        if not all(add_up_to(1, *row) for row in zip(cells, *named, strict=True)):
            continue
        found = f"the {grid.column_word} {abridge(grid.name(k))!r} completes each row to 1"
        if steps.stay is None:
            reading.doubts.append(f"{found}, and was taken for the chance to stay put")
        elif not all(add_up_to(1, *row) for row in zip(*named, strict=True)):
            raise Unreadable(
                grid.header_line,
                f"{found}, and is no step to a neighbour. A walk that can jump, or end in any "
                "state, is out of scope",
            )


def consider_names_of_rates(names: Sequence[str], reading: Reading) -> None:
    if re.search("(?i)rate|lambda|λ", names[0]):
        reading.doubts.append(f"if {listed(names)} are rates, say --rates: the variance differs")


def may_be_a_table(matrix: Grid) -> bool:
    """Words above the columns, and none beside the rows, may name steps as well as states."""
    return bool(matrix.header) and not matrix.labels and not numbering(matrix.header)


def is_float_noise(stay: Fraction) -> bool:
    """1 - 0.9 - 0.1 is below 0 in floating point."""
    return -FLOAT_NOISE <= stay < 0


def is_generator(
    down: Sequence[Fraction], stay: Sequence[Fraction], up: Sequence[Fraction]
) -> bool:
    """A negative diagonal shows a generator, unless its row adds up to about 1."""
    negative = (k for k, diagonal in enumerate(stay) if diagonal.numerator < 0)
    return any(abs(down[k] + stay[k] + up[k] - 1) > Fraction(1, 2) for k in negative)


def why_rows_do_not_add_up(
    down: Sequence[Fraction], stay: Sequence[Fraction], up: Sequence[Fraction], rates: bool
) -> str:
    """The likeliest cause, as the end of a message about a matrix."""
    due = 0 if rates else 1
    zero = Fraction(0)
    columns = zip([zero, *up[:-1]], stay, [*down[1:], zero], strict=True)
    if all(abs(sum(column, zero) - due) < _ROUGHLY for column in columns):
        return ". The columns do: transpose the matrix, so that a row holds the steps from a state"
    if rates:
        return ", as a generator's must"
    row_sums = [sum(row, zero) for row in zip(down, stay, up, strict=True)]
    if max(row_sums) < 1 + _ROUGHLY and all(total > 1 - _ROUGHLY for total in row_sums[1:-1]):
        return ". If these are only the transient states, add the absorbing states at the ends"
    if not any(stay):
        return ". If these are rates, say --rates"
    return ""

"""Which columns of a table hold the steps of a walk, and what its other columns may mean."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from verify.oracle.limits import OUT_OF_SCOPE
from verify.oracle.presentation import listed
from verify.oracle.reading.cells import (
    integers,
    is_formula,
    is_number,
    is_value,
    number,
    numbering,
    total,
)
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.labels import POSITION_NAMES, is_run
from verify.oracle.reading.guesses.rounding import ROUGHLY, add_up_to
from verify.oracle.reading.sources import Unreadable

UP_NAMES = ("up", "birth", "forward", "lambda", "λ")
DOWN_NAMES = ("down", "death", "back", "backward", "mu", "μ")
STAY_NAMES = ("stay", "hold")
# More words for up, each with its words for down. They have other meanings too, so only the first
# that occurs counts, and none does beside a plain name.
_MORE_NAMES = {"right": ("left",), "arrival": ("service", "departure"), "success": ()}

_ENDS_OF_A_STEP = (
    *(("from", "to"), ("source", "target"), ("src", "dst"), ("row", "col"), ("i", "j")),
    *(("state", "next"), ("current", "next")),
)
_WEIGHT_NAMES = ("weight", "prob", "probability", "p", "rate", "value", "data", "x")
# Words that may stand in a name, and leave its sense alone.
_OF_A_WEIGHT = ("p", "pr", "prob", "probability", "chance", "rate", "weight", "n", "k", "i")
_OF_A_STEP = (*_OF_A_WEIGHT, "of", "step", "move", "transition")
_OF_A_STATE = (*_OF_A_STEP, "state", "from", "to", "next")
_OTHER_MATTERS = ("cost", "reward", "note", "remark", "comment")


def _in_every_form(names: Sequence[str]) -> list[str]:
    forms = ("{}", "{}s", "p_{}", "p({})", "{}_rate", "{} rate", "rate_{}")
    return [form.format(name) for name in names for form in forms]


PLAIN_COLUMNS = _in_every_form((*UP_NAMES, *DOWN_NAMES))


def says(name: str, words: Sequence[str]) -> bool:
    """Whether one of the words is a word of the name."""
    return any(word in words for word in re.split(r"[\W_]", name.casefold()))


def _words(name: str, *, without: Sequence[str] = ()) -> tuple[str, ...]:
    """A word ends at a sign, before a capital as in birthRate, and after a Greek letter."""
    words = re.findall(r"[λμ]|[^\W_]++", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).casefold())
    return tuple(word for word in words if word not in without)


def state_in(name: str) -> object:
    """What is left of `Up`, `to up` or `P(up)`, or of 1.0, to compare the names of states."""
    return tuple(integers([name])) or _words(name, without=_OF_A_STATE)


def _named(names: Sequence[str], step: Sequence[str]) -> list[str]:
    """The names that have a word for this step, and none that changes its sense: not `up time`."""
    telling = {name: set(_words(name, without=_OF_A_STEP)) for name in names}
    return [name for name, words in telling.items() if words and words.issubset(step)]


def triplet_columns(grid: Grid) -> tuple[int, int, int] | None:
    """The columns from, to and weight.

    The weight has a name for one, or beside from and to it is the only other column.
    """
    idle = ("state", "node", "transition")
    names = [" ".join(_words(name, without=idle)) or name.casefold() for name in grid.header]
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


def _may_name_states(grid: Grid, names: Sequence[str]) -> bool:
    """Over a square, names such as `success` or `move left` may, but not `Up probability`.

    A header that is only left and right, and perhaps stay, names steps.
    """
    is_left_and_right = {"left", "right"} == set(map(str.casefold, grid.header)) - set(STAY_NAMES)
    says_weight = any("%" in name or set(_words(name)) & set(_OF_A_WEIGHT) for name in names)
    is_table = says_weight or (is_left_and_right and not grid.turned)
    return grid.width == grid.height > 1 and not is_table


def step_columns(grid: Grid) -> StepColumns | None:
    """The columns that a table names as steps, or None if the grid may be a matrix.

    A name in a plain form, such as p_up, comes before one that is matched by its words.
    """
    up, down = grid.place(*_in_every_form(UP_NAMES)), grid.place(*_in_every_form(DOWN_NAMES))
    words = {word for name in grid.header for word in _words(name)} if up is None else set()
    more = next((word for word in _MORE_NAMES if word in words), "")
    ups = _named(grid.header, (*UP_NAMES, more))
    downs = _named(grid.header, (*DOWN_NAMES, *_MORE_NAMES.get(more, ())))
    if up is None and down is None and (not ups or _may_name_states(grid, ups + downs)):
        return None
    stay = grid.place(*_in_every_form(STAY_NAMES))
    return StepColumns(
        grid.place(*ups) if up is None else up,
        grid.place(*downs) if down is None else down,
        grid.place(*_named(grid.header, STAY_NAMES)) if stay is None else stay,
    )


def is_sideways(grid: Grid) -> bool:
    """Whether one of a few rows has the name of the step up, and no column has."""
    up = (*UP_NAMES, *_MORE_NAMES)
    is_flat = grid.height <= len(StepColumns._fields) + 1
    return is_flat and bool(_named(grid.labels, up)) and not _named(grid.header, up)


def may_name_steps(title: str) -> bool:
    """Spaces cannot part names such as `Up probability`, so such a header passes for a title."""
    words = _words(title)
    return "matrix" not in words and any(word in (*UP_NAMES, *_MORE_NAMES) for word in words)


def _spare_columns(grid: Grid, steps: StepColumns) -> list[int]:
    """Those that are no steps, unless their name shows that they are of no concern."""
    others = (k for k in range(grid.width) if k not in steps)
    return [k for k in others if not says(grid.name(k), _OTHER_MATTERS)]


def state_column(grid: Grid, steps: StepColumns) -> int | None:
    """A spare column labels the states if it comes first, is named so, or numbers them."""
    for k in _spare_columns(grid, steps):
        cells = grid.column(k)
        is_first = k == 0 and all(cells)
        if is_first or grid.name(k).casefold() in POSITION_NAMES or is_run(numbering(cells)):
            return k
    return None


def _is_chance(cell: str, at_most: Fraction = Fraction(1)) -> bool:
    with suppress(ValueError):
        return is_number(cell) and 0 <= number(cell) <= at_most
    return False


def consider_unnamed_down(grid: Grid, steps: StepColumns, reading: Reading) -> None:
    """1 - up must not replace a column that may be down: one that mostly fits beside up.

    A column of numbers is refused. One that also has gaps or words is weaker evidence.
    """
    if steps.up is None or steps.down is not None:
        return
    for k in _spare_columns(grid, steps):
        if numbering(grid.column(k)):
            continue
        fitting = sum(
            is_formula(cell) or (_is_chance(up) and _is_chance(cell, 1 + ROUGHLY - number(up)))
            for up, cell in zip(grid.column(steps.up), grid.column(k), strict=True)
        )
        if 2 * fitting < grid.height:
            continue
        doubt = (
            f"no {grid.column_word} is named down, and {listed([grid.name(k)])} could hold those "
            "steps: name it down or stay, or remove it, so that down is 1 - up"
        )
        if all(map(is_value, grid.column(k))):
            raise Unreadable(grid.header_line, doubt)
        reading.doubts.append(doubt)


def consider_other_outcomes(grid: Grid, steps: StepColumns, reading: Reading) -> None:
    """A spare column that completes each row to 1 is one more outcome of a step.

    It may be the chance to stay, unless another column is.
    """
    named = [grid.column(k) for k in steps if k is not None]
    for k in _spare_columns(grid, steps):
        cells = grid.column(k)
        if not all(map(_is_chance, cells)) or numbering(cells) or not any(map(number, cells)):
            continue
        if not all(add_up_to(1, *row) for row in zip(cells, *named, strict=True)):
            continue
        found = f"the {grid.column_word} {listed([grid.name(k)])} completes each row to 1"
        is_exact = all(total(row) == 1 for row in zip(cells, *named, strict=True))
        if steps.stay is None:
            reading.doubts.append(f"{found}, and was taken for the chance to stay put")
        elif is_exact or not all(add_up_to(1, *row) for row in zip(*named, strict=True)):
            raise Unreadable(
                grid.header_line,
                f"{found}, and is no step to a neighbour. A walk that can jump, or end in any "
                f"state, is not solved ({OUT_OF_SCOPE})",
            )


def consider_names(grid: Grid, places: Sequence[int], rates: bool, reading: Reading) -> None:
    """The names may speak of percentages or of rates, of a rival column, or of a matrix."""
    names = [grid.header[k] for k in places]
    for k, name in zip(places, names, strict=True):
        if "%" in name and not all(cell.endswith("%") for cell in grid.column(k)):
            cause = f"{listed([name])} says percent: write % after each value too"
            raise Unreadable(grid.header_line, cause)
    says_rate = re.search("(?i)rate|lambda|λ|arrival", names[0])
    if says_rate and not rates and not says(names[0], ["success"]):
        reading.doubts.append(f"if {listed(names)} are rates, say --rates: the variance differs")
    if rivals := [name for name in _named(grid.header, UP_NAMES + DOWN_NAMES) if name not in names]:
        reading.doubts.append(f"{listed(names)} were read as the steps, and not {listed(rivals)}")
    is_labelled_square = (
        grid.height == len(places) > 1 and grid.labels and not numbering(grid.labels)
    )
    rows = zip(*map(grid.column, places), strict=True)
    if is_labelled_square and all(add_up_to(1, *row) for row in rows):
        reading.doubts.append("if this is a matrix, give its rows the names of its columns")

"""Which columns of a table hold the steps of a walk, and what its other columns may mean."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from verify.oracle.presentation import listed
from verify.oracle.reading.cells import is_formula, is_number, number, numbering
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.labels import POSITION_NAMES, is_run
from verify.oracle.reading.guesses.rounding import ROUGHLY, add_up_to
from verify.oracle.reading.sources import Unreadable

UP_NAMES = ("up", "birth", "forward", "lambda", "λ")
DOWN_NAMES = ("down", "death", "back", "backward", "mu", "μ")
STAY_NAMES = ("stay", "hold")
# These have other meanings too, so they count only where no column has a plainer name.
_MORE_UP_NAMES = ("right", "success", "arrival")
_MORE_DOWN_NAMES = ("left", "service", "departure")

_ENDS_OF_A_STEP = (
    *(("from", "to"), ("source", "target"), ("src", "dst"), ("row", "col"), ("i", "j")),
    *(("state", "next"), ("current", "next")),
)
_WEIGHT_NAMES = ("weight", "prob", "probability", "p", "rate", "value", "data", "x")
_IDLE_WORDS = ("state", "node", "transition", "step", "move", "of", "n", "k", "i")
_BESIDE_A_STEP = (*_IDLE_WORDS, *_WEIGHT_NAMES, "pr", "probs", "probabilities", "chance", "rates")


def _in_every_form(names: Sequence[str]) -> list[str]:
    forms = ("{}", "{}s", "p_{}", "p({})", "{}_rate", "{} rate", "rate_{}")
    return [form.format(name) for name in names for form in forms]


PLAIN_COLUMNS = _in_every_form((*UP_NAMES, *DOWN_NAMES))


def says(name: str, words: Sequence[str]) -> bool:
    """Whether one of the words is a word of the name."""
    return any(word in words for word in re.split(r"[\W_]", name.casefold()))


def _words(name: str) -> list[str]:
    """A word ends at a sign, before a capital as in birthRate, and after a Greek letter."""
    return re.findall(r"[λμ]|[^\W_]++", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def _named(names: Sequence[str], step: Sequence[str]) -> list[str]:
    """The names that have a word for this step, and nothing that changes its sense: `up time`."""
    telling = {name: set(_words(name)).difference(_BESIDE_A_STEP) for name in names}
    return [name for name, words in telling.items() if words and words.issubset(step)]


def triplet_columns(grid: Grid) -> tuple[int, int, int] | None:
    """The columns from, to and weight.

    The weight has a name for one, or beside from and to it is the only other column.
    """
    names = [
        " ".join(word for word in _words(name) if word not in _IDLE_WORDS) or name.casefold()
        for name in grid.header
    ]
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

    A name in a plain form, such as p_up, comes before one that is matched by its words. Single
    words such as left and right name the states of a square, unless they are all its header.
    """
    kinds = [UP_NAMES, DOWN_NAMES, STAY_NAMES]
    plain = [grid.place(*_in_every_form(names)) for names in kinds]
    is_plain = plain[0] is not None or plain[1] is not None
    more = [(), (), ()] if is_plain else [_MORE_UP_NAMES, _MORE_DOWN_NAMES, ()]
    by_words = [_named(grid.header, (*a, *b)) for a, b in zip(kinds, more, strict=True)]
    are_single_words = all(len(_words(name)) == 1 for names in by_words for name in names)
    is_whole_header = sum(map(bool, by_words)) == grid.width and not grid.turned
    may_be_states = grid.width == grid.height > 1 and are_single_words and not is_whole_header
    if not is_plain and (may_be_states or not any(by_words[:2])):
        return None
    pairs = zip(plain, by_words, strict=True)
    return StepColumns(*(grid.place(*names) if place is None else place for place, names in pairs))


def is_sideways(grid: Grid) -> bool:
    """Whether one of a few rows has the name of the step up, and no column has."""
    up = (*UP_NAMES, *_MORE_UP_NAMES)
    is_flat = grid.height <= len(StepColumns._fields) + 1
    return is_flat and bool(_named(grid.labels, up)) and not _named(grid.header, up)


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


def _is_chance(cell: str, at_most: Fraction = Fraction(1)) -> bool:
    with suppress(ValueError):
        return is_number(cell) and 0 <= number(cell) <= at_most
    return False


def refuse_unnamed_down(grid: Grid, up: int) -> None:
    """1 - up must not replace a column that may be down: one that mostly fits beside up."""
    room = [1 + ROUGHLY - (number(cell) if _is_chance(cell) else 1) for cell in grid.column(up)]
    for k in range(grid.width):
        cells = grid.column(k)
        if k == up or numbering(cells):
            continue
        fitting = sum(
            is_formula(cell) or _is_chance(cell, most)
            for cell, most in zip(cells, room, strict=True)
        )
        if 2 * fitting >= grid.height:
            raise Unreadable(
                grid.header_line,
                f"no {grid.column_word} is named down, and {listed([grid.name(k)])} could hold "
                "those steps: name it down or stay, or remove it, so that down is 1 - up",
            )


def consider_other_outcomes(grid: Grid, steps: StepColumns, reading: Reading) -> None:
    """A spare column that completes each row to 1 is one more outcome of a step.

    It may be the chance to stay, unless another column is.
    """
    named = [grid.column(k) for k in steps if k is not None]
    for k in range(grid.width):
        cells = grid.column(k)
        if k in steps or not all(map(_is_chance, cells)) or numbering(cells):
            continue
        if not all(add_up_to(1, *row) for row in zip(cells, *named, strict=True)):
            continue
        found = f"the {grid.column_word} {listed([grid.name(k)])} completes each row to 1"
        if steps.stay is None:
            reading.doubts.append(f"{found}, and was taken for the chance to stay put")
        elif not all(add_up_to(1, *row) for row in zip(*named, strict=True)):
            raise Unreadable(
                grid.header_line,
                f"{found}, and is no step to a neighbour. A walk that can jump, or end in any "
                "state, is out of scope",
            )


def consider_names(grid: Grid, places: Sequence[int], rates: bool, reading: Reading) -> None:
    """A name may say that its values are percentages or rates. A success rate is a probability."""
    names = [grid.header[k] for k in places]
    for k, name in zip(places, names, strict=True):
        if "%" in name and not all(cell.endswith("%") for cell in grid.column(k)):
            cause = f"{listed([name])} says percent: write % after each value too"
            raise Unreadable(grid.header_line, cause)
    if not rates and re.match("(?i)(?!.*success).*(?:rate|lambda|λ|arrival)", names[0]):
        reading.doubts.append(f"if {listed(names)} are rates, say --rates: the variance differs")

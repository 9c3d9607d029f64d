"""The walk that `passage` is asked about, and the check that each state's weights add up."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.oracle.presentation import counted, decimal, labelled_values
from verify.oracle.reading.cells import number, total
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.rounding import explained_by_rounding, is_float_noise
from verify.rationals import abridge

SAY_RATES = ". If these are rates, say --rates"


class Walk(NamedTuple):
    labels: Sequence[str]
    """The names of the states, or none if they count from 0."""
    up: list[Fraction]
    down: list[Fraction]
    rates: bool
    ends: Sequence[int] = ()
    """The states in which the walk ends. It also ends on a step off the line."""

    def label(self, state: int) -> str:
        return self.labels[state] if self.labels else str(state)


def describe(walk: Walk, kind: str, reading: Reading) -> None:
    """Fill in the `Read` line. `kind` says what the input was taken for."""
    reading.found = f"{counted(len(walk.up), 'state')}, as {kind}. Each state has (up, down)"
    reading.values = labelled_values(walk.labels or range(len(walk.up)), walk.up, walk.down)


def distinct_labels(labels: Sequence[str], reading: Reading) -> Sequence[str]:
    """Labels that repeat cannot name the states."""
    if len(set(labels)) == len(labels):
        return labels
    reading.ignored.append("the labels, which repeat")
    return ()


def complement(up: Sequence[Fraction]) -> list[Fraction]:
    """1 - up. An up above 1 is mended or refused later, with its row."""
    return [1 - weight if weight < 1 else Fraction(0) for weight in up]


def states_above_one(walk: Walk) -> list[int]:
    """Where up + down > 1. Adding the Fractions would take a gcd for each of a million states."""
    states = []
    for k, (up, down) in enumerate(zip(walk.up, walk.down, strict=True)):
        (rise, rise_unit), (fall, fall_unit) = up.as_integer_ratio(), down.as_integer_ratio()
        if rise * fall_unit + fall * rise_unit > rise_unit * fall_unit:
            states.append(k)
    return states


def weights(grid: Grid, place: int) -> list[Fraction]:
    """The numbers of a column, of which none may be negative."""
    values = grid.values(place, what="state")
    for k, weight in enumerate(values):
        if weight.numerator < 0:
            raise grid.fault(k, "state", f"the weight {abridge(grid.column(place)[k])} is negative")
    return values


def mend_rounding(
    walk: Walk,
    rows: Iterable[tuple[int, Sequence[str]]],
    reading: Reading,
    refusal: Callable[[int, str], ValueError] = lambda _state, cause: ValueError(cause),
) -> None:
    """Each of these rows must add up to 1, or for rates to 0, but for rounding.

    A row is a state, and all its weights as they were written. Probabilities in the walk are
    divided by their sum, and a chance to stay that is negative by a float's noise counts as 0.
    `refusal` makes the error for a state, from its cause.
    """
    due = 0 if walk.rates else 1
    mended = []
    for k, cells in rows:
        has_noise = not walk.rates and any(is_float_noise(number(cell)) for cell in cells)
        row_sum = total([cell for cell in cells if number(cell) > 0] if has_noise else cells)
        if row_sum == due and not has_noise:
            continue
        if not explained_by_rounding(row_sum - due, cells):
            raise refusal(k, f"the row adds up to {decimal(row_sum)}, not to {due}")
        mended.append(k)
        if not walk.rates:
            walk.up[k] /= row_sum
            walk.down[k] /= row_sum
    if mended:
        more = f" and {len(mended) - 1:,} more" if len(mended) > 1 else ""
        taken = "its rates up and down were kept" if walk.rates else "it was divided by its sum"
        reading.doubts.append(
            f"in state {abridge(walk.label(mended[0]))}{more}, the row is off by no more than the "
            f"rounding of its digits or of a float, so {taken}"
        )


def refuse_negative_stay(grid: Grid, stay: Sequence[Fraction], hint: str = "") -> None:
    for k, chance in enumerate(stay):
        if chance.numerator < 0 and not is_float_noise(chance):
            cause = f"the chance to stay, {decimal(chance)}, is negative{hint}"
            raise grid.fault(k, "state", cause)

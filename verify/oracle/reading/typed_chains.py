"""A walk for `passage` from --up and --down, each of which is a typed list or a formula."""

import math
import random
import re
import statistics
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.presentation import decimal, exactly
from verify.oracle.reading.cells import is_number
from verify.oracle.reading.formulas import Constants, Formula, the_state
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.commas import refuse_thousands
from verify.oracle.reading.guesses.rounding import add_up_to
from verify.oracle.reading.guesses.vectors import as_column
from verify.oracle.reading.layout import typed_grid
from verify.oracle.reading.walks import (
    SAY_RATES,
    Walk,
    complement,
    describe,
    mend_rounding,
    states_above_one,
    weights,
)
from verify.passage.integer_chain import in_digits, read_chain
from verify.rationals import abridge

_USUAL_LETTERS_OF_A_STATE = "hijklmnsxyz"
_NEEDS_STATES = "needs its states, as in --states 0..9"
_SAMPLE_SIZE = 1_000
_STANDARD_ERRORS = 5


class _List(NamedTuple):
    weights: list[Fraction]
    written: Grid
    """The digits that were typed show how far a sum may be off by rounding."""


@contextmanager
def _naming(option: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{option}: {error}") from None


def _typed_list(text: str, states: range | None, reading: Reading) -> _List:
    grid = as_column(typed_grid([text], reading), reading)
    if not grid.cells:
        raise ValueError("there are no numbers")
    if grid.width > 1:
        raise ValueError(f"expected one list, not {grid.shape}; a matrix goes in --file")
    refuse_thousands(grid.cells)
    if states and len(states) == grid.height:
        grid = grid._replace(labels=list(map(str, states)))
    return _List(weights(grid, 0), grid)


def _valid_formula(text: str, constants: Constants) -> Formula | None:
    try:
        return Formula(text, constants)
    except ValueError:
        return None


def _resembles_a_list(text: str, is_valid_formula: bool) -> bool:
    """So "1 -0.5" is a list with a negative weight, and "0.5 NaN 0.5" one with a bad entry."""
    words = re.findall(r"[^\s,;\[\]]+", text)
    numbers = sum(map(is_number, words))
    return numbers == len(words) or (not is_valid_formula and 2 * numbers > len(words))


def _read_side(
    text: str, states: range | None, constants: Constants, reading: Reading
) -> _List | Formula:
    """A text that is neither a list nor a formula gets the message of the one that it resembles."""
    formula = _valid_formula(text, constants)
    # A list comes first, unless a constant is used: R writes 2 as 2L, and --let may define L.
    if formula is None or formula.names.isdisjoint(constants):
        try:
            return _typed_list(text, states, reading)
        except ValueError as fault:
            if _resembles_a_list(text, is_valid_formula=formula is not None):
                raise
            if formula is None and states is None:
                raise ValueError(f"{fault}. A formula {_NEEDS_STATES}") from None
    if states is None:
        raise ValueError(f"{abridge(text)!r} is a formula, which {_NEEDS_STATES}")
    return Formula(text, constants)


def _repeated(value: Fraction, count: int) -> list[Fraction]:
    limits.require_room(count, count * limits.bits(value))
    return [value] * count


class TypedChain:
    """The options --up, --down, --states, --let and --rates. No formula is evaluated yet."""

    def __init__(
        self, up: str, down: str | None, states: range | None, constants: Constants, rates: bool
    ) -> None:
        self.reading = Reading(weights=True)
        self._states, self._constants, self._rates = states, constants, rates
        self._sides: dict[str, _List | Formula] = {}
        for option, text in (("--up", up), ("--down", down)):
            if text is not None:
                with _naming(option):
                    self._sides[option] = _read_side(text, states, constants, self.reading)
        self._formulas = [side for side in self._sides.values() if isinstance(side, Formula)]
        self._letter = the_state(formula.letter for formula in self._formulas)

    def least_digits(self, states: range) -> int:
        """A size that the chain on these states is all but sure to have, from a sample of them.

        It is 0 for a short chain and for lists, whose true size is soon known.
        """
        lists = [side for side in self._sides.values() if isinstance(side, _List)]
        if len(states) <= _SAMPLE_SIZE or any(len(side.weights) > 1 for side in lists):
            return 0
        # Evenly spaced states could all be multiples of 10, whose fractions are shorter.
        sample = random.Random(0).sample(states, _SAMPLE_SIZE)
        try:
            chain = read_chain(*self._columns(sample), rates=self._rates)
        except ValueError:
            return 0  # the whole evaluation will name the first state that is at fault
        bits = [max(state).bit_length() for state in chain.states]
        standard_error = statistics.stdev(bits) / math.sqrt(_SAMPLE_SIZE)
        low_mean = statistics.fmean(bits) - _STANDARD_ERRORS * standard_error
        return in_digits(math.floor(low_mean * len(states)))

    def walk(self) -> Walk:
        """This also fills in `reading`."""
        ups, *given_downs = self._columns(self._states or ())
        downs = given_downs[0] if given_downs else complement(ups)
        if len(ups) != len(downs):
            raise ValueError(
                f"up has length {len(ups):,} and down {len(downs):,}: each state needs one of each"
            )
        walk = Walk(list(map(str, self._states or ())), ups, downs, self._rates)
        if not self._rates:
            self._mend_probabilities(walk)
        kind = "rates" if self._rates else "probabilities"
        describe(walk, kind + self._meaning_of_the_names(), self.reading)
        self.reading.doubts += self._doubts()
        return walk

    def _columns(self, states: Sequence[int]) -> list[list[Fraction]]:
        """The weights up, and those down if they were given."""
        columns = []
        for option, side in self._sides.items():
            with _naming(option):
                if isinstance(side, Formula):
                    columns.append(side.weights(states, option))
                elif not states or len(side.weights) == len(states):
                    columns.append(side.weights)
                elif len(side.weights) == 1:
                    columns.append(_repeated(side.weights[0], len(states)))
                else:
                    count = len(side.weights)
                    raise ValueError(
                        f"the list has {count:,} weights, and --states names {len(states):,}"
                    )
        return columns

    def _mend_probabilities(self, walk: Walk) -> None:
        """Refuse a state whose up + down is above 1, unless rounding explains that.

        So the typed 0.667 and 0.334 pass, and are divided by their sum. A formula or a constant
        for all states is exact, and has no such excuse.
        """
        typed_lists = [
            side.written
            for side in self._sides.values()
            if isinstance(side, _List) and len(side.weights) == len(walk.up)
        ]
        all_are_lists = len(typed_lists) == len(self._sides)
        rounded_rows = []
        for state in states_above_one(walk):
            as_typed = [typed.cells[state] for typed in typed_lists]
            is_rounded = all_are_lists and add_up_to(1, *as_typed)
            if not is_rounded:
                name = "up + down" if "--down" in self._sides else "up"
                both = decimal(walk.up[state] + walk.down[state])
                raise ValueError(
                    f"{name} at state {walk.label(state)} is {both}, "
                    f"but a probability is at most 1{SAY_RATES}"
                )
            rounded_rows.append((state, as_typed))
        mend_rounding(walk, rounded_rows, self.reading)

    def _meaning_of_the_names(self) -> str:
        values = [f"{name} = {abridge(exactly(value))}" for name, value in self._constants.items()]
        constants = f", with {', '.join(values)}" if values else ""
        if not self._formulas:
            return constants
        state = f"The letter {self._letter}" if self._letter else "No letter"
        return f"{constants}. {state} is the state"

    def _doubts(self) -> list[str]:
        doubts = [doubt for formula in self._formulas for doubt in formula.doubts]
        letter, other_case = self._letter, self._letter.swapcase()
        used = {name for formula in self._formulas for name in formula.names}
        is_misspelt = other_case in self._constants and other_case not in used
        if letter and (letter not in _USUAL_LETTERS_OF_A_STATE or is_misspelt):
            doubts.append(
                f"{letter} was read as the state, but looks like a constant. If it is one, say "
                f"--let {letter}=VALUE; if it is the state, call it {'i' if letter == 'k' else 'k'}"
            )
        return doubts

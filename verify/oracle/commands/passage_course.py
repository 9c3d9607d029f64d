"""Where the walk of `passage` starts, ends and is reflected, and how the user is told of that."""

import shlex
from collections.abc import Collection, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from verify.oracle import limits
from verify.oracle.commands.shared import whole_number
from verify.oracle.presentation import decimal, listed
from verify.oracle.reading.cells import integers, is_number
from verify.oracle.reading.formulas import Constants, Formula
from verify.oracle.reading.walks import Walk
from verify.passage.integer_chain import Exit
from verify.rationals import abridge

# So that the label of every state is an integer of 64 bits.
_LARGEST_STATE = 10**18 - 1
_ENDLESS = ("", "inf", "infinity", "infty", "oo", "∞")
_MOST_FLAGS = 10


def _state_number(text: str, constants: Constants) -> int:
    """A whole number, or a formula of the constants such as N-1."""
    try:
        return whole_number(text)
    except ValueError:
        if is_number(text):
            raise
    value = Formula(text, constants).constant()
    if value.denominator != 1:
        raise ValueError(f"{abridge(text)!r} is {decimal(value)}, which is not a whole number")
    return value.numerator


def state_range(text: str, constants: Constants) -> range:
    first, dots, last = text.partition("..")
    if not dots or last.startswith("."):
        raise ValueError(f"write the first and the last state, as in 0..9, not {abridge(text)!r}")
    if any(end.strip(" +-").casefold() in _ENDLESS for end in (first, last)):
        raise ValueError(
            f"the line needs a first and a last state, as in 0..9 ({limits.OUT_OF_SCOPE})"
        )
    low, high = _state_number(first, constants), _state_number(last, constants)
    if low > high:
        raise ValueError(f"{abridge(text)!r} has no state: write the lower one first")
    limits.require_within(high - low + 1, limits.MAX_LENGTH, "the number of states")
    limits.require_within(max(-low, high), _LARGEST_STATE, "the number of a state")
    return range(low, high + 1)


class States(NamedTuple):
    """How the user names the states. One of the two may be empty."""

    labels: Sequence[str]
    numbers: Sequence[int]

    @classmethod
    def of(cls, walk: Walk) -> "States":
        return cls(walk.labels, integers(walk.labels) if walk.labels else range(len(walk.up)))

    @property
    def names(self) -> Sequence[int | str]:
        return self.numbers or self.labels

    def place(self, name: str, option: str, constants: Constants) -> int:
        """The place on the line, from 0, of the state that an option names."""
        if name in self.labels:
            return self.labels.index(name)
        with suppress(ValueError):
            return self.numbers.index(
                _state_number(name, constants) if constants else whole_number(name)
            )
        known = listed(self.labels) if self.labels else f"{self.names[0]} to {self.names[-1]}"
        raise ValueError(f"{option}: there is no state {abridge(name)!r}; the states are {known}")


class Course(NamedTuple):
    """All of these are places on the line."""

    size: int
    ends: Sequence[int]
    start: int | None
    """None stands for every state."""

    @property
    def starts(self) -> range:
        return range(self.size) if self.start is None else range(self.start, self.start + 1)

    def parts(self) -> list[range]:
        """The ends cut the line into parts that have none inside. These are those with a start."""
        borders = pairwise([-1, *self.ends, self.size])
        parts = (range(below + 1, above) for below, above in borders)
        return [part for part in parts if part and (self.start is None or self.start in part)]


def chosen_course(
    states: States,
    own_ends: Sequence[int],
    targets: Sequence[str],
    start: str | None,
    constants: Constants,
) -> Course:
    """By --to and --start. Without --to, the walk has the ends that its file gave it."""
    size = len(states.names)
    ends = sorted({states.place(name, "--to", constants) for name in targets}) or own_ends
    if start is None:
        return Course(size, ends, next((k for k in range(size) if k not in ends), 0))
    return Course(size, ends, None if start == "all" else states.place(start, "--start", constants))


def with_walls(walk: Walk, walls: Collection[str]) -> Walk:
    """At each of the walls, "bottom" and "top", a step off the line stays put instead."""
    for wall, state in (("bottom", 0), ("top", len(walk.up) - 1)):
        if wall in walls and state in walk.ends:
            raise ValueError(
                f"--reflect {wall}: the walk ends in state {walk.label(state)}, so that cannot be "
                "a wall. Leave out --reflect, or name only other ends with --to"
            )
    if "bottom" in walls:
        walk = walk._replace(down=[Fraction(0), *walk.down[1:]])
    if "top" in walls:
        walk = walk._replace(up=[*walk.up[:-1], Fraction(0)])
    return walk


def _advice_on_absorbing_states(walk: Walk) -> str:
    """The flags that make an end of each state that is never left, if one of those is not yet."""
    absorbing = {k for k, up in enumerate(walk.up) if not up and not walk.down[k]}
    if absorbing <= set(walk.ends):
        return ""
    ends = sorted(absorbing.union(walk.ends))
    flags = [f"--to {shlex.quote(walk.label(k))}" for k in ends[:_MOST_FLAGS]]
    more = f" and so on, {len(ends):,} in all" if len(ends) > _MOST_FLAGS else ""
    return f"To end it in its absorbing states, say {' '.join(flags)}{more}."


def told_course(walk: Walk, start: int | None, walls: Collection[str], given: Exit | None) -> str:
    """Where the walk starts and ends, which is partly convention, and how to change that."""
    first, last = 0, len(walk.up) - 1
    steps_off = {
        "bottom": f"step down from state {walk.label(first)}",
        "top": f"step up from state {walk.label(last)}",
    }
    endings, open_ends = [f"in state {walk.label(state)}" for state in walk.ends], []
    if first not in walk.ends and walk.down[first]:
        endings.insert(0, f"on a {steps_off['bottom']}")
        open_ends.append("bottom")
    if last not in walk.ends and walk.up[last]:
        endings.append(f"on a {steps_off['top']}")
        open_ends.append("top")

    starts = "" if start is None else f"starts in state {walk.label(start)} and "
    ends = f"ends {' or '.join(endings)}" if endings else "has no end"
    sentences = [f"The walk {starts}{ends}."]
    sentences += [f"A {step} stays put." for wall, step in steps_off.items() if wall in walls]
    if given:
        sentences.append(f"Only the walks that end with a step {given} are counted.")
    if open_ends and len(endings) > 1:
        flags = " or ".join(f"--reflect {end}" for end in open_ends)
        sentences.append(f"If a step off the line should stay put, say {flags}.")
    if advice := _advice_on_absorbing_states(walk):
        sentences.append(advice)
    elif not endings:
        sentences.append("Name one with --to K.")
    return " ".join(sentences)

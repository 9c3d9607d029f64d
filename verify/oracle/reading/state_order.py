"""The line that the steps of a matrix form, in whatever order its states are listed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.oracle.limits import OUT_OF_SCOPE
from verify.oracle.presentation import listed
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

_ONLY_A_LINE = f"A walk must move along one line, from neighbour to neighbour ({OUT_OF_SCOPE})"


class Entries(NamedTuple):
    """A matrix as parallel lists. A source or a target is a place among the `states`."""

    states: Sequence[str]
    lines: Sequence[int]
    sources: Sequence[int]
    targets: Sequence[int]
    cells: Sequence[str]
    """Only those on the diagonal may be 0."""
    are_rows: bool = False
    """Whether the states are the rows of a square, and so come in an order that someone chose."""
    may_repeat: bool = False
    """Whether entries for the same step add up."""

    def step(self, k: int) -> str:
        source, target = (abridge(self.states[end[k]]) for end in (self.sources, self.targets))
        return f"the step from {source!r} to {target!r}"

    def named(self, states: Sequence[int]) -> str:
        return listed([self.states[state] for state in states])


def _onwards(state: int, neighbours: list[list[int]]) -> Iterator[int]:
    """From this state on to an end, never turning back."""
    before, ahead = state, [state]
    while ahead:
        before, state = state, ahead[0]
        yield state
        ahead = [other for other in neighbours[state] if other != before]


def _piece(state: int, neighbours: list[list[int]]) -> list[int]:
    """The states that are joined to this one, from end to end."""
    *_, end = _onwards(state, neighbours)
    return list(_onwards(end, neighbours))


def _misfit(entries: Entries, k: int, neighbours: list[list[int]]) -> Unreadable:
    """Why entry k does not fit the pieces of line that the shorter steps have made."""
    source, target = entries.sources[k], entries.targets[k]
    piece = _piece(source, neighbours)
    if target not in piece:
        fork, third = (source, target) if len(neighbours[source]) == 2 else (target, source)
        others = entries.named([*neighbours[fork], third])
        cause = f"makes a branch: {entries.named([fork])} is joined to {others}"
    else:
        first, last = sorted(map(piece.index, (source, target)))
        passed = piece[first + 1 : last]
        is_ring = len(passed) == len(entries.states) - 2 > 1
        cause = f"{'closes a ring through' if is_ring else 'jumps over'} {entries.named(passed)}"
    return Unreadable(entries.lines[k], f"{entries.step(k)} {cause}. {_ONLY_A_LINE}")


def line_of(entries: Entries) -> Sequence[int]:
    """The states from one end to the other, so that every step goes to a neighbour.

    If their own order is such a line, it stays, even where no step joins two neighbours.
    """
    size = len(entries.states)
    lengths = [abs(a - b) for a, b in zip(entries.sources, entries.targets, strict=True)]
    if max(lengths, default=0) <= 1:
        return range(size)
    neighbours: list[list[int]] = [[] for _ in range(size)]
    other_end = list(range(size))  # for each state at an end of a piece
    # The short steps go first, so that the blame falls on a long one.
    for k in sorted(range(len(lengths)), key=lengths.__getitem__):
        a, b = entries.sources[k], entries.targets[k]
        if a == b or b in neighbours[a]:
            continue
        if len(neighbours[a]) == 2 or len(neighbours[b]) == 2 or other_end[a] == b:
            raise _misfit(entries, k, neighbours)
        neighbours[a].append(b)
        neighbours[b].append(a)
        first, last = other_end[a], other_end[b]
        other_end[first], other_end[last] = last, first
    line = _piece(0, neighbours)
    if len(line) < size:
        rest = sorted(set(range(size)) - set(line))
        cause = f"no step joins {entries.named(line)} to {entries.named(rest)}"
        raise ValueError(f"the states lie in separate pieces: {cause}. {_ONLY_A_LINE}")
    return line

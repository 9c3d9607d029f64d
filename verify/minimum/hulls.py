"""The least sum of windows over all orders, by dynamic programming over counts of equal entries.

Cut the line in two. The sum of all windows is T_left + T_right + s·h, where T sums a part's own
windows, and s and h sum those of the left and of the right part that touch the cut. So whatever
follows the cut sees the left part only as T + s·h, for some h >= 0. Of all the orders of a
selection of the entries, only those on the lower convex hull of the points (s, T) are kept, and
of these only the ones that win at an h that can follow.

s and T are integers: they are multiplied by the selection's scale, the product of the
denominators of its odds.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from operator import sub
from typing import NamedTuple, TypeAlias

from verify.integers import Integer, Ratio

Selection: TypeAlias = tuple[int, ...]
"""How many entries of each distinct value are taken."""

Part: TypeAlias = tuple[Integer, Integer, bytes]
"""s, T and an order of a selection: the index of each entry's value, the one at the cut last."""

HeadRange: TypeAlias = Callable[[Selection], tuple[Ratio, Ratio]]
"""The least and the greatest h that need to be considered after a selection."""


class Hull(NamedTuple):
    """The scale of a selection, and its parts that are worth keeping, by rising s."""

    scale: Integer
    parts: list[Part]


EMPTY = Hull(1, [(0, 0, b"")])


def one_fewer(selection: Selection) -> Iterator[tuple[int, Selection]]:
    """Each value that the selection holds, by its index, and the selection without one such."""
    for index, count in enumerate(selection):
        if count:
            yield index, (*selection[:index], count - 1, *selection[index + 1 :])


def _head_sum(line: Sequence[Ratio]) -> Ratio:
    """The sum of the windows that start at the first of these odds."""
    heads: Integer = 0
    scale: Integer = 1
    for top, bottom in reversed(line):
        heads, scale = (heads + scale) * top, scale * bottom
    return heads, scale


class Entries(NamedTuple):
    """The distinct odds, ascending, and how often each occurs."""

    odds: Sequence[Ratio]
    counts: Selection

    def rest(self, selection: Selection) -> Selection:
        return tuple(map(sub, self.counts, selection))

    def up_to_half(self) -> list[list[Selection]]:
        """The selections of each size from 1 to ⌈d/2⌉."""
        half = (sum(self.counts) + 1) // 2
        by_size: list[list[Selection]] = [[] for _ in range(half)]
        for selection in product(*(range(count + 1) for count in self.counts)):
            if 0 < (size := sum(selection)) <= half:
                by_size[size - 1].append(selection)
        return by_size

    def head_range(self, selection: Selection) -> tuple[Ratio, Ratio]:
        """h is least if the rest ascends from the cut, and greatest if it descends."""
        rest = zip(self.odds, self.rest(selection), strict=True)
        ascending = [odds for odds, count in rest for _ in range(count)]
        return _head_sum(ascending), _head_sum(ascending[::-1])


def lower_hull(parts: Iterable[Part]) -> list[Part]:
    """The fewest parts that give the least T + s·h at every h >= 0, by rising s and falling T."""
    hull: list[Part] = []
    for part in sorted(parts):
        s, total, _ = part
        if hull and total >= hull[-1][1]:
            continue
        while len(hull) > 1:
            (s0, total0, _), (s1, total1, _) = hull[-2], hull[-1]
            if (total0 - total1) * (s - s1) > (total1 - total) * (s1 - s0):
                break
            hull.pop()
        hull.append(part)
    return hull


def winner(parts: Sequence[Part], h: Ratio) -> int:
    """The index of the first part with the least T + s·h."""
    top, bottom = h
    costs = [total * bottom + s * top for s, total, _ in parts]
    return costs.index(min(costs))


def hull_of(
    selection: Selection,
    odds: Sequence[Ratio],
    known: Mapping[Selection, Hull],
    head_range: HeadRange,
) -> Hull:
    """Made by adding an entry at the cut to each known hull of one entry fewer. One must be."""
    candidates = []
    for index, fewer in one_fewer(selection):
        if fewer in known:
            (top, bottom), last = odds[index], bytes([index])
            scale, parts = known[fewer]
            new_scale = scale * bottom
            for s, total, order in parts:
                new_s = (s + scale) * top
                candidates.append((new_s, total * bottom + new_s, order + last))
    parts = lower_hull(candidates)
    if len(parts) > 1:
        least, greatest = head_range(selection)
        parts = parts[winner(parts, greatest) : winner(parts, least) + 1]
    return Hull(new_scale, parts)


def best_join(left: Hull, right: Hull) -> tuple[Integer, bytes]:
    """The least scaled sum of windows of a left part and a mirrored right part, and that order."""
    joins = []
    # As s rises the best partner moves to smaller h, so one pass over each hull is enough.
    *waiting, (h, right_total, right_order) = right.parts
    for s, total, order in left.parts:
        while waiting and (waiting[-1][1] - right_total) * left.scale < s * (h - waiting[-1][0]):
            h, right_total, right_order = waiting.pop()
        windows = total * right.scale + right_total * left.scale + s * h
        joins.append((windows, order + right_order[::-1]))
    return min(joins)


def best_by_left_half(
    entries: Entries, layers: Iterable[Iterable[Selection]], head_range: HeadRange
) -> dict[Selection, tuple[Integer, bytes]]:
    """`best_join` for each left half. `layers` is `entries.up_to_half()`, or a part of it."""
    shorter = longest = {entries.rest(entries.counts): EMPTY}
    for layer in layers:
        shorter = longest
        longest = {each: hull_of(each, entries.odds, shorter, head_range) for each in layer}
    left_halves = shorter if sum(entries.counts) % 2 else longest
    return {
        half: best_join(hull, longest[entries.rest(half)]) for half, hull in left_halves.items()
    }

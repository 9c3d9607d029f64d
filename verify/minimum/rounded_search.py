"""A search on rounded odds, which tells the exact search for the minimum where to look.

Rounding down raises no sum of windows, and lowers none by more than a known factor. So an order
that is fastest for the exact odds is nearly fastest for the rounded ones: within that factor of
their minimum. The exact search needs only the selections with which such an order begins, and
only the sums h with which it goes on.

Nearly equal odds round to one value, which makes the rounded search short, and spares the exact one
all but the nearly fastest patterns of the clusters.
"""

from collections.abc import Iterable
from fractions import Fraction

from verify.integers import Integer, Ratio
from verify.minimum.hulls import (
    EMPTY,
    Entries,
    Hull,
    Selection,
    best_by_left_half,
    best_join,
    hull_of,
    one_fewer,
)
from verify.rationals import ratio


def rounded_down(odds: Fraction, bits: int) -> Fraction:
    """To the leading bits, which lowers the odds by a factor of less than 1 + 2^(1 - bits)."""
    shift = odds.denominator.bit_length() + bits
    scaled = (odds.numerator << shift) // odds.denominator
    dropped = max(0, scaled.bit_length() - bits)
    return Fraction((scaled >> dropped) << dropped, 1 << shift)


def _is_less(a: Ratio, b: Ratio) -> bool:
    return a[0] * b[1] < b[0] * a[1]


def _with_all_smaller(selections: set[Selection]) -> set[Selection]:
    found: set[Selection] = set()
    while selections:
        found |= selections
        selections = {fewer for each in selections for _, fewer in one_fewer(each)} - found
    return found


class NearlyFastest:
    """The selections that begin a nearly fastest order of the rounded odds, and what follows them.

    `rounded` has the odds of `exact` rounded down to these `bits`, and `layers` its selections up
    to half. The methods take selections of the exact odds.
    """

    def __init__(
        self, exact: Entries, rounded: Entries, bits: int, layers: Iterable[Iterable[Selection]]
    ) -> None:
        self._exact, self._rounded = exact, rounded
        self._index_of = [
            rounded.odds.index(rounded_down(ratio(*odds), bits).as_integer_ratio())
            for odds in exact.odds
        ]
        # (1 + 2^(1 - bits))^d is below this, as long as d is at most 2^(bits - 1).
        self._slack = 1 + Fraction(sum(rounded.counts), 2 ** (bits - 2))
        self._tail_ranges = self._ranges_of_s(self._beginnings(layers))

    def _beginnings(self, layers: Iterable[Iterable[Selection]]) -> dict[Selection, Hull]:
        """Those selections, the shortest first. The mirror shows that the rest of one is one."""
        entries = self._rounded
        halves = best_by_left_half(entries, layers, entries.head_range)
        least, _ = min(halves.values())
        ceiling = least * self._slack.numerator // self._slack.denominator
        lefts = {half for half, (windows, _) in halves.items() if windows <= ceiling}

        # To judge a shorter selection we need the hull of its rest, which is longer than half.
        short = _with_all_smaller(lefts | set(map(entries.rest, lefts)))
        nothing, *others = sorted(short | set(map(entries.rest, short)), key=sum)
        hulls = {nothing: EMPTY}
        for selection in others:
            hulls[selection] = hull_of(selection, entries.odds, hulls, entries.head_range)
        return {
            selection: hull
            for selection, hull in hulls.items()
            if best_join(hull, hulls[entries.rest(selection)])[0] <= ceiling
        }

    def _ranges_of_s(
        self, beginnings: dict[Selection, Hull]
    ) -> dict[Selection, tuple[Ratio, Ratio]]:
        """The least and greatest s of each, over its orders that pass through beginnings alone."""
        ranges: dict[Selection, tuple[Ratio, Ratio]] = {}
        for selection, hull in beginnings.items():
            sums: list[Integer] = [
                (s + scale) * self._rounded.odds[index][0]
                for index, fewer in one_fewer(selection)
                for s, scale in ranges.get(fewer, ())
            ]
            ranges[selection] = (
                (min(sums, default=0), hull.scale),
                (max(sums, default=0), hull.scale),
            )
        return ranges

    def _merged(self, selection: Selection) -> Selection:
        counts = [0] * len(self._rounded.counts)
        for index, count in zip(self._index_of, selection, strict=True):
            counts[index] += count
        return tuple(counts)

    def may_begin_with(self, selection: Selection) -> bool:
        return self._merged(selection) in self._tail_ranges

    def head_range(self, selection: Selection) -> tuple[Ratio, Ratio]:
        """The h that follows a selection is the s of its rest, in the mirror."""
        least, (top, bottom) = self._tail_ranges[self._rounded.rest(self._merged(selection))]
        greatest = top * self._slack.numerator, bottom * self._slack.denominator
        # If the rest is nearly equal, all its orders span less than the rounding does.
        least_of_all, greatest_of_all = self._exact.head_range(selection)
        return (
            least_of_all if _is_less(least, least_of_all) else least,
            greatest_of_all if _is_less(greatest_of_all, greatest) else greatest,
        )

"""An order with the shortest escape time, by dynamic programming over subsets.

Cut the line in two. The sum of all windows is T_left + T_right + s_left·s_right, where T sums a
part's own windows and s those that touch the cut. Whatever follows the cut, it sees the left part
only as T + s·h for some h >= 0. So of all the orders of a subset, only those on the lower convex
hull of (s, T) are kept, and of these only the ones that win at an h that the rest can produce.

A subset is a bit mask over the ascending entries. Its s and T are integers, multiplied by its
scale, the product of the denominators of its odds.

Long odds make these integers slow. A first pass on rounded odds then rules out the cuts that are
too far from the best for the rounding to matter, and the exact pass searches the rest.
"""

import math
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from verify.escape import IntegerOdds, integer_odds
from verify.inputs import Scalar
from verify.rationals import big
from verify.search import Progress, searchable, step_counter

MAX_MINIMUM_LENGTH = 18

# Rounded odds keep this many bits. They are tried first if the exact odds are this many times as
# long, and FLINT takes over from Python's integers where all the odds together pass this length.
_DRAFT_BITS = 30
_DRAFT_GAIN = 3
_FLINT_BITS = 700

Part = tuple[int, int, bytes]
"""s, T and the indices of the entries in order, the one at the cut last."""

Hull = tuple[int, list[Part]]
"""The scale of a subset, and its parts that are worth keeping."""

Layer = dict[int, Hull]
"""For each subset of one size."""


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


def winner(hull: Sequence[Part], rest: IntegerOdds) -> int:
    """The index of the first part with the least T + s·h, when `rest` follows in reverse."""
    heads, scale = 0, 1
    for top, bottom in rest:
        heads, scale = (heads + scale) * top, scale * bottom
    costs = [total * scale + s * heads for s, total, _ in hull]
    return costs.index(min(costs))


def _parts(x: IntegerOdds, members: Sequence[int], subset: int, shorter: Layer) -> Hull:
    """The orders worth keeping, made by adding each member at the cut to those of the others."""
    parts = []
    for i in members:
        (top, bottom), index = x[i], bytes([i])
        scale, hull = shorter[subset - (1 << i)]
        for s, total, order in hull:
            longer = (s + scale) * top
            parts.append((longer, total * bottom + longer, order + index))
    hull = lower_hull(parts)
    if len(hull) > 1:
        # h is greatest with the largest of the rest next to the cut, and least the other way.
        rest = [odds for i, odds in enumerate(x) if not subset >> i & 1]
        hull = hull[winner(hull, rest) : winner(hull, rest[::-1]) + 1]
    return scale * bottom, hull


def _joins(left: Hull, right: Hull) -> Iterator[tuple[int, bytes]]:
    """Each left part followed by the mirror of its best right part: scaled window sum and order."""
    (left_scale, left_hull), (right_scale, right_hull) = left, right
    # As s rises the best partner moves to smaller h, so one pass over each hull is enough.
    *waiting, (h, other_total, other) = right_hull
    for s, total, order in left_hull:
        while waiting and (waiting[-1][1] - other_total) * left_scale < s * (h - waiting[-1][0]):
            h, other_total, other = waiting.pop()
        yield total * right_scale + other_total * left_scale + s * h, order + other[::-1]


def _length(x: IntegerOdds) -> int:
    return sum(max(odds).bit_length() for odds in x)


def _best_by_cut(
    x: IntegerOdds, wanted: Container[int], step: Callable[[], object]
) -> dict[int, tuple[int, bytes]]:
    """For each wanted left half, the least scaled window sum and its order."""
    if _length(x) > _FLINT_BITS:
        x = [(big(top), big(bottom)) for top, bottom in x]
    d, everything = len(x), 2 ** len(x) - 1
    layer: Layer = {0: (1, [(0, 0, b"")])}
    shorter = layer
    for size in range(1, (d + 1) // 2 + 1):
        shorter, layer = layer, {}
        for members in combinations(range(d), size):
            if (subset := sum([1 << i for i in members])) in wanted:
                layer[subset] = _parts(x, members, subset, shorter)
            step()
    return {
        subset: min(_joins(left, layer[everything - subset]))
        for subset, left in (shorter if d % 2 else layer).items()
        if everything - subset in layer
    }


def _rounded_down(top: int, bottom: int) -> tuple[int, int]:
    """To the leading bits. The order of the odds is kept, which `_parts` relies on."""
    shift = bottom.bit_length() + _DRAFT_BITS
    scaled = (top << shift) // bottom
    dropped = max(0, scaled.bit_length() - _DRAFT_BITS)
    return Fraction(scaled >> dropped << dropped, 1 << shift).as_integer_ratio()


def _contenders(draft: IntegerOdds, step: Callable[[], object]) -> set[int]:
    """Both halves of each cut that may be best for the exact odds, and all their subsets.

    Rounding lowers each odds, by a factor of less than 1 + 1/unit. So it lowers no window sum by
    more than the d-th power of that, and raises none.
    """
    d, unit = len(draft), 2 ** (_DRAFT_BITS - 1)
    cuts = _best_by_cut(draft, range(2**d), step)
    bound = min(cuts.values())[0] * (unit + 1) ** d // unit**d
    lefts = {subset for subset, (total, _) in cuts.items() if total <= bound}
    wanted: set[int] = set()
    fresh = lefts | {2**d - 1 - subset for subset in lefts}
    while fresh:
        wanted |= fresh
        fresh = {subset & ~(1 << i) for subset in fresh for i in range(d)} - wanted
    return wanted


def minimal_arrangement(p: Iterable[Scalar], progress: Progress = None) -> tuple[Fraction, ...]:
    """An order of p with the shortest escape time. The limit on d is 18.

    Its mirror is as short; the lexicographically smaller of the two is returned. If still other
    orders tie, the choice depends on the values alone. `progress(done, total)` is called after
    each subset of the entries, in each pass.

    >>> [float(value) for value in minimal_arrangement([0.1, 0.2, 0.3, 0.4, 0.5, 0.6])]
    [0.5, 0.2, 0.3, 0.4, 0.1, 0.6]
    """
    values = searchable(p, MAX_MINIMUM_LENGTH, "the minimum")
    x, d = integer_odds(values), len(values)
    draft = [_rounded_down(*odds) for odds in x]
    drafting = _length(x) > _DRAFT_GAIN * _length(draft)
    subsets = sum(math.comb(d, size) for size in range(1, (d + 1) // 2 + 1))
    step = step_counter(progress, subsets * (2 if drafting else 1))
    wanted = _contenders(draft, step) if drafting else range(2**d)
    _, order = min(_best_by_cut(x, wanted, step).values())
    return tuple(values[i] for i in min(order, order[::-1]))

"""Window sums of a stretch of the line, in integers, so that two stretches can be joined."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from verify.integers import Integer, Ratio
from verify.rationals import big

# Up to this length Python's integers beat the cost of calling FLINT.
_LEAF = 48


class Stretch(NamedTuple):
    """Each field after the first is multiplied by `scale`, the product of the denominators."""

    scale: Integer
    whole: Integer  # the product of all the odds
    heads: Integer  # the sum of the windows that touch the left end
    tails: Integer  # the sum of the windows that touch the right end
    total: Integer  # the sum of all windows


_NO_ENTRIES = Stretch(scale=1, whole=1, heads=0, tails=0, total=0)


def stretch(odds: Iterable[Ratio]) -> Stretch:
    """The stretch of these odds, each a numerator and a denominator, one entry at a time."""
    scale, whole, heads, tails, total = _NO_ENTRIES
    for top, bottom in odds:
        whole = whole * top
        heads = heads * bottom + whole
        tails = (tails + scale) * top
        total = total * bottom + tails
        scale = scale * bottom
    return Stretch(scale, whole, heads, tails, total)


def join(left: Stretch, right: Stretch) -> Stretch:
    """A window lies in one of the two, or is a tail of the left times a head of the right."""
    return Stretch(
        scale=left.scale * right.scale,
        whole=left.whole * right.whole,
        heads=left.heads * right.scale + left.whole * right.heads,
        tails=right.tails * left.scale + right.whole * left.tails,
        total=left.tails * right.heads + left.total * right.scale + right.total * left.scale,
    )


def _by_halves(odds: Sequence[tuple[int, int]]) -> Stretch:
    if len(odds) <= _LEAF:
        return Stretch(*map(big, stretch(odds)))
    middle = len(odds) // 2
    return join(_by_halves(odds[:middle]), _by_halves(odds[middle:]))


def long_stretch(odds: Sequence[tuple[int, int]]) -> Stretch:
    """`stretch` by binary splitting: factors of equal size let fast multiplication pay off."""
    return stretch(odds) if len(odds) <= _LEAF else _by_halves(odds)

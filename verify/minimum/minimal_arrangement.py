"""An order with the shortest escape time. hulls.py has the search, and this its limits."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from verify.inputs import Scalar, probabilities
from verify.integers import Ratio
from verify.minimum.hulls import Entries, Selection, best_by_left_half
from verify.minimum.rounded_search import NearlyFastest, rounded_down
from verify.rationals import big
from verify.search_progress import Progress, step_counter

MAX_MINIMUM_LENGTH = 18
# By the number of distinct values, if there are few.
MAX_LENGTH_WITH_TIES = {1: 200, 2: 200, 3: 60, 4: 40}
BEYOND_THE_LIMIT = "for a fast order, use minimum --approximate or, in Python, fast_arrangement"

# The bits to which odds may be rounded for a first search. Long odds get one if they are this many
# times as long as the finest rounding.
_ROUNDINGS = (30, 22, 14, 10)
_ROUNDING_GAIN = 3
# FLINT takes over from Python's integers where all the odds together pass this length.
_FLINT_BITS = 700


def _require_searchable(p: Sequence[Fraction]) -> None:
    distinct = len(set(map(Fraction.as_integer_ratio, p)))
    limit = MAX_LENGTH_WITH_TIES.get(distinct, MAX_MINIMUM_LENGTH)
    if len(p) > limit:
        raise ValueError(
            f"p has {len(p):,} entries, {distinct:,} of them distinct, and for those the limit of "
            f"the exact search for the minimum is {limit}; {BEYOND_THE_LIMIT}"
        )


def _bits(odds: Iterable[Fraction]) -> int:
    return sum(max(value.as_integer_ratio()).bit_length() for value in odds)


def _entries(ascending: Sequence[Fraction]) -> Entries:
    counts = Counter(ascending)
    odds: list[Ratio] = [value.as_integer_ratio() for value in counts]
    if _bits(ascending) > _FLINT_BITS:
        odds = [(big(top), big(bottom)) for top, bottom in odds]
    return Entries(odds, tuple(counts.values()))


def _counted(layer: Iterable[Selection], step: Callable[[], object]) -> Iterator[Selection]:
    for selection in layer:
        yield selection
        step()


def _search(odds: Sequence[Fraction], progress: Progress) -> bytes:
    """A fastest order of ascending odds, as indices into the distinct ones."""
    exact = _entries(odds)
    layers = exact.up_to_half()
    step = step_counter(progress, sum(map(len, layers)))
    halves = best_by_left_half(exact, (_counted(layer, step) for layer in layers), exact.head_range)
    return min(halves.values())[1]


def _helpful_rounding(odds: Sequence[Fraction]) -> int | None:
    """The most bits that halve the number of distinct odds, or else shorten them much, if any."""
    for bits in _ROUNDINGS:
        # One rounded value would rule nothing out.
        if 1 < len({rounded_down(value, bits) for value in odds}) <= len(set(odds)) // 2:
            return bits
    finest = _ROUNDINGS[0]
    if _bits(odds) > _ROUNDING_GAIN * _bits(rounded_down(value, finest) for value in odds):
        return finest
    return None


def _search_rounded_first(odds: Sequence[Fraction], bits: int, progress: Progress) -> bytes:
    """`_search`, confined to what a search on odds rounded to these bits leaves open."""
    exact, rounded = _entries(odds), _entries([rounded_down(value, bits) for value in odds])
    layers, rounded_layers = exact.up_to_half(), rounded.up_to_half()
    step = step_counter(progress, sum(map(len, layers + rounded_layers)))
    guide = NearlyFastest(exact, rounded, bits, (_counted(layer, step) for layer in rounded_layers))
    worth_trying = (filter(guide.may_begin_with, _counted(layer, step)) for layer in layers)
    return min(best_by_left_half(exact, worth_trying, guide.head_range).values())[1]


def minimal_arrangement(p: Iterable[Scalar], progress: Progress = None) -> tuple[Fraction, ...]:
    """An order of p with the shortest escape time.

    The limit on d is 18, or 40 with four distinct values, 60 with three and 200 with two.
    `fast_arrangement` goes further.

    The mirror is as short; the lexicographically smaller of the two is returned. If still other
    orders tie, the choice depends on the values alone. `progress(done, total)` is called after
    each selection of up to half the entries, in each pass.

    >>> [float(value) for value in minimal_arrangement([0.1, 0.2, 0.3, 0.4, 0.5, 0.6])]
    [0.5, 0.2, 0.3, 0.4, 0.1, 0.6]
    """
    values = probabilities(p)
    _require_searchable(values)
    odds = sorted(value / (1 - value) for value in values)
    bits = _helpful_rounding(odds)
    order = _search(odds, progress) if bits is None else _search_rounded_first(odds, bits, progress)
    distinct = sorted(set(values))
    return tuple(distinct[index] for index in min(order, order[::-1]))

"""A fast order of a long vector, with a proof of how near it is to the fastest."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from verify.escape import escape_time, integer_odds
from verify.inputs import Scalar, probabilities
from verify.minimum.heuristic import fast_order
from verify.rationals import ratio
from verify.search_progress import Progress, step_counter

MAX_FAST_LENGTH = 100_000


class FastArrangement(NamedTuple):
    """The shortest escape time of any order lies between `lower_bound` and `escape_time`."""

    order: tuple[Fraction, ...]
    escape_time: Fraction
    lower_bound: Fraction


def fast_arrangement(p: Iterable[Scalar], *, progress: Progress = None) -> FastArrangement:
    """A fast order of p, its exact escape time, and a time that no order of p is faster than.

    The limit on d is 100,000. The result depends on the values alone, not on their order or the
    run. The bound is certain, but how near it comes is not: compare the two times.
    `progress(done, total)` is called after each of the three results.

    >>> fast = fast_arrangement([k / 100 for k in range(10, 71)])
    >>> round(float(fast.escape_time)), fast.escape_time < fast.lower_bound * 102 / 100
    (290, True)
    """
    values = probabilities(p)
    if len(values) > MAX_FAST_LENGTH:
        raise ValueError(
            f"p has {len(values):,} entries, and the limit of the search for a fast order is "
            f"{MAX_FAST_LENGTH:,}"
        )
    step, ascending = step_counter(progress, 3), sorted(values)
    if len(ascending) <= 2 or ascending[0] == ascending[-1]:
        # There is one order, and its mirror.
        time = escape_time(ascending)
        return FastArrangement(tuple(ascending), time, time)

    # This loads FLINT, which importing `verify` must not.
    from verify.minimum.best_bound import escape_time_bound

    odds = [ratio(top, bottom) for top, bottom in integer_odds(ascending)]
    order = tuple(ascending[index] for index in fast_order(odds))
    order = min(order, order[::-1])
    step()
    lower_bound = escape_time_bound(odds)
    step()
    time = escape_time(order)
    step()
    return FastArrangement(order, time, lower_bound)

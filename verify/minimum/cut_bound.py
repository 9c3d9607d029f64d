"""The bound of lower_bound.py for odds of which some are 0, or so small that they spoil it.

Setting the smallest odds to 0 lowers the sum of windows, by at least their own sum. The m - 1 zeros
cut the line into m stretches, some perhaps empty, which hold the n other odds. Give every position
of every stretch the weights z and q = 1 - z. Then the weight that arrives at any position is 1, so
each of the n positions is inside terms of total weight z and borders terms of total weight 2q,
wherever the cuts are. The inequality of the means over the terms of all stretches has

    C = n·q + m    and    E = z·Σ log(x/z) + 2q·Σ log((1 + θx)/q),

and as before (1 + θ)²·S >= C·exp(E/C) + θ²·Σx - (n + m), for any θ >= 0 and 0 < z < 1.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from flint import arb

_THETAS = (0, 0.5, 1, 2, 4, 8)
_ROUNDS = 12


def _sums_from(terms: Sequence[arb]) -> list[arb]:
    """Entry k is the sum of all terms but the first k."""
    return list(accumulate(reversed(terms), initial=arb(0)))[::-1]


def _least_sum_of_terms(n: int, stretches: int, log_odds: arb, log_borders: arb) -> arb:
    """C·exp(E/C), given Σ log x and Σ log(1 + θx).

    It is greatest if z/q² = exp(E/C + (Σ log x - 2·Σ log(1 + θx))/n), which a few rounds approach.
    """
    exponent = arb(0)
    for _ in range(_ROUNDS):
        z_by_q_squared = (exponent + (log_odds - 2 * log_borders) / n).exp().mid()
        q = 2 / (1 + (1 + 4 * z_by_q_squared).sqrt())
        z = z_by_q_squared * q * q
        C = n * q + stretches
        exponent = (z * (log_odds - n * z.log()) + 2 * q * (log_borders - n * q.log())) / C
    return C * exponent.exp()


def cut_bounds(x: Sequence[arb], zeros: int, cuts: Sequence[int]) -> Iterator[arb]:
    """Balls whose lower ends are at most the sum of windows in every order.

    The odds are `zeros` zeros and the ascending positive x. For each number in `cuts`, which must
    be below len(x), that many of the x count as 0 too.
    """
    odds, log_odds = _sums_from(x), _sums_from([value.log() for value in x])
    for theta in map(arb, _THETAS):
        log_borders = _sums_from([(theta * value).log1p() for value in x])
        for cut in cuts:
            n, stretches = len(x) - cut, zeros + cut + 1
            terms = _least_sum_of_terms(n, stretches, log_odds[cut], log_borders[cut])
            kept = (terms + theta * theta * odds[cut] - (n + stretches)) / (1 + theta) ** 2
            yield kept + (odds[0] - odds[cut])

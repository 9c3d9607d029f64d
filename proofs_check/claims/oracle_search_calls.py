"""The calls on which the row `oracle` holds the searches against brute force.

Chosen ones have near ties, long digits and the lengths at the limits. Seeded ones draw their
entries from a few values, so that they have ties and their orders are few enough to try.
"""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction as F
from itertools import permutations, product

from proofs_check.claims.oracle_calls import (
    NO_PROBABILITIES,
    SHORT,
    TINY,
    TWINS,
    Calls,
    drawn,
    long_digits,
)
from proofs_check.statements.oracle import Call
from verify.slow_routes import pendulum

NEAR_TIES = [*TWINS, F(1, 5), F(1, 5) + TINY]

# How often each distinct value occurs.
_FEW_ORDERS = [(1, 1, 1, 1), (2, 1, 1), (2, 2, 1), (4, 3), (1, 1, 1, 2), (3, 2, 1), (1, 1, 1, 1, 1)]
_MORE_ORDERS = [(5, 5), (2, 2, 2), (3, 3, 1), (1, 2, 2, 1), (7, 1, 1), (2, 3, 2)]


def _seeded(count: int, patterns: Sequence[Sequence[int]]) -> Iterator[list[F]]:
    """Hundredths from 0, in a wide, a low and a high range by turns, shuffled."""
    draw = random.Random(count).random
    for k in range(count):
        low, width = [(0, 100), (0, 40), (40, 55)][k % 3]
        p = []
        for times in patterns[k // 3 % len(patterns)]:
            p += [F(low + int(draw() * width), 100)] * times
        yield sorted(p, key=lambda _: draw())


def _nudged(p: Sequence[F], step: F) -> list[F]:
    """Ties become clusters, which a search on rounded values takes for ties again."""
    return [value + k * step for k, value in enumerate(p, 1)]


def _hundredths(*numerators: int) -> list[F]:
    return [F(n, 100) for n in numerators]


def _tied(d: int, *few: F) -> list[F]:
    """A long vector with few distinct orders."""
    return [*few, *[F(3, 5)] * (d - len(few))]


def _around_a_turn(last: int) -> list[list[F]]:
    """On each side of a last entry at which the best order changes. Bisection found those."""
    return [[*long_digits(5, 60), (last + side) * TINY] for side in (0, 1)]


def minima() -> Calls:
    mixed = [drawn(6, [100]), drawn(7, [100]), [v / 4 for v in drawn(7, [101])], long_digits(6, 60)]
    tied = [_tied(12, F(1, 9), F(9, 10), F(1, 3)), _tied(13, *[F(7, 8)] * 4), [F(1, 2)] * 19]
    close = [NEAR_TIES, *_around_a_turn(300568181818181818181818181818)]
    yield from map(Call, [*SHORT, *NO_PROBABILITIES, *mixed, *close, *tied])
    # In these the best partner of a left half lies two or more steps along the right half's hull.
    yield Call(_hundredths(5, 5, 5, 23, 23, 23, 23, 84, 84))
    yield Call(_hundredths(22, 22, 23, 23, 23, 30, 30, 30, 30))
    yield from (Call(_tied(200, F(1, 7))), Call(_tied(20, F(1, 7), F(9, 10))))
    for distinct, too_long in {2: 201, 3: 61, 4: 41, 5: 19}.items():
        yield Call(_tied(too_long, *_hundredths(*range(1, distinct))))
    yield from map(Call, _seeded(156, _FEW_ORDERS + _MORE_ORDERS))
    for digits in (5, 7, 9, 60):
        yield from (Call(_nudged(p, F(1, 10**digits))) for p in _seeded(6, [(3, 2), (2, 2, 2)]))


def fast_orders() -> Calls:
    yield from map(Call, [*SHORT, *NO_PROBABILITIES, NEAR_TIES, long_digits(5, 700)])
    yield from (Call(_tied(60, F(0))), Call(_tied(60, TINY)), Call(_tied(12, F(1, 7), 1 - TINY)))
    yield from map(Call, _seeded(39, _FEW_ORDERS + _MORE_ORDERS))
    yield from (Call([0, *p[1:]]) for p in _seeded(21, _FEW_ORDERS))


def means() -> Calls:
    long = [drawn(6, [100]), _tied(30, F(1, 7), F(0)), _tied(101, F(10, 11)), long_digits(4, 700)]
    return map(Call, [*SHORT, *NO_PROBABILITIES, *long])


def _chosen_for_criteria() -> Calls:
    tied = [_tied(8, F(1, 9), F(9, 10), F(1, 3)), _tied(10, F(1, 7), F(5, 6)), [F(1, 2)] * 11]
    long = [drawn(7, [100]), long_digits(4, 99), NEAR_TIES]
    # For the Sharpe ratio, and for λ = 1/50.
    long += _around_a_turn(16012721609982827036223364433)
    long += _around_a_turn(978741914642874444122011916092)
    return map(Call, [*SHORT, *NO_PROBABILITIES, *long, *tied])


def criteria() -> Calls:
    yield from _chosen_for_criteria()
    yield from map(Call, _seeded(78, _FEW_ORDERS + _MORE_ORDERS))


def weighed_criteria() -> Calls:
    yield from (Call(*call.given, F(1, 50)) for call in _chosen_for_criteria())
    penalties = [0, 1, -1, TINY, F(1, 7), F(1, 10), F(-2, 3), 0.3, 10**40]
    yield from (Call(p, v) for p in ([F(1, 4), F(1, 2), F(3, 4)], drawn(4)) for v in penalties)
    for k, p in enumerate(_seeded(77, _FEW_ORDERS + _MORE_ORDERS)):
        yield Call(p, F(k % 7 - 1, 5 ** (1 + k % 4)))


def _seeded_polytopes(count: int) -> Calls:
    """Points of a coarse grid, so that many lie on edges, with the pendulum of each."""
    draw = random.Random(count).random
    for k in range(count):
        d = 3 if k % 4 == 0 else 2
        points = [tuple(F(5 + int(draw() * 4), 10) for _ in range(d)) for _ in range(3)]
        yield Call([*points, *map(pendulum, points)])


def polytopes() -> Calls:
    low, middle, high = F(1, 2), F(7, 10), F(9, 10)
    triangle = [(low, low), (high, low), (low, high)]
    yield Call(list(permutations(TWINS[:3])))
    # A point just inside an edge, on it and just outside; only outside does it need its pendulum.
    for shift in (-TINY, 0, TINY):
        yield Call([*triangle, (F(4, 5), F(3, 5) + shift), *triangle])
    yield Call([*triangle, (middle + TINY, middle + TINY)])
    # The pendulum of an extreme point is listed, and yet is not extreme.
    yield Call([(low, low), (middle, low), (low, middle), (low, high)])
    yield Call([*product((low, high), repeat=3), *permutations((F(4, 7), middle, F(9, 11)))])
    yield Call([p for p in product((low, high), repeat=4) if p.count(high) <= 2])
    yield from map(Call, [[[middle]], [[low], [high], [middle]], [(high, low)], []])
    yield from map(Call, [[[low - TINY]], [[1]], [[low], [low, low]]])
    # (7/10, 3/5) is extreme, and its pendulum lies on an edge.
    yield Call([(middle, F(3, 5)), (middle, F(4, 5)), (F(3, 5), middle), (low, F(4, 5))])
    yield from _seeded_polytopes(40)

"""The row `oracle`: the calls on which each served function meets its slow route.

They go past each size at which the code changes its route: 48 entries, 600 digits, 1,900 bits and,
for a chain, 100,000 bits; for the searches, six distinct entries, near ties and long digits.
"""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction as F
from itertools import permutations, product
from typing import Any

from proofs_check.claims.claim import BEYOND, Claim
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula
from proofs_check.methods.instances import Regimes
from proofs_check.statements.oracle import AGREEMENTS, PAPERS_WALK, Call, agrees

Calls = Iterator[Call]

TINY = F(1, 10**30)
TWINS = [F(2, 3) + k * TINY for k in (2, 0, 3, 1)]  # one and the same float
NEAR_TIES = [*TWINS, F(1, 5), F(1, 5) + TINY]
AWKWARD = [F(3, 7), F(10, 11), F(1, 13), F(2**61 - 2, 2**61 - 1), F(100, 257)]
TYPED = [0.17, "1/3", "64%", 0, "8.5e-1"]
SHORT: list[Sequence[Any]] = [
    TWINS,
    AWKWARD,
    TYPED,
    [],
    [F(0)],
    [F(1, 2)],
    [F(0), F(0), F(0)],
    [F(3, 4), F(1, 4), F(3, 4), F(0), F(1, 4)],
    [1 - TINY, TINY, F(1, 2)],
]
NO_PROBABILITIES = [[F(1, 2), F(1)], [-TINY], [1 + TINY]]


def drawn(d: int, denominators: Sequence[int] = (7, 10, 11), least: int = 1) -> list[F]:
    """Seeded, and `random()` is the one draw that Python keeps the same in every version."""
    draw = random.Random(d).random
    bottoms = (denominators[int(draw() * len(denominators))] for _ in range(d))
    return [F(least + int(F(draw()) * (n - least)), n) for n in bottoms]


def long_digits(d: int, digits: int) -> list[F]:
    return [v + F(k, 10**digits + 1) for k, v in enumerate(drawn(d), 1)]


def _starts(p: Sequence[Any]) -> list[int]:
    d = len(p)
    return list(range(-1, d + 3)) if d < 10 else [0, 1, 49, 50, d // 2, d, d + 1]


def walks() -> Calls:
    long = [*map(drawn, (48, 49, 97, 400)), drawn(120, least=0), long_digits(6, 700)]
    for p in [*SHORT, *NO_PROBABILITIES, *long]:
        yield Call(p)
        yield from (Call(p, start) for start in _starts(p))


def papers_walks() -> Calls:
    for p in [TWINS, AWKWARD, [], drawn(120, least=0), drawn(400)]:
        yield from (Call(p, start) for start in {0, len(p) // 3, len(p)})


def chains() -> Calls:
    yield Call(TWINS, start=1)
    # Every pattern of zeros on three states: walls, traps, holding, and either end or both.
    for weights in product([(F(1, 3), F(2, 7)), (F(3, 5), 0), (0, F(1, 2)), (0, 0)], repeat=3):
        up, down = map(list, zip(*weights, strict=True))
        yield from (Call(up, down, start=k, rates=r) for r in (False, True) for k in range(3))
    for n in (49, 50, 210):
        up, down = [v / 2 for v in drawn(n)], [v / 2 for v in drawn(n + 1)[1:]]
        starts = (0, 1, n // 2, n - 1)
        yield from (Call(up, down, start=k) for k in starts)
        yield from (Call([9 * v for v in up], [0, *down[1:]], start=k, rates=True) for k in starts)
    yield Call([1] * 60, [*range(59), 3**70_000], rates=True)
    walls = [*drawn(110), F(1), *drawn(5), F(0), *drawn(111)]
    yield from (Call(walls, start=k) for k in (0, 109, 110, 113, 116, 117, 227))
    yield from (Call(up, start=start) for up in (AWKWARD, TYPED) for start in (-1, 0, 4, 5))
    yield from (Call([]), Call([1 + TINY]), Call([-TINY]), Call([1], rates=True))
    yield from (Call([F(1, 2)], [F(1, 2) + TINY]), Call([1, 1], [0]), Call([2], [3], rates=True))


def laws() -> Calls:
    yield from (Call(p, 3) for p in [TWINS, *NO_PROBABILITIES])
    for p in SHORT:
        for start in _starts(p):
            # Around the first step at which the walk can end, and some way beyond it.
            first = len(p) + 1 - start
            yield from (Call(p, t, start) for t in {-1, 0, first - 1, first, first + 1, first + 6})
    yield from (Call(drawn(3), t) for t in (63, 64, 257, 700))
    yield from (Call(drawn(52), 75), Call(drawn(110, least=0), 35, 90), Call(drawn(60), 90, 45))


def _real_vectors() -> Iterator[Sequence[Any]]:
    yield from permutations(TWINS)
    yield from SHORT
    for d in range(1, 4):
        yield from product([F(-2), F(0), F(5, 3)], repeat=d)
    yield from ([3 * v - 2 for v in drawn(d)] for d in (8, 9, 101))
    yield [10**400, -(10**400), 10**400 + 1, 10**400 - 1]


def vectors() -> Calls:
    return map(Call, _real_vectors())


def pendulums() -> Calls:
    """Long pendulums too, each also with one pair of neighbours in rank exchanged."""
    yield from vectors()
    for d in (8, 9, 101):
        for k in {0, 1, 2, d // 2, d - 2, d - 1}:
            ranks = [n * TINY - 1 for n in range(d)]
            ranks[k : k + 2] = ranks[k : k + 2][::-1]
            yield Call([*ranks[::2], *ranks[1::2][::-1]])


def vectors_and_lengths() -> Calls:
    for x in _real_vectors():
        d = len(x)
        yield from (Call(x, n) for n in (range(d + 2) if d < 10 else (1, 2, 50, d - 1, d)))


def _tied(d: int, *few: F) -> list[F]:
    """A long vector with few distinct orders."""
    return [*few, *[F(3, 5)] * (d - len(few))]


def _photo_finish(last: int) -> list[list[F]]:
    """On each side of a last entry at which the best order changes. Bisection found those."""
    return [[*long_digits(5, 60), (last + side) * TINY] for side in (0, 1)]


def minima() -> Calls:
    mixed = [drawn(6, [100]), drawn(7, [100]), [v / 4 for v in drawn(7, [101])], long_digits(6, 60)]
    tied = [_tied(12, F(1, 9), F(9, 10), F(1, 3)), _tied(13, *[F(7, 8)] * 4), [F(1, 2)] * 19]
    close = [NEAR_TIES, *_photo_finish(300568181818181818181818181818)]
    return map(Call, [*SHORT, *NO_PROBABILITIES, *mixed, *close, *tied])


def means() -> Calls:
    long = [drawn(6, [100]), _tied(30, F(1, 7), F(0)), _tied(101, F(10, 11)), long_digits(4, 700)]
    return map(Call, [*SHORT, *NO_PROBABILITIES, *long])


def criteria() -> Calls:
    tied = [_tied(8, F(1, 9), F(9, 10), F(1, 3)), _tied(10, F(1, 7), F(5, 6)), [F(1, 2)] * 11]
    long = [drawn(7, [100]), long_digits(4, 99), NEAR_TIES]
    # For the Sharpe ratio, and for λ = 1/50.
    long += _photo_finish(16012721609982827036223364433)
    long += _photo_finish(978741914642874444122011916092)
    return map(Call, [*SHORT, *NO_PROBABILITIES, *long, *tied])


def weighed_criteria() -> Calls:
    yield from (Call(*call.given, F(1, 50)) for call in criteria())
    penalties = [0, 1, -1, TINY, F(1, 7), F(1, 10), F(-2, 3), 0.3, 10**40]
    yield from (Call(p, v) for p in ([F(1, 4), F(1, 2), F(3, 4)], drawn(4)) for v in penalties)


def budgets() -> Calls:
    for d, cap in product((1, 2, 5, 6, 0), (F(5, 7), 1 - TINY, TINY, F(0))):
        totals = (F(13, 9) * cap, 0, TINY, cap, 2 * cap - TINY, d * cap - TINY, d * cap, d + 1)
        yield from (Call(d, cap, total) for total in totals)
    yield from (Call(301, 0.3, "100/3"), Call(3, 1, 1), Call(3, -TINY, 1), Call(-1, 0, 0))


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


def texts() -> Calls:
    plain = ["0.1000000000000000000000001", "0", "-0.17", ".5", "5.", "+3/6", " 17% ", "-2/4%"]
    powers = ["1.7e-1", "12E+3", "3e-700", "-7e700", "1.5e2%"]
    long = ["7" * n for n in (599, 600, 5000)] + [f"0.{'25' * 2600}", f"{'6' * 700}/{'9' * 4400}"]
    return map(Call, [*plain, *powers, *long, "1/0", "inf", "nan"])


def _values() -> list[F]:
    ties = [F(25, 10), F(35, 10), F(125, 1000), F(25, 10) + TINY, F(35, 10) - TINY, F(9995, 1000)]
    huge = [F(2**1899), F(7**6000, 3**5000), F(10**700 - 1), F(1, 10**700), F(10**700 + 1, 10**350)]
    return [sign * v for v in [*TWINS, *AWKWARD, F(0), F(1), *ties, *huge] for sign in (1, -1)]


def values() -> Calls:
    return map(Call, _values())


def roundings() -> Calls:
    yield from (Call(v, digits) for v in _values() for digits in (40, 0, 1, 2, 3, 700))
    yield from values()


CALLS: dict[str, Callable[[], Calls]] = {
    "escape_time": walks,
    "variance": walks,
    "first_passage": chains,
    "distribution": laws,
    "survival": laws,
    "pendulum": vectors,
    "is_pendulum": pendulums,
    "improve": vectors_and_lengths,
    "pendulum_sort": vectors,
    "window_sum": vectors_and_lengths,
    "minimal_arrangement": minima,
    "mean_over_arrangements": means,
    "best_sharpe_arrangement": criteria,
    "best_mean_variance_arrangement": weighed_criteria,
    "best_under_budget": budgets,
    "best_in_polytope": polytopes,
    "parse_rational": texts,
    "format_rational": values,
    "approximate": roundings,
}


def _rounded(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [*map(_rounded, value)]
    with suppress(ValueError, OverflowError):
        if isinstance(value, F | str):
            return type(value)(float(value))
    return value


def _in_floats(name: str) -> Clause:
    def statement(arguments: Call) -> Formula:
        return agrees(name, arguments, Call(*_rounded(arguments.given), **arguments.options))

    statement.__name__ = f"{name}_in_floats"
    return AGREEMENTS[name].variant(f"{name} sees its input as floats", statement=statement)


ORACLE = Claim(
    "oracle",
    "Our own functions are right",
    "Each function that we offer returns what an independent slow route returns, or refuses as "
    "that does: past each size at which its code changes route, at the boundaries, with ties, "
    "zeros, values that no float tells apart, awkward denominators and negative entries.",
    [
        Regimes(
            [*AGREEMENTS.values(), PAPERS_WALK],
            [*map(_in_floats, AGREEMENTS)],
            calls={AGREEMENTS[name]: calls for name, calls in CALLS.items()}
            | {PAPERS_WALK: papers_walks},
        )
    ],
    source=BEYOND,
)

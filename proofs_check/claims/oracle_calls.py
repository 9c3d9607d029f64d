"""The calls on which the row `oracle` holds the functions about the paper's walk and about numbers.

They go past each size at which the code changes its route: 48 entries, 600 digits and 1,900 bits.
"""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction as F
from itertools import permutations, product
from typing import TypeAlias

from proofs_check.statements.oracle import Call
from verify.slow_routes.values import Given

Calls: TypeAlias = Iterator[Call]

TINY = F(1, 10**30)
TWINS = [F(2, 3) + k * TINY for k in (2, 0, 3, 1)]  # one and the same float
AWKWARD = [F(3, 7), F(10, 11), F(1, 13), F(2**61 - 2, 2**61 - 1), F(100, 257)]
TYPED: list[Given] = [0.17, "1/3", "64%", 0, "8.5e-1"]
SHORT: list[Sequence[Given]] = [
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


def _starts(p: Sequence[Given]) -> list[int]:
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


def laws() -> Calls:
    yield from (Call(p, 3) for p in [TWINS, *NO_PROBABILITIES])
    for p in SHORT:
        for start in _starts(p):
            # Around the first step at which the walk can end, and some way beyond it.
            first = len(p) + 1 - start
            yield from (Call(p, t, start) for t in {-1, 0, first - 1, first, first + 1, first + 6})
    yield from (Call(drawn(3), t) for t in (63, 64, 257, 700))
    yield from (Call(drawn(52), 75), Call(drawn(110, least=0), 35, 90), Call(drawn(60), 90, 45))


def _real_vectors() -> Iterator[Sequence[Given]]:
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


def budgets() -> Calls:
    for d, cap in product((1, 2, 5, 6, 0), (F(5, 7), 1 - TINY, TINY, F(0))):
        totals = (F(13, 9) * cap, 0, TINY, cap, 2 * cap - TINY, d * cap - TINY, d * cap, d + 1)
        yield from (Call(d, cap, total) for total in totals)
    yield from (Call(301, 0.3, "100/3"), Call(3, 1, 1), Call(3, -TINY, 1), Call(-1, 0, 0))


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

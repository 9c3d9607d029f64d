"""The Pendulum Arrangement (arXiv 2007.13232), checked order by order in Fractions.

Read this with the paper open. It needs only Python, and shares no line with the rest of
pendulum-verify. Run it anywhere: python second_opinion.py [--max-d N]

p holds the probabilities of a step back, and x their odds p/(1 - p). The paper counts from 1 and
Python from 0, so its x_i is x[i - 1] here. Each check takes one order, and says if it holds there.
"""

import argparse
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import permutations
from math import prod

Vector = tuple[Fraction, ...]
Check = Callable[..., bool]


def from_to(first: int, last: int) -> range:
    return range(first, last + 1)


@lru_cache(maxsize=2)  # Theorem 4 asks for the pendulum's time again with each order.
def escape_time(p: Vector) -> Fraction:
    """Solve t_0 = 1 + t_1 and t_k = 1 + p_k·t_{k-1} + (1 - p_k)·t_{k+1}, with t_{d+1} = 0.

    Adding one constant to every t keeps the equations. So begin with t_0 = 0, let each equation
    give the next t, and at the end shift them so that t_{d+1} = 0.
    """
    t = [Fraction(0), Fraction(-1)]
    for k, p_k in enumerate(p, 1):
        t.append((t[k] - 1 - p_k * t[k - 1]) / (1 - p_k))
    return t[0] - t[-1]


def odds(p: Vector) -> Vector:
    return tuple(p_i / (1 - p_i) for p_i in p)


def W(x: Vector, m: int, i: int) -> Fraction:
    """The window: the product of the m entries from x_i, or 0 if they do not fit."""
    if not 1 <= i <= len(x) + 1 - m:
        return Fraction(0)
    return prod(x[i - 1 : i - 1 + m], start=Fraction(1))


def J(x: Vector, m: int) -> Fraction:
    return sum((W(x, m, i) for i in from_to(1, len(x) + 1 - m)), Fraction(0))


def all_windows(x: Vector) -> Fraction:
    return sum((J(x, m) for m in from_to(1, len(x))), Fraction(0))


def mirror(x: Vector) -> Vector:
    return x[::-1]


def theta(x: Vector) -> Vector:
    d = len(x)
    sources = [2 * j - 1 if 2 * j <= d + 1 else 2 * (d + 1 - j) for j in from_to(1, d)]
    return tuple(x[source - 1] for source in sources)


def theta_inverse(x: Vector) -> Vector:
    d = len(x)
    sources = [(j + 1) // 2 if j % 2 == 1 else d + 1 - j // 2 for j in from_to(1, d)]
    return tuple(x[source - 1] for source in sources)


def pendulum(x: Vector) -> Vector:
    return theta(tuple(sorted(x)))


def sigma(x: Vector, l: int) -> Vector:
    """Definition 9: x_i and x_{l+1-i} change places if the left one is larger."""
    y = list(x)
    for i in from_to(1, l // 2):
        if x[i - 1] > x[l - i]:
            y[i - 1], y[l - i] = x[l - i], x[i - 1]
    return tuple(y)


def tilde_passes(z: Vector) -> list[tuple[Vector, int]]:
    """What the two passes of Lemma 21 make of z, each with the first i that it may move right."""
    d = len(z)
    first = theta_inverse(sigma(theta(z), d))
    second = theta_inverse(mirror(sigma(mirror(theta(z)), d - 1)))
    return [(first, 1), (second, 2)]


def N(z: Vector, i: int) -> int:
    return sum(earlier > z[i - 1] for earlier in z[: i - 1])


def never_falls(before_and_after: list[tuple[Fraction, Fraction]], must_rise: bool) -> bool:
    """No value falls; and if `must_rise`, at least one rises."""
    falls = any(before > after for before, after in before_and_after)
    rises = any(before < after for before, after in before_and_after)
    return not falls and (rises or not must_rise)


def pendulum_alone_wins(value: Callable[[Vector], Fraction], x: Vector) -> bool:
    best = pendulum(x)
    if x in (best, mirror(best)):
        return value(x) == value(best)
    return value(x) < value(best)


def window_pairs(l: int) -> list[tuple[int, int, int]]:
    """Each m and i with 1 ≤ i ≤ (l + 2 - m)/2, and the start j of the window opposite to i."""
    return [(m, i, l + 2 - m - i) for m in from_to(1, l) for i in from_to(1, (l + 2 - m) // 2)]


def lemma_3(x: Vector) -> bool:
    d = len(x)
    outward = all(x[i - 1] <= x[d - i] for i in from_to(1, d // 2))
    inward = all(x[d - i] <= x[i] for i in from_to(1, (d - 1) // 2))
    meets_definition_2 = outward and inward
    return meets_definition_2 == (x == pendulum(x)) and sorted(pendulum(x)) == sorted(x)


def theorem_4(p: Vector) -> bool:
    return pendulum_alone_wins(escape_time, p)


def proposition_5(p: Vector) -> bool:
    return escape_time(p) == len(p) + 1 + 2 * all_windows(odds(p))


def mirror_invariance(p: Vector) -> bool:
    return escape_time(p) == escape_time(mirror(p))


def theorem_6(x: Vector) -> bool:
    """The paper's product runs over x_σ(i). That is a misprint for x_σ(j), which we take."""
    return pendulum_alone_wins(all_windows, x)


def theorem_8(x: Vector) -> bool:
    best = pendulum(x)
    sums = [(J(x, m), J(best, m)) for m in from_to(1, len(x))]
    if x in (best, mirror(best)):
        return all(ours == its for ours, its in sums)
    return never_falls(sums, must_rise=True)


def lemma_10(x: Vector, l: int) -> bool:
    y = sigma(x, l)
    sums = [(J(x, m), J(y, m)) for m in from_to(1, len(x))]
    return never_falls(sums, must_rise=y not in (x, mirror(x)))


def lemma_12(x: Vector) -> bool:
    """After k = ⌈d/2⌉ rounds. The next round changes nothing, so no later one does."""
    d, rounds = len(x), [x]
    k = (d + 1) // 2
    for _ in from_to(1, k + 1):
        rounds.append(mirror(sigma(mirror(sigma(rounds[-1], d)), d - 1)))
    return rounds[k] == rounds[k + 1] == pendulum(x)


def lemma_15(x: Vector, l: int) -> bool:
    """The paper's ℕ must hold 0."""
    for m in from_to(1, len(x)):
        pairs = sum(W(x, m, i) + W(x, m, l + 2 - m - i) for i in from_to(1, (l - m + 1) // 2))
        singles = sum(W(x, m, i) for i in from_to(l + 2 - m, len(x) + 1 - m))
        centre = W(x, m, (l + 2 - m) // 2) if l >= m and (l - m) % 2 == 0 else 0
        if J(x, m) != pairs + singles + centre:
            return False
    return True


def lemma_16(x: Vector, l: int) -> bool:
    y = sigma(x, l)
    sums = [(W(x, m, i) + W(x, m, j), W(y, m, i) + W(y, m, j)) for m, i, j in window_pairs(l)]
    return never_falls(sums, must_rise=l == len(x) and y not in (x, mirror(x)))


def lemma_17(x: Vector, l: int) -> bool:
    d, y = len(x), sigma(x, l)
    singles = [(m, i) for m in from_to(1, d) for i in from_to(l + 2 - m, d + 1 - m)]
    windows = [(W(x, m, i), W(y, m, i)) for m, i in singles]
    return never_falls(windows, must_rise=l < d and y != x)


def lemma_19(x: Vector, l: int) -> bool:
    y = sigma(x, l)
    return all(W(x, m, i) * W(x, m, j) == W(y, m, i) * W(y, m, j) for m, i, j in window_pairs(l))


def lemma_20(x: Vector, l: int) -> bool:
    y = sigma(x, l)
    disjoint = [(m, i, j) for m, i, j in window_pairs(l) if 2 * i <= l + 2 - 2 * m]
    windows = [(max(W(x, m, i), W(x, m, j)), W(y, m, j)) for m, i, j in disjoint]
    return never_falls(windows, must_rise=l == len(x) and y not in (x, mirror(x)))


def lemma_21(z: Vector) -> bool:
    d = len(z)
    for passed, first in tilde_passes(z):
        for i in from_to(1, d):
            if i % 2 != first % 2:
                bound = N(z, max(1, i - 1))
            elif i < d:
                bound = max(N(z, i), N(z, i + 1) - 1)
            else:
                bound = N(z, d)
            if N(passed, i) > bound:
                return False
    return True


def lemma_22(z: Vector) -> bool:
    for passed, first in tilde_passes(z):
        expected = list(z)
        for i in range(first, len(z), 2):
            expected[i - 1], expected[i] = sorted([z[i - 1], z[i]])
        if list(passed) != expected:
            return False
    return True


def lemma_23(p: Vector) -> bool:
    """Convexity at one point only: halfway between this order and the sorted one, above 1/2."""
    a = tuple((1 + p_i) / 2 for p_i in p)
    b = tuple(sorted(a))
    halfway = tuple((a_i + b_i) / 2 for a_i, b_i in zip(a, b, strict=True))
    return 2 * escape_time(halfway) <= escape_time(a) + escape_time(b)


ON_P: list[Check] = [theorem_4, proposition_5, mirror_invariance, lemma_23]
ON_X: list[Check] = [lemma_3, theorem_6, theorem_8, lemma_12, lemma_21, lemma_22]
ON_X_AND_EACH_L: list[Check] = [lemma_10, lemma_15, lemma_16, lemma_17, lemma_19, lemma_20]


def vectors(d: int) -> set[Vector]:
    """Two vectors of probabilities: one with distinct entries, and one with ties."""
    distinct = tuple(Fraction(k, d + 1) for k in from_to(1, d))
    tied = tuple(Fraction(2 * ((k + 1) // 2), d + 3) for k in from_to(1, d))
    return {distinct, tied}


def holds(check: Check, p: Vector) -> bool:
    if check in ON_P:
        return check(p)
    x = odds(p)
    if check in ON_X:
        return check(x)
    return all(check(x, l) for l in from_to(1, len(x)))


def sweep(check: Check, max_d: int) -> bool:
    """Try every order of the two vectors at each d, and print what came of it."""
    print(f"{check.__name__:18}", end="", flush=True)
    count = 0
    for d in from_to(1, max_d):
        for vector in vectors(d):
            for p in set(permutations(vector)):
                if not holds(check, p):
                    print(f"FAILS at p = ({', '.join(map(str, p))})")
                    return False
                count += 1
    print(f"holds on {count:,} orders, up to d = {max_d}")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description="Check The Pendulum Arrangement in Fractions.")
    parser.add_argument("--max-d", type=int, help="by default 9 for Theorem 4, and 7 for the rest")
    max_d = parser.parse_args().max_d
    if max_d is not None and max_d < 1:
        parser.error("--max-d must be at least 1")
    failed = []
    for check in [*ON_P, *ON_X, *ON_X_AND_EACH_L]:
        if not sweep(check, max_d or (9 if check is theorem_4 else 7)):
            failed.append(check.__name__)
    print(f"FAILED: {', '.join(failed)}" if failed else "OK: every check held on every order.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

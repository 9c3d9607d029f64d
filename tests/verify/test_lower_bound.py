import math
import random
from decimal import Decimal, localcontext
from fractions import Fraction as F
from itertools import combinations, permutations

import pytest
from flint import arb, ctx

from verify.minimum import lower_bound
from verify.minimum.lower_bound import window_sum_bound


def windows(x):
    return sum(math.prod(x[i:j]) for i, j in combinations(range(len(x) + 1), 2))


def by_definition(x, theta, z, q):
    """The theorem's formula, with each weight listed, to 60 digits."""
    d, q = len(x), [1, *q, 1]
    c = {(k, l): q[k] * math.prod(z[k : l - 1]) * q[l] for k, l in combinations(range(d + 2), 2)}
    A = [sum(w for (k, l), w in c.items() if k < j < l) for j in range(1, d + 1)]
    B = [sum(w for (k, l), w in c.items() if k <= j <= l) for j in range(1, d + 1)]

    def log(value):
        return F((Decimal(value.numerator) / value.denominator).ln())

    with localcontext(prec=60):
        E = -sum(w * log(w) for w in c.values())
        for a, b, v in zip(sorted(A)[::-1], sorted(B)[::-1], sorted(x), strict=True):
            E += a * log(v / (1 + theta * v)) + b * log(1 + theta * v)
        C = sum(c.values())
        growth = F((Decimal((E / C).numerator) / (E / C).denominator).exp())
    return (C * growth + theta**2 * sum(x) - d - 1) / (1 + theta) ** 2


def instance(seed):
    generator, d = random.Random(seed), 1 + seed % 5
    x, z, q = ([F(generator.randint(1, 30), 11) for _ in range(d)] for _ in range(3))
    return x, F(generator.randint(0, 6), 3), z, q


@pytest.mark.parametrize("seed", range(30))
def test_it_is_the_formula_rounded_down_and_below_every_order(seed):
    x, *parameters = instance(seed)
    bound = window_sum_bound(x, *parameters)
    assert 0 < by_definition(x, *parameters) - bound < 1e-30
    assert bound <= min(map(windows, permutations(x)))


@pytest.mark.parametrize("bits", [4, 6, 10])
def test_it_stays_a_bound_at_any_precision(monkeypatch, bits):
    monkeypatch.setattr(lower_bound, "PRECISION_BITS", bits + 4)
    for seed in range(20):
        assert window_sum_bound(*instance(seed)) < by_definition(*instance(seed))


@pytest.mark.parametrize("values", [(-8, 1), (-1, 8), (-8, 8), (2, 8)])
def test_the_pairing_allows_for_every_weight_in_the_balls(values):
    least = lower_bound._least_pairing([arb(3, 2), arb(4, 2)], [*map(arb, values)])
    for weights in [(a, b) for a in (1, 5) for b in (2, 6)]:
        for a, b in permutations(weights):
            assert least.lower() <= a * values[0] + b * values[1]


def test_the_callers_precision_neither_matters_nor_changes():
    expected = window_sum_bound(*instance(4))
    with ctx.workprec(10):
        assert (window_sum_bound(*instance(4)), ctx.prec) == (expected, 10)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([], 0, [], []), "lengths 0, 0 and 0: they must have one length, of at least 1$"),
        (([F(1)], 0, [1, 1], [1]), "^x, z and q have the lengths 1, 2 and 1"),
        (([F(0)], 0, [1], [1]), "^the bound needs θ >= 0, and positive entries in x, z and q$"),
        (([F(1)], -1, [1], [1]), "needs"),
        (([F(1)], 0, [0], [1]), "needs"),
        (([F(1)], 0, [1], [arb(1, 2)]), "needs"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        window_sum_bound(*arguments)

import decimal
import random
import zlib
from fractions import Fraction as F
from itertools import combinations, combinations_with_replacement

import pytest
from flint import arb, ctx

from verify import (
    approximate,
    escape_time,
    fast_arrangement,
    minimal_arrangement,
)
from verify.minimum import best_bound
from verify.minimum.cut_bound import cut_bounds
from verify.minimum.lower_bound import ball

RANGES = [(0, 500), (100, 700), (200, 800), (500, 900)]


def uniform(d, low, high, seed=0):
    draw = random.Random(seed).random
    return [F(low + 1 + int(draw() * (high - low - 1)), 1000) for _ in range(d)]


def checked(p):
    fast = fast_arrangement(p)
    assert sorted(fast.order) == sorted(p)
    assert fast.order <= fast.order[::-1]
    assert len(p) + 1 - F(1, 10**9) <= fast.lower_bound <= fast.escape_time
    assert fast.escape_time == escape_time(fast.order)
    assert {type(value) for value in (*fast.order, *fast[1:])} == {F}
    return fast


def gap(p):
    fast = checked(p)
    return fast.escape_time / fast.lower_bound - 1


@pytest.mark.parametrize("d", range(6))
def test_every_pattern_of_ties_zeros_and_extremes_is_enclosed(d):
    values = [F(0), F(1, 10**40), F(1, 5), F(2, 3), 1 - F(1, 10**40)]
    for p in combinations_with_replacement(values, d):
        assert checked(p).lower_bound <= escape_time(minimal_arrangement(p))


@pytest.mark.parametrize(("low", "high"), [*RANGES, (0, 1000), (0, 100)])
def test_the_exact_minimum_is_enclosed_and_nearly_met(low, high):
    for seed in range(6):
        p = uniform(9, low, high, seed)
        fast, least = checked(p), escape_time(minimal_arrangement(p))
        assert fast.lower_bound <= least <= fast.escape_time <= least * F(102, 100)


@pytest.mark.parametrize(("low", "high"), RANGES)
def test_the_gap_is_small_on_the_usual_ranges(low, high):
    assert gap(uniform(120, low, high)) < F(3, 100)


@pytest.mark.parametrize("small", [F(0), F(1, 10**400)])
@pytest.mark.parametrize("count", [1, 30])
def test_zeros_and_tiny_entries_do_not_spoil_the_bound(small, count):
    assert gap(uniform(60, 0, 500) + [small] * count) < F(2, 100)


def test_enough_zeros_part_all_the_entries():
    assert gap(uniform(20, 0, 1000) + [F(0)] * 19) < F(1, 10**10)


@pytest.mark.parametrize("p", [[], [F(1, 3)], [F(2, 3), F(1, 5)], [F(3, 4)] * 50, [F(0)] * 3])
def test_if_all_orders_take_one_time_it_is_the_bound(p):
    assert gap(p) == 0


def test_times_far_beyond_floats():
    p = [1 - F(k, 10**102) for k in range(1, 52)]
    assert escape_time(p) > 10**5000
    assert gap(p) < F(1, 10**10)


def test_long_digits():
    assert gap([value + F(1, 7**3000) for value in uniform(12, 500, 900)]) < F(1, 1000)


def test_no_reversal_or_exchange_improves_a_short_answer():
    order, time, _ = fast_arrangement(uniform(16, 0, 800))
    for i, j in combinations(range(16), 2):
        for middle in (order[i + 1 : j], order[i + 1 : j][::-1]):
            assert time <= escape_time((*order[:i], order[j], *middle, order[i], *order[j + 1 :]))


def test_the_result_depends_on_the_values_alone():
    p = uniform(30, 0, 800)
    expected = fast_arrangement(p)
    with ctx.workprec(8), decimal.localcontext(prec=2, traps=[decimal.Inexact]):
        assert fast_arrangement(reversed(p)) == expected


def test_refusals(monkeypatch):
    with pytest.raises(ValueError, match=r"^p at position 2 is 1: the walk never escapes"):
        fast_arrangement([0, 1])
    with pytest.raises(ValueError) as caught:
        fast_arrangement([F(0)] * 100_001)
    assert str(caught.value) == (
        "p has 100,001 entries, and the limit of the search for a fast order is 100,000"
    )
    monkeypatch.setattr("verify.minimum.fast_arrangement.MAX_FAST_LENGTH", 3)
    assert fast_arrangement([0] * 3).escape_time == 4


@pytest.mark.parametrize(
    ("d", "low", "high", "zeros", "time", "bound", "order_checksum"),
    [
        (3, 0, 1000, 1, "28.0941964300419", "25.5417753806", 651988972),
        (3, 200, 800, 0, "28.8636008724869", "28.8050852311", 2034281542),
        (6, 0, 1000, 1, "41.3129933579054", "38.5654124238", 1876301562),
        (6, 0, 1000, 3, "34.0196898886913", "32.6895864824", 4277993327),
        (9, 500, 900, 0, "17537.2782486419", "17512.8309633", 1635823635),
        (15, 0, 1000, 0, "1144.94547241122", "1129.18034037", 1314232278),
        (24, 0, 1000, 3, "1442.62376018713", "1118.23138252", 1900180718),
        (25, 0, 500, 6, "61.7051670496298", "60.8645996906", 1175146347),
        (30, 500, 900, 2, "822494.413969052", "591082.285768", 3822157085),
        (40, 100, 700, 0, "363.175055741376", "356.437496977", 2298084408),
        (40, 900, 1000, 1, "4.36425795318413E+30", "4.31138514428E+30", 3872542134),
        (41, 300, 900, 0, "8539934164835.64", "8.53868970358E+12", 1942325832),
        (70, 0, 10, 0, "71.7927913777885", "71.7926994042", 570430376),
        (70, 0, 1000, 3, "10955.7254363721", "7053.28400133", 80016982),
        (700, 200, 800, 0, "106397.604248549", "105485.824046", 1135423012),
        (1600, 100, 700, 0, "8000.33295961544", "7908.79692205", 346632719),
    ],
)
def test_every_platform_gets_the_same_result(d, low, high, zeros, time, bound, order_checksum):
    """Recorded from this code. A deliberate change to the search may record others."""
    fast = fast_arrangement(uniform(d, low, high) + [0] * zeros)
    assert (str(approximate(fast.escape_time)), fast.lower_bound) == (time, F(bound))
    assert zlib.crc32(" ".join(map(str, fast.order)).encode()) == order_checksum


def test_small_entries_that_count_as_zeros_still_add_their_own_windows():
    p = [F(1, 10**6)] * 5 + [F(3, 4)] * 2 + [F(4, 5)] * 4
    odds = [value / (1 - value) for value in p]
    with ctx.workprec(128):
        x = [*map(ball, odds)]
        for dropped, absent in zip(cut_bounds(x, 0, [5]), cut_bounds(x[5:], 5, [0]), strict=True):
            assert (dropped - absent).overlaps(ball(sum(odds[:5])))


def test_one_entry_that_differs_is_searched_for_like_any_other():
    assert 0 < gap([F(1, 4)] * 5 + [F(1, 2)]) < F(3, 100)


@pytest.mark.parametrize("bits", [20, 30, 39])
def test_the_bound_is_rounded_down_at_any_precision(monkeypatch, bits):
    """Zeros part these entries, so the bound is sharp and any rounding up shows."""
    monkeypatch.setattr(best_bound, "PRECISION_BITS", bits)
    for seed in range(10):
        p = uniform(9, 500, 999, seed) + [F(0)] * 8
        assert fast_arrangement(p).lower_bound <= 18 + 2 * sum(v / (1 - v) for v in p)


def test_a_ball_is_rounded_from_its_lower_end():
    assert 7 - F(1, 10**6) < best_bound._rounded_down(arb(8, 1)) <= 7

import random
from fractions import Fraction as F
from itertools import combinations, combinations_with_replacement, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.baselines import brute_force_minimum
from verify import escape_time, minimal_arrangement, minimum
from verify.minimum import lower_hull, winner

vectors = st.lists(st.fractions(0, F(29, 30), max_denominator=30), max_size=5)


def check(p):
    best = minimal_arrangement(p)
    assert sorted(best) == sorted(p)
    assert escape_time(best) == escape_time(brute_force_minimum(p))
    assert best <= best[::-1]
    assert best == minimal_arrangement(p[::-1])


@given(vectors)
def test_the_baseline_is_minimal(p):
    best = brute_force_minimum(p)
    assert sorted(best) == sorted(p)
    assert escape_time(best) == min(map(escape_time, permutations(p)))


@pytest.mark.parametrize("d", range(7))
def test_every_pattern_of_ties_and_zeros(d):
    for p in combinations_with_replacement([F(0), F(1, 4), F(1, 2), F(4, 5)], d):
        check(p)


@pytest.mark.parametrize(("low", "high"), [(0, 99), (1, 40), (45, 55), (60, 99)])
@pytest.mark.parametrize(("d", "cases"), [(5, 20), (6, 20), (7, 10), (8, 4), (9, 1)])
def test_agrees_with_brute_force(d, cases, low, high):
    generator = random.Random(d)
    for _ in range(cases):
        check([F(generator.randint(low, high), 100) for _ in range(d)])


@pytest.mark.parametrize(
    ("first", "order"),
    [(1, (5, 2, 3, 4, 1, 6)), (3, (7, 6, 3, 5, 4, 8)), (4, (8, 7, 5, 4, 6, 9))],
)
def test_the_vectors_of_figure_9(first, order):
    p = [F(k, 10) for k in range(first, first + 6)]
    assert minimal_arrangement(p) == tuple(F(k, 10) for k in order)


def test_no_exchange_or_reversal_improves_a_longer_answer():
    best = minimal_arrangement([F(k, 41) for k in range(2, 38, 3)])
    for i, j in combinations(range(12), 2):
        for middle in (best[i + 1 : j], best[i + 1 : j][::-1]):
            other = (*best[:i], best[j], *middle, best[i], *best[j + 1 :])
            assert escape_time(best) <= escape_time(other)


@pytest.mark.parametrize(
    ("points", "kept"),
    [
        ([(1, 5), (1, 4), (2, 4), (3, 9)], [(1, 4)]),
        ([(5, 1), (3, 3), (1, 5)], [(1, 5), (5, 1)]),
        ([(5, 1), (3, 2), (1, 5)], [(1, 5), (3, 2), (5, 1)]),
        ([(1, 20), (2, 15), (3, 12), (4, 0)], [(1, 20), (4, 0)]),
    ],
)
def test_lower_hull(points, kept):
    assert [part[:2] for part in lower_hull((s, total, b"") for s, total in points)] == kept


@pytest.mark.parametrize(
    ("rest", "index"),
    [([], 2), ([(1, 3)], 2), ([(1, 2)], 1), ([(3, 2)], 0), ([(2, 1), (1, 3)], 1)],
)
def test_winner(rest, index):
    # The winner changes at h = 3/2 and at h = 1/2.
    assert winner([(1, 5, b""), (3, 2, b""), (5, 1, b"")], rest) == index


def test_parts_that_the_rest_cannot_favour_are_dropped():
    def kept(last):
        x = [(1, 3), (1, 1), (3, 1), last]
        layer = {0: (1, [(0, 0, b"")])}
        for size in (1, 2, 3):
            masks = {sum(1 << i for i in c): c for c in combinations(range(4), size)}
            layer = {mask: minimum._parts(x, c, mask, layer) for mask, c in masks.items()}
        return [list(order) for _, _, order in layer[0b111][1]]

    assert kept((100, 1)) == [[2, 1, 0]]
    assert kept((1, 100)) == [[2, 0, 1]]


@pytest.mark.parametrize(("d", "total"), [(0, 0), (1, 1), (4, 10), (5, 25)])
def test_progress_counts_every_subset(d, total):
    calls = []
    minimal_arrangement([0.5] * d, lambda *call: calls.append(call))
    assert calls == [(done, total) for done in range(1, total + 1)]


def test_progress_counts_both_passes_over_long_entries():
    calls = []
    minimal_arrangement([F(10**50 + k, 3 * 10**50) for k in range(4)], lambda *c: calls.append(c))
    assert calls == [(done, 20) for done in range(1, 21)]


@pytest.mark.parametrize("gap", [1, 10**6, 10**8, 10**9, 10**10, 10**30])
@pytest.mark.parametrize("d", [5, 6, 7])
def test_long_entries_lose_nothing_to_the_rounded_pass(d, gap):
    """The entries differ by about 1/gap, which is above, near or below what rounding keeps."""
    generator = random.Random(d * gap)
    for _ in range(4):
        bases = [F(generator.randint(1, 49), 100) for _ in range(2)]
        check([bases[k % 2] + F(generator.randrange(10**60), 2 * gap * 10**60) for k in range(d)])


def test_a_turn_of_the_best_cut_is_found_far_below_the_rounding():
    def entries(least):
        return [least + F(k, 10) for k in range(6)]

    def cut(least):
        p = entries(least)
        best = brute_force_minimum(p)
        return {frozenset(map(p.index, half)) for half in (best[:3], best[3:])}

    low, high = F(1, 10), F(3, 10)
    first = cut(low)
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if cut(middle) == first else (low, middle)
    assert cut(high) != first
    for least in (low, high):
        check(entries(least + F(1, 10**60)))


@given(st.lists(st.fractions(0, 10**12), min_size=2, max_size=2).map(sorted))
def test_rounding_keeps_the_order_and_its_stated_error(odds):
    low, high = (F(*minimum._rounded_down(*x.as_integer_ratio())) for x in odds)
    assert low <= high <= odds[1] <= high * (1 + F(1, 2**29))


def test_the_limit_itself_is_searched():
    def stop(done, total):
        raise InterruptedError(done, total)

    with pytest.raises(InterruptedError) as caught:
        minimal_arrangement([0.5] * 18, progress=stop)
    assert caught.value.args == (1, 155_381)


def test_refusals():
    with pytest.raises(ValueError) as caught:
        minimal_arrangement([0.5] * 19)
    assert str(caught.value) == (
        "p has 19 entries, and the limit of the exact search for the minimum is 18"
    )
    with pytest.raises(ValueError, match=r"^p at position 1 is 1"):
        minimal_arrangement([1, 0])
    with pytest.raises(TypeError, match=r"^progress must be a function or None, not a bool$"):
        minimal_arrangement([0.5], True)


@pytest.mark.parametrize("seed", range(30))
def test_of_an_order_and_its_mirror_the_smaller_is_returned(seed):
    order = minimal_arrangement(
        [f"{k}/100" for k in random.Random(seed).sample(range(1, 100), 4 + seed % 4)]
    )
    assert order < order[::-1]


def test_the_rounded_pass_leaves_one_cut_and_needs_no_float():
    odds = [F(k, 1000) + 1 for k in (3, 17, 29, 41, 60, 97)]
    draft = [minimum._rounded_down(*x.as_integer_ratio()) for x in odds]
    # The two halves, and their subsets.
    assert len(minimum._contenders(draft, lambda: None)) == 2 * 2**3 - 1
    tiny = [F(10**200 + k, k * 10**600 + 1) for k in (2, 3, 5, 7)]
    best = min(map(escape_time, permutations(tiny)))
    assert escape_time(minimal_arrangement(tiny)) == best

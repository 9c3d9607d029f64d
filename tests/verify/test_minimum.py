import random
from fractions import Fraction as F
from itertools import chain, combinations, combinations_with_replacement, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.baselines import brute_force_minimum
from verify import escape_time, minimal_arrangement, slow_routes
from verify.minimum import minimal_arrangement as minimum
from verify.minimum.hulls import EMPTY, Entries, hull_of, lower_hull, winner
from verify.minimum.rounded_search import NearlyFastest, rounded_down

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


@pytest.mark.parametrize(("h", "index"), [((0, 1), 2), ((1, 3), 2), ((1, 2), 1), ((3, 2), 0)])
def test_winner(h, index):
    # The winner changes at h = 3/2 and at h = 1/2.
    assert winner([(1, 5, b""), (3, 2, b""), (5, 1, b"")], h) == index


def test_parts_that_the_rest_cannot_favour_are_dropped():
    def kept(last):
        entries = Entries([(1, 3), (1, 1), (3, 1), last], (1, 1, 1, 1))
        hulls = {(0, 0, 0, 0): EMPTY}
        for selection in chain(*entries.up_to_half(), [(1, 1, 1, 0)]):
            hulls[selection] = hull_of(selection, entries.odds, hulls, entries.head_range)
        return [list(order) for _, _, order in hulls[1, 1, 1, 0].parts]

    assert kept((100, 1)) == [[2, 1, 0]]
    assert kept((1, 100)) == [[2, 0, 1]]


def test_the_range_of_what_can_follow():
    least, greatest = Entries([(1, 2), (3, 1)], (3, 1)).head_range((1, 0))
    assert (F(*least), F(*greatest)) == (F(1, 2) + F(1, 4) + F(3, 4), 3 + F(3, 2) + F(3, 4))


@pytest.mark.parametrize(
    ("p", "total"),
    [
        ([], 0),
        ([0.5] * 5, 3),
        ([0.1, 0.2, 0.3, 0.4, 0.5], 25),
        ([0.1, 0.1, 0.2, 0.2], 5),
        # Both passes over long entries, which round to one value.
        ([F(10**50 + k, 7 * 10**50) for k in range(4)], 2 + 10),
    ],
)
def test_progress_counts_every_selection(p, total):
    calls = []
    minimal_arrangement(p, lambda *call: calls.append(call))
    assert calls == [(done, total) for done in range(1, total + 1)]


def test_a_partner_far_along_the_hull_is_found():
    p = (0.67, 0.8, 0.05, 0.31, 0.7, 0.34, 0.2, 0.06, 0.34, 0.1)
    assert round(float(escape_time(minimal_arrangement(p))), 4) == 35.967


@pytest.mark.parametrize("counts", [(6, 6), (2, 19), (3, 3, 3), (1, 1, 18), (1, 2, 2, 3)])
def test_ties_agree_with_every_order(counts):
    generator = random.Random(str(counts))
    for _ in range(4):
        values = [F(k, 50) for k in generator.sample(range(50), len(counts))]
        p = [value for value, count in zip(values, counts, strict=True) for _ in range(count)]
        assert minimal_arrangement(p) in slow_routes.minimal_arrangement(p).results


def test_two_distant_values_are_spaced_evenly():
    """The odds 1/8 and 1/2 meet the hypothesis of the theorem on two values."""
    low, high = F(1, 9), F(1, 3)
    assert minimal_arrangement([high] * 21 + [low] * 40) == (high, low, low) * 20 + (high,)


@pytest.mark.parametrize("seed", range(12))
def test_the_rounded_pass_changes_no_time(seed):
    """Clusters of values, each narrower or wider than the rounding."""
    generator = random.Random(seed)
    centres = [F(generator.randint(1, 90), 100) for _ in range(2 + seed % 2)]
    width = 10 ** (60 - generator.choice((8, 9, 10, 30)))
    p = [generator.choice(centres) + F(generator.randrange(width), 10**60) for _ in range(9)]
    p = sorted(p + p[: seed % 3])
    odds, distinct = [value / (1 - value) for value in p], sorted(set(p))
    plain = escape_time(distinct[k] for k in minimum._search(odds, None))
    # Five bits are so few that the rounding misleads, and only its allowance saves the result.
    for bits in (30, 14, 5):
        order = minimum._search_rounded_first(odds, bits, None)
        assert escape_time(distinct[k] for k in order) == plain


@pytest.mark.parametrize(
    ("gap", "digits", "bits"),
    [(2, 2, None), (2, 50, 30), (6, 6, 14), (8, 8, 22), (8, 50, 22), (12, 12, 30)],
)
def test_the_rounding_is_the_finest_that_merges_close_odds(gap, digits, bits):
    odds = [F(k % 2 + 1, 3) + F(k, 10**gap) + F(1, 10**digits) for k in range(6)]
    assert minimum._helpful_rounding(odds) == bits
    assert minimum._helpful_rounding([F(1, 2) + F(k, 10**8) for k in range(6)]) is None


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
    low, high = (rounded_down(x, 30) for x in odds)
    assert low <= high <= odds[1] <= high * (1 + F(1, 2**29))


@pytest.mark.parametrize(("distinct", "limit"), [(1, 200), (2, 200), (3, 60), (4, 40), (5, 18)])
def test_the_limit_itself_is_searched_and_no_more(distinct, limit):
    def stop(done, total):
        raise InterruptedError

    p = [F(k % distinct, 10) for k in range(limit + 1)]
    with pytest.raises(InterruptedError):
        minimal_arrangement(p[:-1], progress=stop)
    with pytest.raises(ValueError) as caught:
        minimal_arrangement(p, progress=stop)
    assert str(caught.value) == (
        f"p has {limit + 1} entries, {distinct} of them distinct, and for those the limit of the "
        f"exact search for the minimum is {limit}; for a fast order, use minimum --approximate "
        "or, in Python, fast_arrangement"
    )


def test_refusals():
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


def test_the_rounded_pass_leaves_one_order_and_its_mirror():
    """Of the odds 1, 2, 3 and 4 that is 4 1 2 3, and from the other end h is 12 after the 3."""
    entries = Entries([(k, 1) for k in (1, 2, 3, 4)], (1, 1, 1, 1))
    guide = NearlyFastest(entries, entries, 30, entries.up_to_half())
    beginnings = set(filter(guide.may_begin_with, chain(*entries.up_to_half())))
    assert beginnings == {(0, 0, 0, 1), (1, 0, 0, 1), (0, 0, 1, 0), (0, 1, 1, 0)}
    least, greatest = (F(*h) for h in guide.head_range((0, 0, 1, 0)))
    assert least == 12
    assert (1 + F(1, 2**29)) ** 4 < greatest / 12 < 1 + F(1, 2**25)
    # With one entry left, no allowance for rounding is needed.
    assert [F(*h) for h in guide.head_range((1, 1, 1, 0))] == [4, 4]


def test_odds_below_the_range_of_floats():
    tiny = [F(10**200 + k, k * 10**600 + 1) for k in (2, 3, 5, 7)]
    best = min(map(escape_time, permutations(tiny)))
    assert escape_time(minimal_arrangement(tiny)) == best


def test_long_odds_beyond_the_range_of_floats():
    p = [1 - F(10**400 + k, k * 10**480 + 1) for k in (2, 3, 5, 7, 11)]
    assert minimal_arrangement(p) in slow_routes.minimal_arrangement(p).results


def test_many_ties_of_long_values_agree_with_every_order():
    p = [F(1, 7) + F(1, 10**50)] * 25 + [F(3, 5) + F(1, 10**50)] * 2
    assert minimal_arrangement(p) in slow_routes.minimal_arrangement(p).results

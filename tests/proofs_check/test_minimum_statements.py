"""The quantities of the rows on the fastest order, at values worked out apart from the code."""

from fractions import Fraction as F

import pytest
from flint import arb

from proofs_check.claims import minimum_exact as rows
from proofs_check.claims.minimum_hardness import BASE, MINIMUM_HARD
from proofs_check.statements import minimum_exact as s
from proofs_check.statements import minimum_hardness as hardness
from proofs_check.statements import minimum_lower_bound as lower
from proofs_check.statements.notation import vector
from verify.vector import Vector

X = vector("2 3 5 7")


def entries(vectors):
    return sorted(x.entries for x in vectors)


def test_sums_of_windows():
    assert s.S(vector("2 3 5")) == 10 + 21 + 30
    assert (s.left_windows(X, 2, 4), s.right_windows(X, 2, 4)) == (3 + 15 + 105, 7 + 35 + 105)
    assert s.left_windows(X, 5, 4) == s.right_windows(X, 1, 0) == 0


def test_a_reversal_moves_only_its_stretch():
    assert s.reverse(X, 2, 4).entries == (2, 7, 5, 3)
    assert s.reverse(X, 1, 2).entries == (3, 2, 5, 7)


def test_every_fastest_order_is_listed_once():
    assert s.with_odds(vector("1 2 3")).entries == vector("1/2 2/3 3/4").entries
    found = s.fastest_orders(vector("1/2 2/3 3/4"))
    assert entries(found) == entries([vector("2/3 1/2 3/4"), vector("3/4 1/2 2/3")])
    assert entries(s.fastest_odds(vector("2 2 1"))) == [(2, 1, 2)]


@pytest.mark.parametrize(
    ("p", "valley"),
    [("3 1 1 2", True), ("1 2 3", True), ("3 2 1", True), ("1 3 2", False), ("1 2 2 1", False)],
)
def test_valleys(p, valley):
    assert s.is_valley(vector(p)).truth() is valley


@pytest.mark.parametrize(("p", "found"), [("2 2 1", True), ("1 2 2", True), ("2 1 1 2", False)])
def test_neighbours(p, found):
    assert s.has_two_neighbours(vector(p), 2).truth() is found


@pytest.mark.parametrize("word", ["aaa", "baa", "bbb", "baab", "bbab", "bbabb", "babaababaabab"])
def test_even_words(word):
    assert s.even_word(len(word), word.count("b")) == word
    assert s.evenly_spaced(s.spell(sorted(word), 1, 2), 1, 2).entries == s.spell(word, 1, 2).entries


def test_an_even_word_is_balanced():
    """Two stretches of one length differ by at most one in their number of b."""
    for d in range(1, 21):
        for k in range(d + 1):
            word = s.even_word(d, k)
            assert (len(word), word.count("b")) == (d, k)
            for m in range(1, d):
                counts = [word[i : i + m].count("b") for i in range(d - m + 1)]
                assert max(counts) - min(counts) <= 1


def test_spelling():
    assert s.spell("bab", 1, 5).entries == (5, 1, 5)


@pytest.mark.parametrize(
    ("a", "b", "far"), [("1/8", "1/2", True), ("1/7", "1/2", False), ("1", "3", False)]
)
def test_far_apart(a, b, far):
    assert s.far_apart(F(a), F(b)).truth() is far


def test_two_pairs_lie_on_the_edge_of_the_hypothesis():
    assert [a == b * (1 - b) ** 2 for a, b in rows.PAIRS] == [True, True, False]


def test_the_hook():
    assert s.hook(vector("3 7 2 5")).entries == (5, 3, 2, 7)
    assert s.hook(vector("4")).entries == (4,)


@pytest.mark.parametrize(
    ("sizes", "bins", "load"),
    [((1, 2, 3), 2, 3), ((2, 2, 2), 2, 4), ((2, 2, 2), 1, 6), ((1, 5), 3, 5)],
)
def test_the_least_capacity(sizes, bins, load):
    assert hardness.load(Vector(sizes), bins) == load


def test_the_line_of_a_packing():
    line = hardness.line(Vector([1, 2]), 3, 2, 10)
    assert line.entries == (10, 100, F(1, 100), F(1, 100))
    assert s.least_windows(vector("1 2 3")) == 6 + 5 + 6


def test_the_base_leaves_a_gap_at_the_deepest_run():
    items = MINIMUM_HARD.checks[0].depth.deep
    longest = items + max(indices["m"] for indices in hardness.GAP.indices(items)) - 1
    assert longest * (longest + 1) // 2 < BASE


def test_terms_have_soft_borders_inside_the_line():
    x = vector("2 3")
    terms = {(k, l): lower.term(x, 10, k, l) for k in range(3) for l in range(k + 1, 4)}
    assert terms == {(0, 1): 21, (0, 2): 62, (0, 3): 6, (1, 2): 651, (1, 3): 63, (2, 3): 31}
    assert lower.all_terms(x, 10) == 834


def test_the_weights_of_pairs_and_of_positions():
    c, A, B = lower.weights(vector("2 3"), vector("5 7"))
    assert c == {(0, 1): 5, (0, 2): 14, (0, 3): 6, (1, 2): 35, (1, 3): 15, (2, 3): 7}
    assert (A, B) == ([14 + 6, 6 + 15], [82 - 7, 82 - 5])


def test_both_products_at_one_entry():
    # The terms are 4, 3 and 4, and the weights 2, 1 and 2.
    arguments = vector("3"), 1, vector("1"), vector("2")
    assert lower.product_by_pairs(*arguments) == 2**2 * 3 * 2**2
    assert lower.product_by_positions(*arguments, [F(1)], [F(5)]) == 48


def test_a_fractional_power_is_refused_and_never_a_float():
    assert hardness.whole_power(F(2, 3), F(2)) == F(4, 9)
    with pytest.raises(ValueError, match="1/2 is no whole number"):
        hardness.whole_power(F(4), F(1, 2))


def test_the_ends_of_a_ball_enclose_it():
    assert lower.ends(arb(3)) == (3, 3)
    low, high = lower.ends(lower.ball(F(1, 3)))
    assert low < F(1, 3) < high < low + F(1, 10**15)


def test_pairings():
    weights, values = [F(1), F(100), F(10)], [arb(1), arb(2), arb(3)]
    assert (lower.in_order(weights, values), lower.opposed(weights, values)) == (231, 123)


def test_the_bound_where_it_is_rational():
    # With θ = 0 and all six weights 1, A is (2, 2), so C·exp(E/C) = 6·(x_1·x_2)^(1/3).
    arguments = vector("4 2"), F(0), vector("1 1"), vector("1 1")
    low, high = lower.bound(*arguments)
    assert low <= 6 * 2 - 3 <= high < low + F(1, 10**17)
    assert (lower.bound_from_below(*arguments), lower.bound_from_above(*arguments)) == (low, high)
    assert 9 - lower.ROUNDING < lower.served_bound(*arguments) <= 9
    assert lower.one_plus(vector("4 2")).entries == (5, 3)


@pytest.mark.parametrize("error", [F(1, 10**17), F(-1, 10**14)])
def test_a_served_bound_that_is_slightly_off_fails_the_row(monkeypatch, run, error):
    honest = lower.window_sum_bound
    monkeypatch.setattr(lower, "window_sum_bound", lambda *given: honest(*given) + error)
    assert run("minimum-bound", max_d=2)["minimum-bound"].status == "fail"


def test_two_values_below_a_half_can_have_an_uneven_fastest_order():
    uneven = s.UNEVEN_WINS.at
    assert [order.entries for order in s.fastest_orders(uneven)] == [uneven.entries]
    assert s.even_word(12, 10) == "bbbbabbbabbb"
    assert not s.far_apart(*(p / (1 - p) for p in s.TOO_CLOSE)).truth()

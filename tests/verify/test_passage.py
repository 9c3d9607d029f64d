import math
import random
from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.baselines import passage_loop, reflecting_passage_loop
from verify import escape_time, first_passage, variance
from verify.chain import chain_passages
from verify.passage.integer_chain import read_chain
from verify.passage.moments import from_every_state, from_state

halves = st.fractions(0, F(1, 2), max_denominator=12)


def check(up, down, rates):
    chain = read_chain(up, down, rates=rates)
    expected = chain_passages(up, down, rates)
    assert [first_passage(up, down, start=k, rates=rates) for k in range(len(up))] == expected
    assert from_every_state(chain, variance=True) == expected
    means = [(mean, exit_up, None) for mean, exit_up, _ in expected]
    assert [from_state(chain, k, variance=False) for k in range(len(up))] == means
    assert from_every_state(chain, variance=False) == means


@pytest.mark.parametrize(
    ("up", "down", "options", "expected"),
    [
        (["100%", "80%", "60%", "40%", "20%"], None, {}, (F(128, 3), 1)),
        ([0.5, 0.5, 0.5], [0, 0.2, 0.2], {}, (F(198, 25), 1)),
        # A geometric time, an exponential one, and the sum of two exponential ones.
        (["1/4"], ["1/12"], {}, (3, F(3, 4), 6)),
        ([3], [1], {"rates": True}, (F(1, 4), F(3, 4), F(1, 16))),
        ([2, 3], [0, 0], {"rates": True}, (F(5, 6), 1, F(13, 36))),
        # The gambler's ruin from 3 of 10: k(N - k), k/N and k(N - k)(k² + (N - k)² - 2)/3.
        ([0.5] * 9, None, {"start": 2}, (21, F(3, 10), 392)),
        ([0], [0], {}, (math.inf, 0, math.inf)),
    ],
)
def test_known_values(up, down, options, expected):
    result = first_passage(up, down, **options)
    assert result[: len(expected)] == expected
    assert result._fields == ("mean", "exit_up", "variance")
    assert all(type(value) is F or value == math.inf for value in result)


@pytest.mark.parametrize("n", range(1, 5))
def test_every_pattern_of_walls(n):
    for mask in product((0, 1), repeat=2 * n):
        weights = [F(kept, k + 2) for k, kept in enumerate(mask)]
        check(weights[::2], weights[1::2], rates=False)


@given(st.lists(st.tuples(halves, halves), min_size=1, max_size=6), st.booleans())
def test_agrees_with_general_elimination(states, rates):
    up, down = ([weight * (7 if rates else 1) for weight in c] for c in zip(*states, strict=True))
    check(up, down, rates)


@pytest.mark.parametrize("n", [49, 50, 99, 230])
def test_chains_long_enough_to_be_split(n):
    generator = random.Random(n)
    up, down = ([F(generator.randint(1, 9), 18 + k % 3) for k in range(n)] for _ in range(2))
    assert first_passage(up, down)[:2] == passage_loop(up, down)
    stepwise = from_every_state(read_chain(up, down), variance=True)
    for start in (0, n // 2, n - 1):
        assert first_passage(up, down, start=start) == stepwise[start]
        paper = escape_time(down[1:], start), 1, variance(down[1:], start)
        assert first_passage([1, *(1 - p for p in down[1:])], start=start) == paper
    down[0] = F(0)
    assert first_passage(up, down) == reflecting_passage_loop(up, down, variance=True)


@pytest.mark.parametrize(("no_up", "no_down"), [((5, 70), (120, 190)), ((150,), (20, 90))])
def test_walls_inside_a_split_chain(no_up, no_down):
    up = [F(k not in no_up, 3 + k % 4) for k in range(260)]
    down = [F(k not in no_down, 2 + k % 5) for k in range(260)]
    stepwise = from_every_state(read_chain(up, down), variance=True)
    assert [first_passage(up, down, start=k) for k in range(0, 260, 7)] == stepwise[::7]


def test_numbers_too_long_to_be_reduced_on_the_way():
    generator, unit = random.Random(0), 10**700
    p = [F(generator.randrange(unit), unit) for _ in range(100)]
    assert first_passage([1, *(1 - v for v in p)]) == (escape_time(p), 1, variance(p))


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        (([],), {}, ValueError, "up is empty"),
        (([1, 1], [0]), {}, ValueError, "up has length 2 and down 1"),
        (([1, 1.5],), {}, ValueError, "up at state 1 is 3/2: a probability is at most 1"),
        (([0.7], [0.4]), {}, ValueError, "up + down at state 0 is 11/10"),
        (([1, -0.5],), {}, ValueError, "up at state 1 is -1/2: it must be >= 0"),
        (([1], [-2]), {"rates": True}, ValueError, "down at state 0 is -2"),
        (([1],), {"rates": True}, ValueError, "down is needed with rates"),
        (([1], [0]), {"rates": "no"}, TypeError, "rates must be True or False, not 'no'"),
        (([1, 1],), {"start": 2}, ValueError, "start must be between 0 and 1, not 2"),
        (([1, 1],), {"start": -1}, ValueError, "start must be between 0 and 1, not -1"),
        (([1, "x"],), {}, ValueError, "up at position 2: 'x' is not"),
        (([1], [None]), {}, TypeError, "down at position 1: None is a NoneType"),
        (("1",), {}, TypeError, "up must be an ordered collection"),
    ],
)
def test_refusals(arguments, options, error, message):
    with pytest.raises(error) as caught:
        first_passage(*arguments, **options)
    assert str(caught.value).startswith(message)


def test_the_stated_limits_hold():
    long = F(1, 10**10_000)
    with pytest.raises(ValueError, match=r"exact variance: .* limit is 4,000,000$"):
        first_passage([long] * 401)
    with pytest.raises(ValueError, match=r"exact mean: .* limit is 10,000,000$"):
        from_state(read_chain([long] * 1_001), 0, variance=False)
    with pytest.raises(ValueError, match=r"every start: .* limit is 50,000,000$"):
        from_every_state(read_chain([long] * 71), variance=False)


def test_the_mean_alone_goes_past_the_limit_of_the_variance():
    chain = read_chain([F(1, 10**10_000)] * 401, [0] * 401)
    assert from_state(chain, 0, variance=False) == (401 * 10**10_000, 1, None)


def test_by_default_a_walk_starts_at_0_and_its_weights_are_probabilities():
    up, down = [F(1, 2), F(1, 3)], [F(1, 5), F(1, 7)]
    assert chain_passages(up, down, rates=False)[0] == first_passage(up, down)


def test_a_chain_just_at_the_limit_is_admitted(monkeypatch):
    up = ["0.123"] * 10
    monkeypatch.setattr("verify.passage.moments.MAX_VARIANCE_DIGITS", read_chain(up).digits)
    assert first_passage(up).mean > 0
    with pytest.raises(ValueError, match="too large"):
        first_passage([*up, "0.123"])


def test_every_start_with_its_variance_has_the_limit_of_the_variance(monkeypatch):
    chain = read_chain(["0.123"] * 10)
    monkeypatch.setattr("verify.passage.moments.MAX_VARIANCE_DIGITS", chain.digits - 1)
    assert len(from_every_state(chain, variance=False)) == 10
    with pytest.raises(ValueError, match="an exact variance"):
        from_every_state(chain, variance=True)

from fractions import Fraction

import pytest

from verify import escape_time, fast_arrangement, parse_rational
from verify.oracle.commands.orders import _guarantee

P = [f"0.{k}" for k in range(70, 9, -2)]


def test_the_json_has_the_order_its_time_and_the_bound_as_exact_strings(oracle):
    answer = oracle("minimum", "--approximate", *P, "--format=json").json
    order = tuple(map(parse_rational, answer["order"]))
    times = [parse_rational(answer[key]) for key in ("escape_time", "lower_bound")]
    assert (order, *times) == fast_arrangement(P)
    assert tuple(parse_rational(P[k - 1]) for k in answer["permutation"]) == order
    assert parse_rational(answer["given_escape_time"]) == escape_time(P)
    assert "guarantee" not in answer


def test_the_table_says_how_near_the_order_is(oracle):
    fast = fast_arrangement(P)
    last = oracle("minimum", "--approximate", *P).out.splitlines()[-1]
    assert last.split(None, 1) == ["guarantee", _guarantee(fast.escape_time, fast.lower_bound)]


@pytest.mark.parametrize(
    ("factor", "words"),
    [
        ("1", "no order is faster"),
        ("1.00000001", "within 0.001% of the fastest"),
        ("1.00891", "within 0.90% of the fastest"),
        ("1.009000000000000000000000001", "within 0.91% of the fastest"),
        ("1.555", "within 56% of the fastest"),
        ("2.01", "within a factor of 2.1 of the fastest"),
        ("1234", "within a factor of 1300 of the fastest"),
        ("1.21e5000", "within a factor of 1.3e+5000 of the fastest"),
    ],
)
def test_the_guarantee_is_rounded_against_us(factor, words):
    assert _guarantee(parse_rational(factor) * Fraction(7, 3), Fraction(7, 3)) == words


@pytest.mark.parametrize(
    ("p", "limit"),
    [(P, "is 18;"), (["1e-501", "3e-501"], "of 1,000 "), (["1e-41"] * 100, "of 4,000 ")],
)
def test_past_a_limit_the_exact_search_names_the_way_on(oracle, p, limit):
    code, out, err = oracle("minimum", *p)
    assert (code, out) == (2, "")
    assert limit in err and "minimum --approximate" in err
    assert oracle("minimum", "--approximate", *p).code == 0


def test_the_exact_search_takes_a_long_vector_of_two_values(oracle):
    order = oracle("minimum", *["1/3"] * 11, *["1/9"] * 20, "--format=json").json["order"]
    assert order == ["1/3", "1/9", "1/9"] * 10 + ["1/3"]

"""The stand-ins for numbers behave as the numbers do."""

import math
import operator
from fractions import Fraction as F
from itertools import accumulate, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.methods.columns import Column, as_column, integer_type
from proofs_check.methods.fraction_columns import fraction_column_of
from proofs_check.methods.long_columns import long_column_of
from proofs_check.methods.order_types import Rank, Wire
from proofs_check.methods.orders import compositions, count_orders, orders, prefixes
from proofs_check.methods.polynomials import has_one_sign, one_sign_in_gaps, variables
from proofs_check.methods.truths import ExactTruths
from proofs_check.methods.vectors import EXTREME, LISTED, listed_odds
from proofs_check.plan import Plan
from proofs_check.results import Inconclusive
from verify.generic import choose, larger, smaller

COMPARISONS = [operator.eq, operator.ne, operator.le, operator.lt, operator.ge, operator.gt]
ARITHMETIC = [(operator.add,) * 2, (operator.mul,) * 2, (smaller, min), (larger, max)]
EDGES = [0, 1, 3, 127, 128, 2**31 - 1, 2**31, 2**32, 2**62, 2**63 - 1, 2**63, 10**30]
integers = st.builds(operator.mul, st.sampled_from(EDGES), st.sampled_from([1, -1]))


@st.composite
def columns(draw):
    values, denominator = draw(st.lists(integers, min_size=3, max_size=3)), draw(st.integers(1, 6))
    bound = max(map(abs, values)) * draw(st.sampled_from([1, 1, 2**20]))
    return Column(np.array(values, integer_type(bound)), bound, denominator)


def spelt(column):
    if isinstance(column, int):
        return [column] * 3
    assert all(abs(int(value)) <= column.bound for value in column.values)
    return [F(int(value), column.denominator) for value in column.values]


@given(columns(), columns() | integers)
def test_columns_never_overflow(a, b):
    for generic, plain in ARITHMETIC:
        assert spelt(generic(a, b)) == list(map(plain, spelt(a), spelt(b)))
    for compare in COMPARISONS:
        assert compare(a, b).mask.tolist() == list(map(compare, spelt(a), spelt(b)))


@given(columns(), columns() | integers)
def test_fraction_columns_compute_entry_by_entry(a, b):
    left, right = (c if isinstance(c, int) else fraction_column_of(spelt(c)) for c in (a, b))
    for generic, plain in [*ARITHMETIC, (operator.sub,) * 2]:
        result = generic(left, right)
        assert [result.values[k] for k in result.codes] == list(map(plain, spelt(a), spelt(b)))
    for compare in COMPARISONS:
        assert compare(left, right).mask.tolist() == list(map(compare, spelt(a), spelt(b)))


@given(st.lists(st.sampled_from([F(1, 3), F(-2), F(1, 3) + F(1, 10**40), F(7, 2)]), min_size=1))
def test_ranks_order_values_that_agree_in_their_leading_bits(values):
    column = fraction_column_of(values).with_ranks()
    assert column.values.tolist() == sorted(set(values))
    backwards = column.taken(np.arange(len(values))[::-1])
    for compare in COMPARISONS:
        assert compare(column, backwards).mask.tolist() == list(map(compare, values, values[::-1]))


def test_columns_of_different_kinds_do_not_mix():
    integers, fractions = as_column(F(1, 2)), fraction_column_of([F(1, 2)])
    for illegal in (lambda: integers + fractions, lambda: fractions < 0.5, lambda: bool(integers)):
        with pytest.raises(TypeError):
            illegal()


LONG = [F(1, 10**40), F(2, 3), F(2, 3), F(2, 3) + F(1, 10**60), F(4, 3), F(10**50 + 1, 7)]
sums = st.lists(st.lists(st.integers(0, 5), max_size=3, unique=True), min_size=1, max_size=4)


@given(sums, sums, st.lists(st.integers(0, 5), max_size=2, unique=True))
def test_long_columns_compare_exactly(left, right, factor):
    table = orders((1,) * 6)[:, ::13]

    def value(x, side):
        return sum(math.prod(x[k] for k in term) * math.prod(x[k] for k in factor) for term in side)

    x = [long_column_of(LONG, row) for row in table]
    plain = [[LONG[rank] for rank in order] for order in table.T]
    for compare in COMPARISONS:
        truths = compare(value(x, left), value(x, right))
        found = np.broadcast_to(getattr(truths, "mask", truths), len(plain))
        assert found.tolist() == [compare(value(y, left), value(y, right)) for y in plain]


def test_long_columns_refuse_what_their_codes_cannot_hold():
    a, b = (long_column_of([F(2), F(3)], row) for row in np.int8([[0, 1], [1, 0]]))
    assert (smaller(a, b) * larger(a, b) == 6).mask.all() and (smaller(a, b) == 2).mask.all()
    for illegal in (
        lambda: a * a * a,
        lambda: a * a * (a * a),
        lambda: smaller(a * b, a),
        lambda: 99 * (99 * a),
    ):
        with pytest.raises(TypeError):
            illegal()


def test_only_the_same_sum_is_remembered():
    a, b = Column(np.array([1]), 1), Column(np.array([2]), 2)
    assert a + b is a + b
    assert [spelt(a + other) for other in (b, a, b, 5, 0)] == [[3], [2], [3], [6], [1]]


def test_integer_types_change_exactly_at_their_limits():
    bounds = [127, 128, 2**31 - 1, 2**31, 2**63 - 1, 2**63]
    assert list(map(integer_type, bounds)) == [
        np.int8,
        np.int32,
        np.int32,
        np.int64,
        np.int64,
        object,
    ]


def test_a_loose_bound_is_tightened_before_big_integers_take_over():
    loose = Column(np.array([-5, 3]), 2**62)
    assert ((loose * loose).values.dtype, (loose * loose).bound) == (np.int8, 25)


def test_choosing_by_a_mask():
    mask = ExactTruths(np.array([True, False]))
    assert [spelt(choose(mask, *pair)) for pair in [(1, 0), (0, 1), (1, 2)]] == [
        [1, 0],
        [0, 1],
        [1, 2],
    ]


@pytest.mark.parametrize("counts", [(1, 1, 1, 1), (2, 1, 2), (0, 3), (3, 0), (1, 0, 2, 1)])
@pytest.mark.parametrize("most", [1, 5, 100])
def test_the_tables_hold_each_distinct_order_once(counts, most):
    tables = [orders(counts, prefix) for prefix in prefixes(counts, most)]
    ranks = [rank for rank, count in enumerate(counts) for _ in range(count)]
    listed = [tuple(order) for table in tables for order in table.T.tolist()]
    assert listed == sorted(set(permutations(ranks)))
    assert len(listed) == count_orders(counts)
    assert max(table.shape[1] for table in tables) <= most


def test_there_are_7087261_weak_orderings_of_nine():
    assert sum(map(count_orders, compositions(9))) == 7_087_261


def test_order_types_refuse_what_they_cannot_justify():
    rank, wire = Rank(np.int8([1, 2, 3])), Wire(np.int8([0, 1]))
    for compare in COMPARISONS:
        assert compare(rank, Rank(np.int8([2]))).mask.tolist() == [compare(v, 2) for v in (1, 2, 3)]
    for illegal in (
        lambda: rank + rank,
        lambda: rank < 2,
        lambda: wire < wire,
        lambda: wire != wire,
        lambda: (wire == wire) | (wire == wire),
    ):
        with pytest.raises(TypeError):
            illegal()


def test_polynomials_say_only_what_is_certain():
    a, gap, other = variables([(1, 1), (1, 0), (1, 1)])

    def verdicts(left, right):
        return [np.broadcast_to(compare(left, right).mask, 2).tolist() for compare in COMPARISONS]

    def plain(*pairs):
        return [[compare(*pair) for pair in pairs] for compare in COMPARISONS]

    assert verdicts(a * a, a * (a + gap)) == plain((0, 1), (0, 0))
    assert verdicts(2 * a + gap + 1, a + 1 + a) == plain((1, 0), (0, 0))
    assert verdicts(gap, 0) == plain((1, 0), (0, 0))
    assert verdicts(a + 2, 1) == plain((1, 0), (1, 0))
    assert verdicts(a * other, other * a + 0) == plain((0, 0), (0, 0))
    # Equal at the sample points, and yet neither is known to be the larger.
    assert verdicts(a, other) == [[False, False]] * 6
    assert (smaller(a + gap, a).terms, larger(a + gap, a).terms) == (a.terms, (a + gap).terms)
    with pytest.raises(Inconclusive, match="does not say which is larger"):
        smaller(a, other)


monomials = st.lists(st.integers(0, 7), max_size=3)


@given(st.lists(st.tuples(st.sampled_from([1, -1, 2, 2**40, -(2**70)]), monomials), max_size=4))
def test_all_orders_at_once_get_the_signs_that_substitution_gives(terms):
    def built(v):
        return sum((c * math.prod(v[k] for k in factors) for c, factors in terms), 0 * v[0])

    table = orders((1,) * 4)
    y = list(accumulate(gap.terms for gap in variables([[1]] * 4)))
    at_once = one_sign_in_gaps(built([v.terms for v in variables([[1]] * 8)]), table)
    assert at_once.tolist() == [has_one_sign(built([y[r] for r in order] + y)) for order in table.T]


@pytest.mark.parametrize("d", range(2, 13))
def test_the_vectors_are_what_their_names_say(d):
    x = {name: listed_odds(name, d, Plan()) for name in LISTED}
    assert all(len(v) == d and v == sorted(v) and v[0] > 0 for v in x.values())
    assert all(len(set(v)) == d for name, v in x.items() if name != "ties")
    assert len(set(x["ties"])) < d
    assert x["odds below 1"][-1] < 1 < x["odds above 1"][0]
    assert x["mixed"][0] < 1 < x["mixed"][-1]
    assert x["nearly equal"][-1] / x["nearly equal"][0] < F(9, 8)
    assert all(len({float(v / (1 + v)) for v in x[name]}) == 1 for name in EXTREME)

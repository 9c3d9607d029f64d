import math
from fractions import Fraction as F
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify import improve, is_pendulum, pendulum, pendulum_sort, window_sum
from verify.arrangements import sort_round
from verify.generic import sum_over, sum_terms
from verify.vector import Vector
from verify.windows import W, all_windows

vectors = st.lists(st.integers(-3, 5), min_size=1, max_size=9)


def meets_definition_2(x):
    d = len(x)
    return all(x[i] <= x[d - 1 - i] for i in range(d // 2)) and all(
        x[d - 1 - i] <= x[i + 1] for i in range((d - 1) // 2)
    )


@pytest.mark.parametrize(
    "order", [(), (1,), (1, 2), (1, 3, 2), (1, 3, 4, 2), (1, 3, 5, 4, 2), (1, 3, 5, 6, 4, 2)]
)
def test_known_pendulums(order):
    assert pendulum(sorted(order, reverse=True)) == order
    assert all(type(value) is F for value in pendulum(order))
    assert is_pendulum(order)
    assert is_pendulum(order[::-1]) == (len(order) < 2)


@given(vectors)
def test_the_pendulum_meets_its_definition(x):
    assert meets_definition_2(pendulum(x))
    assert sorted(pendulum(x)) == sorted(x)
    assert is_pendulum(x) == meets_definition_2(x)


@pytest.mark.parametrize("base", [0, F(1, 3), 2**60])
def test_entries_that_are_one_float_are_told_apart(base):
    for order in permutations(base + F(k, 10**400) for k in range(4)):
        assert is_pendulum(order) == meets_definition_2(order) == (pendulum(order) == order)


@given(vectors)
def test_improve_exchanges_the_pairs_that_fall(x):
    for l in range(1, len(x) + 1):
        y = list(x)
        for i in range(l // 2):
            y[i], y[l - 1 - i] = sorted((x[i], x[l - 1 - i]))
        assert improve(x, l) == tuple(y)


@given(vectors)
def test_the_trace_has_a_row_for_each_round(x):
    trace = pendulum_sort(x)
    assert (trace[0], trace[-1], len(trace)) == (tuple(x), pendulum(x), math.ceil(len(x) / 2) + 1)
    assert trace == tuple(Vector(x).repeated(sort_round, k).entries for k in range(len(trace)))


def test_a_known_trace():
    assert pendulum_sort([4, 3, 2, 1]) == ((4, 3, 2, 1), (1, 4, 3, 2), (1, 3, 4, 2))
    assert pendulum_sort([]) == ((),)


@given(vectors)
def test_window_sums_are_sums_of_slices(x):
    sums = [
        sum(math.prod(x[i : i + m]) for i in range(len(x) - m + 1)) for m in range(1, len(x) + 1)
    ]
    assert [window_sum(x, m) for m in range(1, len(x) + 1)] == sums
    assert all_windows(Vector(x)) == sum(sums)


def test_a_sum_goes_to_the_number_type_of_its_span():
    class Symbolic(int):
        def __sub__(self, other):
            return Symbolic(int(self) - other)

    sum_terms.register(Symbolic, lambda span, first, last, _: (span, first, last))
    assert sum_over(2, Symbolic(7), abs) == (5, 2, 7)


def test_windows_are_zero_outside_the_vector():
    assert [W(Vector([2, 3, 5]), 2, i) for i in range(-1, 5)] == [0, 0, 6, 15, 0, 0]


@pytest.mark.parametrize("i", [0, 3])
def test_positions_do_not_wrap(i):
    with pytest.raises(IndexError, match=f"position {i} is outside 1..2"):
        Vector([1, 2])[i]


@pytest.mark.parametrize(("function", "name"), [(window_sum, "m"), (improve, "l")])
@pytest.mark.parametrize("index", [0, 3])
def test_indices_must_be_in_range(function, name, index):
    with pytest.raises(ValueError, match=f"^{name} must be between 1 and 2, not {index}"):
        function([1, 2], index)


@pytest.mark.parametrize("function", [pendulum, is_pendulum])
def test_a_bad_entry_is_named(function):
    with pytest.raises(ValueError, match=r"^p at position 2"):
        function([1, "x"])

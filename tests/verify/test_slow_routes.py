"""The slow routes judge the fast ones. One that allowed too much would fail no comparison."""

from decimal import Decimal
from fractions import Fraction as F
from itertools import permutations

import pytest

from verify import slow_routes
from verify.chain import chain_means
from verify.slow_routes.orders import slowest_orders

# The odds are 1/2, 2 and 3.
LOW, MIDDLE, HIGH = F(1, 3), F(2, 3), F(3, 4)


def test_the_shortest_time_is_the_least_that_the_chain_gives():
    p = [LOW, MIDDLE, HIGH, F(1, 7)]
    assert slow_routes.shortest_time(p) == min(chain_means(order)[0] for order in permutations(p))


def test_the_slowest_orders_are_the_pendulum_and_its_mirror():
    assert slowest_orders([LOW, MIDDLE, HIGH]) == [(LOW, HIGH, MIDDLE), (MIDDLE, HIGH, LOW)]


def test_the_larger_of_a_fastest_order_and_its_mirror_is_not_allowed():
    assert slow_routes.minimal_arrangement([LOW, MIDDLE, HIGH]).results == [(MIDDLE, LOW, HIGH)]


def test_in_a_polytope_the_mirror_of_the_pendulum_is_not_allowed():
    allowed = slow_routes.best_in_polytope([(HIGH, MIDDLE), (MIDDLE, HIGH)]).results
    assert allowed == [(MIDDLE, HIGH)]


@pytest.mark.parametrize("value", [F(1, 3), F(1), F(3, 2)])
def test_a_polytope_with_a_coordinate_out_of_range_is_refused(value):
    with pytest.raises(ValueError):
        slow_routes.best_in_polytope([(MIDDLE,), (value,)])


def test_a_tie_is_rounded_to_the_even_digit():
    assert slow_routes.approximate(F(25, 1000), 1) == Decimal("0.02")
    assert slow_routes.approximate(F(35, 1000), 1) == Decimal("0.04")

from fractions import Fraction as F
from itertools import product

import pytest

from proofs_check.clauses import POSITIVE, PROBABILITY, REAL, UPPER_HALF, Clause
from proofs_check.failures import culprit
from proofs_check.formulas import (
    Formula,
    at_most,
    between,
    both,
    either,
    equal,
    equal_values,
    exists,
    for_all,
    iff,
    implies,
    less,
    same,
)
from proofs_check.results import Counterexample
from verify.generic import Number, sum_over
from verify.vector import Vector


def holds(formula):
    assert (~formula).truth() == (not formula.truth())
    return formula.truth()


@pytest.mark.parametrize(("a", "b", "c"), list(product([False, True], repeat=3)))
def test_connectives_and_their_negations(a, b, c):
    A, B, C = less(0, a), at_most(1, b), equal(c, 1)
    assert holds(both(A, B, ~C)) == (a and b and not c)
    assert holds(either(A, B, ~C)) == (a or b or not c)
    assert holds(implies(A, B)) == (b or not a)
    assert holds(implies(A, B, C)) == (b if a else c)
    assert holds(iff(A, B)) == (a == b)


def test_ranges_are_closed_and_may_be_empty():
    assert [holds(between(1, v, 2)) for v in range(4)] == [False, True, True, False]
    for v in range(5):
        assert holds(exists(1, 3, lambda k, v=v: equal(k, v))) == (1 <= v <= 3)
        assert holds(for_all(1, 3, lambda k, v=v: ~equal(k, v))) != (1 <= v <= 3)
    assert (holds(both()), holds(either())) == (True, False)
    with pytest.raises(ValueError, match="longer"):
        same(Vector([1]), Vector([1, 2])).truth()


@pytest.mark.parametrize(
    ("formula", "sides"),
    [
        (both(less(1, 2), less(4, 3), less(6, 5)), (4, 3)),
        (either(less(2, 1), less(4, 3), less(6, 5)), (6, 5)),
        (implies(less(1, 2), less(4, 3)), (4, 3)),
        (implies(less(1, 2), less(4, 3), less(6, 5)), (4, 3)),
        (implies(less(2, 1), less(4, 3), less(6, 5)), (6, 5)),
    ],
)
def test_the_culprit_is_a_false_comparison(formula, sides):
    assert (culprit(formula).formula.left, culprit(formula).formula.right) == sides


@pytest.mark.parametrize("compare", [equal, at_most, less])
def test_the_float_that_two_ints_divide_to_decides_nothing(compare):
    count = sum_over(1, 1, lambda _: 1)
    for sides in [(count / 49 * 49, count), (count, count / 49 * 49)]:
        with pytest.raises(TypeError, match=r"the float 0\.9999"):
            compare(*sides)


def test_the_results_of_functions_are_compared_whatever_they_are():
    assert holds(equal_values("float", "float"))
    assert holds(equal_values(0.5, F(1, 2)))
    assert not holds(equal_values(0.1, F(1, 10)))


def descends(x: Vector, i: int) -> Formula:
    """Each entry is at least
    the next.

    Not this.
    """
    return at_most(x[i + 1], x[i])


DESCENDS = Clause(descends, {"i": lambda d: (1, d - 1)}, POSITIVE)


def test_a_counterexample_gives_the_place_and_both_sides():
    found = DESCENDS.counterexample(Vector([3, F(1, 2), 1]))
    place = {"x": "(3, 1/2, 1)", "i": "2"}
    told = "At x = (3, 1/2, 1), i = 2, x_3 = 1 exceeds x_2 = 1/2."
    p = ["3/4", "1/3", "1/2"]
    assert found == Counterexample("descends", 3, place, "1", "<=", "1/2", told, p)
    assert DESCENDS.counterexample(Vector([2, 1])) is None
    assert DESCENDS.counterexample(Vector([0, 1])).p == []
    rising = Vector([F(1, 2), F(2, 3)])
    assert DESCENDS.variant("", domain=PROBABILITY).counterexample(rising).p == ["1/2", "2/3"]
    assert DESCENDS.variant("", domain=REAL).counterexample(rising).p == ["1/3", "2/5"]
    assert DESCENDS.variant("", domain=UPPER_HALF).counterexample(rising).p == []


def test_a_side_may_be_huge_or_missing():
    assert DESCENDS.counterexample(Vector([1, 10**5000])).left == "1" + "0" * 5000

    def has_none(a: Number, b: Number) -> Formula:
        return exists(1, 0, lambda _: less(a, b))

    found = Clause(has_none).counterexample(1, 2)
    assert (found.d, found.p) == (0, [])
    assert found.sentence == "At a = 1, b = 2, there is no admissible index."


def test_a_variant_knows_its_original():
    assert DESCENDS.variant("flipped").original is DESCENDS


def test_a_clause_is_worded_by_its_docstring():
    assert DESCENDS.text == "Each entry is at least the next."
    assert DESCENDS.variant("flipped").text == "flipped"


def test_a_sentence_carries_the_domain_and_the_ranges():
    assert not DESCENDS.sentence(Vector([1, 2]), 1).truth()
    assert DESCENDS.sentence(Vector([0, 2]), 1).truth()
    assert DESCENDS.variant("", over={"i": lambda d: (2, None)}).sentence(Vector([1, 2]), 1).truth()


@pytest.mark.parametrize(
    ("domain", "inside"),
    [(REAL, "111111"), (POSITIVE, "001111"), (PROBABILITY, "001100"), (UPPER_HALF, "000100")],
)
def test_domains(domain, inside):
    points = [-1, 0, F(49, 100), F(1, 2), 1, 2]
    assert "".join(str(int(domain.holds(Vector([v])).truth())) for v in points) == inside
    assert domain.holds(Vector(map(domain.from_odds, [F(1, 99), F(99)]))).truth()

"""What lets one definition run on many kinds of number."""

from fractions import Fraction

import pytest

from verify.generic import as_fraction, as_number, choose, named
from verify.vector import Vector


def test_a_named_definition_is_itself_on_plain_values():
    @named("twice({x})")
    def twice(x, more):
        """Its docstring."""
        return 2 * x + more

    assert (twice(3, 1), twice.__name__, twice.__doc__) == (7, "twice", "Its docstring.")


@pytest.mark.parametrize("options", [{}, {"spelt_out": True}])
def test_a_first_argument_may_take_the_call_over(options):
    class Recorder:
        def evaluate(self, name, arguments):
            return name.definition, name.spelling, name.spelt_out, arguments

    taken = named("min({x})", **options)(min)(Recorder(), 1, 2)
    assert taken == (min, "min({x})", bool(options), (1, 2))


@pytest.mark.parametrize("inverted", [-1, -2])
def test_what_a_tilde_makes_of_a_bool_is_no_condition(inverted):
    with pytest.raises(TypeError, match="does not negate"):
        choose(inverted, 1, 0)


def test_only_a_fraction_or_an_int_is_taken_as_a_fraction():
    results = [as_fraction(value) for value in (3, Fraction(1, 3), as_number(2))]
    assert list(map(repr, results)) == ["Fraction(3, 1)", "Fraction(1, 3)", "Fraction(2, 1)"]
    for other in (0.5, "1/2"):
        with pytest.raises(TypeError):
            as_fraction(other)


def test_a_loop_over_a_vector_is_refused_and_not_empty():
    with pytest.raises(TypeError, match="not iterable"):
        sum(Vector([1, 2]))


def test_vectors_refuse_to_be_compared_by_identity():
    x = Vector([1])
    with pytest.raises(
        TypeError, match=r"^== would compare two vectors by identity: compare their entries$"
    ):
        _ = x == Vector([1])
    with pytest.raises(TypeError, match="unhashable"):
        _ = {x, Vector([1])}

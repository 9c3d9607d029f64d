"""Ranges and phrases that several statements use."""

from typing import cast

from proofs_check.formulas import Formula, at_most, either, equal, for_all, implies, less, same
from verify.arrangements import mirror
from verify.generic import Index, Number, Quantity, Truth, as_fraction, named
from verify.inputs import rationals
from verify.vector import Vector


def vector(text: str) -> Vector:
    """From numbers with spaces between them, as in ".1 1/2 3"."""
    return Vector(rationals(text.split()))


def whole_number(value: Quantity) -> int:
    """A count or an exponent as an int. It refuses a fraction, which `int` would round."""
    number = as_fraction(cast(Number, value))
    if number.denominator != 1:
        raise ValueError(f"{number} is no whole number")
    return number.numerator


def one_to_d(d: Index, *_: Index) -> tuple[Index, Index]:
    return 1, d


@named("{n} is odd")
def is_odd(n: Index) -> Truth:
    return n % 2 > 0


@named("{n} is even")
def is_even(n: Index) -> Truth:
    return n % 2 < 1


@named("⌈{n:()}/2⌉")
def ceil_half(n: Index) -> Index:
    return (n + 1) // 2


def ascends(x: Vector) -> Formula:
    return for_all(1, x.d - 1, lambda i: at_most(x[i], x[i + 1]))


def same_or_mirror(x: Vector, y: Vector) -> Formula:
    """x ∈ {y, mirror of y}."""
    return either(same(x, y), same(x, mirror(y)))


def ties_only_if(condition: Formula, value: Number, best: Number) -> Formula:
    """The value equals the best if the condition holds, and is smaller if it does not."""
    return implies(condition, equal(value, best), otherwise=less(value, best))

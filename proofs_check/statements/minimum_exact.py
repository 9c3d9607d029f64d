"""What is known exactly of the fastest order, which section 6.3 leaves open.

docs/minimum.md has the proofs.
"""

from fractions import Fraction

from proofs_check.clauses import POSITIVE, PROBABILITY, Clause, Ranges
from proofs_check.formulas import (
    Formula,
    at_most,
    both,
    equal,
    exists,
    for_all,
    implies,
    less,
    same,
)
from proofs_check.printing import show
from proofs_check.statements.minimum import ranks
from proofs_check.statements.notation import one_to_d, same_or_mirror, vector
from verify import escape_time
from verify.escape import E, odds
from verify.generic import Index, Number, choose, named, sum_over
from verify.vector import Vector
from verify.windows import J, all_windows

HALF = Fraction(1, 2)


@named("S({x})", spelt_out=True)
def S(x: Vector) -> Number:
    return all_windows(x)


def distinct_orders(p: Vector) -> list[Vector]:
    from sympy.utilities.iterables import multiset_permutations

    # sympy sorts its input, which is quick for integers and slow for Fractions.
    values = sorted(set(p.entries))
    patterns = multiset_permutations([values.index(value) for value in p.entries])
    return [Vector(values[k] for k in pattern) for pattern in patterns]


def fastest_orders(p: Vector) -> list[Vector]:
    """The orders of p with the least Eτ, found by trying every distinct order."""
    orders = distinct_orders(p)
    times = [escape_time(order.fractions) for order in orders]
    least = min(times)
    return [order for order, time in zip(orders, times, strict=True) if time == least]


def with_odds(x: Vector) -> Vector:
    """The probabilities whose odds are x."""
    return Vector(map(PROBABILITY.from_odds, x.fractions))


def fastest_odds(x: Vector) -> list[Vector]:
    """The orders of the odds x with the least Eτ, and so with the least S."""
    return [odds(p) for p in fastest_orders(with_odds(x))]


@named("min S({x})")
def least_windows(x: Vector) -> Number:
    """The least S over all orders of x."""
    return S(fastest_odds(x)[0])


# Reversing a stretch


@named("h({x};{i},{j})", spelt_out=True)
def left_windows(x: Vector, i: Index, j: Index) -> Number:
    """The sum of the windows of x_i..x_j that touch its left end."""
    return sum_over(i, j, lambda k: x.product(i, k))


@named("t({x};{i},{j})", spelt_out=True)
def right_windows(x: Vector, i: Index, j: Index) -> Number:
    """The sum of the windows of x_i..x_j that touch its right end."""
    return sum_over(i, j, lambda k: x.product(k, j))


def reversed_entry(x: Vector, a: Index, b: Index, i: Index) -> Number:
    return x[choose((a <= i) & (i <= b), a + b - i, i)]


@named("rev({x};{a},{b})", spelt_out=True)
def reverse(x: Vector, a: Index, b: Index) -> Vector:
    return x.derived(reversed_entry, a, b)


def reversal_identity(x: Vector, i: Index, j: Index) -> Formula:
    outside = right_windows(x, 1, i - 1) - left_windows(x, j + 1, x.d)
    inside = left_windows(x, i, j) - right_windows(x, i, j)
    return equal(S(x) - S(reverse(x, i, j)), outside * inside)


def _from_i(d: Index, i: Index) -> tuple[Index, Index]:
    return i, d


_STRETCH: Ranges = {"i": one_to_d, "j": _from_i}

REVERSAL = Clause(reversal_identity, _STRETCH)

# From 1/2 on


def is_valley(p: Vector) -> Formula:
    """No fall comes after a rise."""

    def no_fall_after(i: Index) -> Formula:
        return for_all(i + 1, p.d - 1, lambda j: at_most(p[j], p[j + 1]))

    return for_all(1, p.d - 1, lambda i: implies(less(p[i], p[i + 1]), no_fall_after(i)))


def fastest_is_a_valley(p: Vector) -> Formula:
    return implies(for_all(1, p.d, lambda i: at_most(HALF, p[i])), is_valley(p))


def has_two_neighbours(p: Vector, b: Number) -> Formula:
    return exists(1, p.d - 1, lambda i: both(equal(p[i], b), equal(p[i + 1], b)))


def even_spacing_fails(p: Vector, a: Number, b: Number) -> Formula:
    return implies(both(at_most(HALF, a), less(a, b)), has_two_neighbours(p, b))


VALLEY = Clause(fastest_is_a_valley, domain=PROBABILITY, on="each fastest order p")
UNEVEN = Clause(
    even_spacing_fails, domain=PROBABILITY, on="each fastest order p of (b, a, b, a, b)"
)

# Two values


def even_word(d: int, k: int) -> str:
    """d letters, of which k are b and the rest are a, with the b spaced as evenly as can be.

    For k > 1 both ends are b. The k - 1 gaps hold r or r + 1 letters a, and the short gaps are
    themselves evenly spaced.
    """
    if k <= 1:
        return "b" * k + "a" * (d - k)
    gaps = k - 1
    r, long_gaps = divmod(d - k, gaps)
    gap_for = {"b": "a" * r, "a": "a" * (r + 1)}
    return "".join("b" + gap_for[letter] for letter in even_word(gaps, gaps - long_gaps)) + "b"


def spell(word: str, a: Number, b: Number) -> Vector:
    return Vector({"a": a, "b": b}[letter] for letter in word)


@named("even({x};{a},{b})")
def evenly_spaced(x: Vector, a: Number, b: Number) -> Vector:
    """The even word with as many entries a and b as x has."""
    return spell(even_word(int(x.d), x.entries.count(b)), a, b)


def far_apart(a: Number, b: Number) -> Formula:
    return both(less(b, 1), at_most(a, b * (1 - b) ** 2))


def fastest_is_evenly_spaced(x: Vector, a: Number, b: Number) -> Formula:
    return implies(far_apart(a, b), same_or_mirror(x, evenly_spaced(x, a, b)))


def thirteen_letters_are_evenly_spaced(x: Vector) -> Formula:
    return same(evenly_spaced(x, Fraction(1, 8), HALF), x)


TWO_VALUES = Clause(
    fastest_is_evenly_spaced, domain=POSITIVE, on="each fastest order x of odds that are a or b"
)
THIRTEEN_LETTERS = Clause(
    thirteen_letters_are_evenly_spaced,
    domain=POSITIVE,
    at=spell("babaababaabab", Fraction(1, 8), HALF),
)

# What is false nearby

UNEVEN_MINIMA = [
    vector("1/2 1/2 2/5 2/5 1/2"),  # close values cluster
    vector("1/2 1/16 1/2 1/16 1/8 1/16 1/2"),  # the gaps between the largest differ by 2
    vector("2 2 1/10 3 1/10 2 2"),  # the largest is at neither end
]
# Two probabilities below 1/2. Their odds, 1/4 and 9/11, do not meet a ≤ b(1 - b)².
TOO_CLOSE = Fraction(1, 5), Fraction(9, 20)


def stated_order_is_the_fastest(x: Vector, stated: Vector) -> Formula:
    return same_or_mirror(x, stated)


def even_word_loses_at_length_three(x: Vector) -> Formula:
    return less(J(x, 3), J(evenly_spaced(x, Fraction(1, 8), HALF), 3))


def uneven_order_beats_the_even_word(p: Vector) -> Formula:
    return less(E(p), E(evenly_spaced(p, *TOO_CLOSE)))


STATED_MINIMA = Clause(
    stated_order_is_the_fastest,
    domain=POSITIVE,
    on=f"each fastest order x of the odds stated = {' or '.join(map(show, UNEVEN_MINIMA))}",
)
LENGTH_THREE = Clause(
    even_word_loses_at_length_three, domain=POSITIVE, at=spell("bbaab", Fraction(1, 8), HALF)
)
UNEVEN_WINS = Clause(
    uneven_order_beats_the_even_word, domain=PROBABILITY, at=spell("bbbbabbabbbb", *TOO_CLOSE)
)

# Ranks alone


def descending_then_largest(x: Vector, i: Index) -> Number:
    return x.ascending()[choose(i < x.d, x.d - i, x.d)]


@named("hook({x})", spelt_out=True)
def hook(x: Vector) -> Vector:
    """The largest entry last, and the others before it in descending order."""
    return x.derived(descending_then_largest)


def ranks_decide_up_to_four(x: Vector) -> Formula:
    return implies(at_most(x.d, 4), at_most(S(hook(x)), S(x)))


def ranks_fail_from_five(x: Vector, y: Vector) -> Formula:
    return implies(at_most(5, x.d), ~same(ranks(x), ranks(y)))


RANKS_DECIDE = Clause(ranks_decide_up_to_four, domain=POSITIVE)
RANKS_FAIL = Clause(
    ranks_fail_from_five,
    domain=POSITIVE,
    from_d=5,
    on="all fastest orders x of the odds (2, 2, 2, 1, …, 1) and y of (1/2, 1/2, 1/2, 1/8, …, 1/8)",
)

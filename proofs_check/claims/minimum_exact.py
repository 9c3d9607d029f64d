"""The paper's conjecture that a fastest order spaces its large entries evenly."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product

from proofs_check.claims.claim import BEYOND, Claim, Headline
from proofs_check.formulas import Formula, at_most, equal, for_all, implies, less, same
from proofs_check.methods.certificates import DirectCertificate
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import Examples, Grid, Witnesses
from proofs_check.plan import Reach
from proofs_check.statements import minimum_exact as s
from proofs_check.statements.minimum import inverted_pendulum, ranks
from proofs_check.statements.notation import same_or_mirror, vector
from verify.escape import E
from verify.generic import Index, Number, closed_range
from verify.vector import Vector
from verify.windows import J

# The first is below 1/2, so that the checks can show that the hypothesis is needed.
VALLEY_VALUES = vector("1/9 1/2 3/5 3/4 9/10").fractions


def fastest_of_each_multiset(d: int) -> Iterator[list[Vector]]:
    for p in combinations_with_replacement(VALLEY_VALUES, d):
        yield from ([order] for order in s.fastest_orders(Vector(p)))


def fastest_of_five(_d: int) -> Iterator[tuple[Vector, Fraction, Fraction]]:
    for a, b in combinations(VALLEY_VALUES, 2):
        yield from ((order, a, b) for order in s.fastest_orders(s.spell("babab", a, b)))


def reversal_with_the_other_sign(x: Vector, i: Index, j: Index) -> Formula:
    outside = s.right_windows(x, 1, i - 1) - s.left_windows(x, j + 1, x.d)
    inside = s.right_windows(x, i, j) - s.left_windows(x, i, j)
    return equal(s.S(x) - s.S(s.reverse(x, i, j)), outside * inside)


def reversal_with_the_far_ends(x: Vector, i: Index, j: Index) -> Formula:
    outside = s.left_windows(x, 1, i - 1) - s.right_windows(x, j + 1, x.d)
    inside = s.left_windows(x, i, j) - s.right_windows(x, i, j)
    return equal(s.S(x) - s.S(s.reverse(x, i, j)), outside * inside)


def fastest_is_the_inverted_pendulum(p: Vector) -> Formula:
    upper_half = for_all(1, p.d, lambda i: at_most(s.HALF, p[i]))
    return implies(upper_half, same_or_mirror(p, inverted_pendulum(p)))


def even_spacing_always_fails(p: Vector, a: Number, b: Number) -> Formula:
    return implies(less(a, b), s.has_two_neighbours(p, b))


OTHER_SIGN = s.REVERSAL.variant("the other sign", statement=reversal_with_the_other_sign)
FAR_ENDS = s.REVERSAL.variant("h and t exchanged outside", statement=reversal_with_the_far_ends)
ALWAYS_A_VALLEY = s.VALLEY.variant("without p ≥ 1/2", statement=s.is_valley)
INVERTED_VALLEY = s.VALLEY.variant(
    "the valley is the inverted pendulum", statement=fastest_is_the_inverted_pendulum
)
ALWAYS_UNEVEN = s.UNEVEN.variant("without a ≥ 1/2", statement=even_spacing_always_fails)

MINIMUM_VALLEY = Claim(
    "minimum-valley",
    "From 1/2 on, a valley wins",
    "If every p_i ≥ 1/2, every fastest order falls and then rises. So the conjecture of section "
    "6.3, that large entries are spaced evenly, is false there. The proof is an identity for the "
    "change in S, the sum of all windows, when a stretch of the line is reversed.",
    [
        Grid(
            [s.VALLEY],
            [ALWAYS_A_VALLEY, INVERTED_VALLEY],
            subjects=fastest_of_each_multiset,
            depth=Reach(6, 8),
            label="grid d<={d}",
        ),
        Identity([s.REVERSAL], [OTHER_SIGN, FAR_ENDS], whole=False, depth=Reach(8, 14)),
        Grid([s.UNEVEN], [ALWAYS_UNEVEN], whole=False, subjects=fastest_of_five),
    ],
    source=BEYOND,
    coq=["reversal_identity", "minimum_valley", "even_spacing_fails", "minimum_valley_instance"],
)

# Odds (a, b). The first two meet a ≤ b(1 - b)² with equality, and the last does not meet it.
PAIRS = [vector("1/8 1/2").fractions, vector("9/1000 9/10").fractions, vector("2/5 1/2").fractions]


def fastest_words(d: int) -> Iterator[tuple[Vector, Fraction, Fraction]]:
    for (a, b), k in product(PAIRS, closed_range(0, d)):
        word = s.spell("b" * k + "a" * (d - k), a, b)
        yield from ((order, a, b) for order in s.fastest_odds(word))


def fastest_of_the_stated(_d: int) -> Iterator[list[Vector]]:
    for stated in s.UNEVEN_MINIMA:
        yield from ([order, stated] for order in s.fastest_odds(stated))


def fastest_with_three_large(d: int) -> Iterator[tuple[Vector, Vector]]:
    large = min(3, d)
    word = "b" * large + "a" * (d - large)
    from_one = s.fastest_odds(s.spell(word, Fraction(1), Fraction(2)))
    below_one = s.fastest_odds(s.spell(word, Fraction(1, 8), Fraction(1, 2)))
    return product(from_one, below_one)


def any_two_values_are_evenly_spaced(x: Vector, a: Number, b: Number) -> Formula:
    return same_or_mirror(x, s.evenly_spaced(x, a, b))


def with_short_gaps_first(x: Vector, a: Number, b: Number) -> Vector:
    """The even word, with the gaps between its entries b sorted by length."""
    word = s.even_word(int(x.d), x.entries.count(b))
    if word.count("b") <= 1:
        return s.spell(word, a, b)
    gaps = sorted(word.split("b")[1:-1], key=len)
    return s.spell("b" + "b".join(gaps) + "b", a, b)


def short_gaps_come_first(x: Vector, a: Number, b: Number) -> Formula:
    return implies(s.far_apart(a, b), same_or_mirror(x, with_short_gaps_first(x, a, b)))


def thirteen_letters_have_short_gaps_first(x: Vector) -> Formula:
    return same(with_short_gaps_first(x, Fraction(1, 8), s.HALF), x)


def even_word_wins_at_length_three(x: Vector) -> Formula:
    return at_most(J(s.evenly_spaced(x, Fraction(1, 8), s.HALF), 3), J(x, 3))


def even_word_wins_below_half(p: Vector) -> Formula:
    return at_most(E(s.evenly_spaced(p, *s.TOO_CLOSE)), E(p))


def largest_is_at_an_end(x: Vector, stated: Vector) -> Formula:
    return equal(max(x[1], x[x.d]), max(stated.entries))


def inverted_pendulum_is_fastest(x: Vector) -> Formula:
    return at_most(s.S(inverted_pendulum(x)), s.S(x))


def ranks_fail_from_four(x: Vector, y: Vector) -> Formula:
    return implies(at_most(4, x.d), ~same(ranks(x), ranks(y)))


ANY_TWO = s.TWO_VALUES.variant("for any a < b < 1", statement=any_two_values_are_evenly_spaced)
SHORT_FIRST = s.TWO_VALUES.variant("the short gaps come first", statement=short_gaps_come_first)
THIRTEEN_SHORT_FIRST = s.THIRTEEN_LETTERS.variant(
    "the short gaps come first", statement=thirteen_letters_have_short_gaps_first
)
EACH_LENGTH = s.LENGTH_THREE.variant(
    "the even word minimises each J(x;m)", statement=even_word_wins_at_length_three
)
BELOW_HALF_IS_ENOUGH = s.UNEVEN_WINS.variant(
    "the even word wins if the larger p is below 1/2 and over twice the smaller",
    statement=even_word_wins_below_half,
)
LARGEST_AT_END = s.STATED_MINIMA.variant("the largest is at an end", statement=largest_is_at_an_end)
INVERTED_RANKS = s.RANKS_DECIDE.variant(
    "the inverted pendulum", statement=inverted_pendulum_is_fastest
)
FROM_FOUR = s.RANKS_FAIL.variant("from d = 4 on", statement=ranks_fail_from_four)

MINIMUM_TWO_VALUES = Claim(
    "minimum-two-values",
    "Even gaps: b<1, a<=b(1-b)^2",
    "Let the odds take two values, with b < 1 and 0 < a ≤ b(1 - b)². So the larger probability is "
    "below 1/2, and the smaller is at most 4/31. Then the conjecture of section 6.3 is true: the "
    "only fastest orders are the evenly spaced word of docs/minimum.md, even(x;a,b), and its "
    "mirror. Without that condition it can fail: with the probabilities a = 1/5 and b = 9/20, the "
    "order bbbbabbabbbb is faster than the even word. Procaccia and Rosenthal (2012) and Lampert "
    "and Shapira (2013) showed that equal spacing is best asymptotically. One order of ranks is "
    "fastest for all values exactly if d ≤ 4.",
    [
        Grid(
            [s.TWO_VALUES],
            [ANY_TWO, SHORT_FIRST],
            subjects=fastest_words,
            depth=Reach(12, 16),
            label="grid d<={d}",
        ),
        DirectCertificate([s.RANKS_DECIDE], [INVERTED_RANKS], whole=False, depth=Reach(4, 4)),
        Examples(
            [s.RANKS_FAIL],
            [FROM_FOUR],
            whole=False,
            subjects=fastest_with_three_large,
            depth=Reach(10, 20, least=5),
        ),
        Grid([s.STATED_MINIMA], [LARGEST_AT_END], whole=False, subjects=fastest_of_the_stated),
        Witnesses(
            [s.THIRTEEN_LETTERS, s.LENGTH_THREE, s.UNEVEN_WINS],
            [THIRTEEN_SHORT_FIRST, EACH_LENGTH, BELOW_HALF_IS_ENOUGH],
            whole=False,
        ),
    ],
    source=BEYOND,
    coq=["minimum_two_values", "minimum_by_ranks", "minimum_two_values_instance"],
    headline=Headline(
        9,
        "Section 6.3 conjectures that the fastest order spaces its large entries evenly. That "
        "holds in one special case, and not in general.",
        "It holds if the odds take two values with b < 1 and a ≤ b(1 - b)², so that the smaller "
        "probability is at most 4/31. If every p_i ≥ 1/2, the fastest order is a valley instead. "
        "docs/minimum.md has the proofs, and shows, with one step in prose, that the general "
        "problem is NP-hard.",
    ),
)

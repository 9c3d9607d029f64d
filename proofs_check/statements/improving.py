"""The improving permutation: Lemma 10 and its parts, Lemmas 15 to 20 (appendix C)."""

from proofs_check.clauses import POSITIVE, REAL, Clause, Ranges
from proofs_check.formulas import Formula, at_most, both, equal, exists, implies, less, same
from proofs_check.statements.notation import ceil_half, is_even, one_to_d, same_or_mirror
from verify.arrangements import sigma
from verify.generic import Index, Number, choose, larger, sum_over
from verify.vector import Vector
from verify.windows import J, W


def pair_starts(_d: Index, l: Index, m: Index) -> tuple[Index, Index]:
    """Where the left one of two reflected windows can start."""
    return 1, (l + 2 - m) // 2


def disjoint_starts(_d: Index, l: Index, m: Index) -> tuple[Index, Index]:
    """Where it can start if the two share no entry."""
    return 1, (l + 2 - 2 * m) // 2


def single_starts(d: Index, l: Index, m: Index) -> tuple[Index, Index]:
    """Where a window starts that reaches past l, and so has no reflection."""
    return l + 2 - m, d + 1 - m


# The paper lets m be any positive integer, but defines W only for m <= d.
LENGTHS: Ranges = {"l": one_to_d, "m": one_to_d}
PAIRS: Ranges = {**LENGTHS, "i": pair_starts}
DISJOINT: Ranges = {**LENGTHS, "i": disjoint_starts}
SINGLES: Ranges = {**LENGTHS, "i": single_starts}
WHOLE_LINE: Ranges = {"l": lambda d: (d, d)}


def partner(x: Vector, l: Index, m: Index, i: Index) -> Number:
    """The window that is the reflection of W(m,i) in the axis (l+1)/2."""
    return W(x, m, l + 2 - m - i)


def pair(x: Vector, l: Index, m: Index, i: Index) -> Number:
    return W(x, m, i) + partner(x, l, m, i)


def rearranges(x: Vector, l: Index) -> Formula:
    """σ_l x ∉ {x, mirror of x}."""
    return ~same_or_mirror(sigma(x, l), x)


# Lemma 10


def some_sum_rises(x: Vector, y: Vector) -> Formula:
    return exists(1, x.d, lambda m: less(J(x, m), J(y, m)))


def sums_do_not_fall(x: Vector, l: Index, m: Index) -> Formula:
    """J(σ_l x; m) ≥ J(x;m)."""
    return at_most(J(x, m), J(sigma(x, l), m))


def a_sum_rises(x: Vector, l: Index) -> Formula:
    """If σ_l x is neither x nor its mirror, that is strict for some m."""
    return implies(rearranges(x, l), some_sum_rises(x, sigma(x, l)))


SUMS = Clause(sums_do_not_fall, LENGTHS, POSITIVE)
SUMS_STRICT = Clause(a_sum_rises, {"l": one_to_d}, POSITIVE, from_d=3)

# Lemma 15


def pairs_and_singles(x: Vector, l: Index, m: Index) -> Number:
    pairs = sum_over(1, ceil_half(l - m), lambda i: pair(x, l, m, i))
    return pairs + sum_over(l + 2 - m, x.d + 1 - m, lambda i: W(x, m, i))


def centre(x: Vector, l: Index, m: Index, least: int = 0) -> Number:
    """The window that is its own reflection. There is one if l - m is 0, 2, 4, ..."""
    return choose((l - m >= least) & is_even(l - m), W(x, m, (l + 2 - m) // 2), 0)


def sum_decomposes(x: Vector, l: Index, m: Index) -> Formula:
    """J(x;m) is the sum of ⌈(l-m)/2⌉ reflected pairs, of the windows from l+2-m on, and of a
    centre window if l - m is 0, 2, 4, …"""
    return equal(J(x, m), pairs_and_singles(x, l, m) + centre(x, l, m))


DECOMPOSITION = Clause(sum_decomposes, LENGTHS)

# Lemma 16


def pairs_do_not_fall(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """W(m,i) + W(m,l+2-m-i) does not fall under σ_l, for 1 ≤ i ≤ (l+2-m)/2."""
    return at_most(pair(x, l, m, i), pair(sigma(x, l), l, m, i))


def some_pair_rises(x: Vector, l: Index) -> Formula:
    def rises(m: Index, i: Index) -> Formula:
        return less(pair(x, l, m, i), pair(sigma(x, l), l, m, i))

    return exists(1, x.d, lambda m: exists(*pair_starts(x.d, l, m), lambda i: rises(m, i)))


def a_pair_rises(x: Vector, l: Index) -> Formula:
    """If l = d and σ_d x is neither x nor its mirror, one of these sums rises."""
    return implies(rearranges(x, l), some_pair_rises(x, l))


PAIR_SUMS = Clause(pairs_do_not_fall, PAIRS, POSITIVE)
PAIR_SUMS_STRICT = Clause(a_pair_rises, WHOLE_LINE, POSITIVE, from_d=4)

# Lemma 17


def singles_do_not_fall(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """W(m,i) does not fall under σ_l, for l+2-m ≤ i ≤ d+1-m."""
    return at_most(W(x, m, i), W(sigma(x, l), m, i))


def some_single_rises(x: Vector, l: Index) -> Formula:
    def rises(m: Index, i: Index) -> Formula:
        return less(W(x, m, i), W(sigma(x, l), m, i))

    return exists(1, x.d, lambda m: exists(*single_starts(x.d, l, m), lambda i: rises(m, i)))


def a_single_rises(x: Vector, l: Index) -> Formula:
    """If l ≤ d-1 and σ_l x ≠ x, one of these windows rises."""
    return implies(~same(sigma(x, l), x), some_single_rises(x, l))


SINGLE_WINDOWS = Clause(singles_do_not_fall, SINGLES, POSITIVE, from_d=2)
SINGLE_STRICT = Clause(a_single_rises, {"l": lambda d: (1, d - 1)}, POSITIVE, from_d=3)

# Lemma 18


def equal_areas(x1: Number, x2: Number, y1: Number, y2: Number) -> Formula:
    return both(*(at_most(0, side) for side in (x1, x2, y1, y2)), equal(x1 * x2, y1 * y2))


def longer_side_longer_perimeter(x1: Number, x2: Number, y1: Number, y2: Number) -> Formula:
    """For numbers ≥ 0 with x1·x2 = y1·y2 and max(y1,y2) < max(x1,x2): y1 + y2 < x1 + x2."""
    longer = less(larger(y1, y2), larger(x1, x2))
    return implies(both(equal_areas(x1, x2, y1, y2), longer), less(y1 + y2, x1 + x2))


RECTANGLES = Clause(longer_side_longer_perimeter)

# Lemma 19


def pair_products_are_kept(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """W(m,i) · W(m,l+2-m-i) is kept by σ_l, for 1 ≤ i ≤ (l+2-m)/2."""
    y = sigma(x, l)
    return equal(W(x, m, i) * partner(x, l, m, i), W(y, m, i) * partner(y, l, m, i))


PAIR_PRODUCTS = Clause(pair_products_are_kept, PAIRS, REAL)

# Lemma 20


def right_window_dominates(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """For 1 ≤ i ≤ (l+2-2m)/2, W(m,l+2-m-i) after σ_l is at least both windows before it."""
    after = partner(sigma(x, l), l, m, i)
    return both(at_most(W(x, m, i), after), at_most(partner(x, l, m, i), after))


def some_window_exceeds(x: Vector, l: Index) -> Formula:
    def exceeds(m: Index, i: Index) -> Formula:
        after = partner(sigma(x, l), l, m, i)
        return both(less(W(x, m, i), after), less(partner(x, l, m, i), after))

    return exists(1, x.d, lambda m: exists(*disjoint_starts(x.d, l, m), lambda i: exceeds(m, i)))


def a_right_window_exceeds(x: Vector, l: Index) -> Formula:
    """If l = d and σ_d x is neither x nor its mirror, one such window exceeds both."""
    return implies(rearranges(x, l), some_window_exceeds(x, l))


DOMINANCE = Clause(right_window_dominates, DISJOINT, POSITIVE, from_d=2)
DOMINANCE_STRICT = Clause(a_right_window_exceeds, WHOLE_LINE, POSITIVE, from_d=4)

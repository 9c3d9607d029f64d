"""Lemma 10 and its parts, Lemmas 15 to 20, along the paper's own lines.

Throughout, y is σ_l x, and the axis is the point (l+1)/2 in which σ_l reflects. Some lemmas add
"and strictly so if it is strict at j". Where that part is not needed, they are cited with j = 0.
"""

from functools import partial

from proofs_check.clauses import POSITIVE
from proofs_check.formulas import Formula, at_most, between, both, either, equal, implies, less
from proofs_check.methods.smt.theorems import (
    Proof,
    at,
    directly,
    proves,
    theorem,
    unfold,
    witness,
)
from proofs_check.methods.smt.vectors import difference
from proofs_check.proofs import folds
from proofs_check.proofs.rearranging import source
from proofs_check.statements import improving as paper
from proofs_check.statements.improving import pair, partner
from proofs_check.statements.notation import ceil_half
from verify.arrangements import mirror, sigma
from verify.generic import Index, Number, Series, larger, sum_over
from verify.vector import Vector
from verify.windows import J, W

lemma_18 = directly(paper.RECTANGLES)


def _reflected(x: Vector, l: Index) -> Series:
    return lambda k: x[l + 1 - k]


def _setting(x: Vector, l: Index) -> Formula:
    return both(POSITIVE.holds(x), between(1, l, x.d))


def _in_pair_range(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    return both(between(1, l, x.d), at_most(1, m), between(1, i, (l + 2 - m) // 2))


def _right_of(j: Index, l: Index) -> Index:
    """Of j and its reflection, the position on the right."""
    return larger(j, l + 1 - j)


@theorem()
def sigma_keeps_positive(x: Vector, l: Index) -> Proof:
    """σ_l x is positive if x is."""
    positive = POSITIVE.holds(sigma(x, l))
    yield implies(both(POSITIVE.holds(x), between(0, l, x.d)), positive)
    k = witness(positive)
    yield at(POSITIVE.holds(x), k), at(POSITIVE.holds(x), l + 1 - k)


@theorem()
def window_is_positive(x: Vector, m: Index, i: Index) -> Proof:
    """A window that fits a positive vector is positive."""
    fits = both(at_most(0, m), between(1, i, x.d + 1 - m))
    yield implies(both(POSITIVE.holds(x), fits), less(0, W(x, m, i)))
    positive = folds.product_is_positive(x.__getitem__, i, i + m - 1)
    yield positive, at(POSITIVE.holds(x), witness(positive))


@theorem()
def window_splits(x: Vector, m: Index, i: Index, n: Index) -> Proof:
    """W(m,i) = W(n,i) W(m-n,i+n)."""
    fits = both(between(0, n, m), between(1, i, x.d + 1 - m))
    yield implies(fits, equal(W(x, m, i), W(x, n, i) * W(x, m - n, i + n)))
    yield folds.product_splits(x.__getitem__, i, i + n - 1, i + m - 1)


@proves(paper.DECOMPOSITION)
def lemma_15(x: Vector, l: Index, m: Index) -> Proof:
    window, reflection = partial(W, x, m), partial(partner, x, l, m)
    first_single, pairs, last = l + 2 - m, ceil_half(l - m), x.d + 1 - m
    inner = first_single - 1 - pairs
    yield folds.sum_adds(partial(pair, x, l, m), window, reflection, 1, pairs)
    yield folds.sum_reflects(window, reflection, first_single, 1, pairs)
    yield folds.sum_splits(window, 1, first_single - 1, last)
    yield folds.sum_splits(window, 1, inner, first_single - 1)
    yield unfold(sum_over(1, inner, window), sum_over(1, pairs, partial(pair, x, l, m)))
    # For m > l + 1 the singles start left of position 1, where windows are 0.
    yield folds.sum_splits(window, first_single, 0, last)
    yield folds.sum_scales(window, 0, window, first_single, 0)


@theorem()
def index_sets_are_kept(x: Vector, l: Index, m: Index, i: Index, j: Index) -> Proof:
    """σ_l maps the union of the two windows' positions into itself, and their intersection too."""

    def membership(k: Index) -> tuple[Formula, Formula]:
        return between(i, k, i + m - 1), between(l + 2 - m - i, k, l + 1 - i)

    before, after = membership(j), membership(source(x, l, j))
    kept = both(implies(either(*before), either(*after)), implies(both(*before), both(*after)))
    yield implies(_in_pair_range(x, l, m, i), kept)


@proves(paper.PAIR_PRODUCTS)
def lemma_19(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    def both_entries(k: Index) -> Number:
        return x[k] * x[l + 1 - k]

    for v in (x, sigma(x, l)):
        yield folds.product_multiplies(both_entries, v.__getitem__, _reflected(v, l), i, i + m - 1)
        yield folds.product_reflects(v.__getitem__, _reflected(v, l), l + 1, i, i + m - 1)


@theorem()
def right_windows_grow(x: Vector, l: Index, m: Index, i: Index, j: Index) -> Proof:
    """A window right of the axis does not fall, and rises if its entry j does."""
    y, last = sigma(x, l), i + m - 1
    right = both(at_most(0, m), at_most(l + 1, 2 * i), at_most(last, x.d))
    rises = implies(both(between(i, j, last), less(x[j], y[j])), less(W(x, m, i), W(y, m, i)))
    yield implies(both(_setting(x, l), right), both(at_most(W(x, m, i), W(y, m, i)), rises))
    grows = folds.product_grows(x.__getitem__, y.__getitem__, j, i, last)
    yield grows, at(POSITIVE.holds(x), witness(grows))


@theorem()
def left_windows_move_right(x: Vector, l: Index, m: Index, i: Index, j: Index) -> Proof:
    """A window left of the axis is at most its partner after σ_l; less, if so at position j."""
    y, first, last = sigma(x, l), l + 2 - m - i, l + 1 - i
    left = both(at_most(1, m), between(1, i, (l + 2 - 2 * m) // 2))
    before, after = W(x, m, i), partner(y, l, m, i)
    rises = implies(both(between(first, j, last), less(x[l + 1 - j], y[j])), less(before, after))
    yield implies(both(_setting(x, l), left), both(at_most(before, after), rises))
    grows = folds.product_grows(_reflected(x, l), y.__getitem__, j, first, last)
    yield grows, at(POSITIVE.holds(x), l + 1 - witness(grows))
    yield folds.product_reflects(x.__getitem__, _reflected(x, l), l + 1, first, last)


@proves(paper.DOMINANCE)
def lemma_20(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    yield left_windows_move_right(x, l, m, i, 0), right_windows_grow(x, l, m, l + 2 - m - i, 0)


@proves(paper.DOMINANCE_STRICT)
def lemma_20_strict(x: Vector, l: Index) -> Proof:
    # The two halves of the line hold a pair that was exchanged and a pair that was not.
    y, half = sigma(x, l), l // 2
    yield right_windows_grow(x, l, half, l + 1 - half, _right_of(difference(y, x), l))
    yield left_windows_move_right(x, l, half, 1, _right_of(difference(y, mirror(x)), l))
    yield at(paper.some_window_exceeds(x, l), half, 1)


@theorem()
def centre_window_is_kept(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    """A window that is its own reflection is kept by σ_l."""
    central = both(at_most(1, m), at_most(1, i), equal(2 * i, l + 2 - m))
    yield implies(both(_setting(x, l), central), equal(W(x, m, i), W(sigma(x, l), m, i)))
    yield lemma_19(x, l, m, i), sigma_keeps_positive(x, l)
    yield window_is_positive(x, m, i), window_is_positive(sigma(x, l), m, i)


@theorem()
def overlapping_windows_split(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    """Two overlapping partners are a centre window of length m_0 = 2m+2i-l-2 > 0, times disjoint
    partners of length m_1 = m - m_0 ≥ 0."""
    m_0, m_1 = 2 * m + 2 * i - l - 2, l + 2 - m - 2 * i
    shared = W(x, m_0, i + m_1)
    yield implies(
        both(_in_pair_range(x, l, m, i), less(l + 2 - 2 * m, 2 * i)),
        both(
            both(less(0, m_0), at_most(0, m_1), less(2 * i, l + 2 - 2 * m_1)),
            equal(W(x, m, i), W(x, m_1, i) * shared),
            equal(partner(x, l, m, i), partner(x, l, m_1, i) * shared),
        ),
    )
    yield window_splits(x, m, i, m_1), window_splits(x, m, l + 2 - m - i, m_0)


@theorem()
def right_window_always_dominates(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    """Lemma 20 extends to partners that overlap."""
    y, m_0, m_1 = sigma(x, l), 2 * m + 2 * i - l - 2, l + 2 - m - 2 * i
    setting = both(POSITIVE.holds(x), _in_pair_range(x, l, m, i))
    yield implies(setting, paper.right_window_dominates(x, l, m, i))
    yield lemma_20(x, l, m, i), lemma_20(x, l, m_1, i)
    yield overlapping_windows_split(x, l, m, i), overlapping_windows_split(y, l, m, i)
    yield centre_window_is_kept(x, l, m_0, i + m_1), window_is_positive(x, m_0, i + m_1)
    for before in (W(x, m_1, i), partner(x, l, m_1, i)):
        yield factor_keeps_order(before, partner(y, l, m_1, i), W(x, m_0, i + m_1))


@theorem()
def factor_keeps_order(a: Number, b: Number, c: Number) -> Proof:
    """If a ≤ b and c > 0, then ac ≤ bc."""
    yield implies(both(at_most(a, b), less(0, c)), at_most(a * c, b * c))


@theorem()
def rectangles_with_ties(x1: Number, x2: Number, y1: Number, y2: Number) -> Proof:
    """Lemma 18 with ≤ for both of its <, which is the form that Lemma 16 needs."""
    as_long = both(at_most(y1, x2), at_most(y2, x2))
    yield implies(both(paper.equal_areas(x1, x2, y1, y2), as_long), at_most(y1 + y2, x1 + x2))


def _rectangle_sides(x: Vector, l: Index, m: Index, i: Index) -> list[Number]:
    """W(m,i) and its partner after σ_l, then the two before it."""
    return [W(v, m, start) for v in (sigma(x, l), x) for start in (i, l + 2 - m - i)]


@theorem()
def pairs_are_rectangles(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    """The two windows, after and before σ_l, are the sides of rectangles of equal area."""
    setting = both(POSITIVE.holds(x), _in_pair_range(x, l, m, i))
    yield implies(setting, paper.equal_areas(*_rectangle_sides(x, l, m, i)))
    yield lemma_19(x, l, m, i), sigma_keeps_positive(x, l)
    yield (window_is_positive(v, m, s) for v in (sigma(x, l), x) for s in (i, l + 2 - m - i))


@proves(paper.PAIR_SUMS)
def lemma_16(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    yield pairs_are_rectangles(x, l, m, i), right_window_always_dominates(x, l, m, i)
    yield rectangles_with_ties(*_rectangle_sides(x, l, m, i))


@proves(paper.PAIR_SUMS_STRICT)
def lemma_16_strict(x: Vector, l: Index) -> Proof:
    m = witness(paper.some_window_exceeds(x, l))
    i = witness(paper.some_window_exceeds(x, l), m)
    yield lemma_20_strict(x, l), pairs_are_rectangles(x, l, m, i)
    yield lemma_18(*_rectangle_sides(x, l, m, i)), at(paper.some_pair_rises(x, l), m, i)


@theorem()
def single_window_splits(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    """A single window over the axis is a centre window of length m_2 = l+2-2i > 0, times a window
    right of the axis."""
    m_2 = l + 2 - 2 * i
    across = both(between(larger(1, l + 2 - m), i, x.d + 1 - m), at_most(2 * i, l + 1))
    lengths = both(less(0, m_2), at_most(i, m - m_2), less(l + 1, 2 * (i + m_2)))
    yield implies(across, both(lengths, equal(W(x, m, i), W(x, m - m_2, i + m_2) * W(x, m_2, i))))
    yield window_splits(x, m, i, m_2)


@proves(paper.SINGLE_WINDOWS)
def lemma_17(x: Vector, l: Index, m: Index, i: Index) -> Proof:
    y, m_2 = sigma(x, l), l + 2 - 2 * i
    yield right_windows_grow(x, l, m, i, 0), right_windows_grow(x, l, m - m_2, i + m_2, 0)
    yield single_window_splits(x, l, m, i), single_window_splits(y, l, m, i)
    yield centre_window_is_kept(x, l, m_2, i), window_is_positive(x, m_2, i)
    yield factor_keeps_order(W(x, m - m_2, i + m_2), W(y, m - m_2, i + m_2), W(x, m_2, i))


@proves(paper.SINGLE_STRICT)
def lemma_17_strict(x: Vector, l: Index) -> Proof:
    i = _right_of(difference(sigma(x, l), x), l)
    yield right_windows_grow(x, l, x.d + 1 - i, i, i)
    yield at(paper.some_single_rises(x, l), x.d + 1 - i, i)


@theorem()
def parts_add_up(x: Vector, l: Index, m: Index, i: Index, j: Index) -> Proof:
    """J(x;m) does not fall, and rises if its pair i or its single window j does."""
    y, pairs, first, last = sigma(x, l), ceil_half(l - m), l + 2 - m, x.d + 1 - m
    pair_rises = both(between(1, i, first // 2), less(pair(x, l, m, i), pair(y, l, m, i)))
    single_rises = both(between(first, j, last), less(W(x, m, j), W(y, m, j)))
    rises = implies(either(pair_rises, single_rises), less(J(x, m), J(y, m)))
    yield implies(both(_setting(x, l), between(1, m, x.d)), both(at_most(J(x, m), J(y, m)), rises))
    paired = folds.sum_grows(partial(pair, x, l, m), partial(pair, y, l, m), i, 1, pairs)
    single = folds.sum_grows(partial(W, x, m), partial(W, y, m), j, first, last)
    yield lemma_15(x, l, m), lemma_15(y, l, m), lemma_16(x, l, m, first // 2)
    yield paired, lemma_16(x, l, m, witness(paired)), single, lemma_17(x, l, m, witness(single))


@proves(paper.SUMS)
def lemma_10(x: Vector, l: Index, m: Index) -> Proof:
    yield parts_add_up(x, l, m, 0, 0)


@proves(paper.SUMS_STRICT)
def lemma_10_strict(x: Vector, l: Index) -> Proof:
    yield lemma_16_strict(x, l), lemma_17_strict(x, l)
    for rises in (paper.some_pair_rises(x, l), paper.some_single_rises(x, l)):
        m = witness(rises)
        i = witness(rises, m)
        yield parts_add_up(x, l, m, i, i), at(paper.some_sum_rises(x, sigma(x, l)), m)

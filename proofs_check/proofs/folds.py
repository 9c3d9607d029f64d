"""The algebra of finite sums and products, by induction on their length."""

import operator
from collections.abc import Callable

from proofs_check.formulas import Formula, at_most, between, both, equal, for_all, implies, less
from proofs_check.methods.smt.folds import product_over
from proofs_check.methods.smt.theorems import Proof, Theorem, theorem, unfold
from verify.generic import Index, Number, Series, sum_over

Fold = Callable[[Index, Index, Series], Number]


def last_argument(*arguments: Index) -> Index:
    """The measure of an induction on the last parameter."""
    return arguments[-1]


def length(*arguments: Index) -> Index:
    """The measure of a lemma whose last two arguments bound a range."""
    return arguments[-1] - arguments[-2] + 1


def _regrouping(name: str, fold: Fold, join: Callable[..., Number]) -> tuple[Theorem, Theorem]:
    """The two lemmas that hold alike for sums and for products. `join` is + or *."""

    @theorem(length, f"{name}-splits")
    def splits(f: Series, a: Index, b: Index, c: Index) -> Proof:
        """The range a..c can be cut after b."""
        parts = join(fold(a, b, f), fold(b + 1, c, f))
        yield implies(between(a - 1, b, c), equal(fold(a, c, f), parts))
        yield unfold(fold(a, c, f), fold(b + 1, c, f)), splits(f, a, b, c - 1)

    @theorem(length, f"{name}-reflects")
    def reflects(f: Series, g: Series, c: Index, a: Index, b: Index) -> Proof:
        """The terms can be taken in reverse."""
        reflected = for_all(a, b, lambda k: equal(g(k), f(c - k)))
        yield implies(reflected, equal(fold(a, b, g), fold(c - b, c - a, f)))
        yield unfold(reflected, fold(a, b, g), fold(c - b, c - a, f))
        yield unfold(fold(c - b, c - b, f), fold(c - b, c - b - 1, f))
        yield splits(f, c - b, c - b, c - a), reflects(f, g, c, a, b - 1)

    return splits, reflects


sum_splits, sum_reflects = _regrouping("sum", sum_over, operator.add)
product_splits, product_reflects = _regrouping("product", product_over, operator.mul)


@theorem(length)
def sum_adds(h: Series, f: Series, g: Series, a: Index, b: Index) -> Proof:
    """Sums add term by term."""
    termwise = for_all(a, b, lambda k: equal(h(k), f(k) + g(k)))
    yield implies(termwise, equal(sum_over(a, b, h), sum_over(a, b, f) + sum_over(a, b, g)))
    yield unfold(termwise, *(sum_over(a, b, s) for s in (h, f, g))), sum_adds(h, f, g, a, b - 1)


@theorem(length)
def sum_scales(h: Series, c: Number, f: Series, a: Index, b: Index) -> Proof:
    """A common factor leaves a sum."""
    termwise = for_all(a, b, lambda k: equal(h(k), c * f(k)))
    yield implies(termwise, equal(sum_over(a, b, h), c * sum_over(a, b, f)))
    yield unfold(termwise, sum_over(a, b, h), sum_over(a, b, f)), sum_scales(h, c, f, a, b - 1)


def _grows(fold: Fold, f: Series, g: Series, j: Index, a: Index, b: Index) -> Formula:
    """The fold of g is at least that of f, and larger if its term j is."""
    strict_term = both(between(a, j, b), less(f(j), g(j)))
    small, large = fold(a, b, f), fold(a, b, g)
    return both(at_most(small, large), implies(strict_term, less(small, large)))


@theorem(length)
def sum_grows(f: Series, g: Series, j: Index, a: Index, b: Index) -> Proof:
    """Larger terms give a larger sum, strictly so if term j is strictly larger."""
    termwise = for_all(a, b, lambda k: at_most(f(k), g(k)))
    yield implies(termwise, _grows(sum_over, f, g, j, a, b))
    yield unfold(termwise, sum_over(a, b, f), sum_over(a, b, g)), sum_grows(f, g, j, a, b - 1)


@theorem(length)
def sum_is_midpoint_convex(h: Series, f: Series, g: Series, a: Index, b: Index) -> Proof:
    """If 2h ≤ f + g term by term, the same holds of their sums."""
    termwise = for_all(a, b, lambda k: at_most(2 * h(k), f(k) + g(k)))
    yield implies(termwise, at_most(2 * sum_over(a, b, h), sum_over(a, b, f) + sum_over(a, b, g)))
    yield unfold(termwise, *(sum_over(a, b, s) for s in (h, f, g)))
    yield sum_is_midpoint_convex(h, f, g, a, b - 1)


@theorem(length)
def product_is_positive(f: Series, a: Index, b: Index) -> Proof:
    """Positive factors give a positive product."""
    positive = for_all(a, b, lambda k: less(0, f(k)))
    yield implies(positive, less(0, product_over(a, b, f)))
    yield unfold(positive, product_over(a, b, f)), product_is_positive(f, a, b - 1)


@theorem()
def factors_grow(a: Number, b: Number, u: Number, v: Number) -> Proof:
    """For 0 < a ≤ u and 0 < b ≤ v: ab ≤ uv, with equality only if a = u and b = v."""
    below = both(less(0, a), less(0, b), at_most(a, u), at_most(b, v))
    tie = both(equal(a, u), equal(b, v))
    yield implies(
        below, both(less(0, a * b), implies(tie, equal(a * b, u * v), less(a * b, u * v)))
    )


@theorem(length)
def product_grows(f: Series, g: Series, j: Index, a: Index, b: Index) -> Proof:
    """Larger positive factors give a larger product, strictly so if factor j is."""
    termwise = for_all(a, b, lambda k: both(less(0, f(k)), at_most(f(k), g(k))))
    positive = less(0, product_over(a, b, f))
    yield implies(termwise, both(positive, _grows(product_over, f, g, j, a, b)))
    yield unfold(termwise, product_over(a, b, f), product_over(a, b, g))
    yield factors_grow(product_over(a, b - 1, f), f(b), product_over(a, b - 1, g), g(b))
    yield product_grows(f, g, j, a, b - 1)


@theorem()
def factors_regroup(a: Number, b: Number, u: Number, v: Number) -> Proof:
    """(au)(bv) = (ab)(uv)."""
    yield equal((a * u) * (b * v), (a * b) * (u * v))


@theorem(length)
def product_multiplies(h: Series, f: Series, g: Series, a: Index, b: Index) -> Proof:
    """Products multiply factor by factor."""
    termwise = for_all(a, b, lambda k: equal(h(k), f(k) * g(k)))
    whole = product_over(a, b, f) * product_over(a, b, g)
    yield implies(termwise, equal(product_over(a, b, h), whole))
    yield unfold(termwise, *(product_over(a, b, s) for s in (h, f, g)))
    yield factors_regroup(product_over(a, b - 1, f), product_over(a, b - 1, g), f(b), g(b))
    yield product_multiplies(h, f, g, a, b - 1)

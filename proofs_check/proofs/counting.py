"""Rearranging a vector keeps how often each value occurs, and these counts fix the sorted one."""

from proofs_check.formulas import (
    Formula,
    at_most,
    between,
    both,
    equal,
    for_all,
    implies,
    less,
    same,
)
from proofs_check.methods.smt.theorems import Proof, at, theorem, unfold, witness
from proofs_check.methods.smt.vectors import difference
from proofs_check.proofs.folds import last_argument, sum_grows
from proofs_check.proofs.rearranging import (
    Positions,
    rearranged,
    sorting_exists,
    sorting_permutation,
)
from proofs_check.statements.notation import ascends
from proofs_check.statements.rearranging import as_often, same_entries
from verify.generic import Index, Number, Series, choose, sum_over
from verify.vector import Vector


def _changed(f: Series, j: Index, value: Number) -> Series:
    """f, with this value at j."""
    return lambda k: choose(k == j, value, f(k))


@theorem(last_argument)
def one_term_changes(f: Series, j: Index, value: Number, n: Index) -> Proof:
    """If term j is changed, the sum changes by as much."""
    before, after = sum_over(1, n, f), sum_over(1, n, _changed(f, j, value))
    yield equal(after, before + choose((j >= 1) & (j <= n), value - f(j), 0))
    yield unfold(before, after), one_term_changes(f, j, value, n - 1)


def _permuted(g: Series, f: Series, origin: Positions, back: Positions, n: Index) -> Formula:
    """g(k) = f(origin(k)), where `back` shows that origin is one to one on 1..n."""

    def copied(k: Index) -> Formula:
        j = origin(k)
        return both(between(1, j, n), equal(back(j), k), equal(g(k), f(j)))

    return for_all(1, n, copied)


@theorem(last_argument)
def sum_permutes(g: Series, f: Series, origin: Positions, back: Positions, n: Index) -> Proof:
    """The terms of a sum can be taken in any order."""
    permuted = _permuted(g, f, origin, back, n)
    yield implies(permuted, equal(sum_over(1, n, g), sum_over(1, n, f)))
    # The last term of g is term j of f. Move the last term of f there, and drop both last terms.
    j = origin(n)

    def new_origin(k: Index) -> Index:
        return choose(origin(k) == n, j, origin(k))

    def new_back(k: Index) -> Index:
        return choose(k == j, back(n), back(k))

    rest = sum_permutes(g, _changed(f, j, f(n)), new_origin, new_back, n - 1)
    yield rest, at(permuted, n), at(permuted, witness(rest))
    yield unfold(sum_over(1, n, g), sum_over(1, n, f)), one_term_changes(f, j, f(n), n - 1)


def _equals(x: Vector, value: Number) -> Series:
    """1 where x has this value, and 0 elsewhere."""
    return lambda j: choose(x[j] == value, 1, 0)


@theorem()
def rearranging_keeps_counts(
    y: Vector, x: Vector, origin: Positions, back: Positions, value: Number
) -> Proof:
    """A value occurs as often in a rearrangement of x as in x."""
    yield implies(rearranged(y, x, origin, back), as_often(y, x, value))
    permutes = sum_permutes(_equals(y, value), _equals(x, value), origin, back, x.d)
    yield permutes, at(rearranged(y, x, origin, back), witness(permutes))


@theorem()
def sorting_keeps_counts(x: Vector, value: Number) -> Proof:
    """A value occurs as often in the sorted vector as in x."""
    yield as_often(x.ascending(), x, value)
    yield sorting_exists(x)
    yield rearranging_keeps_counts(x.ascending(), x, *sorting_permutation(x), value)


@theorem(last_argument)
def later_is_no_smaller(x: Vector, i: Index, j: Index) -> Proof:
    """In an ascending vector, x_i ≤ x_j for i ≤ j."""
    yield implies(both(ascends(x), between(1, i, j), at_most(j, x.d)), at_most(x[i], x[j]))
    yield at(ascends(x), j - 1), later_is_no_smaller(x, i, j - 1)


def _agree_to(a: Vector, b: Vector, n: Index) -> Formula:
    return for_all(1, n, lambda k: equal(a[k], b[k]))


@theorem()
def first_gap_shows_in_a_count(a: Vector, b: Vector, n: Index) -> Proof:
    """If b ascends, and first differs from a by b_n > a_n, then a_n occurs less often in b."""
    gap = both(ascends(b), between(1, n, a.d), _agree_to(a, b, n - 1), less(a[n], b[n]))
    yield implies(gap, ~as_often(b, a, a[n]))
    grows = sum_grows(_equals(b, a[n]), _equals(a, a[n]), n, 1, a.d)
    k = witness(grows)
    yield grows, at(_agree_to(a, b, n - 1), k), later_is_no_smaller(b, n, k)


@theorem(last_argument)
def counts_fix_the_sorted_entries(x: Vector, y: Vector, n: Index) -> Proof:
    """Vectors with the same entries, once sorted, agree up to position n."""
    a, b = x.ascending(), y.ascending()
    setting = both(same_entries(x, y), at_most(n, x.d))
    yield implies(setting, both(_agree_to(a, b, n), _agree_to(b, a, n)))
    yield unfold(_agree_to(a, b, n), _agree_to(b, a, n)), counts_fix_the_sorted_entries(x, y, n - 1)
    yield first_gap_shows_in_a_count(a, b, n), first_gap_shows_in_a_count(b, a, n)
    for v in (x, y):
        origin, rank = sorting_permutation(v)
        value = v.ascending()[n]
        yield sorting_exists(v), at(rearranged(v.ascending(), v, origin, rank), n)
        yield at(same_entries(x, y), origin(n))
        yield sorting_keeps_counts(x, value), sorting_keeps_counts(y, value)


@theorem()
def counts_fix_the_sorted_vector(x: Vector, y: Vector) -> Proof:
    """Vectors with the same entries sort to the same vector."""
    a, b = x.ascending(), y.ascending()
    yield implies(same_entries(x, y), same(a, b))
    yield counts_fix_the_sorted_entries(x, y, x.d), at(_agree_to(a, b, x.d), difference(a, b))

"""What sorting is, and that the mirror, θ and σ_l only rearrange."""

from collections.abc import Callable
from functools import partial

from proofs_check.formulas import Formula, between, both, equal, for_all, implies, same
from proofs_check.methods.smt.terms import INT, VEC, function
from proofs_check.methods.smt.theorems import Proof, axiom, theorem
from proofs_check.methods.smt.vectors import as_term
from proofs_check.statements.notation import ascends
from verify.arrangements import mirror, sigma, swing, theta, theta_inverse, unswing
from verify.generic import Index, choose, named
from verify.vector import Vector

Positions = Callable[[Index], Index]

_origin = function("origin", [VEC, INT], INT)
_rank = function("rank", [VEC, INT], INT)


@named("origin({x};{i})")
def origin_in(x: Vector, i: Index) -> Index:
    """The position in x from which entry i of the sorted vector comes."""
    return _origin(as_term(x), i)


@named("rank({x};{i})")
def rank_in(x: Vector, i: Index) -> Index:
    """The position in the sorted vector to which entry i of x goes."""
    return _rank(as_term(x), i)


def sorting_permutation(x: Vector) -> tuple[Positions, Positions]:
    return partial(origin_in, x), partial(rank_in, x)


def rearranged(y: Vector, x: Vector, origin: Positions, back: Positions) -> Formula:
    """y_i = x_origin(i), where `back` shows that origin is one to one on 1..d."""

    def copied(i: Index) -> Formula:
        return both(
            between(1, origin(i), x.d), equal(back(origin(i)), i), equal(y[i], x[origin(i)])
        )

    return for_all(1, x.d, copied)


@axiom
def sorting_exists(x: Vector) -> Formula:
    """The sorted vector ascends, and is a rearrangement of x."""
    return both(ascends(x.ascending()), rearranged(x.ascending(), x, *sorting_permutation(x)))


@axiom
def sorting_is_unique(y: Vector, x: Vector, origin: Positions, back: Positions) -> Formula:
    """A rearrangement of x sorts to the same vector as x, and is that vector if it ascends."""
    outcome = both(same(y.ascending(), x.ascending()), implies(ascends(y), same(y, x.ascending())))
    return implies(rearranged(y, x, origin, back), outcome)


def source(x: Vector, l: Index, i: Index) -> Index:
    """σ_l(i), case by case as in Definition 9."""
    j = l + 1 - i
    larger_on_the_left = (x[i] > x[j]) & (2 * i <= l)
    smaller_on_the_right = (x[i] < x[j]) & (2 * i > l) & (i <= l)
    return choose(larger_on_the_left | smaller_on_the_right, j, i)


@theorem()
def definition_9(x: Vector, l: Index) -> Proof:
    """The served σ_l, made of min and max, is the permutation of Definition 9."""

    def origin(i: Index) -> Index:
        return source(x, l, i)

    yield implies(between(0, l, x.d), rearranged(sigma(x, l), x, origin, origin))


@theorem()
def sigma_sorts_alike(x: Vector, l: Index) -> Proof:
    """σ_l x has the entries of x."""

    def origin(i: Index) -> Index:
        return source(x, l, i)

    yield implies(between(0, l, x.d), same(sigma(x, l).ascending(), x.ascending()))
    yield definition_9(x, l), sorting_is_unique(sigma(x, l), x, origin, origin)


@theorem()
def mirror_sorts_alike(x: Vector) -> Proof:
    """The mirror has the entries of x, and its mirror is x."""
    yield both(same(mirror(x).ascending(), x.ascending()), same(mirror(mirror(x)), x))
    yield sorting_is_unique(mirror(x), x, lambda i: x.d + 1 - i, lambda i: x.d + 1 - i)


@theorem()
def theta_is_inverted(x: Vector) -> Proof:
    """The paper's formula for θ⁻¹ inverts θ."""
    yield both(same(swing(unswing(x)), x), same(unswing(swing(x)), x))


@theorem()
def unswung_sorts(x: Vector) -> Proof:
    """If θ⁻¹x ascends, it is the sorted vector."""
    yield implies(ascends(unswing(x)), same(unswing(x), x.ascending()))
    yield sorting_is_unique(unswing(x), x, lambda i: theta_inverse(i, x.d), lambda i: theta(i, x.d))

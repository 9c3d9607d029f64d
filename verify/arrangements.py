"""The mirror, the pendulum, the improving permutation σ_l and the pendulum sort."""

from collections.abc import Iterable
from fractions import Fraction

from verify.generic import Index, Number, choose, larger, named, smaller
from verify.inputs import Scalar, integer, rationals
from verify.vector import Vector


@named("θ({j})")
def theta(j: Index, d: Index) -> Index:
    """The rank of the entry that the pendulum holds at position j (Lemma 3)."""
    return choose(2 * j <= d + 1, 2 * j - 1, 2 * (d + 1 - j))


def theta_inverse(j: Index, d: Index) -> Index:
    """The position at which the pendulum holds the entry of rank j."""
    return choose(j % 2 > 0, (j + 1) // 2, d + 1 - j // 2)


# Each of the next four gives entry i of a rearrangement of x.


def mirrored(x: Vector, i: Index) -> Number:
    return x[x.d + 1 - i]


def swung(x: Vector, i: Index) -> Number:
    return x[theta(i, x.d)]


def unswung(x: Vector, i: Index) -> Number:
    return x[theta_inverse(i, x.d)]


def improved(x: Vector, l: Index, i: Index) -> Number:
    """Of the entries at i and l + 1 - i, the left position gets the smaller (Definition 9)."""
    partner = x[choose(i <= l, l + 1 - i, i)]
    return choose(2 * i <= l, smaller(x[i], partner), larger(x[i], partner))


@named("mirror {x}")
def mirror(x: Vector) -> Vector:
    return x.derived(mirrored)


@named("θ {x}")
def swing(x: Vector) -> Vector:
    """θx, which turns an ascending vector into its pendulum."""
    return x.derived(swung)


@named("θ⁻¹ {x}")
def unswing(x: Vector) -> Vector:
    """θ⁻¹x, which turns a pendulum into an ascending vector."""
    return x.derived(unswung)


@named("σ{l:_} {x}")
def sigma(x: Vector, l: Index) -> Vector:
    """σ_l x. σ_0, which the pendulum sort needs at d = 1, moves nothing."""
    return x.derived(improved, l)


@named("pend({x})")
def pend(x: Vector) -> Vector:
    """The pendulum of the entries of x: θ applied to the sorted vector."""
    return swing(x.ascending())


def sort_round(x: Vector) -> Vector:
    """One round of the pendulum sort: σ_d, then σ_{d-1} in the mirror (Lemma 12)."""
    return mirror(sigma(mirror(sigma(x, x.d)), x.d - 1))


def pendulum(p: Iterable[Scalar]) -> tuple[Fraction, ...]:
    """The pendulum arrangement of any rationals: the largest in the middle, the smallest first.

    For positive probabilities, it and its mirror are the only orders with the longest escape time.

    >>> [int(value) for value in pendulum([5, 4, 3, 2, 1])]
    [1, 3, 5, 4, 2]
    """
    return pend(Vector(rationals(p, "p"))).fractions


def is_pendulum(p: Iterable[Scalar]) -> bool:
    """Whether p meets Definition 2. The mirror, though just as slow, in general does not.

    >>> is_pendulum([1, 3, 2]), is_pendulum([2, 3, 1])
    (True, False)
    """
    ranked = unswing(Vector(rationals(p, "p")))
    return ranked.entries == ranked.ascending().entries


def improve(x: Iterable[Scalar], l: int) -> tuple[Fraction, ...]:
    """σ_l x, for 1 <= l <= d: put each pair of positions i < l + 1 - i in ascending order.

    >>> [int(value) for value in improve([5, 2, 3, 4, 1], 4)]
    [4, 2, 3, 5, 1]
    """
    vector = Vector(rationals(x))
    return sigma(vector, integer(l, "l", 1, int(vector.d))).fractions


def pendulum_sort(x: Iterable[Scalar]) -> tuple[tuple[Fraction, ...], ...]:
    """The trace of the pendulum sort: x, then x after each of ⌈d/2⌉ rounds. The last is sorted.

    >>> [[int(value) for value in row] for row in pendulum_sort([3, 1, 2])]
    [[3, 1, 2], [2, 3, 1], [1, 3, 2]]
    """
    trace = [Vector(rationals(x))]
    for _ in range((trace[0].d + 1) // 2):
        trace.append(sort_round(trace[-1]))
    return tuple(vector.fractions for vector in trace)

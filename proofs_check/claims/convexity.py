"""Lemma 23 and Proposition 13."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, permutations, product

from proofs_check.claims.claim import Claim, Derivation, Headline, Mistake
from proofs_check.claims.closed_form import NO_FACTOR_2
from proofs_check.formulas import Formula, at_most
from proofs_check.methods.instances import Examples, Points
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.sweep import FractionSweep
from proofs_check.plan import Reach
from proofs_check.proofs.convexity import lemma_23
from proofs_check.results import Kind
from proofs_check.statements import convexity, polytopes
from proofs_check.statements.notation import vector
from verify.arrangements import pend
from verify.escape import E
from verify.vector import Vector


def midpoint_concave(p: Vector, q: Vector) -> Formula:
    return at_most((E(p) + E(q)) / 2, E(convexity.midpoint(p, q)))


def concave_towards_sorted(p: Vector) -> Formula:
    return midpoint_concave(p, p.ascending())


def hessian_is_negative_semidefinite(p: Vector) -> Formula:
    return convexity.no_negative_eigenvalue(-convexity.hessian(p))


MIDPOINT_CONCAVE = convexity.MIDPOINT.variant(
    "concave in place of convex", statement=midpoint_concave
)

TOWARDS_SORTED_CONCAVE = convexity.TOWARDS_SORTED.variant(
    "concave in place of convex", statement=concave_towards_sorted
)

HESSIAN_CONCAVE = convexity.HESSIAN.variant(
    "concave in place of convex", statement=hessian_is_negative_semidefinite
)


LEMMA_23 = Claim(
    "lemma-23",
    "Convexity from 1/2 on",
    "Eτ(p;0) is convex on [1/2,1)^d.",
    [
        every_d(
            [lemma_23],
            [MIDPOINT_CONCAVE],
            unchecked="a continuous function that is convex at midpoints is convex",
        ),
        FractionSweep(
            [convexity.TOWARDS_SORTED],
            [TOWARDS_SORTED_CONCAVE],
            caveat="it covers only the midpoint of each order with the sorted order",
        ),
        Points([convexity.HESSIAN], [HESSIAN_CONCAVE], depth=Reach(9, 14)),
    ],
    slips=[
        Mistake(
            "Proof of Lemma 23",
            "the closed form has no factor 2 before the sum of the windows",
            "Add the factor 2. It does not affect convexity.",
            NO_FACTOR_2,
            [vector("1/2")],
        )
    ],
    coq=["lemma_23"],
)


def polytope(vertices: Sequence[polytopes.Point]) -> polytopes.Region:
    """With its centroid, and a point on the segment between each two vertices."""
    between = [
        tuple((a + 2 * b) / 3 for a, b in zip(p, q, strict=True))
        for p, q in combinations(vertices, 2)
    ]
    centroid = tuple(sum(side, Fraction(0)) / len(side) for side in zip(*vertices, strict=True))
    return polytopes.Region(vertices, [centroid, *between])


def listed_polytopes(d: int) -> Iterator[list[polytopes.Region]]:
    """A cube, a cube cut by a budget, a segment, and for small d all orders of one vector."""
    low, high = Fraction(1, 2), Fraction(9, 10)
    corners = list(product((low, high), repeat=d))
    yield [polytope([p for p in corners if p.count(high) <= min(2, d // 2)])]
    rising = [low + Fraction(k, 3 * d) for k in range(d)]
    yield [polytope([pend(Vector(rising)).fractions, (Fraction(2, 3),) * d])]
    if d <= 4:
        yield [polytope(corners)]
        yield [polytope(list(permutations(rising)))]


def sorted_vertex_is_optimal(C: polytopes.Region) -> Formula:
    return at_most(max(C.times()), max(E(Vector(p).ascending()) for p in C.extreme))


SORTED_VERTEX = polytopes.PENDULUM_VERTEX.variant(
    "a sorted extreme point is optimal", statement=sorted_vertex_is_optimal
)


def _open_end_told(C: polytopes.Region) -> str:
    ((end,),), ((inside,),), (at_end, further) = C.extreme, C.others, C.times()
    return (
        "On C = [1/2, 3/4) the time rises with p, so nothing is optimal. Its one extreme point has "
        f"Eτ({end}) = {at_end}, below Eτ({inside}) = {further}."
    )


_MAXIMUM_PRINCIPLE = "a continuous convex function on a compact set is largest at an extreme point"

PROPOSITION_13 = Claim(
    "proposition-13",
    "A pendulum vertex is optimal",
    "Let C ⊆ [1/2,1)^d be compact and not empty, and let the pendulum of each extreme point be an "
    "extreme point. Then one of these pendulums maximises Eτ(·;0) over C.",
    [
        Examples(
            [polytopes.PENDULUM_VERTEX, polytopes.SERVED_POLYTOPE],
            [SORTED_VERTEX],
            subjects=listed_polytopes,
            depth=Reach(9, 12),
        )
    ],
    [
        Derivation({"theorem-4": kind, "lemma-23": Kind.ALL_D}, _MAXIMUM_PRINCIPLE)
        for kind in (Kind.ALL_D, Kind.ALL_INPUTS)
    ],
    errata=[
        Mistake(
            "Proposition 13",
            "a pendulum of an extreme point is optimal, even if the set C is not closed",
            "Add that C is compact and not empty, so that a maximiser exists.",
            polytopes.PENDULUM_VERTEX,
            [polytopes.Region([(Fraction(1, 2),)], [(Fraction(3, 5),)])],
            _open_end_told,
        )
    ],
    coq=["proposition_13", "proposition_13_false_as_printed"],
    headline=Headline(
        6,
        "Proposition 13 finds an optimum among the extreme points of a set of constraints, but "
        "there may be no optimum.",
        "On the set [1/2, 3/4) there is none. The proposition is true if the set is compact and "
        "not empty.",
    ),
)

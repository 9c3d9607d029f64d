import random
from fractions import Fraction as F
from itertools import combinations, permutations, product

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

from verify import best_in_polytope, escape_time, pendulum
from verify.polytope import extremeness_test

coordinates = st.integers(5, 9).map(lambda k: F(k, 10))
plane_points = st.lists(st.tuples(coordinates, coordinates), min_size=1, max_size=6)


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def plane_extremes(points):
    """By Carathéodory, a point that is not extreme lies on a segment or in a triangle of others."""

    def covered(p, others):
        return any(turn(a, b, p) == 0 and a < p < b for a, b in combinations(others, 2)) or any(
            turn(a, b, p) > 0 and turn(b, c, p) > 0 and turn(c, a, p) > 0
            for a, b, c in permutations(others, 3)
        )

    return {p for p in points if not covered(p, sorted(set(points) - {p}))}


@given(plane_points)
def test_agrees_with_plane_geometry(points):
    extremes = plane_extremes(points)
    assert set(filter(extremeness_test(points), points)) == extremes
    if all(pendulum(point) in extremes for point in extremes):
        best = best_in_polytope(points)
        assert best in extremes
        assert escape_time(best) == max(map(escape_time, points))
    else:
        with pytest.raises(ValueError, match="does not apply"):
            best_in_polytope(points)


@pytest.mark.parametrize("seed", [(5, 5, 9), (6, 7, 8), (7, 7, 7)])
def test_no_mixture_of_vertices_is_better(seed):
    vertices = [[F(k, 10) for k in o] for o in {*permutations(seed), *permutations((5, 7, 8))}]
    best = best_in_polytope(vertices)
    assert list(best) in vertices
    for trio in product(vertices[::2], vertices, vertices[1::2]):
        assert escape_time([sum(c) / 3 for c in zip(*trio, strict=True)]) <= escape_time(best)


def test_an_inner_point_needs_no_pendulum():
    points = [[0.6, 0.55], [0.5, 0.5], [0.9, 0.5], [0.5, 0.9], [0.8, 0.6], [0.5, 0.9]]
    assert best_in_polytope(points) == (F(1, 2), F(9, 10))


def test_a_hair_outside_is_extreme():
    hair = F(7, 10) + F(1, 10**5000)
    points = [(F(1, 2), F(9, 10)), (F(9, 10), F(1, 2)), (hair, hair)]
    assert extremeness_test(points)(points[2])


def test_degenerate_polytopes():
    assert best_in_polytope([[]]) == ()
    assert best_in_polytope(iter([iter([0.5])])) == (F(1, 2),)
    assert best_in_polytope([[0.6], [0.9], [0.7]]) == (F(9, 10),)


def test_a_tie_goes_to_the_lexicographically_first():
    # The odds (1, 7) and (3, 3) both have window sum 15.
    points = [["3/4", "3/4"], ["1/2", "7/8"]]
    assert escape_time(points[0]) == escape_time(points[1])
    assert best_in_polytope(points) == best_in_polytope(points[::-1]) == (F(1, 2), F(7, 8))


@pytest.mark.parametrize(
    ("vertices", "message"),
    [
        ([], "vertices is empty: Proposition 13 needs a non-empty polytope"),
        ([[0.5], [0.5, 0.6]], "vertex 2 has length 2, but vertex 1 has length 1"),
        ([[0.5, 0.49]], "vertex 1 at position 2 is 49/100: Proposition 13 needs 1/2 <= p < 1"),
        ([[0.5], [1]], "vertex 2 at position 1 is 1: Proposition 13 needs 1/2 <= p < 1"),
        (
            [[0.5, 0.5], [0.75, 0.5]],
            "vertex 2, (3/4, 1/2), is an extreme point, but its pendulum arrangement (1/2, 3/4) "
            "is not: Proposition 13 does not apply",
        ),
        (
            [[0.75, 0.5], [0.5, 0.75], [0.5, 0.5], [0.5, 0.9]],
            "vertex 1, (3/4, 1/2), is an extreme point, but its pendulum arrangement (1/2, 3/4) "
            "is not: Proposition 13 does not apply",
        ),
    ],
)
def test_names_the_hypothesis_that_fails(vertices, message):
    with pytest.raises(ValueError) as caught:
        best_in_polytope(vertices)
    assert str(caught.value) == message


def test_a_long_vertex_is_abridged():
    with pytest.raises(ValueError, match=r"^vertex 1, \(3/4, .{34}\.\.\..{40} \(250 characters\)"):
        best_in_polytope([[0.75] + [0.5] * 49])


@pytest.mark.parametrize("vertices", ["ab", b"ab", {(0.5,)}, {(0.5,): 1}, 3])
def test_vertices_must_be_a_sequence(vertices):
    with pytest.raises(TypeError) as caught:
        best_in_polytope(vertices)
    kind = type(vertices).__name__
    assert str(caught.value) == f"vertices must be an ordered collection of points, not a {kind}"


def test_a_bad_entry_is_located():
    with pytest.raises(ValueError, match=r"^vertex 2 at position 1: 'x' is not"):
        best_in_polytope([[0.5], ["x"]])


def is_mixture(point, others):
    """By z3's simplex method, which shares nothing with ours."""
    weights = z3.RealVector("w", len(others))
    solver = z3.SimpleSolver()
    solver.add(z3.Sum(weights) == 1, *(w >= 0 for w in weights))
    for own, column in zip(point, zip(*others, strict=True), strict=True):
        solver.add(z3.Sum([w * str(v) for w, v in zip(weights, column, strict=True)]) == str(own))
    return solver.check() == z3.sat


@pytest.mark.parametrize(("d", "flat"), [(3, False), (4, False), (5, False), (4, True), (12, True)])
def test_agrees_with_a_linear_program(d, flat):
    generator = random.Random(d)
    seeds = [
        tuple(F(generator.randint(0, 4), 4) for _ in range(d)) for _ in range(4 if flat else 12)
    ]
    # Mixtures of two or three lie on edges and faces, where a rounded test would go wrong.
    groups = [generator.sample(seeds, generator.randint(2, 3)) for _ in range(8)]
    mixtures = [tuple(sum(c) / len(g) for c in zip(*g, strict=True)) for g in groups]
    nudged = [(m[0] + F(sign, 10**30), *m[1:]) for m in mixtures[:2] for sign in (-1, 1)]
    points = list(dict.fromkeys(seeds + mixtures + nudged))
    expected = [not is_mixture(p, [q for q in points if q != p]) for p in points]
    assert list(map(extremeness_test(points), points)) == expected
    assert set(expected) == {False, True}


def test_progress_counts_the_points():
    calls = []
    best_in_polytope([[0.6], [0.9], [0.6]], progress=lambda *call: calls.append(call))
    assert calls == [(1, 3), (2, 3), (3, 3)]

"""The slowest p under a budget, and in a polytope."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from verify.slow_routes.arrangements import is_pendulum, pendulum
from verify.slow_routes.values import Given, Numbers, OneOf, exact, require
from verify.slow_routes.walks import escape_time


def slowest_points(points: Iterable[Sequence[Fraction]]) -> list[Numbers]:
    """Those with the longest escape time, lexicographically."""
    times = {point: escape_time(point) for point in sorted(set(map(tuple, points)))}
    longest = max(times.values())
    return [point for point, time in times.items() if time == longest]


def best_under_budget(d: int, cap: Given, budget: Given) -> Numbers:
    most, total = exact([cap, budget])
    require(d >= 0 and 0 <= most < 1 and total >= 0)
    return pendulum([min(most, max(Fraction(0), total - k * most)) for k in range(d)])


def _is_mixture(point: Numbers, others: Sequence[Numbers]) -> bool:
    """Asked in SMT-LIB text, which z3 reads much faster than it builds terms for Python."""
    import z3

    shares = [f"share{k}" for k in range(len(others))]
    lines = [f"(declare-const {share} Real) (assert (>= {share} 0))" for share in shares]
    lines.append(f"(assert (= 1 (+ 0 {' '.join(shares)})))")
    for i, own in enumerate(point):
        terms = (
            f"(* {share} (/ {other[i].numerator} {other[i].denominator}))"
            for share, other in zip(shares, others, strict=True)
        )
        lines.append(f"(assert (= (/ {own.numerator} {own.denominator}) (+ 0 {' '.join(terms)})))")
    solver = z3.SimpleSolver()
    solver.from_string("\n".join(lines))
    # "unknown" is no answer, and raises.
    return {"sat": True, "unsat": False}[str(solver.check())]


def best_in_polytope(vertices: Sequence[Sequence[Given]]) -> OneOf:
    points = set(map(exact, vertices))
    require(len(set(map(len, points))) == 1)
    require(all(Fraction(1, 2) <= value < 1 for point in points for value in point))
    extreme = {point for point in points if not _is_mixture(point, [*points - {point}])}
    require(all(pendulum(point) in extreme for point in extreme))
    return OneOf([p for p in slowest_points(points) if p in extreme and is_pendulum(p)])

"""Problem (P2), the slowest p in a set: under the budget of section 6.1, and in a polytope."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction

from verify.arrangements import pendulum
from verify.escape import escape_time
from verify.inputs import Scalar, integer, rational, rationals
from verify.rationals import abridge, format_rational
from verify.search_progress import Progress, step_counter

MAX_BUDGET_LENGTH = 1_000_000


def best_under_budget(d: int, cap: Scalar, budget: Scalar) -> tuple[Fraction, ...]:
    """A p of length d with the longest escape time, given 0 <= p_i <= cap < 1 and Σp_i <= budget.

    It is the pendulum of as many entries at the cap as the budget buys, one entry for what is
    left, and zeros. The limit on d is 1,000,000.

    >>> [str(value) for value in best_under_budget(5, "3/4", 2)]
    ['0', '1/2', '3/4', '3/4', '0']
    """
    d = integer(d, "d", 0, MAX_BUDGET_LENGTH)
    most, total = rational(cap, "cap"), rational(budget, "budget")
    if not 0 <= most < 1:
        raise ValueError(f"cap is {abridge(format_rational(most))}: it must satisfy 0 <= cap < 1")
    if total < 0:
        raise ValueError(f"budget is {abridge(format_rational(total))}: it must be at least 0")
    if total >= d * most:
        return (most,) * d
    full, remainder = divmod(total, most)
    return pendulum([Fraction(0)] * (d - full - 1) + [remainder] + [most] * full)


def _require_in_domain(point: Sequence[Fraction], name: str) -> None:
    for position, value in enumerate(point, 1):
        if not Fraction(1, 2) <= value < 1:
            raise ValueError(
                f"{name} at position {position} is {abridge(format_rational(value))}: "
                "Proposition 13 needs 1/2 <= p < 1"
            )


def _read_points(vertices: Iterable[Iterable[Scalar]]) -> list[tuple[Fraction, ...]]:
    if isinstance(vertices, str | bytes | Mapping | Set) or not isinstance(vertices, Iterable):
        raise TypeError(
            f"vertices must be an ordered collection of points, not a {type(vertices).__name__}"
        )
    points = [rationals(vertex, f"vertex {k}") for k, vertex in enumerate(vertices, 1)]
    if not points:
        raise ValueError("vertices is empty: Proposition 13 needs a non-empty polytope")
    for k, point in enumerate(points, 1):
        if len(point) != len(points[0]):
            raise ValueError(
                f"vertex {k} has length {len(point)}, but vertex 1 has length {len(points[0])}"
            )
        _require_in_domain(point, f"vertex {k}")
    return points


def _shown(point: Sequence[Fraction]) -> str:
    return abridge(f"({', '.join(map(format_rational, point))})", keep=40)


def best_in_polytope(
    vertices: Iterable[Iterable[Scalar]], *, progress: Progress = None
) -> tuple[Fraction, ...]:
    """A p with the longest escape time in the convex hull of `vertices`.

    The hull must meet the hypotheses of Proposition 13: it is not empty, lies in [1/2, 1)^d, and
    the pendulum of each extreme point is an extreme point. A ValueError says which fails, and at
    which vertex. Points that are repeated, or not extreme, may be listed.
    `progress(done, total)` is called after each point.

    >>> [str(value) for value in best_in_polytope([[0.5, 0.5], [0.9, 0.5], [0.5, 0.9]])]
    ['1/2', '9/10']
    """
    # This loads FLINT, which importing `verify` must not.
    from verify.polytope import extremeness_test

    points = _read_points(vertices)
    step, is_extreme = step_counter(progress, len(points)), extremeness_test(points)
    candidates = set()
    for k, point in enumerate(points, 1):
        arranged = pendulum(point)
        if is_extreme(arranged):
            candidates.add(arranged)
        elif is_extreme(point):
            raise ValueError(
                f"vertex {k}, {_shown(point)}, is an extreme point, but its pendulum arrangement "
                f"{_shown(arranged)} is not: Proposition 13 does not apply"
            )
        step()
    return max(sorted(candidates), key=escape_time)

"""The two series in s that sum up the states on one side of a start, for moments.py.

Let A be the matrix of the first-step equations. L is the determinant of s + A on the states below
the start, and G is L with the step up from the last of them forbidden. With no states, both are 1.
Each further state turns G into s·L + down·G, and then L into up·L + G. The states above the start
are treated alike, in the mirror.

Only the first two or three terms are needed, and only up to a factor that L and G share.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from verify.passage.integer_chain import State
from verify.rationals import big
from verify.search_progress import Progress, work_counter

if TYPE_CHECKING:
    from flint import fmpz_poly

# Up to this many states, and digits in them, Python's integers beat the cost of calling FLINT.
_LEAF = 48
_LEAF_DIGITS = 2_000
# Beyond this length, looking for a common factor costs more than it saves.
_REDUCED_BITS = 100_000

_Terms: TypeAlias = tuple[int, int, int, int, int, int]
"""The first three terms of L, then those of G."""

_NO_STATES: _Terms = (1, 0, 0, 1, 0, 0)
_L_ALONE: _Terms = (1, 0, 0, 0, 0, 0)
_G_ALONE: _Terms = (0, 0, 0, 1, 0, 0)


class Side(NamedTuple):
    L: "fmpz_poly"
    G: "fmpz_poly"


def _extended(start: _Terms, states: Iterable[State]) -> _Terms:
    l0, l1, l2, g0, g1, g2 = start
    for up, down, unit in states:
        g0, g1, g2 = down * g0, down * g1 + unit * l0, down * g2 + unit * l1
        l0, l1, l2 = up * l0 + g0, up * l1 + g1, up * l2 + g2
    return l0, l1, l2, g0, g1, g2


def _as_side(numbers: _Terms, terms: int) -> Side:
    from flint import fmpz_poly

    return Side(fmpz_poly(list(numbers[:terms])), fmpz_poly(list(numbers[3 : 3 + terms])))


def _reduced(sides: list[Side]) -> list[Side]:
    """Without their common factor, which with short weights is most of each number."""
    numbers = [number for side in sides for series in side for number in series.coeffs()]
    if numbers[0].bit_length() > _REDUCED_BITS:
        return sides
    common = big(0)
    for number in numbers:
        common = common.gcd(number)
    return [Side(L // common, G // common) for L, G in sides]


def _by_halves(
    starts: Sequence[_Terms],
    states: Sequence[State],
    terms: int,
    halvings: int,
    advance: Callable[[int], object],
) -> list[Side]:
    """Each start `_extended` by the states, up to one factor for them all.

    Extending is linear in L and G. So the second half of the states is known by what it makes of
    L alone and of G alone, and the numbers that are multiplied are of equal length.
    """
    if not halvings:
        return [_as_side(_extended(start, states), terms) for start in starts]
    middle = len(states) // 2
    of_L, of_G = _by_halves([_L_ALONE, _G_ALONE], states[middle:], terms, halvings - 1, advance)
    sides = [
        Side(
            of_L.L.mul_low(L, terms) + of_G.L.mul_low(G, terms),
            of_L.G.mul_low(L, terms) + of_G.G.mul_low(G, terms),
        )
        for L, G in _by_halves(starts, states[:middle], terms, halvings - 1, advance)
    ]
    advance(len(states))
    return _reduced(sides)


def both_sides(
    below: Sequence[State],
    above: Sequence[State],
    terms: int,
    digits_per_state: int,
    progress: Progress,
) -> list[Side]:
    """L and G of each of the two, to this many terms. A join counts its states as progress."""
    leaf = max(1, min(_LEAF, _LEAF_DIGITS // (digits_per_state + 1)))
    depths = [(len(states) // (leaf + 1)).bit_length() for states in (below, above)]
    work = len(below) * depths[0] + len(above) * depths[1]
    # As much again is left for the caller, whose long fractions take as long to reduce.
    advance = work_counter(progress, 2 * work + 1)
    return [
        _by_halves([_NO_STATES], states, terms, halvings, advance)[0]
        for states, halvings in zip((below, above), depths, strict=True)
    ]


def growing_sides(states: Sequence[State], terms: int) -> list[Side]:
    """L and G of the first k states, for each k below their number."""
    sides, numbers = [], _NO_STATES
    for state in states:
        sides.append(_as_side(numbers, terms))
        numbers = _extended(numbers, [state])
    return sides

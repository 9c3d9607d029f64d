"""The law U[0, 1/2], under which section 6.2 calls every order linear."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement

from proofs_check.claims.claim import Claim, Headline, Mistake, decimal
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, equal, sides_called
from proofs_check.methods.instances import Grid
from proofs_check.plan import Reach
from proofs_check.statements import uniform_growth as s
from proofs_check.statements.growth import as_pendulum, as_sorted
from proofs_check.statements.notation import vector
from verify.escape import E
from verify.generic import Index, Number, as_fraction, closed_range
from verify.vector import Vector

# The bound has least to spare at the lower end of a cell, such as 1/4 at n = 2 and 1/3 at n = 3.
VALUES = vector("49/100 1/3 1/4 0").entries


def multisets_below_half(d: int) -> Iterator[list[Vector]]:
    return ([Vector(p)] for p in combinations_with_replacement(VALUES, d))


def even_law(n: int, place: Fraction) -> Vector:
    """One value in each of n cells, each at this share of the way through its cell."""
    return Vector((k + place) / (2 * n) for k in range(n))


def long_lines(_d: int) -> Iterator[list[Vector]]:
    """On a short line the bound says little, since it takes n² off."""
    yield [Vector(vector("1/3").entries * 40)]
    yield [Vector(vector("0 2/5").entries * 20)]
    yield [Vector(even_law(6, Fraction(0)).entries * 10)]


def even_laws(n: int) -> Iterator[list[Vector]]:
    return ([even_law(n, place)] for place in vector("0 1/2 99/100").fractions)


def small_laws(_d: int) -> Iterator[list[Vector]]:
    return (law for n in closed_range(1, 20) for law in even_laws(n))


def small_laws_and_length(d: int) -> Iterator[tuple[Vector, Fraction]]:
    for n in closed_range(1, 3):
        yield even_law(n, Fraction(0)), Fraction(d)
        yield even_law(n, Fraction(1, 2)), Fraction(d)


def runs_lose_nothing(p: Vector, n: Index) -> Formula:
    return at_most(s.shares(p, n), E(p.ascending()))


def cells_bound_every_order(p: Vector, n: Index) -> Formula:
    return at_most(s.shares(p, n) - n**2, E(p))


def shares_count_twice(p: Vector, n: Index) -> Formula:
    return at_most(2 * s.shares(p, n) - n**2, E(p.ascending()))


def mean_share_has_a_term_more(law: Vector) -> Formula:
    return equal(s.mean_share(law), s.harmonic(s.size(law) + 1))


def runs_lose_nothing_on_average(law: Vector, d: Number) -> Formula:
    return at_most(d * s.harmonic(s.size(law)), as_sorted(law, d))


def pendulum_gains_nothing(law: Vector, d: Number) -> Formula:
    return at_most(as_pendulum(law, d), as_sorted(law, d))


NO_LOSS = s.SORTED_BOUND.variant("without n²", statement=runs_lose_nothing)
EVERY_ORDER = s.SORTED_BOUND.variant("for every order", statement=cells_bound_every_order)
TWICE = s.SORTED_BOUND.variant("2n in place of n", statement=shares_count_twice)
TERM_MORE = s.MEAN_SHARE.variant("one term more", statement=mean_share_has_a_term_more)
NO_LOSS_ON_AVERAGE = s.HARMONIC_BOUND.variant(
    "without |law|²", statement=runs_lose_nothing_on_average
)
NO_GAIN = s.HARMONIC_BOUND.variant("the two orders tie", statement=pendulum_gains_nothing)


def _least_time_per_position(n: int) -> Number:
    """The bound d·H_n - n² on the mean time, divided by d, at d = n²."""
    return s.harmonic(n) - 1


def sorting_keeps_the_linear_bound(n: Number) -> Formula:
    """Under U[0, 1/2] a random order takes fewer than 3d steps on average, for every d ≥ 1."""
    within = at_most(_least_time_per_position(int(as_fraction(n))), 3)
    return sides_called("the lower bound on the mean of Eτ/d at d = n²", "3", within)


def _growth_told(n: Number) -> str:
    cells = [int(as_fraction(n)) // 10**k for k in (2, 1, 0)]
    bounds = ", ".join(f"{decimal(_least_time_per_position(k))} at d = {k * k:,}" for k in cells)
    return (
        "Under U[0, 1/2], the mean of Eτ/d for the sorted order and the pendulum is at least "
        f"1/2 + 1/3 + … + 1/n at d = n². That sum has no bound: it is {bounds}."
    )


UNIFORM_GROWTH = Claim(
    "uniform-growth",
    "U[0, 1/2]: not always linear",
    "Cut [0, 1/2) into n equal cells, numbered from the top, and let p_i lie in cell k_i. Then "
    "Eτ(pend p) ≥ Eτ(sort p) ≥ Σ n/k_i - n². Now draw p_1, …, p_d independently from a law that "
    "gives every cell the same chance. Write sorted and pendulum for the mean of Eτ over all "
    "draws, with p in that order. Both are at least d·H(n) - n², where H(n) = 1 + 1/2 + … + 1/n. "
    "With n = ⌊√d⌋ that exceeds (d·ln d)/2 - d, which Coq alone checks. The machines take a law "
    "of n values, one in each cell. That the paper's U[0, 1/2] also gives every cell the same "
    "chance, and so has the same bound, is in prose in docs/growth.md; no machine checks it.",
    [
        Grid(
            [s.HARMONIC_BOUND],
            [NO_LOSS_ON_AVERAGE, NO_GAIN],
            subjects=small_laws_and_length,
            depth=Reach(16, 40),
            label="grid d<={d}",
            caveat="it takes laws of up to three values, and not U[0, 1/2] itself",
        ),
        Grid(
            [s.SORTED_BOUND],
            [NO_LOSS],
            whole=False,
            subjects=multisets_below_half,
            depth=Reach(7, 12),
        ),
        Grid([s.SORTED_BOUND], [EVERY_ORDER, TWICE], whole=False, subjects=long_lines),
        Grid([s.MEAN_SHARE], [TERM_MORE], whole=False, subjects=small_laws),
    ],
    errata=[
        Mistake(
            "Section 6.2 and figure 8 (right)",
            "with weights from U[0, 1/2], the escape time grows linearly in d in every order",
            "With weights from U[0, 1/2], the mean escape time of a random arrangement grows "
            "linearly in d. That of the sorted and the maximal arrangement grows faster: it "
            "exceeds (d ln d)/2 - d.",
            Clause(sorting_keeps_the_linear_bound),
            [Fraction(1000)],
            _growth_told,
        )
    ],
    coq=["sorted_lower_bound", "uniform_growth", "uniform_growth_instance"],
    headline=Headline(
        4,
        "Section 6.2 says that the escape time grows linearly in every order if the weights are "
        "below 1/2. It can grow like d·log d.",
        "Under the paper's own law, U[0, 1/2], the sorted order and the pendulum take more than "
        "(d·ln d)/2 - d steps on average, while a random order is linear. The step from finite "
        "laws to U[0, 1/2] is in prose, in docs/growth.md.",
    ),
)

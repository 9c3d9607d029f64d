"""Lemmas 3, 12, 21 and 22."""

from proofs_check.claims.claim import Claim, Mistake
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, equal, iff, same
from proofs_check.methods.order_types import OrderTypes, ZeroOne
from proofs_check.methods.sampled import Sampled
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.sweep import FractionSweep, Sweep
from proofs_check.proofs import sorting as proof
from proofs_check.statements import rearranging, served, slips
from proofs_check.statements import sorting as s
from proofs_check.statements.notation import ceil_half, is_even, vector
from verify.arrangements import pend, sigma, swing, unswing
from verify.generic import Index
from verify.vector import Vector

_PENDULUM = [s.PENDULUM_EXISTS, s.PENDULUM_UNIQUE]
_BOUNDS = [s.ODD_BOUNDS, s.EVEN_BOUNDS]
_PASSES = [s.ODD_PASS, s.EVEN_PASS]


def first_inequalities_suffice(x: Vector) -> Formula:
    return iff(s.left_below_right(x), same(x, pend(x)))


HALF_A_DEFINITION = s.PENDULUM_UNIQUE.variant(
    "without the second inequality of Definition 2", statement=first_inequalities_suffice
)


def sorting_leaves_no_tie(x: Vector, i: Index) -> Formula:
    return equal(rearranging.occurrences(pend(x), x[i]), 1)


def any_two_share_a_pendulum(x: Vector, y: Vector) -> Formula:
    return same(pend(y), pend(x))


NO_TIES = rearranging.PENDULUM_REARRANGES.variant(
    "each entry occurs once", statement=sorting_leaves_no_tie
)
ANY_TWO = rearranging.ONE_PENDULUM.variant(
    "without its hypothesis", statement=any_two_share_a_pendulum
)

LEMMA_3 = Claim(
    "lemma-3",
    "Sorted order to pendulum",
    "Among the orders of a real vector, exactly one is a pendulum: θ applied to the sorted vector.",
    [
        every_d(
            [
                proof.lemma_3_exists,
                proof.lemma_3_unique,
                proof.lemma_3_rearranges,
                proof.lemma_3_one_pendulum,
            ],
            [HALF_A_DEFINITION, NO_TIES, ANY_TWO],
        ),
        Sweep(_PENDULUM, [HALF_A_DEFINITION]),
        FractionSweep(_PENDULUM, [HALF_A_DEFINITION]),
        Sampled(
            [*_PENDULUM, rearranging.PENDULUM_REARRANGES, served.PENDULUM], [HALF_A_DEFINITION]
        ),
    ],
    slips=[
        Mistake(
            "Section 3",
            "putting the largest entry in the middle, and the next ones left and right in turn, "
            "gives the pendulum",
            "Begin on the left if d is even, and on the right if d is odd.",
            Clause(slips.words_build_the_pendulum),
            [vector("1 2 3")],
        ),
        Mistake(
            "Proof of Lemma 3",
            "x has a pendulum arrangement, without showing that one exists",
            "Add that θ applied to the sorted vector meets Definition 2.",
        ),
    ],
    coq=["lemma_3"],
)


ONE_ROUND_FEWER = s.ROUNDS.variant(
    "one round too few", over={"k": lambda d: (ceil_half(d) - 1, None)}
)


LEMMA_12 = Claim(
    "lemma-12",
    "The pendulum sort converges",
    "For every real vector, k ≥ d/2 rounds of the pendulum sort end at the pendulum.",
    [
        every_d([proof.lemma_12], [ONE_ROUND_FEWER]),
        ZeroOne([s.ROUNDS], [ONE_ROUND_FEWER], unchecked="the 0-1 principle"),
        OrderTypes([s.ROUNDS], [ONE_ROUND_FEWER]),
        Sweep([s.ROUNDS], [ONE_ROUND_FEWER]),
        FractionSweep([s.ROUNDS], [ONE_ROUND_FEWER]),
        Sampled([s.ROUNDS, served.SORT], [ONE_ROUND_FEWER]),
    ],
    slips=[
        Mistake(
            "Section 5",
            "at most d/2 applications of the improving permutation reach the pendulum",
            "At most ⌈d/2⌉ rounds reach the pendulum, and a round has two applications.",
            Clause(slips.half_d_applications_suffice),
            [vector("4 2 1 3")],
        ),
        Mistake(
            "Lemma 12",
            "a round uses σ_{d-1}, which is not defined at d = 1",
            "Add that σ_0 moves nothing.",
        ),
    ],
    coq=["lemma_12"],
)


def odd_pass_with_even_bounds(z: Vector, i: Index) -> Formula:
    return at_most(s.N(s.odd_pass(z), i), s.inversion_bound(z, i, is_even(i)))


WRONG_PARITY = s.ODD_BOUNDS.variant("odd and even exchanged", statement=odd_pass_with_even_bounds)


LEMMA_21 = Claim(
    "lemma-21",
    "Bounds on inversion counts",
    "Each pass bounds N_i, the number of larger entries before position i, by the old counts.",
    [
        every_d([proof.lemma_21_odd, proof.lemma_21_even], [WRONG_PARITY]),
        OrderTypes(_BOUNDS, [WRONG_PARITY]),
        Sweep(_BOUNDS, [WRONG_PARITY]),
        FractionSweep(_BOUNDS, [WRONG_PARITY]),
        Sampled(_BOUNDS, [WRONG_PARITY]),
    ],
    coq=["lemma_21"],
)


def even_pass_without_mirrors(z: Vector, i: Index) -> Formula:
    return equal(unswing(sigma(swing(z), z.d - 1))[i], s.transposed(z, i, is_even(i)))


NO_MIRRORS = s.EVEN_PASS.variant("σ_{d-1} without its mirrors", statement=even_pass_without_mirrors)


LEMMA_22 = Claim(
    "lemma-22",
    "The passes are odd-even sort",
    "Seen through θ, the two halves of a round are the passes of odd-even transposition sort.",
    [
        every_d(
            [proof.lemma_22_odd, proof.lemma_22_even, proof.passes_as_permutations], [NO_MIRRORS]
        ),
        Sweep(_PASSES, [NO_MIRRORS]),
        FractionSweep(_PASSES, [NO_MIRRORS]),
        Sampled(_PASSES, [NO_MIRRORS]),
    ],
    slips=[
        Mistake(
            "Proof of Lemma 22",
            "θ(i) = 2(d+1-i) for every i > d/2",
            "This holds for i > (d+1)/2. At the middle of an odd d, nothing is exchanged.",
            Clause(slips.theta_right_of_the_middle),
            [vector("1 2 3")],
        ),
        Mistake(
            "Proof of Lemma 22",
            "both formulas hold, but it proves only that of σ̃_d",
            "Add the case of σ̃_{d-1}, which compares the entries 2i and 2i+1 in the same way.",
        ),
    ],
    coq=["lemma_22"],
)

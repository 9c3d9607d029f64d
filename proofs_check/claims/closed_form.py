"""Proposition 5, Lemma 14 and mirror invariance."""

from proofs_check.claims.claim import Claim, Mistake
from proofs_check.claims.derivation import derivation
from proofs_check.formulas import Formula, equal
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import EachOrder, Points
from proofs_check.methods.sampled import Sampled
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.sweep import FractionSweep, Sweep
from proofs_check.plan import Reach
from proofs_check.proofs import closed_form as proof
from proofs_check.statements import closed_form as s
from proofs_check.statements import served
from proofs_check.statements.notation import vector
from verify.arrangements import mirror, swing
from verify.escape import E, closed_form, odds
from verify.generic import Index
from verify.vector import Vector
from verify.windows import J, all_windows


def formula_without_factor_2(p: Vector) -> Formula:
    return equal(E(p), p.d + 1 + all_windows(odds(p)))


def formula_in_p(p: Vector) -> Formula:
    return equal(s.solved_from_matrix(p), p.d + 1 + 2 * all_windows(p))


NO_FACTOR_2 = s.FORMULA.variant("without the factor 2", statement=formula_without_factor_2)

P_FOR_ODDS = s.DERIVATION.variant("with p in place of the odds", statement=formula_in_p)


_ROUTES = [served.MEAN, s.FIRST_STEP]

PROPOSITION_5 = Claim(
    "proposition-5",
    "Closed form of the mean time",
    "Eτ(p;0) = d + 1 + 2 Σ_m Σ_i W(m,i), where the windows are those of the odds p/(1-p).",
    [
        every_d([proof.proposition_5], [NO_FACTOR_2]),
        Identity([s.DERIVATION], [P_FOR_ODDS], depth=Reach(9, 10)),
        EachOrder(_ROUTES, [NO_FACTOR_2], depth=Reach(5, 7)),
        Points(_ROUTES, [NO_FACTOR_2], depth=Reach(9, 20)),
        Sampled(_ROUTES, [NO_FACTOR_2]),
    ],
    slips=[
        Mistake(
            "Proof of Proposition 5",
            "τ(p;0) = τ(p;1) + 1, though these are two random times",
            "Write Eτ(p;0) = Eτ(p;1) + 1.",
        )
    ],
    coq=["proposition_5", "mean_converges", "first_step_equations"],
    exhibit=derivation,
)


def summation_is_escape_time(p: Vector) -> Formula:
    return equal(s.crossings_to(p, p.d), closed_form(p))


SUM_IS_MEAN = s.SUMMATION.variant("with d + 1 in place of d", statement=summation_is_escape_time)


LEMMA_14 = Claim(
    "lemma-14",
    "The summation identity",
    "The solved crossing times D_1, …, D_d add up to d + 2 Σ_m Σ_i W(m,i).",
    [
        every_d([proof.lemma_14], [SUM_IS_MEAN]),
        Identity([s.SUMMATION], [SUM_IS_MEAN], depth=Reach(9, 11)),
        Sampled([s.SUMMATION], [SUM_IS_MEAN]),
    ],
    slips=[
        Mistake(
            "Proof of Lemma 14",
            "the lemma's sum equals Eτ(p;0)",
            "The sum equals Eτ(p;0) - 1.",
            SUM_IS_MEAN,
            [vector("1/2")],
        )
    ],
    coq=["lemma_14"],
)


def theta_keeps_window_sums(x: Vector, m: Index) -> Formula:
    return equal(J(swing(x), m), J(x, m))


def mirror_keeps_time_from_2(p: Vector) -> Formula:
    return equal(E(mirror(p), 2), E(p, 2))


THETA_FOR_MIRROR = s.MIRROR_SUMS.variant(
    "θ in place of the mirror", statement=theta_keeps_window_sums
)

LATER_START = s.MIRROR_TIME.variant(
    "for a walk from position 2", statement=mirror_keeps_time_from_2
)


MIRROR_INVARIANCE = Claim(
    "mirror-invariance",
    "The mirror escapes as slowly",
    "Reversing a vector changes neither J(x;m) nor Eτ(p;0) (section 4).",
    [
        every_d(
            [proof.mirror_keeps_sums, proof.mirror_keeps_time], [THETA_FOR_MIRROR, LATER_START]
        ),
        Sweep([s.MIRROR_SUMS], [THETA_FOR_MIRROR]),
        FractionSweep([s.MIRROR_SUMS], [THETA_FOR_MIRROR]),
        Sampled([s.MIRROR_TIME, served.WINDOW_SUM], [LATER_START]),
    ],
    coq=["mirror_invariance"],
)

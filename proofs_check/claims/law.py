"""The law of τ: its variance, its tails and its mirror. The paper asks about none of them."""

from fractions import Fraction
from functools import partial

from proofs_check.claims.claim import BEYOND, Claim, Headline
from proofs_check.formulas import Formula, at_most, equal, same
from proofs_check.methods.certificates import DirectCertificate
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import Points
from proofs_check.methods.lookup import Lookup
from proofs_check.methods.sampled import Sampled
from proofs_check.plan import Reach
from proofs_check.statements import law as s
from proofs_check.statements import served
from verify import distribution
from verify.arrangements import sigma, swing
from verify.chain import chain_distribution
from verify.escape import odds
from verify.generic import Index, Number
from verify.vector import Vector

_ours = partial(Claim, source=BEYOND)


def second_moment_is_variance(p: Vector) -> Formula:
    return equal(s.moments_from_matrix(p)[1], s.Var(odds(p)))


UNCENTRED = s.VARIANCE_DERIVATION.variant("Eτ² for Var τ", statement=second_moment_is_variance)

VARIANCE_FORMULA = _ours(
    "variance-formula",
    "Variance from the chain",
    "Var τ is the sum of the variances of the crossings, which an O(d) recurrence gives.",
    [
        Identity([s.VARIANCE_DERIVATION], [UNCENTRED], depth=Reach(4, 5)),
        Sampled([served.VARIANCE], [UNCENTRED]),
    ],
)


def sorted_maximises_variance(x: Vector) -> Formula:
    return at_most(s.Var(x), s.Var(x.ascending()))


def variance_is_kept(x: Vector, l: Index) -> Formula:
    return equal(s.Var(x), s.Var(sigma(x, l)))


SORTED_VARIANCE = s.LARGEST_VARIANCE.variant(
    "the sorted order", statement=sorted_maximises_variance
)
VARIANCE_KEPT = s.SIGMA_VARIANCE.variant("σ_l keeps the variance", statement=variance_is_kept)

VARIANCE_MAXIMUM = _ours(
    "variance-maximum",
    "The pendulum varies most",
    "For p in (0,1)^d, the pendulum and its mirror, and no other order, maximise Var τ.",
    [
        DirectCertificate([s.LARGEST_VARIANCE], [SORTED_VARIANCE], depth=Reach(6, 7)),
        Lookup(
            [s.LARGEST_VARIANCE, s.SIGMA_VARIANCE],
            [SORTED_VARIANCE, VARIANCE_KEPT],
            depth=Reach(7, 8),
        ),
        Sampled([s.LARGEST_VARIANCE], [SORTED_VARIANCE]),
    ],
    coq=["variance_maximum", "variance_converges"],
)


def law_is_one_step_late(p: Vector) -> Formula:
    late = [Fraction(0), *chain_distribution(p.fractions, served.LAW_STEPS - 1)]
    return same(Vector(distribution(p.fractions, served.LAW_STEPS)), Vector(late))


LATE_LAW = served.LAW.variant("one step late", statement=law_is_one_step_late)

LAW_FORMULA = _ours(
    "law-formula",
    "Distribution from the chain",
    "The P(τ = t) that we compute is what the powers of the transition matrix give.",
    [Points([served.LAW], [LATE_LAW], depth=Reach(9, 13))],
)


def theta_keeps_the_law(p: Vector, z: Number) -> Formula:
    return equal(s.generating_function(swing(p), z), s.generating_function(p, z))


def entries_count_for_runs(x: Vector, z: Number) -> Formula:
    each_alone = s.runs_sum(Vector((1 - z) * value for value in x.entries), 1)
    return equal(s.F_and_G(x.entries, z)[0], each_alone)


def chain_solves_to_g(p: Vector, z: Number) -> Formula:
    G = s.F_and_G(odds(p).entries, z * z)[1]
    return equal(z ** (p.d + 1) / s.generating_function(p, z), G)


THETA_LAW = s.MIRROR_LAW.variant("θ in place of the mirror", statement=theta_keeps_the_law)
G_FOR_F = s.CHAIN_RUNS.variant("G in place of F", statement=chain_solves_to_g)
SIZE_FOR_RUNS = s.RUNS.variant("|S| in place of runs(S)", statement=entries_count_for_runs)

LAW_MIRROR = _ours(
    "law-mirror",
    "The mirror has the same law",
    "τ from 0 has the same distribution for p and its mirror, since its generating function is "
    "given by a sum over sets of positions that reads the same in both directions.",
    [
        Identity([s.RUNS, s.CHAIN_RUNS], [SIZE_FOR_RUNS, G_FOR_F], whole=False, depth=Reach(8, 9)),
        Identity([s.MIRROR_LAW], [THETA_LAW], depth=Reach(6, 8)),
    ],
    coq=["law_mirror"],
)


def sorted_maximises_tails(p: Vector) -> Formula:
    return s.escapes_no_later(p, p.ascending())


def tails_do_not_rise(p: Vector, l: Index) -> Formula:
    return s.escapes_no_later(sigma(p, l), p)


def gain_from_the_other_side(x: Vector, z: Number, choice: Index) -> Formula:
    w, v = x.entries, s.polarised(x.entries, choice)
    return equal(s.F_and_G(v, z)[0] - s.F_and_G(w, z)[0], s.gain_by_pairs(v, w, z))


SORTED_TAILS = s.LARGEST_TAILS.variant("the sorted order", statement=sorted_maximises_tails)
TAILS_FLIPPED = s.SIGMA_TAILS.variant("≥ in place of ≤", statement=tails_do_not_rise)
OTHER_SIDE = s.KEY_IDENTITY.variant("x and x' exchanged", statement=gain_from_the_other_side)

TAILS = _ours(
    "tail-conjecture",
    "Pendulum is slowest in law",
    "For p in (0,1)^d and every t, no order has a larger P(τ > t) than the pendulum. This is "
    "a theorem, despite the row's id. The tails are not among the criteria that section 6.3 names; "
    "the row criteria-hard treats those.",
    [
        Lookup(
            [s.LARGEST_TAILS, s.SIGMA_TAILS],
            [SORTED_TAILS, TAILS_FLIPPED],
            depth=Reach(7, 8),
            label=f"orders d<={{d}}, t<={s.TAIL_STEPS}",
        ),
        Identity([s.KEY_IDENTITY], [OTHER_SIDE], whole=False, depth=Reach(8, 9)),
    ],
    coq=["tail_dominance"],
    headline=Headline(
        10,
        "The paper shows that the pendulum is slowest on average. It is also slowest in law.",
        "It maximises P(τ > t) for every t at once, and the variance too. The paper does not ask "
        "for this; docs/dominance.md has the proof.",
    ),
)

"""Theorems 4, 6 and 8."""

from dataclasses import replace

from proofs_check.claims.claim import Claim, Derivation, Headline, Mistake, decimal
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, implies, less, same
from proofs_check.methods.certificates import DirectCertificate
from proofs_check.methods.maximisers import Maximisers
from proofs_check.methods.sampled import Sampled
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.sweep import FractionSweep, Sweep
from proofs_check.plan import Reach
from proofs_check.proofs import maximum as proof
from proofs_check.results import Kind
from proofs_check.statements import maximum as s
from proofs_check.statements import slips
from proofs_check.statements.notation import same_or_mirror, ties_only_if, vector
from verify.arrangements import pend
from verify.escape import E
from verify.generic import Index
from verify.vector import Vector
from verify.windows import J, all_windows


def pendulum_alone_escapes_slowest(p: Vector) -> Formula:
    return ties_only_if(same(p, pend(p)), E(p), E(pend(p)))


def sorted_escapes_slowest(p: Vector) -> Formula:
    return ties_only_if(same_or_mirror(p, p.ascending()), E(p), E(p.ascending()))


SLOWEST_NO_MIRROR = replace(
    s.SLOWEST.variant("without the mirror", statement=pendulum_alone_escapes_slowest),
    champions=lambda p: [pend(p)],
)

SORTED_IS_SLOWEST = replace(
    s.SLOWEST.variant("the sorted order", statement=sorted_escapes_slowest),
    champions=lambda p: s.and_mirror(p.ascending()),
)

_FALSE_WINNERS = [SORTED_IS_SLOWEST, SLOWEST_NO_MIRROR]

THEOREM_4 = Claim(
    "theorem-4",
    "The pendulum escapes slowest",
    "For p in (0,1)^d, the pendulum and its mirror, and no other order, maximise Eτ(·;0).",
    [
        every_d([proof.theorem_4], _FALSE_WINNERS),
        Maximisers([s.SLOWEST], _FALSE_WINNERS),
        FractionSweep([s.SLOWEST], _FALSE_WINNERS, depth=Reach(9, 10)),
        Sampled([s.SLOWEST], [SORTED_IS_SLOWEST]),
    ],
    [
        Derivation(
            {"theorem-6": Kind.ALL_INPUTS, "proposition-5": Kind.ALL_D, "lemma-3": Kind.ALL_D},
            "the odds are in the order of p, so Theorem 6 applies to the closed form",
        )
    ],
    slips=[
        Mistake(
            "Proof of Theorem 4",
            "the products over j have the factor x_σ(i), as in Theorem 6",
            "Write x_σ(j) in both displays.",
        ),
        Mistake(
            "Section 4",
            "the sorted order is sub-optimal",
            "The sorted order is sub-optimal if d ≥ 3 and the entries are distinct.",
            Clause(slips.sorted_is_suboptimal),
            [vector("1/3 2/3")],
        ),
        Mistake(
            "Section 6.1",
            "Theorem 4 applies within (P2), which allows zeros in p, though the theorem does not",
            "With zeros the pendulum is still optimal, by continuity, but other orders can tie "
            "with it.",
            s.SLOWEST,
            [vector("0 0 1/2")],
        ),
    ],
    coq=["theorem_4"],
    headline=Headline(
        1,
        "The main theorem holds for every d.",
        "Let the back-step probabilities lie strictly between 0 and 1. Of all their orders, the "
        "pendulum and its mirror, and no other, give the longest mean escape time.",
    ),
)


def pendulum_alone_maximises_all_windows(x: Vector) -> Formula:
    return ties_only_if(same(x, pend(x)), all_windows(x), all_windows(pend(x)))


ALL_WINDOWS_NO_MIRROR = s.ALL_WINDOWS.variant(
    "without the mirror", statement=pendulum_alone_maximises_all_windows
)


def _misprint_told(x: Vector) -> str:
    here, there = (f"{slips.printed_objective(y)} at {decimal(y)}" for y in (x, pend(x)))
    return f"The sum as printed is {here}, and only {there}, the pendulum."


THEOREM_6 = Claim(
    "theorem-6",
    "Largest sum of all windows",
    "For x > 0, the pendulum and its mirror, and no other order, maximise Σ_m J(·;m).",
    [
        every_d([proof.theorem_6], [ALL_WINDOWS_NO_MIRROR]),
        DirectCertificate([s.ALL_WINDOWS], [ALL_WINDOWS_NO_MIRROR], depth=Reach(7, 9)),
        Sweep([s.ALL_WINDOWS], [ALL_WINDOWS_NO_MIRROR]),
        FractionSweep([s.ALL_WINDOWS], [ALL_WINDOWS_NO_MIRROR]),
        Sampled([s.ALL_WINDOWS], [ALL_WINDOWS_NO_MIRROR]),
    ],
    [Derivation({"theorem-8": Kind.ALL_INPUTS}, "adding Theorem 8 over m")],
    errata=[
        Mistake(
            "Theorem 6",
            "the pendulum maximises a sum of products over j, with the factors x_sigma(i)",
            "The factors are x_sigma(j).",
            Clause(slips.theorem_6_as_printed),
            [vector("3 2 1")],
            _misprint_told,
        )
    ],
    coq=["theorem_6", "theorem_6_false_as_printed"],
    headline=Headline(
        5,
        "Theorem 6 has a misprint in an index.",
        "It multiplies x_σ(i) over j, and is then false. With x_σ(j) it is true.",
    ),
)


def sorted_maximises_each_sum(x: Vector, m: Index) -> Formula:
    return at_most(J(x, m), J(x.ascending(), m))


def others_lose_at_m_1(x: Vector) -> Formula:
    return implies(~same_or_mirror(x, pend(x)), less(J(x, 1), J(pend(x), 1)))


SORTED_SUFFICES = s.SUFFICIENCY.variant("the sorted order", statement=sorted_maximises_each_sum)

ONE_M_DECIDES = s.NECESSITY.variant("necessity from m = 1 alone", statement=others_lose_at_m_1)


_BOTH_HALVES = [s.SUFFICIENCY, s.NECESSITY]
_FALSE_HALVES = [SORTED_SUFFICES, ONE_M_DECIDES]

THEOREM_8 = Claim(
    "theorem-8",
    "Largest sum for each length",
    "For x > 0, the pendulum and its mirror maximise each J(·;m), and no other order maximises "
    "them all.",
    [
        every_d([proof.theorem_8_sufficiency, proof.theorem_8_necessity], _FALSE_HALVES),
        DirectCertificate(_BOTH_HALVES, _FALSE_HALVES, depth=Reach(7, 8)),
        Sweep(_BOTH_HALVES, _FALSE_HALVES),
        FractionSweep(_BOTH_HALVES, _FALSE_HALVES),
        Sampled(_BOTH_HALVES, _FALSE_HALVES),
    ],
    [
        Derivation(
            {
                "lemma-10": Kind.ALL_INPUTS,
                "lemma-12": Kind.ALL_INPUTS,
                "mirror-invariance": Kind.ALL_D,
            },
            "the paper's argument that the pendulum sort climbs to the pendulum",
        )
    ],
    coq=["theorem_8"],
)

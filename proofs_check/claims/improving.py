"""Lemma 10 and its parts, Lemmas 15 to 20."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from proofs_check.claims.claim import Claim, Mistake
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, both, equal, implies, less, same
from proofs_check.methods.certificates import PairCertificate
from proofs_check.methods.check import Check
from proofs_check.methods.instances import Grid
from proofs_check.methods.sampled import Sampled
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.smt.theorems import Theorem
from proofs_check.methods.sweep import FractionSweep, Sweep
from proofs_check.plan import Reach
from proofs_check.proofs import improving as proof
from proofs_check.proofs.rearranging import definition_9
from proofs_check.statements import improving as s
from proofs_check.statements import served, slips
from proofs_check.statements.notation import one_to_d, vector
from verify.arrangements import sigma
from verify.generic import Index, Number, larger
from verify.vector import Vector
from verify.windows import J, W


def _checks(
    theorems: Sequence[Theorem],
    false_variants: Sequence[Clause],
    also: Sequence[Clause] = (),
) -> list[Check]:
    # The lemmas are about σ_l as Definition 9 prints it, so each row shows that it is served.
    proved = every_d([*theorems, definition_9], false_variants)
    methods = PairCertificate, Sweep, FractionSweep
    fixed_d = [method(proved.clauses, false_variants) for method in methods]
    # Random vectors seldom meet the ties and mirrors that refute the later variants.
    return [proved, *fixed_d, Sampled([*proved.clauses, *also], false_variants[:1])]


def _needs_positive(lemma: int, clause: Clause, witness: str) -> Mistake:
    printed = "the inequality holds, with no condition on x"
    repair = "Add that x > 0, as in Lemma 10."
    return Mistake(f"Lemma {lemma}", printed, repair, clause, [vector(witness)])


def sums_do_not_rise(x: Vector, l: Index, m: Index) -> Formula:
    return at_most(J(sigma(x, l), m), J(x, m))


def any_change_raises_a_sum(x: Vector, l: Index) -> Formula:
    return implies(~same(sigma(x, l), x), s.some_sum_rises(x, sigma(x, l)))


SUMS_FLIPPED = s.SUMS.variant("≤ in place of ≥", statement=sums_do_not_rise)

SUMS_STRICT_AT_MIRROR = s.SUMS_STRICT.variant(
    "strict even if σ_l x is the mirror", statement=any_change_raises_a_sum
)


LEMMA_10 = Claim(
    "lemma-10",
    "The improving permutation",
    "For x > 0, σ_l lowers no J(x;m), and raises one unless it gives x or its mirror.",
    _checks(
        [proof.lemma_10, proof.lemma_10_strict],
        [SUMS_FLIPPED, SUMS_STRICT_AT_MIRROR],
        also=[served.IMPROVE],
    ),
    slips=[
        Mistake(
            "Sketch of Lemma 10",
            "B_i exceeds both windows whenever some but not all of its entries are switched",
            "The inequality is strict exactly if, among the entries of B_i that are not in A_i, "
            "one is below its opposite entry and another is above it.",
            Clause(slips.some_exchanges_make_it_strict, s.DISJOINT),
            [vector("2 1 1 1")],
        )
    ],
    coq=["lemma_10"],
)


def decomposes_if_naturals_start_at_1(x: Vector, l: Index, m: Index) -> Formula:
    return equal(J(x, m), s.pairs_and_singles(x, l, m) + s.centre(x, l, m, least=2))


ZERO_IS_NOT_NATURAL = s.DECOMPOSITION.variant(
    "no centre window at l = m", statement=decomposes_if_naturals_start_at_1
)


LEMMA_15 = Claim(
    "lemma-15",
    "Pairs, singles and a centre",
    "J(x;m) splits into reflected pairs of windows, single windows and at most one centre window.",
    [
        every_d([proof.lemma_15], [ZERO_IS_NOT_NATURAL]),
        Sweep([s.DECOMPOSITION], [ZERO_IS_NOT_NATURAL]),
        # Each l adds the windows up in another way, so little is shared and d = 9 takes a minute.
        FractionSweep([s.DECOMPOSITION], [ZERO_IS_NOT_NATURAL], depth=Reach(7, 9)),
        Sampled([s.DECOMPOSITION], [ZERO_IS_NOT_NATURAL]),
    ],
    slips=[
        Mistake(
            "Lemma 15",
            "the centre window counts if l - m is in 2ℕ, without saying that 0 is in ℕ",
            "The centre window counts if l - m is even and at least 0.",
            ZERO_IS_NOT_NATURAL,
            [vector("2")],
        ),
        Mistake(
            "Proof of Lemma 15",
            "⌊(l-m)/2 + 1⌋ = ⌈(l-m)/2⌉ + 1{l-m ∈ 2ℕ}",
            "This holds for l ≥ m. For l < m both sums are empty.",
            Clause(slips.floor_is_ceiling_plus_indicator, s.LENGTHS),
            [vector("1 1 1")],
        ),
    ],
    coq=["lemma_15"],
)


def left_windows_do_not_fall(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    return at_most(W(x, m, i), W(sigma(x, l), m, i))


LEFT_WINDOW_ALONE = s.PAIR_SUMS.variant("the left window alone", statement=left_windows_do_not_fall)

PAIR_STRICT_AT_ANY_L = s.PAIR_SUMS_STRICT.variant("strict for l < d too", over={"l": one_to_d})


LEMMA_16 = Claim(
    "lemma-16",
    "Window pairs do not fall",
    "For x > 0, σ_l lowers no sum of two reflected windows. σ_d raises one, unless it gives x or "
    "its mirror.",
    _checks([proof.lemma_16, proof.lemma_16_strict], [LEFT_WINDOW_ALONE, PAIR_STRICT_AT_ANY_L]),
    slips=[
        _needs_positive(16, s.PAIR_SUMS, "2 1 -1 2 1"),
        Mistake(
            "Proof of Lemma 16",
            "m_1 > 0",
            "Write m_1 ≥ 0. At the centre window m_1 = 0, and an empty product is 1.",
            Clause(slips.m_1_is_positive, s.PAIRS),
            [vector("1")],
        ),
        Mistake(
            "Proof of Lemma 16",
            "≤ between the maxima meets the hypothesis of Lemma 18",
            "Lemma 18 applies if the maxima differ. If they are equal, so are the sums.",
            Clause(slips.lemma_18_applies, s.PAIRS),
            [vector("1 2")],
        ),
    ],
    coq=["lemma_16"],
)


# Starting one position earlier is still true: that window ends at l.
SINGLES_TOO_EARLY = s.SINGLE_WINDOWS.variant(
    "from i = l - m", over={**s.LENGTHS, "i": lambda d, l, m: (l - m, d + 1 - m)}
)

SINGLE_STRICT_AT_D = s.SINGLE_STRICT.variant("strict for l = d too", over={"l": one_to_d})


LEMMA_17 = Claim(
    "lemma-17",
    "Single windows do not fall",
    "For x > 0, σ_l lowers no window from l+2-m on. For l < d it raises one, unless it gives x.",
    _checks([proof.lemma_17, proof.lemma_17_strict], [SINGLES_TOO_EARLY, SINGLE_STRICT_AT_D]),
    slips=[_needs_positive(17, s.SINGLE_WINDOWS, "2 1 -1")],
    coq=["lemma_17"],
)


def _rectangles(_d: int) -> Iterator[Sequence[Fraction]]:
    return product(vector("0 1/3 1/2 2/3 1 3/2 2 3 4 6").fractions, repeat=4)


def as_long_a_side_longer_perimeter(x1: Number, x2: Number, y1: Number, y2: Number) -> Formula:
    as_long = at_most(larger(y1, y2), larger(x1, x2))
    return implies(both(s.equal_areas(x1, x2, y1, y2), as_long), less(y1 + y2, x1 + x2))


RECTANGLES_WITH_TIES = s.RECTANGLES.variant(
    "with ≤ between the maxima", statement=as_long_a_side_longer_perimeter
)


LEMMA_18 = Claim(
    "lemma-18",
    "Rectangles of equal area",
    "Of two pairs of numbers ≥ 0 with equal products, the one with the larger maximum has the "
    "larger sum.",
    [
        every_d([proof.lemma_18], [RECTANGLES_WITH_TIES]),
        Grid([s.RECTANGLES], [RECTANGLES_WITH_TIES], subjects=_rectangles),
    ],
    slips=[
        Mistake(
            "Proof of Lemma 18",
            "y_2 > y_1",
            "Write y_2 ≥ y_1.",
            Clause(slips.inner_sides_differ),
            vector("1 4 2 2").entries,
        )
    ],
    coq=["lemma_18"],
)


def pair_sums_are_kept(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    return equal(s.pair(x, l, m, i), s.pair(sigma(x, l), l, m, i))


SUM_FOR_PRODUCT = s.PAIR_PRODUCTS.variant("sums in place of products", statement=pair_sums_are_kept)


LEMMA_19 = Claim(
    "lemma-19",
    "Pairs keep their product",
    "For every real vector, σ_l keeps the product of two reflected windows.",
    [
        every_d([proof.lemma_19, proof.index_sets_are_kept, definition_9], [SUM_FOR_PRODUCT]),
        Sweep([s.PAIR_PRODUCTS], [SUM_FOR_PRODUCT]),
        FractionSweep([s.PAIR_PRODUCTS], [SUM_FOR_PRODUCT]),
        Sampled([s.PAIR_PRODUCTS], [SUM_FOR_PRODUCT]),
    ],
    slips=[
        Mistake(
            "Proof of Lemma 19",
            "l+1-i ≤ l+1-j ≤ l+2-m-i for j in I_1",
            "Write l+2-m-i ≤ l+1-j ≤ l+1-i.",
            Clause(slips.reflection_bounds, s.PAIRS),
            [vector("1 2")],
        )
    ],
    coq=["lemma_19"],
)


def left_window_dominates(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    return at_most(s.partner(x, l, m, i), W(sigma(x, l), m, i))


LEFT_DOMINATES = s.DOMINANCE.variant("left in place of right", statement=left_window_dominates)

DOMINANCE_STRICT_AT_ANY_L = s.DOMINANCE_STRICT.variant("strict for l < d too", over={"l": one_to_d})


LEMMA_20 = Claim(
    "lemma-20",
    "The right window dominates",
    "For x > 0 and disjoint reflected windows, the right one after σ_l is at least both before it. "
    "After σ_d one exceeds both, unless σ_d gives x or its mirror.",
    _checks([proof.lemma_20, proof.lemma_20_strict], [LEFT_DOMINATES, DOMINANCE_STRICT_AT_ANY_L]),
    slips=[_needs_positive(20, s.DOMINANCE, "-2 -2 1 1")],
    coq=["lemma_20"],
)

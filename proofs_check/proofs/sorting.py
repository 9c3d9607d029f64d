"""Lemmas 3, 22, 21 and 12."""

from collections.abc import Callable

from proofs_check.formulas import at_most, between, both, equal, iff, implies, same
from proofs_check.methods.smt.theorems import (
    Proof,
    Theorem,
    at,
    directly,
    proves,
    theorem,
    unfold,
    witness,
)
from proofs_check.proofs.counting import (
    counts_fix_the_sorted_vector,
    rearranging_keeps_counts,
    sorting_keeps_counts,
)
from proofs_check.proofs.folds import last_argument, sum_grows
from proofs_check.proofs.rearranging import (
    mirror_sorts_alike,
    sigma_sorts_alike,
    sorting_exists,
    source,
    theta_is_inverted,
    unswung_sorts,
)
from proofs_check.statements import sorting as paper
from proofs_check.statements.notation import ascends, is_even, is_odd
from proofs_check.statements.rearranging import ONE_PENDULUM, PENDULUM_REARRANGES
from proofs_check.statements.sorting import N, count_above, even_pass, odd_pass
from verify.arrangements import (
    mirror,
    pend,
    sigma,
    sort_round,
    swing,
    theta,
    theta_inverse,
    unswing,
)
from verify.generic import Index, Number, Series, Truth, choose, larger
from verify.vector import Vector


@theorem()
def pendulum_means_unswung_ascends(x: Vector) -> Proof:
    """x meets Definition 2 exactly if θ⁻¹x ascends."""
    ranked = ascends(unswing(x))
    first, second = paper.left_below_right(x), paper.right_below_next_left(x)
    yield iff(paper.definition_2(x), ranked)
    yield at(first, (witness(ranked) + 1) // 2), at(second, witness(ranked) // 2)
    yield at(ranked, 2 * witness(first) - 1), at(ranked, 2 * witness(second))


@proves(paper.PENDULUM_EXISTS)
def lemma_3_exists(x: Vector) -> Proof:
    yield sorting_exists(x), theta_is_inverted(x.ascending())
    yield pendulum_means_unswung_ascends(pend(x))


@proves(paper.PENDULUM_UNIQUE)
def lemma_3_unique(x: Vector) -> Proof:
    yield lemma_3_exists(x), pendulum_means_unswung_ascends(x)
    yield unswung_sorts(x), theta_is_inverted(x)


@proves(PENDULUM_REARRANGES)
def lemma_3_rearranges(x: Vector, i: Index) -> Proof:
    def origin(j: Index) -> Index:
        return theta(j, x.d)

    def back(j: Index) -> Index:
        return theta_inverse(j, x.d)

    yield rearranging_keeps_counts(pend(x), x.ascending(), origin, back, x[i])
    yield sorting_keeps_counts(x, x[i])


@proves(ONE_PENDULUM)
def lemma_3_one_pendulum(x: Vector, y: Vector) -> Proof:
    yield counts_fix_the_sorted_vector(x, y)


lemma_22_odd = directly(paper.ODD_PASS)
lemma_22_even = directly(paper.EVEN_PASS)


@theorem()
def passes_as_permutations(z: Vector, i: Index) -> Proof:
    """The same for the positions, as Lemma 22 prints it: equal neighbours are not exchanged."""
    d, start = z.d, theta_inverse(i, z.d)

    def printed(leads: Truth, follows: Truth) -> Index:
        forward = choose((i < d) & leads & (z[i] > z[i + 1]), i + 1, i)
        return choose((i > 1) & follows & (z[i] < z[i - 1]), i - 1, forward)

    odd = theta(source(swing(z), d, start), d)
    even = theta(d + 1 - source(mirror(swing(z)), d - 1, d + 1 - start), d)
    yield implies(
        between(1, i, d),
        both(
            equal(odd, printed(is_odd(i), is_even(i))), equal(even, printed(is_even(i), is_odd(i)))
        ),
    )


@theorem()
def higher_bar_fewer_above(z: Vector, n: Index, low: Number, high: Number) -> Proof:
    """No more entries exceed a higher value."""
    yield implies(at_most(low, high), at_most(count_above(z, n, high), count_above(z, n, low)))
    yield sum_grows(_exceeds(z, high), _exceeds(z, low), 0, 1, n)


def _exceeds(z: Vector, bar: Number) -> Series:
    """1 where z is above the bar, and 0 elsewhere."""
    return lambda j: choose(z[j] > bar, 1, 0)


def _bounds_proof(
    parity: str,
    one_pass: Callable[[Vector], Vector],
    leads: Callable[[Index], Truth],
    rule: Theorem,
) -> Callable[..., Proof]:
    """The proof of Lemma 21 for one of the two passes. `rule` is Lemma 22 for that pass."""

    @theorem(last_argument, f"{parity}-pass-keeps-counts")
    def keeps_counts(z: Vector, bar: Number, n: Index) -> Proof:
        """Up to a position that cuts no pair, a pass keeps the number of entries above a value."""
        y = one_pass(z)
        pairs_cut = choose(leads(n) & (n > 0), 1, 0)
        uncut = both(between(0, n, z.d), equal(pairs_cut, 0))
        yield implies(uncut, equal(count_above(y, n, bar), count_above(z, n, bar)))
        yield unfold(*(count_above(v, k, bar) for v in (y, z) for k in (n, n - 1)))
        yield rule(z, n), rule(z, n - 1), keeps_counts(z, bar, larger(0, n - 2))

    def proof(z: Vector, i: Index) -> Proof:
        y = one_pass(z)
        yield rule(z, i), rule(z, i - 1), keeps_counts(z, y[i], i - 1), keeps_counts(z, y[i], i - 2)
        yield (
            unfold(N(y, i), N(z, i + 1), N(z, i)),
            higher_bar_fewer_above(z, i - 2, z[i - 1], y[i]),
        )

    return proof


lemma_21_odd = proves(paper.ODD_BOUNDS)(_bounds_proof("odd", odd_pass, is_odd, lemma_22_odd))
lemma_21_even = proves(paper.EVEN_BOUNDS)(_bounds_proof("even", even_pass, is_even, lemma_22_even))


@theorem(last_argument)
def count_is_bounded(z: Vector, bar: Number, n: Index) -> Proof:
    """Between 0 and n of n entries exceed a value."""
    yield implies(at_most(0, n), between(0, count_above(z, n, bar), n))
    yield unfold(count_above(z, n, bar)), count_is_bounded(z, bar, n - 1)


@theorem()
def round_is_two_passes(x: Vector) -> Proof:
    """Seen through θ, a round is σ̃_d and then σ̃_{d-1}."""
    yield same(unswing(sort_round(x)), even_pass(odd_pass(unswing(x))))
    yield theta_is_inverted(x), theta_is_inverted(sigma(x, x.d))


def _ranked_after(x: Vector, k: Index) -> Vector:
    """θ⁻¹ of x after k rounds. It ascends once the sort is done."""
    return unswing(x.repeated(sort_round, k))


def _bound_after_round(z: Vector, i: Index) -> Number:
    """For odd i only N_{i-2} counts; for even i, N_{i-1}, N_{i+1} - 1 and N_{i+2} - 2."""
    right = [choose(i + shift <= z.d, N(z, i + shift) - shift, 0) for shift in (1, 2)]
    return choose(is_odd(i), N(z, larger(1, i - 2)), larger(N(z, i - 1), larger(*right)))


@theorem()
def inversions_after_two_passes(z: Vector, i: Index) -> Proof:
    """After both passes, N_i is at most the old N_{i-2} for odd i, and the largest of N_{i-1},
    N_{i+1} - 1 and N_{i+2} - 2 for even i."""
    y = odd_pass(z)
    yield implies(between(1, i, z.d), at_most(N(even_pass(y), i), _bound_after_round(z, i)))
    yield lemma_21_even(y, i), (lemma_21_odd(z, i + shift) for shift in (-1, 0, 1))
    yield unfold(N(even_pass(y), i)), count_is_bounded(z, z[larger(1, i - 2)], larger(1, i - 2) - 1)


@theorem()
def inversions_after_one_more_round(x: Vector, i: Index, k: Index) -> Proof:
    """The same, from round k - 1 to round k."""
    before, now = _ranked_after(x, k - 1), _ranked_after(x, k)
    setting = both(between(1, i, x.d), at_most(1, k))
    yield implies(setting, at_most(N(now, i), _bound_after_round(before, i)))
    yield unfold(x.repeated(sort_round, k)), round_is_two_passes(x.repeated(sort_round, k - 1))
    yield inversions_after_two_passes(before, i)


@theorem(last_argument)
def inversions_after_k_rounds(x: Vector, i: Index, k: Index) -> Proof:
    """After k rounds, N_i ≤ max(0, i-2k-1) for odd i, and N_i ≤ max(0, d-2k) for even i."""
    bound = larger(0, choose(is_odd(i), i - 2 * k - 1, x.d - 2 * k))
    now = _ranked_after(x, k)
    yield implies(both(between(1, i, x.d), at_most(0, k)), at_most(N(now, i), bound))
    yield count_is_bounded(now, now[i], i - 1), inversions_after_one_more_round(x, i, k)
    yield (inversions_after_k_rounds(x, j, k - 1) for j in (larger(1, i - 2), i - 1, i + 1, i + 2))


@theorem(last_argument)
def rounds_sort_alike(x: Vector, k: Index) -> Proof:
    """Rounds keep the entries."""
    yield same(x.repeated(sort_round, k).ascending(), x.ascending())
    y = x.repeated(sort_round, k - 1)
    yield unfold(x.repeated(sort_round, k)), rounds_sort_alike(x, k - 1)
    for l in (x.d, x.d - 1):
        yield sigma_sorts_alike(y, l), mirror_sorts_alike(sigma(y, l))
        y = mirror(sigma(y, l))


@proves(paper.ROUNDS)
def lemma_12(x: Vector, k: Index) -> Proof:
    y, z = x.repeated(sort_round, k), _ranked_after(x, k)
    i = witness(ascends(z))
    yield inversions_after_k_rounds(x, i + 1, k), unfold(N(z, i + 1))
    yield count_is_bounded(z, z[i + 1], i - 1)
    yield unswung_sorts(y), theta_is_inverted(y), rounds_sort_alike(x, k)

"""The pendulum and the pendulum sort: Lemmas 3, 12, 21 and 22 (appendices B and D)."""

from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, both, equal, for_all, iff, same
from proofs_check.statements.notation import ceil_half, is_even, is_odd, one_to_d
from verify.arrangements import mirror, pend, sigma, sort_round, swing, unswing
from verify.generic import Index, Number, Truth, choose, larger, named, smaller, sum_over
from verify.vector import Vector

# Lemma 3


def left_below_right(x: Vector) -> Formula:
    return for_all(1, x.d // 2, lambda i: at_most(x[i], x[x.d + 1 - i]))


def right_below_next_left(x: Vector) -> Formula:
    return for_all(1, (x.d - 1) // 2, lambda i: at_most(x[x.d + 1 - i], x[i + 1]))


def definition_2(x: Vector) -> Formula:
    return both(left_below_right(x), right_below_next_left(x))


def pendulum_exists(x: Vector) -> Formula:
    """θ applied to the sorted vector meets Definition 2."""
    return definition_2(pend(x))


def pendulum_is_unique(x: Vector) -> Formula:
    """An order meets Definition 2 only if it is θ applied to the sorted vector."""
    return iff(definition_2(x), same(x, pend(x)))


PENDULUM_EXISTS = Clause(pendulum_exists)
PENDULUM_UNIQUE = Clause(pendulum_is_unique)

# Lemma 22


@named("σ̃_d {z}", spelt_out=True)
def odd_pass(z: Vector) -> Vector:
    return unswing(sigma(swing(z), z.d))


@named("σ̃_{{d-1}} {z}", spelt_out=True)
def even_pass(z: Vector) -> Vector:
    return unswing(mirror(sigma(mirror(swing(z)), z.d - 1)))


def transposed(z: Vector, i: Index, leads: Truth) -> Number:
    """Entry i after a pass that orders i with i + 1 if `leads`, and else with i - 1.

    At an end the missing neighbour is the entry itself, which is never out of order.
    """
    before, after = z[larger(1, i - 1)], z[smaller(i + 1, z.d)]
    return choose(leads, smaller(z[i], after), larger(z[i], before))


def odd_pass_transposes(z: Vector, i: Index) -> Formula:
    """σ̃_d puts the neighbours (1,2), (3,4), … in order."""
    return equal(odd_pass(z)[i], transposed(z, i, is_odd(i)))


def even_pass_transposes(z: Vector, i: Index) -> Formula:
    """σ̃_{d-1} puts the neighbours (2,3), (4,5), … in order."""
    return equal(even_pass(z)[i], transposed(z, i, is_even(i)))


ODD_PASS = Clause(odd_pass_transposes, {"i": one_to_d})
EVEN_PASS = Clause(even_pass_transposes, {"i": one_to_d})

# Lemma 21


def count_above(z: Vector, n: Index, value: Number) -> Number:
    """How many of z_1..z_n exceed the value."""
    return sum_over(1, n, lambda j: choose(z[j] > value, 1, 0))


@named("N{i:_}({z})", spelt_out=True)
def N(z: Vector, i: Index) -> Number:
    """How many entries before position i exceed z_i."""
    return count_above(z, i - 1, z[i])


def inversion_bound(z: Vector, i: Index, leads: Truth) -> Number:
    """Lemma 21's bound on N_i after a pass, with `leads` as in `transposed`."""
    here, after = N(z, i), N(z, smaller(i + 1, z.d))
    if_it_leads = choose(i < z.d, larger(here, after - 1), here)
    return choose(leads, if_it_leads, N(z, larger(1, i - 1)))


def odd_pass_bounds_inversions(z: Vector, i: Index) -> Formula:
    """After σ̃_d, N_i is at most the old N_{i-1} for even i, max(N_i, N_{i+1} - 1) for odd
    i < d, and N_d for odd i = d."""
    return at_most(N(odd_pass(z), i), inversion_bound(z, i, is_odd(i)))


def even_pass_bounds_inversions(z: Vector, i: Index) -> Formula:
    """After σ̃_{d-1}, the same with odd and even exchanged, and N_1 in place of N_0."""
    return at_most(N(even_pass(z), i), inversion_bound(z, i, is_even(i)))


ODD_BOUNDS = Clause(odd_pass_bounds_inversions, {"i": one_to_d})
EVEN_BOUNDS = Clause(even_pass_bounds_inversions, {"i": one_to_d})

# Lemma 12


def rounds_reach_pendulum(x: Vector, k: Index) -> Formula:
    """For k ≥ d/2, k rounds of σ_d followed by mirror σ_{d-1} mirror give the pendulum."""
    return same(x.repeated(sort_round, k), pend(x))


ROUNDS = Clause(rounds_reach_pendulum, {"k": lambda d: (ceil_half(d), None)})

"""The law of τ, where the paper has only its mean. docs/dominance.md has the proof."""

from itertools import combinations, product
from math import prod

from proofs_check.algebra import solve_exactly
from proofs_check.clauses import POSITIVE, PROBABILITY, Clause
from proofs_check.formulas import Formula, at_most, conjoin, equal, sides_called
from proofs_check.statements.notation import one_to_d, same_or_mirror, ties_only_if
from verify.arrangements import mirror, pend, sigma
from verify.chain import first_step_matrix, transition_matrix
from verify.escape import odds
from verify.generic import Index, Number, closed_range, named
from verify.law import variance_by_recurrence
from verify.vector import Vector

TAIL_STEPS = 40

# The variance


def moments_from_matrix(p: Vector) -> tuple[Number, Number]:
    """Eτ and Eτ² from 0: (I - Q)t = 1, and (I - Q)s = 2t - 1."""
    matrix = first_step_matrix(p.entries)
    means = solve_exactly(matrix, [1] * len(matrix))
    squares = solve_exactly(matrix, [2 * t - 1 for t in means])
    return means[0], squares[0]


@named("Var({x})")
def Var(x: Vector) -> Number:
    """Var τ from 0, for the walk whose odds are x."""
    return variance_by_recurrence(x.entries)


def chain_solves_to_variance(p: Vector) -> Formula:
    """The chain's linear systems give Var τ = Σ V_k, where V_0 = 0,
    V_k = x_k (V_{k-1} + (1 + x_k)(1 + D_{k-1})²) and D_k is the mean time from k to k + 1."""
    mean, square = moments_from_matrix(p)
    return sides_called("Eτ² - (Eτ)²", "Σ V_k", equal(square - mean * mean, Var(odds(p))))


def pendulum_maximises_variance(x: Vector) -> Formula:
    return ties_only_if(same_or_mirror(x, pend(x)), Var(x), Var(pend(x)))


def variance_does_not_fall(x: Vector, l: Index) -> Formula:
    return at_most(Var(x), Var(sigma(x, l)))


VARIANCE_DERIVATION = Clause(chain_solves_to_variance, domain=PROBABILITY)
LARGEST_VARIANCE = Clause(pendulum_maximises_variance, domain=POSITIVE)
SIGMA_VARIANCE = Clause(variance_does_not_fall, {"l": one_to_d}, POSITIVE)

# The tails


@named("tails({p})")
def tails(p: Vector) -> Vector:
    """P(τ > t) for t = 1..40, by following the walk from 0 step by step."""
    matrix = transition_matrix(p.entries)
    end = len(matrix) - 1
    chances: dict[int, Number] = {0: 1}  # of being at each position, and not yet at the end
    not_escaped: Number = 1
    found = []
    for _ in range(TAIL_STEPS):
        after: dict[int, Number] = {}
        for k, chance in chances.items():
            neighbours = [k - 1, k + 1] if k > 0 else [1]
            for j in neighbours:
                after[j] = after.get(j, 0) + chance * matrix[k][j]
        not_escaped = not_escaped - after.pop(end, 0)
        found.append(not_escaped)
        chances = after
    return Vector(found)


@named("P(τ({p}) > {t})")
def tail(p: Vector, t: Index) -> Number:
    return tails(p)[t]


def escapes_no_later(p: Vector, q: Vector) -> Formula:
    # `for_all` would print all 40 comparisons. Dispatching on d prints one, with a quantifier.
    return conjoin(p.d, 1, TAIL_STEPS, lambda t: at_most(tail(p, t), tail(q, t)))


def pendulum_maximises_tails(p: Vector) -> Formula:
    return escapes_no_later(p, pend(p))


def tails_do_not_fall(p: Vector, l: Index) -> Formula:
    return escapes_no_later(p, sigma(p, l))


LARGEST_TAILS = Clause(pendulum_maximises_tails, domain=PROBABILITY)
SIGMA_TAILS = Clause(tails_do_not_fall, {"l": one_to_d}, PROBABILITY)

# The generating function


@named("E {z}^τ({p})")
def generating_function(p: Vector, z: Number) -> Number:
    """E z^τ from 0: the solution of (I - zQ)g = zr, where r holds the steps into d + 1."""
    rows = transition_matrix(p.entries)[:-1]
    matrix = [[int(i == j) - z * q for j, q in enumerate(row[:-1])] for i, row in enumerate(rows)]
    return solve_exactly(matrix, [z * row[-1] for row in rows])[0]


def mirror_keeps_the_law(p: Vector, z: Number) -> Formula:
    return equal(generating_function(mirror(p), z), generating_function(p, z))


def runs_sum(x: Vector, u: Number) -> Number:
    """Σ_S u^runs(S) Π_{i∈S} x_i, over all sets S of positions."""

    def term(S: tuple[int, ...]) -> Number:
        runs = len([i for i in S if i - 1 not in S])
        return u**runs * prod(x[i] for i in S)

    positions = closed_range(1, x.d)
    return sum(term(S) for size in closed_range(0, x.d) for S in combinations(positions, size))


Word = tuple[Number, ...]
"""Some adjacent odds, in their order."""


def F_and_G(word: Word, z: Number) -> tuple[Number, Number]:
    """The two polynomials of `runs_formula`, for a word of odds."""
    F: Number = 1
    G: Number = 1
    for c in word:
        F, G = F + (1 - z) * c * G, F + c * G
    return F, G


def runs_formula(x: Vector, z: Number) -> Formula:
    """F(x) = Σ_S (1-z)^runs(S) Π_{i∈S} x_i, where runs(S) counts the maximal intervals of the set
    S of positions. F and G start at 1, F(Ac) = F(A) + (1-z)·c·G(A), and G(Ac) = F(A) + c·G(A)."""
    formula = equal(F_and_G(x.entries, z)[0], runs_sum(x, 1 - z))
    return sides_called("F(x)", "the sum over sets", formula)


def chain_solves_to_runs(p: Vector, z: Number) -> Formula:
    """The chain's linear system gives 1/E z^B = F(odds(p)), where B = (τ-d-1)/2 counts the
    back-steps."""
    # It is taken at z², since z^τ = z^(d+1) (z²)^B.
    formula = equal(z ** (p.d + 1) / generating_function(p, z), F_and_G(odds(p).entries, z * z)[0])
    return sides_called("1/E z^2B", "F at z²", formula)


MIRROR_LAW = Clause(mirror_keeps_the_law, domain=PROBABILITY)
RUNS = Clause(runs_formula)
CHAIN_RUNS = Clause(chain_solves_to_runs, domain=PROBABILITY)

# The key identity


def gain_by_pairs(w: Word, v: Word, z: Number) -> Number:
    """(1-z) Σ_{j<k} (δ'_j δ'_k - δ_j δ_k)/2 · κ_jk O_j I_k, where v is the primed word."""

    def half_gaps(word: Word, j: int, k: int) -> Number:
        """δ_j δ_k, where δ_j is half of the j-th last entry less the j-th."""
        return (word[-j] - word[j - 1]) * (word[-k] - word[k - 1]) / 4

    def term(j: int, k: int) -> Number:
        # O_j comes from the entries outside pair j, and I_k from those inside pair k.
        F_left, G_left = F_and_G(w[: j - 1], z)
        F_right, G_right = F_and_G(w[::-1][: j - 1], z)
        outside = F_left * G_right + G_left * F_right
        middle = v[k:-k]
        inside = F_and_G(middle, z)[1] + F_and_G(middle[::-1], z)[1]
        kappa = z ** (k - j) * prod((w[i - 1] + w[-i]) / 2 for i in range(j + 1, k))
        weight = (half_gaps(v, j, k) - half_gaps(w, j, k)) / 2
        return weight * kappa * outside * inside

    return (1 - z) * sum(term(j, k) for j, k in combinations(closed_range(1, len(w) // 2), 2))


def polarised(w: Word, choice: Index) -> Word:
    """w with some of its pairs (k, d+1-k) exchanged; `choice` numbers the 2^⌊d/2⌋ ways."""
    v = list(w)
    ways = list(product((False, True), repeat=len(w) // 2))
    for k, exchanged in enumerate(ways[choice]):
        if exchanged:
            v[k], v[-1 - k] = v[-1 - k], v[k]
    return tuple(v)


def key_identity(x: Vector, z: Number, choice: Index) -> Formula:
    """If x' is x with any of its pairs (k, d+1-k) exchanged, then F(x') - F(x) =
    (1-z) Σ_{j<k} (δ'_j δ'_k - δ_j δ_k)/2 · κ_jk O_j(x) I_k(x'); docs/dominance.md has the terms."""
    w, v = x.entries, polarised(x.entries, choice)
    gain = F_and_G(v, z)[0] - F_and_G(w, z)[0]
    return sides_called("F(x') - F(x)", "the sum over pairs", equal(gain, gain_by_pairs(w, v, z)))


KEY_IDENTITY = Clause(key_identity, {"choice": lambda d: (0, 2 ** (d // 2) - 1)})

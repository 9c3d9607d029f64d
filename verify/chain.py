"""The Markov chain itself, solved by general linear algebra.

These are the slow routes to the law of a walk. Nothing here uses that the chain is a line, apart
from the matrix that defines it, and nothing here calls the code that is served.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from verify.generic import Number, as_fraction

Matrix: TypeAlias = list[list[Number]]

Passage: TypeAlias = tuple[Fraction | float, Fraction, Fraction | float]
"""The mean time, the chance to leave at the top, and the variance. The only float is `inf`."""


def transition_matrix(p: Sequence[Number]) -> Matrix:
    """P[i][j], the probability of a step from i to j, on the states 0..d+1 (section 2)."""
    end = len(p) + 1
    matrix: Matrix = [[0] * (end + 1) for _ in range(end + 1)]
    matrix[0][1] = matrix[end][end] = 1
    for i, back in enumerate(p, 1):
        matrix[i][i - 1], matrix[i][i + 1] = back, 1 - back
    return matrix


def first_step_matrix(p: Sequence[Number]) -> Matrix:
    """I - Q, where Q is the transition matrix without its absorbing state."""
    transient = transition_matrix(p)[:-1]
    return [[int(i == j) - q for j, q in enumerate(row[:-1])] for i, row in enumerate(transient)]


def _sparse(matrix: Matrix) -> list[dict[int, Fraction]]:
    """For each row, the entries that are not 0, by their column."""
    return [{j: as_fraction(entry) for j, entry in enumerate(row) if entry} for row in matrix]


def solve(matrix: Matrix, right: Sequence[Number]) -> list[Fraction]:
    """Gaussian elimination in Fractions, for a matrix whose leading minors are not 0."""
    n = len(matrix)
    rows = _sparse([[*row, b] for row, b in zip(matrix, right, strict=True)])
    for k, pivot in enumerate(rows):
        for row in rows[k + 1 :]:
            if k in row:
                factor = row.pop(k) / pivot[k]
                row |= {j: row.get(j, 0) - factor * a for j, a in pivot.items() if j != k}
    solution = [Fraction(0)] * n
    for k in reversed(range(n)):
        known = sum(a * solution[j] for j, a in rows[k].items() if k < j < n)
        solution[k] = (rows[k].get(n, 0) - known) / rows[k][k]
    return solution


def _variances(matrix: Matrix, means: Sequence[Fraction], rates: bool) -> list[Fraction]:
    """The second moments solve the same system with 2t - 1 on the right, or 2t for rates."""
    squares = solve(matrix, [2 * t if rates else 2 * t - 1 for t in means])
    return [square - t * t for square, t in zip(squares, means, strict=True)]


def chain_means(p: Sequence[Fraction]) -> list[Fraction]:
    """Eτ from each start 0..d+1: the solution of (I - Q)t = 1."""
    return [*solve(first_step_matrix(p), [1] * (len(p) + 1)), Fraction(0)]


def chain_variances(p: Sequence[Fraction]) -> list[Fraction]:
    """Var τ from each start 0..d+1."""
    return [*_variances(first_step_matrix(p), chain_means(p)[:-1], rates=False), Fraction(0)]


def chain_distribution(p: Sequence[Fraction], steps: int, start: int = 0) -> list[Fraction]:
    """P(τ = t) for t = 0..steps: what the absorbing state gains at each power of the matrix."""
    rows, end = _sparse(transition_matrix(p)), len(p) + 1
    mass, law = {start: Fraction(1)}, []
    for _ in range(steps + 1):
        law.append(mass.pop(end, Fraction(0)))
        before, mass = mass, {}
        for i, chance in before.items():
            for j, step in rows[i].items():
                mass[j] = mass.get(j, 0) + chance * step
    return law


class _Moves:
    """The weights of the steps between the states 0..n-1, and from them to the ends -1 and n."""

    def __init__(self, up: Sequence[Fraction], down: Sequence[Fraction]) -> None:
        self.weights = [{k + 1: up[k], k - 1: down[k]} for k in range(len(up))]

    def reaching(self, targets: set[int]) -> set[int]:
        """The states that are targets, or from which the walk can get to one."""
        found, fresh = set(targets), list(targets)
        while fresh:
            j = fresh.pop()
            sources = {i for i, row in enumerate(self.weights) if row.get(j)} - found
            found |= sources
            fresh += sources
        return found - {-1, len(self.weights)}

    def first_step_matrix(self, states: Sequence[int]) -> Matrix:
        """For a function that is 0 at all other states."""
        rows = [self.weights[i] for i in states]
        return [
            [sum(row.values()) if i == j else -row.get(j, 0) for j in states]
            for i, row in zip(states, rows, strict=True)
        ]


def chain_passages(up: Sequence[Fraction], down: Sequence[Fraction], rates: bool) -> list[Passage]:
    """What `first_passage` gives from each start, by the first-step equations."""
    n, moves = len(up), _Moves(up, down)
    rising = sorted(moves.reaching({n}))
    last_steps = [moves.weights[k].get(n, 0) for k in rising]
    exits_up = dict(zip(rising, solve(moves.first_step_matrix(rising), last_steps), strict=True))

    stuck = set(range(n)) - moves.reaching({-1, n})
    sure_to_end = sorted(set(range(n)) - moves.reaching(stuck))
    matrix = moves.first_step_matrix(sure_to_end)
    times = solve(matrix, [1] * len(matrix))
    means = dict(zip(sure_to_end, times, strict=True))
    variances = dict(zip(sure_to_end, _variances(matrix, times, rates), strict=True))
    return [
        (means.get(k, math.inf), exits_up.get(k, Fraction(0)), variances.get(k, math.inf))
        for k in range(n)
    ]

"""The Markov chain itself, solved by general linear algebra.

This is the slow, independent route: nothing here uses that the chain is a line, apart from the
matrix that defines it.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from verify.generic import Number

Matrix = list[list[Number]]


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


def solve(matrix: Matrix, right: Sequence[Number]) -> list[Fraction]:
    """Gauss-Jordan elimination in Fractions, for a matrix whose leading minors are not 0."""
    rows = [[*map(Fraction, row), Fraction(b)] for row, b in zip(matrix, right, strict=True)]
    for k, pivot in enumerate(rows):
        for row in rows:
            if row is not pivot and row[k]:
                factor = row[k] / pivot[k]
                row[:] = [a - factor * b if b else a for a, b in zip(row, pivot, strict=True)]
    return [row[-1] / row[k] for k, row in enumerate(rows)]


def chain_means(p: Sequence[Fraction]) -> list[Fraction]:
    """Eτ from each start 0..d+1: the solution of (I - Q)t = 1."""
    return [*solve(first_step_matrix(p), [1] * (len(p) + 1)), Fraction(0)]


def chain_variances(p: Sequence[Fraction]) -> list[Fraction]:
    """Var τ from each start 0..d+1. The second moments solve (I - Q)s = 2t - 1."""
    means = chain_means(p)[:-1]
    squares = solve(first_step_matrix(p), [2 * t - 1 for t in means])
    return [*(s - t * t for s, t in zip(squares, means, strict=True)), Fraction(0)]


def chain_distribution(p: Sequence[Fraction], steps: int, start: int = 0) -> list[Fraction]:
    """P(τ = t) for t = 0..steps: what the absorbing state gains at each power of the matrix."""
    columns = list(zip(*transition_matrix(p), strict=True))
    state = [Fraction(k == start) for k in range(len(columns))]
    law = [state[-1]]
    for _ in range(steps):
        absorbed = state[-1]
        state = [
            sum((a * b for a, b in zip(state, column, strict=True) if b), Fraction(0))
            for column in columns
        ]
        law.append(state[-1] - absorbed)
    return law


def chain_passage(
    up: Sequence[Fraction], down: Sequence[Fraction], start: int = 0, rates: bool = False
) -> tuple[Fraction | float, Fraction, Fraction | float]:
    """What `first_passage` gives, from the first-step equations of the states that can end."""
    n = len(up)
    moves = {(k, k + 1): up[k] for k in range(n)} | {(k, k - 1): down[k] for k in range(n)}
    reached, ending = {start}, {-1, n}
    for _ in range(n):
        reached |= {j for (i, j), weight in moves.items() if weight and i in reached}
        ending |= {i for (i, j), weight in moves.items() if weight and j in ending}
    if start not in ending:
        return math.inf, Fraction(0), math.inf
    states = sorted(ending - {-1, n})
    matrix = [
        [up[i] + down[i] if i == j else -moves.get((i, j), 0) for j in states] for i in states
    ]
    own = states.index(start)
    exit_up = solve(matrix, [moves.get((i, n), 0) for i in states])[own]
    if not reached <= ending:
        return math.inf, exit_up, math.inf
    means = solve(matrix, [1] * len(states))
    squares = solve(matrix, [2 * t - (0 if rates else 1) for t in means])
    return means[own], exit_up, squares[own] - means[own] ** 2

"""Proposition 5 worked out at one small d. Every expression is computed, from the matrix on."""

from itertools import pairwise

from proofs_check.algebra import rational_functions, solve_exactly
from verify.chain import first_step_matrix, transition_matrix
from verify.escape import closed_form
from verify.generic import Number, closed_range
from verify.vector import Vector

_D = 3


def derivation() -> list[str]:
    import sympy

    p = rational_functions([f"p{i}" for i in closed_range(1, _D)])
    t, x = sympy.symbols(f"t0:{_D + 2}"), sympy.symbols(f"x1:{_D + 1}")
    to_odds = {p_i.as_expr(): x_i / (1 + x_i) for p_i, x_i in zip(p, x, strict=True)}

    def in_odds(value: Number) -> str:
        polynomial = sympy.expand(sympy.cancel(value.as_expr().subs(to_odds)))
        return str(sympy.sstr(polynomial, order="rev-grlex"))

    matrix = transition_matrix(list(to_odds))
    means = [*solve_exactly(first_step_matrix(p), [1] * (_D + 1)), 0]
    steps = [" + ".join(str(q * t_j) for q, t_j in zip(row, t, strict=True) if q) for row in matrix]
    return [
        f"1. The transition matrix for d = {_D}, on the states 0..{_D + 1}:",
        *("     " + "".join(f"{q!s:>8}" for q in row) for row in matrix),
        f"2. Conditioning on the first step, the mean times t_k to state {_D + 1} satisfy:",
        *(f"     {t[k]} = 1 + {steps[k]}" for k in closed_range(0, _D)),
        f"     {t[-1]} = 0",
        "3. sympy solves this system. In the odds x_i = p_i/(1 - p_i), the differences are:",
        *(f"     t{k} - t{k + 1} = {in_odds(a - b)}" for k, (a, b) in enumerate(pairwise(means))),
        "4. They add up to:",
        f"     t0 = {in_odds(means[0])}",
        "5. Less the closed form, d + 1 plus twice every product of adjacent odds, that leaves:",
        f"     {in_odds(means[0] - closed_form(Vector(p)))}",
    ]

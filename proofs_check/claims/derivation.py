"""Proposition 5 worked out at one small d. Every expression is computed, from the matrix on."""

from itertools import pairwise
from typing import cast

from proofs_check.algebra import Expression, rational_functions, solve_exactly
from verify.chain import first_step_matrix, transition_matrix
from verify.escape import closed_form
from verify.generic import Number, closed_range
from verify.vector import Vector

_D = 3


def _in_odds(value: Number) -> str:
    """A function of p1, p2, … written in the odds x1, x2, …"""
    import sympy

    if not isinstance(value, Expression):
        return str(value)
    p, x = sympy.symbols(f"p1:{_D + 1}"), sympy.symbols(f"x1:{_D + 1}")
    to_odds = {p_i: x_i / (1 + x_i) for p_i, x_i in zip(p, x, strict=True)}
    polynomial = sympy.expand(sympy.cancel(value.value.as_expr().subs(to_odds)))
    return str(sympy.sstr(polynomial, order="rev-grlex"))


def _chain() -> list[str]:
    import sympy

    matrix = transition_matrix(sympy.symbols(f"p1:{_D + 1}"))
    times = sympy.symbols(f"t0:{_D + 2}")
    lines = [f"1. The transition matrix for d = {_D}, on the states 0..{_D + 1}:"]
    lines += ["     " + "".join(f"{chance!s:>8}" for chance in row) for row in matrix]
    lines.append(
        f"2. Conditioning on the first step, the mean times t_k to state {_D + 1} satisfy:"
    )
    for time, row in zip(times, matrix[:-1], strict=False):
        steps = [str(chance * then) for chance, then in zip(row, times, strict=True) if chance]
        lines.append(f"     {time} = 1 + {' + '.join(steps)}")
    return [*lines, f"     {times[-1]} = 0"]


def derivation() -> list[str]:
    # The symbols have the arithmetic of numbers, which is all that is asked of them here.
    p = cast("list[Number]", rational_functions([f"p{i}" for i in closed_range(1, _D)]))
    means = [*solve_exactly(first_step_matrix(p), [1] * (_D + 1)), 0]
    return [
        *_chain(),
        "3. sympy solves this system. In the odds x_i = p_i/(1 - p_i), the differences are:",
        *(f"     t{k} - t{k + 1} = {_in_odds(a - b)}" for k, (a, b) in enumerate(pairwise(means))),
        "4. They add up to:",
        f"     t0 = {_in_odds(means[0])}",
        "5. Less the closed form, d + 1 plus twice every product of adjacent odds, that leaves:",
        f"     {_in_odds(means[0] - closed_form(Vector(p)))}",
    ]

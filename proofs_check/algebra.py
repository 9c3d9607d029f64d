"""Symbols to compute with, and linear systems over them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from flint import fmpq_mpoly_ctx

from verify.chain import Matrix
from verify.generic import Number


def polynomials(names: Sequence[str]) -> list[Number]:
    """The generators of a ring of polynomials over the rationals."""
    generators = fmpq_mpoly_ctx.get(tuple(names), "lex").gens()
    # They stand for numbers in equations, which never ask which of two is larger.
    return list(cast("Sequence[Number]", generators))


def rational_functions(names: Sequence[str]) -> list[Number]:
    """The generators of a field of rational functions, whose elements are kept in lowest terms."""
    import sympy

    _field, *generators = sympy.field(list(names), sympy.ZZ)
    return list(generators)


def solve_exactly(matrix: Matrix, right: Sequence[Number]) -> list[Number]:
    """The t with matrix·t = right, by sympy's LU decomposition.

    The entries are Fractions, or those and the results of `rational_functions`.
    """
    import sympy
    from sympy.polys.matrices import DomainMatrix

    rows = [[*row, b] for row, b in zip(matrix, right, strict=True)]
    # Only a rational function has a `field`.
    fields = [entry.field.to_domain() for row in rows for entry in row if hasattr(entry, "field")]
    domain = fields[0] if fields else sympy.QQ
    entries = [[domain.convert(entry) for entry in row] for row in rows]
    system = DomainMatrix(entries, (len(rows), len(rows) + 1), domain)
    solution = system[:, :-1].lu_solve(system[:, -1]).to_list_flat()
    if fields:
        return list(solution)
    return [Fraction(int(value.numerator), int(value.denominator)) for value in solution]

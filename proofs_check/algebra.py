"""Symbols to compute with, and linear systems over them."""

from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq_mpoly_ctx

from verify.chain import Matrix
from verify.generic import Number


def polynomials(names: Sequence[str]) -> list[Number]:
    """The generators of a ring of polynomials over the rationals."""
    return list(fmpq_mpoly_ctx.get(tuple(names), "lex").gens())


def rational_functions(names: Sequence[str]) -> list[Number]:
    """The generators of a field of rational functions, whose elements are kept in lowest terms."""
    import sympy

    return list(sympy.field(list(names), sympy.ZZ)[1:])


def solve_exactly(matrix: Matrix, right: Sequence[Number]) -> list[Number]:
    """A linear system of rational functions, or of Fractions, by sympy's LU decomposition."""
    import sympy
    from sympy.polys.matrices import DomainMatrix

    rows = [[*row, b] for row, b in zip(matrix, right, strict=True)]
    fields = [entry.field.to_domain() for row in rows for entry in row if hasattr(entry, "field")]
    domain = fields[0] if fields else sympy.QQ
    entries = [[domain.convert(entry) for entry in row] for row in rows]
    system = DomainMatrix(entries, (len(rows), len(rows) + 1), domain)
    solution = system[:, :-1].lu_solve(system[:, -1]).to_list_flat()
    return (
        solution if fields else [Fraction(int(v.numerator), int(v.denominator)) for v in solution]
    )

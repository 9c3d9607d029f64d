"""Symbols to compute with, and linear systems over them."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NoReturn, Self

from flint import fmpq_mpoly_ctx

from verify.chain import Matrix
from verify.generic import Number


class Expression:
    """A polynomial or a rational function in some symbols. It has arithmetic, and no comparison.

    sympy would answer x < y by the names of the symbols, and both libraries x == y with False.
    A clause that branched on such an answer would be checked for one branch alone.
    """

    def __init__(self, value: Any, one: Any) -> None:
        # Both are polynomials of FLINT, or both rational functions of sympy.
        self.value, self.one = value, one

    @property
    def is_zero(self) -> bool:
        """Whether it is 0 for all values of the symbols."""
        return not self.value

    def _value_of(self, other: object) -> Any:
        """A constant is converted first, or sympy would give 0 + 1 as a plain int."""
        if isinstance(other, Expression):
            return other.value
        if isinstance(other, int):
            return self.one * other
        if isinstance(other, Fraction):
            return self.one * other.numerator / other.denominator
        raise TypeError(f"an expression cannot compute with a {type(other).__name__}")

    def _with(self, value: object) -> Self:
        return type(self)(value, self.one)

    def __add__(self, other: object) -> Self:
        return self._with(self.value + self._value_of(other))

    def __sub__(self, other: object) -> Self:
        return self._with(self.value - self._value_of(other))

    def __rsub__(self, other: object) -> Self:
        return self._with(self._value_of(other) - self.value)

    def __mul__(self, other: object) -> Self:
        return self._with(self.value * self._value_of(other))

    def __truediv__(self, other: object) -> Self:
        return self._with(self.value / self._value_of(other))

    def __rtruediv__(self, other: object) -> Self:
        return self._with(self._value_of(other) / self.value)

    def __pow__(self, exponent: int) -> Self:
        return self._with(self.value**exponent)

    def __neg__(self) -> Self:
        return self._with(-self.value)

    __radd__, __rmul__ = __add__, __mul__

    def _depends_on_the_symbols(self, *_: object) -> NoReturn:
        raise TypeError("an identity cannot branch on a comparison of symbols")

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __bool__ = _depends_on_the_symbols
    __hash__ = object.__hash__  # a batch remembers its quantities by their arguments


def polynomials(names: Sequence[str]) -> list[Expression]:
    """The generators of a ring of polynomials over the rationals."""
    ring = fmpq_mpoly_ctx.get(tuple(names), "lex")
    return [Expression(generator, ring.constant(1)) for generator in ring.gens()]


def rational_functions(names: Sequence[str]) -> list[Expression]:
    """The generators of a field of rational functions, whose elements are kept in lowest terms."""
    import sympy

    field, *generators = sympy.field(list(names), sympy.ZZ)
    return [Expression(generator, field.one) for generator in generators]


def solve_exactly(matrix: Matrix, right: Sequence[Number]) -> list[Number]:
    """The t with matrix·t = right, by sympy's LU decomposition.

    The entries are Fractions, or those and the results of `rational_functions`.
    """
    import sympy
    from sympy.polys.matrices import DomainMatrix

    rows = [[*row, b] for row, b in zip(matrix, right, strict=True)]
    symbolic = [entry for row in rows for entry in row if isinstance(entry, Expression)]
    domain = symbolic[0].value.field.to_domain() if symbolic else sympy.QQ
    entries = [
        [domain.convert(entry.value if isinstance(entry, Expression) else entry) for entry in row]
        for row in rows
    ]
    system = DomainMatrix(entries, (len(rows), len(rows) + 1), domain)
    solution = system[:, :-1].lu_solve(system[:, -1]).to_list_flat()
    if symbolic:
        return [Expression(value, symbolic[0].one) for value in solution]
    return [Fraction(int(value.numerator), int(value.denominator)) for value in solution]

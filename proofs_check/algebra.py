"""Symbols to compute with, and linear systems over them.

An expression is defined at every point of its symbols' range, since a division is refused unless
the divisor is known not to vanish there. So two equal expressions agree at every point.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, Self, TypeAlias

from flint import fmpq_mpoly_ctx, fmpz_mpoly_ctx

from proofs_check.refusing import Refusing
from verify.chain import Matrix
from verify.generic import Number

Terms: TypeAlias = dict[tuple[int, ...], int]
"""A polynomial: the coefficient of each monomial, which is given by its powers."""


def _has_no_positive_zero(terms: Terms) -> bool:
    """Certainly so if all its coefficients have the same sign."""
    return len({coefficient > 0 for coefficient in terms.values()}) == 1


def _has_no_zero_between_0_and_1(terms: Terms) -> bool:
    """Put 1/(1 + t) for each symbol, where t is positive, and clear the denominators."""
    degrees = [max(powers) for powers in zip(*terms, strict=True)]
    cleared = {
        tuple(degree - power for degree, power in zip(degrees, powers, strict=True)): coefficient
        for powers, coefficient in terms.items()
    }
    ring = fmpz_mpoly_ctx.get(("t", len(degrees)), "lex")
    in_t = ring.from_dict(cleared).compose(*(1 + t for t in ring.gens()))
    return _has_no_positive_zero({tuple(powers): int(c) for powers, c in in_t.terms()})


class Expression(Refusing):
    """A polynomial or a rational function in some symbols. It has arithmetic, and no comparison."""

    called = "a symbol of an identity"

    def __init__(self, value: Any, one: Any, has_no_zero: Callable[[Terms], bool] | None) -> None:
        # Both are polynomials of FLINT, or both rational functions of sympy.
        self.value, self.one = value, one
        self._has_no_zero = has_no_zero  # in the symbols' range; None if they take all reals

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
        raise self.refusal(f"an operand of type {type(other).__name__}")

    def with_value(self, value: object) -> Self:
        return type(self)(value, self.one, self._has_no_zero)

    def require_no_zero(self) -> None:
        """Raises unless it is known to be nonzero throughout the range of the symbols."""
        if self.is_zero:
            raise ZeroDivisionError("an identity divides by 0")
        if self._has_no_zero is None:
            known = self.value.is_constant()
        else:
            known = self._has_no_zero({powers: int(c) for powers, c in self.value.numer.terms()})
        if not known:
            raise TypeError(f"an identity divides by {self.value}, which may be 0 in its domain")

    def __add__(self, other: object) -> Self:
        return self.with_value(self.value + self._value_of(other))

    def __sub__(self, other: object) -> Self:
        return self.with_value(self.value - self._value_of(other))

    def __rsub__(self, other: object) -> Self:
        return self.with_value(self._value_of(other) - self.value)

    def __mul__(self, other: object) -> Self:
        return self.with_value(self.value * self._value_of(other))

    def __truediv__(self, other: object) -> Self:
        divisor = self.with_value(self._value_of(other))
        divisor.require_no_zero()
        return self.with_value(self.value / divisor.value)

    def __rtruediv__(self, other: object) -> Self:
        return self.with_value(self._value_of(other)) / self

    def __pow__(self, exponent: int) -> Self:
        if not isinstance(exponent, int) or exponent < 0:
            raise self.refusal("a power other than 0, 1, 2, …")
        return self.with_value(self.value**exponent)

    def __neg__(self) -> Self:
        return self.with_value(-self.value)

    __radd__, __rmul__ = __add__, __mul__


def polynomials(names: Sequence[str]) -> list[Expression]:
    """Symbols for any reals. Only a constant can divide them."""
    ring = fmpq_mpoly_ctx.get(tuple(names), "lex")
    return [Expression(generator, ring.constant(1), None) for generator in ring.gens()]


def rational_functions(names: Sequence[str], below_one: bool = True) -> list[Expression]:
    """Symbols for numbers in (0,1), or else for any positive ones. Results are in lowest terms."""
    import sympy

    field, *generators = sympy.field(list(names), sympy.ZZ)
    has_no_zero = _has_no_zero_between_0_and_1 if below_one else _has_no_positive_zero
    return [Expression(generator, field.one, has_no_zero) for generator in generators]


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
    _, triangular, _ = system.lu()
    solution = triangular[:, :-1].lu_solve(triangular[:, -1]).to_list_flat()
    if not symbolic:
        return [Fraction(int(value.numerator), int(value.denominator)) for value in solution]
    # By Cramer's rule, solving divides by the determinant and by nothing else.
    determinant = math.prod(triangular.diagonal())
    symbolic[0].with_value(determinant).require_no_zero()
    return [symbolic[0].with_value(value) for value in solution]

"""The integers that exact results are built from."""

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from flint import fmpz

Integer: TypeAlias = "int | fmpz"
"""Python's integers are faster while they are short, and FLINT's once they are long."""

Ratio: TypeAlias = tuple[Integer, Integer]
"""A numerator and a positive denominator, not always in lowest terms."""

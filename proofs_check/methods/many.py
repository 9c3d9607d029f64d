"""What the types that stand for many numbers at once have in common."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from proofs_check.methods.truths import PartialTruths
from proofs_check.refusing import Refusing

Constant: TypeAlias = int | Fraction

Places: TypeAlias = NDArray[np.integer]
"""Indices into a list or an array."""

Relation: TypeAlias = Callable[[Any, Any], Any]
"""A comparison from `operator`. It applies to numbers and to arrays alike."""


class Many(Refusing, ABC):
    """One quantity for many inputs. It computes with its own type and with constants only."""

    _last_sum: tuple[Self, Self] | None = None  # what was last added to this, and the result

    @abstractmethod
    def plus(self, other: Self | Constant) -> Self: ...

    @abstractmethod
    def times(self, other: Self | Constant) -> Self: ...

    @abstractmethod
    def compare(self, relation: Relation, other: Self | Constant) -> PartialTruths:
        """For each of the numbers, whether the relation certainly holds."""

    def checked(self, other: object) -> Self | Constant:
        """The other operand, if this type can compute with it exactly."""
        if isinstance(other, type(self) | int | Fraction):
            return other
        raise self.refusal(f"an operand of type {type(other).__name__}")

    def __add__(self, other: object) -> Self:
        operand = self.checked(other)
        if isinstance(operand, int | Fraction):
            return self if operand == 0 else self.plus(operand)
        # Clauses add up the same windows for each l. Keeping one sum keeps memory bounded.
        if self._last_sum is None or self._last_sum[0] is not operand:
            self._last_sum = operand, self.plus(operand)
        return self._last_sum[1]

    def __mul__(self, other: object) -> Self:
        return self.times(self.checked(other))

    __radd__, __rmul__ = __add__, __mul__

    # These two give many truths where `object` promises a bool.
    def __eq__(self, other: object) -> PartialTruths:  # type: ignore[override]
        return self.compare(operator.eq, self.checked(other))

    def __ne__(self, other: object) -> PartialTruths:  # type: ignore[override]
        return self.compare(operator.ne, self.checked(other))

    def __le__(self, other: object) -> PartialTruths:
        return self.compare(operator.le, self.checked(other))

    def __lt__(self, other: object) -> PartialTruths:
        return self.compare(operator.lt, self.checked(other))

    def __ge__(self, other: object) -> PartialTruths:
        return self.compare(operator.ge, self.checked(other))

    def __gt__(self, other: object) -> PartialTruths:
        return self.compare(operator.gt, self.checked(other))

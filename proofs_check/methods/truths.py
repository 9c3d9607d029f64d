"""What a comparison gives for many inputs at once. Each type allows more than the one before.

None has ~, since on a plain bool that does not negate. Formulas negate by turning comparisons
round.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from proofs_check.refusing import Refusing

Mask: TypeAlias = NDArray[np.bool_]
"""One bool for each input. A mask of size 1 speaks for all of them."""


class Truths(Refusing):
    """It has & alone, which is all that the 0-1 principle can justify.

    A vector that breaks an equation has a threshold that breaks it too. A vector that breaks
    "A or B" may break A at one threshold and B at another, and no threshold breaks both.
    """

    __slots__ = ("mask",)
    called = "a truth of the 0-1 principle"

    def __init__(self, mask: Mask) -> None:
        self.mask = mask

    def _joined(self, connective: np.ufunc, other: object) -> "Truths":
        """The result allows only what both operands allow."""
        if isinstance(other, bool):
            return type(self)(connective(self.mask, other))
        if not isinstance(other, Truths):
            raise self.refusal(f"an operand of type {type(other).__name__}")
        stricter = type(self) if isinstance(other, type(self)) else type(other)
        return stricter(connective(self.mask, other.mask))

    def __and__(self, other: object) -> "Truths":
        return self._joined(np.logical_and, other)

    __rand__ = __and__


class PartialTruths(Truths):
    """It has & and |. False may mean "unknown", so nothing can be chosen by it."""

    __slots__ = ()
    called = "a comparison that the certificate leaves open"

    def __or__(self, other: object) -> Truths:
        if type(other) is Truths:
            raise other.refusal("|")
        return self._joined(np.logical_or, other)

    __ror__ = __or__


class ExactTruths(PartialTruths):
    """False means false, so it also has `choose`, which columns.py defines."""

    __slots__ = ()
    called = "a truth of many inputs"

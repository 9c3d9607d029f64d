"""A weight as a formula of the state, such as k*(10-k)/100.

`ast` parses it. Each node that we allow becomes an exact function, and nothing is run by `eval`.
"""

import ast
import operator
import re
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from verify.oracle import limits
from verify.oracle.presentation import decimal, listed
from verify.oracle.reading.cells import is_number
from verify.oracle.reading.sources import plain_characters
from verify.rationals import abridge

Function: TypeAlias = Callable[[Fraction], Fraction]

_ALLOWED = "numbers, one letter, + - * /, whole powers with ^, brackets, min and max"
_EXTREMES = {"min": min, "max": max}


def _require_short(bit_count: int, what: str) -> None:
    length = f"the number of digits in {what}"
    limits.require_within(limits.digits(bit_count), limits.MAX_NUMBER_CHARACTERS, length)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise ValueError(f"the power {decimal(exponent)} is not whole")
    # Before it is computed. A number of n bits is at least 2^(n - 1).
    _require_short((limits.bits(base) - 1) * abs(exponent.numerator), "a power")
    return base**exponent.numerator


_OPERATIONS: dict[type[ast.operator], Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
}


def _operation(
    operate: Callable[[Fraction, Fraction], Fraction], a: Function, b: Function
) -> Function:
    def value_at(state: Fraction) -> Fraction:
        value = operate(a(state), b(state))
        _require_short(limits.bits(value), "a value")
        return value

    return value_at


def _extreme(name: str, arguments: list[Function]) -> Function:
    return lambda state: _EXTREMES[name](argument(state) for argument in arguments)


def _negative(function: Function) -> Function:
    return lambda state: -function(state)


class Formula:
    """
    >>> Formula("min(k, 2)^2 / 8").weights(range(1, 4))
    [Fraction(1, 8), Fraction(1, 2), Fraction(1, 2)]
    """

    def __init__(self, text: str) -> None:
        limits.require_within(len(text), limits.MAX_FORMULA_CHARACTERS, "the length of a formula")
        self._source = " ".join(plain_characters(text).split()).replace("^", "**")
        self._letters: set[str] = set()
        self._size = 0
        try:
            if "#" in text:  # Python would drop the rest as a comment
                raise SyntaxError
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(self._source, mode="eval")
        except (SyntaxError, ValueError):
            raise ValueError(
                f"{abridge(text)!r} is no formula: use {_ALLOWED}, and write each *, as in 2*k"
            ) from None
        self._function = self._compiled(tree.body)
        if len(self._letters) > 1:
            raise ValueError(
                f"the formula has the letters {listed(sorted(self._letters))}: one is the state, "
                "so put in numbers for the others"
            )

    @property
    def letter(self) -> str:
        """The name of the state, which a constant does not have."""
        return "".join(self._letters)

    def _compiled(self, node: ast.expr) -> Function:
        self._size += 1
        written = ast.get_source_segment(self._source, node) or ""
        match node:
            case ast.Constant() if is_number(written):
                # From the text, since Python's own value is a float.
                value = limits.limited_number(written)
                return lambda _state: value
            case ast.Name() if len(written) == 1 and written.isalpha():
                self._letters.add(written)
                return lambda state: state
            case ast.UnaryOp(op=ast.UAdd()):
                return self._compiled(node.operand)
            case ast.UnaryOp(op=ast.USub()):
                return _negative(self._compiled(node.operand))
            case ast.BinOp() if type(node.op) in _OPERATIONS:
                sides = self._compiled(node.left), self._compiled(node.right)
                return _operation(_OPERATIONS[type(node.op)], *sides)
            case ast.Call(func=ast.Name(id="min" | "max" as name), args=[_, _, *_], keywords=[]):
                return _extreme(name, list(map(self._compiled, node.args)))
        shown = abridge(written.replace("**", "^"))
        raise ValueError(f"{shown!r} is not allowed in a formula: use {_ALLOWED}, and write each *")

    def weights(self, states: range) -> list[Fraction]:
        work = "the number of states times the size of the formula"
        limits.require_within(len(states) * self._size, limits.MAX_FORMULA_WORK, work)
        weights, bit_count = [], 0
        for state in states:
            try:
                weight = self._function(Fraction(state))
            except ZeroDivisionError:
                raise ValueError(f"state {state}: the formula divides by 0") from None
            except ValueError as error:
                raise ValueError(f"state {state}: {error}") from None
            if weight < 0:
                raise ValueError(f"state {state}: the weight {decimal(weight)} is negative")
            bit_count += limits.bits(weight)
            limits.require_room(0, bit_count)
            weights.append(weight)
        return weights


def is_valid_formula(text: str) -> bool:
    try:
        Formula(text)
    except ValueError:
        return False
    return True


def is_meant_as_formula(text: str) -> bool:
    """For a text that is no list of weights: whether it has a lone letter, * or ^, or is valid."""
    words = text.split()
    if all(map(is_number, words)):
        return False
    return is_valid_formula(text) or re.search(r"[*^]|(?<![^\W\d])[^\W\d]\b", text) is not None

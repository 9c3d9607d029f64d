"""A weight as a formula of the state, such as k(N-k)/N².

    sum     = product, then more products after + or -
    product = signed, then more of them after * or /, or powers after no sign at all
    signed  = + signed | - signed | power
    power   = atom | atom ^ signed | atom with a superscript
    atom    = number | name | (sum) | min(sum, sum, ...) | max(sum, sum, ...)

Each part becomes an exact function of the state. What people read in two ways is refused.
"""

import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from verify.oracle import limits
from verify.oracle.presentation import decimal, listed
from verify.oracle.reading.formula_tokens import FUNCTIONS, Token, is_name, plain_formula, tokens
from verify.rationals import abridge
from verify.support.progress import counting

Constants: TypeAlias = Mapping[str, Fraction]
_Operation: TypeAlias = Callable[[Fraction, Fraction], Fraction]


class _Term(NamedTuple):
    at: Callable[[Fraction], Fraction]
    varies: bool
    """Whether it depends on the state."""


def _constant(value: Fraction) -> _Term:
    return _Term(lambda _state: value, varies=False)


def _require_short(bit_count: int, what: str) -> None:
    limits.require_within(limits.digits(bit_count), limits.MAX_NUMBER_CHARACTERS, what)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise ValueError(f"the power {decimal(exponent)} is not whole")
    # Before it is computed. A number of n bits is at least 2^(n - 1).
    bit_count = (limits.bits(base) - 1) * abs(exponent.numerator)
    _require_short(bit_count, "the number of digits in a power")
    return base**exponent.numerator


_OPERATIONS: dict[str, _Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    **FUNCTIONS,
}


def _combined(a: _Term, sign: str, b: _Term) -> _Term:
    operate = _OPERATIONS[sign]

    def at(state: Fraction) -> Fraction:
        try:
            value = operate(a.at(state), b.at(state))
        except ZeroDivisionError:
            raise ValueError("the formula divides by 0") from None
        _require_short(limits.bits(value), "the number of digits in a value")
        return value

    return _Term(at, varies=True) if a.varies or b.varies else _constant(at(Fraction(0)))


class Formula:
    """The one letter that is not among the constants is the state.

    >>> formula = Formula("2k(N-k)/N²", {"N": Fraction(4)})
    >>> formula.letter, formula.weights(range(1, 3))
    ('k', [Fraction(3, 8), Fraction(1, 2)])
    """

    def __init__(self, text: str, constants: Constants | None = None) -> None:
        limits.require_within(len(text), limits.MAX_FORMULA_CHARACTERS, "the length of a formula")
        self._source, self._constants = plain_formula(text), constants or {}
        if self._source.count("(") != self._source.count(")"):
            raise self._no_formula("its brackets do not match")
        self._tokens, self._place = list(tokens(self._source, self._constants)), 0
        self.names = {token.text for token in self._tokens if token.kind == "name"} - {*FUNCTIONS}
        self.letter = the_state(self.names - {*self._constants})
        self.doubts: list[str] = []
        self._term = self._sum()
        self._expect("")

    def weights(self, states: Sequence[int], name: str = "a formula") -> list[Fraction]:
        """`name` stands beside the count of the progress."""
        size = sum(token.text not in ("(", ")", ",", "") for token in self._tokens)
        work = "the number of states times the size of the formula"
        limits.require_within(len(states) * size, limits.MAX_FORMULA_WORK, work)
        weights, bit_count = [], 0
        for state in counting(states, f"evaluating {name}"):
            weights.append(self._weight(state))
            bit_count += limits.bits(weights[-1])
            limits.require_room(0, bit_count)
        return weights

    def _weight(self, state: int) -> Fraction:
        try:
            weight = self._term.at(Fraction(state))
        except ValueError as error:
            raise ValueError(f"state {state}: {error}") from None
        if weight.numerator < 0:
            raise ValueError(f"state {state}: the weight {decimal(weight)} is negative")
        return weight

    def constant(self) -> Fraction:
        """The value of a formula that must not depend on the state."""
        if self.letter:
            raise ValueError(
                f"{self.letter!r} has no value: give it one with --let {self.letter}=VALUE"
            )
        return self._term.at(Fraction(0))

    @property
    def _next(self) -> Token:
        return self._tokens[self._place]

    @property
    def _last(self) -> Token:
        return self._tokens[self._place - 1]

    def _take(self) -> Token:
        self._place += 1
        return self._last

    def _since(self, token: Token) -> str:
        """The text from this token to the last that was taken."""
        return self._source[token.start : self._last.stop]

    def _no_formula(self, cause: str) -> ValueError:
        return ValueError(f"{abridge(self._source)!r} is no formula: {cause}")

    def _unexpected(self) -> ValueError:
        if self._next.kind == "end":
            return self._no_formula("it ends too early")
        before, rest = self._source[: self._next.start], self._source[self._next.start :]
        cause = (
            f"{abridge(rest)!r} cannot {f'follow {abridge(before)!r}' if before else 'begin one'}"
        )
        if self._next.kind == "number":
            cause += ". Write * or ^ before the number"
        elif self._next.text == ",":
            cause += ". Write decimals with a point; a list can hold only numbers"
        return self._no_formula(cause)

    def _expect(self, sign: str) -> None:
        if self._next.text != sign:
            raise self._unexpected()
        self._take()

    def _sum(self) -> _Term:
        term = self._product()
        while self._next.text in ("+", "-"):
            term = _combined(term, self._take().text, self._product())
        return term

    def _product(self) -> _Term:
        term, division = self._signed(), None
        while self._next.text in ("*", "/") or self._is_at_unsigned_factor():
            if self._is_at_unsigned_factor():
                term = _combined(term, "*", self._unsigned_factor(division))
            else:
                sign = self._take()
                division = sign if sign.text == "/" else None
                term = _combined(term, sign.text, self._signed())
        return term

    def _is_at_unsigned_factor(self) -> bool:
        return self._next.kind == "name" or self._next.text == "("

    def _unsigned_factor(self, division: Token | None) -> _Term:
        """The k of 2k. `division` is the sign before the factor that it follows, if that is /."""
        if division:
            raise self._may_take_in_the_next_factor(division)
        # A list of constants, such as "1 p p", has no state in it.
        if self._last.stop < self._next.start and not self.letter:
            raise self._no_formula("write * for a product; a list can hold only numbers")
        return self._power()

    def _may_take_in_the_next_factor(self, sign: Token) -> ValueError:
        """For 1/2k and 2^2k, where the sign may govern one factor or both."""
        first, second = self._source[sign.stop : self._last.stop].strip(), self._next
        self._power()
        before, after = self._source[: sign.stop], self._source[self._last.stop :]
        product = f"{first}*{self._since(second)}"
        return ValueError(
            f"{self._source!r} is ambiguous: write {before}({product}){after} "
            f"or {before}{product}{after}"
        )

    def _signed(self) -> _Term:
        if self._next.text in ("+", "-"):
            return _combined(_constant(Fraction(0)), self._take().text, self._signed())
        return self._power()

    def _power(self) -> _Term:
        base = self._atom()
        if self._next.kind == "superscript":
            return _combined(base, "^", _constant(Fraction(self._take().text)))
        if self._next.text != "^":
            return base
        sign, exponent = self._take(), self._signed()
        # Nobody means the state in both the base and the exponent, so k^2(N-k) is clear.
        if self._is_at_unsigned_factor() and (exponent.varies or not base.varies):
            raise self._may_take_in_the_next_factor(sign)
        return _combined(base, "^", exponent)

    def _atom(self) -> _Term:
        if self._next.kind == "number":
            return _constant(limits.limited_number(self._take().text))
        if self._next.text in FUNCTIONS:
            return self._extreme()
        if self._next.kind == "name":
            value = self._constants.get(self._take().text)
            return _Term(lambda state: state, varies=True) if value is None else _constant(value)
        self._expect("(")
        term = self._sum()
        self._expect(")")
        return term

    def _extreme(self) -> _Term:
        function = self._take()
        self._expect("(")
        term, commas = self._sum(), []
        while self._next.text == ",":
            comma = self._take()
            if self._next.text != ")":
                commas.append(comma.start)
                term = _combined(term, function.text, self._sum())
        self._expect(")")
        if not commas:
            raise self._no_formula(f"{self._since(function)!r} needs two values or more")
        if len(commas) > 1:
            self._consider_decimal_commas(commas)
        return term

    def _consider_decimal_commas(self, commas: list[int]) -> None:
        """Of several commas in one bracket, one may be inside a number, as in min(k/10, 0,5)."""
        others_have_a_space = any(self._source[place + 1] == " " for place in commas)
        for pair in re.finditer(r"(?<![\w.])([0-9]+),(?=([0-9]++)(?!\.)(.))", self._source):
            whole, places, follower = pair.groups()
            if pair.end(1) not in commas:
                continue
            mend = f"write {whole}.{places} for one number, or '{whole}, {places}' for two"
            if others_have_a_space or (whole == "0" and follower in ",)"):
                raise ValueError(f"'{whole},{places}' is ambiguous: {mend}")
            self.doubts.append(f"'{whole},{places}' was read as two numbers; {mend}")


def the_state(letters: Iterable[str]) -> str:
    """The one letter that has no value, or "" if all have."""
    found = sorted(set(letters) - {""})
    if len(found) > 1:
        raise ValueError(
            f"the letters {listed(found)} have no value, and only one can be the state: give each "
            f"of the others a value, as in --let {found[0]}=10 ({limits.OUT_OF_SCOPE})"
        )
    return "".join(found)


def read_constants(definitions: Iterable[str]) -> Constants:
    """Each is NAME=VALUE. A value is a number, or a formula of the names before it."""
    constants: dict[str, Fraction] = {}
    for definition in definitions:
        name, _, value = (part.strip() for part in plain_formula(definition).partition("="))
        if not is_name(name) or not value or "=" in value:
            raise ValueError(
                f"write one NAME=VALUE for each --let, as in N=10, not {abridge(definition)!r}"
            )
        if name in constants:
            raise ValueError(f"{name!r} is given twice")
        try:
            constants[name] = limits.limited_number(value)
        except ValueError:
            constants[name] = Formula(value, constants).constant()
    return constants

"""From a failing case to a small one that fails in the same way."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias, TypeVar

from verify.oracle.conformance.implementations import Implementation
from verify.oracle.conformance.judging import Outcome, Status, aligned
from verify.oracle.operations import INTEGER_FIELDS, Arguments, evaluate
from verify.oracle.vectors.cases import Case

_ATTEMPTS = 300
_COST_OF_A_RESTART = 20
# A relative error may shrink to this share of itself, or of 1 if it is larger.
_LEAST_SHARE_OF_THE_ERROR = Fraction(1, 100)
# From the simplest on.
_SIMPLE_NUMBERS = [Fraction(text) for text in ("1/2", "0", "3/4", "1/4", "7/8", "1/3", "1/10")]

Entry = TypeVar("Entry")
Field: TypeAlias = "int | Fraction | Sequence[Field]"


def _shorter(entries: Sequence[Entry]) -> Iterator[list[Entry]]:
    """The list without all its entries, then without each half, each quarter, and so on."""
    size = len(entries)
    while size:
        for first in range(0, len(entries), size):
            yield [*entries[:first], *entries[first + size :]]
        size //= 2


def _simpler_numbers(number: Fraction) -> list[Fraction]:
    if number in _SIMPLE_NUMBERS:
        return _SIMPLE_NUMBERS[: _SIMPLE_NUMBERS.index(number)]
    return _SIMPLE_NUMBERS


def _simpler(value: Field) -> Iterator[Field]:
    if isinstance(value, bool):
        return
    if isinstance(value, int):
        yield from range(value)
    elif isinstance(value, Fraction):
        yield from _simpler_numbers(value)
    else:
        yield from _shorter(value)
        for k, entry in enumerate(value):
            if isinstance(entry, Fraction):
                for other in _simpler_numbers(entry):
                    yield [*value[:k], other, *value[k + 1 :]]


def _candidates(arguments: Arguments) -> Iterator[Arguments]:
    """Each is smaller than the last that was accepted, so shrinking ends."""
    for optional in ("start", "rates"):
        if optional in arguments:
            yield {name: value for name, value in arguments.items() if name != optional}
    if "up" in arguments:
        for up, down in zip(_shorter(arguments["up"]), _shorter(arguments["down"]), strict=True):
            yield {**arguments, "up": up, "down": down}
    integers_first = sorted(arguments, key=lambda name: name not in INTEGER_FIELDS)
    for name in integers_first:
        for value in _simpler(arguments[name]):
            yield {**arguments, name: value}


def _has_wrong_sign(case: Case, outcome: Outcome) -> bool:
    """For an answer that has a relative error, and so is finite where it is wrong."""
    pairs = zip(*aligned(outcome.got, case.value), strict=True)
    return any(got < 0 < expected or expected < 0 < got for got, expected in pairs)


def _fails_alike(first: tuple[Case, Outcome], smaller: tuple[Case, Outcome]) -> bool:
    """A negative time must not shrink to a rounding error, nor a wrong number to a NaN."""
    (_, before), (_, after) = first, smaller
    if before.status is not after.status:
        return False
    if before.relative_error is None or after.relative_error is None:
        return before.relative_error is after.relative_error
    if _has_wrong_sign(*first) and not _has_wrong_sign(*smaller):
        return False
    return (
        after.relative_error >= min(before.relative_error, Fraction(1)) * _LEAST_SHARE_OF_THE_ERROR
    )


def shrink(implementation: Implementation, case: Case, outcome: Outcome) -> tuple[Case, Outcome]:
    """The smallest failing case that was found, with its outcome."""
    first, tried = (case, outcome), set()
    budget = _ATTEMPTS
    candidates = _candidates(case.arguments)
    while budget > 0 and (arguments := next(candidates, None)) is not None:
        if (key := repr(arguments)) in tried:
            continue
        tried.add(key)
        try:
            smaller = case._replace(arguments=arguments, value=evaluate(case.op, arguments))
        except ValueError:
            continue
        if implementation.rtol is not None and not smaller.suits_doubles:
            continue
        result = implementation.attempt(smaller)
        budget -= _COST_OF_A_RESTART if result.broke_down else 1
        if result.status is Status.TIMED_OUT:
            break
        if _fails_alike(first, (smaller, result)):
            case, outcome = smaller, result
            candidates = _candidates(arguments)
    return case, outcome

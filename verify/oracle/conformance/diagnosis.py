"""Which known mistake, if any, lies behind the wrong answers.

Each mistake is made on purpose, on the cases that the program has answered. It is named only if
the program's answers follow it wherever it would show.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from verify.oracle.conformance.judging import (
    SCORES,
    Numbers,
    Outcome,
    Status,
    aligned,
    close,
    relative_error,
)
from verify.oracle.conformance.mistakes import MISTAKES, Mistake, roundings
from verify.oracle.vectors.cases import Case

Answered = Sequence[tuple[Case, Outcome]]

# A program with one mistake may still compute in floats, print six digits, or treat a few inputs
# apart. So an answer may be this far from the mistaken value, and one in five may contradict it.
_NOISE = Fraction(1, 10**5)
_MATCHES_PER_MISS = 4
_FEWEST_VALUES = 3
# A mistake whose effect is smaller than this can be lost in a double.
_BEYOND_DOUBLES = Fraction(1, 10**14)
# A mistake is dropped at once when its misses outnumber its matches by more than this.
_HOPELESS_LEAD = 20


def _explained_by(mistake: Mistake, answered: Answered, rtol: Fraction) -> set[str]:
    """The ids of the wrong answers that a mistake gives; none if the answers do not follow it."""
    matches: dict[str, Numbers] = {}
    misses = unclear = 0
    for case, outcome in answered:
        try:
            got, right = aligned(outcome.got, case.value)
            _, mistaken = aligned(outcome.got, mistake.made_on(case))
        except ValueError:
            continue
        if close(mistaken, right, rtol):
            continue  # the mistake would not show here
        # A match is far nearer to the mistaken value than that is to the right one.
        gap = relative_error(mistaken, right) or Fraction(1)
        if outcome.status is Status.WRONG and close(got, mistaken, min(_NOISE, gap / 1000)):
            matches[case.id] = got
        elif gap < _BEYOND_DOUBLES:
            unclear += 1
        else:
            misses += 1
        if misses > len(matches) + _HOPELESS_LEAD:
            return set()
    follows = len(matches) >= _MATCHES_PER_MISS * misses and len(matches) >= unclear
    different_values = {tuple(got) for got in matches.values()}
    return set(matches) if follows and len(different_values) >= _FEWEST_VALUES else set()


def diagnose(op: str, answered: Answered, rtol: Fraction) -> dict[str, str]:
    """By id, the cause of each wrong answer of one op that the best fitting mistake gives."""
    if op in SCORES:
        return {}
    finite_numbers: list[Fraction] = []
    for case, outcome in answered:
        with suppress(ValueError):
            got, _ = aligned(outcome.got, case.value)
            finite_numbers += [number for number in got if isinstance(number, Fraction)]
    best: dict[str, str] = {}
    for mistake in [*MISTAKES.get(op, []), *roundings(finite_numbers)]:
        explained = _explained_by(mistake, answered, rtol)
        if len(explained) > len(best):
            best = dict.fromkeys(explained, mistake.cause)
    return best

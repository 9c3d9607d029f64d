"""The vectors whose orders are swept, as odds, at any length d."""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt

from proofs_check.clauses import Domain
from proofs_check.plan import Plan
from verify.generic import closed_range

USER = "your vector"
MIXED = "mixed"  # distinct odds, on both sides of 1 from d = 2 on

ORDINARY: dict[str, Callable[[int, int], Fraction]] = {
    "odds below 1": lambda k, d: Fraction(k, d + 1),
    "odds above 1": lambda k, _: Fraction(2 * k + 1, 2),
    MIXED: lambda k, d: Fraction(3 * k - 2, d + 1),
    "ties": lambda k, _: Fraction(isqrt(2 * k - 1), 2),
    "nearly equal": lambda k, _: 1 + Fraction(k, 100),
}
EXTREME: dict[str, Callable[[int, int], Fraction]] = {
    "equal as floats": lambda k, _: 1 + Fraction(k, 10**30),
    "huge": lambda k, _: Fraction(k * 10**40 + 1),
}
LISTED = ORDINARY | EXTREME


def listed_odds(name: str, d: int, plan: Plan) -> list[Fraction]:
    """The odds of a named vector, in ascending order."""
    if name == USER:
        return sorted(p / (1 - p) for p in plan.vector)
    return [LISTED[name](k, d) for k in closed_range(1, d)]


def listed_values(domain: Domain, name: str, d: int, plan: Plan) -> list[Fraction]:
    """That vector, moved into the domain of a clause."""
    return [domain.from_odds(x) for x in listed_odds(name, d, plan)]


def lengths_and_names(reaches: dict[str, int]) -> list[tuple[int, str]]:
    """Each vector at each of its lengths, by rising d. The user's has one length."""
    return [
        (d, name)
        for d in closed_range(1, max(reaches.values()))
        for name, reach in reaches.items()
        if d == reach or (d < reach and name != USER)
    ]

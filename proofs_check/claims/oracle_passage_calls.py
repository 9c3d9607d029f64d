"""The calls on which the row `oracle` holds the functions about any walk on a line.

They go past each size at which the code changes its route: 16 and 48 states, 2,000 digits, 100,000
bits, the length at which a quantile turns to balls, and rates that need more precision.
"""

from collections.abc import Iterator
from fractions import Fraction as F
from itertools import product

from proofs_check.claims.oracle_calls import AWKWARD, TINY, TWINS, TYPED, Calls, drawn
from proofs_check.statements.oracle import Call

EXITS = ("up", "down")
WALLS = ("bottom", "top", "both")


def _patterns(n: int) -> Iterator[tuple[list[F], list[F]]]:
    """Every pattern of zeros on n states: walls, traps, holding, and either end or both."""
    kinds = [(F(1, 3), F(2, 7)), (F(3, 5), F(0)), (F(0), F(1, 2)), (F(0), F(0))]
    for weights in product(kinds, repeat=n):
        yield [up for up, _ in weights], [down for _, down in weights]


def _holding(n: int) -> tuple[list[F], list[F]]:
    """up and down of a walk that may stay put in every state."""
    return [v / 2 for v in drawn(n)], [v / 2 for v in drawn(n + 1)[1:]]


def chains() -> Calls:
    yield Call(TWINS, start=1)
    for (up, down), rates, k in product(_patterns(3), (False, True), range(3)):
        yield Call(up, down, start=k, rates=rates)
        yield from (
            Call(up, down, start=k, rates=rates, given=exit) for exit in EXITS if rates == k % 2
        )
    yield from (Call(AWKWARD, start=2, reflect=wall) for wall in (*WALLS, "left"))
    yield Call(AWKWARD, reflect="top", given="up")
    yield from (Call(*_holding(101), start=50, given=exit) for exit in EXITS)
    for n in (49, 50, 210):
        up, down = _holding(n)
        starts = (0, 1, n // 2, n - 1)
        yield from (Call(up, down, start=k) for k in starts)
        yield from (Call([9 * v for v in up], [0, *down[1:]], start=k, rates=True) for k in starts)
    yield Call([1] * 60, [*range(59), 3**70_000], rates=True)
    walls = [*drawn(110), F(1), *drawn(5), F(0), *drawn(111)]
    yield from (Call(walls, start=k) for k in (0, 109, 110, 113, 116, 117, 227))
    yield from (Call(up, start=start) for up in (AWKWARD, TYPED) for start in (-1, 0, 4, 5))
    yield from (Call([]), Call([1 + TINY]), Call([-TINY]), Call([1], rates=True))
    yield from (Call([F(1, 2)], [F(1, 2) + TINY]), Call([1, 1], [0]), Call([2], [3], rates=True))


def command_chains() -> Calls:
    """Every start at once costs the square of the length, so the long chains are fewer."""
    yield from (call for call in chains() if call.d < 10 and "reflect" not in call.options)
    up, down = _holding(101)
    yield from (Call(up, down, start=k) for k in (0, 50, 100))
    yield Call([9 * v for v in up], [0, *down[1:]], start=70, rates=True)
    walls = [*drawn(52), F(1), *drawn(5), F(0), *drawn(51)]
    yield from (Call(walls, start=k) for k in (0, 51, 55, 59, 109))


def survivals() -> Calls:
    yield from (Call(TWINS, t=t, start=1) for t in (5, 0, -1))
    for (up, down), k in product(_patterns(3), range(3)):
        yield from (Call(up, down, t=5, start=k, given=exit) for exit in (None, EXITS[k % 2]))
    # A walk that never stays put reaches its two exits at steps of equal or of unequal parity.
    for up, t, exit in product((AWKWARD, AWKWARD[1:]), range(1, 9), (None, *EXITS)):
        yield Call(up, t=t, start=1, given=exit)
    yield from (Call(AWKWARD, t=9, start=2, reflect=wall) for wall in WALLS)
    yield from (Call([1, 1, F(1, 3), 0], t=t, start=k) for t in (2, 3, 4) for k in (0, 2))
    yield from (Call(*_holding(40), t=t, start=k) for t, k in ((45, 19), (9, 3), (9, 36)))
    yield from (Call(drawn(40), t=44, start=20), Call(*_holding(2), t=257))
    yield from _survivals_for_rates()


def _survivals_for_rates() -> Calls:
    for (up, down), exit in product(_patterns(2), (None, "up")):
        yield Call(up, down, t="5/2", start=1, rates=True, given=exit)
    up, down = _holding(4)
    yield from (Call(up, down, t=t, start=1, rates=True) for t in (0, -1, TINY, 3, 10**6))
    yield Call(up, down, t=3, start=2, rates=True, given="down")
    yield Call([2, 2, 2, 2], [1, 0, 0, 0], t=0.7, rates=True, reflect="bottom")  # equal eigenvalues
    stiff = [10**9, 1, 10**9, 3, 10**9], [0, 10**9, 2, 10**9, 1]
    yield from (Call(*stiff, t=t, rates=True) for t in (F(1, 10**8), 10**17))
    # A slow state that the start cannot reach must not drown a tiny survival.
    yield Call([1, 10**9], [0, 0], t=10, start=1, rates=True)
    yield Call([0, 2**22 - 1], [0, 1], t=F(1, 10**5), start=1, rates=True)


def quantiles() -> Calls:
    third = F(1, 3)
    yield from (Call([third], [0], q=q) for q in (third, third + TINY, 0, 1, -TINY, 1 + TINY))
    for (up, down), q, exit in product(_patterns(2), (F(1, 2), F(7, 13), 1), (None, "up")):
        yield Call(up, down, q=q, start=1, given=exit)
    # These have no detour, so they reach even the whole of their chance to end.
    yield from (Call([0, third, 1], [1, 1 - third, 0], q=q, start=1) for q in (third, 0.9, 1))
    yield from (Call([0, third, 1], [0, 1 - third, 0], q=q, start=1) for q in (third, 0.34))
    yield from (Call(drawn(5), q=0.9, start=2, given=exit) for exit in (None, *EXITS))
    yield from (Call(drawn(3), q=0.5, start=1, reflect=wall) for wall in WALLS)
    # A rare long stay puts a quantile beyond the bound at which its search begins.
    yield Call([F(1, 10**3), F(1, 30)], [F(999, 10**3), 0], q=F(9998, 10**4))
    # Long weights turn the search to balls, which cannot tell a tie from a near one.
    leave = F(1, 20) + TINY**4
    tie = 1 - (1 - leave) ** 60
    yield from (Call([leave], [0], q=q) for q in (F(19, 20), tie, tie + TINY**2, tie - TINY**2))
    yield Call([leave, 2 * leave], [leave, leave], q=0.99, given="up")

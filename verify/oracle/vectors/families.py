"""The inputs of the vectors, by the bug that they hunt.

A vector's id is made of its op, its family and its name here. Ids are public and are listed in
users' known failures: add entries, but never rename one or change its input.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from typing import TypeAlias

from verify.oracle.operations import Arguments

HUNTS = {
    "tiny": "d = 0 and d = 1: an empty loop, or a count of positions that is off by one",
    "plain": "a wrong formula, such as a lost factor 2 or the windows of one length left out",
    "swapped": "p and 1 - p swapped: p is the probability of stepping back",
    "reflection": "position 0, which must step forward with probability 1, taking one step",
    "order": "an answer that ignores the order of the entries, or reads them from the wrong end",
    "parity": "the middle of the vector, which differs between odd and even lengths",
    "ties": "equal entries that are merged, lost or compared strictly",
    "zeros": "p = 0: a division by p, or a zero that is dropped",
    "near-zero": "small probabilities that are rounded or cut off to 0",
    "near-one": "probabilities close to 1 that are clamped, or 1 - p losing its digits",
    "cancellation": "subtraction of nearly equal numbers, as in a general linear solver",
    "past-2-53": "an integer beyond 2^53 that passes through a double",
    "past-2-63": "an integer beyond 2^63 that overflows 64 bits",
    "huge": "a result far beyond the range of 64-bit integers, or of doubles",
    "start": "a start that is ignored or off by one; reply unsupported if there is none",
    "ehrenfest": "a wrong value for the Ehrenfest urn, whose escape times are published",
    "bounds": "an index m or l that is off by one, above all at 1 and at d",
    "horizon": "P(tau = t) shifted by a step, or summed up to t",
    "search": "a rule of thumb in place of a search: the best order depends on the values",
    "remainder": "what is left of the budget after the full entries, and where it goes",
    "slack": "a budget or a cap that is 0, or that does not bind",
    "vertices": "a vertex chosen by its sum or its place in the list, not by its escape time",
    "tail": "P(tau > t) taken for P(tau >= t), or found as 1 minus a sum and so lost when small",
    "holding": "the chance of staying put, which takes a step and adds to the variance",
    "rates": "rates taken for probabilities: in continuous time the variance differs",
    "both-ends": "a step down from state 0, which ends the walk unless its weight is 0",
    "walls": "a weight of 0: a division by it, or a time that is wrongly finite or infinite",
    "random": "whatever the fixed vectors miss",
}

Input: TypeAlias = tuple[str, str, Arguments]
"""The family, the name within it, and the arguments."""


def _v(text: str, times: int = 1) -> list[Fraction]:
    """The vector of these numbers, repeated."""
    return [Fraction(word) for word in text.split()] * times


def _scattered(d: int) -> list[Fraction]:
    """Distinct binary fractions in no particular order, for d <= 15."""
    return [Fraction(7 * i % 16, 16) for i in range(1, d + 1)]


_SHORT = {
    "tiny": {"empty": [], "half": _v("1/2"), "third": _v("1/3")},
    "plain": {"decimals": _v(".17 .64 .85 .71"), "eighths": _v("1/8 5/8 7/8 3/8")},
    "swapped": {"low": _v("1/4 1/8 3/8"), "high": _v("3/4 7/8 5/8")},
    "parity": {f"d{d}": _scattered(d) for d in range(2, 7)},
    "ties": {"all": _v("1/2", 4), "pairs": _v("3/4 1/4 1/4 3/4 1/2"), "top": _v("7/8 1/8 7/8")},
    "zeros": {"all": _v("0", 3), "inside": _v("3/4 0 1/2 5/8"), "leading": _v("0 0 1/2")},
}

_LONG = {
    "reflection": {"no-fall": _v("0"), "fair": _v("1/2", 9), "first-falls": _v("15/16 0 0")},
    "order": {"rising": _v("1/4 1/2 3/4"), "peak": _v("1/4 3/4 1/2"), "valley": _v("3/4 1/4 1/2")},
    "near-zero": {"binary": [Fraction(1, 2**k) for k in (20, 50, 24)], "decimal": _v("1e-30 1/2")},
    "near-one": {
        "binary": [1 - Fraction(1, 2**k) for k in (30, 50, 10)],
        "decimal": [1 - Fraction(1, 10**30), Fraction(1, 2)],
    },
    "cancellation": {
        **{f"three-quarters-{d}": _v("3/4", d) for d in (20, 30, 35, 60)},
        "well": _v("1/8", 12) + _v("7/8", 24),
        "hill": _v("7/8", 24) + _v("1/8", 12),
    },
    "past-2-53": {"doubling": _v("2/3", 52), "tripling": _v("3/4", 33)},
    "past-2-63": {"doubling": _v("2/3", 62), "tripling": _v("3/4", 40)},
    # Below 4,300 digits, so that an adapter in Python can use str().
    "huge": {
        "in-range": _v("255/256", 50),
        "past-1e308": _v("1023/1024", 110),
        "long-fraction": [1 - Fraction(k, 10**20 + 39) for k in range(1, 31)],
    },
    "ehrenfest": {
        "cube": _v("1/3 2/3"),
        **{f"balance-{n}": [Fraction(i, 2 * n) for i in range(1, n)] for n in (4, 8, 20)},
    },
}


def _each(families: dict[str, dict[str, list[Fraction]]]) -> Iterator[Input]:
    for family, members in families.items():
        for name, p in members.items():
            yield family, name, {"p": p}


def _moments() -> Iterator[Input]:
    yield from _each(_SHORT | _LONG)
    for start in range(6):
        yield "start", f"from-{start}", {"p": _scattered(4), "start": start}
    yield "start", "empty-end", {"p": [], "start": 1}


def _laws() -> Iterator[Input]:
    for family, name, arguments in _each(_SHORT):
        yield family, name, {**arguments, "steps": 11}
    for steps in (0, 2, 3, 4, 40):
        yield "horizon", f"steps-{steps}", {"p": _v("1/4 5/8"), "steps": steps}
    for start in range(4):
        yield "start", f"from-{start}", {"p": _v("1/4 5/8"), "steps": 6, "start": start}


def _tails() -> Iterator[Input]:
    for family, name, arguments in _each(_SHORT):
        yield family, name, {**arguments, "t": len(arguments["p"]) + 5}
    for t in (0, 2, 3, 4, 5):
        yield "tail", f"t-{t}", {"p": _v("1/4 5/8"), "t": t}
    yield "tail", "small", {"p": _v("1/8 1/4"), "t": 200}
    yield "tail", "long", {"p": _v("7/8 3/4 7/8"), "t": 500}
    for start in range(4):
        yield "start", f"from-{start}", {"p": _v("1/4 5/8"), "t": 6, "start": start}
    yield "start", "end-at-once", {"p": _v("1/4 5/8"), "t": 0, "start": 3}


# Up and down.
_CHAINS = {
    "tiny": {"sure": ("1", "0"), "geometric": ("1/4", "0"), "either-end": ("1/4", "1/8")},
    "plain": {"eighths": ("1 7/8 3/8 1/8", "0 1/8 5/8 7/8")},
    "ehrenfest": {"five": ("1 4/5 3/5 2/5 1/5", "0 1/5 2/5 3/5 4/5")},
    "holding": {
        "decimals": (".5 .5 .5", "0 .2 .2"),
        "lazy": ("1/2 1/4 1/4 1/4", "0 1/4 1/4 1/4"),
        "uneven": ("1/8 1/2 1/16", "0 1/4 3/4"),
    },
    "both-ends": {
        "fair": ("1/2 " * 5, "1/2 " * 5),
        "biased": ("1/4 " * 4, "3/4 " * 4),
        "lazy": ("1/8 1/2 1/4", "3/8 1/4 1/16"),
    },
    "walls": {
        "stuck": ("0", "0"),
        "top": ("1/2 1/4 0", "1/4 1/2 1/2"),
        "one-way": ("1/2 1/4 1/2", "1/4 0 1/4"),
        "divided": ("1/2 0 1/4 1/2", "1/4 1/2 0 1/4"),
        "trap": ("1/4 1/2 0 1/2 1/4", "1/2 0 1/4 1/8 1/2"),
        "trap-out-of-reach": ("0 0 1/2 1/4", "1/2 0 0 1/2"),
    },
    "rates": {
        "exponential": ("4", "0"),
        "pure-birth": ("1 2 3", "0 0 0"),
        "queue": ("2 2 2 2", "0 3 3 3"),
        "both-ends": ("3 5 1/2", "1 4 6"),
        "below-one": ("1/4 1/2", "0 1/8"),
        "trap": ("0 2 1", "0 1 3"),
    },
    "cancellation": {
        "uphill": ("1/8 " * 35, "0 " + "3/8 " * 34),
        "rare-top": ("1/8 " * 30, "3/4 " * 30),
    },
}


def _passages() -> Iterator[Input]:
    for family, members in _CHAINS.items():
        for name, (up, down) in members.items():
            chain: Arguments = {"up": _v(up), "down": _v(down)}
            if family == "rates":
                chain["rates"] = True
            yield family, name, chain
            if family in ("both-ends", "walls", "rates"):
                for start in range(1, len(_v(up))):
                    yield family, f"{name}-from-{start}", {**chain, "start": start}


def _pendulums() -> Iterator[Input]:
    yield from _each(_SHORT)
    for d in (7, 8, 14, 15):
        yield "parity", f"d{d}", {"p": _scattered(d)}
    yield "near-one", "one-double", {"p": [1 - Fraction(k, 10**30) for k in (2, 4, 1, 5, 3)]}


def _indexed(index: str) -> Iterator[Input]:
    for family, name, arguments in _each(_SHORT):
        if x := arguments["p"]:
            yield family, name, {"x": x, index: max(len(x) - 1, 1)}
    for k in range(1, 8):
        yield "bounds", f"{index}{k}", {"x": _v("9 7 8 5 2 3 1"), index: k}
    yield "past-2-63", "odd", {"x": [Fraction(2**40 - k) for k in (1, 3, 5, 7)], index: 3}


def _searches() -> Iterator[Input]:
    yield from _each(_SHORT)
    for low in (1, 3, 4):
        yield "search", f"from-{low}-tenths", {"p": [Fraction(low + k, 10) for k in range(6)]}


def _trade_offs() -> Iterator[Input]:
    for family, name, arguments in _each(_SHORT):
        yield family, name, {**arguments, "risk_aversion": Fraction(1, 16)}
    for name, aversion in {"none": "0", "slight": "1/64", "strong": "2"}.items():
        yield "search", name, {"p": _v("1/8 1/4 1/2 5/8 3/4"), "risk_aversion": Fraction(aversion)}


def _budgets() -> Iterator[Input]:
    for family, name, d, cap, budget in [
        ("tiny", "empty", 0, "1/2", "1"),
        ("tiny", "one", 1, "3/4", "1/2"),
        ("remainder", "some", 4, "3/4", "2"),
        ("remainder", "none", 4, "3/4", "3/2"),
        ("remainder", "only", 3, "3/4", "1/4"),
        ("remainder", "thirds", 3, "2/3", "5/3"),
        ("remainder", "low-cap", 4, "1/4", "7/8"),
        ("slack", "budget", 3, "1/2", "5"),
        ("slack", "zero-cap", 3, "0", "1"),
        ("slack", "zero-budget", 3, "1/2", "0"),
    ]:
        yield family, name, {"d": d, "cap": Fraction(cap), "budget": Fraction(budget)}


def all_orders(*points: list[Fraction]) -> list[list[Fraction]]:
    return [list(order) for point in points for order in sorted(set(permutations(point)))]


def _polytopes() -> Iterator[Input]:
    yield "tiny", "interval", {"vertices": [_v("1/2"), _v("3/4")]}
    yield "order", "hexagon", {"vertices": all_orders(_v("1/2 5/8 7/8"))}
    yield "vertices", "smaller-sum", {"vertices": all_orders(_v("3/4 3/4"), _v("1/2 15/16"))}
    yield "vertices", "inner-point", {"vertices": all_orders(_v(".6 .6"), _v(".5 .9"), _v(".5 .5"))}


INPUTS = {
    "escape_time": _moments,
    "variance": _moments,
    "distribution": _laws,
    "pendulum": _pendulums,
    "window_sum": lambda: _indexed("m"),
    "improve": lambda: _indexed("l"),
    "best_under_budget": _budgets,
    "best_in_polytope": _polytopes,
    "minimal_arrangement": _searches,
    "mean_over_arrangements": lambda: _each(_SHORT),
    "best_sharpe_arrangement": _searches,
    "best_mean_variance_arrangement": _trade_offs,
    "survival": _tails,
    "first_passage": _passages,
}

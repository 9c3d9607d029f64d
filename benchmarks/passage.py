"""Any walk on a line: its moments, its survival, and its mean given an exit."""

import random
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from benchmarks import baselines
from benchmarks.line import Line
from benchmarks.measure import race, timed
from verify import first_passage, passage_survival
from verify.passage.integer_chain import read_chain
from verify.passage.moments import from_state


def _weights(n: int, reflecting: bool, unit: int = 1000) -> tuple[list[Fraction], list[Fraction]]:
    """Probabilities up and down in multiples of 1/unit, which leave a chance to stay put."""
    generator = random.Random(n)
    up, down = (
        [Fraction(generator.randint(1, unit // 2 - 1), unit) for _ in range(n)] for _ in range(2)
    )
    return up, [Fraction(0), *down[1:]] if reflecting else down


def _moments() -> Iterator[Line]:
    """Each side computes the same numbers: a loop is never charged for more than ours gives."""

    def mean_only(up: list[Fraction], down: list[Fraction]) -> tuple[Any, ...]:
        return from_state(read_chain(up, down), 0, variance=False)

    loop = baselines.reflecting_passage_loop
    races: list[tuple[str, bool, Callable[..., Any], Callable[..., Any]]] = [
        ("mean, one end", True, mean_only, partial(loop, variance=False)),
        ("mean, two ends", False, lambda *chain: mean_only(*chain)[:2], baselines.passage_loop),
        ("with variance, one end", True, first_passage, partial(loop, variance=True)),
    ]
    for name, reflecting, split, rival in races:
        chain = _weights(10_000, reflecting)
        ours, theirs = race(partial(split, *chain), partial(rival, *chain), 1)
        yield Line(f"passage, n = 10,000, {name}", ours, "its Fraction loop", theirs, 30)
    times = {k: timed(partial(first_passage, *_weights(10**k, False)), 3)[0] for k in (4, 5, 6)}
    for k in (5, 6):
        work, against = f"first_passage, n = 10^{k}, two ends", f"n = 10^{k - 1}"
        yield Line(work, times[k], against, times[k - 1], at_most=16)


def _survival() -> Iterator[Line]:
    up, down = _weights(100, reflecting=False, unit=100)
    ours, theirs = race(
        partial(passage_survival, up, down, t=2_000, start=50),
        partial(baselines.survival_loop, up, down, 2_000, 50),
        1,
    )
    yield Line("passage_survival, n = 100, T = 2,000", ours, "its Fraction loop", theirs, 100)


def _given() -> Iterator[Line]:
    """The weights are read beforehand, since that would add the same time to both sides."""
    chain = read_chain(*_weights(10_000, reflecting=False))
    for start in (0, 5_000):
        mean = partial(from_state, chain, start, variance=False)
        given, plain = timed(partial(mean, given="up"), 15)[0], timed(mean, 15)[0]
        work = f"passage --given up, n = 10,000, from {start:,}"
        yield Line(work, given, "the plain mean", plain, at_most=3)


def passage() -> Iterator[Line]:
    yield from _moments()
    yield from _survival()
    yield from _given()

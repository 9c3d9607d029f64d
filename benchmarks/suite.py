"""The checks of the paper against the obvious script, on the 9! orders of one vector.

That script is the second opinion, which takes each order term by term in Fractions.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import islice, permutations

import click

from benchmarks.line import Line
from benchmarks.measure import SCRIPTS, command_cost, decimals, timed
from proofs_check import second_opinion as script
from proofs_check.methods.maximisers import Maximisers
from proofs_check.plan import Plan
from proofs_check.statements.maximum import SLOWEST

TENTHS = tuple(Fraction(k, 10) for k in range(1, 10))
FIVE_LEMMAS = (script.lemma_10, script.lemma_16, script.lemma_17, script.lemma_19, script.lemma_20)


def five_lemmas_hold(x: script.Vector) -> bool:
    return all(lemma(x, l) for lemma in FIVE_LEMMAS for l in range(1, len(x) + 1))


def script_seconds(work: Callable[[script.Vector], object], step: int) -> float:
    """The time of `work` on all orders of the tenths, scaled up from every `step`-th order."""
    odds = script.odds(TENTHS)
    sample = list(islice(permutations(odds), 0, None, step))
    seconds, results = timed(lambda: [work(order) for order in sample])
    if not all(results):
        raise click.ClickException("the obvious script refutes the paper")
    return seconds * math.factorial(len(odds)) / len(sample)


def whole_run() -> Iterator[Line]:
    # A prime step does not fall in with the cycles of the orders.
    theirs = script_seconds(five_lemmas_hold, step=179)
    seconds, megabytes = command_cost(str(SCRIPTS / "pendulum-proofs"), "--jobs", "2")
    yield Line("make verify, 2 cores", seconds, "the obvious script", theirs, at_least=80)
    yield Line("its memory", megabytes, "1.5 GB", 1500, at_most=1, unit="MB")


def theorem_4_in_integers() -> Iterator[Line]:
    theirs = script_seconds(script.all_windows, step=19)
    check = Maximisers([SLOWEST], [])

    def sweep(plan: Plan) -> None:
        for chunk in check.chunks(plan):
            check.run_rows([[SLOWEST]], plan, chunk)

    for name, vector in {"tenths": TENTHS, "three-digit decimals": tuple(decimals(9))}.items():
        seconds, _ = timed(partial(sweep, Plan(vector=vector)), 5)
        work = f"Theorem 4 in integers, d = 9, {name}"
        yield Line(work, seconds, "the closed form by terms", theirs, at_least=1000)


def suite() -> Iterator[Line]:
    yield from whole_run()
    yield from theorem_4_in_integers()

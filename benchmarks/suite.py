"""The checks of the paper against the obvious script, on the 9! orders of one vector."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import islice, permutations

import click

from benchmarks import obvious_script
from benchmarks.line import Line
from benchmarks.measure import SCRIPTS, command_cost, decimals, timed
from proofs_check.methods.maximisers import Maximisers
from proofs_check.plan import Plan
from proofs_check.statements.maximum import SLOWEST

TENTHS = tuple(Fraction(k, 10) for k in range(1, 10))


def script_seconds(work: Callable[[obvious_script.Odds], object], step: int) -> float:
    """The time of `work` on all orders of the tenths, scaled up from every `step`-th order."""
    odds = [p / (1 - p) for p in TENTHS]
    sample = list(islice(permutations(odds), 0, None, step))
    seconds, results = timed(lambda: [work(order) for order in sample])
    if not all(results):
        raise click.ClickException("the obvious script refutes the paper")
    return seconds * math.factorial(len(odds)) / len(sample)


def whole_run() -> Iterator[Line]:
    # A prime step does not fall in with the cycles of the orders.
    script = script_seconds(obvious_script.lemmas_hold, step=179)
    seconds, megabytes = command_cost(str(SCRIPTS / "pendulum-proofs"), "--jobs", "2")
    yield Line("make verify, 2 cores", seconds, "the obvious script", script, at_least=80)
    yield Line("its memory", megabytes, "1.5 GB", 1500, at_most=1, unit="MB")


def theorem_4_in_integers() -> Iterator[Line]:
    script = script_seconds(obvious_script.escape_time, step=19)
    check = Maximisers([SLOWEST], [])

    def sweep(plan: Plan) -> None:
        for chunk in check.chunks(plan):
            check.run_rows([[SLOWEST]], plan, chunk)

    for name, vector in {"tenths": TENTHS, "three-digit decimals": tuple(decimals(9))}.items():
        seconds, _ = timed(partial(sweep, Plan(vector=vector)), 5)
        work = f"Theorem 4 in integers, d = 9, {name}"
        yield Line(work, seconds, "the closed form by terms", script, at_least=1000)


def suite() -> Iterator[Line]:
    yield from whole_run()
    yield from theorem_4_in_integers()

"""Figure 7: how much the order matters as the probabilities spread around 1/2."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from verify import escape_time, mean_over_arrangements, minimal_arrangement, pendulum
from verify.experiments.drawing import Point, Result, draw_curves, new_figure
from verify.experiments.environments import (
    MILLION,
    Averages,
    averages,
    draw,
    exact,
    log_of_fraction,
)
from verify.support.console import progress

D = 8
# In millionths. x = 1/2 is left out: there the odds have no finite mean to estimate.
HALF = MILLION // 2
HALF_WIDTHS = range(0, HALF, 50_000)


class Measurement(Averages):
    """A line of figure-7.csv."""

    x: float
    arrangement: str


def escape_times(p: Sequence[Fraction]) -> dict[str, Fraction]:
    return {
        "pendulum": escape_time(pendulum(p)),
        "random": mean_over_arrangements(p),
        "minimum": escape_time(minimal_arrangement(p)),
    }


def measure(seed: int, environments: int) -> list[Measurement]:
    rows: list[Measurement] = []
    with progress(len(HALF_WIDTHS) * environments, "figure 7") as bar:
        for x in HALF_WIDTHS:
            generator = np.random.default_rng([seed, x])
            log_times: dict[str, list[float]] = defaultdict(list)
            for _ in range(environments):
                p = exact(draw(generator, HALF - x, HALF + x, D))
                for arrangement, time in escape_times(p).items():
                    log_times[arrangement].append(log_of_fraction(time))
                bar.update()
            for arrangement, logs in log_times.items():
                rows.append({"x": x / MILLION, "arrangement": arrangement, **averages(logs)})
    return rows


def figure_7(seed: int, environments: int) -> Result:
    figure = new_figure(10, 4.2)
    rows = measure(seed, environments)
    left, right = figure.subplots(1, 2, sharey=True)
    means = [Point(row["arrangement"], row["x"], 10 ** row["log10_of_mean"]) for row in rows]
    geometric = [Point(row["arrangement"], row["x"], 10 ** row["mean_of_log10"]) for row in rows]
    for axes, points, average in ((left, means, "mean"), (right, geometric, "geometric mean")):
        draw_curves(axes, points)
        axes.set(title=f"{average} over environments", xlabel="x", yscale="log")
    left.set_ylabel("escape time Eτ")
    figure.suptitle(
        f"Figure 7: d = {D}, p from U[0.5 − x, 0.5 + x]\n"
        f"{environments:,} environments, seed {seed}; each exact, averaged in floating point"
    )
    return Result(figure, rows)

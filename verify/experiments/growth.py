"""Figure 8: how the escape time grows with the length of the line."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from verify.escape import escape_time
from verify.experiments.drawing import Point, Result, draw_curves, new_figure
from verify.experiments.environments import (
    MILLION,
    Averages,
    Environment,
    averages,
    draw,
    exact,
    float_odds,
    log_escape_time,
    log_of_fraction,
)
from verify.support.console import Incomplete, progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The upper ends of the two distributions, in millionths.
CEILINGS = (513_000, 500_000)
LENGTHS = (10, 30, 100, 300, 1_000, 2_000, 3_000, 5_000, 7_000, 10_000, 15_000, 20_000)
TOLERANCE = 1e-6


class Measurement(Averages):
    """A line of figure-8.csv."""

    ceiling: float
    d: int
    arrangement: str
    spot_check_error: str


def orders(environment: Environment) -> dict[str, Environment]:
    ascending = np.sort(environment)
    way_up, way_down = ascending[::2], np.flip(ascending[1::2])
    return {
        "pendulum": np.concatenate([way_up, way_down]),
        "sorted": ascending,
        # Independent draws already come in a uniformly random order.
        "random": environment,
    }


def spot_check(order: Environment, log_time: float) -> float:
    """The error of a floating-point ln Eτ, which is the relative error of Eτ."""
    error = abs(log_time - log_of_fraction(escape_time(exact(order))))
    if math.isnan(error) or error > TOLERANCE:
        raise Incomplete(
            f"at d = {len(order):,} floating point is off the exact escape time by {error:.1e}"
        )
    return error


def measure_one(seed: int, environments: int, ceiling: int, d: int) -> list[Measurement]:
    """One point of each curve. The first environment is also solved exactly."""
    generator = np.random.default_rng([seed, ceiling, d])
    log_times: dict[str, list[float]] = defaultdict(list)
    errors: dict[str, float] = {}
    for number in range(environments):
        environment = draw(generator, 1, ceiling, d)
        for arrangement, order in orders(environment).items():
            log_time = log_escape_time(order)
            log_times[arrangement].append(log_time)
            if number == 0:
                errors[arrangement] = spot_check(order, log_time)
    return [
        {
            "ceiling": ceiling / MILLION,
            "d": d,
            "arrangement": arrangement,
            **averages(logs),
            "spot_check_error": f"{errors[arrangement]:.0e}",
        }
        for arrangement, logs in log_times.items()
    ]


def measure(seed: int, environments: int) -> list[Measurement]:
    rows = []
    with progress(len(CEILINGS) * sum(LENGTHS), "figure 8") as bar:
        for ceiling in CEILINGS:
            for d in LENGTHS:
                rows += measure_one(seed, environments, ceiling, d)
                bar.update(d)
    return rows


def growth_rate(ceiling: int) -> float:
    """λ of docs/growth.md: the mean of max(1, odds) over all the values that can be drawn."""
    values = np.arange(1, ceiling + 1, dtype=np.int64)
    return float(np.maximum(1, float_odds(values)).mean())


def _draw_prediction(axes: Axes, rate: float) -> None:
    """λ^d, and the length d_0 over which it grows by the factor e."""
    lengths = np.geomspace(min(LENGTHS), max(LENGTHS), 200)
    axes.plot(lengths, rate**lengths, "--", color="black", label=r"$\lambda^d$")
    d_0 = 1 / math.log(rate)
    axes.axvline(d_0, linestyle=":", color="black", label=f"$d_0$ = {d_0:,.0f}")


def _draw_distribution(top: Axes, bottom: Axes, ceiling: int, rows: Sequence[Measurement]) -> None:
    """The mean escape time on top, and the same for each position below it."""
    times = [Point(row["arrangement"], row["d"], 10 ** row["log10_of_mean"]) for row in rows]
    draw_curves(top, times)
    draw_curves(bottom, [Point(arrangement, d, time / d) for arrangement, d, time in times])
    rate = growth_rate(ceiling)
    title = f"p from U[0, {ceiling / MILLION}]: λ = {rate:.6g}"
    top.set(title=title, xlabel="d", ylabel="mean Eτ")
    top.locator_params(axis="x", nbins=5)
    bottom.set(xlabel="d", ylabel="mean Eτ / d (flat if linear)", xscale="log")
    if rate > 1:
        for axes in (top, bottom):
            axes.set_yscale("log")
            _draw_prediction(axes, rate)
        top.legend(loc="lower right", ncols=2, fontsize="small")
        bottom.legend()


def figure_8(seed: int, environments: int) -> Result:
    figure = new_figure(10, 7.5)
    rows = measure(seed, environments)
    tops, bottoms = figure.subplots(2, len(CEILINGS))
    for top, bottom, ceiling in zip(tops, bottoms, CEILINGS, strict=True):
        under_ceiling = [row for row in rows if row["ceiling"] == ceiling / MILLION]
        _draw_distribution(top, bottom, ceiling, under_ceiling)
    figure.suptitle(
        "Figure 8: growth with d\n"
        f"{environments:,} environments, seed {seed}; floating point, spot-checked exactly"
    )
    return Result(figure, rows)

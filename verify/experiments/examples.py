"""The pictures of fixed vectors, which are exact: figure 9, and all orders of a vector."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, permutations

from verify import (
    approximate,
    distribution,
    escape_time,
    format_rational,
    minimal_arrangement,
    pendulum,
)
from verify.experiments.drawing import COLOURS, Result, Row, draw_orders, new_figure, steps

LAST_STEP = 200


def _tenths(first: int, last: int) -> tuple[Fraction, ...]:
    return tuple(Fraction(k, 10) for k in range(first, last + 1))


def _row(order: Sequence[Fraction], time: Fraction) -> Row:
    return {"order": " ".join(map(format_rational, order)), "escape_time": format_rational(time)}


def figure_9() -> Result:
    figure = new_figure(10, 3.6)
    panels, rows = [], []
    for name, first in (("a", 1), ("b", 3), ("c", 4)):
        order = minimal_arrangement(_tenths(first, first + 5))
        time = escape_time(order)
        panels.append((order, "minimum", f"({name}) Eτ = {format_rational(time)}"))
        rows.append({"vector": name, **_row(order, time)})
    draw_orders(figure, panels)
    figure.suptitle("Figure 9: the order with the shortest escape time depends on the values")
    return Result(figure, rows)


def theorem() -> Result:
    figure = new_figure(10, 6)
    p = _tenths(2, 8)
    times = {order: escape_time(order) for order in permutations(p)}
    ranking = sorted(times, key=times.__getitem__)
    shown = [
        (ranking[0], "minimum", "fastest"),
        (ranking[len(ranking) // 2], "random", "median"),
        (p, "sorted", "sorted"),
        (pendulum(p), "pendulum", "pendulum"),
    ]
    top, bottom = figure.subfigures(2, 1)
    draw_orders(top, [(o, kind, f"{name}\n{steps(times[o])} steps") for o, kind, name in shown])
    axes = bottom.subplots()
    axes.plot(range(1, len(ranking) + 1), [float(times[order]) for order in ranking], color="black")
    for order, kind, name in shown:
        point = ranking.index(order) + 1, float(times[order])
        axes.plot(*point, "o", markersize=10, color=COLOURS[kind])
        axes.annotate(
            name, point, (-6, 7), textcoords="offset points", ha="right", color=COLOURS[kind]
        )
    axes.set(xlabel=f"all {len(ranking):,} orders, ranked", ylabel="expected steps to escape")
    axes.margins(x=0.08, y=0.15)
    axes.set_ylim(bottom=0)
    axes.spines[["top", "right"]].set_visible(False)
    figure.suptitle(
        "The same seven probabilities in every order: the pendulum holds the walk longest",
        fontweight="bold",
    )
    return Result(figure, [_row(order, times[order]) for order in ranking])


def survival() -> Result:
    """The table gives the pendulum's P(τ > t), and the range over all but it and its mirror."""
    figure = new_figure(10, 4.2)
    p = _tenths(2, 7)
    best = pendulum(p)
    # τ has the parity of d + 1, so a tail falls only at these times.
    times = range((len(p) + 1) % 2, LAST_STEP + 1, 2)
    curves = {
        order: [1 - ended for ended in accumulate(distribution(order, LAST_STEP)[times[0] :: 2])]
        for order in permutations(p)
    }
    others = [curve for order, curve in curves.items() if order not in (best, best[::-1])]
    for axes, scale in zip(figure.subplots(1, 2), ("linear", "log"), strict=True):
        for curve in others:
            (grey,) = axes.plot(times, curve, color=COLOURS["random"], alpha=0.3, linewidth=0.3)
        (top,) = axes.plot(times, curves[best], color=COLOURS["pendulum"], linewidth=2)
        axes.set(title=f"{scale} scale", xlabel="steps t", yscale=scale, xlim=(0, LAST_STEP))
        axes.spines[["top", "right"]].set_visible(False)
    figure.axes[0].set_ylabel("P(τ > t), the chance of not having escaped")
    names = ["the pendulum and its mirror", f"the other {len(others)} orders"]
    for handle in figure.axes[0].legend([top, grey], names).get_lines():
        handle.set(alpha=1, linewidth=2)
    figure.suptitle(
        "Six probabilities in every order: at no time is another order above the pendulum",
        fontweight="bold",
    )
    rows = [
        {
            "t": str(t),
            "pendulum": str(approximate(tail, 6)),
            "highest_other": str(approximate(max(rest), 6)),
            "lowest_other": str(approximate(min(rest), 6)),
        }
        for t, tail, *rest in zip(times, curves[best], *others, strict=True)
    ]
    return Result(figure, rows)

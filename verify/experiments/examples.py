"""The pictures of fixed vectors, which are exact: fastest orders, and all orders of a vector."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, permutations
from typing import TYPE_CHECKING

from verify import (
    approximate,
    distribution,
    escape_time,
    format_rational,
    minimal_arrangement,
    pendulum,
)
from verify.experiments.drawing import (
    COLOURS,
    Order,
    Panel,
    Result,
    Row,
    draw_orders,
    equals_text,
    new_figure,
    open_frame,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LAST_STEP = 200


def _tenths(first: int, last: int) -> Order:
    return tuple(Fraction(k, 10) for k in range(first, last + 1))


def _hundredths(numerators: Sequence[int]) -> Order:
    return tuple(Fraction(k, 100) for k in numerators)


def _row(order: Order, time: Fraction) -> Row:
    return {"order": " ".join(map(format_rational, order)), "escape_time": format_rational(time)}


def figure_9() -> Result:
    """The fastest orders of the three vectors in the paper's caption."""
    figure = new_figure(10, 3.6)
    vectors = {"a": _tenths(1, 6), "b": _tenths(3, 8), "c": _tenths(4, 9)}
    panels, rows = [], []
    for name, p in vectors.items():
        order = minimal_arrangement(p)
        time = escape_time(order)
        panels.append(Panel(order, "minimum", f"({name}) Eτ = {format_rational(time)}"))
        rows.append({"vector": name, **_row(order, time)})
    draw_orders(figure, panels)
    figure.suptitle("Figure 9: the order with the shortest escape time depends on the values")
    return Result(figure, rows)


def minimum() -> Result:
    """The two shapes that docs/minimum.md proves, and a vector that meets neither hypothesis."""
    figure = new_figure(12, 3.8)
    vectors = {
        "all p ≥ 1/2: a valley": _hundredths(range(50, 95, 4)),
        "odds b < 1, a ≤ b(1 − b)²: even spacing": _hundredths([10] * 7 + [30] * 5),
        "in general: neither": _hundredths(range(15, 71, 5)),
    }
    panels = [Panel(minimal_arrangement(p), "minimum", title) for title, p in vectors.items()]
    draw_orders(figure, panels)
    figure.suptitle("The fastest order of twelve probabilities", fontweight="bold")
    return Result(figure, [_row(panel.order, escape_time(panel.order)) for panel in panels])


def _draw_ranking(axes: Axes, times: Mapping[Order, Fraction], marked: Sequence[Panel]) -> None:
    """Each order's time against its rank. `times` starts with the fastest."""
    ranking = list(times)
    axes.plot(range(1, len(times) + 1), [float(time) for time in times.values()], color="black")
    for order, arrangement, name in marked:
        colour = COLOURS[arrangement]
        rank, time = ranking.index(order) + 1, float(times[order])
        axes.plot(rank, time, "o", markersize=10, color=colour)
        axes.annotate(
            name, (rank, time), xytext=(-6, 7), textcoords="offset points", ha="right", color=colour
        )
    axes.set(xlabel=f"all {len(times):,} orders, ranked", ylabel="expected steps to escape")
    axes.margins(x=0.08, y=0.15)
    axes.set_ylim(bottom=0)
    open_frame(axes)


def theorem() -> Result:
    """The escape time of every order of one vector, with four of the orders drawn."""
    figure = new_figure(10, 6)
    p = _tenths(2, 8)
    ranking = sorted(permutations(p), key=escape_time)
    times = {order: escape_time(order) for order in ranking}
    marked = [
        Panel(ranking[0], "minimum", "fastest"),
        Panel(ranking[len(ranking) // 2], "random", "median"),
        Panel(p, "sorted", "sorted"),
        Panel(pendulum(p), "pendulum", "pendulum"),
    ]
    with_times = [
        Panel(order, arrangement, f"{name}\n{equals_text(times[order])} steps")
        for order, arrangement, name in marked
    ]
    top, bottom = figure.subfigures(2, 1, squeeze=False).flat
    draw_orders(top, with_times)
    _draw_ranking(bottom.subplots(), times, marked)
    figure.suptitle(
        "The same seven probabilities in every order: the pendulum holds the walk longest",
        fontweight="bold",
    )
    return Result(figure, [_row(order, time) for order, time in times.items()])


def _tails(order: Order, times: range) -> list[Fraction]:
    """P(τ > t) at each of the times."""
    escaped_by = list(accumulate(distribution(order, LAST_STEP)))
    return [1 - escaped_by[t] for t in times]


def _draw_tails(
    axes: Axes, times: range, highest: Sequence[Fraction], others: Sequence[Sequence[Fraction]]
) -> None:
    for tails in others:
        heights = [float(tail) for tail in tails]
        axes.plot(times, heights, color=COLOURS["random"], alpha=0.3, linewidth=0.3)
    axes.plot(times, [float(tail) for tail in highest], color=COLOURS["pendulum"], linewidth=2)
    axes.set(xlabel="steps t", xlim=(0, LAST_STEP))
    open_frame(axes)


def survival() -> Result:
    """The table gives the pendulum's P(τ > t), and the range over all but it and its mirror."""
    figure = new_figure(10, 4.2)
    p = _tenths(2, 7)
    slowest = pendulum(p)
    # τ has the parity of d + 1, so a tail falls only at these times.
    times = range((len(p) + 1) % 2, LAST_STEP + 1, 2)
    highest = _tails(slowest, times)
    others = [
        _tails(order, times) for order in permutations(p) if order not in (slowest, slowest[::-1])
    ]

    left, right = figure.subplots(1, 2)
    for axes, scale in ((left, "linear"), (right, "log")):
        _draw_tails(axes, times, highest, others)
        axes.set(title=f"{scale} scale", yscale=scale)
    left.set_ylabel("P(τ > t), the chance of not having escaped")
    *_, grey_line, pendulum_line = left.lines
    names = ["the pendulum and its mirror", f"the other {len(others)} orders"]
    # As drawn, a grey line is too faint for a legend.
    for sample in left.legend([pendulum_line, grey_line], names).get_lines():
        sample.set(alpha=1, linewidth=2)
    figure.suptitle(
        "Six probabilities in every order: at no time is another order above the pendulum",
        fontweight="bold",
    )

    rows = [
        {
            "t": str(t),
            "pendulum": str(approximate(highest[n], 6)),
            "highest_other": str(approximate(max(tails[n] for tails in others), 6)),
            "lowest_other": str(approximate(min(tails[n] for tails in others), 6)),
        }
        for n, t in enumerate(times)
    ]
    return Result(figure, rows)

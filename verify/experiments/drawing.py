"""What the pictures share. matplotlib is loaded only when a picture is begun."""

from __future__ import annotations

import io
import math
import statistics
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from verify.rationals import approximate
from verify.support.console import Refusal

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure, SubFigure

# From the Okabe-Ito palette, which stays distinct under colour blindness.
COLOURS = {
    "pendulum": "#D55E00",
    "sorted": "#009E73",
    "random": "#777777",
    "given": "#777777",
    "minimum": "#0072B2",
}
MAX_LABELLED_BARS = 12
MAX_COLUMNS = 1_000

Order = tuple[Fraction, ...]

Row = Mapping[str, object]
"""One line of a CSV file, by the names of its columns."""


class Result(NamedTuple):
    """A picture and the table behind it."""

    figure: Figure
    rows: Sequence[Row]


class Panel(NamedTuple):
    """One order, to be drawn as a bar chart."""

    order: Order
    arrangement: str  # a key of COLOURS
    title: str


class Point(NamedTuple):
    """A point on the curve of one arrangement."""

    arrangement: str  # a key of COLOURS
    x: float
    y: float


def new_figure(width: float, height: float) -> Figure:
    """A figure of this size in inches. It bypasses pyplot, so it needs no display."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise Refusal(
            'drawing needs matplotlib: run pip install ".[figures]" in a clone of pendulum-verify'
        ) from None
    return Figure(figsize=(width, height), dpi=120, layout="constrained")


def render(figure: Figure, file_format: str) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=file_format)
    return buffer.getvalue()


def equals_text(time: Fraction) -> str:
    """An escape time of any magnitude for a title, as in "= 1234" or "≈ 66.67"."""
    rounded = approximate(time, 4)
    sign = "=" if rounded == time else "≈"
    return f"{sign} {rounded:g}"


def open_frame(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)


def _draw_labelled_bars(axes: Axes, heights: Sequence[float], colour: str) -> None:
    positions = range(1, len(heights) + 1)
    bars = axes.bar(positions, heights, color=colour)
    axes.bar_label(bars, fmt="%.3g", fontsize=8)
    axes.set_xticks(positions)
    axes.set_xlabel("position")


def _draw_outline(axes: Axes, heights: Sequence[float], colour: str) -> None:
    """Beyond MAX_COLUMNS positions, each column shows the mean of several neighbours."""
    neighbours = math.ceil(len(heights) / MAX_COLUMNS)
    starts = range(0, len(heights), neighbours)
    means = [statistics.fmean(heights[start : start + neighbours]) for start in starts]
    # Positions count from 1, and each lies in the middle of its column.
    edges = [edge + 0.5 for edge in (*starts, len(heights))]
    axes.stairs(means, edges, fill=True, color=colour)
    axes.locator_params(axis="x", integer=True)
    if neighbours == 1:
        axes.set_xlabel("position")
    else:
        axes.set_xlabel(f"position (means of {neighbours:,} neighbours)")


def draw_order(axes: Axes, p: Sequence[Fraction], colour: str, title: str) -> None:
    """The probability at each position: as labelled bars if they fit, else as an outline."""
    heights = [float(value) for value in p]
    if len(p) <= MAX_LABELLED_BARS:
        _draw_labelled_bars(axes, heights, colour)
    else:
        _draw_outline(axes, heights, colour)
    axes.set(title=title, ylim=(0, 1.05))
    open_frame(axes)


def draw_orders(figure: Figure | SubFigure, panels: Sequence[Panel]) -> None:
    """The panels side by side, on one scale."""
    side_by_side = figure.subplots(1, len(panels), sharey=True)
    for axes, panel in zip(side_by_side, panels, strict=True):
        draw_order(axes, panel.order, COLOURS[panel.arrangement], panel.title)
    side_by_side[0].set_ylabel("probability of a step back")


def draw_curves(axes: Axes, points: Iterable[Point]) -> None:
    """One curve for each arrangement, through its points."""
    curves: dict[str, list[Point]] = {}
    for point in points:
        curves.setdefault(point.arrangement, []).append(point)
    for arrangement, curve in curves.items():
        x, y = [point.x for point in curve], [point.y for point in curve]
        axes.plot(x, y, ".-", color=COLOURS[arrangement], label=arrangement)
    axes.grid(alpha=0.3)
    axes.legend()

"""A user's vector beside its pendulum arrangement."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from verify.arrangements import pendulum
from verify.escape import escape_time
from verify.experiments.drawing import Panel, draw_orders, equals_text, new_figure, render
from verify.inputs import Scalar, probabilities
from verify.support.console import Refusal, emit, require_writable


def plot_arrangement(p: Iterable[Scalar], path: str | PathLike[str]) -> None:
    """Draw p as given and as a pendulum, with both escape times, to a .png, .svg or .pdf file."""
    given, target = probabilities(p), Path(path)
    file_format = target.suffix.lower().removeprefix(".")
    if file_format not in ("png", "svg", "pdf"):
        raise Refusal(f"cannot draw to {target}: the name must end in .png, .svg or .pdf")
    require_writable(target)
    figure = new_figure(9, 3.6)
    orders = {"given": tuple(given), "pendulum": pendulum(given)}
    panels = [
        Panel(order, arrangement, f"{arrangement}: Eτ {equals_text(escape_time(order))}")
        for arrangement, order in orders.items()
    ]
    draw_orders(figure, panels)
    emit(render(figure, file_format), target)

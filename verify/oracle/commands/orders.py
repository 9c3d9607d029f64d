"""Commands about the orders of given probabilities."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import MAX_EMAX, ROUND_CEILING, Context, Decimal
from fractions import Fraction
from pathlib import Path

import click

from verify import fast_arrangement
from verify.oracle.commands.shared import Fields, command_on_p, number_option, search, show
from verify.oracle.operations import evaluate, require_within_limits
from verify.rationals import approximate, big, ratio
from verify.support.console import require_writable
from verify.support.progress import reporting, stages


def _permutation(p: Sequence[Fraction], order: Sequence[Fraction]) -> list[int]:
    """Where in p each entry of the order stood, from 1. Equal entries keep their order."""
    places = defaultdict(list)
    for place in range(len(p), 0, -1):
        places[p[place - 1].as_integer_ratio()].append(place)
    return [places[value.as_integer_ratio()].pop() for value in order]


def _time(order: Sequence[Fraction]) -> Fraction:
    time: Fraction = evaluate("escape_time", {"p": order})
    return time


def _rearranged(
    p: Sequence[Fraction], order: Sequence[Fraction], time: Fraction, name: str = "order"
) -> Fields:
    """`time` is that of the new order."""
    return {
        "d": len(p),
        name: order,
        "permutation": _permutation(p, order),
        "escape_time": time,
        "given_escape_time": _time(p),
    }


def _gain(new: Fraction, old: Fraction) -> Fields:
    """new - old and new / old. Fraction's own - and / take quadratic time."""
    top, bottom = big(new.numerator) * old.denominator, big(old.numerator) * new.denominator
    scale = big(new.denominator) * old.denominator
    return {"gain": ratio(top - bottom, scale), "gain_factor": ratio(top, bottom)}


@command_on_p
@click.option("--plot", type=click.Path(path_type=Path), help="Also draw both orders to this file.")
def arrange(p: list[Fraction], style: str, plot: Path | None) -> None:
    """The pendulum: the order with the longest escape time."""
    if plot is not None:
        from verify.experiments import plot_arrangement

        require_writable(plot)
        plot_arrangement(p, plot)
    with stages("the pendulum", "the given order", "the gain", "writing") as next_stage:
        order = evaluate("pendulum", {"p": p})
        time = _time(order)
        next_stage()
        fields = _rearranged(p, order, time, "pendulum")
        next_stage()
        fields |= _gain(time, fields["given_escape_time"])
        next_stage()
        show(style, fields)


def _rounded_up(value: Decimal) -> str:
    rounded = Context(2, ROUND_CEILING, Emax=MAX_EMAX).plus(value)
    return f"{rounded:f}" if rounded < 10**6 else f"{rounded:e}"


def _guarantee(time: Fraction, lower_bound: Fraction) -> str:
    """It is never rounded in our favour. The exact ratio of two long times would take minutes."""
    if time == lower_bound:
        return "no order is faster"
    # The nearest number of 15 digits may lie on either side of a value, and its neighbour does not.
    upwards = Context(15, ROUND_CEILING, Emax=MAX_EMAX)
    most, least = upwards.next_plus(approximate(time)), upwards.next_minus(approximate(lower_bound))
    factor = upwards.divide(most, least)
    if factor > 2:
        return f"within a factor of {_rounded_up(factor)} of the fastest"
    percent = upwards.multiply(100, upwards.subtract(factor, 1))
    shown = "0.001" if percent <= Decimal("0.001") else _rounded_up(percent)
    return f"within {shown}% of the fastest"


@command_on_p
@click.option(
    "--approximate",
    "is_approximate",
    is_flag=True,
    help="For up to 100,000 entries: a fast order, and a time that no order beats.",
)
def minimum(p: list[Fraction], style: str, is_approximate: bool) -> None:
    """An order with the shortest escape time.

    The exact search takes 18 entries, or 40 with four distinct values, 60 with three and 200 with
    two.
    """
    if not is_approximate:
        order = search("minimal_arrangement", {"p": p})
        show(style, _rearranged(p, order, _time(order)))
        return
    with stages("a fast order", "the given order", "writing") as next_stage:
        require_within_limits("escape_time", {"p": p})
        with reporting("a fast order, a bound and its time") as progress:
            order, time, lower_bound = fast_arrangement(p, progress=progress)
        next_stage()
        fields = _rearranged(p, order, time) | {"lower_bound": lower_bound}
        next_stage()
        if style == "table":
            fields["guarantee"] = _guarantee(time, lower_bound)
        show(style, fields)


@command_on_p
def mean(p: list[Fraction], style: str) -> None:
    """The escape time, averaged over all orders."""
    with stages("the mean", "writing") as next_stage:
        time = evaluate("mean_over_arrangements", {"p": p})
        next_stage()
        show(style, {"d": len(p), "mean_escape_time": time})


def _with_variance(p: Sequence[Fraction], order: Sequence[Fraction]) -> Fields:
    return _rearranged(p, order, _time(order)) | {"variance": evaluate("variance", {"p": order})}


@command_on_p
def sharpe(p: list[Fraction], style: str) -> None:
    """An order that maximises mean / standard deviation."""
    fields = _with_variance(p, search("best_sharpe_arrangement", {"p": p}))
    if fields["variance"]:
        fields["sharpe_ratio_squared"] = fields["escape_time"] ** 2 / fields["variance"]
    show(style, fields)


@command_on_p
@number_option("--risk-aversion", "The weight of the variance.")
def mean_variance(p: list[Fraction], style: str, risk_aversion: Fraction) -> None:
    """An order that maximises mean - risk aversion * variance."""
    order = search("best_mean_variance_arrangement", {"p": p, "risk_aversion": risk_aversion})
    fields = _with_variance(p, order)
    show(style, fields | {"objective": fields["escape_time"] - risk_aversion * fields["variance"]})

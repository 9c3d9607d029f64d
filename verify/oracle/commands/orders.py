"""Commands about the orders of given probabilities."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import MAX_EMAX, ROUND_CEILING, Context
from fractions import Fraction
from pathlib import Path

import click

from verify import fast_arrangement
from verify.oracle.commands.shared import Fields, command_on_p, number_option, search, show
from verify.oracle.operations import evaluate, require_within_limits
from verify.rationals import approximate, big, ratio
from verify.support.console import require_writable


def _permutation(p: Sequence[Fraction], order: Sequence[Fraction]) -> list[int]:
    """Where in p each entry of the order stood, from 1. Equal entries keep their order."""
    places = defaultdict(list)
    for place in range(len(p), 0, -1):
        places[p[place - 1].as_integer_ratio()].append(place)
    return [places[value.as_integer_ratio()].pop() for value in order]


def _rearranged(p: Sequence[Fraction], order: Sequence[Fraction], name: str = "order") -> Fields:
    return {
        "d": len(p),
        name: order,
        "permutation": _permutation(p, order),
        "escape_time": evaluate("escape_time", {"p": order}),
        "given_escape_time": evaluate("escape_time", {"p": p}),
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
    fields = _rearranged(p, evaluate("pendulum", {"p": p}), "pendulum")
    show(style, fields | _gain(fields["escape_time"], fields["given_escape_time"]))


def _rounded_up(value: Fraction) -> str:
    """To two digits. A guarantee must not be rounded in our favour."""
    # The nearest number of 15 digits may be below the value, and the next one is not.
    above = Context(15, Emax=MAX_EMAX).next_plus(approximate(value, 15))
    rounded = Context(2, ROUND_CEILING, Emax=MAX_EMAX).plus(above)
    return f"{rounded:f}" if rounded < 10**6 else f"{rounded:e}"


def _guarantee(time: Fraction, lower_bound: Fraction) -> str:
    if time == lower_bound:
        return "no order is faster"
    factor = _gain(time, lower_bound)["gain_factor"]
    if factor > 2:
        return f"within a factor of {_rounded_up(factor)} of the fastest"
    percent = 100 * (factor - 1)
    shown = "0.001" if percent <= Fraction(1, 1000) else _rounded_up(percent)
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
        show(style, _rearranged(p, search("minimal_arrangement", {"p": p})))
        return
    require_within_limits("escape_time", {"p": p})
    fast = fast_arrangement(p)
    fields = _rearranged(p, fast.order) | {"lower_bound": fast.lower_bound}
    if style == "table":
        fields["guarantee"] = _guarantee(fast.escape_time, fast.lower_bound)
    show(style, fields)


@command_on_p
def mean(p: list[Fraction], style: str) -> None:
    """The escape time, averaged over all orders."""
    show(style, {"d": len(p), "mean_escape_time": evaluate("mean_over_arrangements", {"p": p})})


def _with_variance(p: Sequence[Fraction], order: Sequence[Fraction]) -> Fields:
    return _rearranged(p, order) | {"variance": evaluate("variance", {"p": order})}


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

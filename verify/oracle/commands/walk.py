"""Commands about one walk."""

from fractions import Fraction

import click

from verify.inputs import integer
from verify.oracle.commands.shared import Fields, WholeNumber, command_on_p, show
from verify.oracle.operations import evaluate, require_within_limits
from verify.oracle.presentation import as_columns
from verify.support.console import emit
from verify.support.progress import reporting, stages

start_option = click.option(
    "--start",
    type=WholeNumber(),
    default=0,
    metavar="K",
    help="Start at position K, from 0 to d + 1.",
)


@command_on_p
@start_option
@click.option("--variance", is_flag=True, help="Also give the variance.")
def escape(p: list[Fraction], style: str, start: int, variance: bool) -> None:
    """The expected number of steps to escape.

    The numbers are p_1 to p_d, each at least 0 and below 1: from position i the walk steps back
    with probability p_i, and otherwise forward. It starts at position 0, from which it always
    steps forward, and escapes at d + 1. If your numbers are the chances of a step forward, or the
    walk may stay put, use passage.

    \b
    $ pendulum-oracle escape 1/3 0.5
    escape time  7
    """
    arguments = {"p": p, "start": start}
    if variance:
        require_within_limits("variance", arguments)
    ops = ["escape_time", "variance"] if variance else ["escape_time"]
    fields: Fields = {"d": len(p), "start": start}
    with stages(*(f"the {op.replace('_', ' ')}" for op in ops), "writing") as next_stage:
        for op in ops:
            fields[op] = evaluate(op, arguments)
            next_stage()
        show(style, fields)


@command_on_p
@click.option("--steps", type=WholeNumber(), metavar="T", help="The last step; by default d + 21.")
@start_option
def distribution(p: list[Fraction], style: str, steps: int | None, start: int) -> None:
    """The probability of escaping at each step."""
    steps = len(p) + 21 if steps is None else steps
    with stages("the distribution", "writing") as next_stage:
        with reporting("following the walk") as progress:
            arguments = {"p": p, "steps": steps, "start": start}
            law = evaluate("distribution", arguments, progress=progress)
        next_stage()
        if style == "json":
            show(style, {"d": len(p), "start": start, "steps": steps, "distribution": law})
        else:
            emit(as_columns([(f"P(tau = {t})", mass) for t, mass in enumerate(law)]))


@command_on_p
@click.option(
    "--steps", type=WholeNumber(), required=True, metavar="T", help="The number of steps taken."
)
@start_option
def survival(p: list[Fraction], style: str, steps: int, start: int) -> None:
    """The probability of not having escaped after T steps.

    This is P(tau > T), where tau is the escape time of the walk that `escape --help` describes.

    \b
    $ pendulum-oracle survival 1/3 --steps 4
    survival  1/9 ~ 0.111111111111111
    """
    arguments = {"p": p, "t": integer(steps, "--steps", 0), "start": start}
    with stages("the tail", "writing") as next_stage:
        with reporting("the tail") as progress:
            tail = evaluate("survival", arguments, progress=progress)
        next_stage()
        show(style, {"d": len(p), "start": start, "steps": steps, "survival": tail})

"""`passage`: any birth-death chain."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import click

from verify import passage as exact
from verify.oracle.commands.shared import (
    file_option,
    format_option,
    read_source,
    refusing,
    sheet_option,
    show,
)
from verify.oracle.presentation import as_columns
from verify.oracle.reading.cells import integers, listed
from verify.oracle.reading.chains import Chain, read_chain_file, read_weights
from verify.rationals import abridge
from verify.support.console import emit, note


def _typed_chain(up: str, down: str | None, rates: bool) -> Chain:
    if rates and down is None:
        raise click.UsageError("--rates needs --down too: 1 - up stands in for probabilities only.")
    with refusing("--up"):
        ups = read_weights(up)
    with refusing("--down"):
        return Chain((), ups, None if down is None else read_weights(down), rates)


def _label(chain: Chain, state: int) -> str:
    return chain.labels[state] if chain.labels else str(state)


def _state(chain: Chain, label: str, option: str) -> int:
    if label in chain.labels:
        return chain.labels.index(label)
    numbers = integers(chain.labels) if chain.labels else range(len(chain.up))
    if (given := integers([label])) and given[0] in numbers:
        return numbers.index(given[0])
    states = listed(chain.labels) if chain.labels else f"0 to {len(chain.up) - 1}"
    raise ValueError(f"{option}: there is no state {abridge(label)!r}; the states are {states}")


def _answers(chain: Chain, start: int | None, variance: bool) -> list[exact.Answer]:
    """From one start, or from all. The ends cut the line into chains that have none inside."""
    whole = exact.read_chain(chain.up, chain.down, rates=chain.rates)
    answers, size = [], len(chain.up)
    for below, above in pairwise([-1, *chain.ends, size]):
        part = whole._replace(states=whole.states[below + 1 : above])
        if start is None and part.states:
            answers += exact.from_every_state(part, variance=variance)
        elif start is not None and below < start < above:
            answers.append(exact.from_state(part, start - below - 1, variance=variance))
        if above < size and start in (None, above):
            is_top = 0 < above == chain.ends[-1]
            answers.append(exact.Answer(Fraction(0), Fraction(is_top), Fraction(0)))
    return answers


def _course(chain: Chain, start: int | None) -> str:
    """Where the walk starts and ends, which a file leaves to conventions."""
    first, last = 0, len(chain.up) - 1
    ends = [f"in state {_label(chain, state)}" for state in chain.ends]
    if first not in chain.ends and (chain.down[0] if chain.down else 1 - chain.up[0]):
        ends.insert(0, f"on a step down from state {_label(chain, first)}")
    if last not in chain.ends and chain.up[-1]:
        ends.append(f"on a step up from state {_label(chain, last)}")
    starts = "" if start is None else f"starts in state {_label(chain, start)} and "
    if not ends:
        return f"The walk {starts}has no end; name one with --to K."
    return f"The walk {starts}ends {' or '.join(ends)}."


def _show(
    chain: Chain, start: int | None, answers: list[exact.Answer], names: Sequence[str], style: str
) -> None:
    columns = {name: [getattr(answer, name) for answer in answers] for name in names}
    labels = [_label(chain, k) for k in (range(len(chain.up)) if start is None else [start])]
    starts = (None if chain.labels and not integers(chain.labels) else integers(labels)) or labels
    columns = {"start": list(starts), **columns}
    if start is not None:
        show(style, {"states": len(chain.up)} | {k: column[0] for k, column in columns.items()})
    elif style == "json":
        show(style, {"states": len(chain.up)} | columns)
    else:
        header = [name.replace("_", " ") for name in columns]
        emit(as_columns([header, *zip(*columns.values(), strict=True)]))


@click.command(context_settings={"allow_extra_args": True})
@click.option("--up", metavar='"W..."', help="The weight of a step up, for each state from 0.")
@click.option("--down", metavar='"W..."', help="The weights of a step down; by default 1 - up.")
@file_option
@sheet_option
@click.option("--rates", is_flag=True, help="The weights are rates, and time is continuous.")
@click.option("--start", metavar="K|all", help="By default, the first state that is not an end.")
@click.option("--to", "targets", multiple=True, metavar="K", help="End in state K; repeatable.")
@click.option("--variance", is_flag=True, help="Also give the variance.")
@format_option
def passage(
    up: str | None,
    down: str | None,
    file: str | None,
    sheet: str | None,
    rates: bool,
    start: str | None,
    targets: tuple[str, ...],
    variance: bool,
    style: str,
) -> None:
    """The time that any walk on a line takes to end.

    Each state has a probability of a step up and of a step down; otherwise the walk stays put. It
    ends on a step up from the last state or down from the first, so a first down of 0 reflects.
    The answer is the mean time (inf if the walk may never end) and the probability of leaving at
    the top.

    A file holds a table with the columns up and down (or birth and death, or forward and back),
    or a tridiagonal transition or generator matrix. A matrix's walk ends in its absorbing end
    states, or else in the last state.

    \b
    pendulum-oracle passage --up "0.5 0.5 0.5" --down "0 0.2 0.2"
    pendulum-oracle passage --file matrix.csv --to 2 --start all
    """
    if extra := click.get_current_context().args:
        raise click.UsageError(
            f'{abridge(extra[0])!r} belongs to no option: write --up "0.5 0.5" with the quotes, '
            "or --file F."
        )
    if up is None and down is not None:
        raise click.UsageError("--down needs --up.")
    if up is not None and (file, sheet) != (None, None):
        raise click.UsageError("Give the weights with --up or in a file, not both.")
    if up is None:
        chain = read_source(file, lambda data: read_chain_file(data, rates, sheet), "--up")
    else:
        chain = _typed_chain(up, down, rates)
    with refusing():
        if targets:
            chain = chain._replace(ends=sorted({_state(chain, k, "--to") for k in targets}))
        if start is None:
            state: int | None = next((k for k in range(len(chain.up)) if k not in chain.ends), 0)
        else:
            state = None if start == "all" else _state(chain, start, "--start")
        answers = _answers(chain, state, variance)
    if up is None or any(answer.mean == math.inf for answer in answers):
        note(_course(chain, state))
    _show(chain, state, answers, exact.Answer._fields[: 2 + variance], style)

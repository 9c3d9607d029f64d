"""`passage`: any birth-death chain."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import click

from verify.oracle import limits
from verify.oracle.commands.shared import (
    file_option,
    format_option,
    read_source,
    refuse_file_name,
    refusing,
    sheet_option,
    show,
    show_input_option,
    strict_option,
    tell_doubts,
    whole_number,
)
from verify.oracle.presentation import as_columns, listed, printable
from verify.oracle.reading.cells import integers
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.exact_tables import as_exact_table
from verify.oracle.reading.typed_chains import read_typed_chain
from verify.oracle.reading.walks import Walk, describe
from verify.passage import moments as exact
from verify.passage.integer_chain import read_chain
from verify.rationals import abridge
from verify.support.console import emit, note

# So that the label of every state is an integer of 64 bits.
_LARGEST_STATE = 10**18 - 1


def _state_range(text: str) -> range:
    first, dots, last = text.partition("..")
    if not dots or last.startswith("."):
        raise ValueError(f"write the first and the last state, as in 0..9, not {abridge(text)!r}")
    low, high = whole_number(first), whole_number(last)
    if low > high:
        raise ValueError(f"{abridge(text)!r} has no state: write the lower one first")
    limits.require_within(high - low + 1, limits.MAX_LENGTH, "the number of states")
    limits.require_within(max(-low, high), _LARGEST_STATE, "the number of a state")
    return range(low, high + 1)


def _typed_walk(up: str, down: str | None, states: str | None, rates: bool, strict: bool) -> Walk:
    if rates and down is None:
        raise click.UsageError("--rates needs --down too: 1 - up stands in for probabilities only.")
    with refusing("--states"):
        numbers = None if states is None else _state_range(states)
    with refusing():
        walk, reading = read_typed_chain(up, down, numbers, rates)
    describe(walk, "rates" if rates else "probabilities", reading)
    note(printable(f"Read {'--up' if down is None else '--up and --down'}: {reading.account}"))
    tell_doubts(reading, strict=strict)
    return walk


def _state_numbers(walk: Walk) -> Sequence[int]:
    """The number of each state, or none if the labels are words."""
    return integers(walk.labels) if walk.labels else range(len(walk.up))


def _state(walk: Walk, label: str, option: str) -> int:
    """The place on the line of the state that an option names."""
    if label in walk.labels:
        return walk.labels.index(label)
    numbers = _state_numbers(walk)
    try:
        return numbers.index(whole_number(label))
    except ValueError:
        states = listed(walk.labels) if walk.labels else f"0 to {len(walk.up) - 1}"
        cause = f"there is no state {abridge(label)!r}; the states are {states}"
        raise ValueError(f"{option}: {cause}") from None


def _start(walk: Walk, start: str | None) -> int | None:
    """None stands for every state."""
    if start is None:
        return next((k for k in range(len(walk.up)) if k not in walk.ends), 0)
    return None if start == "all" else _state(walk, start, "--start")


def _answers(walk: Walk, start: int | None, variance: bool) -> list[exact.Answer]:
    """From one start, or from all. The ends cut the line into chains that have none inside."""
    whole = read_chain(walk.up, walk.down, rates=walk.rates)
    answers, size = [], len(walk.up)
    for below, above in pairwise([-1, *walk.ends, size]):
        part = whole._replace(states=whole.states[below + 1 : above])
        if start is None and part.states:
            answers += exact.from_every_state(part, variance=variance)
        elif start is not None and below < start < above:
            answers.append(exact.from_state(part, start - below - 1, variance=variance))
        starts_in_this_end = above < size and start in (None, above)
        if starts_in_this_end:
            is_top = above > 0 and above == walk.ends[-1]
            answers.append(exact.Answer(Fraction(0), Fraction(1 if is_top else 0), Fraction(0)))
    return answers


def _course(walk: Walk, start: int | None) -> str:
    """Where the walk starts and ends, which the input leaves to conventions."""
    first, last = 0, len(walk.up) - 1
    ends = [f"in state {walk.label(state)}" for state in walk.ends]
    if first not in walk.ends and walk.down[first]:
        ends.insert(0, f"on a step down from state {walk.label(first)}")
    if last not in walk.ends and walk.up[last]:
        ends.append(f"on a step up from state {walk.label(last)}")
    starts = "" if start is None else f"starts in state {walk.label(start)} and "
    if not ends:
        return f"The walk {starts}has no end; name one with --to K."
    return f"The walk {starts}ends {' or '.join(ends)}."


def _show(
    walk: Walk, start: int | None, answers: list[exact.Answer], variance: bool, style: str
) -> None:
    names = ["mean", "exit_up", "variance"] if variance else ["mean", "exit_up"]
    states: Sequence[int | str] = _state_numbers(walk) or walk.labels
    columns = {
        "start": list(states) if start is None else [states[start]],
        **{name: [getattr(answer, name) for answer in answers] for name in names},
    }
    size = {"states": len(walk.up)}
    if start is not None:
        show(style, size | {name: column[0] for name, column in columns.items()})
    elif style == "json":
        show(style, size | columns)
    else:
        header = [name.replace("_", " ") for name in columns]
        emit(as_columns([header, *zip(*columns.values(), strict=True)]))


@click.command(context_settings={"allow_extra_args": True})
@click.option(
    "--up", metavar='"W..."', help="The weight of a step up, for each state; or a formula."
)
@click.option("--down", metavar='"W..."', help="The weights of a step down; by default 1 - up.")
@click.option("--states", metavar="A..B", help="The first and the last state; needed for formulas.")
@file_option
@sheet_option
@click.option("--rates", is_flag=True, help="The weights are rates, and time is continuous.")
@click.option("--start", metavar="K|all", help="By default, the first state that is not an end.")
@click.option("--to", "targets", multiple=True, metavar="K", help="End in state K; repeatable.")
@click.option("--variance", is_flag=True, help="Also give the variance.")
@strict_option
@show_input_option
@format_option
def passage(
    up: str | None,
    down: str | None,
    states: str | None,
    file: str | None,
    sheet: str | None,
    rates: bool,
    start: str | None,
    targets: tuple[str, ...],
    variance: bool,
    strict: bool,
    show_input: bool,
    style: str,
) -> None:
    """The time that any walk on a line takes to end.

    Each state has a probability of a step up and of a step down; otherwise the walk stays put. It
    ends on a step up from the last state or down from the first, so a first down of 0 reflects.
    The answer is the mean time (inf if the walk may never end) and the probability of leaving at
    the top.

    A file holds a table with the columns up and down (or birth and death, or forward and back),
    or a tridiagonal transition or generator matrix, full or sparse. A matrix's walk ends in its
    absorbing end states, or else in the last state.

    \b
    pendulum-oracle passage --up "0.5 0.5 0.5" --down "0 0.2 0.2"
    pendulum-oracle passage --up "k*(10-k)/100" --down "k*(10-k)/100" --states 1..9
    pendulum-oracle passage --file matrix.csv --to 2 --start all
    """
    if extra := click.get_current_context().args:
        refuse_file_name(extra[0])
        raise click.UsageError(
            f'{abridge(extra[0])!r} belongs to no option: write --up "0.5 0.5" with the quotes, '
            f"or if it is a file, --file {printable(abridge(extra[0]))}"
        )
    if up is None and (down, states) != (None, None):
        raise click.UsageError(f"{'--states' if down is None else '--down'} needs --up.")
    if up is not None and (file, sheet) != (None, None):
        raise click.UsageError("Give the weights with --up or in a file, not both.")
    if up is None:
        walk = read_source(
            file, lambda data: read_chain_file(data, rates, sheet), "--up", strict=strict
        )
    else:
        walk = _typed_walk(up, down, states, rates, strict)
    with refusing():
        if targets:
            walk = walk._replace(ends=sorted({_state(walk, k, "--to") for k in targets}))
        first_state = _start(walk, start)
        if show_input:
            emit(as_exact_table(walk))
            return
        answers = _answers(walk, first_state, variance)
    note(printable(_course(walk, first_state)))
    _show(walk, first_state, answers, variance, style)

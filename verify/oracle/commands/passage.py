"""`passage`: any birth-death chain. Here are its options, and the order of its steps."""

from fractions import Fraction

import click

from verify.oracle import limits
from verify.oracle.commands.passage_course import (
    States,
    chosen_course,
    state_range,
    told_course,
    with_walls,
)
from verify.oracle.commands.passage_results import Question, all_results, show_results
from verify.oracle.commands.shared import (
    file_option,
    format_option,
    read_source,
    refuse_file_name,
    refusing,
    sheet_option,
    show_input_option,
    strict_option,
    tell_doubts,
)
from verify.oracle.presentation import decimal, printable
from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.exact_tables import as_exact_table
from verify.oracle.reading.formulas import read_constants
from verify.oracle.reading.typed_chains import TypedChain
from verify.oracle.reading.walks import Walk
from verify.passage.integer_chain import Exit
from verify.rationals import abridge
from verify.support.console import emit, note
from verify.support.progress import progress, stages


def _once(option: click.Parameter, texts: tuple[str, ...]) -> str | None:
    """click would keep the last of several values, and drop the others in silence."""
    if len(texts) > 1:
        raise click.UsageError(
            f"{option.opts[0]} is given {len(texts)} times: ask for one at a time."
        )
    return texts[0] if texts else None


def _exit(_context: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> str | None:
    return _once(option, texts)


def _time(
    _context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> Fraction | None:
    if (text := _once(option, texts)) is None:
        return None
    with refusing("--survival"):
        if (time := limits.limited_number(text)) < 0:
            raise ValueError(f"the time must be at least 0, not {decimal(time)}")
    return time


def _level(
    _context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> Fraction | None:
    if (text := _once(option, texts)) is None:
        return None
    with refusing("--quantile"):
        if not 0 <= (level := limits.limited_number(text)) <= 1:
            raise ValueError(
                f"it must be between 0 and 1, as 0.95 and 95% are, not {decimal(level)}"
            )
    return level


def _refuse_stray_words() -> None:
    if extra := click.get_current_context().args:
        refuse_file_name(extra[0])
        word = abridge(extra[0])
        if "=" in word:
            raise click.UsageError(
                f"{word!r} belongs to no option: write --let before each constant."
            )
        raise click.UsageError(
            f'{word!r} belongs to no option: write --up "0.5 0.5" with the quotes, '
            f"or if it is a file, --file {printable(word)}"
        )


def _evaluated(typed: TypedChain, source: str, strict: bool) -> Walk:
    with progress(1, "reading the weights"):
        walk = typed.walk()
    note(printable(f"Read {source}: {typed.reading.account}"))
    tell_doubts(typed.reading, strict=strict)
    return walk


@click.command(context_settings={"allow_extra_args": True})
@click.option(
    "--up", metavar='"W..."', help="The weight of a step up, for each state; or a formula."
)
@click.option("--down", metavar='"W..."', help="The weights of a step down; by default 1 - up.")
@click.option("--states", metavar="A..B", help="The first and the last state; needed for formulas.")
@click.option(
    "--let", "definitions", multiple=True, metavar="NAME=VALUE", help="A constant; repeatable."
)
@file_option
@sheet_option
@click.option("--rates", is_flag=True, help="The weights are rates, and time is continuous.")
@click.option("--start", metavar="K|all", help="By default, the first state that is not an end.")
@click.option("--to", "targets", multiple=True, metavar="K", help="End in state K; repeatable.")
@click.option(
    "--reflect",
    multiple=True,
    type=click.Choice(["bottom", "top", "both"]),
    help="A step off that end of the line stays put.",
)
@click.option(
    "--given",
    multiple=True,
    callback=_exit,
    type=click.Choice(["up", "down"]),
    help="Count only the walks that end with a step that way.",
)
@click.option("--variance", is_flag=True, help="Also give the variance.")
@click.option(
    "--survival",
    multiple=True,
    callback=_time,
    metavar="T",
    help="Also give the chance of not having ended by time T.",
)
@click.option(
    "--quantile",
    multiple=True,
    callback=_level,
    metavar="Q",
    help="Also give the first step by which it has ended with chance Q.",
)
@strict_option
@show_input_option
@format_option
def passage(
    up: str | None,
    down: str | None,
    states: str | None,
    definitions: tuple[str, ...],
    file: str | None,
    sheet: str | None,
    rates: bool,
    start: str | None,
    targets: tuple[str, ...],
    reflect: tuple[str, ...],
    given: Exit | None,
    variance: bool,
    survival: Fraction | None,
    quantile: Fraction | None,
    strict: bool,
    show_input: bool,
    style: str,
) -> None:
    """The time that any walk on a line takes to end.

    Each state has a probability of a step up and of a step down; otherwise the walk stays put. It
    ends on a step up from the last state or down from the first, unless --reflect makes that end a
    wall. The answer is the mean time (inf if the walk may never end) and the probability of leaving
    at the top. In a formula, the one letter that --let does not define is the state.

    A file holds a table with the columns up and down (or birth and death, or forward and back),
    or a tridiagonal transition or generator matrix, full or sparse. A matrix's walk ends in its
    absorbing end states, or else in the last state.

    \b
    pendulum-oracle passage --up "0.5 0.5 0.5" --down "0 0.2 0.2"
    pendulum-oracle passage --up 0.6 --states 0..2 --reflect bottom --quantile 0.95
    pendulum-oracle passage --let N=10 --up "1 - k/N" --states 0..N --to N
    pendulum-oracle passage --file matrix.csv --to 2 --start all
    """
    _refuse_stray_words()
    for option, value in (("--down", down), ("--states", states), ("--let", definitions or None)):
        if up is None and value is not None:
            raise click.UsageError(f"{option} needs --up.")
    if up is not None and (file, sheet) != (None, None):
        raise click.UsageError("Give the weights with --up or in a file, not both.")
    if up is not None and rates and down is None:
        raise click.UsageError("--rates needs --down too: 1 - up stands in for probabilities only.")
    question = Question(variance, given, survival, quantile)
    walls = {"bottom", "top"} if "both" in reflect else set(reflect)
    with refusing("--let"):
        constants = read_constants(definitions)
    with refusing("--states"):
        numbers = None if states is None else state_range(states, constants)

    with refusing():
        if up is None:
            walk = read_source(
                file, lambda data: read_chain_file(data, rates, sheet), "--up", strict=strict
            )
        else:
            typed = TypedChain(up, down, numbers, constants, rates)
            if numbers and not show_input:
                # Evaluating the formulas may take long, so what is far too large is refused first.
                course = chosen_course(States((), numbers), (), targets, start, constants)
                for part in course.parts():
                    digits = typed.least_digits(numbers[part.start : part.stop])
                    question.require_room(digits, course, part)
            walk = _evaluated(typed, "--up" if down is None else "--up and --down", strict)

        with stages("solving", "writing") as next_stage:
            named = States((), numbers) if numbers else States.of(walk)
            course = chosen_course(named, walk.ends, targets, start, constants)
            walk = with_walls(walk._replace(ends=course.ends), walls)
            question.require_suits(walk)
            if show_input:
                emit(as_exact_table(walk))
                return
            note(printable(told_course(walk, course.start, walls, given)))
            results = all_results(walk, course, question)
            next_stage()
            show_results(walk, named.names, course, given, results, style)

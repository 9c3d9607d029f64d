"""The options and the steps that commands have in common."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import wraps
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import click

from verify.oracle.limits import MAX_INPUT_BYTES, limited_number
from verify.oracle.operations import Arguments, evaluate
from verify.oracle.presentation import as_columns, as_csv, as_json, printable
from verify.oracle.reading.formats.unread import other_format
from verify.oracle.reading.grid import Reading
from verify.oracle.reading.vectors import read_arguments, read_file, vector_table
from verify.rationals import abridge
from verify.support.console import Refusal, emit, note
from verify.support.progress import progress, reporting

Action: TypeAlias = Callable[..., object]
Fields: TypeAlias = dict[str, Any]
Shape = TypeVar("Shape")

# These repeat the question, so only JSON has them.
_NOT_IN_TABLES = ("d", "states", "start", "steps")
_LONGEST_FILE_NAME = 200


def whole_number(text: str) -> int:
    """An integer as Python writes it, or any exact number that is whole, such as 1e6."""
    with suppress(ValueError):
        return int(text)
    with suppress(ValueError):
        if (value := limited_number(text)).denominator == 1:
            return value.numerator
    raise ValueError(f"{abridge(text)!r} is not a whole number")


class WholeNumber(click.ParamType):  # type: ignore[type-arg]  # not generic in click 8.2
    name = "integer"

    def convert(
        self, value: object, param: click.Parameter | None, ctx: click.Context | None
    ) -> int:
        try:
            return whole_number(str(value))
        except ValueError as error:
            self.fail(str(error), param, ctx)


format_option = click.option(
    "--format",
    "style",
    type=click.Choice(["table", "json"]),
    default="table",
    help="A table for people (the default), or JSON with every digit.",
)
file_option = click.option("--file", metavar="F", help="Read a file; - is standard input.")
sheet_option = click.option("--sheet", metavar="NAME", help="The sheet to read in a workbook.")
strict_option = click.option(
    "--strict", is_flag=True, help="Refuse input that would get a note. For scripts."
)
show_input_option = click.option(
    "--show-input", is_flag=True, help="Print what was read as exact CSV, and stop."
)
output_option = click.option(
    "--output", type=click.Path(path_type=Path), help="Write to this file, not standard output."
)


@contextmanager
def refusing(source: str = "") -> Iterator[None]:
    """A ValueError is the fault of the input, and gets exit code 2."""
    try:
        yield
    except ValueError as error:
        raise Refusal(f"{source}: {error}" if source else str(error)) from None


def number_option(name: str, description: str) -> Callable[[Action], Action]:
    def parse(_context: click.Context, _option: click.Parameter, text: str) -> Fraction:
        with refusing(name):
            return limited_number(text)

    return click.option(name, required=True, metavar="NUMBER", callback=parse, help=description)


def tell_doubts(reading: Reading, *, strict: bool = False) -> None:
    """Every note on the input goes through here, so that --strict can refuse it."""
    if strict and reading.doubts:
        doubts = printable("; and ".join(reading.doubts))
        raise Refusal(
            f"--strict allows no doubt, and without it, {doubts}. If that reading is right, "
            "--show-input without --strict writes it as CSV that leaves no doubt"
        )
    for doubt in reading.doubts:
        note(f"Note: {printable(doubt)}.")


def read_source(
    file: str | None,
    read: Callable[[bytes], tuple[Shape, Reading]],
    typed: str = "numbers",
    *,
    strict: bool = False,
) -> Shape:
    """Read a file or standard input, and say on stderr how it was understood."""
    if file is None and (sys.stdin is None or sys.stdin.isatty()):
        raise click.UsageError(f"No input: give {typed}, --file F, or pipe them in.")
    name = "standard input" if file is None or file == "-" else printable(file)
    try:
        with click.open_file(file if file is not None else "-", "rb") as source:
            data = source.read(MAX_INPUT_BYTES + 1)
    except OSError as error:
        raise Refusal(f"cannot read {name}: {error.strerror}") from None
    try:
        with progress(1, "reading the input"):
            shape, reading = read(data)
    except ValueError as error:
        cause = printable(str(error))
        if likelier_cause := other_format(data):
            cause = f"{likelier_cause}.\nAs plain text, it is refused too: {cause}"
        raise Refusal(f"{name}: {cause}") from None
    note(printable(f"Read {name}: {reading.account}"))
    tell_doubts(reading, strict=strict)
    return shape


def refuse_file_name(word: str) -> None:
    """A word that names a file, where numbers or nothing should stand, lacks its option."""
    with suppress(OSError, ValueError):
        if len(word) < _LONGEST_FILE_NAME and Path(word).is_file():
            raise click.UsageError(f"To read that file, write --file {printable(word)}")


def _probabilities(
    numbers: tuple[str, ...], file: str | None, column: str | None, sheet: str | None, strict: bool
) -> list[Fraction]:
    if not numbers:
        return read_source(file, lambda data: read_file(data, column, sheet), strict=strict)
    # Unknown options are let through so that -0.5 gets the message of a number.
    for word in numbers:
        if re.match(r"-(-|[A-Za-z]$)", word):
            raise click.NoSuchOption(word)
    if (file, column, sheet) != (None, None, None):
        raise click.UsageError("Give the numbers as arguments or in a file, not both.")
    if len(numbers) == 1 and not numbers[0][-1:].isdigit():
        refuse_file_name(numbers[0])
    p, reading = read_arguments(numbers)
    tell_doubts(reading, strict=strict)
    return p


def search(op: str, arguments: Arguments) -> Any:
    """`evaluate` for an op that reports its progress."""
    with reporting("searching") as advance:
        return evaluate(op, arguments, progress=advance)


def show(style: str, fields: Fields) -> None:
    if style == "json":
        emit(as_json(fields))
        return
    names = [name for name in fields if name not in _NOT_IN_TABLES]
    emit(as_columns([(name.replace("_", " "), fields[name]) for name in names]))


def command_on_p(action: Action) -> click.Command:
    """A command whose first argument is p, from the arguments, a file or standard input."""

    @wraps(action)
    def run(
        numbers: tuple[str, ...],
        file: str | None,
        column: str | None,
        sheet: str | None,
        strict: bool,
        show_input: bool,
        **options: object,
    ) -> None:
        with refusing():
            p = _probabilities(numbers, file, column, sheet, strict)
            if show_input:
                emit(as_csv(vector_table(p, column)))
            else:
                action(p, **options)

    column_option = click.option("--column", metavar="NAME", help="The column to read, if not p.")
    with_output = strict_option(show_input_option(format_option(run)))
    with_options = file_option(column_option(sheet_option(with_output)))
    decorated = click.argument("numbers", nargs=-1)(with_options)
    return click.command(context_settings={"ignore_unknown_options": True})(decorated)

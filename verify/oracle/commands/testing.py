"""Commands for testing another implementation."""

import sys
from importlib.resources import files
from pathlib import Path

import click

from verify.oracle import protocol
from verify.oracle.commands.shared import WholeNumber, output_option, refusing
from verify.oracle.conformance import run as conformance
from verify.oracle.conformance.report import FORMATS
from verify.oracle.operations import DEFAULT_OPS, ON_REQUEST, named_ops
from verify.oracle.vectors.file import vector_file
from verify.support.console import Exit, emit, require_writable


def _op_names(_context: click.Context, _option: click.Parameter, given: list[str]) -> list[str]:
    """The option may be repeated, and each value may name several ops."""
    return [name.strip() for value in given for name in value.split(",")]


_ops_option = click.option(
    "--ops",
    multiple=True,
    metavar="OP,...|all",
    callback=_op_names,
    help=f"Only these ops. By default, all but {' and '.join(ON_REQUEST)}.",
)


@click.command(context_settings={"allow_interspersed_args": False, "show_default": True})
@click.argument("command", nargs=-1)
@click.option("--python", metavar="MODULE:FUNCTION", help="Test a function, not a command.")
@_ops_option
@click.option("--rtol", metavar="NUMBER", help="Allow this relative error; for floating point.")
@click.option("--seed", type=WholeNumber(), default=0, help="The seed of the random cases.")
@click.option(
    "--cases", type=WholeNumber(), default=50, help="The number of random cases for each op."
)
@click.option("--timeout", default=10.0, metavar="SECONDS", help="The time allowed for a reply.")
@click.option("--known-failures", metavar="FILE", help="The ids of cases that must fail.")
@click.option("--format", "style", type=click.Choice(list(FORMATS)), default="table")
@output_option
def conform(
    command: tuple[str, ...],
    python: str | None,
    ops: list[str],
    rtol: str | None,
    seed: int,
    cases: int,
    timeout: float,
    known_failures: str | None,
    style: str,
    output: Path | None,
) -> Exit:
    """Test another implementation against the oracle.

    COMMAND, after --, is a program that answers requests as `pendulum-oracle serve` does.
    """
    if bool(command) == (python is not None):
        raise click.UsageError("Give either -- COMMAND... or --python MODULE:FUNCTION.")
    require_writable(output)
    target = command if python is None else python
    with refusing():
        run = conformance.conform(target, ops or None, rtol, seed, cases, timeout, known_failures)
    emit(FORMATS[style](run), output)
    return run.exit_code


@click.command()
@_ops_option
@output_option
def vectors(ops: list[str], output: Path | None) -> None:
    """Write the test vectors as one JSON file."""
    require_writable(output)
    with refusing():
        chosen = named_ops(ops or DEFAULT_OPS)
    emit(vector_file(chosen).encode(), output)


@click.command()
def serve() -> None:
    """Answer requests, as JSON lines on stdin and stdout."""
    protocol.serve(sys.stdin.buffer, sys.stdout.buffer)


@click.command()
@output_option
def schema(output: Path | None) -> None:
    """Write the JSON Schema of the protocol."""
    emit(files("verify.oracle").joinpath("protocol.schema.json").read_bytes(), output)

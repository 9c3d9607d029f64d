"""Exit codes, output, colour and progress."""

import io
import os
import signal
import sys
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import Any, NoReturn

import click

from verify.support.files import write_atomically


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    USAGE = 2
    INCOMPLETE = 3
    INTERRUPTED = 130


class Refusal(click.ClickException):
    """Bad input or options: one message, no usage text."""

    exit_code = Exit.USAGE


class Incomplete(click.ClickException):
    """The work could not be finished, so there is no verdict."""

    exit_code = Exit.INCOMPLETE


def use_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def note(text: str) -> None:
    """A line on stderr. It is no part of a result, so a failure to write it is ignored."""
    with suppress(OSError, ValueError):
        click.echo(text, err=True)


def progress(total: int, description: str) -> Any:
    """A progress bar on stderr, shown only on a terminal. Use it in a `with` block."""
    from tqdm import tqdm

    return tqdm(total=total, desc=description, disable=None, leave=False, file=sys.stderr)


def require_writable(path: Path | None) -> None:
    """Refuse a hopeless output path before the work, not after it."""
    if path is None:
        return
    if path.is_dir():
        raise Refusal(f"cannot write {path}: it is a folder")
    if not path.parent.is_dir():
        raise Refusal(f"cannot write {path}: there is no folder {path.parent}")


def emit(text: str | bytes, output: Path | None = None) -> None:
    """Write a command's result to a file, or else to stdout."""
    if output is None:
        click.echo(text, nl=False)
        return
    try:
        write_atomically(output, text)
    except OSError as error:
        raise Refusal(f"cannot write {output}: {error.strerror}") from None


def _interrupt(_number: int, _frame: object) -> NoReturn:
    raise KeyboardInterrupt


def run_command(command: click.Command, name: str) -> NoReturn:
    """Run a command, which may return an `Exit`, so that no ending shows a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # A request to terminate unwinds like Ctrl-C, so that child processes are ended too.
    signal.signal(signal.SIGTERM, _interrupt)
    try:
        code = command.main(prog_name=name, standalone_mode=False) or Exit.OK
    except click.ClickException as error:
        error.show()
        code = Exit.INCOMPLETE if isinstance(error, Incomplete) else Exit.USAGE
    except (click.Abort, KeyboardInterrupt):
        click.echo("Interrupted.", err=True)
        code = Exit.INTERRUPTED
    except Exception as error:
        click.echo(f"Error: {name} crashed: {type(error).__name__}: {error}", err=True)
        code = Exit.INCOMPLETE
    sys.exit(int(code))

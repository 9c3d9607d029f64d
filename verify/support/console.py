"""How a command speaks and ends: exit codes, output that is never lost in silence, signals."""

import errno
import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import (
    AbstractContextManager,
    ExitStack,
    contextmanager,
    redirect_stderr,
    redirect_stdout,
    suppress,
)
from enum import IntEnum
from pathlib import Path
from typing import IO, TYPE_CHECKING, NoReturn, TextIO, TypeAlias, cast

import click

from verify.support.files import try_writing, write_all, write_atomically
from verify.support.progress import out_of_the_way, showing_progress
from verify.support.progress import progress as progress
from verify.support.spelling import spelled_for

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_NO_SUCH_FILE = (errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.ENAMETOOLONG, errno.ELOOP)
_NOT_ALLOWED = (errno.EACCES, errno.EPERM, errno.EROFS)

_ErrorHandling: TypeAlias = Callable[[], AbstractContextManager[None]]
"""Gives a context that deals with the errors of one write."""


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    USAGE = 2
    INCOMPLETE = 3
    INTERRUPTED = 130
    CLOSED_PIPE = 141  # what a shell reports of any program whose reader has left


class Refusal(click.ClickException):
    """Bad input or options: one message, no usage text."""

    exit_code = Exit.USAGE


class Incomplete(click.ClickException):
    """The work could not be finished, so there is no verdict."""

    exit_code = Exit.INCOMPLETE


class _ClosedPipe(BaseException):
    """Not an OSError, which click would turn into exit code 1."""


def use_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def note(text: str) -> None:
    """A line on stderr. It is no part of a result, so a failure to write it is ignored."""
    with suppress(OSError, ValueError):
        click.echo(text, err=True)


@contextmanager
def _writing(place: Path | str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise _ClosedPipe from None
    except OSError as error:
        cause = error.strerror
        if error.errno == errno.EBADF:
            cause = "it is closed, or open for reading only"
        elif error.errno == errno.EISDIR:
            cause = "it is a folder"
        elif error.errno in (errno.ENOENT, errno.ENOTDIR) and not Path(place).parent.is_dir():
            cause = f"there is no folder {Path(place).parent}"
        # Either the path is at fault, or the disk or the reader.
        kind = Refusal if error.errno in _NO_SUCH_FILE + _NOT_ALLOWED else Incomplete
        raise kind(f"cannot write {place}: {cause}") from None


def require_writable(path: Path | None) -> None:
    """Refuse a hopeless output path before the work, not after it."""
    if path is not None:
        with _writing(path):
            try_writing(path)


def emit(text: str | bytes, output: Path | None = None) -> None:
    """Write a command's result to a file, or else to stdout."""
    if output is None:
        click.echo(text, nl=False)
        return
    with _writing(output), out_of_the_way():
        write_atomically(output, text)


class _UnbufferedStream(io.RawIOBase):
    """A standard stream that writes everything at once, so that no error is left for the exit."""

    def __init__(self, raw: IO[bytes], error_handling: _ErrorHandling) -> None:
        self._raw = raw
        self._error_handling = error_handling
        self.name = getattr(raw, "name", "")

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._raw.fileno()

    def isatty(self) -> bool:
        return self._raw.isatty()

    def write(self, data: "ReadableBuffer") -> int:
        contents = bytes(data)
        with self._error_handling(), out_of_the_way():
            write_all(self._raw, contents)
        return len(contents)


class _SpellingStream(io.TextIOWrapper):
    """It spells out the mathematical signs that its encoding lacks."""

    def write(self, text: str) -> int:
        # click sends bytes to see whether a stream is binary, and expects the TypeError.
        super().write(spelled_for(self.encoding, text) if isinstance(text, str) else text)
        return len(text)


def _guarded(stream: TextIO, error_handling: _ErrorHandling) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.flush()
    raw = getattr(stream.buffer, "raw", stream.buffer)
    unbuffered = _UnbufferedStream(cast(IO[bytes], raw), error_handling)
    return _SpellingStream(unbuffered, stream.encoding, "backslashreplace", write_through=True)


def _replace_closed_streams() -> None:
    """Put in place of each closed standard stream one that gives no input and refuses all output.

    Otherwise the next file opened would take its number, and get what is meant for it.
    """
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            null = os.open(os.devnull, os.O_RDONLY)
            os.set_inheritable(null, True)
            setattr(sys, name, io.TextIOWrapper(io.FileIO(null, mode, closefd=False), "utf-8"))


def _interrupt(number: int, _frame: object) -> NoReturn:
    if number != signal.SIGTERM:
        # A terminal that closes sends two hang-ups, and the second must not stop the clean-up.
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _wants_progress() -> bool:
    words = sys.argv[1:]
    typed_in = any(word in ("-", "--file=-") for word in words) and sys.stdin.isatty()
    # Waiting for requests, or for a person to type, is no work to show.
    if words[:1] == ["serve"] or typed_in or os.environ.get("PENDULUM_NO_PROGRESS"):
        return False
    # A caller that has captured stderr shares its process, which is not ours to fork.
    return sys.stderr is sys.__stderr__


def _prepare(stack: ExitStack, name: str) -> None:
    _replace_closed_streams()
    if _wants_progress():
        stack.enter_context(showing_progress(name))
    stack.enter_context(redirect_stdout(_guarded(sys.stdout, lambda: _writing("standard output"))))
    stack.enter_context(redirect_stderr(_guarded(sys.stderr, lambda: suppress(OSError))))
    # These unwind like Ctrl-C, so that child processes are ended too. nohup ignores SIGHUP.
    for number in (signal.SIGTERM, getattr(signal, "SIGHUP", None)):
        if number and signal.getsignal(number) is not signal.SIG_IGN:
            previous_handler = signal.signal(number, _interrupt)
            stack.callback(signal.signal, number, previous_handler)


def run_command(command: click.Command, name: str) -> NoReturn:
    """Run a command, which may return an `Exit`, so that no ending shows a traceback."""
    with ExitStack() as stack:
        try:
            _prepare(stack, name)
            # On Windows click would take a list such as [0.17,0.64] for a pattern of file names.
            returned = command.main(
                prog_name=name, standalone_mode=False, windows_expand_args=False
            )
            code = returned or Exit.OK
        except click.ClickException as error:
            error.show()
            code = Exit.INCOMPLETE if isinstance(error, Incomplete) else Exit.USAGE
        except (click.Abort, KeyboardInterrupt):
            note("Interrupted.")
            code = Exit.INTERRUPTED
        except _ClosedPipe:
            code = Exit.CLOSED_PIPE
        except Exception as error:
            note(f"Error: {name} crashed: {type(error).__name__}: {error}")
            code = Exit.INCOMPLETE
    sys.exit(int(code))

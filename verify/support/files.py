"""Writing a file so that a reader sees the old contents or the new, never a part."""

import errno
import io
import os
import re
import select
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d{1,9})")
_MOST_LINKS = 40


def write_all(stream: IO[bytes] | io.RawIOBase, data: bytes) -> None:
    """An unbuffered stream may take only a part, or nothing until its reader has caught up."""
    left = memoryview(data)
    while left:
        written = stream.write(left)
        if written is None:
            select.select([], [stream], [])
        else:
            left = left[written:]


def _descriptor(path: Path) -> re.Match[str] | None:
    """The open file that /dev/stdout, /dev/fd/3 or a link to one of them stands for."""
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if (match := _DESCRIPTOR.fullmatch(path.as_posix())) or not path.is_symlink():
            return match
        path = path.parent / path.readlink()
    return None


def _own_stream(descriptor: re.Match[str] | None) -> io.FileIO | None:
    """The stream of a file that this process has open already.

    Opened anew, it would have a position of its own, and later output would overwrite ours.
    """
    if descriptor and descriptor["process"] in (None, str(os.getpid())):
        return io.FileIO(int(descriptor["number"]), "w", closefd=False)
    return None


def _replaceable(path: Path) -> bool:
    """An open file, a device or a pipe must be written to, not replaced."""
    try:
        return not _descriptor(path) and stat.S_ISREG(path.stat().st_mode)
    except FileNotFoundError:
        return True


@contextmanager
def _draft(target: Path) -> Iterator[io.FileIO]:
    """A new file beside the target. It is removed at the end, unless it has been renamed."""
    draft = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        with io.FileIO(draft, "x") as file:
            yield file
    finally:
        with suppress(OSError):
            draft.unlink()


def _failure(code: int) -> OSError:
    return OSError(code, os.strerror(code))


def try_writing(path: Path) -> None:
    """Raise the error that `write_atomically` would meet at once. Nothing is changed."""
    if stream := _own_stream(_descriptor(path)):
        stream.write(b"")
    elif _replaceable(path):
        target = path.resolve()
        with _draft(target) as file:
            write_all(file, b"\n")
        folder = target.parent.stat()
        # In a folder like /tmp anyone may add a file, but only an owner may replace one.
        needs_owner = folder.st_mode & stat.S_ISVTX and target.exists()
        if needs_owner and os.geteuid() not in (0, folder.st_uid, target.stat().st_uid):
            raise _failure(errno.EPERM)
    elif stat.S_ISDIR(path.stat().st_mode):
        raise _failure(errno.EISDIR)
    elif not os.access(path, os.W_OK):
        raise _failure(errno.EACCES)


def _replace(target: Path, data: bytes) -> None:
    with _draft(target) as file:
        write_all(file, data)
        os.fsync(file.fileno())
        file.close()
        draft = Path(str(file.name))
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)


def write_atomically(path: Path, contents: str | bytes) -> None:
    """Text is written as UTF-8 with its line ends unchanged, the same bytes on every system."""
    data = contents.encode() if isinstance(contents, str) else contents
    try:
        if _replaceable(path):
            _replace(path.resolve(), data)
        else:
            with _own_stream(_descriptor(path)) or io.FileIO(path, "a") as stream:
                write_all(stream, data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None

"""What stderr shows once a command has worked for two seconds: a bar, or else a sign of life.

A second process does the drawing, since a long call into FLINT would stop a thread. The two share
a few bytes of memory. Outside a command nothing draws, and reporting progress has no effect.
"""

import ctypes
import gc
import math
import mmap
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import TypeVar

SILENT_SECONDS = 2

_TICK_SECONDS = 0.2
_LONGEST_LOG_GAP_SECONDS = 60
_STDERR = 2
_DESCRIPTION_BYTES = 40

Item = TypeVar("Item")


class _SharedState(ctypes.Structure):
    """What the command and the drawing process tell each other. Times are `time.monotonic()`."""

    _fields_ = (
        ("done", ctypes.c_double),
        ("total", ctypes.c_double),  # 0 if there is no bar
        ("description", ctypes.c_char * _DESCRIPTION_BYTES),
        ("bar_started", ctypes.c_double),
        ("silent_until", ctypes.c_double),
        ("drawn_width", ctypes.c_int),  # of the line that stands on the terminal
    )


_shared = _SharedState.from_buffer(mmap.mmap(-1, ctypes.sizeof(_SharedState)))


@dataclass(eq=False)
class Bar:
    """A change of `total` or `description` shows at the next update."""

    total: int
    description: str
    n: int = 0
    _started: float = field(default_factory=time.monotonic)

    def update(self, steps: int = 1) -> None:
        self.n += steps
        _shared.done = self.n
        _shared.total = self.total
        _shared.description = self.description.encode()[:_DESCRIPTION_BYTES]
        _shared.bar_started = self._started


_open_bars: list[Bar] = []


@contextmanager
def progress(total: int, description: str) -> Iterator[Bar]:
    """Report work of `total` steps. Of nested bars, the one last updated is shown."""
    bar = Bar(total, description)
    bar.update(0)
    _open_bars.append(bar)
    try:
        yield bar
    finally:
        _open_bars.remove(bar)
        if _open_bars:
            _open_bars[-1].update(0)
        else:
            _shared.total = 0


def counting(items: Sequence[Item], description: str) -> Iterator[Item]:
    """The items, each of which is a step of the work."""
    with progress(len(items), description) as bar:
        for item in items:
            yield item
            bar.update()


@contextmanager
def reporting(description: str) -> Iterator[Callable[[int, int], None]]:
    """Gives what a function of `verify` takes as `progress`, to report steps done and in all."""
    with progress(1, description) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield advance


@contextmanager
def stages(*descriptions: str) -> Iterator[Callable[[], None]]:
    """For work in a few long calls. Gives the function that moves on to the next of them."""
    with progress(len(descriptions), descriptions[0]) as bar:

        def next_stage() -> None:
            bar.description = descriptions[bar.n + 1]
            bar.update()

        yield next_stage


def _erase() -> None:
    if width := _shared.drawn_width:
        _shared.drawn_width = 0
        with suppress(OSError):
            os.write(_STDERR, b"\r" + b" " * width + b"\r")


@contextmanager
def out_of_the_way() -> Iterator[None]:
    """Keep the terminal's line free for other output, and for a moment after it."""
    _shared.silent_until = math.inf
    _erase()
    try:
        yield
    finally:
        _shared.silent_until = time.monotonic() + SILENT_SECONDS / 4


def _sign_of_life(name: str, seconds: float) -> str:
    return f"{name}: still working after {seconds:.0f} s"


def _log_line(name: str, seconds: float) -> str:
    done, total = int(_shared.done), int(_shared.total)
    if not total:
        return _sign_of_life(name, seconds)
    description = _shared.description.decode(errors="ignore")
    return f"{name}: {description}, {done:,} of {total:,} done after {seconds:.0f} s"


def _terminal_line(name: str, seconds: float, width: int) -> str:
    done, total = int(_shared.done), int(_shared.total)
    if not total:
        return _sign_of_life(name, seconds)[:width]
    from tqdm import tqdm

    return tqdm.format_meter(
        done,
        total,
        elapsed=time.monotonic() - _shared.bar_started,
        ncols=width,
        prefix=_shared.description.decode(errors="ignore"),
        ascii=not sys.stderr.encoding.lower().startswith("utf"),
        bar_format="{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed}<{remaining}]",
    )


def _draw(name: str, working: Callable[[], bool]) -> None:
    """A terminal has one line redrawn. A log gets a line after 2 and 10 s, then about a minute."""

    def may_write() -> bool:
        """Asked once the line is ready, so that other output has the least time to begin."""
        return time.monotonic() >= _shared.silent_until and working()

    def write(text: str) -> None:
        os.write(_STDERR, text.encode(sys.stderr.encoding, "replace"))

    started = time.monotonic()
    due = float(SILENT_SECONDS)
    on_terminal = os.isatty(_STDERR) and os.environ.get("TERM") != "dumb"
    with suppress(OSError):
        while working():
            seconds = time.monotonic() - started
            if seconds >= due and on_terminal:
                width = (os.get_terminal_size(_STDERR).columns or 80) - 1
                line = _terminal_line(name, seconds, width)
                if may_write():
                    _shared.drawn_width = width
                    write(f"\r{line:{width}}")
            elif seconds >= due:
                line = _log_line(name, seconds)
                if may_write():
                    write(f"{line}\n")
                    due = min(5 * due, seconds + _LONGEST_LOG_GAP_SECONDS)
            time.sleep(_TICK_SECONDS)


def _start_drawing(name: str) -> Callable[[], None]:
    """Gives the function that stops it."""
    parent = os.getpid()
    gc.freeze()  # or the collector would touch, and so copy, every page that the two share
    try:
        child = os.fork()
    except (AttributeError, OSError):  # Windows has no fork
        stopped = threading.Event()
        threading.Thread(
            target=_draw, args=(name, lambda: not stopped.is_set()), daemon=True
        ).start()
        return stopped.set
    if child == 0:
        try:
            os.closerange(0, _STDERR)
            _draw(name, lambda: os.getppid() == parent)
        finally:
            os._exit(0)

    def stop() -> None:
        with suppress(OSError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)

    return stop


@contextmanager
def showing_progress(name: str) -> Iterator[None]:
    stop = _start_drawing(name)
    try:
        yield
    finally:
        stop()
        _erase()

"""What stderr shows once a command has worked for two seconds: a bar, or else a sign of life.

A second process does the drawing, since a long call into FLINT would stop a thread. The two share
a few bytes of memory. Outside a command nothing draws, and reporting progress has no effect.
"""

import gc
import math
import mmap
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

SILENT_SECONDS = 2

_TICK_SECONDS = 0.2
_LONGEST_LOG_GAP_SECONDS = 60
_STDERR = 2

_DONE, _TOTAL, _BAR_STARTED, _HOLD_UNTIL, _DRAWN_WIDTH = range(5)
_NUMBERS = memoryview(mmap.mmap(-1, 8 * 5)).cast("d")
_DESCRIPTION = mmap.mmap(-1, 40)


@dataclass
class Bar:
    """A change of `total` or `description` shows at the next update."""

    total: int
    description: str
    n: int = 0
    _started: float = field(default_factory=time.monotonic)

    def update(self, steps: int = 1) -> None:
        self.n += steps
        _NUMBERS[_DONE], _NUMBERS[_TOTAL] = self.n, self.total
        _NUMBERS[_BAR_STARTED] = self._started
        _DESCRIPTION[:] = self.description.encode().ljust(len(_DESCRIPTION))[: len(_DESCRIPTION)]


@contextmanager
def progress(total: int, description: str) -> Iterator[Bar]:
    """Report work of `total` steps. Of nested bars, the one last updated is shown."""
    bar = Bar(total, description)
    bar.update(0)
    try:
        yield bar
    finally:
        _NUMBERS[_TOTAL] = 0


def _erase() -> None:
    if width := int(_NUMBERS[_DRAWN_WIDTH]):
        _NUMBERS[_DRAWN_WIDTH] = 0
        with suppress(OSError):
            os.write(_STDERR, b"\r" + b" " * width + b"\r")


@contextmanager
def out_of_the_way() -> Iterator[None]:
    """Keep the terminal's line free for other output, and for a moment after it."""
    _NUMBERS[_HOLD_UNTIL] = math.inf
    _erase()
    try:
        yield
    finally:
        _NUMBERS[_HOLD_UNTIL] = time.monotonic() + SILENT_SECONDS / 4


def _line(name: str, seconds: float, width: int | None) -> str:
    """With a width, for a terminal; without, for a log."""
    done, total = int(_NUMBERS[_DONE]), int(_NUMBERS[_TOTAL])
    description = _DESCRIPTION[:].decode(errors="ignore").strip()
    if not total:
        return f"{name}: still working after {seconds:.0f} s"[:width]
    if width is None:
        return f"{name}: {description}, {done:,} of {total:,} done after {seconds:.0f} s"
    from tqdm import tqdm

    layout = "{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed}<{remaining}]"
    elapsed = time.monotonic() - _NUMBERS[_BAR_STARTED]
    plain = not sys.stderr.encoding.lower().startswith("utf")
    return tqdm.format_meter(done, total, elapsed, width, description, plain, bar_format=layout)


def _draw(name: str, working: Callable[[], bool]) -> None:
    """A terminal has one line redrawn. A log gets a line after 2 and 10 s, then about a minute."""
    started, due = time.monotonic(), float(SILENT_SECONDS)
    on_terminal = os.isatty(_STDERR) and os.environ.get("TERM") != "dumb"
    with suppress(OSError):
        while working():
            if (seconds := time.monotonic() - started) >= due:
                width = (os.get_terminal_size(_STDERR).columns or 80) - 1 if on_terminal else None
                line = _line(name, seconds, width)
                # Asked last, so that other output has the least time to begin.
                if time.monotonic() >= _NUMBERS[_HOLD_UNTIL] and working():
                    if width is None:
                        line, due = f"{line}\n", min(5 * due, seconds + _LONGEST_LOG_GAP_SECONDS)
                    else:
                        line, _NUMBERS[_DRAWN_WIDTH] = f"\r{line:{width}}", width
                    os.write(_STDERR, line.encode(sys.stderr.encoding, "replace"))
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

"""How the searches, and other long computations, report their progress."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[int, int], object] | None
"""Called with the steps done and the steps in all. An exception that it raises ends the work."""


def _counter(progress: Progress, total: int) -> Callable[[int], object]:
    if progress is None:
        return lambda _work: None
    if not callable(progress):
        raise TypeError(f"progress must be a function or None, not a {type(progress).__name__}")
    done = 0

    def advance(work: int) -> None:
        nonlocal done
        done += work
        progress(done, total)

    return advance


def step_counter(progress: Progress, total: int) -> Callable[[], object]:
    """A function to call after each of `total` steps."""
    advance = _counter(progress, total)
    return lambda: advance(1)


def work_counter(progress: Progress, total: int) -> Callable[[int], object]:
    """For steps that differ in size, or of which the first is long. It reports 0 done at once."""
    advance = _counter(progress, total)
    advance(0)
    return advance

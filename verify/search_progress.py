"""How the searches, and other long computations, report their progress."""

from collections.abc import Callable
from itertools import count
from typing import TypeAlias

Progress: TypeAlias = Callable[[int, int], object] | None
"""Called with the steps done and the steps in all. An exception that it raises ends the work."""


def step_counter(progress: Progress, total: int) -> Callable[[], object]:
    """A function to call after each of `total` steps."""
    if progress is None:
        return lambda: None
    if not callable(progress):
        raise TypeError(f"progress must be a function or None, not a {type(progress).__name__}")
    done = count(1)
    return lambda: progress(next(done), total)


def work_counter(progress: Progress, total: int) -> Callable[[int], object]:
    """For steps that differ in size, or of which the first is long. It reports 0 done at once."""
    done = 0

    def advance(work: int) -> None:
        nonlocal done
        done += work
        if progress is not None:
            progress(done, total)

    advance(0)
    return advance

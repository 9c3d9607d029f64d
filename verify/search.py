"""What the searches share: their input, and their reports of progress."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import count
from typing import TypeAlias

from verify.inputs import Scalar, probabilities

Progress: TypeAlias = Callable[[int, int], object] | None
"""Called with the steps done and the steps in all. An exception that it raises ends the search."""


def searchable(p: Iterable[Scalar], limit: int, goal: str) -> list[Fraction]:
    """The entries of p in ascending order, so that no answer depends on the order given."""
    values = probabilities(p)
    if len(values) > limit:
        raise ValueError(
            f"p has {len(values):,} entries, and the limit of the exact search for {goal} "
            f"is {limit}"
        )
    return sorted(values)


def step_counter(progress: Progress, total: int) -> Callable[[], object]:
    """A function to call after each of `total` steps."""
    if progress is None:
        return lambda: None
    if not callable(progress):
        raise TypeError(f"progress must be a function or None, not a {type(progress).__name__}")
    done = count(1)
    return lambda: progress(next(done), total)

"""Timing a call, the time and memory of a command, and the input that most benchmarks share."""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeVar

import click
import psutil

from verify import parse_rational

SCRIPTS = Path(sys.executable).parent

Result = TypeVar("Result")


def decimals(d: int) -> list[Fraction]:
    generator = random.Random(d)
    return [Fraction(generator.randint(1, 999), 1000) for _ in range(d)]


def timed(work: Callable[[], Result], repeat: int = 1) -> tuple[float, Result]:
    """The best of some wall times in seconds, and the result."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def race(ours: Callable[[], Any], theirs: Callable[[], Any], repeat: int) -> tuple[float, float]:
    """Both times. A race between different answers would mean nothing."""
    (fast, answer), (slow, other) = timed(ours, max(repeat, 7)), timed(theirs, repeat)
    if answer != (other if isinstance(other, Fraction | tuple) else parse_rational(str(other))):
        raise click.ClickException("a baseline gives another answer")
    return fast, slow


def _environment() -> dict[str, str]:
    """With bytecode caching on, as users have it."""
    return {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def command_time(*command: str, repeat: int = 1) -> float:
    def run() -> None:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=_environment())

    return timed(run, repeat)[0]


def command_cost(*command: str) -> tuple[float, float]:
    """Wall seconds, and the peak megabytes of the process and its children, polled."""
    with tempfile.TemporaryFile() as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=output, env=_environment())
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.02)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - start, peak / 1e6

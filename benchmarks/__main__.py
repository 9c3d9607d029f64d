"""`make bench`: each target as a ratio of two measurements from this one run."""

import importlib.util
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import click
from tabulate import tabulate

from benchmarks import baselines
from benchmarks.line import Line
from benchmarks.measure import SCRIPTS, command_cost, command_time, decimals, race, timed
from benchmarks.minimum import fast_order
from benchmarks.passage import passage
from benchmarks.reading import reading
from benchmarks.suite import suite
from proofs_check.running.resources import usable_cores
from verify import (
    best_in_polytope,
    escape_time,
    minimal_arrangement,
    pendulum,
    variance,
)


def mean() -> Iterator[Line]:
    p = decimals(10_000)
    rivals: list[tuple[str, Callable[[Any], Any], int | None]] = [
        ("the Fraction loop", baselines.mean_loop, 80),
        ("a gmpy2 loop", baselines.mean_by_gmpy2, None),
        ("sympy's sparse rref", baselines.mean_by_sparse_rref, None),
    ]
    if importlib.util.find_spec("stormpy"):
        sys.path.append(str(Path(__file__).parents[1] / "examples"))
        storm = importlib.import_module("storm_exact").escape_time
        rivals.append(("Storm, exact", storm, None))
    for name, rival, target in rivals:
        ours, theirs = race(partial(escape_time, p), partial(rival, p), 1)
        yield Line("escape_time, d = 10,000", ours, name, theirs, target)
    ours, theirs = race(partial(escape_time, p[:10]), partial(baselines.mean_loop, p[:10]), 2000)
    yield Line("escape_time, d = 10", ours, "the Fraction loop", theirs, 1)


def spread() -> Iterator[Line]:
    p = decimals(10_000)
    ours, theirs = race(partial(variance, p), partial(baselines.variance_loop, p), 1)
    yield Line("variance, d = 10,000", ours, "its Fraction loop", theirs, 30)


def scaling() -> Iterator[Line]:
    call = (
        "import sys, verify; "
        "print(verify.format_rational(verify.escape_time(open(sys.argv[1]).read().split())))"
    )
    commands = {
        "escape_time": [sys.executable, "-c", call],
        "escape command": [str(SCRIPTS / "pendulum-oracle"), "escape", "--format=json", "--file"],
    }
    with tempfile.TemporaryDirectory() as folder:
        files = {d: Path(folder, f"{d}.txt") for d in (10**6, 10**5)}
        for d, path in files.items():
            path.write_text("".join(f"{float(value):.3f}\n" for value in decimals(d)))
        for name, command in commands.items():
            large, small = (command_cost(*command, str(path)) for path in files.values())
            yield Line(f"{name}, d = 10^6", large[0], "d = 10^5", small[0], at_most=16)
            yield Line("its memory", large[1], "d = 10^5", small[1], at_most=12, unit="MB")


def start() -> Iterator[Line]:
    ours = command_time(str(SCRIPTS / "pendulum-oracle"), "escape", "0.5", repeat=9)
    theirs = command_time(sys.executable, "-c", "import sympy", repeat=9)
    yield Line("pendulum-oracle escape 0.5", ours, "import sympy", theirs, 2)


def minimum() -> Iterator[Line]:
    ours, _ = timed(partial(minimal_arrangement, decimals(16)))
    theirs, _ = timed(partial(baselines.brute_force_minimum, decimals(11)))
    yield Line("minimal_arrangement, d = 16", ours, "brute force, d = 11", theirs, 1)


def polytope() -> Iterator[Line]:
    entries = [(1 + value) / 2 for value in decimals(5_000)]
    points = [pendulum(entries[k::1_000]) for k in range(1_000)]
    large, small = (timed(partial(best_in_polytope, points[:n]), 3)[0] for n in (1_000, 100))
    yield Line("best_in_polytope, d = 5, 1,000 points", large, "100 points", small, at_most=100)


GROUPS = {
    group.__name__: group
    for group in (
        suite,
        mean,
        spread,
        passage,
        scaling,
        start,
        reading,
        minimum,
        fast_order,
        polytope,
    )
}


@click.command()
@click.argument("groups", nargs=-1, type=click.Choice(list(GROUPS)))
def main(groups: tuple[str, ...]) -> None:
    """Run the named groups, as in `make bench ARGS=passage`, or all.

    The exit code is 1 if a target is missed."""
    lines = [line for name in groups or GROUPS for line in GROUPS[name]()]
    click.echo(
        f"Python {platform.python_version()}, {platform.machine()}, {usable_cores()} cores\n"
    )
    headers = ["work", "ours", "against", "theirs", "ratio", "target"]
    click.echo(tabulate([line.cells() for line in lines], headers, "github"))
    sys.exit(not all(line.met for line in lines))


if __name__ == "__main__":
    main()

"""`pendulum-oracle experiment`."""

import csv
import io
from collections.abc import Callable, Sequence
from pathlib import Path

import click

from verify.experiments.drawing import Result, Row, new_figure, render
from verify.support.console import Refusal, emit, require_writable

NAMES = ("figure-7", "figure-8", "figure-9", "theorem", "survival", "minimum")


def _run(name: str, seed: int, environments: int) -> Result:
    # These load numpy, which `--help` should not wait for.
    from verify.experiments import examples, growth, spread

    experiments: dict[str, Callable[[], Result]] = {
        "figure-7": lambda: spread.figure_7(seed, environments),
        "figure-8": lambda: growth.figure_8(seed, environments),
        "figure-9": examples.figure_9,
        "theorem": examples.theorem,
        "survival": examples.survival,
        "minimum": examples.minimum,
    }
    return experiments[name]()


def _csv(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, fieldnames=list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _write(contents: str | bytes, path: Path) -> None:
    emit(contents, path)
    click.echo(path)


def _prepare(folder: Path, names: tuple[str, ...]) -> None:
    """Make the folder. Whatever can be refused is refused here, before the work."""
    new_figure(1, 1)  # refuses if matplotlib is missing
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refusal(f"cannot make the folder {folder}: {error.strerror}") from None
    for name in names:
        require_writable(folder / f"{name}.png")
        require_writable(folder / f"{name}.csv")


@click.command()
@click.argument("name", type=click.Choice([*NAMES, "all"]))
@click.option(
    "--output-dir",
    type=click.Path(file_okay=False, writable=True, path_type=Path),
    default="figures",
    show_default=True,
    help="Where to write; made if missing.",
)
@click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    show_default=True,
    help="Seed of the random environments.",
)
@click.option(
    "--environments",
    type=click.IntRange(min=1),
    default=1000,
    show_default=True,
    help="Random environments for each point of figures 7 and 8.",
)
def experiment(name: str, output_dir: Path, seed: int, environments: int) -> None:
    """Draw the paper's figures and three more, each as a PNG with a CSV.

    \b
    figure-7  longest, mean and shortest escape time as p spreads around 1/2
    figure-8  growth with d of the pendulum, the sorted and a random order
    figure-9  three minimal arrangements
    theorem   every order of one vector, ranked
    survival  P(τ > t) for every order of one vector
    minimum   fastest orders: a valley, even spacing, and neither
    """
    names = NAMES if name == "all" else (name,)
    _prepare(output_dir, names)
    for each in names:
        figure, rows = _run(each, seed, environments)
        _write(render(figure, "png"), output_dir / f"{each}.png")
        _write(_csv(rows), output_dir / f"{each}.csv")

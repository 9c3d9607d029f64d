"""`pendulum-oracle experiment`."""

import csv
import io
from pathlib import Path

import click

from verify.experiments.drawing import Result, Row, new_figure, render
from verify.support.console import Refusal, emit, require_writable

NAMES = ("figure-7", "figure-8", "figure-9", "theorem", "survival")


def _run(name: str, seed: int, environments: int) -> Result:
    from verify.experiments import examples, growth, spread

    if name == "figure-7":
        return spread.figure_7(seed, environments)
    if name == "figure-8":
        return growth.figure_8(seed, environments)
    if name == "figure-9":
        return examples.figure_9()
    return examples.theorem() if name == "theorem" else examples.survival()


def _csv(rows: list[Row]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _prepare(folder: Path, names: tuple[str, ...]) -> None:
    """Whatever can be refused is refused before the work: first a missing matplotlib."""
    new_figure(1, 1)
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
    """Draw the paper's figures and two more, each as a PNG with a CSV.

    \b
    figure-7  longest, mean and shortest escape time as p spreads around 1/2
    figure-8  growth with d of the pendulum, the sorted and a random order
    figure-9  three minimal arrangements
    theorem   every order of one vector, ranked
    survival  P(τ > t) for every order of one vector
    """
    names = NAMES if name == "all" else (name,)
    _prepare(output_dir, names)
    for each in names:
        figure, rows = _run(each, seed, environments)
        for suffix, contents in (("png", render(figure, "png")), ("csv", _csv(rows))):
            path = output_dir / f"{each}.{suffix}"
            emit(contents, path)
            click.echo(path)

"""Commands that choose the probabilities themselves, within constraints."""

from collections.abc import Sequence
from fractions import Fraction

import click

from verify.oracle.commands.shared import (
    WholeNumber,
    file_option,
    format_option,
    number_option,
    read_source,
    refusing,
    search,
    sheet_option,
    show,
    show_input_option,
    strict_option,
)
from verify.oracle.operations import evaluate
from verify.oracle.presentation import as_csv
from verify.oracle.reading.vectors import read_vertices, vertex_table
from verify.support.console import emit


def _show_optimum(style: str, p: Sequence[Fraction]) -> None:
    show(style, {"d": len(p), "p": p, "escape_time": evaluate("escape_time", {"p": p})})


@click.command()
@click.option("--d", type=WholeNumber(), required=True, help="The number of probabilities.")
@number_option("--cap", "The most that one may be.")
@number_option("--budget", "The most that they may add up to.")
@format_option
def budget(d: int, cap: Fraction, budget: Fraction, style: str) -> None:
    """The longest escape time under a cap and a budget."""
    with refusing():
        _show_optimum(style, evaluate("best_under_budget", {"d": d, "cap": cap, "budget": budget}))


@click.command()
@file_option
@sheet_option
@strict_option
@show_input_option
@format_option
def polytope(
    file: str | None, sheet: str | None, strict: bool, show_input: bool, style: str
) -> None:
    """The longest escape time in a polytope.

    The vertices come from --file or standard input: a table or a matrix, one in each row.
    """
    vertices = read_source(
        file, lambda data: read_vertices(data, sheet), "the vertices", strict=strict
    )
    if show_input:
        emit(as_csv(vertex_table(vertices)))
        return
    with refusing():
        _show_optimum(style, search("best_in_polytope", {"vertices": vertices}))

"""The `pendulum-proofs` command."""

from difflib import get_close_matches
from fractions import Fraction
from pathlib import Path

import click
from click.core import ParameterSource

from proofs_check.claims.claim import Claim
from proofs_check.kernel.audit import require_coq
from proofs_check.plan import DEFAULT_MAX_D, Plan
from proofs_check.registry import CLAIMS, find_claim
from proofs_check.report.baseline import regressions
from proofs_check.report.explain import explanation
from proofs_check.report.export import obligation_files
from proofs_check.report.machine import as_json, as_junit
from proofs_check.report.markdown import as_markdown
from proofs_check.report.staleness import first_difference, read_report
from proofs_check.report.stored import read_baseline
from proofs_check.report.table import as_table
from proofs_check.running.checkpoint import Checkpoint
from proofs_check.running.coq import add_coq
from proofs_check.running.executors import dask_workers, local_workers
from proofs_check.running.resources import jobs_that_fit
from proofs_check.running.runner import run_suite
from proofs_check.running.tasks import beyond_reach, select
from verify import __version__
from verify.oracle.reading import read_typed_vector
from verify.support.console import (
    Exit,
    Refusal,
    emit,
    note,
    require_writable,
    run_command,
    use_colour,
)

_PATH = click.Path(path_type=Path)
_MOST_JOBS = 1024
_MOST_VECTOR_BITS = 20_000


def _claim(name: str) -> Claim:
    if claim := find_claim(name):
        return claim
    near = get_close_matches(name.lower(), CLAIMS, n=1)
    hint = f" Did you mean {near[0]}?" if near else ""
    raise Refusal(f"there is no claim {name!r}.{hint} The ids are: {', '.join(CLAIMS)}.")


def _vector(text: str) -> tuple[Fraction, ...]:
    try:
        p = read_typed_vector(text, "--vector")
    except ValueError as error:
        raise Refusal(str(error)) from None
    if 0 in p:
        raise Refusal(
            f"--vector: p at position {p.index(Fraction(0)) + 1} is 0; the paper needs p > 0"
        )
    if sum(value.denominator.bit_length() for value in p) > _MOST_VECTOR_BITS:
        raise Refusal(
            f"--vector: its denominators have more than {_MOST_VECTOR_BITS:,} bits in all"
        )
    return p


def _is_given(context: click.Context, name: str) -> bool:
    return context.get_parameter_source(name) is not ParameterSource.DEFAULT


def _refuse_together(context: click.Context, *names: str) -> None:
    given = [f"--{name.replace('_', '-')}" for name in names if _is_given(context, name)]
    if len(given) > 1:
        raise Refusal(f"{' and '.join(given)} exclude each other")


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--max-d",
    type=click.IntRange(min=1),
    default=DEFAULT_MAX_D,
    show_default=True,
    help="Sweep all orders up to this length. Below 9 it caps the certificates too.",
)
@click.option("--deep", is_flag=True, help="Take every method further; it takes minutes.")
@click.option("--kernel", is_flag=True, help="Check the Coq proofs too. It needs Coq.")
@click.option("--only", multiple=True, metavar="ID", help="Check this claim. Repeatable.")
@click.option("--vector", metavar="P", help='Sweep all orders of your own p, as in "0.1 0.2 1/3".')
@click.option(
    "--arithmetic",
    type=click.Choice(["integer", "fraction"]),
    default="integer",
    show_default=True,
    help="One vector is always swept in Fractions. Sweep the others, and --vector, with "
    "denominators cleared or in Fractions too (slow). Both are exact.",
)
@click.option(
    "--jobs",
    type=click.IntRange(1, _MOST_JOBS),
    help="Processes.  [default: one for each core, as far as memory allows]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option("--checkpoint", type=_PATH, help="Record finished work here, and resume from it.")
@click.option(
    "--format",
    "style",
    type=click.Choice(["table", "markdown", "json", "junit"]),
    default="table",
    show_default=True,
)
@click.option("--output", type=_PATH, help="Write the result here and not to stdout.")
@click.option(
    "--baseline",
    type=_PATH,
    multiple=True,
    help="Fail on a regression from this JSON result. Repeatable.",
)
@click.option("--check-report", type=_PATH, help="Fail if this Markdown report is stale.")
@click.version_option(__version__, message="%(prog)s %(version)s")
@click.pass_context
def command(
    context: click.Context,
    max_d: int,
    deep: bool,
    kernel: bool,
    only: tuple[str, ...],
    vector: str | None,
    arithmetic: str,
    jobs: int | None,
    scheduler: str | None,
    checkpoint: Path | None,
    style: str,
    output: Path | None,
    baseline: tuple[Path, ...],
    check_report: Path | None,
) -> Exit:
    """Check the statements of The Pendulum Arrangement (arXiv 2007.13232) in exact arithmetic.

    Exit codes: 0 all as expected, 1 a failure or a regression, 2 wrong usage, 3 incomplete.
    """
    if context.invoked_subcommand:
        if any(_is_given(context, name) for name in context.params):
            raise Refusal(f"{context.invoked_subcommand} takes none of the options of a run")
        return Exit.OK
    _refuse_together(context, "max_d", "deep", "vector")
    _refuse_together(context, "kernel", "vector")
    _refuse_together(context, "jobs", "scheduler")
    plan = Plan(max_d, deep, arithmetic == "fraction", () if vector is None else _vector(vector))
    claims = [_claim(name) for name in dict.fromkeys(only)] or list(CLAIMS.values())
    selection = select(claims, plan)
    if not any(claim.id in selection for claim in claims):
        raise Refusal(f"no check of {', '.join(only)} can run on this vector")
    if reason := beyond_reach(selection, plan):
        raise Refusal(reason)
    require_writable(output)
    files_read = [path.resolve() for path in (checkpoint, *baseline, check_report) if path]
    if output and output.resolve() in files_read:
        raise Refusal(f"--output {output} would overwrite a file that this run reads")
    baselines = [read_baseline(path) for path in baseline]
    report = read_report(check_report) if check_report else None
    if kernel:
        require_coq()
    saved = Checkpoint(checkpoint, plan) if checkpoint else None
    if saved and saved.damaged:
        note(f"{saved.path}: {saved.damaged} damaged records; their work is redone.")

    jobs = jobs or jobs_that_fit(plan)
    with dask_workers(scheduler) if scheduler else local_workers(jobs) as workers:
        run = run_suite(claims, plan, workers, saved)

    if kernel:
        add_coq(run, jobs)

    if report is not None and (difference := first_difference(report, as_markdown(run))):
        run.regressions.append(f"{check_report} is stale: {difference}")
    found = [regression for earlier in baselines for regression in regressions(earlier, run)]
    run.regressions += dict.fromkeys(found)  # several baselines may show the same loss
    if style == "table":
        emit(as_table(run, colour=output is None and use_colour()), output)
    else:
        # As bytes, so that a redirected report is UTF-8 whatever the console's encoding.
        render = {"markdown": as_markdown, "json": as_json, "junit": as_junit}[style]
        emit(render(run).encode(), output)
    return run.exit_code


@command.command()
@click.argument("claim", metavar="ID")
def explain(claim: str) -> None:
    """Show what a claim says and how it is checked. ID is as in the table, or a number."""
    emit(explanation(_claim(claim)))


@command.command()
@click.argument("folder", metavar="DIR", type=_PATH)
def export(folder: Path) -> None:
    """Write each solver obligation as an SMT-LIB 2 file."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refusal(f"cannot make the folder {folder}: {error.strerror}") from None
    files = obligation_files()
    for name, text in files.items():
        emit(text, folder / name)
    emit(f"Wrote {len(files)} obligations to {folder}. Each must be unsat.\n")


def main() -> None:
    run_command(command, "pendulum-proofs")

"""`make mutate`: mutmut over each part of the project, against that part's own tests.

mutmut takes one set of tests for all mutants, so each part gets a copy of the project in mutants/.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import click
from tabulate import tabulate

ROOT = Path(__file__).parents[1]
MUTMUT = str(Path(sys.executable).with_name("mutmut"))
# A mutant that loops for ever or crashes the interpreter has been noticed too.
CAUGHT = ("killed", "timeout", "segfault")


class Part(NamedTuple):
    sources: list[str]
    tests: list[str]
    target_percent: int = 0


PARTS = {
    "mathematics": Part(
        ["verify/*"], ["tests/verify", "tests/proofs_check/test_oracle_row.py"], 95
    ),
    # Any change to a statement changes its pinned text or digest. So this measures that guard, and
    # not the agreement with the paper.
    "claims": Part(
        [
            f"proofs_check/{name}"
            for name in ("statements/*", "clauses.py", "formulas.py", "printing.py", "symbols.py")
        ],
        [
            f"tests/proofs_check/test_{name}.py"
            for name in ("clause_contents", "formulas", "printing", "checks")
        ],
    ),
    "methods": Part(["proofs_check/methods/*"], ["tests/proofs_check"]),
}


def _workplace(name: str, part: Part) -> Path:
    folder = ROOT / "mutants" / name
    for tree in ("verify", "proofs_check", "benchmarks", "tests"):
        shutil.copytree(ROOT / tree, folder / tree, dirs_exist_ok=True)
    shutil.copy2(ROOT / "baseline.json", folder)
    settings = {
        "source_paths": ["verify", "proofs_check"],
        "only_mutate": part.sources,
        "do_not_mutate": ["verify/oracle/*", "verify/experiments/*", "verify/support/*"],
        "also_copy": ["benchmarks", "baseline.json"],
        "pytest_add_cli_args": ["-m", "not end_to_end"],
        "pytest_add_cli_args_test_selection": part.tests,
        "timeout_multiplier": 4.0,
    }
    lines = [(ROOT / "pyproject.toml").read_text(encoding="utf-8"), "[tool.mutmut]"]
    lines += [f"{key} = {json.dumps(value)}" for key, value in settings.items()]
    (folder / "pyproject.toml").write_text("\n".join([*lines, ""]), encoding="utf-8")
    return folder


def _outcomes(folder: Path) -> list[str]:
    subprocess.run([MUTMUT, "run"], cwd=folder, check=True)
    listing = subprocess.check_output([MUTMUT, "results", "--all", "true"], cwd=folder, text=True)
    return [line.rpartition(": ")[2] for line in listing.splitlines() if "__mutmut_" in line]


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
def main(parts: tuple[str, ...]) -> None:
    """Mutate the named parts, or all. `mutmut results` in mutants/PART lists the survivors."""
    lines, missed = [], False
    for name in parts or PARTS:
        outcomes = _outcomes(_workplace(name, PARTS[name]))
        caught = sum(outcome in CAUGHT for outcome in outcomes)
        missed |= 100 * caught < PARTS[name].target_percent * len(outcomes)
        share = f"{caught / len(outcomes):.1%}"
        lines.append([name, len(outcomes), caught, outcomes.count("timeout"), share])
    click.echo(tabulate(lines, ["part", "mutants", "caught", "by time-out", "share"], "github"))
    sys.exit(missed)


if __name__ == "__main__":
    main()

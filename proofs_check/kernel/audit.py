"""Whether Coq proves the statements of Statements.v, and confirms what the served functions return.

The statement `foo` is proved by `Theorem foo_holds : foo`, in any file of the folder.
"""

import asyncio
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs_check.kernel import ties
from proofs_check.kernel.development import LIBRARY, Development, Rejected
from proofs_check.kernel.goals import ALLOWED_AXIOMS, Goal, Groups, Verdict, prove
from proofs_check.kernel.installation import require_coq
from verify.support.console import note, progress

__all__ = ["ALLOWED_AXIOMS", "SOURCES", "Audit", "Verdict", "audit", "require_coq"]

SOURCES = Path(__file__).with_name("coq")

_STATEMENTS = "Statements"


@dataclass(frozen=True)
class Audit:
    version: str  # with the name, as in "Coq 8.16.1"
    verdicts: dict[str, Verdict]
    ties: dict[str, int]  # how many goals were confirmed, by served function
    tie_problems: list[str]


def _restated(statement: str, module: str) -> Goal:
    """Both names are absolute, and Coq lets no file give an absolute name another meaning."""
    claim = f"{LIBRARY}.{_STATEMENTS}.{statement}"
    theorem = f"@{LIBRARY}.{module}.{statement}_holds"
    return Goal(
        claim,
        f"let proved := type of {theorem} in constr_eq proved {claim}; exact ({theorem})",
        f"{module}.v has no theorem {statement}_holds whose type is exactly {claim}",
    )


async def _verdicts(
    development: Development, module: str, groups: Groups, preamble: str = ""
) -> dict[str, Verdict]:
    try:
        if imported := await development.imports(_STATEMENTS):
            raise Rejected(f"{_STATEMENTS}.v must stand alone, but it imports {imported[0]}.v")
    except Rejected as rejection:
        return dict.fromkeys(groups, Verdict(str(rejection)))
    return await prove(development, module, groups, preamble)


def _tie_goals() -> tuple[Groups, list[str]]:
    """The goals of each served function, and a problem for each function that crashed."""
    goals, crashes = {}, []
    for function, make_goals in ties.TIES.items():
        try:
            goals[function] = list(make_goals())
        except Exception as error:
            crashes.append(f"verify.{function} crashed with {type(error).__name__}: {error}")
    return goals, crashes


async def _audit(statements: Sequence[str], development: Development) -> Audit:
    verdicts: dict[str, Verdict] = {}
    goals_by_module: dict[str, dict[str, list[Goal]]] = {}
    for statement in statements:
        try:
            module = development.home_of(f"{statement}_holds")
            goals_by_module.setdefault(module, {})[statement] = [_restated(statement, module)]
        except Rejected as rejection:
            verdicts[statement] = Verdict(str(rejection))
    tie_goals, tie_problems = _tie_goals()

    tie_task = asyncio.create_task(_verdicts(development, ties.MODULE, tie_goals, ties.PREAMBLE))
    proof_tasks = [
        asyncio.create_task(_verdicts(development, module, goals))
        for module, goals in goals_by_module.items()
    ]
    with progress(len(proof_tasks) + 1, "Coq") as bar:
        for task in asyncio.as_completed([tie_task, *proof_tasks]):
            await task
            bar.update()

    for task in proof_tasks:
        verdicts |= task.result()
    tie_verdicts = tie_task.result()
    tie_problems += [verdict.problem for verdict in tie_verdicts.values() if verdict.problem]
    confirmed = {
        function: len(goals)
        for function, goals in tie_goals.items()
        if not tie_verdicts[function].problem
    }
    return Audit(
        version=development.coq.name,
        verdicts={statement: verdicts[statement] for statement in statements},
        ties=confirmed,
        tie_problems=list(dict.fromkeys(tie_problems)),
    )


def audit(statements: Sequence[str], jobs: int, sources: Path = SOURCES) -> Audit:
    """Compile, inspect and replay what these statements and the ties need, `jobs` at a time."""
    coq = require_coq()
    note(f"Checking the proofs with {coq.name}.")
    with TemporaryDirectory(prefix="pendulum-coq-") as scratch:
        # The sources alone: a compiled file that lies beside them proves nothing.
        for source in sources.glob("*.v"):
            shutil.copyfile(source, Path(scratch, source.name))
        return asyncio.run(_audit(statements, Development(coq, Path(scratch), jobs)))

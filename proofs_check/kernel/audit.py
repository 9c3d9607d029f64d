"""Whether Coq proves the statements of Statements.v, and confirms what the served functions return.

The statement `foo` is proved by `Theorem foo_holds : foo`, in any file of the folder.
"""

import asyncio
import re
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs_check.kernel import ties
from proofs_check.kernel.development import LIBRARY, Development, Rejected
from proofs_check.kernel.goals import ALLOWED_AXIOMS, Goal, Groups, Verdict, prove
from verify.support.console import Incomplete, progress

__all__ = ["ALLOWED_AXIOMS", "SOURCES", "Audit", "Verdict", "audit", "require_coq"]

SOURCES = Path(__file__).with_name("coq")

_STATEMENTS = "Statements"
_INSTALL = "On Debian or Ubuntu, install Coq with: sudo apt-get install coq"


@dataclass(frozen=True)
class Audit:
    version: str
    verdicts: dict[str, Verdict]
    ties: dict[str, int]  # how many goals were confirmed, by served function
    tie_problems: list[str]


def require_coq() -> str:
    """The version of Coq."""
    if missing := [name for name in ("coqc", "coqdep", "coqchk") if not shutil.which(name)]:
        raise Incomplete(f"the Coq proofs need {', '.join(missing)} on the PATH. {_INSTALL}")
    try:
        said = subprocess.run(["coqc", "--version"], capture_output=True, timeout=60, check=True)
    except (OSError, subprocess.SubprocessError) as error:
        raise Incomplete(f"coqc does not run ({error}). {_INSTALL}") from None
    if not (version := re.search(rb"version (\d[\w.+~-]*)", said.stdout)):
        raise Incomplete(f"coqc does not give its version. {_INSTALL}")
    return version[1].decode()


def _restated(statement: str, module: str) -> Goal:
    """Both names are absolute, and Coq lets no file give an absolute name another meaning."""
    claim, theorem = (
        f"{LIBRARY}.{_STATEMENTS}.{statement}",
        f"@{LIBRARY}.{module}.{statement}_holds",
    )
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


async def _audit(version: str, statements: Sequence[str], development: Development) -> Audit:
    verdicts: dict[str, Verdict] = {}
    homes: dict[str, dict[str, list[Goal]]] = {}
    for statement in statements:
        try:
            module = development.home_of(f"{statement}_holds")
            homes.setdefault(module, {})[statement] = [_restated(statement, module)]
        except Rejected as rejection:
            verdicts[statement] = Verdict(str(rejection))
    served, problems = {}, []
    for function, goals in ties.TIES.items():
        try:
            served[function] = list(goals())
        except Exception as error:
            problems.append(f"verify.{function} crashed with {type(error).__name__}: {error}")

    tying = asyncio.create_task(_verdicts(development, ties.MODULE, served, ties.PREAMBLE))
    proving = [asyncio.create_task(_verdicts(development, *home)) for home in homes.items()]
    with progress(len(proving) + 1, "Coq") as bar:
        for task in asyncio.as_completed([tying, *proving]):
            await task
            bar.update()

    for task in proving:
        verdicts |= task.result()
    tied = tying.result()
    problems += [verdict.problem for verdict in tied.values() if verdict.problem]
    return Audit(
        version,
        {statement: verdicts[statement] for statement in statements},
        {function: len(goals) for function, goals in served.items() if not tied[function].problem},
        list(dict.fromkeys(problems)),
    )


def audit(statements: Sequence[str], jobs: int, sources: Path = SOURCES) -> Audit:
    """Compile, inspect and replay what these statements and the ties need, `jobs` at a time."""
    version = require_coq()
    with TemporaryDirectory(prefix="pendulum-coq-") as scratch:
        # The sources alone: a compiled file that lies beside them proves nothing.
        for source in sources.glob("*.v"):
            shutil.copyfile(source, Path(scratch, source.name))
        return asyncio.run(_audit(version, statements, Development(Path(scratch), jobs)))

"""A folder of Coq files, and the programs that compile and replay them."""

import asyncio
import re
import subprocess
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from proofs_check.kernel.installation import Installation

LIBRARY = "Pendulum"
TIME_LIMIT_SECONDS = 600  # for one run of one program

_LONGEST_QUOTE = 200


class Rejected(Exception):
    """Why something does not count as proved, and the line that Coq objects to, if any."""

    def __init__(self, reason: str, line: int | None = None) -> None:
        super().__init__(reason)
        self.line = line


def _rejection(failure: str, output: str, code: int) -> Rejected:
    before, _, error = output.partition("Error:")
    said = " ".join((error or output).split()).rstrip(".") or f"it ended with code {code}"
    if len(said) > _LONGEST_QUOTE:
        said = f"{said[: _LONGEST_QUOTE // 2]} ... {said[-_LONGEST_QUOTE // 2 :]}"
    # Warnings name their lines too. That of the error stands directly before it.
    if error and (place := re.search(r", line (\d+), .*\n\Z", before)):
        return Rejected(f"{failure} at line {place[1]}: {said}", int(place[1]))
    return Rejected(f"{failure}: {said}")


async def _finish(tasks: Iterable[asyncio.Task[None]]) -> None:
    """The problem that is raised is the first in order, not the first in time."""
    for outcome in await asyncio.gather(*tasks, return_exceptions=True):
        if outcome:
            raise outcome


class Development:
    """The .v files of a scratch folder. Each is compiled and replayed once, when first needed."""

    def __init__(self, coq: Installation, folder: Path, jobs: int) -> None:
        self.coq = coq
        self.folder = folder
        self._slots = asyncio.Semaphore(jobs)
        self._texts = {
            path.stem: path.read_text("utf-8", "replace") for path in sorted(folder.glob("*.v"))
        }
        self._imports: dict[str, asyncio.Task[list[str]]] = {}
        self._compiled: dict[str, asyncio.Task[None]] = {}
        self._replayed: dict[str, asyncio.Task[None]] = {}

    def home_of(self, theorem: str) -> str:
        """The module that declares a theorem. This only says where to look; Coq decides."""
        pattern = rf"\b(?:Theorem|Lemma|Corollary)\s+{re.escape(theorem)}(?![\w'])"
        homes = [module for module, text in self._texts.items() if re.search(pattern, text)]
        if not homes:
            raise Rejected(f"no file proves {theorem}")
        if len(homes) > 1:
            raise Rejected(f"both {homes[0]}.v and {homes[1]}.v declare {theorem}")
        return homes[0]

    async def _run(self, failure: str, program: Sequence[str], *arguments: str) -> str:
        """What a program prints. If it fails, the reason for the rejection opens with `failure`."""
        async with self._slots:
            process = await asyncio.create_subprocess_exec(
                *program,
                *("-Q", ".", LIBRARY),
                *arguments,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
            try:
                output, _ = await asyncio.wait_for(process.communicate(), TIME_LIMIT_SECONDS)
            except TimeoutError:
                raise Rejected(f"{failure} within {TIME_LIMIT_SECONDS} s") from None
            finally:
                with suppress(ProcessLookupError):
                    process.kill()
                code = await process.wait()
        if code:
            raise _rejection(failure, output.decode(errors="replace"), code)
        return output.decode(errors="replace")

    async def _list_imports(self, module: str) -> list[str]:
        if module not in self._texts:
            raise Rejected(f"there is no file {module}.v")
        program = self.coq.programs.list_imports
        name = " ".join(program)
        output = await self._run(f"{name} does not read {module}.v", program, f"{module}.v")
        # It prints a rule for make: "A.vo A.glob: A.v B.vo".
        rule = re.search(rf"^{re.escape(module)}\.vo .*?: \S+(.*)", output, re.MULTILINE)
        if not rule:
            raise Rejected(f"what {name} says of {module}.v cannot be read")
        return [Path(file).stem for file in rule[1].split() if file.endswith((".v", ".vo"))]

    async def imports(self, module: str) -> list[str]:
        """The modules of the folder that this one names."""
        if module not in self._imports:
            self._imports[module] = asyncio.create_task(self._list_imports(module))
        return await self._imports[module]

    async def needs(self, module: str, importers: tuple[str, ...] = ()) -> list[str]:
        """The modules that it imports, directly or not, each after its own imports."""
        if module in importers:
            raise Rejected(f"{module}.v imports itself, through {importers[-1]}.v")
        found = []
        for other in await self.imports(module):
            found += [*await self.needs(other, (*importers, module)), other]
        return list(dict.fromkeys(found))

    async def compile_file(self, module: str) -> None:
        """Compile this one file now. Its imports must have been compiled."""
        failure = f"{module}.v does not compile"
        await self._run(failure, self.coq.programs.compile, "-q", "-noglob", f"{module}.v")

    async def _compile_after_imports(self, module: str) -> None:
        await self.compile(await self.needs(module))
        await self.compile_file(module)

    async def compile(self, modules: list[str]) -> None:
        for module in modules:
            if module not in self._compiled:
                self._compiled[module] = asyncio.create_task(self._compile_after_imports(module))
        await _finish(self._compiled[module] for module in modules)

    async def _replay_together(self, modules: list[str]) -> None:
        program = self.coq.programs.replay
        files = ", ".join(f"{module}.v" for module in modules)
        failure = f"{' '.join(program)} does not accept {files}"
        names = [f"{LIBRARY}.{module}" for module in modules]
        arguments = [word for name in names for word in ("-norec", name)]
        output = await self._run(failure, program, *arguments)
        if not set(names) <= set(re.findall(r"Checking library: (\S+)", output)):
            raise Rejected(f"{failure}: it does not say that it checked them")

    async def replay(self, modules: list[str]) -> None:
        """Check compiled modules again with coqchk, which takes their other imports on trust."""
        if new := [module for module in modules if module not in self._replayed]:
            # In one run, since each must first load the reals.
            self._replayed |= dict.fromkeys(new, asyncio.create_task(self._replay_together(new)))
        await _finish(self._replayed[module] for module in modules)

"""The Coq on this machine. From version 9 on it is called Rocq, and some of its names differ."""

import re
import shutil
import subprocess
from typing import NamedTuple

from verify.support.console import Incomplete

_HOW_TO_INSTALL = (
    "Install Coq on Debian or Ubuntu with: sudo apt-get install coq; "
    "on macOS with: brew install rocq"
)
_FIRST_ROCQ = 9


class Programs(NamedTuple):
    """The words that start each of Coq's programs."""

    compile: tuple[str, ...]
    list_imports: tuple[str, ...]
    replay: tuple[str, ...]


_COQ = Programs(("coqc",), ("coqdep",), ("coqchk",))
_ROCQ = Programs(("rocq", "compile"), ("rocq", "dep"), ("rocq", "check"))


class Installation(NamedTuple):
    programs: Programs
    version: str

    @property
    def is_rocq(self) -> bool:
        """By its version, since Rocq is often installed with the old names of its programs too."""
        return int(self.version.partition(".")[0]) >= _FIRST_ROCQ

    @property
    def name(self) -> str:
        return f"{'Rocq' if self.is_rocq else 'Coq'} {self.version}"

    @property
    def standard_library(self) -> str:
        """The first word of every full name in it."""
        return "Stdlib" if self.is_rocq else "Coq"


def _find_programs() -> Programs:
    missing = [words[0] for words in _COQ if not shutil.which(words[0])]
    if not missing:
        return _COQ
    if shutil.which("rocq"):
        return _ROCQ
    raise Incomplete(
        f"the Coq proofs need {', '.join(missing)} on the PATH, or else rocq. {_HOW_TO_INSTALL}"
    )


def require_coq() -> Installation:
    programs = _find_programs()
    compiler = " ".join(programs.compile)
    try:
        ending = subprocess.run(
            [*programs.compile, "--version"], capture_output=True, timeout=60, check=True
        )
    except (OSError, subprocess.SubprocessError) as error:
        raise Incomplete(f"{compiler} does not run ({error}). {_HOW_TO_INSTALL}") from None
    version = re.search(rb"version (\d+\.[\w.+~-]+)", ending.stdout)
    if not version:
        raise Incomplete(f"{compiler} does not give its version. {_HOW_TO_INSTALL}")
    return Installation(programs, version[1].decode())

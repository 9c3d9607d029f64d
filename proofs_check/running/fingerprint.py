"""What a result depends on, so that results of other code are never mixed into a run."""

import hashlib
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

import proofs_check
import verify

LIBRARIES = ("hypothesis", "mpmath", "numpy", "python-flint", "sympy", "z3-solver")

_SOURCE_SUFFIXES = (".py", ".v", ".json")


@cache
def code_fingerprint() -> str:
    digest = hashlib.sha256()
    for package in (verify, proofs_check):
        root = Path(package.__path__[0])
        sources = [path for path in root.rglob("*") if path.suffix in _SOURCE_SUFFIXES]
        for name in sorted(path.relative_to(root).as_posix() for path in sources):
            source = (root / name).read_bytes().replace(b"\r\n", b"\n")
            digest.update(f"{name} {len(source)}\n".encode() + source)
    # Seeded random cases may differ from one minor version of Python to the next.
    digest.update(repr([sys.version_info[:2], *map(version, LIBRARIES)]).encode())
    return digest.hexdigest()

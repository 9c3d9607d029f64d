"""The start of both commands, and of `python -m proofs_check`.

`verify` is a common name, and if another module has taken it, ours cannot speak for itself. So this
file imports nothing of ours until it has looked.
"""

import pkgutil
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

_INCOMPLETE, _INTERRUPTED = 3, 130


def _clash() -> str | None:
    """What is wrong with the module named `verify`, if it is not ours.

    That module is not run, since it may be a script that does anything.
    """
    spec = find_spec("verify")
    if spec is None or spec.origin is None:
        return "its package `verify` is missing. Install pendulum-verify again."
    found = Path(spec.origin)
    if not (found.parent / "oracle" / "protocol.py").is_file() or found.name != "__init__.py":
        return (
            f"{found} hides its package `verify`. "
            "Rename or uninstall that, or keep its folder off Python's path."
        )
    if b"escape_time" not in found.read_bytes():
        return (
            f"another package named `verify` has overwritten {found}. "
            "Install pendulum-verify in an environment of its own."
        )
    return None


def _stop(message: str, code: int) -> NoReturn:
    with suppress(OSError, AttributeError):
        sys.stderr.write(f"{message}\n")
    sys.exit(code)


def _start(main: str) -> None:
    if clash := _clash():
        _stop(f"Error: pendulum-verify cannot start: {clash}", _INCOMPLETE)
    try:
        command = pkgutil.resolve_name(main)
    except KeyboardInterrupt:
        _stop("Interrupted.", _INTERRUPTED)
    except ImportError as error:
        _stop(f"Error: pendulum-verify cannot start: {error}", _INCOMPLETE)
    command()


def proofs() -> None:
    _start("proofs_check.cli:main")


def oracle() -> None:
    _start("verify.oracle.cli:main")


if __name__ == "__main__":
    proofs()

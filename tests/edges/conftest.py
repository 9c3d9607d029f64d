import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
_ORACLE = 'oracle() { "$PYTHON" -m verify "$@"; }; '


@pytest.fixture
def environment():
    unset = ("PYTHONUNBUFFERED", "PENDULUM_NO_PROGRESS")
    kept = {name: value for name, value in os.environ.items() if name not in unset}

    return {**kept, "PYTHON": sys.executable, "PYTHONPATH": str(ROOT), "TERM": "xterm"}


@pytest.fixture
def shell(environment, tmp_path):
    """Run a line of bash in an empty folder. `oracle` is the command."""

    def run(line, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.run(
            ["bash", "-c", _ORACLE + line],
            cwd=tmp_path,
            env=environment,
            text=True,
            timeout=120,
            **options,
        )

    return run

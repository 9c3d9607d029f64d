"""The example of docs/adding-a-claim.md works as it is printed."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from tests.proofs_check.conftest import ROOT

pytestmark = pytest.mark.end_to_end

PAGE = (ROOT / "docs/adding-a-claim.md").read_text("utf-8")
FILES = dict(re.findall(r"in `(\S+\.py)`:\n\n```python\n(.*?)```", PAGE, re.DOTALL))


def test_the_example_gives_a_green_row_and_passes_the_linters(copy):
    assert len(FILES) == PAGE.count("```python") == 2
    shutil.copy(ROOT / "pyproject.toml", copy.folder)
    for name, source in FILES.items():
        (copy.folder / name).write_text(source, "utf-8")

    ending = copy.run("--only=sum-kept", "--max-d=4", "--jobs=1", "--format=json")
    (row,) = json.loads(ending.out)["claims"]
    assert (ending.code, row["status"], len(row["evidence"])) == (0, "pass", 3)
    assert f"`{row['statements']['sigma-keeps-the-sum']}`" in PAGE

    for tool in (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]):
        command = [sys.executable, "-m", *tool, *FILES]
        lint = subprocess.run(command, cwd=copy.folder, capture_output=True, text=True)
        assert lint.returncode == 0, lint.stdout + lint.stderr

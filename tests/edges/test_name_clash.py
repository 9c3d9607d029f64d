"""Another module that is also named `verify`."""

import shutil
import tomllib
from pathlib import Path

import pytest

pytestmark = pytest.mark.end_to_end

ROOT = Path(__file__).parents[2]
SCRIPTS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["scripts"]
STARTS = ['"$PYTHON" -m proofs_check'] + [
    f""" "$PYTHON" -c 'import pkgutil; pkgutil.resolve_name("{entry}")()' """
    for entry in SCRIPTS.values()
]


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("name", ["verify.py", "verify/__init__.py"])
def test_a_module_in_front_of_ours_is_named_and_not_run(shell, tmp_path, start, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("print('the script of a user')")
    ending = shell(f"{start} --version")
    assert (ending.returncode, ending.stdout) == (3, "")
    assert f"{name} hides its package `verify`" in ending.stderr


@pytest.mark.parametrize("start", [*STARTS, "oracle"])
def test_a_package_installed_over_ours_is_named(shell, tmp_path, start):
    shutil.copytree(ROOT / "verify", tmp_path / "verify")
    (tmp_path / "verify" / "__init__.py").write_text("__version__ = '1.1.1'")
    ending = shell(f"{start} --version")
    assert (ending.returncode, ending.stdout) == (3, "")
    assert "another package named `verify` has overwritten" in ending.stderr


def test_a_folder_of_that_name_is_no_clash(shell, tmp_path):
    (tmp_path / "verify").mkdir()
    assert shell(f"{STARTS[-1]} --version").stdout.startswith("pendulum-oracle")

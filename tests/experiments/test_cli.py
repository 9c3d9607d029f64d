import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from verify.experiments import cli, examples, growth, spread


def run(*arguments):
    return CliRunner().invoke(cli.experiment, list(map(str, arguments)))


@pytest.mark.end_to_end
def test_all_writes_a_table_beside_each_picture(tmp_path, monkeypatch):
    monkeypatch.setattr(growth, "LENGTHS", (5, 20))
    monkeypatch.setattr(examples, "LAST_STEP", 10)
    folder = tmp_path / "new" / "folder"
    result = run("all", "--output-dir", folder, "--environments", 2, "--seed", 5)
    assert result.exit_code == 0
    written = [Path(line) for line in result.stdout.splitlines()]
    assert sorted(written) == sorted(folder.iterdir())
    assert all(path.read_bytes().startswith(b"\x89PNG") for path in written[::2])
    tables = {path.name: path.read_bytes().decode().split("\n") for path in written[1::2]}
    assert {name: lines[0] for name, lines in tables.items()} == {
        "figure-7.csv": "x,arrangement,log10_of_mean,mean_of_log10",
        "figure-8.csv": "ceiling,d,arrangement,log10_of_mean,mean_of_log10,spot_check_error",
        "figure-9.csv": "vector,order,escape_time",
        "theorem.csv": "order,escape_time",
        "survival.csv": "t,pendulum,highest_other,lowest_other",
        "minimum.csv": "order,escape_time",
    }
    for name, module in (("figure-7.csv", spread), ("figure-8.csv", growth)):
        rows = [",".join(map(str, row.values())) for row in module.measure(5, 2)]
        assert tables[name][1:] == [*rows, ""]


def test_defaults(tmp_path, monkeypatch):
    calls = []
    stand_in = cli.Result(cli.new_figure(1, 1), [{"x": 1}])
    monkeypatch.setattr(spread, "figure_7", lambda *call: calls.append(call) or stand_in)
    monkeypatch.chdir(tmp_path)
    assert [run("figure-7").exit_code for _ in range(2)] == [0, 0]
    assert calls == [(0, 1000)] * 2
    assert sorted(path.name for path in Path("figures").iterdir()) == [
        "figure-7.csv",
        "figure-7.png",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["figure-1"], "is not one of"),
        (["all", "--seed", -1], "--seed"),
        (["all", "--environments", 0], "--environments"),
        (["all", "--output-dir", "file"], "is a file"),
        (["all", "--output-dir", "file/below"], "cannot make the folder"),
        (["all", "--output-dir", "."], "theorem.csv: it is a folder"),
        (["figure-8", "--output-dir", "theorem.csv"], "figure-8.png: it is a folder"),
    ],
)
def test_refused_before_any_work(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cli, "_run", None)
    Path("file").touch()
    Path("theorem.csv/figure-8.png").mkdir(parents=True)
    result = run(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_missing_matplotlib_leaves_nothing_behind(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    result = run("all", "--output-dir", tmp_path / "new")
    assert result.exit_code == 2
    assert 'pip install ".[figures]"' in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.end_to_end
def test_importing_loads_nothing_heavy():
    code = "import sys, verify.experiments.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "verify.experiments.cli" in loaded
    assert not {"numpy", "matplotlib", "sympy", "flint", "z3"} & set(loaded)

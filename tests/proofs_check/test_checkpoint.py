import json
import re
import tomllib
from pathlib import Path

import pytest

import proofs_check
import verify
from proofs_check.results import Tally
from proofs_check.running import checkpoint, fingerprint, runner

pytestmark = pytest.mark.end_to_end

QUICK = ["--only=lemma-20", "--vector", "0.1 0.2 0.3 0.4", "--format=json"]


@pytest.fixture
def resumed(proofs, tmp_path, monkeypatch):
    """After one whole run: call it to run again. `tasks` lists what was then performed."""
    path = tmp_path / "checkpoint"
    first, perform = proofs(*QUICK, "--checkpoint", path), runner.perform

    def run(*options):
        run.tasks.clear()
        return proofs(*QUICK, "--checkpoint", path, *options)

    monkeypatch.setattr(runner, "perform", lambda j, p: run.tasks.extend(j) or perform(j, p))
    run.tasks, run.path, run.first = [], path, first
    return run


def test_finished_work_is_not_redone(resumed):
    assert (resumed().out, resumed.tasks) == (resumed.first.out, [])


def test_a_torn_record_is_redone_once(resumed):
    resumed.path.write_bytes(resumed.path.read_bytes()[:-9])
    ending = resumed()
    assert (ending.out, len(resumed.tasks)) == (resumed.first.out, 1)
    assert "1 damaged" in ending.err
    assert (resumed().out, resumed.tasks) == (resumed.first.out, [])


def test_an_altered_record_is_not_believed(resumed):
    resumed.path.write_text(resumed.path.read_text().replace('"inputs": 24', '"inputs": 99'))
    assert (resumed().out, len(resumed.tasks)) == (resumed.first.out, 1)


def test_other_options_or_code_are_refused_and_nothing_is_lost(resumed, monkeypatch):
    before = resumed.path.read_bytes()
    assert "other options" in resumed("--arithmetic=fraction").err
    monkeypatch.setattr(checkpoint, "code_fingerprint", lambda: "changed")
    ending = resumed()
    assert (ending.code, "other code" in ending.err) == (2, True)
    assert resumed.path.read_bytes() == before


def test_each_release_resumes_from_its_own_file(resumed, monkeypatch):
    before = resumed.path.read_bytes()
    monkeypatch.setattr(checkpoint, "__version__", "9.0.0")
    ending = resumed()
    assert (ending.out, len(resumed.tasks)) == (resumed.first.out, before.count(b"\n"))
    assert f"of release {verify.__version__}" in ending.err
    assert (resumed().out, resumed.tasks) == (resumed.first.out, [])
    assert resumed.path.read_bytes() == before
    assert resumed.path.with_name("checkpoint.9.0.0").exists()


@pytest.mark.parametrize("name", ["verify/escape.py", "proofs_check/kernel/coq/Statements.v"])
def test_the_fingerprint_covers_the_sources(copy, monkeypatch, name):
    for package in (verify, proofs_check):
        monkeypatch.setattr(package, "__path__", [str(copy.folder / package.__name__)])
    before = fingerprint.code_fingerprint.__wrapped__()
    with (copy.folder / name).open("a") as source:
        source.write(" ")
    assert fingerprint.code_fingerprint.__wrapped__() != before


def test_the_fingerprint_covers_every_library_that_computes():
    settings = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    required = {re.split("[<>]", line)[0] for line in settings["project"]["dependencies"]}
    assert required - set(fingerprint.LIBRARIES) == {"click", "psutil", "tabulate", "tqdm"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("my notes", "is not a checkpoint"),
        (json.dumps({"format": checkpoint.FORMAT, "version": 2}), "format version 2"),
    ],
)
def test_a_foreign_file_is_left_alone(resumed, text, message):
    resumed.path.write_text(text)
    ending = resumed()
    assert (ending.code, message in ending.err, resumed.path.read_text()) == (2, True, text)


def test_errors_are_tried_again(resumed, monkeypatch):
    resumed.path.unlink()
    with monkeypatch.context() as patch:
        patch.setattr(runner, "perform", lambda job, _: [Tally(error="out of memory")] * len(job))
        assert resumed().code == 3
    assert resumed().out == resumed.first.out

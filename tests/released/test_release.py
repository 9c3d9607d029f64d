"""Programs written against release 0.1.0, and files that it stored, keep working.

Its rows, clauses and reach need a full run, so `make gate` holds them, with baseline.json.
"""

import gzip
import hashlib
import io
import json
import shutil
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest

import verify
from proofs_check import cli
from proofs_check.report.baseline import read_baseline
from proofs_check.running import runner
from tests.proofs_check.conftest import HERE
from tests.released import record
from verify.oracle import assert_conforms
from verify.oracle.cli import main as oracle

FOLDER = Path(__file__).parent
RELEASED = json.loads((FOLDER / "interface.json").read_text())
VECTORS = json.loads(gzip.decompress((FOLDER / "vectors.json.gz").read_bytes()))


@pytest.fixture
def call(monkeypatch, capsys):
    monkeypatch.setattr(cli, "local_workers", lambda _: nullcontext(HERE))

    def run(main, *arguments, stdin=record.VERTICES):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        monkeypatch.setattr(sys, "argv", ["command", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        out, err = capsys.readouterr()
        return SimpleNamespace(code=ending.value.code, out=out, err=err)

    return run


@pytest.mark.parametrize(("name", "before"), RELEASED["functions"].items())
def test_a_function_takes_the_calls_that_it_took(name, before):
    module, _, function = name.partition(":")
    now = record.parameters(name)
    assert function in sys.modules[module].__all__
    positional = [parameter for parameter in before if parameter[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert [parameter for parameter in before if parameter not in now] == []
    assert [new for new in now if new not in before and new[2] is None] == []


@pytest.mark.parametrize(("command", "before"), RELEASED["flags"].items())
def test_a_command_takes_the_flags_that_it_took(command, before):
    now = record.all_flags()[command]
    for flag, option in before.items():
        assert now[flag]["switch"] == option["switch"]
        assert not now[flag]["choices"] or set(option["choices"]) <= set(now[flag]["choices"])
    for flag, option in now.items():
        assert not option["required"] or before[flag]["required"]


@pytest.mark.parametrize("words", record.ANSWERS, ids=lambda words: words[0])
def test_an_answer_keeps_its_keys_and_values(call, words):
    before, now = (
        RELEASED["answers"][words[0]],
        json.loads(call(oracle, *words, "--format=json").out),
    )
    assert {key: now.get(key) for key in before} == before


@pytest.mark.parametrize(
    ("name", "main", "words", "code"),
    [("conform", oracle, record.CONFORM, 1), ("proofs", cli.main, record.PROOFS, 0)],
)
def test_a_report_keeps_its_keys(call, name, main, words, code):
    ending = call(main, *words, "--format=json")
    assert (ending.code, set(RELEASED[name]) - record.keys(json.loads(ending.out))) == (code, set())


def test_every_vector_keeps_its_id_and_its_meaning(call):
    now = json.loads(call(oracle, "vectors").out)
    assert record.keys(VECTORS) <= record.keys(now)
    assert (now["version"], now["protocol"]) == (1, 1)
    by_id = {vector["id"]: vector for vector in now["vectors"]}
    for vector in VECTORS["vectors"]:
        assert {key: by_id[vector["id"]][key] for key in vector} == vector


def test_every_stored_request_gets_a_stored_answer(call):
    requests = "".join(json.dumps(vector["request"]) + "\n" for vector in VECTORS["vectors"])
    replies = map(json.loads, call(oracle, "serve", stdin=requests).out.splitlines())
    for vector, reply in zip(VECTORS["vectors"], replies, strict=True):
        assert reply["id"] == vector["id"]
        assert reply["value"] in [vector["value"], *vector["also"]]


def test_the_known_failures_are_still_exactly_those_that_fail():
    options = {"cases": 20, "known_failures": FOLDER / "known-failures.txt"}
    assert_conforms(record.wrong_at_zero, **options)
    with pytest.raises(AssertionError, match="escape_time/zeros/all"):
        assert_conforms(verify.escape_time, **options)


def test_the_baseline_is_the_released_one_and_opens_whole():
    """`make baseline` must never reach this copy."""
    stored = (FOLDER / "baseline.json").read_bytes().replace(b"\r\n", b"\n")
    digest = "ae89d043012fb56a4b5a90d4986f2febe7b37d835a7625f880f89175a21c6be6"
    assert hashlib.sha256(stored).hexdigest() == digest
    assert read_baseline(FOLDER / "baseline.json") == json.loads(stored)["claims"]


def test_its_checkpoint_is_recognised_kept_and_not_counted(call, tmp_path, monkeypatch):
    saved, performed, perform = tmp_path / "saved", [], runner.perform
    shutil.copyfile(FOLDER / "checkpoint", saved)
    monkeypatch.setattr(runner, "perform", lambda *task: performed.append(task) or perform(*task))
    words = [*record.CHECKPOINTED, "--format=json"]
    expected, everything = call(cli.main, *words).out, performed.copy()

    for redone in (everything, []):
        performed.clear()
        ending = call(cli.main, *words, "--checkpoint", saved)
        assert (ending.code, ending.out, performed) == (0, expected, redone)
        assert "a checkpoint of release 0.1.0" in ending.err
        assert f"{saved}.{verify.__version__}" in ending.err
    assert everything
    assert saved.read_bytes() == (FOLDER / "checkpoint").read_bytes()

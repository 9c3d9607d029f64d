"""Programs written against a release, and files that it stored, keep working.

Its rows, clauses and reach need a full run, so `make gate` holds them, with its baseline.json.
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
from proofs_check.report.stored import read_baseline
from proofs_check.running import runner
from tests.proofs_check.conftest import HERE
from tests.released import record
from verify.oracle import assert_conforms
from verify.oracle.cli import main as oracle

RELEASES = Path(__file__).parent
# The SHA-256 of each release's baseline.json, which `make baseline` must never reach.
BASELINES = {
    "0.1.0": "ae89d043012fb56a4b5a90d4986f2febe7b37d835a7625f880f89175a21c6be6",
    "0.2.0": "b40ea6efa5297b139555bd3663e9439d2ad9b80661aa38e94f75574f72ca25b2",
    "0.3.0": "0a11204d56523d447388b2ea96a3da8125eedbb199091c22db124d69092473ba",
}
INTERFACES = {
    release: json.loads((RELEASES / release / "interface.json").read_text())
    for release in BASELINES
}
every_release = pytest.mark.parametrize("release", BASELINES)


def promised(section):
    """A test case for each entry of this section in each release."""
    cases = [
        pytest.param(name, before, id=f"{release}-{name}")
        for release, interface in INTERFACES.items()
        for name, before in interface[section].items()
    ]
    return pytest.mark.parametrize(("name", "before"), cases)


@pytest.fixture(
    params=sorted(RELEASES.glob("*/vectors*.json.gz")),
    ids=lambda path: f"{path.parent.name}-{path.name}",
)
def stored(request):
    """A file of vectors, and the command that wrote it."""
    document = json.loads(gzip.decompress(request.param.read_bytes()))
    return SimpleNamespace(document=document, command=record.VECTORS[request.param.name])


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


def test_every_recorded_release_is_held_here_and_by_the_gate():
    recorded = {path.parent.name for path in RELEASES.glob("*/interface.json")}
    assert recorded == set(BASELINES)
    assert "$(wildcard tests/released/*/baseline.json)" in (
        RELEASES.parents[1] / "Makefile"
    ).read_text("utf-8")


@promised("functions")
def test_a_function_takes_the_calls_that_it_took(name, before):
    module, _, function = name.partition(":")
    now = record.parameters(name)
    assert function in sys.modules[module].__all__
    positional = [parameter for parameter in before if parameter[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert [parameter for parameter in before if parameter not in now] == []
    assert [new for new in now if new not in before and new[2] is None] == []


@promised("flags")
def test_a_command_takes_the_flags_that_it_took(name, before):
    now = record.all_flags()[name]
    for flag, option in before.items():
        assert now[flag]["switch"] == option["switch"]
        assert not now[flag]["choices"] or set(option["choices"]) <= set(now[flag]["choices"])
    for flag, option in now.items():
        assert not option["required"] or before[flag]["required"]


@promised("answers")
def test_an_answer_keeps_its_keys_and_values(call, name, before):
    now = json.loads(call(oracle, *record.ANSWERS[name], "--format=json").out)
    assert {key: now.get(key) for key in before} == before


@pytest.mark.parametrize(
    ("name", "main", "words", "code"),
    [("conform", oracle, record.CONFORM, 1), ("proofs", cli.main, record.PROOFS, 0)],
)
def test_a_report_keeps_its_keys(call, name, main, words, code):
    ending = call(main, *words, "--format=json")
    assert ending.code == code
    now = record.keys(json.loads(ending.out))
    for release, interface in INTERFACES.items():
        assert set(interface[name]) - now == set(), release


_WRITTEN_NOW = {}  # by command, since the releases share these


def test_every_vector_keeps_its_id_and_its_meaning(call, stored):
    command = tuple(stored.command)
    if command not in _WRITTEN_NOW:
        _WRITTEN_NOW[command] = json.loads(call(oracle, *command).out)
    now = _WRITTEN_NOW[command]
    assert record.keys(stored.document) <= record.keys(now)
    assert (now["version"], now["protocol"]) == (1, 1)
    by_id = {vector["id"]: vector for vector in now["vectors"]}
    for vector in stored.document["vectors"]:
        assert {key: by_id[vector["id"]][key] for key in vector} == vector


def test_every_stored_request_gets_a_stored_answer(call, stored):
    vectors = stored.document["vectors"]
    requests = "".join(json.dumps(vector["request"]) + "\n" for vector in vectors)
    replies = map(json.loads, call(oracle, "serve", stdin=requests).out.splitlines())
    for vector, reply in zip(vectors, replies, strict=True):
        assert reply["id"] == vector["id"]
        assert reply["value"] in [vector["value"], *vector["also"]]


@every_release
def test_the_known_failures_are_still_exactly_those_that_fail(release):
    options = {"cases": 20, "known_failures": RELEASES / release / "known-failures.txt"}
    assert_conforms(record.wrong_at_zero, **options)
    with pytest.raises(AssertionError, match="escape_time/zeros/all"):
        assert_conforms(verify.escape_time, **options)


@every_release
def test_the_baseline_is_the_released_one_and_opens_whole(release):
    path = RELEASES / release / "baseline.json"
    contents = path.read_bytes().replace(b"\r\n", b"\n")
    assert hashlib.sha256(contents).hexdigest() == BASELINES[release]
    for claim, written in zip(
        read_baseline(path).claims, json.loads(contents)["claims"], strict=True
    ):
        assert (claim.id, claim.status) == (written["id"], written["status"])
        assert claim.statements == written.get("statements", {})
        assert (claim.errata, claim.slips) == (len(written["errata"]), len(written["slips"]))
        for evidence, entry in zip(claim.evidence, written["evidence"], strict=True):
            assert (evidence.kind, evidence.cases) == (entry["kind"], entry["cases"])
            assert evidence.max_d == (entry["max_d"] or 0)
            assert list(evidence.clauses) == list(entry["clauses"])


@every_release
def test_its_checkpoint_is_recognised_kept_and_not_counted(call, tmp_path, monkeypatch, release):
    original = RELEASES / release / "checkpoint"
    saved, performed, perform = tmp_path / "saved", [], runner.perform
    shutil.copyfile(original, saved)
    monkeypatch.setattr(runner, "perform", lambda *task: performed.append(task) or perform(*task))
    words = [*record.CHECKPOINTED, "--format=json"]
    expected, everything = call(cli.main, *words).out, performed.copy()

    for redone in (everything, []):
        performed.clear()
        ending = call(cli.main, *words, "--checkpoint", saved)
        assert (ending.code, ending.out, performed) == (0, expected, redone)
        assert f"a checkpoint of release {release}" in ending.err
        assert f"{saved}.{verify.__version__}" in ending.err
    assert everything
    assert saved.read_bytes() == original.read_bytes()

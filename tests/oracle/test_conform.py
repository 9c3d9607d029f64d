"""The conform command, against real processes."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

pytestmark = pytest.mark.end_to_end

EXAMPLES = Path(__file__).parents[2] / "examples"
QUICK = ("--ops", "escape_time", "--cases", 0)

ADAPTER = """
import json, os, sys, time
def say(**reply): print(json.dumps({{"id": request["id"], **reply}}), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    {}
"""


def adapter(body):
    return "--", sys.executable, "-S", "-c", ADAPTER.format(body)


def needs(tool):
    return pytest.mark.skipif(shutil.which(tool) is None, reason=f"{tool} is not installed")


def test_serve_conforms(oracle):
    options = "--ops", "all", "--cases", 2, "--format", "json"
    report = oracle("conform", *options, sys.executable, "-m", "verify", "serve")
    assert report.code == 0 and report.json["counts"]["passed"] == len(report.json["cases"]) > 300
    assert {"survival", "first_passage"} < {case["op"] for case in report.json["cases"]}


def test_an_adapter_that_knows_no_newer_op_is_not_asked_one(oracle):
    body = (
        "assert request['op'] not in ('survival', 'first_passage'); "
        "say(value=1) if request['op'] == 'escape_time' and len(request) == 4 and not request['p']"
        " else say(unsupported=True)"
    )
    assert oracle("conform", "--cases", 0, *adapter(body)).code == 0
    assert oracle("conform", "--cases", 0, "--ops", "all", *adapter(body)).code == 3


@pytest.mark.parametrize(("ops", "code"), [("all", 0), ("all,survival", 3)])
def test_all_lets_a_program_decline_what_is_not_also_named(oracle, ops, code):
    program = sys.executable, EXAMPLES / "adapter.py"
    assert oracle("conform", "--cases", 0, "--ops", ops, *program).code == code


def test_keys_that_are_left_out_are_said_to_be_untested(oracle):
    body = "say(value=dict(mean=1e999)) if request['up'] == ['0/1'] else say(unsupported=True)"
    options = "conform", "--ops", "first_passage", "--cases", 0
    code, out, _ = oracle(*options, *adapter(body))
    assert code == 0 and out.endswith("not tested there: exit_up, variance.\n")
    report = oracle(*options, "--format", "json", *adapter(body)).json
    assert report["left_out"] == ["exit_up", "variance"]


def test_stderr_stands_beside_the_wrong_answer_that_it_came_with(oracle):
    body = (
        "os.write(2, ('x' * 10**5 + '\\n' * 4 + 'saw \\x1b' + str(request['p'])).encode()); "
        "say(value=-1)"
    )
    for case in oracle("conform", *QUICK, "--format", "json", *adapter(body)).json["cases"][:3]:
        assert case["stderr"].endswith(f"saw \x1b{case['input']['p']}")
    out = oracle("conform", *QUICK, *adapter(body)).out
    assert "its stderr ends" in out and "saw  []" in out and "\x1b" not in out


def test_stderr_from_an_earlier_request_is_marked_so(oracle):
    body = "request['id'] == 'a1' and print('overflow', file=sys.stderr); say(error='no')"
    first, second, *_ = oracle("conform", *QUICK, "--format", "json", *adapter(body)).json["cases"]
    assert (first["stderr"], second["stderr"]) == ("overflow", "(before this request) overflow")


def test_a_cause_is_in_every_format(oracle, module):
    options = "conform", *QUICK, "--python", "mine:short", "--format"
    cause = "the time is one step short"
    assert f"Likely cause in escape_time: {cause}." in oracle(*options, "table").out
    assert f"likely cause      {cause}" in oracle(*options, "junit").out
    first = oracle(*options, "json").json["cases"][0]
    assert (first["cause"], first["stderr"]) == (cause, "noise | d = 0") and first["hunts"]


@needs("node")
def test_the_javascript_example_passes(oracle):
    ops = "escape_time,variance,pendulum,window_sum,improve"
    code, out, _ = oracle("conform", "--ops", ops, "--cases", 5, "node", EXAMPLES / "exact.mjs")
    assert code == 0 and out.endswith("PASS: 202 passed (exact, seed 0).\n")


@needs("cc")
def test_the_c_example_passes(oracle, tmp_path):
    subprocess.run(["cc", "-o", tmp_path / "recurrence", EXAMPLES / "recurrence.c"], check=True)
    code, out, _ = oracle("conform", "--rtol", "1e-13", "--cases", 5, tmp_path / "recurrence")
    assert code == 0 and "PASS: 47 passed" in out


def test_the_python_example_passes(oracle):
    assert oracle("conform", *QUICK, sys.executable, EXAMPLES / "adapter.py").code == 0
    assert oracle("conform", *QUICK, "--python", f"{EXAMPLES / 'adapter.py'}:escape_time").code == 0


def test_scipy_is_caught(oracle):
    pytest.importorskip("scipy")
    program = sys.executable, EXAMPLES / "scipy_banded.py"
    report = oracle("conform", *QUICK, "--rtol", "1e-9", "--format", "json", *program)
    wrong = {case["id"] for case in report.json["cases"] if case["status"] == "wrong"}
    assert report.code == 1 and "escape_time/cancellation/three-quarters-35" in wrong
    assert not any("/plain/" in identifier for identifier in wrong)


def test_the_table_shows_that_scipy_returns_a_negative_time(oracle):
    pytest.importorskip("scipy")
    out = oracle(
        "conform", *QUICK, "--rtol", "1e-9", sys.executable, EXAMPLES / "scipy_banded.py"
    ).out
    assert re.search(r"three-quarters-35  # wrong: got -\S+, expected 225141952945498608\n", out)


def test_storm_agrees_exactly(oracle):
    pytest.importorskip("stormpy")
    assert oracle("conform", *QUICK, sys.executable, EXAMPLES / "storm_exact.py").code == 0


@pytest.mark.parametrize(
    ("body", "code", "status", "reason"),
    [
        (
            "sys.exit('out of luck')",
            3,
            "errored",
            "code 1 without a reply; its stderr ends: out of",
        ),
        ("while True: sys.stdout.write('x' * 65536)", 3, "errored", "floods"),
        ("while True: print('y')", 3, "errored", "garbage"),
        ("os.write(1, b'\\xff\\n')", 3, "errored", "garbage"),
        ("say(id='b', value=1)", 3, "errored", "ids are mixed up"),
        ("say()", 3, "errored", "must have one of"),
        ("say(value=1, version=2)", 3, "errored", "version 2 is not known"),
        ("say(error='singular')", 3, "errored", "singular"),
        ("say(value=float('nan'))", 1, "wrong", "'NaN' is not a finite number"),
        ("say(value=None)", 1, "wrong", "null is not a number"),
        ("say(value=True)", 1, "wrong", "true is not a number"),
        ("say(value='1e999999999')", 1, "wrong", "limit"),
        ("sys.stderr.write('x' * 10**5); say(value=0)", 1, "wrong", "differs"),
    ],
)
def test_misbehaviour_gets_a_verdict(oracle, body, code, status, reason):
    report = oracle("conform", *QUICK, "--format", "json", *adapter(body))
    first = report.json["cases"][0]
    assert (report.code, first["status"]) == (code, status) and reason in first["reason"]


def _wait_for(condition):
    for _ in range(3_000):
        if condition():
            return True
        time.sleep(0.01)
    return False


def _have_ended(file):
    def is_gone(pid):
        try:
            return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    pids = [int(word) for word in file.read_text().split()]
    return pids and _wait_for(lambda: all(map(is_gone, pids)))


def _hanging_family(file):
    return "--", "sh", "-c", 'trap "" TERM; sleep 100 & echo $$ $! >> "$0"; wait', file


@needs("sh")
def test_a_hang_times_out_and_its_processes_are_ended(oracle, tmp_path):
    pids = tmp_path / "pids"
    report = oracle("conform", *QUICK, "--timeout", 0.3, "--format", "json", *_hanging_family(pids))
    counts = report.json["counts"]
    assert (report.code, counts["timed_out"], counts["not_run"]) == (3, 3, 49)
    assert "allow more with --timeout" in report.json["cases"][0]["reason"]
    assert _have_ended(pids)


@needs("sh")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_an_interrupt_ends_the_processes(tmp_path, name):
    pids = tmp_path / "pids"
    command = [sys.executable, "-m", "verify", "conform", *map(str, QUICK), *_hanging_family(pids)]
    number = getattr(signal, name)
    # Under nohup the command would inherit, and respect, the order to ignore a hang-up.
    heed = partial(signal.signal, number, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, preexec_fn=heed) as running:
        assert _wait_for(lambda: pids.exists() and pids.read_text())
        running.send_signal(number)
    assert running.returncode == 130 and _have_ended(pids)


@needs("sh")
def test_an_interrupt_during_the_start_ends_the_processes(oracle, tmp_path, monkeypatch):
    pids, start = tmp_path / "pids", subprocess.Popen

    def interrupted_start(*arguments, **options):
        child = start(*arguments, **options)
        assert _wait_for(lambda: pids.exists() and pids.read_text())
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(0.1)
        return child

    monkeypatch.setattr(subprocess, "Popen", interrupted_start)
    assert oracle("conform", *QUICK, *_hanging_family(pids)).code == 130 and _have_ended(pids)


@pytest.mark.parametrize("style", ["table", "json", "junit"])
@pytest.mark.parametrize(("body", "code"), [("say(value=1)", 1), ("say(unsupported=True)", 3)])
def test_exit_codes_are_the_same_in_every_format(oracle, tmp_path, style, body, code):
    file = tmp_path / "report"
    ending = oracle("conform", *QUICK, "--format", style, "--output", file, *adapter(body))
    assert (ending.code, ending.out) == (code, "")
    if style == "junit":
        problem = "failure" if code == 1 else "error"
        assert ElementTree.parse(file).find(f".//{problem}") is not None
    elif style == "table":
        assert ("Nothing was tested" in file.read_text()) == (code == 3)


def test_a_long_unreduced_fraction_is_accepted(oracle):
    body = "say(value='4' + '0' * 20_000 + '/1' + '0' * 20_000) if request['p'] == ['1/2'] else "
    code, out, _ = oracle("conform", *QUICK, *adapter(body + "say(unsupported=True)"))
    assert code == 0 and "PASS: 1 passed" in out


def test_an_op_that_was_asked_for_must_be_tested(oracle):
    program = sys.executable, EXAMPLES / "adapter.py"
    code, out, _ = oracle("conform", *QUICK, "--ops", "variance", *program)
    assert code == 3 and "No case of variance passed" in out


@pytest.fixture
def module(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(
        "import os, verify\n"
        "print('noise')\n"
        "def time(p):\n"
        "    print('noise', flush=True)\n"
        "    return verify.escape_time(p) if p else 0\n"
        "def short(p):\n"
        "    print('d =', len(p))\n"
        "    return verify.escape_time(p) - 1\n"
        "def crash(p):\n"
        "    return verify.escape_time(p) if p else os._exit(9)\n"
    )


@pytest.mark.parametrize(
    ("function", "listed", "code", "message"),
    [
        ("time", "", 1, "FAIL: 44 passed, 1 wrong, 7 unsupported"),
        ("time", "version 1\nescape_time/tiny/empty  # d = 0", 0, "1 of the failures known"),
        ("crash", "escape_time/tiny/empty", 0, "44 passed, 1 errored"),
        ("time", "escape_time/tiny/empty\nescape_time/tiny/half", 1, "half: listed as a known"),
        ("time", "\nescape_time/tiny/emtpy", 2, "line 2: 'escape_time/tiny/emtpy' is not the id"),
        ("time", "version 2", 2, "version 2 is not known"),
    ],
)
def test_known_failures_are_strict(oracle, module, function, listed, code, message):
    Path("known").write_text(listed)
    ending = oracle("conform", *QUICK, "--python", f"mine:{function}", "--known-failures", "known")
    assert ending.code == code and message in ending.out + ending.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Give either"),
        (["--", "no-such-program"], "cannot start 'no-such-program'"),
        (["--python", "verify"], "module:function"),
        (["--python", "no_such_module:f"], "cannot load no_such_module:f: ModuleNotFoundError"),
        (["--python", "verify:variance", "--ops", "variance"], "one op"),
        (["--ops", "escape", "x"], "'escape' is not an op"),
        (["--rtol", "1", "x"], "0 <= rtol < 1"),
        (["--rtol", "nan", "x"], "not a finite number"),
        (["--timeout", "nan", "x"], "above 0"),
        (["--cases", "-1", "x"], "between 0 and"),
        (["--known-failures", "no-such-file", "x"], "cannot read"),
    ],
)
def test_wrong_usage(oracle, arguments, message):
    code, out, err = oracle("conform", *QUICK, *arguments)
    assert (code, out) == (2, "") and message in err


@pytest.mark.parametrize("name", ["f", "escape_time"])
def test_a_file_named_like_our_package_is_not_mistaken_for_it(oracle, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    Path("verify.py").write_text(f"def {name}(p):\n    return -1\n")
    code, _, err = oracle("conform", *QUICK, "--python", f"verify:{name}")
    assert code == 2 and f"Name the file instead: verify.py:{name}" in err
    assert oracle("conform", *QUICK, "--python", f"verify.py:{name}").code == 1


@pytest.mark.parametrize(
    ("source", "code"), [("import absent_library", 2), ("def f(p): import absent_library", 3)]
)
def test_a_missing_import_suggests_the_command_form(oracle, tmp_path, source, code):
    (tmp_path / "mine.py").write_text(source)
    ending = oracle("conform", *QUICK, "--python", f"{tmp_path / 'mine.py'}:f")
    text = " ".join((ending.out + ending.err).split())
    assert ending.code == code and "'absent_library'" in text
    assert "test a command: conform -- python adapter.py" in text

"""Real processes, always started by `spawn`, and a real cluster on loopback."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

pytestmark = pytest.mark.end_to_end

QUICK = ["--only=lemma-15", "--only=lemma-19", "--max-d=6", "--format=json"]


@pytest.fixture(autouse=True)
def signals_reach_the_command():
    """Under nohup or `&` some are ignored, and the command would inherit and respect that.

    A handler that does nothing serves this process as well, and is not inherited.
    """
    ignored = [n for n in (signal.SIGINT, signal.SIGHUP) if signal.getsignal(n) is signal.SIG_IGN]
    for number in ignored:
        signal.signal(number, lambda *_: None)
    yield
    for number in ignored:
        signal.signal(number, signal.SIG_IGN)


_RESULTS = {}


@pytest.fixture
def expected(proofs):
    """What QUICK prints in a format, when it runs in this process. It runs once for all tests."""

    def result(style="json"):
        if style not in _RESULTS:
            _RESULTS[style] = proofs(*QUICK, "--format", style).out
        return _RESULTS[style]

    return result


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def has_records(path, count):
    return lambda: path.exists() and path.read_bytes().count(b"\n") >= count


def ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize("style", ["json", "markdown"])
def test_the_result_does_not_depend_on_the_jobs(copy, expected, style):
    options = [*QUICK, "--format", style]
    spread = copy.run(*options, "--jobs=3", PYTHONHASHSEED="7", PYTHONIOENCODING="cp1252")
    assert (spread.code, spread.out, spread.err) == (0, expected(style), "")


def test_a_dead_worker_spoils_only_its_own_row(copy):
    dies = "\n    __import__('os')._exit(9) if x.d.__class__ is int and x.d == 7 else None"
    line = "    return equal(J(x, m), pairs_and_singles(x, l, m) + centre(x, l, m))"
    copy.edit("proofs_check/statements/improving.py", line, f"{dies}\n{line}")
    ending = copy.run("--only=lemma-15", "--only=lemma-19", "--vector", "0.5 " * 7, "--format=json")
    first, second = json.loads(ending.out)["claims"]
    assert (ending.code, first["status"], second["status"]) == (3, "error", "pass")
    assert all(words in first["problems"][0] for words in ["worker died", "memory", "--jobs"])


@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_ctrl_c_or_a_hang_up_leaves_no_worker_and_no_traceback(copy, tmp_path, name):
    process = copy.start("--jobs=2", "--checkpoint=saved", "--output=out")
    until(has_records(tmp_path / "saved", 3))
    workers = psutil.Process(process.pid).children()
    os.killpg(process.pid, getattr(signal, name))
    _, err = process.communicate()
    assert (process.returncode, err.strip()) == (130, "Interrupted.")
    assert len(workers) >= 2
    until(lambda: all(map(ended, workers)))
    assert not (tmp_path / "out").exists()


def test_a_killed_run_resumes_to_the_same_result(copy, expected, tmp_path):
    process = copy.start(*QUICK, "--jobs=1", "--checkpoint=saved")
    until(has_records(tmp_path / "saved", 5))
    workers = psutil.Process(process.pid).children()
    process.kill()
    assert process.communicate()[0] == ""
    until(lambda: all(map(ended, workers)))
    assert copy.run(*QUICK, "--checkpoint=saved").out == expected()


@pytest.fixture(scope="module")
def cluster():
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    options["worker_dashboard_address"] = "127.0.0.1:0"
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as running:
        yield running


def test_a_cluster_gives_the_same_json_even_when_a_worker_is_killed(
    cluster, copy, expected, tmp_path
):
    remote = ["--scheduler", cluster.scheduler_address]
    assert copy.run(*QUICK, *remote).out == expected()

    process = copy.start(*QUICK, *remote, "--checkpoint=saved")
    until(has_records(tmp_path / "saved", 5))
    os.kill(cluster.workers[0].pid, signal.SIGKILL)
    assert process.poll() is None
    assert (process.communicate()[0], process.returncode) == (expected(), 0)

    copy.edit("verify/windows.py", "Products of adjacent", "Products of neighbouring")
    other = copy.run(*QUICK, *remote)
    assert (other.code, "a worker runs other code" in other.out) == (3, True)


LONE_WORKER = """
import sys
from distributed import LocalCluster

cluster = LocalCluster(
    n_workers=1, threads_per_worker=1, processes=False, protocol="tcp://", host="127.0.0.1",
    dashboard_address="127.0.0.1:0", worker_dashboard_address="127.0.0.1:0",
)
print(cluster.scheduler_address, flush=True)
for _ in sys.stdin:
    cluster.scale(0)
"""


@pytest.fixture
def small_cluster(copy):
    """A process that is a scheduler and one worker. A line on its stdin ends the worker."""
    copy.edit("proofs_check/running/executors.py", "WORKER_SECONDS = 60", "WORKER_SECONDS = 1")
    copy.edit("proofs_check/running/executors.py", "REPLY_SECONDS = 20", "REPLY_SECONDS = 8")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    command = [sys.executable, "-c", LONE_WORKER]
    with subprocess.Popen(command, cwd=copy.folder, text=True, bufsize=1, **pipes) as process:
        yield process
        process.kill()


@pytest.mark.parametrize(
    ("mishap", "code", "last_words"),
    [
        (lambda cluster, _: cluster.stdin.write("\n"), 3, "has no workers"),
        (lambda cluster, _: cluster.kill(), 3, "no longer answers"),
        (lambda _, run: run.send_signal(signal.SIGINT), 130, "Interrupted."),
    ],
    ids=["last worker", "scheduler", "ctrl-c"],
)
def test_a_run_on_a_cluster_ends_with_one_plain_line(
    small_cluster, copy, tmp_path, mishap, code, last_words
):
    address = small_cluster.stdout.readline().strip()
    process = copy.start("--scheduler", address, "--checkpoint=saved")
    until(has_records(tmp_path / "saved", 1))
    mishap(small_cluster, process)
    out, err = process.communicate(timeout=120)
    assert (process.returncode, out) == (code, "")
    assert err.endswith(f"{last_words}\n")
    assert err.count("\n") <= 2

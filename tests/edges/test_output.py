"""Output that cannot be written, or that goes to a file which is already open."""

import os
import subprocess
import sys
import time

import pytest

pytestmark = [
    pytest.mark.end_to_end,
    pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full and /proc"),
]

SERVE = """oracle serve <<< '{"id": 1, "op": "escape_time", "p": []}'"""
WRITERS = ["oracle escape 0.5", "oracle --help", "oracle --version", SERVE]


@pytest.fixture(params=["buffered", "unbuffered"])
def environment(environment, request):
    """Each of the two hides some faults."""
    environment["PENDULUM_NO_PROGRESS"] = "1"
    return environment | ({"PYTHONUNBUFFERED": "1"} if request.param == "unbuffered" else {})


@pytest.mark.parametrize(
    "writing",
    [
        "oracle schema --output /dev/stdout",
        "oracle schema --output /dev/stderr 2>&1",
        "oracle schema --output /dev/fd/3 3>&1 >/dev/null",
        "ln -s /proc/self/fd/1 link; oracle schema --output link",
    ],
)
def test_a_log_keeps_what_came_before_and_after(shell, tmp_path, writing):
    (tmp_path / "log").write_text("first\n")
    assert shell(f"{{ {writing}; echo last; }} >> log").returncode == 0
    lines = (tmp_path / "log").read_text().splitlines()
    assert lines[:2] + lines[-2:] == ["first", "{", "}", "last"]


@pytest.mark.parametrize("place", ["> out", "--output out", "--output /dev/stdout > out"])
def test_a_disk_that_fills_up_halfway_is_exit_3(shell, tmp_path, place):
    ending = shell(f"ulimit -f 1; oracle schema {place}")
    assert ending.returncode == 3
    assert "cannot write" in ending.stderr
    assert [path.stat().st_size for path in tmp_path.iterdir()] == [1024] * (">" in place)


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(("place", "cause"), [("> /dev/full", "No space"), (">&-", "it is closed")])
def test_a_failed_write_is_exit_3_and_one_line(shell, writer, place, cause):
    ending = shell(f"{writer} {place}")
    assert (ending.returncode, ending.stderr.count("\n")) == (3, 1)
    assert ending.stderr.startswith(f"Error: cannot write standard output: {cause}")


@pytest.mark.parametrize("writer", [*WRITERS, "oracle schema --output /dev/stdout"])
def test_a_closed_pipe_ends_quietly(shell, writer):
    reading, writing = os.pipe()
    os.close(reading)
    ending = shell(writer, stdout=writing)
    os.close(writing)
    assert (ending.returncode, ending.stderr) == (141, "")


@pytest.mark.parametrize("place", ["2>&- <&-", "2> /dev/full"])
def test_a_lost_stderr_changes_neither_the_result_nor_the_exit_code(shell, place):
    ending = shell(f"oracle escape 0.5 {place}; echo $?; oracle escape 2 {place}; echo $?")
    assert ending.stdout.split() == ["escape", "time", "4", "0", "2"]


def test_a_pipe_that_will_not_wait_gets_everything(environment):
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    command = [
        sys.executable,
        "-m",
        "verify",
        "distribution",
        "0.5",
        "--steps=2000",
        "--format=json",
    ]
    process = subprocess.Popen(command, stdout=writing, env=environment)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        start = pipe.read(1)
        time.sleep(0.1)  # for the pipe to fill up
        data = start + pipe.read()
    assert (process.wait(), len(data) > 2**17, data[-2:]) == (0, True, b"}\n")

"""What a long command shows on stderr. The two seconds are shortened, to keep the tests quick."""

import os
import subprocess
import sys

import psutil
import pytest

pytestmark = [
    pytest.mark.end_to_end,
    pytest.mark.skipif(sys.platform != "linux", reason="it needs a terminal and the C library"),
]

PROGRAM = """
import ctypes, os, time, click
from verify.support import console, progress

progress.SILENT_SECONDS = {patience}
# As a call into FLINT does, this stops every other thread of Python.
wait_for_a_byte = ctypes.PyDLL(None).getchar

@click.command()
@click.argument("words", nargs=-1)
def command(words):
    {work}
    console.emit("result\\n")

console.run_command(command, "slow")
"""
BAR = "with console.progress(4, 'counting') as bar: bar.update(3); wait_for_a_byte()"


@pytest.fixture
def start(environment):
    def process(work, *words, patience=0.1, **streams):
        command = [sys.executable, "-c", PROGRAM.format(work=work, patience=patience), *words]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(command, env=environment, **(pipes | streams))

    return process


@pytest.mark.parametrize(
    ("work", "shown"),
    [
        ("wait_for_a_byte()", b"slow: still working after "),
        (BAR, b"slow: counting, 3 of 4 done after "),
    ],
)
def test_a_log_gets_whole_lines_while_python_stands_still(start, work, shown):
    process = start(work)
    assert any(line.startswith(shown) and line.endswith(b" s\n") for line in process.stderr)
    assert process.communicate(b"\n")[0] == b"result\n"


def test_a_terminal_gets_a_bar_that_is_gone_before_the_result(start):
    screen, terminal = os.openpty()
    process, seen = start(BAR, stdout=terminal, stderr=terminal), b""
    os.close(terminal)
    while b"3/4" not in seen:
        seen += os.read(screen, 4096)
    process.communicate(b"\n")
    while not seen.endswith(b"\n"):
        seen += os.read(screen, 4096)
    os.close(screen)
    assert b"counting:  75%" in seen
    assert seen.endswith(b"\r" + b" " * 79 + b"\rresult\r\n")


@pytest.mark.parametrize(
    ("words", "patience", "variables"),
    [([], 60, {}), (["serve"], 0, {}), ([], 0, {"PENDULUM_NO_PROGRESS": "1"})],
    ids=["short work", "serve", "switched off"],
)
def test_silence(start, environment, words, patience, variables):
    environment.update(variables)
    process = start("time.sleep(0.5)", *words, patience=patience)
    assert process.communicate() == (b"result\n", b"")


def test_without_fork_a_thread_draws(environment):
    program = "import os; del os.fork\n" + PROGRAM.format(work="input()", patience=0)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    process = subprocess.Popen([sys.executable, "-c", program], env=environment, **pipes)
    assert process.stderr.readline().startswith(b"slow: still working")
    assert process.communicate(b"\n")[0] == b"result\n"


def test_nothing_draws_on_after_the_command_is_killed(start):
    process = start("wait_for_a_byte()")
    process.stderr.readline()
    assert len(psutil.Process(process.pid).children()) == 1
    process.kill()
    # This ends only when every process that could write to stderr has gone.
    assert process.communicate(timeout=60)[0] == b""

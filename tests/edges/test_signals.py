"""A command that is told to end takes the programs that it started with it."""

import signal
import subprocess
import sys
import time

import psutil
import pytest

pytestmark = [
    pytest.mark.end_to_end,
    pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals"),
]


@pytest.fixture
def conforming(environment, tmp_path):
    """Start `conform` on a program that never answers. Gives it and that program's process id."""

    def start(hang_up):
        mute = ["sh", "-c", "echo $$ > draft; mv draft pid; exec sleep 120"]
        process = subprocess.Popen(
            [sys.executable, "-m", "verify", "conform", "--timeout=100", "--", *mute],
            cwd=tmp_path,
            env=environment | {"PENDULUM_NO_PROGRESS": "1"},
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGHUP, hang_up),
        )
        while not (tmp_path / "pid").exists():
            assert process.poll() is None
            time.sleep(0.01)
        time.sleep(0.2)  # for `conform` to be waiting for its reply
        return process, int((tmp_path / "pid").read_text())

    return start


@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM"])
def test_the_program_under_test_is_ended(conforming, name):
    process, program = conforming(signal.SIG_DFL)
    process.send_signal(getattr(signal, name))
    assert (process.communicate()[1].strip(), process.returncode) == (b"Interrupted.", 130)
    assert not psutil.pid_exists(program)


def test_under_nohup_a_hang_up_changes_nothing(conforming):
    process, program = conforming(signal.SIG_IGN)
    process.send_signal(signal.SIGHUP)
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(0.5)
    assert psutil.pid_exists(program)
    process.terminate()
    process.communicate()

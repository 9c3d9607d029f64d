"""A program that is asked one line at a time, and may do anything instead of answering."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, cast

from verify.oracle.conformance.judging import Status

MAX_REPLY_BYTES = 2**20

_KEPT_ERROR_BYTES = 2_000
_SHOWN_LINES = 4
_SHOWN_CHARACTERS = 400
_GRACE_SECONDS = 1
_MARK = b"\0pendulum-oracle has read up to here\0"


class Breakdown(Exception):
    """The program gave no proper reply."""

    def __init__(self, reason: str, status: Status = Status.ERRORED) -> None:
        super().__init__(reason)
        self.status = status


class Process:
    """Threads do all reading and writing, since only they can be left waiting on every system."""

    def __init__(self, command: Sequence[str]) -> None:
        read_end, write_end = os.pipe()
        self._stderr: IO[bytes] = os.fdopen(read_end, "rb", 0)
        # The program writes its errors to this end, and we our marks: see `stderr_tail`.
        self._marks = os.fdopen(write_end, "wb", 0)
        try:
            self._child = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=write_end,
                start_new_session=True,
            )
        except OSError as error:
            self._stderr.close()
            self._marks.close()
            raise ValueError(f"cannot start {command[0]!r}: {error.strerror}") from None
        self._stdin = cast(IO[bytes], self._child.stdin)
        self._stdout = cast(IO[bytes], self._child.stdout)
        self._errors_before_marks: SimpleQueue[bytes] = SimpleQueue()
        self._earlier_tail = ""
        self._error_reader = _started(self._read_errors)
        self._exchange: threading.Thread | None = None  # the latest

    def _read_errors(self) -> None:
        kept = b""
        while chunk := self._stderr.read(2**16):
            *before_marks, rest = (kept + chunk).split(_MARK)
            for errors in before_marks:
                self._errors_before_marks.put(errors[-_KEPT_ERROR_BYTES:])
            kept = rest[-_KEPT_ERROR_BYTES:]

    def stderr_tail(self) -> str:
        """The end of stderr since the last call, on one line; if that is empty, the one before.

        A mark sent down the same pipe arrives after all that the program has written so far.
        """
        # Node makes the pipe non-blocking, for us too, and then a full one takes nothing.
        while not self._marks.write(_MARK):
            time.sleep(0.001)
        lines = self._errors_before_marks.get().decode(errors="replace").strip().splitlines()
        if not lines:
            return self._earlier_tail
        tail = " | ".join(line.strip() for line in lines[-_SHOWN_LINES:])[-_SHOWN_CHARACTERS:]
        self._earlier_tail = f"(before this request) {tail}"
        return tail

    def ask(self, line: bytes, timeout: float) -> bytes:
        replies = []

        def exchange() -> None:
            # A program that has closed its input may still have left a reply.
            with suppress(OSError):
                self._stdin.write(line)
                self._stdin.flush()
            replies.append(self._stdout.readline(MAX_REPLY_BYTES + 1))

        self._exchange = _started(exchange)
        self._exchange.join(timeout)
        if not replies and self._child.poll() is None:
            raise Breakdown(f"no reply within {timeout:g} s", Status.TIMED_OUT)
        if not replies or not replies[0]:
            raise Breakdown(self._ending())
        if len(replies[0]) > MAX_REPLY_BYTES:
            raise Breakdown(
                f"the program floods its output: a line of over {MAX_REPLY_BYTES:,} bytes"
            )
        return replies[0]

    def _ending(self) -> str:
        try:
            code = self._child.wait(_GRACE_SECONDS)
            how = f"exited with code {code}" if code >= 0 else f"was killed by signal {-code}"
        except subprocess.TimeoutExpired:
            how = "closed its output"
        return f"the program {how} without a reply"

    def end(self, *, politely: bool) -> None:
        """End the program and all that it started; politely, it first gets the end of its input."""
        try:
            if politely and not (self._exchange and self._exchange.is_alive()):
                with suppress(OSError, subprocess.TimeoutExpired):
                    self._stdin.close()
                    self._child.wait(_GRACE_SECONDS)
        finally:
            self._kill()
            self._marks.close()
        _close_after(self._exchange, self._stdin, self._stdout)
        _close_after(self._error_reader, self._stderr)

    def _kill(self) -> None:
        with suppress(OSError):
            if sys.platform == "win32":
                tree = ["taskkill", "/F", "/T", "/PID", str(self._child.pid)]
                subprocess.run(tree, capture_output=True, check=False)
            else:
                os.killpg(self._child.pid, signal.SIGKILL)
        self._child.kill()
        self._child.wait()


def _started(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread


def _close_after(thread: threading.Thread | None, *pipes: IO[bytes]) -> None:
    """A pipe that a thread still waits on is left open, since closing it would wait too."""
    if thread:
        thread.join(_GRACE_SECONDS)
        if thread.is_alive():
            return
    for pipe in pipes:
        with suppress(OSError):
            pipe.close()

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
        pipe = subprocess.PIPE
        errors, marks = os.pipe()
        self._stderr: IO[bytes] = os.fdopen(errors, "rb", 0)
        self._marks = os.fdopen(marks, "wb", 0)
        try:
            self._child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=marks, start_new_session=True
            )
        except OSError as error:
            self._stderr.close()
            self._marks.close()
            raise ValueError(f"cannot start {command[0]!r}: {error.strerror}") from None
        self._stdin = cast(IO[bytes], self._child.stdin)
        self._stdout = cast(IO[bytes], self._child.stdout)
        self._said: SimpleQueue[bytes] = SimpleQueue()
        self._earlier = ""
        self._drain = self._exchange = _started(self._drain_errors)

    def _drain_errors(self) -> None:
        kept = b""
        while chunk := self._stderr.read(2**16):
            *marked, rest = (kept + chunk).split(_MARK)
            for said in marked:
                self._said.put(said[-_KEPT_ERROR_BYTES:])
            kept = rest[-_KEPT_ERROR_BYTES:]

    def last_words(self) -> str:
        """The end of stderr since the last call, on one line; if that is empty, the one before.

        A mark sent down the same pipe arrives after all that the program has written so far.
        """
        # Node makes the pipe non-blocking, for us too, and then a full one takes nothing.
        while not self._marks.write(_MARK):
            time.sleep(0.001)
        lines = self._said.get().decode(errors="replace").strip().splitlines()
        if not lines:
            return self._earlier
        said = " | ".join(line.strip() for line in lines[-4:])[-400:]
        self._earlier = f"(before this request) {said}"
        return said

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
            raise Breakdown(
                f"no reply within {timeout:g} s; is each reply ended by a newline and flushed?",
                Status.TIMED_OUT,
            )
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
            if politely and not self._exchange.is_alive():
                with suppress(OSError, subprocess.TimeoutExpired):
                    self._stdin.close()
                    self._child.wait(_GRACE_SECONDS)
        finally:
            self._kill()
            self._marks.close()
        # A pipe that a thread still waits on cannot be closed without waiting too.
        for thread, pipe in (
            (self._exchange, self._stdin),
            (self._exchange, self._stdout),
            (self._drain, self._stderr),
        ):
            thread.join(_GRACE_SECONDS)
            if not thread.is_alive():
                with suppress(OSError):
                    pipe.close()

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

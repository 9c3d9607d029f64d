"""The implementation under test: ask it a case, and judge its reply."""

import os
import sys
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import TypeAlias, cast

import verify
from verify.oracle import protocol
from verify.oracle.conformance.function import responder
from verify.oracle.conformance.judging import Outcome, Status, judge
from verify.oracle.conformance.process import Breakdown, Process
from verify.oracle.exact_json import quoted
from verify.oracle.vectors.cases import Case
from verify.rationals import abridge

Target: TypeAlias = Callable[..., object] | str | Sequence[str | os.PathLike[str]]

_IMPORT_SECONDS = 60
# Run with -P, so that a file in the user's folder cannot stand in for one of these modules.
_ADAPTER = (
    "import sys; sys.path.append(sys.argv[1]);"
    "from verify.oracle.conformance.function import main; main(*sys.argv[2:])"
)


def _reply(line: bytes, identifier: str) -> protocol.Message:
    """The one field of the reply that is set."""
    try:
        reply = protocol.from_line(line)
        protocol.require_known_version(reply)
    except ValueError as error:
        text = abridge(line.decode(errors="replace").strip(), 30)
        raise Breakdown(f"the reply {text!r} is garbage: {error}") from None
    if reply.get("id") != identifier:
        raise Breakdown(
            f'ids are mixed up: "{identifier}" was answered as {quoted(reply.get("id"))}'
        )
    fields = {name: reply[name] for name in ("value", "error") if reply.get(name) is not None}
    if reply.get("unsupported") is True:
        fields["unsupported"] = True
    if not fields and "value" in reply:
        return {"value": None}  # how JavaScript writes NaN
    if len(fields) != 1:
        raise Breakdown('a reply must have one of "value", "error" and "unsupported": true')
    return fields


class Implementation(ABC):
    def __init__(self, rtol: Fraction | None) -> None:
        self.rtol = rtol
        self._asked = 0

    @abstractmethod
    def exchange(self, line: bytes) -> bytes: ...

    @abstractmethod
    def end(self, *, politely: bool) -> None: ...

    def stderr_tail(self) -> str:
        """The end of its stderr, if it has one of its own."""
        return ""

    def explained(self, breakdown: Breakdown) -> str:
        tail = self.stderr_tail()
        return f"{breakdown}; its stderr ends: {tail}" if tail else str(breakdown)

    def attempt(self, case: Case) -> Outcome:
        self._asked += 1
        identifier = f"a{self._asked}"
        line = protocol.to_line(protocol.request(identifier, case.op, case.arguments))
        try:
            reply = _reply(self.exchange(line), identifier)
        except Breakdown as breakdown:
            reason = self.explained(breakdown)
            self.end(politely=False)
            return Outcome(breakdown.status, reason, broke_down=True)
        if "error" in reply:
            outcome = Outcome(Status.ERRORED, f"error reply: {abridge(str(reply['error']), 100)}")
        elif "unsupported" in reply:
            outcome = Outcome(Status.UNSUPPORTED)
        else:
            outcome = judge(case, reply["value"], self.rtol or Fraction(0))
        return outcome._replace(stderr=self.stderr_tail())


class Function(Implementation):
    def __init__(self, function: Callable[..., object], rtol: Fraction | None) -> None:
        super().__init__(rtol)
        self._respond = responder(function, floats=rtol is not None)

    def exchange(self, line: bytes) -> bytes:
        return protocol.to_line(protocol.answer(line, self._respond))

    def end(self, *, politely: bool) -> None:
        """A function in this process leaves nothing to end."""


class Program(Implementation):
    """One long-lived process, started anew after each breakdown."""

    advice_on_time_out = (
        "allow more with --timeout, or see that each reply is ended by a newline and flushed"
    )

    def __init__(self, command: Sequence[str], rtol: Fraction | None, timeout: float) -> None:
        super().__init__(rtol)
        self._command = command
        self._timeout = timeout
        self._process: Process | None = None
        # With these two, `end` waits for a start that is under way, and forbids a later one.
        self._start_lock = threading.Lock()
        self._may_start = False

    def await_start(self, process: Process) -> None:
        """Wait until the program is ready. Most need no waiting: they read when they are."""

    def _start(self) -> Process | None:
        with self._start_lock:
            self._process = Process(self._command) if self._may_start else None
            return self._process

    def exchange(self, line: bytes) -> bytes:
        if (process := self._process) is None:
            # In this thread, an interrupt could fall between the start and our note of it, and
            # leave the program running. No other thread is interrupted.
            self._may_start = True
            with ThreadPoolExecutor(1) as starter:
                process = cast(Process, starter.submit(self._start).result())
            self.await_start(process)
        try:
            return process.ask(line, self._timeout)
        except Breakdown as breakdown:
            if breakdown.status is not Status.TIMED_OUT:
                raise
            raise Breakdown(f"{breakdown}; {self.advice_on_time_out}", breakdown.status) from None

    def stderr_tail(self) -> str:
        return self._process.stderr_tail() if self._process else ""

    def end(self, *, politely: bool) -> None:
        with self._start_lock:
            self._may_start = False
        if self._process is not None:
            self._process.end(politely=politely)
            self._process = None


class NamedFunction(Program):
    """`module:function`, in a process of its own so that a hang or a crash gets a verdict."""

    advice_on_time_out = "allow more with --timeout"

    def __init__(self, target: str, rtol: Fraction | None, timeout: float) -> None:
        source, _, function = target.rpartition(":")
        if not source or not function:
            raise ValueError(f"{target!r} is not of the form module:function or file.py:function")
        numbers = "fractions" if rtol is None else "floats"
        home = str(Path(verify.__file__).parents[1])
        super().__init__(
            [sys.executable, "-P", "-c", _ADAPTER, home, target, numbers], rtol, timeout
        )
        self._target = target

    def await_start(self, process: Process) -> None:
        try:
            problem = protocol.from_line(process.ask(b"", _IMPORT_SECONDS))["error"]
        except Breakdown as breakdown:
            problem = self.explained(breakdown)
        if problem:
            raise ValueError(f"cannot load {self._target}: {problem}")


def implementation_of(target: Target, rtol: Fraction | None, timeout: float) -> Implementation:
    if callable(target):
        return Function(target, rtol)
    if isinstance(target, str):
        return NamedFunction(target, rtol, timeout)
    if not target:
        raise ValueError("the command is empty")
    return Program([os.fspath(word) for word in target], rtol, timeout)

"""A file of finished tasks, from which a killed run resumes.

It holds JSON lines: a header, then one sealed record for each task. A record that is torn or
altered fails its seal, and its task simply runs again. The file of another release is neither
believed nor changed: this release keeps its own beside it.
"""

import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path

from proofs_check.plan import Plan
from proofs_check.results import Tally
from proofs_check.running.fingerprint import code_fingerprint
from proofs_check.running.tasks import Task
from verify import __version__
from verify.support.console import Incomplete, Refusal, note
from verify.support.files import write_atomically
from verify.support.json_types import Json, JsonObject

FORMAT, VERSION = "pendulum-proofs checkpoint", 1

_FIRST_RELEASE = "0.1.0"  # its headers name no release


def _parsed(line: bytes) -> JsonObject:
    """An empty object stands for a line that holds none."""
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


def _lines(path: Path) -> list[bytes]:
    return path.read_bytes().splitlines() if path.exists() else []


def _other_release(lines: list[bytes]) -> str | None:
    """The release that wrote this checkpoint, unless it is ours or these lines are none."""
    header = _parsed(lines[0]) if lines else {}
    if (header.get("format"), header.get("version")) != (FORMAT, VERSION):
        return None
    if "release" not in header:
        return _FIRST_RELEASE
    return None if header["release"] == __version__ else str(header["release"])


class Checkpoint:
    def __init__(self, path: Path, plan: Plan) -> None:
        self.path = path
        self.damaged = 0  # how many records failed their seal
        self._header: JsonObject = {
            "format": FORMAT,
            "version": VERSION,
            "release": __version__,
            "code": code_fingerprint(),
            "options": plan.as_json(),
        }
        self._done: dict[str, Tally] = {}
        try:
            if release := _other_release(_lines(path)):
                self.path = path.with_name(f"{path.name}.{__version__}")
                note(
                    f"{path} is a checkpoint of release {release}. It is left as it is, and its "
                    f"work is not counted. This release keeps its progress in {self.path}."
                )
            if lines := _lines(self.path):
                self._load(lines)
            else:
                write_atomically(self.path, json.dumps(self._header))
        except OSError as error:
            raise Refusal(f"cannot use the checkpoint {self.path}: {error.strerror}") from None

    def _seal(self, task: Json, tally: Json) -> str:
        return hashlib.sha256(json.dumps([self._header, task, tally]).encode()).hexdigest()

    def _mismatch(self, header: JsonObject) -> str | None:
        """Why a file with this header cannot be resumed, if it cannot."""
        if header.get("format") != FORMAT:
            return "is not a checkpoint, or its first line is damaged"
        if header.get("version") != VERSION:
            return f"has format version {header.get('version')}; this release reads {VERSION}"
        if header.get("code") != self._header["code"]:
            return "was written by other code, or other versions of Python or a library"
        if header.get("options") != self._header["options"]:
            return f"was written with other options, {json.dumps(header.get('options'))}"
        return None

    def _load(self, lines: list[bytes]) -> None:
        if mismatch := self._mismatch(_parsed(lines[0])):
            raise Refusal(f"{self.path} {mismatch}. It is left as it is: name another file.")
        for record in [_parsed(line) for line in lines[1:] if line]:
            task, tally = record.get("task"), record.get("tally")
            if isinstance(tally, dict) and record.get("seal") == self._seal(task, tally):
                self._done[json.dumps(task)] = Tally.from_json(tally)
            else:
                self.damaged += 1

    def get(self, task: Task) -> Tally | None:
        return self._done.get(json.dumps(task))

    def put(self, task: Task, tally: Tally) -> None:
        """An error is not kept: the next run may have the memory or the worker that this lacked."""
        if tally.error:
            return
        data = asdict(tally)
        record = json.dumps({"task": task, "tally": data, "seal": self._seal(task, data)})
        try:
            with self.path.open("ab") as file:
                # The line end comes first, so that a torn record cannot swallow the next.
                file.write(f"\n{record}".encode())
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise Incomplete(f"cannot write the checkpoint {self.path}: {error.strerror}") from None

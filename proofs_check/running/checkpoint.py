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
from typing import Any

from proofs_check.plan import Plan
from proofs_check.results import Tally
from proofs_check.running.fingerprint import code_fingerprint
from proofs_check.running.tasks import Task
from verify import __version__
from verify.support.console import Incomplete, Refusal, note
from verify.support.files import write_atomically

FORMAT, VERSION = "pendulum-proofs checkpoint", 1

_FIRST_RELEASE = "0.1.0"  # its headers name no release


def _parsed(line: bytes) -> dict[str, Any]:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


def _lines(path: Path) -> list[bytes]:
    return path.read_bytes().splitlines() if path.exists() else []


def _other_release(lines: list[bytes]) -> str | None:
    header = _parsed(lines[0]) if lines else {}
    if (header.get("format"), header.get("version")) != (FORMAT, VERSION):
        return None
    if "release" not in header:
        return _FIRST_RELEASE
    return None if header["release"] == __version__ else str(header["release"])


class Checkpoint:
    def __init__(self, path: Path, plan: Plan) -> None:
        self.path, self.damaged = path, 0
        self._header = {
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

    def _seal(self, task: Any, tally: Any) -> str:
        return hashlib.sha256(json.dumps([self._header, task, tally]).encode()).hexdigest()

    def _load(self, lines: list[bytes]) -> None:
        header = _parsed(lines[0])
        for key, cause in [
            ("format", "is not a checkpoint, or its first line is damaged"),
            (
                "version",
                f"has format version {header.get('version')}; this release reads {VERSION}",
            ),
            ("code", "was written by other code, or other versions of Python or a library"),
            ("options", f"was written with other options, {json.dumps(header.get('options'))}"),
        ]:
            if header.get(key) != self._header[key]:
                raise Refusal(f"{self.path} {cause}. It is left as it is: name another file.")
        for record in map(_parsed, filter(None, lines[1:])):
            if record.get("seal") == self._seal(record.get("task"), record.get("tally")):
                self._done[json.dumps(record["task"])] = Tally.from_json(record["tally"])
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

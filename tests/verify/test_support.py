import os
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pytest

from verify.support.console import Incomplete, Refusal, emit, note, require_writable
from verify.support.files import write_atomically
from verify.support.junit import JUnitCase, junit_xml


def test_a_failed_write_keeps_the_old_file_and_leaves_nothing(tmp_path, monkeypatch):
    path = tmp_path / "result"
    write_atomically(path, "old\n")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match=r"No space left.*result"):
        write_atomically(path, "new")
    assert path.read_bytes() == b"old\n"
    assert list(tmp_path.iterdir()) == [path]


def test_links_and_modes_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_atomically(link, "σ")
    assert link.is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == ("σ".encode(), 0o600)


@pytest.fixture
def open_folder():
    """Unlike `tmp_path`, it can be reached by every user."""
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


@contextmanager
def unprivileged():
    """Root may write anywhere."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)


@pytest.mark.parametrize("mode", [0o555, 0o000])
def test_a_folder_without_permission_is_refused_before_the_work(open_folder, mode):
    open_folder.chmod(0o777)
    with unprivileged():
        require_writable(open_folder / "result")
    assert list(open_folder.iterdir()) == []
    open_folder.chmod(mode)
    with unprivileged(), pytest.raises(Refusal, match="result: Permission denied"):
        require_writable(open_folder / "result")


@pytest.mark.skipif(os.geteuid() != 0, reason="it takes two users")
def test_the_file_of_another_in_a_shared_folder_is_refused_before_the_work(open_folder):
    open_folder.chmod(0o1777)
    (open_folder / "result").touch()
    with unprivileged(), pytest.raises(Refusal, match="not permitted"):
        require_writable(open_folder / "result")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (".", "it is a folder"),
        ("none/result", "there is no folder"),
        ("file/result", "there is no folder"),
        ("loop", "symbolic links"),
        ("astray", "No such file"),
        ("x" * 300, "too long"),
    ],
    ids=lambda text: text[:12],
)
def test_a_hopeless_path_is_refused_with_its_cause(tmp_path, name, cause):
    (tmp_path / "file").touch()
    (tmp_path / "loop").symlink_to("loop")
    (tmp_path / "astray").symlink_to("none/result")
    for attempt in (require_writable, lambda path: emit("text", path)):
        with pytest.raises(Refusal, match=cause):
            attempt(tmp_path / name)


def test_the_longest_name_can_be_written(tmp_path):
    emit("text", tmp_path / ("x" * 255))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["text"]


def test_an_open_file_is_written_at_its_own_position(tmp_path):
    with (tmp_path / "log").open("wb", buffering=0) as log:
        log.write(b"before ")
        emit("result", Path(f"/dev/fd/{log.fileno()}"))
        log.write(b" after")
    assert (tmp_path / "log").read_text() == "before result after"
    with (tmp_path / "log").open() as log, pytest.raises(Incomplete, match="for reading only"):
        require_writable(Path(f"/dev/fd/{log.fileno()}"))


def test_a_note_goes_to_stderr_or_nowhere(capsys, monkeypatch):
    note("seen")
    with Path(os.devnull).open("w") as closed:
        monkeypatch.setattr(sys, "stderr", closed)
    note("lost")
    assert capsys.readouterr() == ("", "seen\n")


def test_junit_stays_well_formed():
    cases = [JUnitCase("a"), JUnitCase("b", "failure", "σ <\x00>\nmore"), JUnitCase("c", "error")]
    suite = ElementTree.fromstring(junit_xml("suite", cases))[0]
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert suite.find("testcase/failure").get("message") == "σ <?>"

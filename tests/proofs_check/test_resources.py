"""The default of --jobs, on imitations of the files of control groups."""

import os
from contextlib import nullcontext
from types import SimpleNamespace

import psutil
import pytest

from proofs_check import cli
from proofs_check.plan import Plan
from proofs_check.running import resources
from tests.proofs_check.conftest import HERE

GB = 10**9
VERSION_1 = "4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc\n0::/\n"
VERSION_2 = "0::/\n"


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A host of 16 cores, on which these files hold the limits."""

    def set_up(memberships, files, available=64 * GB):
        for name, text in {"memberships": memberships, **files}.items():
            if text is not None:
                (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
                (tmp_path / name).write_text(f"{text}\n")
        monkeypatch.setattr(resources, "_GROUPS", tmp_path)
        monkeypatch.setattr(resources, "_MEMBERSHIPS", tmp_path / "memberships")
        monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
        monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=available))

    return set_up


@pytest.mark.parametrize(
    ("memberships", "files", "jobs"),
    [
        (None, {}, 16),
        (VERSION_2, {"cpu.max": "max 100000", "memory.max": "max", "memory.current": GB}, 16),
        (VERSION_2, {"cpu.max": "200000 100000"}, 2),
        (VERSION_2, {"cpu.max": "50000 100000"}, 1),
        (VERSION_2, {"cpu.max": "6400000 100000"}, 16),
        ("0::/a/b", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "max 100000"}, 3),
        (VERSION_1, {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000}, 16),
        (VERSION_1, {"cpu/cpu.cfs_quota_us": 400000, "cpu/cpu.cfs_period_us": 100000}, 4),
        (VERSION_2, {"memory.max": GB // 2, "memory.current": 0}, 1),
    ],
)
def test_the_default_keeps_within_the_limits(machine, memberships, files, jobs):
    machine(memberships, files)
    assert resources.jobs_that_fit(Plan()) == jobs


@pytest.mark.parametrize(
    ("memberships", "names", "statistic"),
    [
        (VERSION_2, ["memory.max", "memory.current", "memory.stat"], "inactive_file"),
        (
            VERSION_1,
            ["memory/memory.limit_in_bytes", "memory/memory.usage_in_bytes", "memory/memory.stat"],
            "total_inactive_file",
        ),
    ],
)
def test_memory_in_use_is_not_available_but_cached_files_are(
    machine, memberships, names, statistic
):
    contents = [4 * GB, 3 * GB, f"anon 5\n{statistic} {GB}"]
    machine(memberships, dict(zip(names, contents, strict=True)))
    assert resources.available_memory() == 2 * GB
    assert 2 <= resources.jobs_that_fit(Plan()) < 8
    assert resources.jobs_that_fit(Plan(deep=True)) == 1


def test_the_command_takes_that_default_unless_told(machine, proofs, monkeypatch):
    machine(None, {}, available=GB)
    asked = []
    monkeypatch.setattr(cli, "local_workers", lambda jobs: asked.append(jobs) or nullcontext(HERE))
    proofs("--only=figure-9-flipped")
    proofs("--only=figure-9-flipped", "--jobs=5")
    assert asked == [1, 5]

"""How many workers this machine has room for.

In a container, the system reports the cores and the memory of the whole host. The container's own
limits stand in the files of Linux's control groups, which come in a version 1 and a version 2.
"""

import math
import os
from collections.abc import Iterator
from pathlib import Path

import psutil

from proofs_check.plan import DEFAULT_MAX_D, Plan

_GROUPS = Path("/sys/fs/cgroup")
_MEMBERSHIPS = Path("/proc/self/cgroup")

_MEGABYTE = 10**6
# In the default run only a few tasks are large, so each worker adds little to their sum. These lie
# a little above what was measured: 0.6 GB with one worker, 1.4 GB with 4, and 3.0 GB with 16.
_LARGE_TASKS, _WORKER = 900 * _MEGABYTE, 160 * _MEGABYTE
# In a run that goes further, every worker may have a large task.
_LARGE_WORKER = 1100 * _MEGABYTE


def _words(path: Path) -> list[str]:
    """Nothing if this system has no such file."""
    try:
        return path.read_text("utf-8", "replace").split()
    except OSError:
        return []


def _numbers(*paths: Path) -> list[int]:
    """The files write "no limit" as max or -1, and those are left out."""
    return [int(word) for path in paths for word in _words(path) if word.isdecimal()]


def _folders(controller: str) -> Iterator[Path]:
    """Of each group that this process is in, and of the groups above, whose limits bind it too."""
    for line in _words(_MEMBERSHIPS):
        _, _, rest = line.partition(":")
        controllers, _, name = rest.partition(":")
        if controllers == "" or controller in controllers.split(","):
            top = _GROUPS / controller if controllers else _GROUPS
            group = Path(name.lstrip("/"))
            yield from (top / folder for folder in (group, *group.parents))


def usable_cores() -> int:
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    for folder in _folders("cpu"):
        files = [folder / name for name in ("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")]
        match _numbers(*files):
            case [quota, period]:
                cores = min(cores, math.ceil(quota / period))
    return cores


def _cached_files(folder: Path) -> int:
    """These bytes count as used, but the system frees them when they are needed."""
    words = _words(folder / "memory.stat")
    sizes = dict(zip(words[::2], words[1::2], strict=False))
    return int(sizes.get("total_inactive_file", sizes.get("inactive_file", 0)))


def available_memory() -> int:
    """In bytes."""
    available: int = psutil.virtual_memory().available
    for folder in _folders("memory"):
        version_1 = folder / "memory.limit_in_bytes", folder / "memory.usage_in_bytes"
        match _numbers(*version_1, folder / "memory.max", folder / "memory.current"):
            case [limit, used]:
                available = min(available, limit - used + _cached_files(folder))
    return available


def jobs_that_fit(plan: Plan) -> int:
    """One for each core, as far as memory allows, and at least one."""
    if plan.deep or plan.fractions or plan.vector or plan.max_d > DEFAULT_MAX_D:
        room = available_memory() // _LARGE_WORKER
    else:
        room = (available_memory() - _LARGE_TASKS) // _WORKER
    return max(1, min(usable_cores(), room))

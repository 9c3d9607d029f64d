import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future
from contextlib import nullcontext
from copy import deepcopy
from pathlib import Path
from types import SimpleNamespace

import pytest

from proofs_check import cli, registry
from proofs_check.methods import orders
from proofs_check.methods.smt import obligations
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS
from proofs_check.results import Tally
from proofs_check.running.executors import Workers
from proofs_check.running.runner import run_suite

ROOT = Path(__file__).parents[2]


class InThisProcess(Executor):
    def submit(self, function, /, *arguments):
        future = Future()
        future.set_result(function(*arguments))
        return future


HERE = Workers(InThisProcess(), lambda: 1)


@pytest.fixture(scope="session", autouse=True)
def fresh_caches():
    """The mutation tester forks from a process that has already filled them with sound results."""
    for cached in (obligations._facts, orders._all_orders, registry.borrowed_from):
        cached.cache_clear()


@pytest.fixture
def total():
    """The tally of one check over all its chunks, up to its first counterexample."""

    def tally(check, plan):
        found = Tally()
        for chunk in check.chunks(plan):
            part = check.run(check.clauses, plan, chunk)
            assert part.error is None
            found.add(part)
            if found.counterexample:
                break
        return found

    return tally


@pytest.fixture
def run():
    """Run some claims in this process, where a test's patches apply. Gives the rows by id."""

    def rows(*names, **options):
        result = run_suite([CLAIMS[name] for name in names], Plan(**{"max_d": 4, **options}), HERE)
        return {row.id: row for row in result.rows}

    return rows


@pytest.fixture
def proofs(monkeypatch, capsys):
    """The real command, with its tasks run in this process."""
    monkeypatch.setattr(cli, "local_workers", lambda _: nullcontext(HERE))

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["pendulum-proofs", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            cli.main()
        out, err = capsys.readouterr()
        return SimpleNamespace(code=ending.value.code, out=out, err=err)

    handler = signal.getsignal(signal.SIGTERM)
    yield call
    signal.signal(signal.SIGTERM, handler)


_FINISHED_RUNS = {}


@pytest.fixture
def shared_runs(monkeypatch):
    """For tests of what is made of a run: each choice of claims and options runs only once."""

    def run_once(claims, plan, *rest):
        key = tuple(claim.id for claim in claims), plan
        if key not in _FINISHED_RUNS:
            _FINISHED_RUNS[key] = run_suite(claims, plan, *rest)
        return deepcopy(_FINISHED_RUNS[key])

    monkeypatch.setattr(cli, "run_suite", run_once)


class Copy:
    """A copy of the two packages, to be edited and run as a real process."""

    def __init__(self, folder):
        self.folder = folder
        for package in ("verify", "proofs_check"):
            shutil.copytree(ROOT / package, folder / package)

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert text.count(old) == 1
        (self.folder / name).write_text(text.replace(old, new), encoding="utf-8")

    def start(self, *arguments, **environment):
        return subprocess.Popen(
            [sys.executable, "-m", "proofs_check", *map(str, arguments)],
            cwd=self.folder,
            env={**os.environ, **environment},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        )

    def run(self, *arguments, **environment):
        process = self.start(*arguments, **environment)
        out, err = process.communicate()
        return SimpleNamespace(code=process.returncode, out=out, err=err)


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)

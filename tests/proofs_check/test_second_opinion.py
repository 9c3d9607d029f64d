"""The script stands alone, counts what it checks, and can fail."""

import ast
import math
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_check import second_opinion
from proofs_check.claims.claim import PAPER
from proofs_check.methods.sweep import FractionSweep
from proofs_check.registry import CLAIMS

SOURCE = Path(second_opinion.__file__).read_text("utf-8")
CHECKS = [*second_opinion.ON_P, *second_opinion.ON_X, *second_opinion.ON_X_AND_EACH_L]

# For each check, a line of the script and a false form of it.
FAULTS = [
    (
        "theorem_4",
        "if x in (best, mirror(best)):\n        return value",
        "if x == best:\n        return value",
    ),
    ("theorem_4", "return theta(tuple(sorted(x)))", "return tuple(sorted(x))"),
    ("proposition_5", "return t[0] - t[-1]", "return 2 * (t[0] - t[-1]) + 7"),
    ("mirror_invariance", "return t[0] - t[-1]", "return t[0] - t[-1] + p[0]"),
    ("lemma_23", "return t[0] - t[-1]", "return t[-1] - t[0]"),
    ("lemma_3", "return theta(tuple(sorted(x)))", "return mirror(theta(tuple(sorted(x))))"),
    ("theorem_6", "wins(all_windows, x)", "wins(lambda y: J(y, 1), x)"),
    ("theorem_8", "J(best, m)) for m in from_to(1, len(x))]", "J(best, m)) for m in [1]]"),
    ("lemma_10", "must_rise=y not in (x, mirror(x))", "must_rise=y != x"),
    ("lemma_10", "if x[i - 1] > x[l - i]:", "if x[i - 1] < x[l - i]:"),
    ("lemma_12", "k = (d + 1) // 2", "k = (d - 1) // 2"),
    ("lemma_15", "if l >= m and", "if l > m and"),
    ("lemma_16", "(sums, must_rise=l == len(x) and", "(sums, must_rise="),
    ("lemma_17", "must_rise=l < d and y != x", "must_rise=y != x"),
    ("lemma_19", "(m, i, l + 2 - m - i)", "(m, i, l + 1 - m - i)"),
    ("lemma_20", "if 2 * i <= l + 2 - 2 * m]", "if 2 * i <= l + 2 - 2 * m and m == 1]"),
    ("lemma_21", "N(z, i + 1) - 1)", "N(z, i + 1) - 2)"),
    ("lemma_22", "[(first, 1), (second, 2)]", "[(first, 2), (second, 1)]"),
]


def run_alone(folder, source, *arguments):
    """Away from the project, and with no installed package in sight."""
    (folder / "script.py").write_text(source, "utf-8")
    command = [sys.executable, "-I", "-S", "script.py", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_it_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(SOURCE)))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {a.name for node in nodes if isinstance(node, ast.Import) for a in node.names}
    assert {name.partition(".")[0] for name in modules} <= sys.stdlib_module_names


def test_it_has_a_check_for_each_row_of_the_paper_that_is_swept_in_fractions():
    swept = {
        claim.id.replace("-", "_")
        for claim in CLAIMS.values()
        if claim.source == PAPER and any(isinstance(check, FractionSweep) for check in claim.checks)
    }
    assert swept | {"proposition_5"} == {check.__name__ for check in CHECKS}


def test_it_runs_wherever_it_is_copied_and_counts_its_orders(tmp_path):
    ending = run_alone(tmp_path, SOURCE, "--max-d", "4")
    distinct, tied = sum(map(math.factorial, (1, 2, 3, 4))), 1 + 3 + 6  # no tie at d = 1
    assert ending.stdout.count(f"holds on {distinct + tied} orders, up to d = 4") == len(CHECKS)
    assert (ending.returncode, ending.stdout.splitlines()[-1][:3]) == (0, "OK:")


def test_by_default_theorem_4_goes_to_9(monkeypatch):
    reach = {}
    monkeypatch.setattr(second_opinion, "sweep", lambda check, d: reach.setdefault(check, d))
    monkeypatch.setattr(sys, "argv", ["script"])
    assert second_opinion.main() == 0
    assert reach == dict.fromkeys(CHECKS, 7) | {second_opinion.theorem_4: 9}


def test_a_failure_shows_its_order_and_exits_with_1(tmp_path):
    broken = SOURCE.replace("return t[0] - t[-1]", "return t[0] - t[-1] + 1")
    ending = run_alone(tmp_path, broken, "--max-d", "2")
    assert "proposition_5     FAILS at p = (1/2)" in ending.stdout
    assert (ending.returncode, ending.stdout.splitlines()[-1]) == (1, "FAILED: proposition_5")


@pytest.mark.parametrize("depth", ["0", "two"])
def test_a_depth_that_would_check_nothing_is_refused(tmp_path, depth):
    ending = run_alone(tmp_path, SOURCE, "--max-d", depth)
    assert (ending.returncode, ending.stdout, "--max-d" in ending.stderr) == (2, "", True)


@pytest.mark.parametrize(("name", "right", "wrong"), FAULTS)
def test_a_check_fails_on_a_planted_fault(name, right, wrong):
    assert SOURCE.count(right) == 1
    script = {"__name__": "script"}
    exec(SOURCE.replace(right, wrong), script)
    assert not script["sweep"](script[name], 5)


def test_every_check_has_a_planted_fault():
    assert {name for name, *_ in FAULTS} == {check.__name__ for check in CHECKS}


def test_its_escape_time_is_the_known_one():
    assert second_opinion.escape_time((Fraction(1, 2),) * 6) == 7**2
    assert second_opinion.escape_time((Fraction(1, 3), Fraction(2, 3))) == 10

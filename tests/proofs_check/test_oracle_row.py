"""The row `oracle` has a place for every public function, and goes red when one is wrong."""

import ast
import inspect

import pytest

import verify
from proofs_check.claims.served import CALLS
from proofs_check.statements import slow_routes
from proofs_check.statements.oracle import AGREEMENTS, REFUSED

FAULTS = {
    "escape_time from d = 97": (
        "verify/stretches.py",
        "heads=left.heads * right.scale + left.whole * right.heads",
        "heads=left.heads * right.scale + right.whole * right.heads",
    ),
    "the early exit of distribution": ("verify/law.py", "start > steps:", "start >= steps:"),
    "the sign of λ": (
        "verify/criteria.py",
        'rational(risk_aversion, "risk_aversion")',
        '(-rational(risk_aversion, "risk_aversion"))',
    ),
    "is_pendulum in floats": (
        "verify/arrangements.py",
        "return ranked.entries == ranked.ascending().entries",
        "return [*map(float, ranked.entries)] == sorted(map(float, ranked.entries))",
    ),
    "a rounded remainder": ("verify/constraints.py", "[remainder]", "[round(remainder, 12)]"),
}


def test_every_public_function_has_a_place():
    assert set(AGREEMENTS) == set(CALLS) == set(verify.__all__)


@pytest.mark.parametrize("name", verify.__all__)
def test_each_function_agrees_with_its_slow_route(name):
    assert not any(map(AGREEMENTS[name].counterexample, CALLS[name]()))


@pytest.mark.parametrize("name", verify.__all__)
def test_most_calls_are_answered_and_not_refused(name):
    outcomes = [call.outcome(getattr(verify, name)) is REFUSED for call in CALLS[name]()]
    assert outcomes.count(False) > max(5, outcomes.count(True))


def test_the_slow_routes_share_no_code_with_the_served_ones():
    nodes = list(ast.walk(ast.parse(inspect.getsource(slow_routes))))
    imported = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    imported += [a.name for node in nodes if isinstance(node, ast.Import) for a in node.names]
    assert [name for name in imported if name.startswith(("verify", "proofs_check"))] == []


def test_a_float_is_not_the_fraction_that_it_equals(monkeypatch):
    monkeypatch.setattr(verify, "escape_time", lambda p: 4.0)
    call = type(next(CALLS["escape_time"]()))(["1/2"])
    assert (
        "the type of escape_time = float" in AGREEMENTS["escape_time"].counterexample(call).sentence
    )


@pytest.mark.end_to_end
@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_a_planted_fault_fails_the_row_however_shallow_the_run(copy, fault):
    copy.edit(*fault)
    ending = copy.run("--only=oracle", "--max-d=1", "--jobs=1")
    assert (ending.code, "FAIL oracle" in ending.out) == (1, True)

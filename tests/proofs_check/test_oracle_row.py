"""The row `oracle` has a place for every public function, and goes red when one is wrong."""

import ast
from pathlib import Path

import pytest

import verify
from proofs_check.claims.served import CALLS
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
    "one step along the right hull": (
        "verify/minimum/hulls.py",
        "while waiting and",
        "if waiting and",
    ),
    "a point on an edge is extreme": (
        "verify/polytope.py",
        "min(heights)) > 0",
        "min(heights)) >= 0",
    ),
    "every start, from the wrong side": (
        "verify/passage/moments.py",
        "question.terms)[::-1]",
        "question.terms)",
    ),
    "a mean without its variance": (
        "verify/passage/moments.py",
        "Answer(mean, exit_up, None)",
        "Answer(mean, 1 - exit_up, None)",
    ),
    "a bound that forgets its constant": ("verify/minimum/lower_bound.py", " - (d + 1))", ")"),
    "a bound that forgets the cuts": ("verify/minimum/cut_bound.py", "zeros + cut + 1", "cut + 1"),
    "a rounded remainder": ("verify/constraints.py", "[remainder]", "[round(remainder, 12)]"),
}


def test_every_public_function_has_a_place():
    assert set(AGREEMENTS) == set(CALLS) == {*verify.__all__, "passage_command"}


@pytest.mark.parametrize("name", AGREEMENTS)
def test_each_function_agrees_with_its_slow_route(name):
    assert not any(map(AGREEMENTS[name].counterexample, CALLS[name]()))


@pytest.mark.parametrize("name", verify.__all__)
def test_most_calls_are_answered_and_not_refused(name):
    outcomes = [call.outcome(getattr(verify, name)) is REFUSED for call in CALLS[name]()]
    assert outcomes.count(False) > max(5, outcomes.count(True))


def imports_of(path):
    names = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            names |= {f"{node.module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
    return {name for name in names if name.split(".")[0] == "verify"}


def test_the_slow_routes_share_no_code_with_the_served_ones():
    package, slow = Path(verify.__file__).parent, ("verify.slow_routes", "verify.chain")
    slow_files = {package / "chain.py", *package.glob("slow_routes/*.py")}
    used = set().union(*map(imports_of, slow_files))
    # A type, and the check that a value has it.
    assert {name for name in used if not name.startswith(slow)} == {
        "verify.generic.Number",
        "verify.generic.as_fraction",
    }
    served = set().union(
        *map(imports_of, {*package.glob("*.py"), *package.glob("passage/*.py")} - slow_files)
    )
    assert served and not any(name.startswith(slow) for name in served)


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

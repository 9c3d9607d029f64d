"""Break `verify` on purpose, in a copy, and see the right rows go red."""

import json
import shlex

import pytest

pytestmark = pytest.mark.end_to_end

BUGS = {
    "the closed form": (
        ("verify/escape.py", "p.d + 1 + 2 * all_windows", "p.d + 2 * all_windows"),
        ["proposition-5"],
        ["lemma-18"],
    ),
    "the served mean": (
        ("verify/stretches.py", "tails = (tails + scale) * top", "tails = (whole + scale) * top"),
        ["proposition-5", "superlinear"],
        ["lemma-19"],
    ),
    "the pendulum": (
        ("verify/arrangements.py", "return swing(x.ascending())", "return x.ascending()"),
        ["lemma-3", "theorem-4", "theorem-6", "theorem-8", "lemma-12"],
        ["lemma-10", "proposition-5"],
    ),
    "σ_l": (
        ("verify/arrangements.py", "choose(2 * i <= l, smaller", "choose(2 * i > l, smaller"),
        ["lemma-10", "lemma-12", "lemma-17", "lemma-20", "lemma-22"],
        ["lemma-15", "lemma-18"],
    ),
    "a window's bounds": (
        ("verify/windows.py", "(i <= x.d + 1 - m)", "(i < x.d + 1 - m)"),
        ["proposition-5", "lemma-14", "mirror-invariance"],
        ["lemma-22"],
    ),
}


@pytest.mark.parametrize(("edit", "red", "green"), BUGS.values(), ids=BUGS)
def test_a_bug_turns_its_rows_red(copy, edit, red, green):
    copy.edit(*edit)
    only = [f"--only={name}" for name in red + green]
    ending = copy.run("--max-d=4", *only, "--jobs=1", "--format=json")
    statuses = {claim["id"]: claim["status"] for claim in json.loads(ending.out)["claims"]}
    assert [statuses[name] for name in red + green] == ["fail"] * len(red) + ["pass"] * len(green)
    assert ending.code == 1


# Each keeps the row's verdicts, so only the values can give it away.
WRONG_VALUES = {
    "Eτ": (
        "methods/times_of_orders.py",
        "return left_time + bases + slopes * middle_crossing",
        "return 2 * (left_time + bases + slopes * middle_crossing) + 7",
        "theorem-4",
        3,
        "escape_time((1/3))",
    ),
    "Eτ of long orders only": (
        "methods/times_of_orders.py",
        "return left_time + bases",
        "return int(p.d == 7) + left_time + bases",
        "lemma-23",
        7,
        "escape_time((",
    ),
    "J, as it is looked up": (
        "methods/all_orders.py",
        "return of_all_orders.taken(self._places)",
        "return 2 * of_all_orders.taken(self._places)",
        "theorem-8",
        3,
        "J((1/2), 1)",
    ),
    "σ_l, which moves nothing": (
        "methods/all_orders.py",
        "        return super().compute(name, arguments)",
        "        return self if 'σ' in name.spelling else super().compute(name, arguments)",
        "lemma-19",
        3,
        "sigma((4/3, 1/3), 2)",
    ),
}


@pytest.mark.parametrize("case", WRONG_VALUES.values(), ids=WRONG_VALUES)
def test_the_second_opinion_catches_wrong_values_behind_right_verdicts(copy, case):
    file, old, new, row, depth, call = case
    copy.edit(f"proofs_check/{file}", old, new)
    ending = copy.run(f"--only={row}", f"--max-d={depth}", "--jobs=1", "--format=json")
    (claim,) = [claim for claim in json.loads(ending.out)["claims"] if claim["id"] == row]
    assert (ending.code, claim["status"]) == (3, "error")
    told = json.dumps(claim)
    assert f"for {call}" in told
    assert "but second_opinion.py has" in told


def test_a_proof_that_crashes_does_not_stop_the_other_rows(copy):
    copy.edit("verify/windows.py", "(i >= 1) & (i <=", "(i >= 1) and (i <=")
    ending = copy.run("--only=lemma-15", "--only=lemma-18", "--max-d=2", "--format=json")
    statuses = [claim["status"] for claim in json.loads(ending.out)["claims"]]
    assert (ending.code, statuses) == (3, ["error", "pass"])


def test_the_printed_command_replays_the_failure(copy):
    copy.edit(*BUGS["σ_l"][0])
    first = copy.run("--only=lemma-17", "--max-d=3", "--jobs=1", PYTHONIOENCODING="ascii")
    replay = next(line for line in first.out.splitlines() if "replay:" in line)
    second = copy.run(*shlex.split(replay)[2:])
    assert (first.code, second.code) == (1, 1)
    assert "singles-do-not-fall is false. At x = (" in second.out

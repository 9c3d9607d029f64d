"""A fault in any result about a walk on a line makes a clause of the row `oracle` false."""

import importlib
import inspect
from operator import attrgetter

import pytest

from proofs_check.claims.served import CALLS
from proofs_check.statements.oracle import AGREEMENTS

FAULTS = {
    "first_passage": [
        ("moments:_answer", 'L if question.given == "up" else R', "L"),
        ("moments:_answer", "falls and not part.trap_below\n", "falls and not part.trap_above\n"),
        ("functions:_chain", '("top", "both")', '("top",)'),
    ],
    "passage_command": [
        ("moments:from_every_state", "variance, given)\n", "variance, None)\n"),
    ],
    "survival": [
        ("generating_function:WayOut.within", "start - spare_up // 2", "start - spare_up // 3"),
    ],
    "passage_survival": [
        ("generating_function:WayOut.within", "1 + spare_down // 2", "1 + spare_down // 3"),
        ("generating_function:WayOut.chance", "else 1 - exit_up", "else exit_up"),
        ("generating_function:_extended", "(a, c), (b, d) =", "(a, b), (c, d) ="),
        ("tail:Ended._series", " * unit ** (power - last_chance)", ""),
        ("tail:survival_in_steps", "if given:", "if False:"),
        ("continuous:survival_in_time", "(1 - chance, chance.", "(0 * chance, chance."),
        ("continuous:_rounded", "Fraction(1, 2), 1)", "Fraction(0), 1)"),
        ("continuous:_rounded", ".floor().unique_fmpz()", ".floor().upper().fmpz() + 1"),
    ],
    "passage_quantile": [
        ("quantile:_reaches", "target.denominator >= bottom", "target.denominator > bottom"),
        ("quantile:_reaches", "if surplus > 0 or surplus < 0:", "if True:"),
        ("quantile:_search", "while not _reaches(way, late_enough, target):", "while False:"),
        ("quantile:quantile", "target == chance and way.is_straight", "way.is_straight"),
        ("quantile:quantile", "target == chance and way.is_straight", "False"),
        ("tail:Ended.ball", "arb(self._unit) ** power", "arb(self._unit) ** (power - 1)"),
    ],
}


@pytest.mark.parametrize(
    ("clause", "place", "right", "wrong"),
    [(clause, *fault) for clause, faults in FAULTS.items() for fault in faults],
)
def test_a_planted_fault_is_found(monkeypatch, clause, place, right, wrong):
    """The faulty function takes the place of the right one in this process, which is quick."""
    file, name = place.split(":")
    module = importlib.import_module(f"verify.passage.{file}")
    source = inspect.getsource(module)
    assert source.count(right) == 1
    faulty = type(module)(module.__name__)
    exec(source.replace(right, wrong), vars(faulty))
    function = attrgetter(name)
    monkeypatch.setattr(function(module), "__code__", function(faulty).__code__)
    assert any(map(AGREEMENTS[clause].counterexample, CALLS[clause]()))

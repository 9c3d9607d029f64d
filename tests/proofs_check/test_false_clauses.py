"""False clauses that some method once passed. The watch plays no part here."""

import re
from dataclasses import replace
from fractions import Fraction as F

import pytest

from proofs_check.algebra import rational_functions, solve_exactly
from proofs_check.methods import sampled
from proofs_check.methods.check import failure
from proofs_check.methods.smt import check as smt
from proofs_check.plan import Plan

from .clause_grammar import written_clause
from .test_methods_agree import METHODS

PLAN = Plan(max_d=3)
PLAIN = {"each order", "points", "Hypothesis"}

MID = "x[smaller(2, x.d)]"
MISUSES = {
    "added truths": f"at_most((x[1] < {MID}) + ({MID} < x[x.d]), 1)",
    "a truth equals False": "equal(x[1] * x[1] > x[1], False)",
    "False equals a truth": "equal(False, x[1] * x[1] > x[1])",
    "a set of entries": "equal(len(set(x.entries)), x.d)",
    "the texts of entries": "equal(len(set(map(str, x.entries))), x.d)",
}


@pytest.fixture(autouse=True)
def no_search_for_a_simpler_counterexample(monkeypatch):
    monkeypatch.setattr(sampled, "_shrunk", lambda _: None)
    monkeypatch.setattr(smt, "_small_counterexample", lambda _: None)


def outcome(name, clause):
    """None if the method passes the clause, else "refuted" or why it gives no verdict."""
    try:
        check = METHODS[name]([clause], [])
        tallies = (check.run([clause], PLAN, chunk) for chunk in check.chunks(PLAN))
        tally = next((tally for tally in tallies if not tally.clean), None)
    except Exception as error:
        tally = failure(error)
    return tally and (tally.error or "refuted")


@pytest.mark.parametrize("misuse", MISUSES)
@pytest.mark.parametrize("method", METHODS)
def test_a_stand_in_refuses_what_plain_fractions_refute(method, misuse):
    found = outcome(method, written_clause(MISUSES[misuse], "positive", ["l"]))
    if (method, misuse) == ("points", "added truths"):
        assert found is None  # truly so: none of its inputs ascends
    elif method == "maximisers":
        assert "it names no champions" in found
    elif method in PLAIN:
        assert found == "refuted"
    else:
        assert re.search("does not allow|is Bool, not|no attribute 'entries'", found)


@pytest.mark.parametrize("method", METHODS)
def test_formulas_and_vectors_are_not_told_apart_by_identity(method):
    """Plain Python would pass these too, so the watch could not catch them."""
    for body in ["~equal(less(1, 2), less(1, 2))", "equal(len({x, mirror(x)}), 2)"]:
        assert "TypeError" in outcome(method, written_clause(body, "positive", ["l"]))


CANCELS = "equal(x[1] * x[1] / x[1], x[1])"


@pytest.mark.parametrize("method", METHODS)
def test_only_a_method_whose_inputs_are_positive_passes_a_division_by_a_real(method):
    on_positive_inputs = {"sweep in Fractions", "lookup", "each order", "points", "Hypothesis"}
    passes = outcome(method, written_clause(CANCELS, "real", ["l"])) is None
    assert passes == (method in on_positive_inputs)


@pytest.mark.parametrize(
    ("divisor", "domain", "allowed"),
    [
        ("x[1]", "real", False),
        ("Fraction(2, 3)", "real", True),
        ("x[1]", "positive", True),
        ("1 + x[1] * x[x.d]", "positive", True),
        ("1 - x[1]", "positive", False),
        ("2 * x[1] - x[x.d]", "positive", False),
        ("1 - x[1]", "probability", True),
        ("x[1] * x[x.d] - 1", "probability", True),
        ("1 - x[1] * x[x.d]", "upper", True),
        ("1 - 2 * x[1]", "probability", False),
        ("1 - 2 * x[1]", "upper", False),
        ("(1 - 2 * x[1]) ** 2 / x[1]", "probability", False),
    ],
)
def test_an_identity_divides_only_by_what_has_no_zero_in_its_domain(divisor, domain, allowed):
    found = outcome(
        "identity", written_clause(f"equal(x[1] * ({divisor}) / ({divisor}), x[1])", domain)
    )
    assert found is None if allowed else "may be 0 in its domain" in found


def test_an_identity_has_no_other_way_to_divide():
    hidden = written_clause("equal((1 - x[1]) ** -1 * (1 - x[1]), 1)", "positive")
    assert "does not allow a power" in outcome("identity", hidden)
    (p,) = rational_functions(["p"])
    with pytest.raises(TypeError, match="may be 0"):
        solve_exactly([[1, p], [2, 1]], [1 + p, 3])
    # Its first pivot can be 0, and its determinant cannot.
    solution = solve_exactly([[2 * p - 1, 1], [1, 0]], [2 * p, 1])
    assert [(entry - 1).is_zero for entry in solution] == [True, True]
    assert solve_exactly([[0, F(2)], [1, 0]], [1, 3]) == [3, F(1, 2)]


@pytest.mark.parametrize("method", [name for name in METHODS if name != "maximisers"])
def test_a_method_that_cuts_a_range_short_says_so(method):
    clause = written_clause("equal(smaller(k, x.d + 1), k)", "positive", ["l", "k"])
    endless = replace(clause, over={**clause.over, "k": lambda d, l: (1, None)})
    said = () if method == "z3" else ("it follows k only to d + 1",)
    assert METHODS[method]([endless], []).caveats() == said
    assert (outcome(method, endless) is None) == bool(said)
    assert METHODS[method]([clause], []).caveats() == ()

"""No method passes what plain Fractions refute within its reach, or refutes what they confirm.

A method may refuse a clause, or end with an error: that turns a row red, and misleads nobody.
For a long run: PENDULUM_CLAUSES=20000 pytest -s tests/proofs_check/test_methods_agree.py
"""

import os
from collections import Counter
from fractions import Fraction as F
from functools import partial
from itertools import permutations, product

import pytest

from proofs_check.methods import sampled
from proofs_check.methods.certificates import DirectCertificate, PairCertificate
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import EachOrder, Points
from proofs_check.methods.lookup import Lookup
from proofs_check.methods.maximisers import Maximisers
from proofs_check.methods.order_types import OrderTypes, ZeroOne
from proofs_check.methods.smt import check as smt
from proofs_check.methods.smt.theorems import directly
from proofs_check.methods.sweep import FractionSweep, Sweep
from proofs_check.methods.vectors import lengths_and_names, listed_values
from proofs_check.plan import Plan, Reach
from proofs_check.results import Kind
from verify.vector import Vector

from .clause_grammar import drawn_clause, written_clause

CLAUSES = int(os.environ.get("PENDULUM_CLAUSES", "300"))
PLAN = Plan(max_d=3)
DEPTH = {"depth": Reach(3, 3)}
VALUES = [F(v) for v in ("-2", "0", "1/10", "1/2", "3/5", "3/4", "9/10", "1", "3", "1000")]

METHODS = {
    "z3": lambda clauses, variants: smt.every_d([directly(clauses[0])], variants),
    "pair certificate": PairCertificate,
    "direct certificate": partial(DirectCertificate, **DEPTH),
    "order types": OrderTypes,
    "0-1 principle": ZeroOne,
    "identity": partial(Identity, **DEPTH),
    "sweep": Sweep,
    "sweep in Fractions": FractionSweep,
    "maximisers": Maximisers,
    "lookup": partial(Lookup, **DEPTH),
    "each order": partial(EachOrder, **DEPTH),
    "points": partial(Points, **DEPTH),
    "Hypothesis": sampled.Sampled,
}


@pytest.fixture(autouse=True)
def small_searches(monkeypatch):
    """Most drawn clauses are false or out of z3's reach, and giving up must be quick."""
    monkeypatch.setattr(smt, "RESOURCE_LIMIT", 30_000)
    monkeypatch.setattr(smt, "_SMALL_INPUTS_PER_LENGTH", 4)
    monkeypatch.setattr(sampled, "_SHORT", 4)
    monkeypatch.setattr(sampled, "_SHORT_EXAMPLES", 10)
    monkeypatch.setattr(sampled, "_shrunk", lambda _: None)
    monkeypatch.setattr(sampled.Sampled, "chunks", lambda *_: [sampled.Chunk()])


def within_reach(check, domain):
    """Inputs on which a clause must hold if the method passes it."""
    if check.kind in (Kind.ALL_D, Kind.ALL_INPUTS):
        admitted = [value for value in VALUES if domain.admits(value).truth()]
        spread = admitted if len(admitted) <= 5 else [*admitted[:2], *admitted[3::2]]
        return [x for d in (1, 2, 3) for x in product(spread, repeat=d)]
    if isinstance(check, sampled.Sampled):
        return [tuple(map(domain.from_odds, x)) for x in sampled._drawn(1, 4, 10)]
    listed = [listed_values(domain, n, d, PLAN) for d, n in lengths_and_names(check.vectors(PLAN))]
    if isinstance(check, Points):
        return [tuple(values[::2] + values[1::2]) for values in listed]
    return [order for values in listed for order in permutations(values)]


def verdict_of(method, clause):
    """The check, and then True, a counterexample, an error, or None if the method refuses."""
    try:
        check = method([clause], [])
        for chunk in check.chunks(PLAN):
            tally = check.run([clause], PLAN, chunk)
            if not tally.clean:
                return check, tally.counterexample or tally.error
    except Exception:
        return None, None
    return check, True


def verdicts(clause, text):
    """What each method says of the clause, once plain Fractions have agreed with it."""
    known = {}

    def is_false_at(x):
        if x not in known:
            try:
                known[x] = not all(f.truth() for _, f in clause.instances([Vector(x)]))
            except (TypeError, IndexError):  # as for ~True or x[d + 1], it has no meaning
                known[x] = False
        return known[x]

    said = {}
    for name, method in METHODS.items():
        check, verdict = verdict_of(method, clause)
        if verdict is True:
            false_at = next(filter(is_false_at, within_reach(check, clause.domain)), None)
            assert false_at is None, f"{name} passes {text}"
            said[name] = "passed"
        elif isinstance(verdict, str):
            # Only a method that seeks a proof may suspect an input at which the clause holds.
            is_false_alarm = "no counterexample was found" in verdict
            assert not is_false_alarm or "certificate" in name, f"{name} miscomputes {text}"
        elif verdict is not None:
            x = tuple(map(F, verdict.at["x"].strip("()").split(", ")))
            assert clause.domain.holds(Vector(x)).truth(), f"{name} leaves the domain of {text}"
            assert is_false_at(x), f"{name} refutes {text}"
            said[name] = "refuted"
    return said


@pytest.mark.end_to_end
def test_every_method_agrees_with_plain_fractions_on_drawn_clauses():
    counts = Counter()
    for seed in range(CLAUSES):
        counts.update(verdicts(*drawn_clause(seed)).items())
    print(f"\n{CLAUSES:,} clauses, {counts.total():,} verdicts: {sorted(counts.items())}")
    assert set(counts) == set(product(METHODS, ["passed", "refuted"]))


EXTREMES = "either(equal(x[i], x.ascending()[1]), equal(x[i], x.ascending()[x.d]))"
WEIGHTED_COUNTS = "sum_over(1, x.d, lambda i: 20 * i * N(x, i))"


@pytest.mark.parametrize(
    ("body", "domain", "indices", "method", "expected"),
    [
        (EXTREMES, "real", ["i"], "0-1 principle", None),
        (EXTREMES, "real", ["i"], "order types", "refuted"),
        (f"at_most({WEIGHTED_COUNTS}, 127)", "real", [], "order types", "refuted"),
        (f"at_most({WEIGHTED_COUNTS}, 160)", "real", [], "order types", "passed"),
        ("less(x[1], 1)", "probability", [], "sweep", "passed"),
        ("less(x[1], x[x.d])", "upper", [], "order types", "refuted"),
        ("less(Fraction(1, 2), 1 + x[1] - x[1] - Fraction(1, 2))", "real", [], "sweep", "refuted"),
        ("equal(smaller(x[1], x[x.d]), x[x.d])", "positive", [], "identity", None),
        ("equal(smaller(x[1], x[x.d]), x[1])", "positive", [], "identity", None),
        (
            "equal(choose(x[1] == x[x.d], 1, 0), choose(x.d < 2, 1, 0))",
            "real",
            [],
            "identity",
            None,
        ),
    ],
)
def test_clauses_that_tempt_a_method(body, domain, indices, method, expected):
    assert verdicts(written_clause(body, domain, indices), body).get(method) == expected

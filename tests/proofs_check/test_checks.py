"""Each check on its own: it passes, refutes its variants, and counts what formulas predict."""

from fractions import Fraction as F
from math import comb, factorial

import pytest

from proofs_check.claims.convexity import listed_polytopes, polytope
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS

D = 4
PLAN = Plan(max_d=D)
LENGTHS = range(1, D + 1)

CHECKS = [
    pytest.param(check, id=f"{claim.id} {check.method}")
    for claim in CLAIMS.values()
    for check in claim.checks
]


def ordered_bell(n):
    return sum(comb(n, k) * ordered_bell(n - k) for k in range(1, n + 1)) if n else 1


def each_l(count):
    return lambda d: [count(d, l) for l in range(1, d + 1)]


# How many choices of indices a clause has at d, for each l.
BY_L = {
    "sums-do-not-fall": each_l(lambda d, l: d),
    "a-sum-rises": each_l(lambda d, l: 1),
    "sum-decomposes": each_l(lambda d, l: d),
    "pairs-do-not-fall": each_l(lambda d, l: (l + 1) ** 2 // 4),
    "a-pair-rises": each_l(lambda d, l: l == d),
    "singles-do-not-fall": each_l(lambda d, l: d * (d - l)),
    "a-single-rises": each_l(lambda d, l: l < d),
    "pair-products-are-kept": each_l(lambda d, l: (l + 1) ** 2 // 4),
    "right-window-dominates": each_l(lambda d, l: comb(l // 2 + 1, 2)),
    "a-right-window-exceeds": each_l(lambda d, l: l == d),
}
ONE_FOR_EACH_POSITION = {
    "pendulum-maximises-each-sum",
    "mirror-keeps-window-sums",
    "first-step-equations",
    "odd-pass-transposes",
    "even-pass-transposes",
    "odd-pass-bounds-inversions",
    "even-pass-bounds-inversions",
}
INPUTS = {
    "sweep": lambda d: 7 * factorial(d),
    "sweep in Fractions": factorial,
    "order types": ordered_bell,
    "direct certificate": ordered_bell,
    "0-1 principle": lambda d: 2**d,
    "pair certificate": lambda d: sum(3 ** (l // 2) for l in range(1, d + 1)),
    "exact points": lambda d: 7,
    "symbolic identity": lambda d: 1,
}


def choices(name, d):
    if name in BY_L:
        return sum(BY_L[name](d))
    others = {
        "rounds-reach-pendulum": d // 2 + 2,
        "objective-in-the-ends": comb(d, 2),
        "key-identity": 2 ** (d // 2),
    }
    return d if name in ONE_FOR_EACH_POSITION else others.get(name)


def cases(method, clause, d):
    """A clause with no formula here is held to its own ranges, which the baseline pins."""
    name = clause.name
    if method == "pair certificate" and name not in BY_L:
        return sum(3 ** (indices["l"] // 2) for indices in clause.indices(d))
    if method == "pair certificate":
        return sum(n * 3 ** (l // 2) for l, n in enumerate(BY_L[name](d), 1))
    return INPUTS[method](d) * (
        len(clause.indices(d)) if choices(name, d) is None else choices(name, d)
    )


def check_of(name, method):
    return next(check for check in CLAIMS[name].checks if check.method == method)


@pytest.mark.parametrize("check", CHECKS)
def test_it_passes_with_the_predicted_counts(total, check):
    tally = total(check, PLAN)
    assert (tally.counterexample, tally.error) == (None, None)
    for clause in check.clauses:
        assert tally.met.get(clause.name, tally.cases[clause.name]) > 0
    if check.method in INPUTS:
        assert tally.inputs == sum(map(INPUTS[check.method], LENGTHS))
        assert tally.cases == {
            c.name: sum(cases(check.method, c, d) for d in LENGTHS) for c in check.clauses
        }


@pytest.mark.parametrize("check", CHECKS)
def test_it_refutes_each_false_variant(check):
    assert check.false_variants
    for variant in check.false_variants:
        assert check.refute(variant, PLAN).clause == variant.name


@pytest.mark.parametrize("check", [check for check in CHECKS if check.id.endswith("sweep")])
def test_fractions_and_integers_agree(total, check):
    fractions = Plan(max_d=D, fractions=True)
    assert total(check, fractions) == total(check, PLAN)
    for variant in check.false_variants:
        assert check.refute(variant, fractions).d == check.refute(variant, PLAN).d


def test_conditions_are_met_as_often_as_they_should_be(total):
    # Two orders are optimal, and one at d = 1.
    assert total(check_of("theorem-4", "sweep in Fractions"), PLAN).met == {
        "pendulum-escapes-slowest": 7
    }
    # At l = d = 4, one pair rises and the other falls.
    assert total(check_of("lemma-16", "pair certificate"), PLAN).met == {"a-pair-rises": 2}
    # For l < d, all cases but those in which no pair falls.
    expected = sum(3 ** (l // 2) - 2 ** (l // 2) for d in LENGTHS for l in range(1, d))
    assert total(check_of("lemma-17", "pair certificate"), PLAN).met == {"a-single-rises": expected}


@pytest.mark.parametrize(
    ("name", "method", "d", "inputs"),
    [
        ("theorem-4", "sweep", 8, sum(7 * factorial(d) for d in range(1, 9))),
        ("lemma-12", "order types", 7, sum(map(ordered_bell, range(1, 8)))),
        ("figure-9a", "grid", 1, 720),
        ("lemma-18", "grid", 1, 10**4),
        ("budget-example", "grid", 2, sum(d * a + 2 for d in (1, 2) for a in range(10))),
        ("proposition-13", "exact examples", 5, 4 * 4 + 2),
        ("proposition-5", "each order", 3, 6 * (1 + 2 + 6) + (1 + 1 + 3)),
        ("tail-conjecture", "each order", 4, 4 * (1 + 2 + 6 + 24) + (1 + 1 + 3 + 6)),
        ("theorem-6", "Hypothesis", 9, 30 + 3 * 2),
    ],
)
def test_input_counts(total, name, method, d, inputs):
    assert total(check_of(name, method), Plan(max_d=d)).inputs == inputs


def test_the_polytopes_have_their_vertices_and_inner_points():
    sizes = {d: [len(region.extreme) for (region,) in listed_polytopes(d)] for d in (2, 4, 6)}
    assert sizes == {2: [3, 2, 4, 2], 4: [1 + 4 + 6, 2, 16, 24], 6: [1 + 6 + 15, 2]}
    segment = polytope([(F(0), F(6)), (F(6), F(12))])
    assert segment.others == [(3, 9), (4, 10)]
    assert str(segment) == "a set with the extreme points ((0, 6), (6, 12))"


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_each_witness_refutes_what_is_printed(claim):
    assert all(m.clause.counterexample(*m.witness) for m in claim.mistakes if m.clause)


@pytest.mark.parametrize(
    ("name", "sides"),
    [
        ("theorem-6", [("46", "17")]),
        ("remark-11", [("1005221/7221", "8927989/64989"), ("52", "40")]),
        ("proposition-13", [("5", "4")]),
    ],
)
def test_the_errata_have_their_known_values(name, sides):
    found = [m.clause.counterexample(*m.witness) for m in CLAIMS[name].errata]
    assert [(c.left, c.right) for c in found] == sides

"""A method must visit the inputs that its row claims, and not merely count that many."""

import json
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, permutations, product
from pathlib import Path

import pytest

from proofs_check.claims.maximum import SLOWEST_NO_MIRROR
from proofs_check.clauses import POSITIVE, PROBABILITY, REAL, UPPER_HALF, Clause
from proofs_check.formulas import at_most, both, either, equal, less
from proofs_check.methods import certificates, lookup, order_types, sweep
from proofs_check.methods.all_orders import AllOrders, looked_up
from proofs_check.methods.check import Chunk
from proofs_check.methods.columns import Column, column_of
from proofs_check.methods.fraction_columns import FractionColumn, fraction_column_of
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import EachOrder
from proofs_check.methods.maximisers import Maximisers
from proofs_check.methods.orders import orders
from proofs_check.methods.sampled import Sampled
from proofs_check.methods.vectors import listed_values
from proofs_check.plan import Plan, Reach
from proofs_check.registry import CLAIMS
from proofs_check.results import Tally
from proofs_check.statements import improving, maximum
from proofs_check.statements.convexity import midpoint
from proofs_check.statements.law import Var, tail
from verify import escape_time, survival, variance, window_sum
from verify.arrangements import sigma
from verify.escape import E
from verify.generic import Number, choose, named
from verify.vector import Vector
from verify.windows import J

WEAK_ORDERINGS = [x for x in product(range(3), repeat=3) if set(x) == set(range(max(x) + 1))]
BASELINE = Path(__file__).parents[2] / "baseline.json"


def differs(a, b, like_a, like_b):
    """a and b do not compare as the other two do."""
    if like_a == like_b:
        return ~equal(a, b)
    return at_most(b, a) if like_a < like_b else at_most(a, b)


def avoiding(pattern, pairs):
    """A clause that is false only where the entries compare as in the pattern."""

    def avoids(x: Vector, l: int):
        if l != len(pattern):
            return both()
        return either(*(differs(x[i + 1], x[j + 1], pattern[i], pattern[j]) for i, j in pairs))

    return Clause(avoids, {"l": lambda d: (d, d)}, POSITIVE)


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(certificates, "_ORDERS_PER_CHUNK", 2)
    monkeypatch.setattr(order_types, "_ORDERS_AT_ONCE", 2)
    monkeypatch.setattr(sweep, "_ORDERS_AT_ONCE", 2)
    monkeypatch.setattr(sweep, "_FRACTION_ORDERS_AT_ONCE", 2)


@pytest.mark.parametrize("pattern", WEAK_ORDERINGS, ids=str)
def test_each_weak_ordering_is_visited(total, small_chunks, pattern):
    clauses = [avoiding(pattern, list(combinations(range(3), 2)))]
    direct = certificates.DirectCertificate(clauses, [], depth=Reach(3, 3))
    assert total(direct, Plan()).counterexample.d == 3
    found = total(order_types.OrderTypes(clauses, []), Plan(max_d=3)).counterexample
    assert found.at["x"] == str(tuple(rank + 1 for rank in pattern))


@pytest.mark.parametrize("left", list(product(range(3), repeat=2)), ids=str)
def test_each_way_for_the_pairs_to_compare_is_visited(total, left):
    clauses = [avoiding((*left, 1, 1), [(0, 3), (1, 2)])]
    assert total(certificates.PairCertificate(clauses, []), Plan(max_d=4)).counterexample.d == 4


@pytest.mark.parametrize("pattern", list(permutations(range(3))), ids=str)
@pytest.mark.parametrize("fractions", [False, True])
def test_each_order_is_swept(total, small_chunks, pattern, fractions):
    clauses = [avoiding(pattern, list(combinations(range(3), 2)))]
    assert total(sweep.Sweep(clauses, []), Plan(max_d=3, fractions=fractions)).counterexample.d == 3


@pytest.mark.parametrize("pattern", list(permutations(range(4))), ids=str)
def test_the_sweep_in_fractions_takes_each_order(total, pattern):
    clauses = [avoiding(pattern, list(combinations(range(4), 2)))]
    assert total(sweep.FractionSweep(clauses, []), Plan(max_d=4)).counterexample.d == 4


def spelt(column):
    if isinstance(column, Column):
        return [F(int(value), column.denominator) for value in column.values]
    assert {type(value) for value in column.values} == {F}
    return column.values[column.codes].tolist()


@pytest.mark.parametrize("d", range(1, 7))
@pytest.mark.parametrize("domain", [PROBABILITY, UPPER_HALF])
def test_the_sweep_in_fractions_has_the_escape_time_of_every_order(d, domain):
    (inputs,) = sweep.FractionSweep([], []).batches(domain, Plan(), Chunk(d, "mixed"))
    (p,), values = inputs.subject, listed_values(domain, "mixed", d, Plan())
    assert spelt(E(p)) == [escape_time(order) for order in permutations(values)]
    midpoints = [
        [(a + b) / 2 for a, b in zip(q, values, strict=True)] for q in permutations(values)
    ]
    assert spelt(E(midpoint(p, p.ascending()))) == list(map(escape_time, midpoints))


def test_every_row_with_a_sweep_has_one_in_fractions_of_the_same_clauses():
    reaches = {}
    for claim in CLAIMS.values():
        by_method = {check.method: check for check in claim.checks}
        if "sweep" in by_method:
            assert by_method["sweep in Fractions"].clauses == by_method["sweep"].clauses
        if "sweep in Fractions" in by_method:
            reaches[claim.id] = by_method["sweep in Fractions"].reach(Plan())
    assert (reaches.pop("lemma-15"), reaches["lemma-23"], set(reaches.values())) == (7, 9, {9})


def test_chunks_do_not_overlap(total, small_chunks):
    def trivial(x: Vector):
        return both()

    clauses, plan = [Clause(trivial, domain=POSITIVE)], Plan(max_d=3)
    assert total(sweep.Sweep(clauses, []), plan).inputs == 7 * (1 + 2 + 6)
    assert total(order_types.OrderTypes(clauses, []), plan).inputs == 1 + 3 + 13
    direct = certificates.DirectCertificate(clauses, [], depth=Reach(3, 3))
    assert total(direct, plan).inputs == 1 + 3 + 13


def seen_by(total, make_check, plan, domain=POSITIVE):
    seen = []

    def records(x: Vector):
        seen.append(x.entries)
        return equal(x[1], x[1])

    total(make_check([Clause(records, domain=domain)]), plan)
    return seen


def test_a_sweep_runs_on_the_users_odds_in_the_arithmetic_asked_for(total):
    def is_two_thirds(x: Vector):
        return equal(3 * x[1], 2)

    for fractions, kind in [(False, Column), (True, FractionColumn)]:
        plan = Plan(fractions=fractions, vector=(F(2, 5),))
        assert total(sweep.Sweep([Clause(is_two_thirds)], []), plan).cases == {"is-two-thirds": 1}
        assert type(seen_by(total, lambda c: sweep.Sweep(c, []), plan)[0][0]) is kind


def test_each_order_runs_on_the_users_probabilities(total):
    p = (F(1, 5), F(2, 3))
    seen = seen_by(
        total, lambda c: EachOrder(c, [], depth=Reach(1, 1)), Plan(vector=p), PROBABILITY
    )
    assert seen == [p, p[::-1]]


@pytest.mark.parametrize("fractions", [False, True])
def test_the_maximisers_of_a_vector_that_would_overflow(total, fractions):
    plan = Plan(
        fractions=fractions, vector=tuple(F(k * 10**6, 5 * 10**6 + 1) for k in (1, 2, 3, 4))
    )
    tally = total(Maximisers([maximum.SLOWEST], []), plan)
    assert tally == Tally(24, {maximum.SLOWEST.name: 24}, {maximum.SLOWEST.name: 2})
    found = total(Maximisers([SLOWEST_NO_MIRROR], []), plan).counterexample
    assert sorted(map(F, found.p)) == list(plan.vector)


def test_samples_are_seeded_long_and_shrunk(total):
    seen = seen_by(total, lambda c: Sampled(c, []), Plan())
    assert seen == seen_by(total, lambda c: Sampled(c, []), Plan())
    long = [x for x in seen if len(x) > 12]
    assert ([len(x) for x in long], min(map(len, seen))) == ([19, 19, 26, 26, 40, 40], 1)
    assert all(len(set(x)) > 2 for x in long)

    def is_small(x: Vector):
        return less(x[x.d], 5)

    assert total(Sampled([Clause(is_small)], []), Plan()).counterexample.at == {"x": "(5)"}


@pytest.mark.parametrize("arithmetic", [column_of, fraction_column_of])
@pytest.mark.parametrize("l", range(1, 5))
def test_a_looked_up_quantity_is_that_of_the_order_that_sigma_leads_to(arithmetic, l):
    values = [F(1, 5), F(1, 2), F(1, 2), F(6, 7)]
    y = sigma(looked_up(AllOrders(values, arithmetic), orders((1,) * 4)), l)
    plain = [sigma(Vector(order), l).entries for order in permutations(values)]
    assert spelt(tail(y, 11)) == [survival(p, 11) for p in plain]
    assert spelt(Var(y)) == [variance([v / (1 + v) for v in x]) for x in plain]
    assert spelt(J(y, 2)) == [window_sum(x, 2) for x in plain]


def test_a_quantity_that_all_orders_share_is_not_computed_again():
    computed = []

    @named("c({x})")
    def constant(x: Vector) -> Number:
        computed.append(x)
        return 1

    x = looked_up(AllOrders([F(1, 3), F(1, 2)], column_of), orders((1, 1)))
    assert (constant(x), constant(sigma(x, 2)), len(computed)) == (1, 1, 1)


def test_a_vector_that_is_no_order_is_computed_and_not_looked_up():
    x = looked_up(AllOrders([F(1, 3), F(1, 2)], fraction_column_of), orders((1, 1)))
    assert spelt(J(x.derived(lambda y, _: y[1]), 2)) == [F(1, 9), F(1, 4)]
    assert spelt(J(x.derived(lambda y, i: y[i] + 1), 2)) == [2, 2]


def test_the_tails_agree_looked_up_in_parts_and_in_fractions(total, monkeypatch):
    check, p = CLAIMS["tail-conjecture"].checks[0], (F(1, 5), F(1, 2), F(2, 3), F(6, 7))
    at_once = total(check, Plan(vector=p))
    assert at_once.cases == {"pendulum-maximises-tails": 24, "tails-do-not-fall": 96}
    assert total(check, Plan(vector=p, fractions=True)) == at_once
    monkeypatch.setattr(lookup, "_BITS_AT_ONCE", 200)
    assert total(check, Plan(vector=p)) == at_once
    assert all(check.refute(variant, Plan()) for variant in check.false_variants)


@pytest.mark.parametrize(
    ("method", "changes", "cause"),
    [
        (certificates.PairCertificate, {"domain": REAL}, "not the positive vectors"),
        (certificates.PairCertificate, {"over": {"l": lambda d: (1, d + 1)}}, "l leaves 1..d"),
        (certificates.PairCertificate, {"over": {"l": lambda d: (0, d)}}, "l leaves 1..d"),
        (Sampled, {"domain": PROBABILITY}, "not that of the first clause"),
    ],
)
def test_a_method_refuses_a_clause_about_other_inputs_than_its_own(method, changes, cause):
    with pytest.raises(TypeError, match=cause):
        method([improving.SUMS, replace(improving.SUMS_STRICT, **changes)], [])


def test_a_certificate_does_not_take_unknown_for_false():
    def never_shrinks(x: Vector):
        return equal(choose(x[1] * x[1] < x[1], 1, 0), 0)

    check = certificates.DirectCertificate(
        [Clause(never_shrinks, domain=POSITIVE)], [], depth=Reach(1, 1)
    )
    assert "the certificate leaves open" in check.run(check.clauses, Plan(), Chunk(1)).error


def test_the_search_for_maximisers_also_runs_the_statement(total):
    def false(p: Vector):
        return less(p[1], 0)

    check = Maximisers([replace(maximum.SLOWEST, statement=false)], [])
    assert total(check, Plan(vector=(F(1, 3), F(1, 2)))).counterexample.clause == "false"


def test_an_identity_must_be_an_equation(total):
    def inequality(p: Vector):
        return at_most(p[1], p[1])

    with pytest.raises(TypeError, match="inequality is not an equation"):
        total(Identity([Clause(inequality)], [], depth=Reach(1, 1)), Plan())


def test_default_reaches_are_those_of_the_baseline():
    for claim in json.loads(BASELINE.read_bytes())["claims"]:
        ran = [e for e in claim["evidence"] if e["method"] != "derived"]
        checks = CLAIMS[claim["id"]].checks
        assert sorted(str((e["method"], e["max_d"], e["vectors"])) for e in ran) == sorted(
            str((check.method, check.reach(Plan()), check.vectors(Plan()))) for check in checks
        )


def test_deep_reaches():
    def reaches(name):
        return [check.reach(Plan(deep=True)) for check in CLAIMS[name].checks[1:]]

    assert reaches("theorem-4") == [12, 10, 60]
    assert reaches("theorem-6") == [9, 10, 9, 60]
    assert reaches("lemma-10") == [16, 10, 9, 60]
    assert sweep.Sweep([], []).vectors(Plan(deep=True))["huge"] == 8


def test_limits_and_what_applies():
    lemma, theorem = sweep.Sweep([improving.DOMINANCE], []), Maximisers([maximum.SLOWEST], [])
    plans = [Plan(), Plan(fractions=True), Plan(vector=(F(1, 2),) * 2)]
    assert [lemma.limit(plan) for plan in plans] == [11, 9, 10]
    assert [theorem.limit(plan) for plan in plans] == [13, 11, 13]
    assert [lemma.applies(Plan(max_d=d)) for d in (1, 2)] == [False, True]
    assert [Sampled([improving.SUMS], []).applies(plan) for plan in plans] == [True, True, False]

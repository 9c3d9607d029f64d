"""Wrong proofs do not go through, and right ones can be rechecked by another solver."""

import math
import operator
import re
from fractions import Fraction as F
from itertools import product
from pathlib import Path

import cvc5
import pytest

from proofs_check.clauses import PROBABILITY
from proofs_check.formulas import at_most, both, equal, for_all, implies, less, same
from proofs_check.methods.check import Chunk
from proofs_check.methods.smt import check
from proofs_check.methods.smt.check import decider, every_d
from proofs_check.methods.smt.folds import encoded
from proofs_check.methods.smt.obligations import obligation, with_lemmas
from proofs_check.methods.smt.script import script
from proofs_check.methods.smt.terms import INT, equation, negation, term, variable
from proofs_check.methods.smt.theorems import assumed, axiom, directly, proves, theorem, unfold
from proofs_check.plan import Plan
from proofs_check.proofs.convexity import lemma_23
from proofs_check.proofs.improving import lemma_10, lemma_18
from proofs_check.proofs.sorting import lemma_3_one_pendulum, lemma_3_rearranges
from proofs_check.registry import CLAIMS, proofs_of
from proofs_check.report.export import obligation_files
from proofs_check.results import Inconclusive, Tally
from proofs_check.statements import improving
from proofs_check.statements.rearranging import occurrences
from proofs_check.statements.sorting import PENDULUM_EXISTS
from verify.arrangements import pend
from verify.generic import Index, Series, choose, larger, smaller, sum_over
from verify.vector import Vector


def decide(text):
    return decider()(text)


def verdict(claim):
    return decide(obligation(claim).refutation())


def outcome(*theorems):
    proof = every_d(theorems, [])
    return proof.run(proof.clauses, Plan(), Chunk())


def false_variant(row):
    return proofs_of(CLAIMS[row])[0].false_variants[0]


def gauss(offset, step=1):
    @theorem(lambda n: n)
    def triangle(n: Index):
        total = sum_over(1, n, lambda k: k)
        yield implies(at_most(0, n), equal(2 * total, n * (n + 1) + offset))
        yield unfold(total), triangle(n - step)

    return triangle


def test_induction_proves_what_is_true():
    assert verdict(gauss(0)) == "unsat"


@pytest.mark.parametrize("step", [1, 0, -1])
def test_induction_needs_its_base_case_and_a_falling_measure(step):
    assert verdict(gauss(2, step)) == "sat"


def test_a_for_all_unfolds_to_its_last_term():
    @theorem()
    def last_term(f: Series, n: Index):
        positive = for_all(1, n, lambda k: less(0, f(k)))
        yield implies(both(positive, less(0, n)), less(0, f(n)))
        yield unfold(positive)

    assert outcome(last_term) == Tally(1, {"proof-steps": 1})


def test_theorems_keep_their_names_texts_and_standing():
    def tiny_is_small(n: Index):
        """Taken on trust."""
        return less(n, 0)

    clause = improving.RECTANGLES
    made = [axiom(tiny_is_small), assumed(clause), proves(clause)(lambda *_: iter(()))]
    assert [(t.name, t.text, [v.name for v in t.variables], bool(t.reasons)) for t in made] == [
        ("tiny-is-small", "Taken on trust.", ["n"], False),
        (clause.name, clause.text, list(clause.subject), False),
        (clause.name, clause.text, list(clause.subject), True),
    ]
    assert repr(made[0](1).term) == "(< 1 0)"
    proof = every_d(made[2:], [clause], whole=False)
    assert (proof.clauses, proof.false_variants, proof.whole) == ([clause], [clause], False)


def test_a_measure_cannot_fall_for_ever():
    @theorem(lambda n: n)
    def absurd(n: Index):
        yield less(n, n)
        yield absurd(n - 1)

    assert verdict(absurd) == "sat"


def test_a_proof_cannot_assume_what_it_likes():
    @theorem()
    def asserted(n: Index):
        yield less(n, 0)
        yield less(n, 0)

    @theorem()
    def unmeasured(n: Index):
        yield less(n, 0)
        yield unmeasured(n)

    @theorem()
    def hen(n: Index):
        yield less(n, 0)
        yield egg(n)

    @theorem()
    def egg(n: Index):
        yield less(n, 0)
        yield hen(n)

    for claim, cause in [
        (asserted, "did not derive"),
        (unmeasured, "no measure"),
        (hen, "circular"),
    ]:
        with pytest.raises(Inconclusive, match=cause):
            outcome(claim)


def test_a_vacuous_theorem_is_an_error():
    @theorem()
    def vacuous(n: Index):
        yield implies(less(n, 5), implies(both(less(9, n)), equal(n, 0)))

    assert outcome(vacuous).error == "z3 answers unsat for the hypotheses of vacuous"


def test_a_false_lemma_spoils_the_proof_that_cites_it():
    @theorem()
    def corollary(n: Index):
        yield at_most(n, n)
        yield gauss(2)(n)

    assert outcome(corollary).error == "z3 answers sat to a step of the proof, triangle"


def test_a_false_clause_gives_a_counterexample_and_a_true_one_without_proof_an_error():
    assert outcome(directly(false_variant("lemma-10"))).counterexample.d == 3
    unproved = outcome(directly(improving.RECTANGLES.variant("", statement=improving.equal_areas)))
    assert unproved.counterexample.relation == "="
    lazy = outcome(directly(PENDULUM_EXISTS))
    assert (lazy.counterexample, lazy.error[:14]) == (None, "z3 answers sat")


def test_dropping_a_hypothesis_breaks_the_proof():
    wider = lemma_23.clause.variant("", domain=PROBABILITY)
    assert decide(obligation(lemma_23, wider).refutation()) == "sat"


def test_a_true_variant_is_not_called_refuted():
    assert every_d([lemma_10], []).refute(lemma_10.clause.variant("the same"), Plan()) is None


def test_running_out_of_resources_is_no_verdict(monkeypatch):
    monkeypatch.setattr(check, "RESOURCE_LIMIT", 1)
    assert outcome(lemma_18).error.startswith("z3 answers unknown")
    with pytest.raises(Inconclusive, match="unknown"):
        every_d([lemma_18], []).refute(false_variant("lemma-18"), Plan())


@pytest.mark.parametrize("value", [-7, 0, 8])
def test_terms_compute_as_python_does(value):
    n = variable("n", [], INT)()
    for f in [
        lambda v: v // 2 + v % 3,
        lambda v: (1 - v) * F(-2, 3) - 4,
        lambda v: 2 + 3 * v / F(5),
        lambda v: F(3) / (v + 1),
        lambda v: (v > 0) | (v <= -7),
        lambda v: (v >= 0) & (v < 8) & (v != 1),
    ]:
        agree = equation(f(n), f(value))
        assert decide(script([n == value, negation(agree)])) == "unsat"
        assert decide(script([n == value, agree])) == "sat"


PLAIN_VALUES = [True, False, -3, 0, 2, F(-3, 2), F(2)]
BINARY = "add sub mul truediv floordiv mod pow eq ne lt le gt ge and_ or_ xor lshift rshift"
UNARY = "neg pos abs invert not_ truth index"
OPERATIONS = {
    **{name: (getattr(operator, name), 2) for name in BINARY.split()},
    **{name: (getattr(operator, name), 1) for name in UNARY.split()},
    **{f.__name__: (f, 1) for f in (int, float, round, hash, math.floor, math.ceil, F)},
    **{f.__name__: (f, 2) for f in (min, max, divmod, smaller, larger)},
    "choose": (choose, 3),
}


@pytest.mark.parametrize(("operation", "arity"), OPERATIONS.values(), ids=OPERATIONS)
def test_an_operation_on_terms_is_refused_or_gives_what_python_gives(operation, arity):
    disagreements = term(False)
    for values in product(PLAIN_VALUES, repeat=arity):
        for symbolic in range(arity):
            mixed = [term(v) if n == symbolic else v for n, v in enumerate(values)]
            try:
                result, expected = operation(*mixed), operation(*values)
            except (TypeError, ZeroDivisionError):
                continue
            assert type(expected) is not float
            if result is not expected:
                disagreements |= negation(equation(term(result), expected))
    assert decide(script([disagreements])) == "unsat"


def test_dividing_an_integer_term_by_a_fraction_does_not_round():
    assert [repr(term(1) / F(2)), repr(F(1) / term(2))] == ["(/ 1.0 2.0)"] * 2


def test_terms_refuse_what_they_would_get_wrong():
    n = variable("n", [], INT)()
    for illegal in (lambda: bool(n > 0), lambda: n // -2, lambda: n % 0, lambda: n // n):
        with pytest.raises(TypeError):
            illegal()


def test_a_cited_theorem_is_the_term_that_writing_it_out_gives():
    def doubled(f, n):
        return equal(sum_over(1, n, lambda i: sum_over(1, i, lambda j: f(i + j))), f(n))

    @theorem()
    def nested(f: Series, n: Index):
        yield doubled(f, n)

    # The argument holds the theorem's own variables, and a fold of its own.
    f, n = nested.variables

    def series(k):
        return sum_over(n(), k, lambda j: f(j) * k)

    assert nested(series, n() + 1).term is encoded(doubled(series, n() + 1))


def test_a_citation_needs_every_argument():
    with pytest.raises(TypeError, match="triangle takes 1 argument"):
        gauss(0)(1, 2)


def test_a_parameter_needs_a_sort():
    with pytest.raises(TypeError, match="n must be a Vector, a Number, an Index"):

        @theorem()
        def unsorted(n: int):
            yield at_most(n, n)


def test_only_the_core_uses_its_private_names():
    core = Path(check.__file__).parent
    outside = [path for path in core.parents[1].rglob("*.py") if core not in path.parents]
    private = re.compile(r"\._make\(|\b_symbol\b|\b_stated\b|smt\.binding")
    assert [path.name for path in outside if private.search(path.read_text("utf-8"))] == []


def test_a_script_does_not_depend_on_what_was_built_before():
    first = obligation(gauss(0)).refutation()
    obligation(lemma_10).refutation()
    assert obligation(gauss(0)).refutation() == first


def test_the_pendulum_is_an_order_of_x_and_the_same_for_all_its_orders():
    def sorted_without_ties(x: Vector, i: Index):
        return equal(occurrences(pend(x), x[i]), 1)

    def any_two(x: Vector, y: Vector):
        return same(pend(y), pend(x))

    row = every_d([lemma_3_rearranges, lemma_3_one_pendulum], [])
    assert row.run(row.clauses, Plan(), Chunk()).error is None
    assert [axiom.name for axiom in row.axioms()] == ["sorting-exists"]
    for clause, false in zip(row.clauses, (sorted_without_ties, any_two), strict=True):
        assert row.refute(clause.variant("", statement=false), Plan())


def test_two_theorems_of_a_proof_cannot_share_a_name():
    with pytest.raises(Inconclusive, match="share a name"):
        outcome(gauss(0), gauss(0))


def test_a_concrete_vector_cannot_fix_d():
    with pytest.raises(TypeError, match="no concrete one"):
        lemma_10(Vector([1]), 1, 1)


def test_there_are_three_axioms_and_theorem_4_names_them_all():
    def axioms(*claims):
        return {a.name for claim in claims for proof in proofs_of(claim) for a in proof.axioms()}

    expected = {"sorting-exists", "sorting-is-unique", "first-step-equations"}
    assert axioms(*CLAIMS.values()) == axioms(CLAIMS["theorem-4"]) == expected


def test_every_theorem_is_exported_once_and_none_is_circular():
    roots = [t for claim in CLAIMS.values() for proof in proofs_of(claim) for t in proof.theorems]
    names = [t.name for t in with_lemmas(roots, lambda _: False) if t.reasons]
    assert sorted(name.split(".")[1] for name in obligation_files()) == sorted(set(names))
    assert len(set(names)) == len(names)


def cvc5_says(path):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", "3000000")
    if "QF_UFNIRA" in path.read_text():
        solver.setOption("nl-cov", "true")
        solver.setOption("nl-ext", "light")
    parser = cvc5.InputParser(solver)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, str(path))
    answer = ""
    while not (command := parser.nextCommand()).isNull():
        answer += command.invoke(solver, parser.getSymbolManager())
    return answer.strip()


@pytest.mark.end_to_end
def test_cvc5_confirms_every_exported_obligation(proofs, tmp_path):
    assert proofs("export", tmp_path / "smt").code == 0
    answers = {path.name: cvc5_says(path) for path in (tmp_path / "smt").iterdir()}
    assert answers == dict.fromkeys(obligation_files(), "unsat")

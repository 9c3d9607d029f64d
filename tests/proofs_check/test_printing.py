"""A printed statement says what its code checks."""

import json
import operator
import re
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.clauses import IN_WORDS, POSITIVE, UPPER_HALF, Clause
from proofs_check.formulas import at_most, both, either, equal, exists, for_all, iff, implies, less
from proofs_check.printing import spelt
from proofs_check.registry import CLAIMS
from proofs_check.statements import improving, maximum, sorting
from proofs_check.statements.notation import vector
from proofs_check.symbols import Printed, printed, scope
from verify.generic import Index, Number, as_fraction, choose, larger, smaller, sum_over
from verify.vector import Vector

a, b, c = map(Printed, "abc")
VALUES = {"a": F(3, 7), "b": F(-11, 5), "c": F(13)}
OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv, smaller, larger]
expressions = st.recursive(
    st.sampled_from(["a", "b", "c", 0, 2, -3, F(1, 2)]),
    lambda inner: (
        st.tuples(st.sampled_from(OPERATIONS), inner, inner)
        | st.tuples(st.just(operator.neg), inner)
    ),
    max_leaves=8,
)


def computed(expression, leaf):
    if isinstance(expression, tuple):
        operation, *operands = expression
        return operation(*(computed(operand, leaf) for operand in operands))
    return leaf(expression)


@given(expressions)
def test_printed_arithmetic_reads_back_to_its_value(expression):
    try:
        value = computed(expression, lambda v: VALUES.get(v) or F(v))
    except ZeroDivisionError:
        return
    text = computed(expression, lambda v: Printed(v) if v in VALUES else printed(v)).text
    python = re.sub(r"\d+", r"F(\g<0>)", re.sub(r"(\d)([abc])", r"\1*\2", text.replace("·", "*")))
    assert eval(python, {"F": F, **VALUES}) == value


def test_brackets_keep_the_shape_of_a_formula():
    A, B, C = less(a, b), equal(b, c), at_most(c, a)
    assert [
        spelt(formula)
        for formula in [
            both(either(A, B), C),
            either(A, both(B, C)),
            ~both(A, B),
            implies(implies(A, B), C),
            implies(A, implies(B, C)),
            implies(A, B, C),
            iff(both(A, B), C),
            both(A, at_most(b, c)),
            both(A, C),
        ]
    ] == [
        "[a < b or b = c] and c ≤ a",
        "a < b or [b = c and c ≤ a]",
        "b ≤ a or c ≠ b",
        "if [if a < b, then b = c], then c ≤ a",
        "if a < b, then if b = c, then c ≤ a",
        "if a < b, then b = c, else c ≤ a",
        "[a < b and b = c] if and only if c ≤ a",
        "a < b ≤ c",
        "a < b and c ≤ a",
    ]


def test_a_sum_is_closed_where_it_must_be_and_captures_no_index():
    with scope("abc"):
        series = sum_over(1, a, lambda b: b + c)
        texts = [(series * a).text, (a * series * b).text, (a - series).text, (a / series).text]
        nested = for_all(1, a, lambda k: exists(k, b, lambda k, outer=k: less(k, outer)))
    inner = "Σ_{b'=1..a} (b' + c)"
    assert texts == [f"({inner})·a", f"(a·{inner})·b", f"a - {inner}", f"a/({inner})"]
    assert spelt(nested) == "for all 1 ≤ k ≤ a: for some k ≤ k' ≤ b: k' < k"
    assert choose((a < b) & ((b < c) | (c < a)), a, 0).text == (
        "(a if a < b and (b < c or c < a) else 0)"
    )


def test_the_domain_and_the_ranges_are_printed_from_their_code():
    assert improving.SUMS.printed == "for x > 0, 1 ≤ l ≤ d, 1 ≤ m ≤ d: J(x;m) ≤ J(σ_l x;m)"
    assert replace(maximum.SLOWEST, domain=UPPER_HALF).printed.startswith("for 1/2 ≤ p < 1: if p =")
    shorter = replace(improving.SUMS_STRICT, over={"l": lambda d: (2, d - 1)})
    assert shorter.printed.startswith("for x > 0, 2 ≤ l ≤ d-1: ")


def test_the_statements_are_those_of_the_baseline():
    baseline = json.loads((Path(__file__).parents[2] / "baseline.json").read_bytes())
    assert {claim["id"]: claim["statements"] for claim in baseline["claims"]} == {
        name: {clause.name: clause.printed for clause in claim.clauses}
        for name, claim in CLAIMS.items()
    }


def test_a_name_of_our_own_comes_with_its_definition():
    assert sorting.ODD_BOUNDS.printed.endswith(
        "; where σ̃_d z = θ⁻¹ σ_d θ z; where N_i(z) = Σ_{j=1..i-1} (1 if z_i < z_j else 0)"
    )


def test_a_clause_that_branches_is_told_in_words_and_never_by_one_branch():
    def short_ones_ascend(x: Vector, i: Index):
        """Short vectors ascend."""
        return less(x[i], x[i + 1]) if x.d < 3 else both()

    clause = Clause(short_ones_ascend, {"i": lambda d: (1, d - 1)}, POSITIVE)
    assert clause.printed == f"for x > 0, 1 ≤ i ≤ d-1: {IN_WORDS} Short vectors ascend."


def printed_clause(formula, words="In words.", **options):
    def statement(x: Vector, i: Index):
        return formula(x, i)

    statement.__doc__ = words
    return Clause(statement, {"i": lambda d: (1, d)}, **options).printed


@pytest.mark.parametrize(
    "value",
    [
        lambda x, i: sum(x.entries),
        lambda x, i: max(x[1], x[i]),
        lambda x, i: [3, 4][i],
        lambda x, i: {1: 2}[i],
        lambda x, i: abs(x[i]),
        lambda x, i: as_fraction(x[i]),
        lambda x, i: i % 3,
        lambda x, i: x[i].denominator,
        lambda x, i: choose(True & (i > 1), 1, 0),
    ],
)
def test_what_needs_a_value_is_told_in_words_which_may_not_be_empty(value):
    def formula(x, i):
        return less(0, value(x, i))

    assert printed_clause(formula) == f"for real x, 1 ≤ i ≤ d: {IN_WORDS} In words."
    with pytest.raises(TypeError, match="needs a docstring"):
        printed_clause(formula, words=None)


@pytest.mark.parametrize(
    ("value", "error", "cause"),
    [
        (lambda x, i: misspelt(x), NameError, "misspelt"),  # noqa: F821
        (lambda x, i: x.prodcut(1, i), AttributeError, "prodcut"),
        (lambda x, i: x.product(i), TypeError, "missing 1 required"),
        (lambda x, i: sum(x), TypeError, "not iterable"),
        (lambda x, i: choose(~(i > 1), 1, 0), TypeError, "does not negate"),
        (lambda x, i: choose(i, 1, 0), TypeError, "not a condition"),
        (lambda x, i: i & x.d, TypeError, "not a condition"),
    ],
)
def test_a_mistake_in_a_statement_is_not_hidden_by_words(value, error, cause):
    with pytest.raises(error, match=cause):
        printed_clause(lambda x, i: less(0, value(x, i)))


def test_a_clause_that_hands_a_symbol_to_a_library_must_ask_for_words():
    def formula(x, i):
        return less(x[i], F(i, 2))

    with pytest.raises(TypeError, match="Rational"):
        printed_clause(formula)
    assert printed_clause(formula, in_words=True).endswith(f"{IN_WORDS} In words.")


def test_a_subject_that_is_no_vector_or_number_must_be_described():
    def short(word: str, a: Number):
        """It is short."""
        return less(len(word), a)

    with pytest.raises(TypeError, match="needs `on`"):
        _ = Clause(short).printed
    assert Clause(short, on="three words").printed == f"for three words: {IN_WORDS} It is short."


def test_every_proved_clause_is_printed_and_every_other_is_at_least_described():
    for claim in CLAIMS.values():
        assert len({clause.name for clause in claim.clauses}) == len(claim.clauses)
        for check in claim.checks:
            for clause in check.clauses:
                assert not clause.printed.rstrip().endswith(IN_WORDS)
                assert check.method != "SMT" or IN_WORDS not in clause.printed


@pytest.mark.parametrize(
    ("clause", "at", "sentence"),
    [
        (
            improving.SINGLE_WINDOWS,
            "2 1 -1",
            "At x = (2, 1, -1), l = 2, m = 2, i = 2, W(x;2,2) = -1 exceeds W(σ_2 x;2,2) = -2.",
        ),
        (
            sorting.ROUNDS.variant("", over={"k": lambda d: (1, 1)}),
            "3 1 2",
            "At x = (3, 1, 2), k = 1, (mirror σ_2 mirror σ_3)^1 x = (2, 3, 1) differs from "
            "pend(x) = (1, 3, 2).",
        ),
    ],
)
def test_a_counterexample_names_its_quantities(clause, at, sentence):
    assert clause.counterexample(vector(at)).sentence == sentence


def test_no_witness_against_the_paper_has_a_nameless_side():
    told = [m.refutation().sentence for c in CLAIMS.values() for m in c.mistakes if m.clause]
    assert [sentence for sentence in told if re.search("the (left|right) side", sentence)] == []

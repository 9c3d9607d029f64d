"""Every Python operator on every stand-in for a number or a truth raises, or agrees with Fraction.

A sample is a stand-in, with the plain value that it has at each of a few inputs.
"""

import importlib
import math
import operator
import pkgutil
import re
from fractions import Fraction as F
from functools import partial
from itertools import product

import numpy as np
import pytest

import proofs_check
from proofs_check.algebra import Expression, polynomials, rational_functions
from proofs_check.formulas import Formula, less
from proofs_check.methods.columns import Column, column_of
from proofs_check.methods.fraction_columns import FractionColumn, fraction_column_of
from proofs_check.methods.long_columns import LongColumn, long_column_of
from proofs_check.methods.order_types import Rank, Wire
from proofs_check.methods.polynomials import Polynomial, variables
from proofs_check.methods.smt.terms import BOOL, INT, REAL, Term, variable
from proofs_check.methods.truths import PartialTruths, Truths
from proofs_check.refusing import Refusing
from proofs_check.results import Inconclusive
from proofs_check.symbols import Printed, ValueType
from verify.generic import choose, larger, smaller
from verify.vector import Vector

from .test_smt_encoding import Model, constant

# The values of a and b at three inputs: below, equal and above.
SIGNED = {"a": [F(-3, 2), F(0), F(5)], "b": [F(2), F(0), F(1, 3)]}
POSITIVE = {"a": [F(1, 3), F(1, 2), F(3, 4)], "b": [F(3, 4), F(1, 2), F(1, 3)]}
WHOLE = {"a": [-3, 2, 7], "b": [2, 2, 0]}
CONSTANTS = [0, 1, 2, -1, F(1, 2), True, False, 0.5]

BINARY = "add sub mul matmul truediv floordiv mod pow lshift rshift and_ or_ xor eq ne lt le gt ge"
IN_PLACE = "iadd isub imul itruediv ifloordiv imod ipow iand ior ixor"
UNARY = "neg pos abs invert not_ truth index"
ON_TWO = {
    **{name: getattr(operator, name) for name in f"{BINARY} {IN_PLACE} contains getitem".split()},
    **{f.__name__: f for f in (divmod, min, max, smaller, larger)},
    "in a list": lambda a, b: a in [b],
    "in a set": lambda a, b: len({a, b}),
    "sorted": lambda a, b: sorted([a, b])[0],
    "sum": lambda a, b: sum([a, b]),
    "numpy": np.add,
}
ON_ONE = {
    **{name: getattr(operator, name) for name in UNARY.split()},
    **{f.__name__: f for f in (int, float, complex, F, round, hash, len, iter, str, format)},
    **{f.__name__: f for f in (math.floor, math.ceil, math.trunc, np.asarray)},
    "call": lambda a: a(),
    "choose": lambda a: choose(a, 2, 3),
}


def with_truths(operands, read, compare=operator.lt):
    """The two numbers, and then two truths of them."""
    (a, of_a), (b, of_b) = operands
    truths = [
        (compare(a, b), list(map(compare, of_a, of_b))),
        (a == b, list(map(operator.eq, of_a, of_b))),
    ]
    return [*operands, *truths], read


def batched(value):
    """What a column or many truths hold at each input."""
    if isinstance(value, Column):
        held = [F(int(top), value.denominator) for top in value.values]
    elif isinstance(value, FractionColumn):
        held = value.values[value.codes].tolist()
    elif isinstance(value, LongColumn):
        held = in_full(value)
    elif isinstance(value, Rank | Wire):
        held = [POSITIVE["a"][rank] for rank in value.ranks]
    else:
        held = value.mask.tolist()
    return held * 3 if len(held) == 1 else held


def in_full(column):
    def product_of(code):
        return math.prod(v ** (int(code) // 4**n % 4) for n, v in enumerate(POSITIVE["a"]))

    codes = [np.broadcast_to(term.codes, 3) for term in column.terms]
    return [sum(product_of(term[n]) for term in codes) for n in range(3)]


def columns(make):
    return with_truths([(make(values), values) for values in SIGNED.values()], batched)


def ranked(make, compare=operator.lt):
    entries = [make(np.int8(ranks)) for ranks in ([0, 1, 2], [2, 1, 0])]
    return with_truths(list(zip(entries, POSITIVE.values(), strict=True)), batched, compare)


def certificate():
    """Every sample point is (1, 1), so only reasoning on the coefficients can be right."""
    a, b = variables([(1, 1, 1), (1, 1, 1)])
    points = [(1, 3), (2, 2), (5, 4)]

    def read(value):
        if isinstance(value, Polynomial):
            return [int(value.terms(*point)) for point in points]
        return batched(value)

    of_a, of_b = map(list, zip(*points, strict=True))
    samples, _ = with_truths([(a, of_a), (b, of_b)], read)
    return [*samples, (a + b, [4, 4, 9]), (a < a + b, [True] * 3)], read


def identity(make, values):
    a, b = make(["a", "b"])

    def read(expression):
        return [evaluated(str(expression.value), values, n) for n in range(3)]

    differences = list(map(operator.sub, *values.values()))
    return [(a, values["a"]), (b, values["b"]), (a - b, differences)], read


def evaluated(text, values, n):
    """The value of a text in Python's notation, or the report's, at input n."""
    for old, new in {"·": "*", "^": "**", "{": "(", "}": ")", "⌊": "floor(", "⌋": ")"}.items():
        text = text.replace(old, new)
    text = text.replace(" = ", " == ").replace("≠", "!=").replace("≤", "<=")
    text = re.sub(r"\d+", r"F(\g<0>)", re.sub(r"(\d)([ab])", r"\1*\2", text))
    return eval(text, {"F": F, "floor": math.floor, **{k: F(v[n]) for k, v in values.items()}})


def printed(value_type, values):
    def read(symbol):
        return [evaluated(symbol.text, values, n) for n in range(3)]

    return with_truths([(Printed(k, value_type=value_type), v) for k, v in values.items()], read)


def terms(sort, values):
    symbols = {name: variable(name, [], sort) for name in values}

    def read(part):
        models = [{symbols[k]: constant(v[n]) for k, v in values.items()} for n in range(3)]
        return [Model(1, model)(part) for model in models]

    return with_truths([(symbols[name](), each) for name, each in values.items()], read)


FAMILIES = {
    "columns": partial(columns, column_of),
    "Fraction columns": partial(columns, fraction_column_of),
    "ranked Fraction columns": partial(
        ranked, fraction_column_of(POSITIVE["a"]).with_ranks().taken
    ),
    "long columns": partial(ranked, partial(long_column_of, POSITIVE["a"])),
    "order types": partial(ranked, Rank),
    "0-1 values": partial(ranked, Wire, operator.eq),
    "certificates": certificate,
    "polynomial identities": partial(identity, polynomials, SIGNED),
    "rational identities": partial(identity, rational_functions, POSITIVE),
    "real terms": partial(terms, REAL, SIGNED),
    "integer terms": partial(terms, INT, WHOLE),
    "printed reals": partial(printed, ValueType.REAL, SIGNED),
    "printed integers": partial(printed, ValueType.INTEGER, WHOLE),
}
REFUSALS = (TypeError, Inconclusive, ZeroDivisionError)


def agrees(operation, operands, read):
    """None if the operation raises, and else whether it gives what it gives on plain values."""
    try:
        result = operation(*(value for value, _ in operands))
    except REFUSALS:
        return None
    inputs = list(zip(*(plain for _, plain in operands), strict=True))
    try:
        expected = [operation(*values) for values in inputs]
    except ZeroDivisionError:
        # A text only says "a/b", and to z3 that is some real. The watch reports such a division.
        return None if isinstance(result, Printed | Term) else False
    if isinstance(result, Printed) and any(isinstance(e, float | complex) for e in expected):
        return None  # the text is exact where Python rounds, and formulas refuse a rounded side
    found = read(result) if isinstance(result, Refusing) else [result] * 3
    if type(result) is PartialTruths:
        return all(truth for known, truth in zip(found, expected, strict=True) if known)
    return found == expected


def cases(samples):
    """Each operation on each choice of operands with a stand-in among them."""
    plain = [(value, [value] * 3) for value in CONSTANTS]
    pairs = [*product(samples, samples), *product(samples, plain), *product(plain, samples)]
    for name, operation in ON_TWO.items():
        yield from ((name, operation, pair) for pair in pairs)
    for name, operation in ON_ONE.items():
        # To be written out is what a printed symbol is for, and messages name terms.
        written = (Printed, Term) if name in ("str", "format") else ()
        yield from ((name, operation, [s]) for s in samples if not isinstance(s[0], written))


@pytest.mark.parametrize("family", FAMILIES)
def test_each_operator_raises_or_agrees_with_fractions(family):
    samples, read = FAMILIES[family]()
    assert all(agrees(lambda value: value, [sample], read) for sample in samples)
    verdicts = [
        (name, [plain for _, plain in operands], agrees(operation, operands, read))
        for name, operation, operands in cases(samples)
    ]
    assert [verdict for verdict in verdicts if verdict[-1] is False] == []
    assert any(verdict[-1] for verdict in verdicts)


def is_a_truth(value):
    return (
        isinstance(value, Truths)
        or getattr(value, "sort", None) == BOOL
        or getattr(value, "value_type", None) is ValueType.TRUTH
    )


@pytest.mark.parametrize("family", [name for name in FAMILIES if "identities" not in name])
def test_a_truth_has_nothing_but_and_or_and_choose(family):
    samples, read = FAMILIES[family]()
    allowed = {
        name
        for name, operation, operands in cases([s for s in samples if is_a_truth(s[0])])
        # Python finds an object in a list that holds that very object, without asking it.
        if name != "in a list" and agrees(operation, operands, read) is not None
    }
    only_and = family == "0-1 values"
    assert allowed == {"and_", "iand", *([] if only_and else ["or_", "ior", "choose"])}


def test_a_formula_has_nothing_but_negation():
    formula = less(1, 2)
    allowed = set()
    for name, operation, operands in cases([(formula, None), (~formula, None)]):
        try:
            operation(*(value for value, _ in operands))
            allowed.add(name)
        except TypeError:
            pass
    assert allowed == {"invert", "in a list"}


def test_a_joined_truth_allows_only_what_both_parts_allow():
    (*_, (open_, _), _, _, (exact, _)), _ = certificate()
    equation = Truths(np.array([True] * 3))
    joined = [exact & open_, open_ & exact, exact | open_, open_ | exact, open_ | True]
    assert {type(truths) for truths in joined} == {PartialTruths}
    assert {type(exact & equation), type(equation & exact)} == {Truths}
    with pytest.raises(TypeError, match="0-1 principle"):
        _ = exact | equation


def classes_of_the_suite():
    for found in pkgutil.walk_packages(proofs_check.__path__, "proofs_check."):
        module = importlib.import_module(found.name)
        for value in vars(module).values():
            if isinstance(value, type) and value.__module__ == module.__name__:
                yield value


def test_every_stand_in_refuses_by_default_and_has_samples_here():
    """A class with an operator of its own, or a rule for `choose`, min or max, is a stand-in."""
    operators = {f"__{name.strip('_')}__" for name in f"{BINARY} {UNARY}".split()} - {"__eq__"}
    registered = {kind for f in (choose, smaller, larger) for kind in f.registry} - {object}
    stand_ins = registered | {
        kind
        for kind in classes_of_the_suite()
        if issubclass(kind, Refusing) or (operators & set(vars(kind)) and kind.__name__[0] != "_")
    }
    assert {Column, Expression, Printed, Term, Wire} < stand_ins
    assert [kind for kind in stand_ins if not issubclass(kind, Refusing)] == []
    sampled = {type(value) for family in FAMILIES.values() for value, _ in family()[0]}
    covered = {base for kind in sampled for base in kind.__mro__}
    assert [kind for kind in stand_ins - covered if not issubclass(kind, Formula)] == []


def test_no_kind_of_vector_can_be_compared_or_put_in_a_set():
    kinds = [kind for kind in classes_of_the_suite() if issubclass(kind, Vector)]
    assert len(kinds) >= 5
    assert {(kind.__eq__, kind.__hash__) for kind in kinds} == {(Vector.__eq__, None)}

"""Values and formulas as text. The formulas are those that a statement gives on symbols."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import get_args, get_origin, get_type_hints

from proofs_check.formulas import All, Comparison, Conditional, Formula, Same, Some
from proofs_check.symbols import (
    Printed,
    PrintedVector,
    Quantified,
    ValueType,
    by_name,
    printed,
    relation,
    scope,
    symbol,
)
from verify import format_rational
from verify.generic import Name
from verify.vector import Vector

D = Printed("d", value_type=ValueType.INTEGER)

_SIGNS = {"=": "=", "!=": "≠", "<=": "≤", "<": "<"}
_SIGNS_TURNED_ROUND = {"<=": "≥", "<": ">"}


def parameter_types(function: Callable[..., object]) -> dict[str, object]:
    """The annotation of each parameter, by name and in order."""
    hints = get_type_hints(function)
    return {name: hints[name] for name in inspect.signature(function).parameters}


def symbols(parameters: Mapping[str, object]) -> list[Printed | PrintedVector]:
    """A symbol for each parameter, given the annotations by name."""
    return [symbol(name, annotation, D) for name, annotation in parameters.items()]


def show(value: object) -> str:
    """A plain value in full, as in (3, 1/2, 1)."""
    if isinstance(value, Vector):
        return show(value.entries)
    if isinstance(value, tuple | list):
        return f"({', '.join(map(show, value))})"
    if type(value) is int or type(value) is Fraction:
        return format_rational(value)
    return str(value)


def _as_one_relation(parts: Sequence[Formula]) -> str | None:
    """[a ≤ b, b < c] as "a ≤ b < c", and [a ≤ b, b ≤ a] as "b = a"; None for any other parts."""
    match parts:
        case [Comparison(a, "<=" | "<" as first, b), Comparison(b_again, "<=" | "<" as second, c)]:
            low, middle, high = (printed(side).text for side in (a, b, c))
            if printed(b_again).text != middle:
                return None
            if first == second == "<=" and low == high:
                return f"{middle} = {low}"
            return f"{low} {_SIGNS[first]} {middle} {_SIGNS[second]} {high}"
    return None


def _as_part(formula: Formula) -> str:
    """A formula inside another: in square brackets, unless it reads as a single relation."""
    if isinstance(formula, Comparison | Same):
        return spelt(formula)
    if isinstance(formula, All) and _as_one_relation(formula.parts):
        return spelt(formula)
    return f"[{spelt(formula)}]"


def _as_condition(formula: Formula) -> str:
    """Between "if" and "then", a conjunction or a disjunction needs no brackets."""
    return spelt(formula) if isinstance(formula, All | Some) else _as_part(formula)


def spelt(formula: Formula) -> str:
    """A formula over printed values. A quantifier reaches to the end, or to its bracket."""
    match formula:
        case Comparison(int(constant), "<=" | "<" as sign, Printed() as right):
            return relation(right, _SIGNS_TURNED_ROUND[sign], constant).text
        case Comparison() | Same():
            return relation(formula.left, _SIGNS[formula.relation], formula.right).text
        case All([]):
            return "true"
        case All(parts):
            return _as_one_relation(parts) or " and ".join(map(_as_part, parts))
        case Some([]):
            return "false"
        case Some(parts):
            return " or ".join(map(_as_part, parts))
        case Quantified(universal, first, index, last, body):
            return f"for {'all' if universal else 'some'} {first} ≤ {index} ≤ {last}: {spelt(body)}"
        case Conditional(condition, then, None):
            return f"if {_as_condition(condition)}, then {spelt(then)}"
        case Conditional(condition, then, Formula() as otherwise):
            if spelt(otherwise) == spelt(~then):
                return f"{_as_part(condition)} if and only if {_as_part(then)}"
            branches = f"then {_as_part(then)}, else {_as_part(otherwise)}"
            return f"if {_as_condition(condition)}, {branches}"
    raise TypeError(f"a {type(formula).__name__} is not a formula over printed values")


def spelt_hypothesis(formula: Formula) -> str:
    """A condition on every entry of a vector is shown on the vector, as in 0 < p < 1."""
    match formula:
        case Quantified(True, Printed("1"), index, Printed("d"), body):
            return spelt(body).replace(f"{index:_}", "")
    return spelt(formula)


def with_definitions(variables: Sequence[str], write: Callable[[], str]) -> str:
    """The text that `write` gives, then the definition of each uncommon name that it uses."""
    with scope(variables) as used:
        text = write()
    distinct_definitions = dict.fromkeys(_definitions(used.definitions))
    return "; where ".join([text, *distinct_definitions])


def _function_symbol(name: str, annotation: object) -> Callable[..., object]:
    """What stands for a parameter that is a function. A call prints as "name(arguments)"."""
    _, result = get_args(annotation)

    def call(*arguments: object) -> object:
        return symbol(f"{name}({','.join(printed(each).text for each in arguments)})", result, D)

    return call


def spelt_for_all(parameters: Mapping[str, object], statement: Callable[..., object]) -> str:
    """A statement that is claimed for all values of its parameters, some of which are functions."""

    def write() -> str:
        arguments = [
            _function_symbol(name, kind) if get_origin(kind) is Callable else symbol(name, kind, D)
            for name, kind in parameters.items()
        ]
        formula = statement(*arguments)
        if not isinstance(formula, Formula):
            raise TypeError(f"a {type(formula).__name__} is not a formula")
        return f"for all {', '.join(parameters) or 'd'}: {spelt(formula)}"

    return with_definitions(list(parameters), write)


def _definitions(names: Sequence[Name]) -> Iterator[str]:
    """An equation for each name, followed by those for the names that it uses in turn."""
    for name in names:
        with scope(parameter_types(name.definition)) as used:
            equation = _defining_equation(name)
        yield equation
        yield from _definitions([other for other in used.definitions if other is not name])


def _defining_equation(name: Name) -> str:
    parameters = parameter_types(name.definition)
    arguments = symbols(parameters)
    left, right = by_name(name, arguments), name.definition(*arguments)
    if isinstance(left, PrintedVector) and isinstance(right, PrintedVector) and right.label is None:
        # The vector is given by a rule for its entries.
        i = Printed("i'" if "i" in parameters else "i", value_type=ValueType.INTEGER)
        return f"{printed(left[i])} = {printed(right[i])}"
    return f"{printed(left)} = {printed(right)}"

"""Formulas as text: the statement that a clause makes, and the sentence that refutes it."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, get_type_hints

from proofs_check.formulas import All, Comparison, Conditional, Formula, Same, Some
from proofs_check.symbols import (
    Printed,
    Quantified,
    Sort,
    by_name,
    printed,
    relation,
    scope,
    symbol,
)
from verify import format_rational
from verify.generic import Name
from verify.rationals import abridge
from verify.vector import Vector

D = Printed("d", sort=Sort.INTEGER)

_SIGNS = {"=": "=", "!=": "≠", "<=": "≤", "<": "<"}
_TURNED = {"<=": "≥", "<": ">"}
_DENIALS = {"=": "differs from", "!=": "equals", "<=": "exceeds", "<": "is not below"}
_LONGEST_NAME = 90


def parameter_types(function: Callable[..., Any]) -> dict[str, Any]:
    hints = get_type_hints(function, include_extras=True)
    return {name: hints[name] for name in inspect.signature(function).parameters}


def show(value: Any) -> str:
    if isinstance(value, Vector):
        return show(value.entries)
    if isinstance(value, tuple | list):
        return f"({', '.join(map(show, value))})"
    return format_rational(value) if type(value) in (int, Fraction) else str(value)


def _alike(a: Any, b: Any) -> bool:
    return printed(a).text == printed(b).text


def _chain(parts: Sequence[Formula]) -> str | None:
    """a ≤ b and b < c as a ≤ b < c."""
    match parts:
        case [Comparison(a, "<=", b), Comparison(c, "<=", e)] if _alike(b, c) and _alike(a, e):
            return f"{printed(b)} = {printed(a)}"
        case [Comparison(a, "<=" | "<" as first, b), Comparison(c, "<=" | "<" as second, e)]:
            if _alike(b, c):
                return f"{printed(a)} {_SIGNS[first]} {printed(b)} {_SIGNS[second]} {printed(e)}"
    return None


def _part(formula: Formula) -> str:
    plain = isinstance(formula, Comparison | Same)
    if plain or (isinstance(formula, All) and _chain(formula.parts)):
        return spelt(formula)
    return f"[{spelt(formula)}]"


def _condition(formula: Formula) -> str:
    return spelt(formula) if isinstance(formula, All | Some) else _part(formula)


def spelt(formula: Formula) -> str:
    """A formula over printed values. A quantifier reaches to the end, or to its bracket."""
    match formula:
        case Comparison(int(left), "<=" | "<" as sign, Printed() as right):
            return relation(right, _TURNED[sign], left).text
        case Comparison() | Same():
            return relation(formula.left, _SIGNS[formula.relation], formula.right).text
        case All(parts):
            return _chain(parts) or " and ".join(map(_part, parts)) or "true"
        case Some(parts):
            return " or ".join(map(_part, parts)) or "false"
        case Quantified(every, first, index, last, body):
            return f"for {'all' if every else 'some'} {first} ≤ {index} ≤ {last}: {spelt(body)}"
        case Conditional(condition, then, None):
            return f"if {_condition(condition)}, then {spelt(then)}"
        case Conditional(condition, then, Formula() as otherwise):
            if spelt(otherwise) == spelt(~then):
                return f"{_part(condition)} if and only if {_part(then)}"
            return f"if {_condition(condition)}, then {_part(then)}, else {_part(otherwise)}"
    raise TypeError(f"a {type(formula).__name__} cannot be printed")


def spelt_hypothesis(formula: Formula) -> str:
    """A condition on every entry of a vector is shown on the vector, as in 0 < p < 1."""
    match formula:
        case Quantified(True, Printed("1"), index, Printed("d"), body):
            return spelt(body).replace(f"{index:_}", "")
    return spelt(formula)


def symbols(parameters: Mapping[str, Any]) -> list[Any]:
    return [symbol(name, kind, D) for name, kind in parameters.items()]


def with_definitions(variables: Sequence[str], write: Callable[[], str]) -> str:
    """The text, followed by the definition of each name in it that is not common notation."""
    with scope(variables) as written:
        text = write()
    return "; where ".join([text, *dict.fromkeys(_definitions(written.definitions))])


def _definitions(names: Sequence[Name]) -> Iterator[str]:
    for name in names:
        parameters = parameter_types(name.definition)
        arguments = symbols(parameters)
        with scope([*parameters]) as written:
            left, right = by_name(name, arguments), name.definition(*arguments)
            if isinstance(left, Vector) and getattr(right, "label", None) is None:
                i = Printed("i'" if "i" in parameters else "i", sort=Sort.INTEGER)
                left, right = left[i], right[i]
        yield f"{printed(left)} = {printed(right)}"
        yield from _definitions([used for used in written.definitions if used != name])


def culprit(formula: Formula, twin: Any = None) -> tuple[Formula, Any, int]:
    """In a formula that is false on plain numbers, a false comparison that makes it so.

    Also the part of `twin`, the same formula over printed values, that stands in its place, and
    how many alternatives have failed with it.
    """
    match formula:
        case All(parts):
            n = next(n for n, part in enumerate(parts) if not part.truth())
            return culprit(parts[n], None if twin is None else twin.parts[n])
        case Some([*_, last] as parts):
            found, alike, among = culprit(last, None if twin is None else twin.parts[-1])
            return found, alike, among * len(parts)
        case Conditional(condition, then, otherwise):
            if otherwise is None or condition.truth():
                return culprit(then, getattr(twin, "then", None))
            return culprit(otherwise, getattr(twin, "otherwise", None))
    return formula, twin, 1


def _side(value: Any, name: str, twin: Any, fallback: str) -> str:
    label = getattr(twin, "label", twin)
    if not name and isinstance(label, Printed) and len(label.text) <= _LONGEST_NAME:
        name = label.text
    shown = abridge(show(value), 40)
    if name == shown or (not name and type(twin) in (int, Fraction)):
        return shown
    return f"{name or fallback} = {shown}"


def denial(formula: Formula, twin: Formula | None) -> str:
    """Why a formula is false, with each side by its name and its value."""
    found, alike, among = culprit(formula, twin)
    if not isinstance(found, Comparison | Same):
        return "there is no admissible index"
    left, right = (
        _side(getattr(found, side), name, getattr(alike, side, None), f"the {side} side")
        for side, name in zip(("left", "right"), found.names, strict=True)
    )
    others = ", and no alternative holds either" * (among > 1)
    return f"{left} {_DENIALS[found.relation]} {right}{others}"

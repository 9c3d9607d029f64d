"""Why a formula is false on plain numbers: the comparison to blame, and a sentence about it.

The numbers give each side's value. The same formula run on symbols gives its name, such as J(x;2).
"""

from fractions import Fraction
from typing import NamedTuple

from proofs_check.formulas import All, Comparison, Conditional, Formula, Same, Some
from proofs_check.printing import show
from proofs_check.symbols import Printed, PrintedVector
from verify.rationals import abridge

_DENIALS = {"=": "differs from", "!=": "equals", "<=": "exceeds", "<": "is not below"}
_LONGEST_NAME = 90


class Culprit(NamedTuple):
    """The part of a false formula that makes it so."""

    formula: Formula  # a false comparison, or else a disjunction of nothing
    on_symbols: Formula | None  # the same part of the formula run on symbols
    has_alternatives: bool = False  # it is the last of several, which are all false


def culprit(formula: Formula, on_symbols: Formula | None = None) -> Culprit:
    """The first false part of a conjunction and the last of a disjunction, and so on inwards."""
    match formula:
        case All(parts):
            first_false = next(n for n, part in enumerate(parts) if not part.truth())
            return culprit(parts[first_false], _part(on_symbols, first_false))
        case Some(parts) if parts:
            found = culprit(parts[-1], _part(on_symbols, -1))
            return found._replace(has_alternatives=found.has_alternatives or len(parts) > 1)
        case Conditional(condition, then, otherwise):
            if otherwise is None or condition.truth():
                return culprit(then, getattr(on_symbols, "then", None))
            return culprit(otherwise, getattr(on_symbols, "otherwise", None))
    return Culprit(formula, on_symbols)


def _part(formula: Formula | None, n: int) -> Formula | None:
    return formula.parts[n] if isinstance(formula, All | Some) else None


def false_comparison(formula: Formula) -> tuple[str, str, str]:
    """The left side, the relation and the right side of the two numbers to blame, in full."""
    found = culprit(formula).formula
    if isinstance(found, Same):
        pairs = zip(found.left.entries, found.right.entries, strict=True)
        entrywise = [Comparison(a, found.relation, b) for a, b in pairs]
        found = next((entry for entry in entrywise if not entry.truth()), found)
    if isinstance(found, Comparison):
        return show(found.left), found.relation, show(found.right)
    return "the number of admissible indices, 0,", "!=", "0"


def _side(value: object, given_name: str, on_symbols: object, fallback: str) -> str:
    """One side as "name = value". A constant is shown by its value alone."""
    name = given_name
    label = on_symbols.label if isinstance(on_symbols, PrintedVector) else on_symbols
    if not name and isinstance(label, Printed) and len(label.text) <= _LONGEST_NAME:
        name = label.text
    shown = abridge(show(value), 40)
    is_constant = type(on_symbols) in (int, Fraction)
    if name == shown or (is_constant and not name):
        return shown
    return f"{name or fallback} = {shown}"


def denial(formula: Formula, on_symbols: Formula | None) -> str:
    """Why a formula is false, with each side by its name and its value."""
    found, symbolic, has_alternatives = culprit(formula, on_symbols)
    if not isinstance(found, Comparison | Same):
        return "there is no admissible index"
    left = _side(found.left, found.names[0], getattr(symbolic, "left", None), "the left side")
    right = _side(found.right, found.names[1], getattr(symbolic, "right", None), "the right side")
    sentence = f"{left} {_DENIALS[found.relation]} {right}"
    return f"{sentence}, and no alternative holds either" if has_alternatives else sentence

"""Formulas as terms, and sums, products and "for all" over a range of symbolic length.

To the solver such a fold is an unknown function. It learns about it only through the three rules
below.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

from proofs_check.formulas import All, Comparison, Conditional, Formula, Some, conjoin
from proofs_check.methods.smt.binding import body_at, construction_of, fold, refolded
from proofs_check.methods.smt.terms import BOOL, Term, equation, if_then_else, negation, term
from verify.generic import Index, Number, Series, sum_terms


@dataclass(slots=True, eq=False)
class Atom(Formula):
    """A formula that is already a term."""

    term: Term

    def truth(self) -> Term:
        return self.term

    def __invert__(self) -> Formula:
        return Atom(negation(self.term))


def encoded(formula: object) -> Term:
    """A formula as one term. Each side of a comparison is made a term, so Python decides none."""
    match formula:
        case Atom():
            return term(formula.term, BOOL)
        case Comparison():
            sides = Comparison(term(formula.left), formula.relation, term(formula.right))
            return term(sides.truth(), BOOL)
        case All(parts):
            return reduce(operator.and_, map(encoded, parts)) if parts else term(True)
        case Some(parts):
            return reduce(operator.or_, map(encoded, parts)) if parts else term(False)
        case Conditional():
            condition = encoded(formula.condition)
            holds = negation(condition) | encoded(formula.then)
            if formula.otherwise is None:
                return holds
            return holds & (condition | encoded(formula.otherwise))
    raise TypeError(f"a {type(formula).__name__} is not a formula over terms")


@sum_terms.register
def _sum(_span: Term, first: Index, last: Index, body: Series) -> Term:
    return fold("sum", first, last, body)


@conjoin.register
def _all(_span: Term, first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    return Atom(fold("all", first, last, lambda k: encoded(body(k))))


def product_over(first: Index, last: Index, factor: Series) -> Number:
    """factor(first) * ... * factor(last); 1 if last < first."""
    return fold("product", first, last, factor)


def recursion(application: Term) -> Term:
    """Rule 1: an empty fold is 0, 1 or true; any other is a shorter one with its last term."""
    first, last, *parameters = application.arguments
    rest = application.symbol(first, last - 1, *parameters)
    newest = body_at(application, last)
    match construction_of(application):
        case "sum":
            return application == if_then_else(last < first, 0, rest + newest)
        case "product":
            return application == if_then_else(last < first, 1, rest * newest)
        case _:
            return equation(application, (last < first) | (rest & newest))


def specialised(for_all: Term, k: Index) -> Term:
    """Rule 2: what holds throughout a range holds at k, if k is in the range."""
    first, last = for_all.arguments[:2]
    return negation(for_all & (first <= k) & (last >= k)) | body_at(for_all, k)


def exception(for_all: Term) -> Term:
    """An index at which the body is false, if there is one."""
    return refolded(for_all, "exception")


def refuted_somewhere(for_all: Term) -> Term:
    """Rule 3: what does not hold throughout a range fails at its exception."""
    first, last = for_all.arguments[:2]
    k = exception(for_all)
    return for_all | ((first <= k) & (k <= last) & negation(body_at(for_all, k)))

"""The watch on the fast methods: their clauses again, in plain Fractions, on small inputs.

It uses none of the methods' number types or inputs. The runner adds it to every check that does
not itself compute in plain Fractions, and a clause that only the watch refutes is an error.
"""

import random
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import islice, product

from proofs_check.clauses import Clause, Domain
from proofs_check.formulas import Conditional
from proofs_check.results import Tally
from verify.generic import Name, Number, closed_range
from verify.vector import Vector

LONGEST = 4  # unless a clause needs longer vectors to meet its condition

_EDGES = [Fraction(-2), Fraction(0), Fraction(1, 2)]
_ODDS = [Fraction(1, 2), Fraction(1), Fraction(3)]

_SHORT = 3
_MOST_SHORT_INPUTS = 5**_SHORT  # every vector, where the domain gives five values
_MOST_LONG_INPUTS = 16

# A method follows a range without an end to d + 1, and the watch to d plus this.
_STEPS_BEYOND_D = 3


class _Remembering(Vector):
    """A plain vector that computes each named quantity once. Else the tails are far too slow."""

    def __init__(self, entries: Iterable[Number]) -> None:
        super().__init__(entries)
        self._known: dict[tuple[Name, tuple[object, ...]], object] = {}

    def evaluate(self, name: Name, arguments: tuple[object, ...]) -> object:
        if any(isinstance(argument, Vector) for argument in arguments):
            return name.definition(self, *arguments)  # a vector has no hash
        if (name, arguments) not in self._known:
            self._known[name, arguments] = name.definition(self, *arguments)
        return self._known[name, arguments]


def small_values(domain: Domain) -> list[Fraction]:
    """So few that ties are common. 0 and a negative are among them if the domain has those."""
    candidates = {*_EDGES, *map(domain.from_odds, _ODDS)}
    return sorted(value for value in candidates if domain.admits(value).truth())


def _choices(values: list[Fraction], count: int, most: int) -> Iterable[Iterable[Fraction]]:
    """Every way to choose `count` values in turn, or `most` seeded ones if there are more."""
    if len(values) ** count <= most:
        return product(values, repeat=count)
    draw = random.Random(count).random  # the one draw that every version of Python keeps the same
    return [[values[int(draw() * len(values))] for _ in range(count)] for _ in range(most)]


def _subject(kinds: list[object], d: int, numbers: Iterator[Fraction]) -> list[Vector | Fraction]:
    """A vector takes the next d of the numbers, and a number takes one."""
    return [_Remembering(islice(numbers, d)) if kind is Vector else next(numbers) for kind in kinds]


def small_subjects(clause: Clause, longest: int) -> Iterator[tuple[int, list[Vector | Fraction]]]:
    """Each length, with subjects whose vectors have that length. Numbers alone have length 0."""
    kinds = list(clause.subject.values())
    if any(kind not in (Vector, Number) for kind in kinds):
        raise TypeError(f"{clause.name} is not about vectors and numbers")
    values = small_values(clause.domain)
    for d in closed_range(1, longest) if Vector in kinds else [0]:
        count = d * kinds.count(Vector) + kinds.count(Number)
        most = _MOST_SHORT_INPUTS if d <= _SHORT else _MOST_LONG_INPUTS
        for numbers in _choices(values, count, most):
            yield d, _subject(kinds, d, iter(numbers))


def watch(clause: Clause, longest: int) -> Tally:
    """The clause on small subjects of up to this length, as far as its first counterexample."""
    tally = Tally()
    for d, subject in small_subjects(clause, longest):
        for indices in clause.indices(d, d + _STEPS_BEYOND_D):
            formula = clause.statement(*subject, **indices)
            if not formula.truth():
                tally.counterexample = clause.failure(subject, indices, formula)
                return tally
            met = bool(formula.condition.truth()) if isinstance(formula, Conditional) else None
            tally.count(clause.name, 1, met)
    return tally

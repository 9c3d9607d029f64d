"""A clause: one sentence of a statement, with its domain and the ranges of its indices."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, Self, get_type_hints

from proofs_check.formulas import (
    Comparison,
    Formula,
    Same,
    at_most,
    between,
    both,
    for_all,
    implies,
    less,
)
from proofs_check.printing import (
    culprit,
    denial,
    parameter_types,
    show,
    spelt,
    spelt_hypothesis,
    symbols,
    with_definitions,
)
from proofs_check.results import Counterexample
from proofs_check.symbols import CannotPrint, scope, symbol
from verify.generic import Index, Number, closed_range
from verify.rationals import abridge
from verify.vector import Vector

IN_WORDS = "(in words)"

Ranges = Mapping[str, Callable[..., tuple[Index, Index | None]]]
"""For each index, its first and last value, given d and the indices before it. None is no end."""


class Domain(NamedTuple):
    """Where the entries of a vector live."""

    admits: Callable[[Number], Formula]
    from_odds: Callable[[Fraction], Fraction]  # increasing, from the positive numbers into it

    def holds(self, x: Vector) -> Formula:
        return for_all(1, x.d, lambda i: self.admits(x[i]))


REAL = Domain(lambda _: both(), Fraction)
POSITIVE = Domain(lambda v: less(0, v), Fraction)
PROBABILITY = Domain(lambda v: both(less(0, v), less(v, 1)), lambda x: x / (1 + x))
UPPER_HALF = Domain(
    lambda v: both(at_most(Fraction(1, 2), v), less(v, 1)), lambda x: (1 + x) / (2 + x)
)


def first_paragraph(function: Callable[..., Any]) -> str:
    return " ".join((inspect.getdoc(function) or "").partition("\n\n")[0].split())


@dataclass(frozen=True, eq=False)
class Clause:
    """`statement` takes the subject, usually one vector, and then the indices named in `over`.

    Reports print it by running it. If it cannot be printed, they show its docstring.
    """

    statement: Callable[..., Formula]
    over: Ranges = field(default_factory=dict)
    domain: Domain = REAL
    from_d: int = 1  # the smallest d with a case that meets the condition
    at: Vector | None = None  # the one instance, if the clause is a witness
    on: str = ""  # the inputs in words, if it is claimed of those alone and not of its domain
    in_words: bool = False  # it hands a symbol to code that refuses one, as Fraction(k, d) does
    original: "Clause | None" = None  # set in a false variant
    change: str = ""

    def __post_init__(self) -> None:
        """Indices are passed by position here and by name there, so the two must agree."""
        names, parameters = list(self.over), list(inspect.signature(self.statement).parameters)
        if parameters[len(parameters) - len(names) :] != names:
            raise TypeError(f"{self.name} must end with the parameters {', '.join(names)}")
        if self.at is not None and names:
            raise TypeError(f"{self.name} is a witness, so it has no indices")
        # A solver takes an Index to be an integer, so the printed statement must show it as one.
        for name, annotation in get_type_hints(self.statement, include_extras=True).items():
            if name in parameters and annotation == Index and name not in self.over:
                raise TypeError(f"{name} is an Index in {self.name}, so it needs a range")
            if name in self.over and annotation not in (Index, int):
                raise TypeError(f"{name} has a range in {self.name}, so it must be an Index")
        for n, (name, bounds) in enumerate(self.over.items()):
            taken = inspect.signature(bounds).parameters.values()
            for parameter, given in zip(taken, ["d", *names[:n]], strict=False):
                if parameter.name.lstrip("_") not in ("", given):
                    raise TypeError(f"the range of {name} takes {parameter.name} for {given}")

    @cached_property
    def name(self) -> str:
        return self.statement.__name__.replace("_", "-")

    @property
    def text(self) -> str:
        return self.change or first_paragraph(self.statement)

    @cached_property
    def subject(self) -> dict[str, Any]:
        types = parameter_types(self.statement)
        return {name: kind for name, kind in types.items() if name not in self.over}

    def variant(self, change: str, **changes: Any) -> Self:
        """This clause with a plausible mistake in its statement, ranges or domain."""
        return replace(self, original=self, change=change, **changes)

    def indices(self, d: int, **fixed: int) -> list[dict[str, int]]:
        """Every admissible choice of indices. A range with no end is followed to d + 1."""
        choices: list[dict[str, int]] = [{}]
        for name, bounds in self.over.items():
            choices = [
                {**choice, name: value}
                for choice in choices
                for first, last in [bounds(d, *choice.values())]
                for value in closed_range(first, d + 1 if last is None else last)
                if fixed.get(name, value) == value
            ]
        return choices

    def _hypotheses(self, arguments: Sequence[Any]) -> list[Formula]:
        subject, indices = arguments[: len(self.subject)], arguments[len(self.subject) :]
        vectors = [x for x in subject if isinstance(x, Vector)]
        hypotheses = [
            self.domain.holds(x) if isinstance(x, Vector) else self.domain.admits(x)
            for x in subject
            if self.domain is not REAL
        ]
        for n, bounds in enumerate(self.over.values()):
            first, last = bounds(vectors[0].d, *indices[:n])
            index = indices[n]
            hypotheses.append(
                at_most(first, index) if last is None else between(first, index, last)
            )
        return hypotheses

    def sentence(self, *arguments: Any) -> Formula:
        """The statement at these arguments, with domain and ranges as its hypothesis."""
        return implies(both(*self._hypotheses(arguments)), self.statement(*arguments))

    def _scope(self) -> str:
        names = ", ".join(self.subject)
        if self.at is not None:
            return f"at {names} = {show(self.at)}"
        if any(kind not in (Vector, Number) for kind in self.subject.values()):
            if not self.on:
                raise TypeError(f"{self.name} needs `on`, to say in words what {names} can be")
            return f"for {self.on}"
        arguments = symbols(parameter_types(self.statement))
        lead = [self.on] if self.on else [f"real {names}"] if self.domain is REAL else []
        return "for " + ", ".join([*lead, *map(spelt_hypothesis, self._hypotheses(arguments))])

    @cached_property
    def printed(self) -> str:
        """What the clause says, printed from the code that the methods run."""
        parameters = parameter_types(self.statement)

        def in_full() -> str:
            return f"{self._scope()}: {spelt(self.statement(*symbols(parameters)))}"

        if not self.in_words:
            with suppress(CannotPrint):
                return with_definitions([*parameters], in_full)
        words = first_paragraph(self.statement).replace("`", "")
        if not words:
            raise TypeError(f"{self.name} cannot be printed, so it needs a docstring")
        with scope(parameters):
            return f"{self._scope()}: {IN_WORDS} {words}"

    def instances(self, subject: Sequence[Any]) -> Iterator[tuple[dict[str, int], Formula]]:
        for indices in self.indices(getattr(subject[0], "d", 0)):
            yield indices, self.statement(*subject, **indices)

    def counterexample(self, *subject: Any) -> Counterexample | None:
        """The first indices at which the clause is false, in plain arithmetic."""
        for indices, formula in self.instances(subject):
            if not formula.truth():
                return self._failure(subject, indices, formula)
        return None

    def _failure(
        self, subject: Sequence[Any], indices: dict[str, int], formula: Formula
    ) -> Counterexample:
        d, twin = getattr(subject[0], "d", 0), None
        # The statement has just run on numbers. If it refuses symbols, only the names are lost.
        with suppress(TypeError, ValueError, AttributeError), scope([*self.subject]):
            twin = self.statement(*(symbol(*item, d) for item in self.subject.items()), **indices)
        values = [*zip(self.subject, subject, strict=True), *indices.items()]
        at = {name: show(value) for name, value in values}
        place = ", ".join(f"{name} = {abridge(value, 60)}" for name, value in at.items())
        sides = culprit(formula)[0]
        if isinstance(sides, Same):
            pairs = zip(sides.left.entries, sides.right.entries, strict=True)
            entrywise = (Comparison(a, sides.relation, b) for a, b in pairs)
            sides = next((each for each in entrywise if not each.truth()), sides)
        if not isinstance(sides, Comparison):
            sides = Comparison("the number of admissible indices, 0,", "!=", 0)
        return Counterexample(
            clause=self.name,
            d=d,
            at=at,
            left=show(sides.left),
            relation=sides.relation,
            right=show(sides.right),
            sentence=f"At {place}, {denial(formula, twin)}.",
            p=self._as_probabilities(subject),
        )

    def _as_probabilities(self, subject: Sequence[Any]) -> list[str]:
        """The `--vector` that leads to this subject, if there is one."""
        x = subject[0]
        if len(subject) > 1 or not isinstance(x, Vector) or not POSITIVE.holds(x).truth():
            return []
        if self.domain in (REAL, POSITIVE):
            return [show(Fraction(v) / (1 + v)) for v in x.entries]
        return [show(v) for v in x.entries] if self.domain is PROBABILITY else []


@dataclass(frozen=True, eq=False, kw_only=True)
class Optimum(Clause):
    """A clause that says: these orders tie, and every other escapes strictly sooner."""

    champions: Callable[[Vector], Sequence[Vector]]

"""A clause: one sentence of a statement, with its domain and the ranges of its indices."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, Self, TypedDict, Unpack, cast, get_type_hints

from proofs_check.failures import denial, false_comparison
from proofs_check.formulas import Formula, at_most, between, both, for_all, implies, less
from proofs_check.printing import (
    D,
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
        """Every entry of x is in the domain."""
        return for_all(1, x.d, lambda i: self.admits(x[i]))


REAL = Domain(lambda _: both(), Fraction)
POSITIVE = Domain(lambda v: less(0, v), Fraction)
PROBABILITY = Domain(lambda v: both(less(0, v), less(v, 1)), lambda x: x / (1 + x))
UPPER_HALF = Domain(
    lambda v: both(at_most(Fraction(1, 2), v), less(v, 1)), lambda x: (1 + x) / (2 + x)
)


def first_paragraph(function: Callable[..., object]) -> str:
    """The first paragraph of its docstring, on one line."""
    paragraphs = (inspect.getdoc(function) or "").split("\n\n")
    return " ".join(paragraphs[0].split())


def _length(subject: Sequence[object]) -> int:
    """The d of a subject; 0 if it consists of numbers."""
    d: int = getattr(subject[0], "d", 0)
    return d


class _Changes(TypedDict, total=False):
    """What a false variant may change."""

    statement: Callable[..., Formula]
    over: Ranges
    domain: Domain
    from_d: int
    at: Vector | None
    on: str
    in_words: bool


@dataclass(frozen=True, eq=False)
class Clause:
    """`statement` takes the subject, usually one vector, and then the indices named in `over`.

    Reports print it by running it on symbols. If it branches on one, or loops over the entries,
    they show its docstring.
    """

    statement: Callable[..., Formula]
    over: Ranges = field(default_factory=dict)
    domain: Domain = REAL
    from_d: int = 1  # the smallest d with a case that meets the condition
    at: Vector | None = None  # the one instance, if the clause is a witness
    on: str = ""  # the inputs in words, if it is claimed of those alone and not of its domain
    in_words: bool = False  # it hands a symbol to code that refuses one, as Fraction(k, d) does
    original: "Clause | None" = None  # set in a false variant
    change: str = ""  # how a false variant differs from its original

    def __post_init__(self) -> None:
        if self.at is not None and self.over:
            raise TypeError(f"{self.name} is a witness, so it has no indices")
        self._check_order_of_indices()
        self._check_annotations()

    def _check_order_of_indices(self) -> None:
        """Some callers pass the indices by position and some by name, so the two must agree."""
        indices = list(self.over)
        parameters = list(inspect.signature(self.statement).parameters)
        if indices and parameters[-len(indices) :] != indices:
            raise TypeError(f"{self.name} must end with the parameters {', '.join(indices)}")
        for n, (index, bounds) in enumerate(self.over.items()):
            passed = ["d", *indices[:n]]
            for parameter, given in zip(inspect.signature(bounds).parameters, passed, strict=False):
                if parameter.lstrip("_") not in ("", given):
                    raise TypeError(f"the range of {index} takes {parameter} for {given}")

    def _check_annotations(self) -> None:
        """A solver takes an Index for an integer; a reader does so only if it has a range."""
        annotations = get_type_hints(self.statement)
        annotations.pop("return", None)
        for name, annotation in annotations.items():
            if annotation == Index and name not in self.over:
                raise TypeError(f"{name} is an Index in {self.name}, so it needs a range")
            if name in self.over and annotation not in (Index, int):
                raise TypeError(f"{name} has a range in {self.name}, so it must be an Index")

    @cached_property
    def name(self) -> str:
        return self.statement.__name__.replace("_", "-")

    @property
    def text(self) -> str:
        """The clause in words, or what a false variant changes."""
        return self.change or first_paragraph(self.statement)

    @cached_property
    def subject(self) -> dict[str, object]:
        """The annotation of each parameter that is not an index, by name."""
        types = parameter_types(self.statement)
        return {name: annotation for name, annotation in types.items() if name not in self.over}

    def variant(self, change: str, **changes: Unpack[_Changes]) -> Self:
        """This clause with a plausible mistake in its statement, ranges or domain."""
        return replace(self, original=self, change=change, **changes)

    def indices(self, d: int, cut_at: int | None = None, /, **fixed: int) -> list[dict[str, int]]:
        """Every admissible choice of indices that agrees with those `fixed`.

        A range with no end is followed to `cut_at`, which is d + 1 by default.
        """
        cut_at = d + 1 if cut_at is None else cut_at
        choices: list[dict[str, int]] = [{}]
        for name, bounds in self.over.items():
            extended = []
            for choice in choices:
                first, last = bounds(d, *choice.values())
                for value in closed_range(first, cut_at if last is None else last):
                    if name not in fixed or value == fixed[name]:
                        extended.append({**choice, name: value})
            choices = extended
        return choices

    @property
    def endless(self) -> list[str]:
        """The indices whose range is printed without an end, as in "k ≥ 1"."""
        indices = symbols(dict.fromkeys(self.over, Index))
        return [
            name
            for n, (name, bounds) in enumerate(self.over.items())
            if bounds(D, *indices[:n])[1] is None
        ]

    def instances(self, subject: Sequence[object]) -> Iterator[tuple[dict[str, int], Formula]]:
        """Each choice of indices, with what the clause says of the subject there."""
        for indices in self.indices(_length(subject)):
            yield indices, self.statement(*subject, **indices)

    def sentence(self, *arguments: object) -> Formula:
        """The statement at these arguments, with domain and ranges as its hypothesis."""
        return implies(both(*self._hypotheses(arguments)), self.statement(*arguments))

    def _hypotheses(self, arguments: Sequence[object]) -> list[Formula]:
        """That the subject is in the domain, and that each index is in its range."""
        # The arguments follow the statement's annotations: vectors and numbers, then indices.
        subject = cast("Sequence[Vector | Number]", arguments[: len(self.subject)])
        indices = cast("Sequence[Index]", arguments[len(self.subject) :])
        hypotheses = []
        if self.domain is not REAL:
            for x in subject:
                inside = self.domain.holds(x) if isinstance(x, Vector) else self.domain.admits(x)
                hypotheses.append(inside)
        vectors = [x for x in subject if isinstance(x, Vector)]
        for n, bounds in enumerate(self.over.values()):
            first, last = bounds(vectors[0].d, *indices[:n])
            if last is None:
                hypotheses.append(at_most(first, indices[n]))
            else:
                hypotheses.append(between(first, indices[n], last))
        return hypotheses

    @cached_property
    def printed(self) -> str:
        """What the clause says, printed from the code that the methods run."""
        parameters = parameter_types(self.statement)

        def in_full() -> str:
            return f"{self._printed_inputs()}: {spelt(self.statement(*symbols(parameters)))}"

        if not self.in_words:
            with suppress(CannotPrint):
                return with_definitions(list(parameters), in_full)
        words = first_paragraph(self.statement).replace("`", "")
        if not words:
            raise TypeError(f"{self.name} cannot be printed, so it needs a docstring")
        with scope(parameters):
            return f"{self._printed_inputs()}: {IN_WORDS} {words}"

    def _printed_inputs(self) -> str:
        """What the clause is claimed of, as in "for x > 0, 1 ≤ l ≤ d"."""
        names = ", ".join(self.subject)
        if self.at is not None:
            return f"at {names} = {show(self.at)}"
        if any(annotation not in (Vector, Number) for annotation in self.subject.values()):
            if not self.on:
                raise TypeError(f"{self.name} needs `on`, to say in words what {names} can be")
            return f"for {self.on}"
        parts = []
        if self.on:
            parts.append(self.on)
        elif self.domain is REAL:
            parts.append(f"real {names}")
        parts += map(spelt_hypothesis, self._hypotheses(symbols(parameter_types(self.statement))))
        return f"for {', '.join(parts)}"

    def counterexample(self, *subject: object) -> Counterexample | None:
        """The first indices at which the clause is false, in plain arithmetic."""
        for indices, formula in self.instances(subject):
            if not formula.truth():
                return self.failure(subject, indices, formula)
        return None

    def failure(
        self, subject: Sequence[object], indices: dict[str, int], formula: Formula
    ) -> Counterexample:
        """The counterexample, given the false formula that the statement gave there."""
        d = _length(subject)
        values = dict(zip(self.subject, subject, strict=True)) | indices
        at = {name: show(value) for name, value in values.items()}
        place = ", ".join(f"{name} = {abridge(value, 60)}" for name, value in at.items())
        left, relation, right = false_comparison(formula)
        return Counterexample(
            clause=self.name,
            d=d,
            at=at,
            left=left,
            relation=relation,
            right=right,
            sentence=f"At {place}, {denial(formula, self._on_symbols(d, indices))}.",
            p=self._as_probabilities(subject),
        )

    def _on_symbols(self, d: int, indices: dict[str, int]) -> Formula | None:
        """The statement at these indices, of a symbolic subject of length d, to name its sides."""
        try:
            with scope(self.subject):
                subject = [symbol(name, annotation, d) for name, annotation in self.subject.items()]
                return self.statement(*subject, **indices)
        except (TypeError, ValueError, AttributeError):
            # It has just run on numbers. If it refuses symbols, only the names are lost.
            return None

    def _as_probabilities(self, subject: Sequence[object]) -> list[str]:
        """The `--vector` that leads to this subject, if there is one."""
        x = subject[0]
        if len(subject) > 1 or not isinstance(x, Vector) or not POSITIVE.holds(x).truth():
            return []
        if self.domain in (REAL, POSITIVE):
            return [show(Fraction(odds) / (1 + odds)) for odds in x.fractions]
        return [show(p) for p in x.entries] if self.domain is PROBABILITY else []


@dataclass(frozen=True, eq=False, kw_only=True)
class Optimum(Clause):
    """A clause that says: these orders tie, and every other escapes strictly sooner."""

    champions: Callable[[Vector], Sequence[Vector]]

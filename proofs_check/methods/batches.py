"""Checking clauses on a vector whose entries each stand for many inputs."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Self

import numpy as np

from proofs_check.clauses import Clause, Domain
from proofs_check.formulas import Conditional
from proofs_check.methods.check import Check, confirmed, failure
from proofs_check.plan import Plan
from proofs_check.results import Tally
from verify.generic import Index, Name, Number
from verify.vector import Vector


class Batch(Vector):
    """A vector that remembers its quantities, and the vectors last derived from it."""

    def __init__(self, entries: Iterable[Number], ascending: Vector | None = None) -> None:
        super().__init__(entries)
        self._ascending = ascending
        self._quantities: dict[tuple[Name, tuple[Any, ...]], Any] = {}
        self._products: dict[tuple[int, int], Number] = {}
        self._derived: dict[Callable[..., Number], tuple[tuple[Index, ...], Self]] = {}
        self._repeated: dict[Callable[[Vector], Vector], list[Vector]] = {}

    def evaluate(self, name: Name, arguments: tuple[Any, ...]) -> Any:
        value = self._quantities.get((name, arguments))
        if value is None:
            value = name.definition(self, *arguments)
            if not (arguments and isinstance(value, Vector)):
                self._quantities[name, arguments] = value
        return value

    def ascending(self) -> Vector:
        return self._ascending or super().ascending()

    def product(self, first: Index, last: Index) -> Number:
        if last <= first:
            return self[first] if last == first else 1
        if (first, last) not in self._products:
            self._products[first, last] = self.product(first, last - 1) * self[last]
        return self._products[first, last]

    def derived(self, rule: Callable[..., Number], *parameters: Index) -> Self:
        # Only the latest for each rule: clauses finish one l before the next, and memory stays low.
        if rule not in self._derived or self._derived[rule][0] != parameters:
            self._derived[rule] = parameters, super().derived(rule, *parameters)
        return self._derived[rule][1]

    def repeated(self, step: Callable[[Vector], Vector], times: Index) -> Vector:
        later = self._repeated.setdefault(step, [])
        while len(later) < times:
            later.append(step(later[-1] if later else self))
        return later[times - 1] if times > 0 else self


class Inputs(NamedTuple):
    """A subject that stands for `size` inputs; `suspects(n)` spells out input n."""

    subject: Sequence[Any]
    size: int
    suspects: Callable[[int], Iterable[Sequence[Any]]]
    l: int | None = None  # the only l for which it stands for them


def one_input(*subject: Any) -> Inputs:
    """A single input, in plain Fractions."""
    remembering = [Batch(x.entries) if isinstance(x, Vector) else x for x in subject]
    return Inputs(remembering, 1, lambda _: [subject])


Rows = tuple[tuple[Clause, ...], ...]
"""The clauses of each row that is checked on the same inputs."""


@lru_cache(maxsize=8)
def _agenda(rows: Rows, d: int, l: int | None) -> list[tuple[int, Clause, list[dict[str, int]]]]:
    """Each row's clauses with their indices, one l after another, so that they share σ_l."""
    by_l: dict[tuple[int, int, Clause], list[dict[str, int]]] = {}
    for row, clauses in enumerate(rows):
        for clause in clauses:
            for indices in clause.indices(d, **({} if l is None else {"l": l})):
                by_l.setdefault((indices.get("l", 0), row, clause), []).append(indices)
    return [(key[1], key[2], by_l[key]) for key in sorted(by_l, key=lambda key: key[0])]


def _how_many(truth: Any, size: int) -> int:
    if isinstance(truth, bool):
        return size * truth
    return int(np.count_nonzero(truth)) * (size if truth.size == 1 else 1)


def _check(clause: Clause, choices: list[dict[str, int]], inputs: Inputs, tally: Tally) -> None:
    size, met = inputs.size, []
    for indices in choices:
        formula = clause.statement(*inputs.subject, **indices)
        holds = formula.truth()
        if holds is not True and _how_many(holds, size) < size:
            tally.counterexample = confirmed(clause, inputs.suspects(int(np.argmin(holds))))
            return
        if type(formula) is Conditional:
            met.append(_how_many(formula.condition.truth(), size))
    tally.count(clause.name, size * len(choices), sum(met) if met else None)


def check_rows(rows: Rows, batches: Iterable[Inputs]) -> list[Tally]:
    """A tally for each row. A row stops at its first failure or crash, and the others go on."""
    tallies, going = [Tally() for _ in rows], set(range(len(rows)))
    for inputs in batches:
        for row in going:
            tallies[row].inputs += inputs.size
        for row, clause, choices in _agenda(rows, getattr(inputs.subject[0], "d", 0), inputs.l):
            if row in going:
                try:
                    _check(clause, choices, inputs, tallies[row])
                except Exception as error:
                    tallies[row].error = failure(error).error
                if tallies[row].counterexample or tallies[row].error:
                    going.remove(row)
        if not going:
            break
    return tallies


class Batched(Check):
    """A method that lists its inputs. Rows with the same inputs share what is computed on them."""

    @abstractmethod
    def batches(self, domain: Domain, plan: Plan, *chunk: Any) -> Iterable[Inputs]: ...

    def unfit(self, clause: Clause) -> str | None:
        alike = clause.domain.from_odds is self.clauses[0].domain.from_odds
        return None if alike else "its domain is not that of the first clause"

    def inputs_key(self) -> Hashable:
        """Equal for two checks only if, chunk by chunk, they have the same batches."""
        return self

    def run_rows(self, rows: Sequence[Sequence[Clause]], plan: Plan, *chunk: Any) -> list[Tally]:
        return check_rows(tuple(map(tuple, rows)), self.batches(rows[0][0].domain, plan, *chunk))

    def run(self, clauses: Sequence[Clause], plan: Plan, *chunk: Any) -> Tally:
        return self.run_rows([clauses], plan, *chunk)[0]

"""Checking clauses on a vector whose entries each stand for many inputs."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

import numpy as np

from proofs_check.clauses import Clause
from proofs_check.formulas import Conditional
from proofs_check.methods.check import confirmed
from proofs_check.results import Tally
from verify.generic import Index, Name, Number
from verify.vector import Vector


class Batch(Vector):
    """A vector that remembers its products, and the vectors last derived from it."""

    def __init__(self, entries: Iterable[Number], ascending: Vector | None = None) -> None:
        super().__init__(entries)
        self._ascending = ascending
        self._quantities: dict[Any, Any] = {}
        self._products: dict[tuple[int, int], Number] = {}
        self._derived: dict[Callable[..., Number], tuple[tuple[Index, ...], Self]] = {}
        self._repeated: dict[Callable[[Vector], Vector], list[Vector]] = {}

    def evaluate(self, name: Name, arguments: tuple[Any, ...]) -> Any:
        key = name.definition, arguments
        if key not in self._quantities:
            self._quantities[key] = name.definition(self, *arguments)
        return self._quantities[key]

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


def _how_many(truth: Any, size: int) -> int:
    return int(np.count_nonzero(truth)) * (size if np.size(truth) == 1 else 1)


def check_batch(
    clauses: Sequence[Clause],
    subject: Sequence[Any],
    size: int,
    suspects: Callable[[int], Iterable[Sequence[Any]]],
    **fixed: int,
) -> Tally:
    """Check the `size` inputs that the subject stands for; `suspects(n)` spells out input n."""
    tally = Tally(inputs=size)
    d = getattr(subject[0], "d", 0)
    work = [(clause, indices) for clause in clauses for indices in clause.indices(d, **fixed)]
    # By the first index, so that clauses about the same σ_l share its windows.
    for clause, indices in sorted(work, key=lambda item: next(iter(item[1].values()), 0)):
        formula = clause.statement(*subject, **indices)
        holds = formula.truth()
        if holds is not True and _how_many(holds, size) < size:
            tally.counterexample = confirmed(clause, suspects(int(np.argmin(holds))))
            return tally
        met = formula.condition.truth() if isinstance(formula, Conditional) else None
        tally.count(clause.name, size, None if met is None else _how_many(met, size))
    return tally


def check_one(clauses: Sequence[Clause], *subject: Any) -> Tally:
    """Check a single input in plain Fractions."""
    remembering = [Batch(x.entries) if isinstance(x, Vector) else x for x in subject]
    return check_batch(clauses, remembering, 1, lambda _: [subject])


def until_refuted(tallies: Iterable[Tally]) -> Tally:
    total = Tally()
    for tally in tallies:
        total.add(tally)
        if total.counterexample:
            break
    return total

"""One row of the table: what is claimed, and how it is checked."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from proofs_check.clauses import Clause
from proofs_check.methods.check import Check, Subject, failure
from proofs_check.results import Counterexample, Kind, Row
from verify import approximate
from verify.generic import Number, as_fraction
from verify.vector import Vector

PAPER, BEYOND = "paper", "beyond"


@dataclass(frozen=True, eq=False)
class Mistake:
    """Something the paper says. If it is mathematics, `clause` must be false at `witness`.

    A mistake that matters has a `tell`, which words its witness. The others are listed as slips.
    """

    where: str
    printed: str  # in our words, to follow "The paper says that"
    repair: str  # the corrected text, in whole sentences
    clause: Clause | None = None
    witness: Subject = ()
    tell: Callable[..., str] | None = None

    def refutation(self) -> Counterexample | None:
        found = self.clause.counterexample(*self.witness) if self.clause else None
        if found and self.tell:
            return replace(found, sentence=self.tell(*self.witness))
        return found


@dataclass(frozen=True)
class Derivation:
    """The claim follows from other rows' evidence of the given kinds, by an unchecked step."""

    needs: Mapping[str, Kind]
    step: str
    from_own_parts: bool = False  # it also needs the row's checks that cover only a part


class Headline(NamedTuple):
    """What the report says first, if the row is green. The lowest rank leads."""

    rank: int
    finding: str  # in bold. If it corrects the paper, it says what the paper claims
    detail: str  # what is true


@dataclass(frozen=True)
class Claim:
    id: str
    title: str
    statement: str
    checks: Sequence[Check]
    derivations: Sequence[Derivation] = ()
    errata: Sequence[Mistake] = ()  # the statement itself is false as printed
    slips: Sequence[Mistake] = ()  # the statement stands
    source: str = PAPER
    coq: Sequence[str] = ()  # its statements in kernel/coq/Statements.v
    headline: Headline | None = None
    exhibit: Callable[[], list[str]] | None = None  # computed lines that a reader may want to see

    @property
    def mistakes(self) -> list[Mistake]:
        return [*self.errata, *self.slips]

    @property
    def clauses(self) -> list[Clause]:
        return list(dict.fromkeys(clause for check in self.checks for clause in check.clauses))

    def empty_row(self) -> Row:
        """The row with its statements, and no evidence. A clause that cannot print is an error."""
        row = Row(self.id, self.title, self.source, coq=list(self.coq))
        for clause in self.clauses:
            try:
                row.statements[clause.name] = clause.printed
            except Exception as error:
                row.errors.append(f"printing {clause.name}: {failure(error).error}")
        return row


def decimal(value: Number | Vector) -> str:
    """For prose only: five significant digits, without trailing zeros."""
    if isinstance(value, Vector):
        return f"({', '.join(map(decimal, value.entries))})"
    return f"{approximate(as_fraction(value), 5).normalize():f}"

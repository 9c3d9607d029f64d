"""What checks find, and the rows made of it."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from proofs_check.plan import Plan
from verify.support.console import Exit

DERIVED, COQ = "derived", "Coq"


class Kind(StrEnum):
    """Kinds of evidence, strongest first."""

    ALL_D = "all-d"
    ALL_INPUTS = "all-inputs"
    EXHAUSTIVE = "exhaustive"
    WITNESS = "witness"
    SAMPLED = "sampled"


class Arithmetic(StrEnum):
    """What gives each order's value in a sweep. Both are exact."""

    FRACTION = "fraction"
    INTEGER = "integer"


class Status(StrEnum):
    PASS = "pass"
    CORRECTED = "corrected"
    FAIL = "fail"
    ERROR = "error"

    @property
    def good(self) -> bool:
        return self in (Status.PASS, Status.CORRECTED)


class Inconclusive(Exception):
    """A method could neither establish a clause nor refute it."""


@dataclass(frozen=True)
class Counterexample:
    """At these values the clause needs `left relation right`, which is false."""

    clause: str
    d: int
    at: dict[str, str]
    left: str
    relation: str
    right: str
    sentence: str  # the same, with each quantity by its name
    p: list[str]


def shorter(first: Counterexample | None, second: Counterexample | None) -> Counterexample | None:
    """The one at the smaller d; the first, if they are as long."""
    if first is None or (second is not None and second.d < first.d):
        return second
    return first


@dataclass
class Tally:
    """The outcome of one chunk of work, or the sum of many."""

    inputs: int = 0
    cases: dict[str, int] = field(default_factory=dict)
    met: dict[str, int] = field(default_factory=dict)  # of conditional clauses only
    counterexample: Counterexample | None = None
    error: str | None = None
    listed: dict[str, list[str]] = field(default_factory=dict)  # digests of the listed inputs

    @property
    def clean(self) -> bool:
        """Whether nothing has failed or crashed so far."""
        return self.counterexample is None and self.error is None

    def count(self, clause: str, cases: int, met: int | None = None) -> None:
        self.cases[clause] = self.cases.get(clause, 0) + cases
        if met is not None:
            self.met[clause] = self.met.get(clause, 0) + met

    def tested(self, clause: str) -> bool:
        """Whether the clause had a case, and one that met its condition if it has one."""
        return self.met.get(clause, self.cases.get(clause, 0)) > 0

    def add(self, other: "Tally") -> None:
        self.inputs += other.inputs
        for clause, cases in other.cases.items():
            self.count(clause, cases, other.met.get(clause))
        self.counterexample = shorter(self.counterexample, other.counterexample)
        self.error = self.error or other.error
        for name, digests in other.listed.items():
            self.listed.setdefault(name, []).extend(digests)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        """The inverse of `dataclasses.asdict`, for a record whose seal has been checked."""
        fields = data["counterexample"]
        counterexample = Counterexample(**fields) if fields else None
        return cls(**{**data, "counterexample": counterexample})


@dataclass(frozen=True)
class Refutation:
    """A false statement, and the exact instance that shows it false."""

    text: str
    counterexample: Counterexample


@dataclass(frozen=True)
class Evidence:
    kind: Kind
    method: str
    max_d: int | None  # None where d is unbounded or plays no part
    whole: bool = True  # False if it covers only a part of the statement, or steps of its proof
    tally: Tally = field(default_factory=Tally)
    vectors: dict[str, int] = field(default_factory=dict)  # the reach of each swept vector
    refuted: tuple[Refutation, ...] = ()
    rests_on: tuple[str, ...] = ()
    axioms: dict[str, str] = field(default_factory=dict)  # by name, each in words
    axiom_formulas: dict[str, str] = field(default_factory=dict)  # by name, for z3's axioms
    caveats: tuple[str, ...] = ()  # where it checked less than the row says
    watched: int = 0  # the cases of its clauses that were evaluated again in plain Fractions
    unchecked: str = ""  # a step of reasoning that no machine checked
    how: str = ""
    label: str = ""  # for the table, in place of the kind and the reach
    swept_in: Arithmetic | None = None  # set if it took all d! orders of its vectors

    @property
    def cases(self) -> int:
        return sum(self.tally.cases.values())

    @property
    def weakness(self) -> tuple[bool, int, bool, int]:
        """Sorts the strongest evidence first."""
        return not self.whole, list(Kind).index(self.kind), bool(self.unchecked), -(self.max_d or 0)


@dataclass(frozen=True)
class Finding:
    """A mistake in the paper. It has no witness if it is not a mathematical claim."""

    where: str
    printed: str
    repair: str
    witness: Counterexample | None
    harmless: bool


@dataclass
class Row:
    id: str
    title: str
    source: str
    statements: dict[str, str] = field(default_factory=dict)  # by clause name
    coq: list[str] = field(default_factory=list)  # the names of its statements in Statements.v
    evidence: list[Evidence] = field(default_factory=list)
    errata: list[Finding] = field(default_factory=list)
    slips: list[Finding] = field(default_factory=list)
    counterexample: Counterexample | None = None
    replay: str = ""
    failures: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    withdrawn: bool = False  # it lost evidence that rested on a red row

    @property
    def status(self) -> Status:
        if self.counterexample or self.failures:
            return Status.FAIL
        if self.errors:
            return Status.ERROR
        return Status.CORRECTED if self.errata else Status.PASS

    @property
    def cases(self) -> int:
        return sum(evidence.cases for evidence in self.evidence)


@dataclass
class Run:
    plan: Plan
    rows: list[Row]
    not_run: list[str] = field(default_factory=list)  # claims that the options leave nothing of
    regressions: list[str] = field(default_factory=list)
    coq: bool = False  # whether Coq ran

    @property
    def exit_code(self) -> Exit:
        statuses = {row.status for row in self.rows}
        if Status.FAIL in statuses or self.regressions:
            return Exit.FAILED
        return Exit.INCOMPLETE if Status.ERROR in statuses else Exit.OK

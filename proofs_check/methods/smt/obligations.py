"""From a theorem to what the solver must decide."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from proofs_check.clauses import Clause
from proofs_check.methods.smt import folds, vectors
from proofs_check.methods.smt.binding import construction_of
from proofs_check.methods.smt.script import script
from proofs_check.methods.smt.terms import Term, negation
from proofs_check.methods.smt.theorems import Fact, Statement, Theorem, stated
from proofs_check.methods.smt.vectors import D, as_argument
from proofs_check.results import Inconclusive


@dataclass(frozen=True, eq=False)
class Obligation:
    """A statement, the facts from which it must follow, and the theorems that they cite."""

    facts: list[Term]
    statement: Statement
    cites: list[Theorem]

    def refutation(self) -> str:
        """Unsatisfiable exactly if the statement follows from the facts."""
        return script(with_definitions([*self.facts, negation(self.statement.term)]))

    def hypotheses(self) -> str:
        """Satisfiable unless the facts clash or the statement's conditions are never met."""
        return script(with_definitions([*self.facts, *self.statement.conditions]))


def _flattened(steps: object) -> list[object]:
    """What a proof yields, with every tuple and generator opened."""
    if not isinstance(steps, Iterator | tuple):
        return [steps]
    return [fact for step in steps for fact in _flattened(step)]


@cache
def _facts(theorem: Theorem) -> list[Fact]:
    arguments = map(as_argument, theorem.variables)
    steps = _flattened(theorem.reasons(*arguments)) if theorem.reasons else []
    facts = [step for step in steps if type(step) is Fact]
    if len(facts) < len(steps):
        raise Inconclusive(f"the proof of {theorem.name} asserts something that it did not derive")
    return facts


def _usable(fact: Fact, theorem: Theorem) -> Term:
    """A theorem may use itself only at a smaller measure that is not negative: induction."""
    if fact.source is not theorem:
        return fact.term
    here, there = theorem.statement.measure, fact.measure
    if here is None or there is None:
        raise Inconclusive(f"{theorem.name} cites itself but has no measure")
    return negation((there >= 0) & (there < here)) | fact.term


def obligation(theorem: Theorem, variant: Clause | None = None) -> Obligation:
    """The theorem's facts against its statement, or against a variant of its clause."""
    statement = _said_by(variant, theorem) if variant else theorem.statement
    facts = [_usable(fact, theorem) for fact in _facts(theorem)]
    return Obligation(facts, statement, cited(theorem))


def _said_by(clause: Clause, theorem: Theorem) -> Statement:
    return stated(clause.name, theorem.variables, clause.sentence)


def outdated(theorem: Theorem) -> bool:
    """Whether its clause, which other methods run and reports show, now says something else."""
    clause = theorem.clause
    return clause is not None and theorem.statement.term is not _said_by(clause, theorem).term


def cited(theorem: Theorem) -> list[Theorem]:
    """The other theorems that its proof cites, each once."""
    sources = dict.fromkeys(fact.source for fact in _facts(theorem))
    return [source for source in sources if source is not None and source is not theorem]


def with_lemmas(theorems: Iterable[Theorem], stop: Callable[[Theorem], bool]) -> list[Theorem]:
    """The theorems and all they cite, each after its lemmas. Those that `stop` are not opened."""
    done: list[Theorem] = []

    def visit(theorem: Theorem, path: tuple[Theorem, ...]) -> None:
        if theorem in path:
            raise Inconclusive(f"the proof of {theorem.name} is circular")
        if theorem in done:
            return
        if not stop(theorem):
            for lemma in cited(theorem):
                visit(lemma, (*path, theorem))
        done.append(theorem)

    for theorem in theorems:
        visit(theorem, ())
    if len({theorem.name for theorem in done}) < len(done):
        raise Inconclusive("two theorems of one proof share a name")
    return done


def with_definitions(assertions: Iterable[Term]) -> Iterator[Term]:
    """The assertions, then what the solver is told unasked about the terms in them.

    That is where a false "for all" fails, what each entry of a derived vector is, where unequal
    vectors differ, and that d ≥ 1. These may hold further such terms, but only finitely many.
    """
    pending = deque(assertions)
    seen: set[int] = set()
    while pending:
        assertion = pending.popleft()
        yield assertion
        for part in assertion.subterms(seen):
            if construction_of(part) == "all":
                pending.append(folds.refuted_somewhere(part))
            pending += vectors.definitions(part)
    if id(D) in seen:
        yield D >= 1

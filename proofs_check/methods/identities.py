"""Identities between rational functions of symbolic entries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_check.algebra import Expression, polynomials, rational_functions
from proofs_check.clauses import POSITIVE, PROBABILITY, UPPER_HALF, Clause, Domain
from proofs_check.formulas import Comparison, Formula
from proofs_check.methods.batch import Batch
from proofs_check.methods.check import Check, Chunk, Subject, confirmed
from proofs_check.methods.vectors import ORDINARY, listed_values
from proofs_check.plan import Plan, Reach
from proofs_check.results import Kind, Tally
from verify.generic import closed_range
from verify.vector import Vector


def _points(clause: Clause, d: int, plan: Plan) -> Iterator[Subject]:
    """Rational inputs at which to look for a counterexample. Any further numbers are 1/2."""
    for name in ORDINARY:
        p = Vector(listed_values(clause.domain, name, d, plan))
        yield [p, *[Fraction(1, 2)] * (len(clause.subject) - 1)]


def _symbols(names: Sequence[str], domain: Domain) -> list[Expression]:
    """Symbols whose range holds the domain. The wider it is, the fewer divisors are allowed."""
    if domain in (PROBABILITY, UPPER_HALF):
        return rational_functions(names)
    if domain is POSITIVE:
        return rational_functions(names, below_one=False)
    return polynomials(names)


def _is_identity(clause: Clause, formula: Formula) -> bool:
    if not isinstance(formula, Comparison) or formula.relation != "=":
        raise TypeError(f"{clause.name} is not an equation")
    difference = formula.left - formula.right
    return difference.is_zero if isinstance(difference, Expression) else difference == 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Identity(Check):
    """For equations. The subject is a vector, then any further numbers; all become symbols."""

    depth: Reach

    kind = Kind.ALL_INPUTS
    method = "symbolic identity"
    how = "both sides as rational functions of symbolic entries"

    def reach(self, plan: Plan) -> int:
        return plan.reach(self.depth)

    def chunks(self, plan: Plan) -> list[Chunk]:
        return [Chunk(d) for d in closed_range(1, self.reach(plan))]

    def run(self, clauses: Sequence[Clause], plan: Plan, chunk: Chunk) -> Tally:
        d, tally = chunk.d, Tally(inputs=1)
        for clause in clauses:
            names = [f"q{i}" for i in closed_range(1, d)] + list(clause.subject)[1:]
            symbols = _symbols(names, clause.domain)
            # With p = 1 - q the usual denominators are monomials, which keeps the gcds cheap.
            p = Batch(1 - q if clause.domain is PROBABILITY else q for q in symbols[:d])
            for _, formula in clause.instances([p, *symbols[d:]]):
                if not _is_identity(clause, formula):
                    tally.counterexample = confirmed(clause, _points(clause, d, plan))
                    return tally
                tally.count(clause.name, 1)
        return tally

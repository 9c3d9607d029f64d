"""The row `oracle`: each served function meets its slow route, and would not in floats."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from proofs_check.claims import oracle_calls as calls
from proofs_check.claims import oracle_passage_calls as passages
from proofs_check.claims import oracle_search_calls as searches
from proofs_check.claims.claim import BEYOND, Claim
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula
from proofs_check.methods.instances import SlowRoutes
from proofs_check.statements.oracle import AGREEMENTS, COMPARISONS, PAPERS_WALK, Call

CALLS: dict[str, Callable[[], calls.Calls]] = {
    "escape_time": calls.walks,
    "variance": calls.walks,
    "first_passage": passages.chains,
    "passage_survival": passages.survivals,
    "passage_quantile": passages.quantiles,
    "distribution": calls.laws,
    "survival": calls.laws,
    "pendulum": calls.vectors,
    "is_pendulum": calls.pendulums,
    "improve": calls.vectors_and_lengths,
    "pendulum_sort": calls.vectors,
    "window_sum": calls.vectors_and_lengths,
    "minimal_arrangement": searches.minima,
    "mean_over_arrangements": searches.means,
    "best_sharpe_arrangement": searches.criteria,
    "best_mean_variance_arrangement": searches.weighed_criteria,
    "best_under_budget": calls.budgets,
    "best_in_polytope": searches.polytopes,
    "parse_rational": calls.texts,
    "format_rational": calls.values,
    "approximate": calls.roundings,
    "fast_arrangement": searches.fast_orders,
    "passage_command": passages.command_chains,
}


def _rounded(value: object) -> object:
    """The same argument, with each number as a float would hold it, if one can."""
    if isinstance(value, list | tuple):
        return [*map(_rounded, value)]
    with suppress(ValueError, OverflowError):
        if isinstance(value, Fraction | str):
            return type(value)(float(value))
    return value


def _in_floats(name: str) -> Clause:
    def statement(arguments: Call) -> Formula:
        rounded = Call(*map(_rounded, arguments.given), **arguments.options)
        return COMPARISONS[name](arguments, rounded)

    statement.__name__ = f"{name}_in_floats"
    return AGREEMENTS[name].variant(f"{name} sees its input as floats", statement=statement)


ORACLE = Claim(
    "oracle",
    "Our own functions are right",
    "Each function that we offer returns what an independent slow route returns, or refuses as "
    "that does: past each size at which its code changes route, at the boundaries, with ties, "
    "zeros, values that no float tells apart, awkward denominators and negative entries. The "
    "searches also get seeded inputs with ties, and the command `passage` its own routes.",
    [
        SlowRoutes(
            [*AGREEMENTS.values(), PAPERS_WALK],
            [*map(_in_floats, AGREEMENTS)],
            calls={AGREEMENTS[name]: listed for name, listed in CALLS.items()}
            | {PAPERS_WALK: calls.papers_walks},
        )
    ],
    source=BEYOND,
)

"""Seeded Hypothesis cases, longer than any sweep can reach."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from tempfile import TemporaryDirectory

from proofs_check.clauses import Clause, Domain
from proofs_check.methods.batched import Inputs, SharesInputs, check_rows, one_input
from proofs_check.methods.check import Chunk
from proofs_check.plan import Plan, Reach
from proofs_check.results import Counterexample, Kind, Tally
from verify.vector import Vector

Odds = list[Fraction]

_SHORT = 12
_SHORT_EXAMPLES, _LONG_EXAMPLES, _HUNT_EXAMPLES = 30, 2, 500


def _find(fails: Callable[[Odds], bool], shortest: int, longest: int, examples: int) -> Odds | None:
    """The simplest of the seeded vectors that fail, if any does."""
    from hypothesis import HealthCheck, Phase, Verbosity, find, settings
    from hypothesis import strategies as st
    from hypothesis.configuration import set_hypothesis_home_dir
    from hypothesis.errors import NoSuchExample

    # Below 100: Hypothesis mixes larger constants of the loaded modules into its draws, and the
    # cases would then depend on what a worker has imported.
    odds = st.builds(Fraction, st.integers(1, 30), st.integers(1, 9))
    vectors = st.lists(odds, min_size=shortest, max_size=longest)
    if shortest == longest:
        # The first draw is constant, and there are too few long ones to waste it.
        vectors = vectors.filter(lambda x: len(set(x)) > 2)
    options = settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    # Even without a database it writes a cache, by default into the user's folder.
    with TemporaryDirectory() as home, suppress(NoSuchExample):
        set_hypothesis_home_dir(home)
        try:
            return find(vectors, fails, settings=options)
        finally:
            set_hypothesis_home_dir(None)
    return None


@cache
def _drawn(shortest: int, longest: int, examples: int) -> list[Odds]:
    drawn: list[Odds] = []

    def record(x: Odds) -> bool:
        drawn.append(x)
        return False

    _find(record, shortest, longest, examples)
    return sorted(drawn, key=len)


def _shrunk(clauses: Sequence[Clause]) -> Counterexample | None:
    def refutation(x: Odds) -> Counterexample | None:
        inputs = one_input(Vector(map(clauses[0].domain.from_odds, x)))
        return check_rows((tuple(clauses),), [inputs])[0].counterexample

    x = _find(lambda x: refutation(x) is not None, 1, _SHORT, _HUNT_EXAMPLES)
    return None if x is None else refutation(x)


class Sampled(SharesInputs):
    kind = Kind.SAMPLED
    method = "Hypothesis"
    how = "seeded random vectors in plain Fractions; a failure is shrunk"
    is_plain = True

    def reach(self, plan: Plan) -> int:
        return plan.reach(Reach(40, 60, least=_SHORT))

    def chunks(self, plan: Plan) -> list[Chunk]:
        """One for all short lengths, and three fixed long ones: Hypothesis prefers short lists."""
        reach = self.reach(plan)
        lengths = [d for d in (reach // 2 - 1, 2 * reach // 3, reach) if d > _SHORT] or [reach]
        return [Chunk(), *map(Chunk, lengths)]

    def batches(self, domain: Domain, plan: Plan, chunk: Chunk) -> Iterator[Inputs]:
        if chunk.d:
            drawn = _drawn(chunk.d, chunk.d, _LONG_EXAMPLES)
        else:
            drawn = _drawn(1, _SHORT, _SHORT_EXAMPLES)
        return (one_input(Vector(map(domain.from_odds, x))) for x in drawn)

    def run_rows(self, rows: Sequence[Sequence[Clause]], plan: Plan, chunk: Chunk) -> list[Tally]:
        tallies = super().run_rows(rows, plan, chunk)
        for clauses, tally in zip(rows, tallies, strict=True):
            # A false variant needs no simplest counterexample, and a long one cannot shrink.
            if (found := tally.counterexample) and found.d <= _SHORT and not clauses[0].original:
                tally.counterexample = _shrunk(clauses) or found
        return tallies

    def refute(self, variant: Clause, plan: Plan) -> Counterexample | None:
        return super().refute(variant, plan) or _shrunk([variant])

"""A conformance run: choose the cases, ask them, shrink failures, and reach a verdict."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from verify.inputs import integer, rational
from verify.oracle.conformance.diagnosis import diagnose
from verify.oracle.conformance.implementations import Implementation, Target, implementation_of
from verify.oracle.conformance.judging import FAILURES, Outcome, Status
from verify.oracle.conformance.known_failures import read_known_failures
from verify.oracle.conformance.shrinking import shrink
from verify.oracle.operations import DEFAULT_OPS, ON_REQUEST, OPERATIONS, named_ops
from verify.oracle.vectors.cases import Case, random_cases, vector_cases
from verify.support.console import Exit, progress

MAX_RANDOM_CASES = 10_000
MAX_TIMEOUT = 86_400
SHRUNK_PER_OP = 3

# A breakdown costs a restart, perhaps a whole time-out, so an op is given up after a few.
_BREAKDOWNS_PER_OP = 3


class Result(NamedTuple):
    case: Case
    outcome: Outcome
    known: bool
    """Whether the case is listed as a known failure."""
    shrunk: tuple[Case, Outcome] | None = None
    cause: str | None = None
    """The known mistake that gives this wrong answer, and that the op's other answers follow."""

    @property
    def is_new_failure(self) -> bool:
        return self.outcome.status in FAILURES and not self.known

    @property
    def is_stale(self) -> bool:
        return self.known and self.outcome.status in (Status.PASSED, Status.UNSUPPORTED)


class Run(NamedTuple):
    results: list[Result]
    rtol: Fraction | None
    seed: int
    untested: list[str]
    """The ops that were asked for by name, and of which no case passed."""
    op_named_like_function: str | None
    """The op whose name the function has, if that op was not asked."""

    def count_of(self, status: Status) -> int:
        return sum(result.outcome.status is status for result in self.results)

    @property
    def exit_code(self) -> Exit:
        new = {result.outcome.status for result in self.results if result.is_new_failure}
        if Status.WRONG in new or any(result.is_stale for result in self.results):
            return Exit.FAILED
        if new or self.untested or not self.count_of(Status.PASSED):
            return Exit.INCOMPLETE
        return Exit.OK


def _function_name(target: Target) -> str | None:
    """None for a command."""
    if isinstance(target, str):
        return target.rpartition(":")[2]
    return getattr(target, "__name__", "") if callable(target) else None


def _chosen_ops(function: str | None, ops: Sequence[str] | None) -> list[str]:
    """A function answers one op: the one that is asked for, or its own name, or escape_time."""
    if function is None:
        return named_ops(DEFAULT_OPS if ops is None else ops)
    if ops is None:
        return [function if function in DEFAULT_OPS else "escape_time"]
    if len(chosen := named_ops(ops)) > 1:
        raise ValueError("a function answers one op: test each op in a run of its own")
    return chosen


def _tolerance(rtol: float | str | None) -> Fraction | None:
    tolerance = None if rtol is None else rational(rtol, "rtol")
    if tolerance is not None and not 0 <= tolerance < 1:
        raise ValueError(f"rtol is {rtol}: it must satisfy 0 <= rtol < 1")
    return tolerance


def _cases(op: str, seed: int, count: int, doubles: bool) -> list[Case]:
    cases = [*vector_cases(op), *random_cases(op, seed, count, binary=doubles)]
    return [case for case in cases if case.suits_doubles] if doubles else cases


def _attempts(
    implementation: Implementation, cases: list[Case], known: frozenset[str]
) -> Iterator[Result]:
    breakdowns = dict.fromkeys(OPERATIONS, 0)
    ever_replied = False
    for case in cases:
        # A program that has never replied is given up as a whole.
        spent = breakdowns[case.op] if ever_replied else sum(breakdowns.values())
        if spent >= _BREAKDOWNS_PER_OP:
            outcome = Outcome(Status.NOT_RUN, f"given up after {spent} breakdowns")
        else:
            outcome = implementation.attempt(case)
            if not outcome.broke_down:
                ever_replied = True
            elif case.id not in known:
                breakdowns[case.op] += 1
        yield Result(case, outcome, case.id in known)


def _with_shrunk(implementation: Implementation, results: list[Result]) -> Iterator[Result]:
    """Shrink the first failure of a few families in each op; the others mostly repeat them."""
    families: dict[str, set[str]] = {op: set() for op in OPERATIONS}
    for result in results:
        case, outcome = result.case, result.outcome
        seen = families[case.op]
        if result.is_new_failure and case.family not in seen and len(seen) < SHRUNK_PER_OP:
            seen.add(case.family)
            if outcome.status is not Status.TIMED_OUT:
                case, outcome = shrink(implementation, case, outcome)
            result = result._replace(shrunk=(case, outcome))
        yield result


def _with_causes(results: list[Result], rtol: Fraction) -> list[Result]:
    causes: dict[str, str] = {}
    for op in {r.case.op for r in results if r.is_new_failure}:
        answered = [
            (result.case, result.outcome)
            for result in results
            if result.case.op == op and result.outcome.status in (Status.PASSED, Status.WRONG)
        ]
        causes |= diagnose(op, answered, rtol)
    return [result._replace(cause=causes.get(result.case.id)) for result in results]


def conform(
    target: Target,
    ops: Sequence[str] | None,
    rtol: float | str | None,
    seed: int,
    cases: int,
    timeout: float,
    known_failures: str | PathLike[str] | None,
) -> Run:
    """Raises ValueError for a bad option, and for a target that cannot be started."""
    if isinstance(ops, str):
        ops = [ops]
    function = _function_name(target)
    chosen = _chosen_ops(function, ops)
    tolerance = _tolerance(rtol)
    seed = integer(seed, "seed", 0)
    cases = integer(cases, "cases", 0, MAX_RANDOM_CASES)
    if not 0 < timeout <= MAX_TIMEOUT:
        raise ValueError(f"timeout is {timeout}: it must be above 0 and at most {MAX_TIMEOUT}")
    known = frozenset() if known_failures is None else read_known_failures(Path(known_failures))
    implementation = implementation_of(target, tolerance, timeout)
    questions = [case for op in chosen for case in _cases(op, seed, cases, tolerance is not None)]
    results: list[Result] = []
    finished = False
    try:
        with progress(len(questions), "conform") as bar:
            for result in _attempts(implementation, questions, known):
                results.append(result)
                bar.update()
        results = list(_with_shrunk(implementation, results))
        finished = True
    finally:
        implementation.end(politely=finished)
    passed = {result.case.op for result in results if result.outcome.status is Status.PASSED}
    untested = [op for op in chosen if op in (ops or ()) and op not in passed]
    op_named_like_function = function if ops is None and function in ON_REQUEST else None
    results = _with_causes(results, tolerance or Fraction(0))
    return Run(results, tolerance, seed, untested, op_named_like_function)

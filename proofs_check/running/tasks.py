"""The units of work. A task names its work, so that it can be sent to any worker or stored."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from proofs_check.claims.claim import Claim
from proofs_check.methods.check import Check, Chunk
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS, needs
from proofs_check.results import Inconclusive, Kind, Tally


class Task(NamedTuple):
    claim: str
    role: Literal["check", "variant", "mistake"]
    number: int  # of the check, or of the mistake
    chunk: Chunk = ()  # for a variant, its number


Selection = dict[str, list[int]]
"""For each claim to run, the numbers of its checks."""


def _supporting(claims: Sequence[Claim]) -> set[tuple[str, Kind]]:
    found: set[tuple[str, Kind]] = set()
    pending = [need for claim in claims for need in needs(claim)]
    for need in pending:
        if need not in found:
            found.add(need)
            pending += needs(CLAIMS[need[0]])
    return found


def select(claims: Sequence[Claim], plan: Plan) -> Selection:
    """The claims' own checks, and those of other rows that their evidence rests on."""
    wanted = {claim.id for claim in claims}
    supporting = set() if plan.vector or len(wanted) == len(CLAIMS) else _supporting(claims)
    selection = {
        name: [
            number
            for number, check in enumerate(claim.checks)
            if (name in wanted or (name, check.kind) in supporting) and check.applies(plan)
        ]
        for name, claim in CLAIMS.items()
    }
    return {name: numbers for name, numbers in selection.items() if numbers}


def _orders(d: int) -> str:
    if d <= 20:
        return f"{math.factorial(d):,}"
    # Only for a message; d! ≥ (d/e)^d, and d/e ≥ 10^(digits of d/3, less one).
    return f"more than 10^{max(19, d * (len(str(d // 3)) - 1))}"


def beyond_reach(selection: Selection, plan: Plan) -> str | None:
    """Why the run could not finish, if it could not."""
    for name, numbers in selection.items():
        for check in (CLAIMS[name].checks[number] for number in numbers):
            reach, limit = check.reach(plan), check.limit(plan)
            if reach and limit and reach > limit:
                return (
                    f"d = {reach} is too large: {name} would take {_orders(reach)} cases for each "
                    f"vector and choice of indices; with these options its limit is d = {limit}"
                )
    return None


def _check_tasks(name: str, number: int, check: Check, plan: Plan) -> Iterator[Task]:
    yield from (Task(name, "check", number, chunk) for chunk in check.chunks(plan))
    yield from (Task(name, "variant", number, (n,)) for n in range(len(check.false_variants)))


def tasks(selection: Selection, plan: Plan) -> Iterator[Task]:
    for name, numbers in selection.items():
        claim = CLAIMS[name]
        for number in numbers:
            yield from _check_tasks(name, number, claim.checks[number], plan)
        yield from (Task(name, "mistake", n) for n, m in enumerate(claim.mistakes) if m.clause)


def _perform(task: Task, plan: Plan) -> Tally:
    claim = CLAIMS[task.claim]
    if task.role == "mistake":
        return Tally(counterexample=claim.mistakes[task.number].refutation())
    check = claim.checks[task.number]
    if task.role == "variant":
        return Tally(counterexample=check.refute(check.false_variants[task.chunk[0]], plan))
    return check.run(check.clauses, plan, *task.chunk)


def perform(task: Task, plan: Plan) -> Tally:
    """A crash is a result like any other, so that it cannot stop the other tasks."""
    try:
        return _perform(task, plan)
    except Inconclusive as error:
        return Tally(error=str(error))
    except Exception as error:
        return Tally(error=f"crashed with {type(error).__name__}: {error}")

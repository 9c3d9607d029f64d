"""The units of work. A task names its work, so that it can be sent to any worker or stored."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from proofs_check.claims.claim import Claim
from proofs_check.methods.batched import Batched
from proofs_check.methods.check import Check, Chunk, failure
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS, needs
from proofs_check.results import Kind, Tally


class Task(NamedTuple):
    claim: str
    role: Literal["check", "variant", "mistake"]
    number: int  # of the check, or of the mistake
    chunk: Chunk = Chunk()  # for a variant, `part` is its number


Selection = dict[str, list[int]]
"""For each claim to run, the numbers of its checks."""


def _supporting(claims: Sequence[Claim]) -> set[tuple[str, Kind]]:
    """The evidence of other rows that these claims rest on, directly or not."""
    found: set[tuple[str, Kind]] = set()
    pending = [need for claim in claims for need in needs(claim)]
    while pending:
        name, kind = pending.pop()
        if (name, kind) not in found:
            found.add((name, kind))
            pending += needs(CLAIMS[name])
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
    # d may be too large to take its factorial. But d! ≥ (d/3)^d, and 21! > 10^19.
    zeros_per_factor = len(str(d // 3)) - 1
    return f"more than 10^{max(19, d * zeros_per_factor)}"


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
    for variant in range(len(check.false_variants)):
        yield Task(name, "variant", number, Chunk(part=variant))


def tasks(selection: Selection, plan: Plan) -> Iterator[Task]:
    for name, numbers in selection.items():
        claim = CLAIMS[name]
        for number in numbers:
            yield from _check_tasks(name, number, claim.checks[number], plan)
        yield from (Task(name, "mistake", n) for n, m in enumerate(claim.mistakes) if m.clause)


Job = tuple[Task, ...]
"""Tasks that run together, since they check their rows on the same inputs."""


def _check_of(task: Task) -> Check:
    return CLAIMS[task.claim].checks[task.number]


def jobs(waiting: Iterable[Task]) -> list[Job]:
    together: dict[Hashable, list[Task]] = {}
    for task in waiting:
        check = _check_of(task) if task.role == "check" else None
        key = (check.inputs_key(), task.chunk) if isinstance(check, Batched) else task
        together.setdefault(key, []).append(task)
    return [tuple(job) for job in together.values()]


def _perform(job: Job, plan: Plan) -> list[Tally]:
    task = job[0]
    if task.role == "mistake":
        return [Tally(counterexample=CLAIMS[task.claim].mistakes[task.number].refutation())]
    check = _check_of(task)
    if task.role == "variant":
        variant = check.false_variants[task.chunk.part]
        return [Tally(counterexample=check.refute(variant, plan))]
    if isinstance(check, Batched):
        return check.run_rows([_check_of(each).clauses for each in job], plan, task.chunk)
    return [check.run(check.clauses, plan, task.chunk)]


def perform(job: Job, plan: Plan) -> list[Tally]:
    try:
        return _perform(job, plan)
    except Exception as error:
        return [failure(error) for _ in job]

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
from proofs_check.running.digests import digests
from proofs_check.running.watch import LONGEST, watch


class Task(NamedTuple):
    claim: str
    role: Literal["check", "variant", "watch", "mistake"]
    number: int  # of the check, or of the mistake
    chunk: Chunk = Chunk()  # `part` is the number of a variant, or of a watched clause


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
    if not check.is_plain:
        longest = min(LONGEST, check.reach(plan) or plan.max_d)
        for n, clause in enumerate(check.clauses):
            yield Task(name, "watch", number, Chunk(max(longest, clause.from_d), part=n))


def tasks(selection: Selection, plan: Plan) -> Iterator[Task]:
    for name, numbers in selection.items():
        claim = CLAIMS[name]
        for number in numbers:
            yield from _check_tasks(name, number, claim.checks[number], plan)
        yield from (Task(name, "mistake", n) for n, m in enumerate(claim.mistakes) if m.clause)


Job = tuple[Task, ...]
"""Tasks that run together, since they have the same inputs, or watch the same clause."""


def _check_of(task: Task) -> Check:
    return CLAIMS[task.claim].checks[task.number]


def _shared_work(task: Task) -> Hashable:
    """Equal for the tasks of one job."""
    if task.role == "watch":
        return _check_of(task).clauses[task.chunk.part], task.chunk.d
    if task.role == "check" and isinstance(check := _check_of(task), Batched):
        return check.inputs_key(), task.chunk
    return task


def jobs(waiting: Iterable[Task]) -> list[Job]:
    together: dict[Hashable, list[Task]] = {}
    for task in waiting:
        together.setdefault(_shared_work(task), []).append(task)
    return [tuple(job) for job in together.values()]


def _run_checks(checks: Sequence[Check], plan: Plan, chunk: Chunk) -> list[Tally]:
    first = checks[0]
    if isinstance(first, Batched):
        tallies = first.run_rows([check.clauses for check in checks], plan, chunk)
    else:
        tallies = [first.run(first.clauses, plan, chunk)]
    for check, tally in zip(checks, tallies, strict=True):
        if tally.clean:
            tally.listed = digests(check.listed(plan, chunk))
    return tallies


def _perform(job: Job, plan: Plan) -> list[Tally]:
    task = job[0]
    if task.role == "mistake":
        return [Tally(counterexample=CLAIMS[task.claim].mistakes[task.number].refutation())]
    check = _check_of(task)
    if task.role == "variant":
        variant = check.false_variants[task.chunk.part]
        return [Tally(counterexample=check.refute(variant, plan))]
    if task.role == "watch":
        return [watch(check.clauses[task.chunk.part], task.chunk.d)] * len(job)
    return _run_checks(list(map(_check_of, job)), plan, task.chunk)


def perform(job: Job, plan: Plan) -> list[Tally]:
    try:
        return _perform(job, plan)
    except Exception as error:
        return [failure(error) for _ in job]

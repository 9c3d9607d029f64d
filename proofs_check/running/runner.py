"""A whole run: the tasks of a plan on some workers, and the rows made of them."""

import threading
from collections import deque
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait

from proofs_check.claims.claim import Claim
from proofs_check.plan import Plan
from proofs_check.results import Run, Tally
from proofs_check.running.checkpoint import Checkpoint
from proofs_check.running.executors import Workers
from proofs_check.running.fingerprint import code_fingerprint
from proofs_check.running.rows import assemble
from proofs_check.running.tasks import Job, Task, jobs, perform, select, tasks
from verify.support.console import progress

# A cluster may run several tasks in one process, and sympy's caches are not made for threads.
_ONE_AT_A_TIME = threading.Lock()
# Even if no task ends, the workers are asked this often whether they are still there.
_POLL_SECONDS = 1


def _perform_if_same_code(job: Job, plan: Plan, code: str) -> list[Tally]:
    if code != code_fingerprint():
        error = "a worker runs other code, or other versions of Python or a library"
        return [Tally(error=error) for _ in job]
    with _ONE_AT_A_TIME:
        return perform(job, plan)


def _outcome(job: Job, future: Future[list[Tally]]) -> dict[Task, Tally]:
    """Nothing if a worker died on several tasks: it is not known which was to blame."""
    try:
        tallies = future.result()
    except Exception as error:
        tally = Tally(
            error=f"its worker died or failed ({type(error).__name__}). The usual cause is too "
            "little memory: try a smaller --jobs, or give the workers more"
        )
        return {job[0]: tally} if len(job) == 1 else {}
    return dict(zip(job, tallies, strict=True))


def run_tasks(
    work: Sequence[Task], plan: Plan, workers: Workers, checkpoint: Checkpoint | None = None
) -> dict[Task, Tally]:
    """A tally for every task, in the order given, whatever the order in which they finish."""
    done = {task: tally for task in work if checkpoint and (tally := checkpoint.get(task))}
    waiting = deque(jobs(task for task in work if task not in done))
    running: dict[Future[list[Tally]], Job] = {}
    with progress(len(work) - len(done), "checking") as bar:
        while len(done) < len(work):
            for _ in range(min(len(waiting), workers.capacity() - len(running))):
                job = waiting.popleft()
                arguments = job, plan, code_fingerprint()
                running[workers.executor.submit(_perform_if_same_code, *arguments)] = job
            for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                job = running.pop(future)
                tallies = _outcome(job, future)
                waiting.extend((task,) for task in job if task not in tallies)
                for task, tally in tallies.items():
                    done[task] = tally
                    if checkpoint:
                        checkpoint.put(task, tally)
                    bar.description = f"checking {task.claim if len(job) == 1 else 'several rows'}"
                    bar.update()
    return {task: done[task] for task in work}


def run_suite(
    claims: Sequence[Claim], plan: Plan, workers: Workers, checkpoint: Checkpoint | None = None
) -> Run:
    """A row that was run only in support of another is shown only if it is red."""
    selection, wanted = select(claims, plan), {claim.id for claim in claims}
    tallies = run_tasks(list(tasks(selection, plan)), plan, workers, checkpoint)
    rows = assemble(selection, plan, tallies)
    shown = [row for row in rows.values() if row.id in wanted or not row.status.good]
    return Run(plan, shown, [claim.id for claim in claims if claim.id not in rows])

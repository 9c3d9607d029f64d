"""Running the tasks of a plan on some workers."""

import threading
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice

from proofs_check.plan import Plan
from proofs_check.results import Tally
from proofs_check.running.checkpoint import Checkpoint
from proofs_check.running.executors import Workers
from proofs_check.running.fingerprint import code_fingerprint
from proofs_check.running.tasks import Task, perform
from verify.support.console import progress

# A cluster may run several tasks in one process, and sympy's caches are not made for threads.
_ONE_AT_A_TIME = threading.Lock()
# Even if no task ends, the workers are asked this often whether they are still there.
_POLL_SECONDS = 1


def _perform_if_same_code(task: Task, plan: Plan, code: str) -> Tally:
    if code != code_fingerprint():
        return Tally(error="a worker runs other code, or other versions of Python or a library")
    with _ONE_AT_A_TIME:
        return perform(task, plan)


def _outcome(future: Future[Tally]) -> Tally:
    try:
        return future.result()
    except Exception as error:
        return Tally(error=f"its worker died or failed ({type(error).__name__})")


def run_tasks(
    tasks: Sequence[Task], plan: Plan, workers: Workers, checkpoint: Checkpoint | None = None
) -> dict[Task, Tally]:
    """A tally for every task, in the order given, whatever the order in which they finish."""
    done = {task: tally for task in tasks if checkpoint and (tally := checkpoint.get(task))}
    waiting = iter([task for task in tasks if task not in done])
    running: dict[Future[Tally], Task] = {}
    with progress(len(tasks) - len(done), "checking") as bar:
        while len(done) < len(tasks):
            for task in islice(waiting, max(0, workers.capacity() - len(running))):
                arguments = task, plan, code_fingerprint()
                running[workers.executor.submit(_perform_if_same_code, *arguments)] = task
            for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                task = running.pop(future)
                done[task] = _outcome(future)
                if checkpoint:
                    checkpoint.put(task, done[task])
                bar.description = task.claim
                bar.update()
    return {task: done[task] for task in tasks}

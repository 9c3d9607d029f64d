"""Where tasks run. Both kinds of place are a `concurrent.futures.Executor`."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, NamedTuple, ParamSpec, TypeVar

from verify.support.console import Incomplete, Refusal, note

if TYPE_CHECKING:
    from distributed import Client

P = ParamSpec("P")
T = TypeVar("T")

_REPLY_SECONDS = 20  # for the scheduler
_NO_WORKER_SECONDS = 60


class Workers(NamedTuple):
    executor: Executor
    capacity: Callable[[], int]  # how many tasks to keep in flight; Incomplete if none can run


def _start_worker() -> None:
    """The parent handles Ctrl-C. If it is killed outright, its workers follow."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


class _SeparatePools(Executor):
    """A pool of one process for each task in flight, so a dead worker takes only its own task."""

    def __init__(self) -> None:
        # For each pool, whether its latest task is done.
        self._is_idle: dict[ProcessPoolExecutor, Callable[[], bool]] = {}

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        def submit_to(pool: ProcessPoolExecutor) -> Future[T]:
            future = pool.submit(fn, *args, **kwargs)
            self._is_idle[pool] = future.done
            return future

        idle_pools = [pool for pool, is_idle in self._is_idle.items() if is_idle()]
        for pool in idle_pools:
            try:
                return submit_to(pool)
            except BrokenProcessPool:
                del self._is_idle[pool]
        # `spawn` everywhere: it is the only start method that every system has.
        with _interrupts_held():
            pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start_worker)
        # Held anew: the first pool starts Python's resource tracker, which lets Ctrl-C through.
        with _interrupts_held():
            return submit_to(pool)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        for worker in multiprocessing.active_children():
            worker.kill()
        for pool in self._is_idle:
            pool.shutdown(wait, cancel_futures=cancel_futures)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A new process inherits the mask, so Ctrl-C and a hang-up are left to the parent."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def local_workers(jobs: int) -> Iterator[Workers]:
    with _SeparatePools() as pools:
        yield Workers(pools, lambda: jobs)


class _Cluster(Executor):
    """Dask waits for ever for a worker, and fails in many ways once its scheduler has gone."""

    def __init__(self, client: "Client", address: str) -> None:
        self._client = client
        self._address = address
        self._executor: Executor = client.get_executor(pure=False)

    @contextmanager
    def _asking(self) -> Iterator[None]:
        try:
            yield
        except Exception:
            raise Incomplete(f"the scheduler at {self._address} no longer answers") from None

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        with self._asking():
            return self._executor.submit(fn, *args, **kwargs)

    def _threads(self) -> int:
        with self._asking():
            return sum(self._client.nthreads(callback_timeout=_REPLY_SECONDS).values())

    def capacity(self) -> int:
        """Two tasks for each thread, so that none waits for the network.

        It is asked anew as the run goes on, since workers come and go.
        """
        if not (threads := self._threads()):
            lack = f"the scheduler at {self._address} has no workers"
            note(f"Waiting up to {_NO_WORKER_SECONDS} s: {lack}.")
            deadline = time.monotonic() + _NO_WORKER_SECONDS
            while not (threads := self._threads()):
                if time.monotonic() > deadline:
                    raise Incomplete(lack)
                time.sleep(0.2)
        return 2 * threads


@contextmanager
def dask_workers(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError:
        mend = 'in a clone, run make install or pip install ".[cluster]"'
        raise Refusal(f"--scheduler needs Dask: {mend}") from None
    # Until the process ends, Dask's threads log a traceback for each connection that is lost.
    logging.disable()
    try:
        client = Client(address, timeout=_REPLY_SECONDS, set_as_default=False)
    except ValueError as error:
        raise Refusal(f"--scheduler {address}: {error}") from None
    except OSError as error:
        raise Incomplete(f"cannot reach the scheduler at {address}: {error}") from None
    try:
        cluster = _Cluster(client, address)
        yield Workers(cluster, cluster.capacity)
    finally:
        with suppress(Exception):
            client.close(timeout=2)

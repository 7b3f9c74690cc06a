"""Runs jobs on the caller's executor or on local processes, and yields each as it ends."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import CancelledError, Executor, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

Result = TypeVar("Result")
Endings = Generator[tuple[int, Result | BaseException], None, None]  # A job's number, and how it ended.

_inherited_jobs: list[Callable[[], Any]] = []  # Filled in local workers only.


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_on(executor: Executor, jobs: Mapping[int, Callable[[], Result]]) -> Endings[Result]:
    """Closing the generator cancels the jobs that are left."""
    numbers = {}
    try:
        for number, job in jobs.items():
            try:
                numbers[executor.submit(job)] = number
            except BrokenProcessPool as error:
                yield number, error
        for future in as_completed(numbers):
            failure = CancelledError() if future.cancelled() else future.exception()
            yield numbers.pop(future), future.result() if failure is None else failure
    finally:
        for future in numbers:
            future.cancel()


def run_locally(jobs: Sequence[Callable[[], Result]], workers: int) -> Endings[Result]:
    """A job that kills its process, as by using up the memory, fails alone."""
    waiting = list(range(len(jobs)))
    suspects = 0
    while waiting:
        batch, lost = waiting[:1] if suspects else waiting, set()
        with closing(_run_in_pool(jobs, batch, min(workers, len(batch)))) as endings:
            for number, ending in endings:
                if isinstance(ending, BrokenProcessPool) and len(batch) > 1:
                    lost.add(number)
                else:
                    yield number, ending
        # A pool starts its jobs in order, so the culprit is among the first that were lost.
        waiting = sorted(lost) + waiting[len(batch):]
        suspects = workers if lost else max(suspects - 1, 0)


def _run_in_pool(jobs: Sequence[Callable[[], Result]], numbers: list[int], workers: int) -> Endings[Result]:
    # Forked workers inherit the jobs, so lambdas and a notebook's functions work, and no data is copied.
    lifeline = os.pipe()
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _start_worker, (jobs, *lifeline))
    try:
        yield from run_on(pool, {number: partial(_run_inherited, number) for number in numbers})
        pool.shutdown()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for end in lifeline:
            os.close(end)


def _start_worker(jobs: Sequence[Callable[[], Any]], lifeline: int, callers_end: int) -> None:
    """A worker ends when the caller closes the pipe or dies. Ctrl-C is for the caller alone."""
    def end_with_caller() -> None:
        os.read(lifeline, 1)
        os._exit(1)

    _inherited_jobs[:] = jobs
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.close(callers_end)
    threading.Thread(target=end_with_caller, daemon=True).start()


def _run_inherited(number: int) -> Any:
    return _inherited_jobs[number]()

#!/usr/bin/python3
"""Times ndcl.sweep on one and on two workers, and its overhead for each scenario. Needs two idle cores."""

import argparse
import logging
import os
import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from pathlib import Path

import ndcl
from distributed import Client, Nanny, Scheduler, SpecCluster

from harness import print_header, print_row, seconds_text

DATA = Path(__file__).resolve().parent.parent / "data"
TRIVIAL_SCENARIOS = 200


def town(price: float) -> ndcl.Instance:
    """Its solve ends at a proof. Scenarios that ran to a time limit would scale on any machine."""
    return ndcl.read(*sorted(DATA.glob("town/*.geojson")), fixed_cost_per_length=price,
                     unit_cost_per_length=0.5)


def trivial(price: float) -> ndcl.Instance:
    return ndcl.read(DATA / "two-towns.json", capacity=100 + price)


@contextmanager
def local_processes(workers: int) -> Iterator[None]:
    """The default executor has a process for each core that the caller may use."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(cores)[:workers])
    try:
        yield None
    finally:
        os.sched_setaffinity(0, cores)


@contextmanager
def dask(workers: int) -> Iterator[Executor]:
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    worker = {"cls": Nanny, "options": dict(local, nthreads=1, silence_logs=logging.ERROR)}
    cluster = SpecCluster(dict.fromkeys(range(workers), worker),
                          {"cls": Scheduler, "options": dict(local, port=0)}, silence_logs=logging.ERROR)
    with cluster, Client(cluster) as client:
        client.run(trivial, 0)  # Imports the package on each worker.
        yield client.get_executor()


def median_seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def study(make: Callable[[float], ndcl.Instance], count: int, executor: Executor | None) -> None:
    scenarios = [{"price": 40 + number} for number in range(count)]
    table = ndcl.sweep(make, scenarios, executor=executor, progress=False)
    if (table["status"] != "optimal").any():
        raise SystemExit(f"A scenario ended without a proof:\n{table}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", type=int, default=40)
    parser.add_argument("--repeats", type=int, default=3, help="the median counts (default: 3)")
    options = parser.parse_args()

    plain_loop = median_seconds(lambda: [ndcl.solve(trivial(40 + number), threads=1)
                                         for number in range(TRIVIAL_SCENARIOS)], options.repeats)
    print_header(["Executor", "One worker", "Two workers", "Speed-up", "Overhead for each scenario"])
    for name, start in (("Local processes", local_processes), ("Dask", dask)):
        with start(1) as executor:
            one = median_seconds(lambda: study(town, options.scenarios, executor), options.repeats)
            swept = median_seconds(lambda: study(trivial, TRIVIAL_SCENARIOS, executor), options.repeats)
        with start(2) as executor:
            two = median_seconds(lambda: study(town, options.scenarios, executor), options.repeats)
        print_row([name, seconds_text(one), seconds_text(two), f"{one / two:.2f}",
                   f"{1000 * (swept - plain_loop) / TRIVIAL_SCENARIOS:.1f} ms"])


if __name__ == "__main__":
    main()

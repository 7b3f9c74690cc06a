import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from distributed import Client, Nanny, Scheduler, SpecCluster

import ndcl
from support import DATA, PATIENCE, stored, wait_until


@pytest.fixture
def client(tmp_path):
    # Even without a dashboard, Dask serves HTTP, and by default on every interface.
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    worker = {"cls": Nanny, "options": {**local, "nthreads": 1, "local_directory": tmp_path / "dask"}}
    cluster = SpecCluster({0: worker, 1: worker}, {"cls": Scheduler, "options": {**local, "port": 0}})
    with cluster, Client(cluster) as client:
        yield client


def test_study_survives_the_end_of_a_worker(client, tmp_path):
    workers = set(client.run(os.getpid).values())
    processes = [psutil.Process(), *map(psutil.Process, workers)]
    assert {each.laddr.ip for process in processes for each in process.connections()} == {"127.0.0.1"}
    heat, marks = DATA / "heat", tmp_path / "marks"
    marks.mkdir()

    def make(price):
        """The first worker to begin the scenario 500 waits in it for its end."""
        is_first = not list(marks.glob(f"{price}-*"))
        Path(marks, f"{price}-{os.getpid()}").touch()
        if price == 500 and is_first:
            time.sleep(PATIENCE)
        return ndcl.read(heat, fixed_cost_per_length=price, unit_cost_per_length=0.1)

    def workers_of(pattern):
        return {int(mark.name.split("-")[1]) for mark in marks.glob(pattern)}

    scenarios = [{"price": price} for price in range(100, 1300, 100)]
    with ThreadPoolExecutor(1) as caller:
        study = caller.submit(ndcl.sweep, make, scenarios, executor=client.get_executor(),
                              folder=tmp_path / "study", gap=0)
        wait_until(lambda: workers_of("500-*") and stored(tmp_path / "study") and workers_of("*") == workers)
        assert not study.done()
        os.kill(*workers_of("500-*"), signal.SIGKILL)
        table = study.result(PATIENCE)

    assert len(workers_of("500-*")) == 2
    assert table["error"].isna().all() and len(stored(tmp_path / "study")) == len(scenarios)
    costs = [ndcl.solve(make(**scenario), gap=0).cost for scenario in scenarios]
    assert table["cost"].tolist() == pytest.approx(costs)

import os
import signal
import zipfile
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import psutil
import pytest

import ndcl
from support import PATIENCE, mill, mill_frames, run_ndcl, start_script, stored, wait_until

PRICES = [{"price": price} for price in (30, 10, 120)]
COSTS = [132, 112, 200]


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_rows_follow_the_scenarios(pool):
    with pool(2) as executor:
        table = ndcl.sweep(mill, iter(PRICES), executor=executor)
        assert executor.submit(abs, -1).result() == 1
    assert table.columns[:6].tolist() == ["price", "status", "cost", "lower_bound", "gap", "error"]
    assert table[["price", "cost", "coverage", "open_sites"]].values.tolist() == [
        [30, 132, 1, 1], [10, 112, 1, 1], [120, 200, 0, 0]]
    assert (table["status"] == "optimal").all() and table["error"].isna().all()


def test_local_processes_take_a_lambda_and_show_a_bar(capsys):
    caller = os.getpid()
    table = ndcl.sweep(lambda price: mill(price if os.getpid() != caller else -1), pd.DataFrame(PRICES))
    assert table["cost"].tolist() == COSTS
    lines = capsys.readouterr().err.splitlines()
    assert lines[0].startswith("[....................] 0/3")
    assert lines[-1].startswith("[####################] 3/3")


def test_no_scenarios_give_no_rows(capsys):
    assert ndcl.sweep(mill, [])["cost"].tolist() == []
    ndcl.sweep(mill, PRICES, progress=False)
    assert capsys.readouterr().err == ""


def test_key_with_a_results_name_is_kept():
    table = ndcl.sweep(lambda cost: mill(cost), [{"cost": 1}])
    assert table[["original_cost", "cost"]].values.tolist() == [[1, 103]]


@pytest.mark.parametrize("threads, workers", [({}, 4), ({"threads": 2}, 2), ({"threads": 0}, 1),
                                              ({"threads": 9}, 1)])
def test_cores_are_not_oversubscribed(monkeypatch, threads, workers):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(4))
    monkeypatch.setattr(ndcl._job, "solve", lambda instance, threads, progress: ndcl.solve(mill(threads)))
    caller = psutil.Process()
    others = set(caller.children())

    def make(price):
        wait_until(lambda: len(set(caller.children()) - others) >= workers)
        assert len(set(caller.children()) - others) == workers
        return mill()

    table = ndcl.sweep(make, PRICES * 2, **threads)
    assert table["cost"].tolist() == [102 + threads.get("threads", 1)] * 6


def test_scenario_that_fails_leaves_the_others(tmp_path):
    def make(price):
        if price == "crash":
            os.kill(os.getpid(), signal.SIGKILL)
        return price and mill(price)

    prices = [1, -5, "crash", 2, None, 3, "crash", 4, 5, 6]
    table = ndcl.sweep(make, [{"price": price} for price in prices], folder=tmp_path)
    assert table["cost"].dropna().to_dict() == {0: 103, 3: 104, 5: 105, 7: 106, 8: 107, 9: 108}
    errors = table["error"].dropna()
    assert errors.str.split(":").str[0].to_dict() == {
        1: "InputError", 2: "BrokenProcessPool", 4: "TypeError", 6: "BrokenProcessPool"}
    assert "row 0" in errors[1] and "-5" in errors[1]
    assert (table["status"][errors.index] == "error").all() and len(stored(tmp_path)) == 6


def test_bad_option_fails_before_any_scenario():
    with pytest.raises(TypeError, match="time_limt"):
        ndcl.sweep(mill, PRICES, time_limt=1)
    with pytest.raises(ndcl.InputError, match="-1"):
        ndcl.sweep(mill, PRICES, gap=-1)


def test_bad_arguments_fail_before_any_scenario(tmp_path):
    with pytest.raises(ndcl.InputError, match="scenario 0 is 'price'"):
        ndcl.sweep(mill, {"price": [1, 2]})
    with pytest.raises(ndcl.InputError, match="none.json"):
        ndcl.sweep(mill, PRICES, start=tmp_path / "none.json")
    with pytest.raises(TypeError, match="function"):
        ndcl.sweep(mill(), PRICES)


def test_frame_of_scenarios_keeps_its_index():
    table = ndcl.sweep(mill, pd.DataFrame(PRICES, ["usual", "cheap", "dear"]))
    assert table["cost"].to_dict() == {"usual": 132, "cheap": 112, "dear": 200}


def test_workers_warnings_arrive_once():
    def make(price):
        nodes, arcs = mill_frames(price)
        return ndcl.Instance.from_frames(nodes, arcs.assign(capacty=1))

    with pytest.warns(ndcl.InputWarning, match="scenario 0 and 2 more: .*capacty") as caught:
        ndcl.sweep(make, PRICES)
    assert [warning.filename for warning in caught] == [__file__]


def test_finished_scenarios_are_not_solved_again(tmp_path):
    first = ndcl.sweep(mill, PRICES[1:], folder=tmp_path, time_limit=10)
    before = stored(tmp_path)
    second = ndcl.sweep(mill, PRICES, folder=tmp_path, time_limit=10.0)
    assert before.items() < stored(tmp_path).items() and len(before) == 2
    pd.testing.assert_frame_equal(second[1:].reset_index(drop=True), first)


def test_changed_instance_or_option_is_solved_again(tmp_path):
    ndcl.sweep(mill, PRICES, folder=tmp_path)
    dearer = ndcl.sweep(lambda price: mill(price + 1), PRICES, folder=tmp_path)
    assert dearer["cost"].tolist() == [133, 113, 200]
    starts = [{"start": ndcl.solve(mill(price))} for price in (1, 120)]
    for number, options in enumerate([{"seed": 2}, {"time_limit": 5}, *starts], 3):
        assert ndcl.sweep(mill, PRICES, folder=tmp_path, **options)["cost"].tolist() == COSTS
        assert len(stored(tmp_path)) == 3 * number


def test_values_of_any_kind_make_safe_and_distinct_names(tmp_path):
    scenarios = [{"name": "../a.b/" * 99, "arcs": mill_frames(price)[1]} for price in (1, 2)]
    for _ in range(2):
        table = ndcl.sweep(lambda name, arcs: ndcl.Instance.from_frames(mill_frames()[0], arcs), scenarios,
                           folder=tmp_path)
        assert table["cost"].tolist() == [103, 104] and len(stored(tmp_path)) == 2


def test_damaged_file_is_solved_again(tmp_path):
    cut, flipped, _ = map(Path, ndcl.sweep(mill, PRICES, folder=tmp_path)["plan_file"])
    cut.write_bytes(cut.read_bytes()[:100])
    content = bytearray(flipped.read_bytes())
    content[60] ^= 0xff
    flipped.write_bytes(content)
    for file in (cut, flipped):
        with pytest.raises(ndcl.InputError, match=file.name):
            ndcl.load_plan(file)
    files = ndcl.sweep(mill, PRICES, folder=tmp_path)["plan_file"]
    assert [ndcl.load_plan(file).cost for file in files] == COSTS


def test_stored_scenario_passes_the_programs_check(tmp_path):
    zipfile.ZipFile(ndcl.sweep(mill, PRICES[:1])["plan_file"][0]).extractall(tmp_path)
    assert "132" in run_ndcl("check", tmp_path / "instance.json", tmp_path / "plan.json")


@pytest.mark.parametrize("send, signal_number", [(os.killpg, signal.SIGINT), (os.kill, signal.SIGINT),
                                                 (os.kill, signal.SIGKILL)])
def test_stopped_study_goes_on_where_it_was(tmp_path, hard_file, send, signal_number):
    script = start_script("""if True:
        import ndcl, support, sys
        ndcl.sweep(lambda price: support.mill(price) if price < 100 else ndcl.read(sys.argv[2]),
                   [{"price": price} for price in (30, 10, 120, 121, 122, 123)], folder=sys.argv[1],
                   method="exact")""", tmp_path, hard_file)
    try:
        wait_until(lambda: len(stored(tmp_path)) == 2)
        send(script.pid, signal_number)
        # The pipes close only when every worker has ended too.
        errors = script.communicate(timeout=PATIENCE)[1]
    finally:
        script.kill()
    assert script.returncode == -signal_number
    assert errors.count("Traceback") == (signal_number == signal.SIGINT), errors
    before = stored(tmp_path)
    assert ndcl.sweep(mill, PRICES, folder=tmp_path, method="exact")["cost"].tolist() == COSTS
    assert before.items() < stored(tmp_path).items() and len(before) == 2

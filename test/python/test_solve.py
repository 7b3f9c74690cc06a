import ast
import json
import math
import pickle
import signal
import sys
import threading
from pathlib import Path

import pandas as pd
import pytest

import ndcl
from support import CHECKOUT, DATA, PATIENCE, TOWN, mill, mill_frames, run_ndcl, start_script


def test_plan_tells_what_was_found():
    plan = ndcl.solve(ndcl.read(DATA / "two-towns.json"), threads=1)
    assert (plan.status, plan.stopped_by, plan.cost, plan.cause) == ("optimal", "gap", 137.5, None)
    assert plan.lower_bound == pytest.approx(137.5) and plan.gap < 1e-4
    assert plan.costs == {"sites": 100, "arcs": 17, "flow": 8.5, "penalties": 12}
    assert plan.coverage == pytest.approx(1 - 1 / plan.nodes["demand"].sum())
    assert plan.history["cost"].iloc[-1] == 137.5
    assert plan.nodes[plan.nodes["opened"]]["id"].tolist() == ["north works"]
    assert plan.arcs["built"].sum() == 3
    assert repr(plan) == "<ndcl.Plan: optimal, cost 137.5, gap 0.000%>"


def test_design_that_builds_nothing_has_the_same_columns():
    some, none = ndcl.solve(mill()), ndcl.solve(mill(120))
    assert set(none.nodes) == set(some.nodes) and set(none.arcs) == set(some.arcs)
    assert none.nodes["served_by"].isna().all() and not none.arcs["built"].any()


def test_infeasibility_is_a_result():
    nodes, arcs = mill_frames()
    plan = ndcl.solve(ndcl.Instance.from_frames(nodes.drop(columns="penalty"), arcs, capacity=3))
    assert (plan.status, plan.cost, plan.costs, plan.coverage) == ("infeasible", None, None, None)
    assert plan.cause in repr(plan)
    assert plan.nodes["id"].tolist() == ["works", "mill"]
    assert pickle.loads(pickle.dumps(plan)).cause == plan.cause


@pytest.mark.parametrize("option, value", [("method", "fast"), ("time_limit", -1), ("gap", math.nan),
                                           ("threads", -2), ("seed", 1.5), ("time_limit", "soon")])
def test_bad_option_is_named_with_its_value(option, value):
    with pytest.raises(ndcl.InputError, match=f"(?i){option.replace('_', '.')}.*{value}"):
        ndcl.solve(mill(), **{option: value})


def test_start_may_be_of_another_instance(hard_file, tmp_path):
    instance = ndcl.read(hard_file)
    earlier = ndcl.solve(instance, gap=0.2, threads=1)
    earlier.write(tmp_path / "start.json")
    reordered = ndcl.Instance.from_frames(instance.nodes[::-1], instance.arcs[::-1])
    for start in (earlier, tmp_path / "start.json"):
        assert ndcl.solve(reordered, start=start, gap=1, threads=1).cost <= earlier.cost * (1 + 1e-9)


def test_other_threads_run_during_a_solve(hard_file):
    """Without forced switches, only a call that releases the GIL lets the other thread run."""
    instance = ndcl.read(hard_file)
    go, has_run = threading.Event(), threading.Event()

    def watch(now):
        assert threading.current_thread() is threading.main_thread()
        if has_run.is_set():
            raise KeyboardInterrupt
        go.set()

    threading.Thread(target=lambda: go.wait() and has_run.set(), daemon=True).start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        plan = ndcl.solve(instance, method="exact", time_limit=PATIENCE, threads=1, progress=watch)
    finally:
        sys.setswitchinterval(interval)
    assert plan.stopped_by == "interrupt"


def test_error_in_the_callback_ends_the_search(hard_file):
    with pytest.raises(ZeroDivisionError):
        ndcl.solve(ndcl.read(hard_file), method="exact", progress=lambda now: 1 / 0)


def test_ctrl_c_returns_the_best_plan(hard_file):
    script = start_script("""if True:
        import ndcl, sys
        plan = ndcl.solve(ndcl.read(sys.argv[1]), method="exact", threads=1)
        print(plan.status, plan.stopped_by, plan.arcs["built"].any())""", hard_file)
    try:
        assert any(" cost " in line for line in script.stderr)
        script.send_signal(signal.SIGINT)
        output, progress = script.communicate(timeout=PATIENCE)
    finally:
        script.kill()
    assert output == "feasible interrupt True\n"
    assert progress.endswith("feasible, stopped by interrupt\n")


def test_progress_can_be_silenced(hard_file, capsys):
    ndcl.solve(ndcl.read(hard_file), time_limit=0.8, threads=1, progress=False)
    assert capsys.readouterr() == ("", "")


def test_written_plan_passes_the_programs_check(tmp_path):
    plan = ndcl.solve(mill())
    plan.instance.write(tmp_path / "mill.json")
    plan.write(str(tmp_path / "plan.json"))
    assert "109" in run_ndcl("check", tmp_path / "mill.json", tmp_path / "plan.json")
    assert json.loads(plan.to_json())["sites"] == [{"id": "works", "supply": 4}]


def test_lp_forms_differ(tmp_path):
    mill().write(tmp_path / "a.lp")
    mill().write(tmp_path / "b.lp", lp_form="per-customer")
    assert "_c1" in (tmp_path / "b.lp").read_text() and "_c1" not in (tmp_path / "a.lp").read_text()


def test_outputs_that_fail_lose_nothing(tmp_path):
    file = tmp_path / "mill.json"
    mill().write(file)
    plan = ndcl.solve(ndcl.read(file))
    with pytest.raises(ndcl.InputError, match="overwrite the input"):
        plan.write(file)
    with pytest.raises(OSError, match="no-folder"):
        plan.write(tmp_path / "no-folder" / "plan.html")
    assert file.read_text() == mill().to_json()


def test_lookup_is_not_overwritten(tmp_path):
    lookup, file, text = tmp_path / "arcs.csv", tmp_path / "mill.json", "surface,fixed_cost\ngrass,1\n"
    lookup.write_text(text)
    nodes, arcs = mill_frames(price=None)
    frames = nodes, arcs.assign(surface="grass")
    ndcl.Instance.from_frames(frames[0], frames[1].assign(fixed_cost=1)).write(file)
    for instance in (ndcl.Instance.from_frames(*frames, lookup=lookup), ndcl.read(file, lookup=lookup)):
        with pytest.raises(ndcl.InputError, match="overwrite the input"):
            instance.write(f"{tmp_path}/")
    assert lookup.read_text() == text


def test_notebook_gets_the_map():
    page = ndcl.solve(mill())._repr_html_()
    assert page.startswith("<iframe") and "&lt;svg" in page and "works" in page


def test_pickles_keep_everything():
    plan = ndcl.solve(ndcl.read(*TOWN.values(), fixed_cost_per_length=50), gap=0.5, threads=1)
    copy = pickle.loads(pickle.dumps(plan))
    assert copy.instance.to_json() == plan.instance.to_json()
    assert copy.to_json() == plan.to_json()
    assert copy._repr_html_() == plan._repr_html_()
    pd.testing.assert_frame_equal(copy.nodes, plan.nodes)
    pd.testing.assert_frame_equal(copy.arcs, plan.arcs)
    assert type(pickle.loads(pickle.dumps(ndcl.InputError("x")))) is ndcl.InputError


def test_stub_has_the_modules_names():
    def names(body):
        targets = (getattr(item, "target", None) or getattr(item, "targets", [item])[0] for item in body)
        found = (getattr(item, "id", getattr(item, "name", "_")) for item in targets)
        return {name for name in found if name[0] != "_"}

    def public(thing):
        return {name for name in vars(thing) if name[0] != "_"}

    stub = ast.parse(Path(CHECKOUT, "apps/python/ndcl/_core.pyi").read_text()).body
    assert names(stub) == public(ndcl._core)
    for item in stub:
        if isinstance(item, ast.ClassDef):
            assert names(item.body) == public(getattr(ndcl._core, item.name)), item.name

import datetime
import logging
import math
import pickle
import re
import uuid

import numpy as np
import pandas as pd
import pytest

import ndcl
from support import DATA, mill_frames, run_ndcl


def test_frames_give_what_their_files_give():
    frames = [pd.read_csv(DATA / "heat" / name) for name in ("nodes.csv", "arcs.csv")]
    prices = {"fixed_cost_per_length": 700, "unit_cost_per_length": 0.1}
    instance = ndcl.Instance.from_frames(*frames, **prices)
    from_files = ndcl.read(DATA / "heat", **prices)
    pd.testing.assert_frame_equal(instance.nodes.dropna(axis=1, how="all"), from_files.nodes)
    pd.testing.assert_frame_equal(instance.arcs.dropna(axis=1, how="all"), from_files.arcs)
    assert ndcl.solve(instance).cost == pytest.approx(1_816_640)


@pytest.mark.parametrize("ids", [[7, 3], [2**62 + 1, 2**62 + 2], [2**70, 1], [2**63, 1],
                                 [1.0, 2.5], ["007", "7"],
                                 ["NA", "1.0"], [(0, 1), (1, 0)], [1, "b"], ["Süd", " x"]], ids=str)
def test_ids_come_back_as_they_were(ids):
    nodes, arcs = mill_frames()
    nodes["id"], arcs["from"], arcs["to"] = ids, ids[:1], ids[1:]
    plan = ndcl.solve(ndcl.Instance.from_frames(nodes, arcs))
    for each in (plan, pickle.loads(pickle.dumps(plan))):
        pd.testing.assert_series_equal(each.nodes["id"], nodes["id"])
        assert each.arcs[["from", "to", "served_by"]].astype(object).values.tolist() == [[*ids, ids[0]]]


@pytest.mark.parametrize("large", [2, 2**53 - 1])
def test_whole_floats_name_integer_ids(large):
    nodes, arcs = mill_frames()
    nodes["id"], arcs["from"], arcs["to"] = [1, large], 1.0, float(large)
    assert ndcl.solve(ndcl.Instance.from_frames(nodes, arcs)).cost == 109


def test_float_that_lost_digits_is_no_id():
    nodes, arcs = mill_frames()
    nodes["id"], arcs["from"], arcs["to"] = [1, 2**53], 1.0, float(2**53 + 1)
    with pytest.raises(ndcl.InputError, match="arcs: row 0: to is 9007199254740992.0.*Int64"):
        ndcl.Instance.from_frames(nodes, arcs)


@pytest.mark.parametrize("name", ["id", "osmid", None])
def test_index_may_hold_the_ids(name):
    nodes, arcs = mill_frames()
    nodes, arcs = nodes.set_index("id").rename_axis(name), arcs.set_index(["from", "to"])
    instance = ndcl.Instance.from_frames(nodes, arcs)
    assert instance.nodes["id"].tolist() == ["works", "mill"]


def test_row_numbers_as_ids_get_a_warning():
    nodes, arcs = mill_frames()
    with pytest.warns(ndcl.InputWarning, match='no column "id"'):
        instance = ndcl.Instance.from_frames(nodes.drop(columns="id"), arcs.assign(**{"from": 0, "to": 1}))
    assert instance.nodes["id"].tolist() == [0, 1]


def test_own_columns_come_back_as_they_were():
    nodes, arcs = mill_frames()
    own = pd.DataFrame({
        "postcode": ["01067", "NA"], "floors": [2, 3], "height": [2.0, 3.0], "area": [0.1, np.nan],
        "listed": [True, False], "serial": pd.array([2**60 + 1, None], "Int64"),
        "checked": pd.array([None, True], "boolean"), "kind": pd.Categorical(["b", None], ["a", "b"]),
        "since": pd.to_datetime(["2020-01-02 03:04:05", None]), "blank": np.nan, "owner": [None, "Åse"],
        "read": pd.to_datetime(["2020-01-01", "2020-07-01"]).tz_localize("Europe/Oslo"),
        "wait": pd.to_timedelta([90, None], "s"), "reach": [math.inf, 1.5],
        "label": pd.array(["x", None], "string"), "small": np.array([1, 2], np.int8),
        "tags": [["a", 1], {"b": None}], "band": pd.cut([1, 5], 2), 2030: [1, 2], ("peak", 1): [0.5, 1],
        "day": [datetime.date(2020, 1, 2), None], "key": [uuid.UUID(int=1), "none"],
        "cell": np.array([2**64 - 1, 1], np.uint64)})
    plan = ndcl.solve(ndcl.Instance.from_frames(nodes.join(own), arcs.join(own)))
    for each in (plan, pickle.loads(pickle.dumps(plan))):
        pd.testing.assert_frame_equal(each.nodes[own.columns], own)
        pd.testing.assert_frame_equal(each.arcs[own.columns], own[:1])


def test_text_that_stands_for_two_values_stays_text():
    nodes, arcs = mill_frames()
    instance = ndcl.Instance.from_frames(nodes.assign(day=[datetime.date(2020, 1, 2), "2020-01-02"]), arcs)
    assert instance.nodes["day"].tolist() == ["2020-01-02"] * 2


def test_labels_that_spell_alike_are_refused():
    nodes, arcs = mill_frames()
    with pytest.raises(ndcl.InputError, match="nodes: the column '2030' is repeated"):
        ndcl.Instance.from_frames(nodes.join(pd.DataFrame({2030: [1, 2], "2030": [3, 4]})), arcs)


def test_own_column_with_a_results_name_is_kept():
    nodes, arcs = mill_frames()
    arcs = arcs.assign(paid=1, built=np.nan, unit_cost=0.125)
    plan = ndcl.solve(ndcl.Instance.from_frames(nodes, arcs))
    assert plan.arcs[["paid", "original_paid"]].values.tolist() == [[7.5, 1]]
    assert plan.arcs["built"].dtype == bool


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA, pd.NaT, np.float32("nan"), ""], ids=repr)
def test_missing_value_is_the_default(missing):
    nodes, arcs = mill_frames()
    arcs["capacity"] = arcs["status"] = pd.Series([missing], dtype=object)
    nodes["demand"] = pd.Series([missing, np.int32(4)], dtype=object)
    assert ndcl.solve(ndcl.Instance.from_frames(nodes, arcs)).cost == 109


def test_instance_cannot_be_changed_through_its_frames():
    instance = ndcl.Instance.from_frames(*mill_frames())
    instance.nodes.loc[1, "demand"] = 9
    assert pickle.loads(pickle.dumps(instance)).nodes["demand"][1] == instance.nodes["demand"][1] == 4


def test_frames_are_left_alone():
    nodes, arcs = mill_frames()
    nodes = nodes.set_index("id")
    before = nodes.copy()
    ndcl.Instance.from_frames(nodes, arcs)
    pd.testing.assert_frame_equal(nodes, before)


@pytest.mark.parametrize("column, value, words", [("demand", -4, "nodes: row 1.*demand.* -4"),
                                                  ("demand", "lots", 'nodes: row 1.*demand.*"lots"'),
                                                  ("id", "works", 'nodes: row 1.*"works"'),
                                                  ("id", "m\udcfchle", r"nodes: row 1: id is 'm\\udcfchle'"),
                                                  ("id", "barn", 'arcs: row 0.*"mill"')])
def test_error_names_the_row_and_the_value(column, value, words):
    nodes, arcs = mill_frames()
    nodes.loc[1, column] = value
    with pytest.raises(ndcl.InputError, match=words) as caught:
        ndcl.Instance.from_frames(nodes, arcs)
    assert isinstance(caught.value, ValueError)


def test_arcs_need_their_ends():
    nodes, arcs = mill_frames()
    renamed = arcs.rename(columns={"from": "head", "to": "tail"}).assign(id="pipe")
    with pytest.raises(ndcl.InputError, match='arcs: .*"from"'):
        ndcl.Instance.from_frames(nodes, renamed)
    instance = ndcl.Instance.from_frames(nodes, renamed, column={"from": "head", "to": "tail"})
    assert ndcl.solve(instance).cost == 109


def test_warning_points_at_the_callers_line():
    nodes, arcs = mill_frames()
    with pytest.warns(ndcl.InputWarning, match="capacty") as caught:
        instance = ndcl.Instance.from_frames(nodes, arcs.assign(capacty=3))
    assert [warning.filename for warning in caught] == [__file__]
    assert pickle.loads(pickle.dumps(instance))._native.warnings == [(str(caught[0].message), [])]


def test_notes_go_to_the_log(tmp_path, caplog):
    file = tmp_path / "old.json"
    file.write_text((DATA / "two-towns.json").read_text().replace("north", "nörth"), encoding="cp1252")
    with caplog.at_level(logging.INFO, "ndcl"):
        ndcl.read(file)
    assert "Windows-1252" in caplog.text


def test_lookup_may_be_a_frame():
    nodes, arcs = mill_frames(price=None)
    prices = pd.DataFrame({"fixed_cost": [1.125, 30]}, pd.Index(["grass", "tarmac"], name="surface"))
    instance = ndcl.Instance.from_frames(nodes, arcs.assign(surface="grass"), lookup=prices)
    assert ndcl.solve(instance).cost == 103.125


@pytest.mark.parametrize("options, words", [({"price": 1}, "no option 'price'"), ({"snap": -1}, "snap.*-1"),
                                            ({"max_sites": 1.5}, "max-sites.*1.5"),
                                            ({"max_sites": False}, "max-sites.*False"),
                                            ({"capacity": [5, 6]}, r"capacity is \[5, 6\].*one value"),
                                            ({"two_way": "no"}, "'no'.*True or False"),
                                            ({"capacity": pd.DataFrame()}, "capacity.*no frame")])
def test_bad_option_is_refused(options, words):
    with pytest.raises(ndcl.InputError, match=words):
        ndcl.Instance.from_frames(*mill_frames(), **options)


def test_every_reading_option_of_the_program_is_known():
    group = run_ndcl("solve", "--help").partition("Reading an instance")[2].partition("\n\n")[0]
    options = {name.replace("-", "_"): None for name in re.findall("^  --([a-z-]+)", group, re.M)}
    assert {"default", "lookup", "two_way", "connect", "sites_every"} < options.keys()
    assert ndcl.solve(ndcl.Instance.from_frames(*mill_frames(), **options)).cost == 109

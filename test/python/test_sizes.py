"""Prizes, sizes and radial plans."""

import pickle

import networkx as nx
import pandas as pd
import pytest

import ndcl
from support import mill_frames, stored

PIPES = [{"id": "thin", "capacity": 3, "cost_per_length": 1},
         {"id": "thick", "capacity": float("inf"), "cost_per_length": 2.5}]


def sized_mill(sizes=PIPES, **options):
    """With a thick pipe, the mill costs 100 + 7 + 25 + 2. Leaving it out costs 200."""
    nodes, arcs = mill_frames()
    return ndcl.Instance.from_frames(nodes.assign(id=[1, 2]), arcs.assign(**{"from": 1, "to": 2}, length=10),
                                     sizes=sizes, whole_customers=True, **options)


def test_a_price_list_is_a_frame_a_list_or_a_file(tmp_path):
    frame = pd.DataFrame(PIPES)
    frame.to_csv(tmp_path / "pipes.csv", index=False)
    for sizes in (PIPES, frame, frame.set_index("id"), tmp_path / "pipes.csv"):
        assert sized_mill(sizes).sizes.to_dict("records") == PIPES
    assert sized_mill(None).sizes is None


@pytest.mark.parametrize("sizes, message", [([], "is empty"), (PIPES + PIPES, '"thin" is repeated'),
                                            (["a.csv"], "a list of dicts")])
def test_a_bad_price_list_is_refused(sizes, message):
    with pytest.raises(ndcl.InputError, match=message):
        sized_mill(sizes)


def test_all_three_survive_pickling_frames_and_graphs(tmp_path):
    instance = sized_mill(radial=True)
    instance.write(tmp_path / "mill.graphml")
    for copy in (pickle.loads(pickle.dumps(instance)),
                 ndcl.Instance.from_frames(instance.nodes, instance.arcs, sizes=instance.sizes, radial=True),
                 ndcl.Instance.from_networkx(nx.read_graphml(tmp_path / "mill.graphml"))):
        assert copy.radial
        assert copy.sizes.to_dict("records") == PIPES
        assert copy.nodes["prize"][1] == 200


def test_a_plan_has_its_sizes_its_bill_and_its_gain():
    solved = ndcl.solve(sized_mill(), gap=0)
    for plan in (solved, pickle.loads(pickle.dumps(solved))):
        assert (plan.cost, plan.gain, plan.customer_coverage) == (134, 66, 1)
        assert plan.gain_bound == pytest.approx(66)
        assert plan.arcs["size"].tolist() == ["thick"]
        assert plan.materials.values.tolist() == [["arc", "thick", 1, 10, 32],
                                                  ["site", "capacity 10", 1, 0, 100],
                                                  ["connection", "", 1, 0, 0]]
        assert plan.districts["site"].tolist() == [1, 1, 1]


def test_a_plan_that_builds_nothing_has_the_same_columns():
    plan = ndcl.solve(sized_mill(PIPES[:1]))
    assert (plan.cost, plan.gain, plan.coverage) == (200, 0, 0)
    assert plan.arcs["size"].isna().all()
    assert plan.materials["cost"].sum() == plan.districts["cost"].sum() == 0


def test_a_study_tells_price_lists_and_radial_plans_apart(tmp_path):
    costs = []
    for options in ({}, {"radial": True}, {"sizes": PIPES[:1]}, {}):
        costs += ndcl.sweep(lambda: sized_mill(**options), [{}], folder=tmp_path)["cost"].tolist()
    assert costs == [134, 134, 200, 134]
    assert len(stored(tmp_path)) == 3

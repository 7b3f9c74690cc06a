import pickle
import warnings
from functools import partial

import geopandas as gpd
import networkx as nx
import pandas as pd
import pytest
from shapely.geometry import LineString, Point

import ndcl
from support import TOWN

EAST, NORTH = 500_000, 5_600_000


def street_layers(crs="EPSG:25832"):
    """A street of 100 m with a bend. The home is 10 m off its far end."""
    def at(x, y):
        return EAST + x, NORTH + y

    return {
        "streets": gpd.GeoDataFrame({"kind": pd.Categorical(["lane"])}, crs=crs,
                                    geometry=[LineString([at(0, 0), at(60, 0), at(60, 40)])]),
        "homes": gpd.GeoDataFrame({"id": [11], "demand": [2], "floors": [3]}, crs=crs,
                                  geometry=[Point(at(60, 50))]),
        "sites": gpd.GeoDataFrame({"id": [12], "open_cost": [500]}, crs=crs, geometry=[Point(at(0, 0))])}


def test_layers_give_what_their_files_give():
    layers = {name: gpd.read_file(file) for name, file in TOWN.items()}
    instance = ndcl.Instance.from_layers(**layers, fixed_cost_per_length=50)
    from_files = ndcl.read(*TOWN.values(), fixed_cost_per_length=50)
    pd.testing.assert_frame_equal(instance.nodes.to_wkb(), from_files.nodes.to_wkb(), check_dtype=False)
    pd.testing.assert_frame_equal(instance.arcs.to_wkb(), from_files.arcs.to_wkb(), check_dtype=False)
    assert instance.arcs.crs == layers["streets"].crs
    assert from_files.arcs.crs.is_geographic


@pytest.mark.parametrize("crs", ["EPSG:25832", "+proj=tmerc +lon_0=9.5 +x_0=500000 +ellps=GRS80", None])
def test_results_are_layers_in_the_callers_system(crs):
    layers = street_layers(crs)
    plan = ndcl.solve(ndcl.Instance.from_layers(**layers, fixed_cost_per_length=2))
    assert plan.cost == pytest.approx(500 + 2 * 110)
    for each in (plan, pickle.loads(pickle.dumps(plan))):
        assert each.nodes.crs == each.arcs.crs == layers["streets"].crs
        assert each.arcs.length.tolist() == pytest.approx([100, 10])
        assert each.arcs["kind"].dtype == "category"
        home = each.nodes.set_index("id").loc[11]
        assert (home["floors"], home["served_by"], home.geometry) == (3, 12, layers["homes"].geometry[0])


def test_second_geometry_column_comes_back():
    layers = street_layers()
    layers["streets"]["kerb"] = layers["streets"].translate(0.1, 0.1)
    arcs = ndcl.Instance.from_layers(**layers, fixed_cost_per_length=2).arcs
    assert arcs["kerb"].tolist() == [layers["streets"]["kerb"][0], None]


def test_reading_options_reach_layers_and_files(tmp_path):
    """The home is beside a second street, 20 m beyond the end of the first."""
    layers = street_layers()
    beyond = LineString([(EAST + 60, NORTH + 60), (EAST + 90, NORTH + 60)])
    layers["streets"] = gpd.GeoDataFrame({"kind": ["lane", "road"]}, crs="EPSG:25832",
                                         geometry=[layers["streets"].geometry[0], beyond])
    layers["homes"] = layers["homes"].set_geometry(layers["homes"].translate(30, 15))
    files = [tmp_path / f"{name}.geojson" for name in layers]
    for layer, file in zip(layers.values(), files):
        layer.to_file(file)
    prices = {"lookup": pd.DataFrame({"kind": ["lane"], "fixed_cost_per_length": [3]}), "two_way": True,
              "default": {"service": {"fixed_cost_per_length": 2}}, "fixed_cost_per_length": 1,
              "connect": True}
    candidates = {"sites_every": 10, "default": "candidates:open_cost=1", "fixed_cost_per_length": 1}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ndcl.InputWarning)
        for make in (partial(ndcl.Instance.from_layers, **layers), partial(ndcl.read, *files)):
            assert ndcl.solve(make(**prices)).cost == pytest.approx(500 + 3 * 100 + 20 + 30 + 2 * 5)
            assert ndcl.solve(make(**candidates)).cost <= 1 + 10 + 5


def test_keyword_names_the_layer():
    layers = street_layers()
    layers["homes"] = layers["homes"].drop(columns="demand")
    instance = ndcl.Instance.from_layers(**layers, default={"homes": {"demand": 5}}, unit_cost_per_length=1)
    assert ndcl.solve(instance).cost == pytest.approx(500 + 5 * 110)
    with pytest.raises(ndcl.InputError, match='homes: row 0.*"many"'):
        ndcl.Instance.from_layers(**{**layers, "homes": layers["homes"].assign(demand="many")})
    with pytest.raises(ndcl.InputError, match="price.*neither a frame nor an option"):
        ndcl.Instance.from_layers(**layers, price=50)


def test_an_instances_own_layers_read_back():
    instance = ndcl.Instance.from_layers(**street_layers(), fixed_cost_per_length=2)
    again = ndcl.Instance.from_frames(instance.nodes, instance.arcs)
    pd.testing.assert_frame_equal(again.arcs, instance.arcs)


def test_undirected_grid_keeps_its_tuples():
    graph = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(graph, 1, "fixed_cost")
    graph.nodes[2, 2]["open_cost"] = 10
    graph.nodes[0, 0].update(demand=1, pos=(0.5, 1), id="corner")
    graph.graph.update(name="grid", max_sites=1)
    plan = ndcl.solve(ndcl.Instance.from_networkx(graph))
    assert (plan.cost, plan.instance.name, plan.instance.max_sites) == (14, "grid", 1)
    assert plan.nodes["id"].tolist() == list(graph)
    assert plan.nodes.loc[0, ["x", "y", "original_id", "served_by"]].tolist() == [0.5, 1, "corner", (2, 2)]
    built = plan.arcs[plan.arcs["built"]]
    assert nx.has_path(nx.DiGraph(zip(built["from"], built["to"])), (2, 2), (0, 0))


def test_directed_edges_are_one_way_and_may_be_parallel():
    graph = nx.MultiDiGraph()
    graph.add_nodes_from([(1, {"open_cost": 10}), (2, {"demand": 1})])
    graph.add_edge(2, 1, fixed_cost=1)
    assert ndcl.solve(ndcl.Instance.from_networkx(graph)).status == "infeasible"
    graph.add_edge(1, 2, "dear", fixed_cost=9)
    graph.add_edge(1, 2, "cheap", fixed_cost=5, osmid=2**60 + 1, width=2.0)
    arcs = ndcl.solve(ndcl.Instance.from_networkx(graph)).arcs
    built = arcs[arcs["built"]]
    assert built[["from", "to", "key", "osmid"]].values.tolist() == [[1, 2, "cheap", 2**60 + 1]]
    assert built["width"].dtype == float


def test_street_graph_keeps_its_system_and_its_courses():
    course = street_layers()["streets"].geometry[0]
    graph = nx.MultiGraph(crs="epsg:25832")
    graph.add_node(1, x=EAST, y=NORTH, open_cost=10)
    graph.add_node(2, x=EAST + 60, y=NORTH + 40)
    graph.add_node(3, x=EAST + 60, y=NORTH + 50, demand=1)
    graph.add_edge(1, 2, length=100, geometry=course)
    graph.add_edge(2, 3, length=10)
    plan = ndcl.solve(ndcl.Instance.from_networkx(graph, fixed_cost_per_length=1))
    assert plan.cost == 120 and plan.arcs.crs == "EPSG:25832"
    assert plan.arcs.geometry[0] == course and plan.arcs.length[1] == 10


def test_nodes_that_spell_alike_are_refused():
    with pytest.raises(ndcl.InputError, match='"1"'):
        ndcl.Instance.from_networkx(nx.Graph([(1, "1")]))


def test_geopackages_pass_between_ndcl_and_geopandas(tmp_path):
    """Both use the one GDAL of this process."""
    for name, layer in street_layers().items():
        layer.drop(columns="kind", errors="ignore").to_file(tmp_path / "town.gpkg", layer=name)
    plan = ndcl.solve(ndcl.read(tmp_path / "town.gpkg", fixed_cost_per_length=2))
    assert plan.cost == pytest.approx(500 + 2 * 110)
    plan.write(tmp_path / "plan.gpkg")
    arcs = gpd.read_file(tmp_path / "plan.gpkg", layer="arcs")
    assert arcs.crs == plan.arcs.crs == "EPSG:25832" and arcs["flow"].tolist() == [2, 2]


def test_config_file_gives_reading_options(tmp_path):
    config = tmp_path / "town.conf"
    config.write_text("fixed-cost-per-length = 2\ntime-limit = 5\n")
    files = [tmp_path / f"{name}.geojson" for name in street_layers()]
    for layer, file in zip(street_layers().values(), files):
        layer.drop(columns="kind", errors="ignore").to_file(file)
    for make in (partial(ndcl.Instance.from_layers, **street_layers()), partial(ndcl.read, *files)):
        assert ndcl.solve(make(config=config)).cost == pytest.approx(500 + 2 * 110)
        assert ndcl.solve(make(config=config, fixed_cost_per_length=3)).cost == pytest.approx(500 + 3 * 110)

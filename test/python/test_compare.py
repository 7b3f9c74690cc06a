import geopandas as gpd
import pandas as pd
import pytest
from shapely.geometry import LineString, Point

import ndcl
from support import mill


def two_sites(price, reach=1):
    """Site 1 costs 10, and site 2 the price. The arc from 2 to 3 is used against its direction."""
    nodes = pd.DataFrame({"id": [1, 2, 3], "open_cost": [10, price, None], "demand": [0, 0, reach]})
    arcs = pd.DataFrame({"from": [1, 3, 3], "to": [3, 2, 2], "fixed_cost": [1, 5, 1], "two_way": True})
    return ndcl.Instance.from_frames(nodes, arcs)


def test_counts_what_is_chosen():
    table = ndcl.sweep(two_sites, [{"price": price} for price in (1, 2, 3, 20, -1)])
    sites, arcs = ndcl.how_often(table)
    assert sites.values.tolist() == [[2, 4, 3, 0.75], [1, 4, 1, 0.25]]
    assert arcs[["from", "to", "offered", "chosen"]].values.tolist() == [
        [3, 2, 4, 3], [1, 3, 4, 1], [3, 2, 4, 0]]
    assert ndcl.how_often(table[table["price"] < 10])[0]["share"].tolist() == [1, 0]
    with pytest.raises(ndcl.InputError, match="no scenario"):
        ndcl.how_often(table[table["price"] < 0])


def test_streets_are_matched_by_place_when_junctions_are_renumbered():
    def make(spur):
        lines = [[(0, 0), (0, 900)]] * spur + [[(0, 0), (500, 0)], [(500, 0), (900, 0)]]
        streets = gpd.GeoDataFrame(geometry=[LineString(line) for line in lines], crs="EPSG:25832")
        points = gpd.GeoDataFrame({"id": ["works", "mill"], "open_cost": [1, None], "demand": [0, 1]},
                                  geometry=[Point(0, 0), Point(900, 0)], crs="EPSG:25832")
        return ndcl.Instance.from_layers(streets=streets, points=points, fixed_cost_per_length=1)

    sites, arcs = ndcl.how_often(ndcl.sweep(make, [{"spur": 0}, {"spur": 1}]))
    assert sites.crs == arcs.crs == "EPSG:25832"
    assert list(zip(arcs.length, arcs["offered"], arcs["share"])) == [(500, 2, 1), (400, 2, 1), (900, 1, 0)]


def points_of(axes):
    return [line.get_xydata().tolist() for line in axes.lines]


def test_plot_shows_cost_and_coverage():
    figure = ndcl.plot_sweep(ndcl.sweep(mill, [{"price": price} for price in (120, 10)]))
    cost, coverage = figure.axes
    assert points_of(cost) == [[[10, 112], [120, 200]]]
    assert points_of(coverage) == [[[10, 1], [120, 0]]]
    assert coverage.get_xlabel() == "price"
    figure.canvas.draw()


def test_plot_has_a_line_for_each_value_of_another_key():
    table = ndcl.sweep(two_sites, [{"reach": reach, "price": price} for reach in (1, 2) for price in (1, 20)])
    cost = ndcl.plot_sweep(table, "price").axes[0]
    assert [line.get_label() for line in cost.lines] == ["reach = 1", "reach = 2"]
    assert points_of(cost) == [[[1, 2], [20, 11]]] * 2
    with pytest.raises(ndcl.InputError, match="'prize'"):
        ndcl.plot_sweep(table, "prize")


def test_plot_takes_names_and_failures():
    table = ndcl.sweep(lambda town: mill({"Aby": 1, "Bby": 2}[town]), [{"town": town} for town in
                                                                       ("Aby", "Bby", "Cby")])
    figure = ndcl.plot_sweep(table)
    figure.canvas.draw()
    assert [label.get_text() for label in figure.axes[1].get_xticklabels()] == ["Aby", "Bby", "Cby"]

#!/usr/bin/env python3
"""Small instances of many shapes. Each seed draws its traits apart, so the family has no end.

`mixed_family.py SEED` prints one.
"""

import json
import math
import random
import sys
from typing import Any

Item = dict[str, Any]
Place = tuple[float, float]
Pairs = set[tuple[int, int]]

TRAITS: dict[str, list[Any]] = {
    "layout": ["streets", "corridor", "cloud", "depots"],
    "nodes": [30, 60, 100, 160],
    "site_share": [0.03, 0.1, 0.3, 1],
    "spread": [0, 0.4, 1.2],  # Of the demands' logarithms.
    "trench": [0, 0.5, 5, 50],  # A link's fixed cost, in what a mean customer pays for its flow on it.
    "site_price": [0, 2, 10, 30],  # In the costs of a mean link.
    "reserve": [None, None, 3, 1.4, 1.05],  # The allowed sites' capacity over all demand.
    "alike": [False, True],
    "pipe_share": [None, None, 0.3],
    "limit_share": [None, None, 0.25],
    "optional_share": [0, 0, 0.5, 1],
}


def lay_out(layout: str, count: int, sites: int, draw: random.Random) -> tuple[list[Place], Pairs]:
    """Places, and the pairs of them that are linked. The first places are the sites."""
    width = 20 * count if layout == "corridor" else 100
    places = [(draw.uniform(0, width), draw.uniform(0, 100)) for _ in range(count)]

    def by_distance(node: int, others: range) -> list[int]:
        return sorted(set(others) - {node}, key=lambda other: math.dist(places[node], places[other]))

    if layout == "depots":
        return places, {(site, node) for node in range(sites, count)
                        for site in by_distance(node, range(sites))[:10]}
    pairs = {(by_distance(node, range(node))[0], node) for node in range(1, count)}
    neighbours = {"streets": 2, "corridor": 3, "cloud": 7}[layout]
    for node in range(count):
        nearest = by_distance(node, range(count))[:neighbours]
        pairs |= {(min(node, other), max(node, other)) for other in nearest}
    return places, pairs


def instance(seed: int) -> Item:
    draw = random.Random(seed)
    traits = {name: draw.choice(values) for name, values in TRAITS.items()}
    count, has_depots = traits["nodes"], traits["layout"] == "depots"
    sites = max(1, round(count * min(traits["site_share"], 0.3 if has_depots else 1)))
    places, pairs = lay_out(traits["layout"], count, sites, draw)
    nodes: list[Item] = [{"id": f"v{index}", "x": x, "y": y} for index, (x, y) in enumerate(places)]
    customers = nodes[sites:] if has_depots else nodes
    for node in customers:
        node["demand"] = math.ceil(10 * draw.lognormvariate(0, traits["spread"]))
    total = sum(node["demand"] for node in customers)
    mean = total / len(customers)

    arcs: list[Item] = []
    for start, end in sorted(pairs):
        length = math.ceil(math.dist(places[start], places[end]))
        arcs.append({"from": f"v{start}", "to": f"v{end}", "two_way": not has_depots, "unit_cost": length,
                     "fixed_cost": round(traits["trench"] * mean * length)})
        if traits["pipe_share"]:
            arcs[-1]["capacity"] = math.ceil(total * traits["pipe_share"] * draw.uniform(1, 2))
    link_cost = sum(arc["fixed_cost"] + mean * arc["unit_cost"] for arc in arcs) / len(arcs)

    allowed = math.ceil(sites * (traits["limit_share"] or 1))
    for node in nodes[:sites]:
        size = 1 if traits["alike"] else draw.uniform(0.7, 1.6)
        reserve = traits["reserve"]
        node["capacity"] = math.ceil(size * reserve * total / allowed) if reserve else "inf"
        node["open_cost"] = round(math.sqrt(size) * traits["site_price"] * link_cost)
    for node in customers:
        if draw.random() < traits["optional_share"]:
            node["penalty"] = round(draw.uniform(1, 5) * link_cost / mean, 1)

    name = " ".join(f"{trait}={value}" for trait, value in traits.items())
    return {"name": name, "nodes": nodes, "arcs": arcs} | ({"max_sites": allowed} if allowed < sites else {})


if __name__ == "__main__":
    print(json.dumps(instance(int(sys.argv[1]))))

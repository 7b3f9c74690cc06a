"""A networkx graph as two frames, by the rules for GraphML."""

import json
from collections.abc import Mapping
from typing import Any

import pandas as pd

from ._core import InputError
from ._frames_in import find_column


def graph_frames(graph: Any) -> tuple[pd.DataFrame, pd.DataFrame]:
    if not hasattr(graph, "is_multigraph"):
        raise InputError(f"a networkx graph is needed, not {type(graph).__name__}")
    nodes = [_row({"id": node}, _with_position(data)) for node, data in graph.nodes(data=True)]
    edges = graph.edges(data=True, keys=True) if graph.is_multigraph() else graph.edges(data=True)
    arcs = [_row(dict(zip(("from", "to", "key"), ends)), data) for *ends, data in edges]
    node_frame, arc_frame = _frame(nodes, ["id"]), _frame(arcs, ["from", "to"])
    two_way = find_column(arc_frame, "two_way") or "two_way"
    arc_frame[two_way] = arc_frame.reindex(columns=[two_way])[two_way].fillna(not graph.is_directed())
    if find_column(arc_frame, "geometry") is not None:
        node_frame["auto_join"] = False  # Courses make it a map, where a lone point would get a service arc.
    return node_frame, arc_frame


def graph_options(graph: Any) -> dict[str, Any]:
    """The graph's own values that are reading options. From GraphML, `sizes` arrives as JSON text."""
    options = {name: graph.graph.get(name) for name in ("max_sites", "radial", "sizes")}
    if isinstance(text := options["sizes"], str):
        try:
            options["sizes"] = list(json.loads(text))
        except (ValueError, TypeError) as error:
            raise InputError(f"the graph's sizes are {text!r}, but they must be a list") from error
    return options


def _with_position(data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """networkx's generators and layouts keep a position as `pos`."""
    position = data.get("pos")
    if "x" in data or "y" in data or not pd.api.types.is_list_like(position) or len(data["pos"]) != 2:
        return data
    return {**data, **dict(zip("xy", data["pos"]))}


def _row(identity: dict[str, Any], data: Mapping[Any, Any]) -> dict[Any, Any]:
    return identity | {f"original_{name}" if str(name).lower() in identity else name: value
                       for name, value in data.items()}


def _frame(rows: list[dict[Any, Any]], required: list[str]) -> pd.DataFrame:
    # As objects, so that a gap does not turn a column of whole numbers into floats.
    return pd.DataFrame(rows, columns=None if rows else required, dtype=object)

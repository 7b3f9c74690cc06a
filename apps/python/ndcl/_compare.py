"""Compares the plans of a study."""

from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import zip_longest
from typing import Any

import pandas as pd

from . import _core
from ._core import InputError
from ._frames_out import to_layer
from ._plan import Plan
from ._store import load_plan


def how_often(table: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Counts how often each site and each arc is chosen, in the rows of a `sweep` table that have a design.

    Returns the sites and the arcs, the most often chosen first. `offered` counts the scenarios that have the
    item, and `chosen` those that open or build it. `share` is `chosen` over all scenarios with a design.
    """
    files = table["plan_file"][table["cost"].notna()]
    if files.empty:
        raise InputError("no scenario of the table has a design")
    sites, arcs = Tally(["id"]), Tally(["id", "from", "to"])
    systems = set()
    for file in files:
        plan = load_plan(file)
        _count(plan, sites, arcs)
        systems.add(plan.instance._native.crs if plan.instance._is_map else None)
    crs = systems.pop() if len(systems) == 1 else None
    return sites.frame(len(files), crs), arcs.frame(len(files), crs)


def plot_sweep(table: pd.DataFrame, x: str | None = None) -> Any:
    """Draws cost and coverage against the scenario key `x`, and returns the matplotlib figure.

    `x` is by default the first key that varies. Each combination of the other keys gets a line, unless no two
    scenarios share one. The bar under a cost reaches down to its lower bound.
    """
    from matplotlib import pyplot, ticker

    keys = list(table.columns[:table.columns.get_loc("status")])
    varied = [key for key in keys if table[key].astype(str).nunique() > 1]
    x = next(iter(varied + keys), None) if x is None else x
    if x not in table.columns:
        raise InputError(f"x is {x!r}, but the table's keys are: {keys}")
    labels = pd.Series([", ".join(f"{key} = {row[key]}" for key in varied if key != x)
                        for row in table.to_dict("records")], table.index, dtype=object)
    if labels.is_unique:
        labels[:] = ""
    is_scale = pd.api.types.is_numeric_dtype(table[x])

    figure, (cost, coverage) = pyplot.subplots(2, sharex=True, layout="constrained")
    for label, rows in table.groupby(labels.to_numpy(), sort=False):
        rows = rows.sort_values(x) if is_scale else rows
        places = rows[x].astype(float if is_scale else str)
        line, = cost.plot(places, rows["cost"], "o-" if is_scale else "o", label=label)
        coverage.plot(places, rows["coverage"], "o-" if is_scale else "o", color=line.get_color())
        cost.vlines(places, rows["lower_bound"], rows["cost"], color=line.get_color(), alpha=0.3, linewidth=6)
    cost.set(ylabel="cost")
    cost.yaxis.set_major_formatter("{x:,.10g}")
    coverage.set(xlabel=x, ylabel="demand served")
    coverage.yaxis.set_major_formatter(ticker.PercentFormatter(1))
    if labels.any():
        figure.legend(*cost.get_legend_handles_labels(), loc="upper right", fontsize="small")
    return figure


class Tally:
    """Of the sites, or of the arcs."""

    def __init__(self, columns: list[str]) -> None:
        self._columns = columns
        self._rows: dict[Hashable, tuple[Any, ...]] = {}
        self._offered: Counter[Hashable] = Counter()
        self._chosen: Counter[Hashable] = Counter()

    def add(self, items: Iterable[tuple[Hashable, tuple[Any, ...], bool]]) -> None:
        """Takes one plan's items: what identifies each, its columns and shape, and whether it is chosen."""
        seen: Counter[Hashable] = Counter()
        for identity, row, is_chosen in items:
            key = identity, seen[identity]  # Parallel arcs are told apart by their order.
            seen[identity] += 1
            self._rows.setdefault(key, row)
            self._offered[key] += 1
            self._chosen[key] += is_chosen

    def frame(self, plans: int, crs: str | None) -> pd.DataFrame:
        rows = [(*row[:-1], self._offered[key], self._chosen[key]) for key, row in self._rows.items()]
        frame = pd.DataFrame(rows, columns=[*self._columns, "offered", "chosen"])
        frame["share"] = frame["chosen"] / plans
        if crs is not None:
            frame = to_layer(frame, [row[-1] for row in self._rows.values()], crs)
        return frame.sort_values("chosen", ascending=False, kind="stable", ignore_index=True)


def _count(plan: Plan, sites: Tally, arcs: Tally) -> None:
    instance = plan.instance
    node_ids, arc_ids = instance._node_types.ids, instance._arc_types.ids
    node_table, arc_table = _core.to_tables(instance._native, plan._native, instance._is_map)
    nodes = _rows(node_table, "id", "opened")
    # The instance's own arcs, since a plan's are turned to follow the flow.
    links = _rows(_core.to_tables(instance._native, None, instance._is_map)[1], "id", "from", "to")
    # Made-up ids of junctions shift when a scenario adds a customer, but their places stay.
    place = {node: shape or node for node, _, shape in nodes}

    sites.add(((node, place[node]), (node_ids.get(node, node), shape), opened)
              for node, opened, shape in nodes if opened is not None)
    arcs.add(((label, place[tail], place[head]),
              (arc_ids.get(label, label), node_ids.get(tail, tail), node_ids.get(head, head), shape), built)
             for (label, tail, head, shape), (built, _) in zip(links, _rows(arc_table, "built")))


def _rows(table: _core.Table, *names: str) -> list[tuple[Any, ...]]:
    """The named cells of each row, and its shape. A column without values is absent from a table."""
    columns = {name: table.values(number, {}) for number, name in enumerate(table.names()) if name in names}
    return list(zip_longest(*(columns.get(name, []) for name in names), table.shapes()))

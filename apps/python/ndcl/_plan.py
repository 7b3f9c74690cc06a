"""What a search found."""

from functools import cached_property
from typing import Any

import pandas as pd

from . import _core
from ._frames_out import Frames
from ._instance import File, Instance

NODE_RESULTS = {"role": object, "opened": "boolean", "supply": float, "unserved": float, "served_by": object}
ARC_RESULTS = {"built": bool, "flow": float, "paid": float, "served_by": object}
BILL_COLUMNS = {"item": object, "kind": object, "count": int, "total_length": float, "cost": float}


class Plan:
    """The sites and arcs that `ndcl.solve` chose, with what is proved about them.

    There is a design exactly when `cost` is not None. In a notebook, a plan shows its map.
    """

    def __init__(self, instance: Instance, solution: _core.Solution) -> None:
        self._instance = instance
        self._native = solution

    @property
    def instance(self) -> Instance:
        return self._instance

    @property
    def status(self) -> str:
        """One of "optimal" (within the requested gap), "feasible", "infeasible" (proved) and "unknown"."""
        return self._native.status.name

    @property
    def stopped_by(self) -> str:
        """One of "gap", "time_limit", "interrupt" and "finished" (the method had nothing left to try)."""
        return self._native.stopped_by.name

    @property
    def cause(self) -> str | None:
        """Why there is no design, or why a proof is withheld."""
        return self._native.cause or None

    @property
    def cost(self) -> float | None:
        return self._native.cost

    @property
    def lower_bound(self) -> float | None:
        """No design costs less."""
        return self._native.lower_bound

    @property
    def gap(self) -> float | None:
        """(cost - lower_bound) / cost."""
        return self._native.gap

    @property
    def seconds(self) -> float:
        return self._native.seconds

    @property
    def costs(self) -> dict[str, float] | None:
        """The parts of the cost: "sites", "arcs", "flow" and "penalties"."""
        return None if self.cost is None else _core.costs(self._instance._native, self._native)

    @property
    def coverage(self) -> float | None:
        """The share of all demand that is served."""
        return self._coverage.get("demand")

    @property
    def customer_coverage(self) -> float | None:
        """The share of the customers that are served, in full or in part."""
        return self._coverage.get("customers")

    @property
    def gain(self) -> float | None:
        """How much more this plan would cost if stripped of its optional customers; None without any."""
        return self._coverage.get("gain")

    @property
    def gain_bound(self) -> float | None:
        """No plan gains more over that stripped plan."""
        return self._coverage.get("gain_bound")

    @property
    def materials(self) -> pd.DataFrame:
        """The bill of materials: `count`, `total_length` and `cost` by `item` and `kind`."""
        return pd.DataFrame(self._bill[0], columns=list(BILL_COLUMNS)).astype(BILL_COLUMNS)

    @property
    def districts(self) -> pd.DataFrame:
        """The bill of materials of each open `site`."""
        ids = self._instance._node_types.ids
        rows = [(ids.get(site, site), *line) for site, *line in self._bill[1]]
        return pd.DataFrame(rows, columns=["site", *BILL_COLUMNS]).astype(BILL_COLUMNS)

    @property
    def history(self) -> pd.DataFrame:
        """The best `cost` and `lower_bound` over the `seconds`."""
        rows = [(row.seconds, row.cost, row.lower_bound) for row in self._native.history]
        return pd.DataFrame(rows, columns=["seconds", "cost", "lower_bound"], dtype=float)

    @cached_property
    def nodes(self) -> pd.DataFrame:
        """Every node, with `role`, `opened`, `supply`, `unserved` and `served_by` beside its own columns."""
        return self._with_results(self._frames.nodes, NODE_RESULTS)

    @cached_property
    def arcs(self) -> pd.DataFrame:
        """Every arc, with `built`, `flow`, `paid`, `served_by` and any `size`. Its ends follow the flow."""
        sizes = {"size": object} if self._instance._native.sizes else {}
        return self._with_results(self._frames.arcs, ARC_RESULTS | sizes)

    def write(self, path: File) -> None:
        """Writes the format that the ending names, whole or not at all, and never over an input."""
        self._instance._write(path, self._native)

    def to_json(self) -> str:
        """The text of a `.json` file."""
        return _core.to_json(self._instance._native, self._native)

    def __repr__(self) -> str:
        if self.cost is None:
            return f"<ndcl.Plan: {self.status}{f', {self.cause}' if self.cause else ''}>"
        gap = "" if self.gap is None else f", gap {self.gap:.3%}"
        return f"<ndcl.Plan: {self.status}, cost {self.cost:,.10g}{gap}>"

    def _repr_html_(self) -> str:
        return self._instance._map(self._native)

    def __reduce__(self) -> tuple[Any, ...]:
        return plan_from_json, (self._instance, self.to_json())

    @cached_property
    def _coverage(self) -> dict[str, float | None]:
        return {} if self.cost is None else _core.coverage(self._instance._native, self._native)

    @cached_property
    def _bill(self) -> tuple[list[Any], list[Any]]:
        return ([], []) if self.cost is None else _core.bill(self._instance._native, self._native)

    @cached_property
    def _frames(self) -> Frames:
        return self._instance._frames_with(self._native)

    def _with_results(self, frame: pd.DataFrame, dtypes: dict[str, Any]) -> pd.DataFrame:
        """A table lacks a column without values, but the caller's code should suit every design."""
        for name, dtype in dtypes.items():
            if self.cost is not None and name not in frame.columns:
                frame[name] = pd.Series(None, frame.index, dtype)
        return frame


def plan_from_json(instance: Instance, text: str) -> Plan:
    return Plan(instance, _core.solution_from_json(text, instance._native))

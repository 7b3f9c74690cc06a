"""Run by CI in an environment into which pip has installed the package."""

import sys
from pathlib import Path

for optional in ("distributed", "geopandas", "matplotlib", "networkx"):
    sys.modules[optional] = None  # Importing it now fails.

import ndcl  # noqa: E402
import pandas as pd  # noqa: E402

package = Path(ndcl.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert (package / "_core.pyi").exists() and (package / "py.typed").exists()


def mill(demand):
    nodes = pd.DataFrame([{"id": "works", "capacity": 10, "open_cost": 100},
                          {"id": "mill", "demand": demand}])
    arcs = pd.DataFrame([{"from": "works", "to": "mill", "fixed_cost": 7, "unit_cost": 0.5}])
    return ndcl.Instance.from_frames(nodes, arcs)


plan = ndcl.solve(mill(4))
assert plan.cost == 109 and plan.arcs["flow"].tolist() == [4]
assert ndcl.sweep(mill, [{"demand": 2}, {"demand": 6}])["cost"].tolist() == [108, 110]
print(f"ndcl {ndcl.__version__} works from {package}")

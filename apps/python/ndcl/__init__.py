"""Network design with capacitated facility location.

Make an `Instance` from files (`read`), frames, layers or a graph, and `solve` it for a `Plan`. `sweep` solves
many scenarios, on this machine or on a cluster; `plot_sweep` and `how_often` compare them.
"""

from ._compare import how_often, plot_sweep
from ._core import InputError, OutputError, Progress, version
from ._instance import Instance, read
from ._messages import InputWarning
from ._plan import Plan
from ._solve import solve
from ._store import load_plan
from ._sweep import sweep

__version__ = version
__all__ = ["InputError", "InputWarning", "Instance", "OutputError", "Plan", "Progress", "how_often",
           "load_plan", "plot_sweep", "read", "solve", "sweep"]

"""Network design with capacitated facility location."""

from ._core import InputError, OutputError, Progress, version
from ._instance import Instance, read
from ._messages import InputWarning
from ._plan import Plan
from ._solve import solve

__version__ = version
__all__ = ["InputError", "InputWarning", "Instance", "OutputError", "Plan", "Progress", "read", "solve"]

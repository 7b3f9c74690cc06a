"""Runs the library's search, and watches it."""

import contextlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import _core
from ._core import InputError, Progress
from ._instance import File, Instance
from ._messages import relay, warn
from ._plan import Plan
from ._progress import ProgressLine

POLL_SECONDS = 0.1  # Short enough for Ctrl-C to feel prompt.
QUIET_SECONDS = 0.5  # A solve that ends sooner shows no progress.


def solve(instance: Instance, *, method: str = "auto", time_limit: float | None = None,
          gap: float | None = None, threads: int = 0, seed: int = 1, presolve: bool = True,
          start: Plan | File | None = None, progress: bool | Callable[[Progress], object] = True) -> Plan:
    """Finds a plan, with a proven bound on the least cost.

    Other Python threads run meanwhile. Ctrl-C ends the search and returns the best plan so far. An instance
    without a solution is no error: see the plan's `status` and `cause`.

    Args:
        method: "auto", "tabu", "tabu1", "tabu2" or "exact".
        time_limit: Seconds, or `math.inf`. The default is 60, and none for "exact".
        gap: Stop when (cost - bound) / cost is at most this. The default is 1e-4, and 0 for "exact".
        threads: The most threads to use. 0 means one for each core.
        seed: With one thread and one seed, a run that ends before its limit always gives the same plan.
        presolve: Whether to reduce the network first.
        start: An earlier plan, or its JSON file. It is repaired if the instance has changed.
        progress: Whether to show a line on standard error; or a function, which is called on this thread
            ten times a second, and at the end.
    """
    if not isinstance(instance, Instance):
        raise TypeError(f"an ndcl.Instance is needed, not {type(instance).__name__}")
    options = _solve_options(method=method, time_limit=time_limit, gap=gap, threads=threads, seed=seed,
                             presolve=presolve)
    if start is not None:
        options.start = _read_start(start, instance)

    line = ProgressLine(first_after=QUIET_SECONDS)
    search = _core.Search(instance._native, options)
    try:
        with contextlib.suppress(KeyboardInterrupt):
            is_over = False
            while not is_over:
                is_over = search.ends_within(POLL_SECONDS)
                if callable(progress):
                    progress(search.progress())
                elif progress and not is_over:
                    line.show(_describe(search.progress()))
    finally:
        solution = search.finish()
    line.close(f"{_describe(solution)}  {solution.status.name}, stopped by {solution.stopped_by.name}")
    if solution.cause and solution.cost is not None:
        warn(solution.cause)
    return Plan(instance, solution)


def _solve_options(method: str, **values: Any) -> _core.SolveOptions:
    """Checks the options' types. The library checks their ranges."""
    methods = _core.Method.__members__
    if method not in methods:
        raise InputError(f"method is {method!r}, but it must be one of: {' '.join(methods)}")
    options = _core.SolveOptions()
    options.method = methods[method]
    for name, value in values.items():
        try:
            setattr(options, name, value)
        except TypeError:
            raise InputError(f"{name} cannot be {value!r}") from None
    return options


def _read_start(start: Plan | File, instance: Instance) -> _core.Solution:
    with tempfile.TemporaryDirectory() as folder, relay() as on_message:
        if isinstance(start, Plan):
            file = Path(folder, "start.json")
            file.write_text(start.to_json(), encoding="utf-8")
            start = file
        return _core.read_start(os.fspath(start), instance._native, on_message)


def _describe(now: Progress | _core.Solution) -> str:
    text = f"{now.seconds:.1f} s"
    if now.cost is not None:
        text += f"  cost {now.cost:,.8g}"
    if now.lower_bound is not None:
        text += f"  bound {now.lower_bound:,.8g}"
        if now.cost:
            text += f"  gap {max(0, 1 - now.lower_bound / now.cost):.3%}"
    return text

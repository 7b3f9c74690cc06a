"""A study: one solve for each of many scenarios."""

import atexit
import hashlib
import shutil
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from contextlib import closing
from pathlib import Path
from typing import Any

import pandas as pd

from ._core import InputError, instance_from_json
from ._executors import cores, run_locally, run_on
from ._instance import File, Instance
from ._job import Job, Report, failure
from ._messages import warn
from ._plan import Plan
from ._progress import ProgressBar
from ._solve import solve
from ._store import Store
from ._values import text_of

RESULTS = {"status": object, "cost": float, "lower_bound": float, "gap": float, "error": object,
           "coverage": float, "open_sites": "Int64", "seconds": float, "plan_file": object}


def sweep(make_instance: Callable[..., Instance], scenarios: Iterable[Mapping[str, Any]] | pd.DataFrame, *,
          executor: Executor | None = None, folder: File | None = None, progress: bool = True,
          **options: Any) -> pd.DataFrame:
    """Solves `make_instance(**scenario)` for each scenario, and returns a row for each, in their order.

    A row has the scenario's keys, and `status`, `cost`, `lower_bound`, `gap`, `error`, `coverage`,
    `open_sites`, `seconds` and `plan_file`. A scenario that fails has the status "error", and the rest go on.

    Args:
        make_instance: Called on the workers.
        scenarios: Dicts, or a frame with a row for each, whose index the result keeps.
        executor: Any `concurrent.futures` executor, such as a Dask client's `get_executor()`. It is left
            running. The default is as many local processes as fill the cores.
        folder: Keeps each finished scenario. One whose instance and options are found there is not solved
            again. The default is a temporary folder, which lasts until Python exits.
        progress: Whether to show a bar on standard error.
        options: Those of `ndcl.solve`, for every scenario. `threads` is 1 unless given.
    """
    if not callable(make_instance):
        raise TypeError(f"make_instance must be a function, not {type(make_instance).__name__}")
    rows, index = _rows(scenarios)
    options = {"threads": 1, **options}
    # A bad option fails once and now, rather than in every scenario.
    solve(Instance(instance_from_json('{"nodes": [], "arcs": []}')),
          **{name: value for name, value in options.items() if name != "start"})
    store = Store(_temporary_folder() if folder is None else folder)
    settings = {name: _setting(name, value) for name, value in options.items() if value is not None}
    jobs = [Job(make_instance, scenario, options, settings, store.results(scenario)) for scenario in rows]
    if executor is None:
        endings = run_locally(jobs, workers=max(1, cores() // (options["threads"] or cores())))
    else:
        endings = run_on(executor, dict(enumerate(jobs)))

    reports: dict[int, Report] = {}
    with closing(endings), closing(ProgressBar(len(jobs), shown=progress)) as bar:
        for number, ending in endings:
            report = reports[number] = ending if isinstance(ending, Report) else failure(ending)
            if report.file_name:
                if report.content:
                    store.put(report.file_name, report.content)
                    report.content = b""
                report.result["plan_file"] = str(store.folder / report.file_name)
            bar.advance(failed=not report.file_name)
    in_order = [reports[number] for number in range(len(jobs))]
    _pass_on_warnings(in_order)
    return _table(rows, in_order).set_axis(index)


def _rows(scenarios: Iterable[Mapping[str, Any]] | pd.DataFrame) -> tuple[list[dict[str, Any]], pd.Index]:
    if isinstance(scenarios, pd.DataFrame):
        return scenarios.to_dict("records"), scenarios.index
    rows = list(scenarios)
    for number, row in enumerate(rows):
        if not hasattr(row, "keys") or not all(isinstance(key, str) for key in row.keys()):
            raise InputError(f"scenario {number} is {row!r}, but it must be a dict of keyword arguments")
    return list(map(dict, rows)), pd.RangeIndex(len(rows))


def _temporary_folder() -> str:
    folder = tempfile.mkdtemp(prefix="ndcl-study-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _setting(name: str, value: Any) -> str:
    """An option as a text that changes when its meaning does."""
    if name != "start":
        return text_of(value)
    try:
        start = value.to_json().encode() if isinstance(value, Plan) else Path(value).read_bytes()
    except OSError as error:
        raise InputError(f"{value}: cannot be read: {error.strerror}") from None
    return hashlib.sha256(start).hexdigest()


def _pass_on_warnings(reports: list[Report]) -> None:
    """Each once: most are about the files that all scenarios share."""
    sources = defaultdict(list)
    for number, report in enumerate(reports):
        for text in dict.fromkeys(report.warnings):
            sources[text].append(number)
    for text, numbers in sources.items():
        warn(f"scenario {numbers[0]}{f' and {len(numbers) - 1} more' if numbers[1:] else ''}: {text}")


def _table(scenarios: list[dict[str, Any]], reports: list[Report]) -> pd.DataFrame:
    keys = pd.DataFrame(scenarios, index=pd.RangeIndex(len(scenarios)))
    results = {name: pd.Series([report.result.get(name) for report in reports], dtype=dtype)
               for name, dtype in RESULTS.items()}
    return keys.rename(columns={name: f"original_{name}" for name in RESULTS}).assign(**results)

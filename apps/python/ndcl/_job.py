"""One scenario of a study, as a worker runs it."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from . import _store
from ._instance import Instance
from ._messages import held_warnings
from ._solve import solve


@dataclass
class Report:
    result: dict[str, Any]  # Its part of the table's row.
    file_name: str = ""  # Empty if it failed.
    content: bytes = b""  # Of that file; empty if the folder has it already.
    warnings: list[str] = field(default_factory=list)


def failure(error: BaseException) -> Report:
    return Report({"status": "error", "error": f"{type(error).__name__}: {error}"})


@dataclass(eq=False, repr=False)
class Job:
    make_instance: Callable[..., Instance]
    scenario: dict[str, Any]
    options: dict[str, Any]
    settings: dict[str, str]  # The options as text.
    stored: dict[str, dict[str, Any]]  # Results in the folder that may be this one's, by file name.
    # Dask would take the result of an equal job, though the files that it reads may have changed.
    identity: uuid.UUID = field(default_factory=uuid.uuid4)

    def __call__(self) -> Report:
        with held_warnings() as warnings:
            try:
                report = self._run()
            except (Exception, SystemExit) as error:  # As text, since not every one survives pickling.
                report = failure(error)
        report.warnings = warnings
        return report

    def _run(self) -> Report:
        instance = self.make_instance(**self.scenario)
        if not isinstance(instance, Instance):
            raise TypeError(f"make_instance returned {type(instance).__name__}, not an ndcl.Instance")
        instance_json = instance.to_json()
        name = _store.file_name(self.scenario, instance_json, self.settings)
        if name in self.stored:
            return Report(self.stored[name], name)

        plan = solve(instance, progress=False, **self.options)
        if plan.stopped_by == "interrupt":
            raise KeyboardInterrupt  # The scenario is not finished, and the caller wants to stop.
        result = {"status": plan.status, "cost": plan.cost, "lower_bound": plan.lower_bound, "gap": plan.gap,
                  "coverage": plan.coverage, "seconds": plan.seconds,
                  "open_sites": None if plan.cost is None else plan._native.site_count}
        record = {"scenario": _store.describe(self.scenario), "options": self.settings, "result": result}
        return Report(result, name, _store.pack(plan, instance_json, record))

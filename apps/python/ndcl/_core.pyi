import os
from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any

version: str

class InputError(ValueError): ...
class OutputError(OSError): ...

Outcome = Enum("Outcome", "optimal feasible infeasible unknown")
StopReason = Enum("StopReason", "gap time_limit interrupt finished")
Method = Enum("Method", "auto tabu tabu1 tabu2 exact")
Severity = Enum("Severity", "note warning")
LpForm = Enum("LpForm", "textbook per_customer")

_Path = str | os.PathLike[str]
_Handler = Callable[[Severity, str], None]

class Instance:
    name: str
    crs: str
    max_sites: int | None
    node_count: int
    arc_count: int
    has_courses: bool
    warnings: list[tuple[str, list[tuple[float, float]]]]
    def own_node_columns(self) -> set[str]: ...
    def own_arc_columns(self) -> set[str]: ...

class Progress:
    seconds: float
    cost: float | None
    lower_bound: float | None

class Solution:
    status: Outcome
    stopped_by: StopReason
    cost: float | None
    lower_bound: float | None
    gap: float | None
    seconds: float
    history: list[Progress]
    cause: str
    site_count: int

class ReadOptions:
    columns: dict[str, str]
    def __init__(self, words: list[bytes], /) -> None: ...

class SolveOptions:
    method: Method
    time_limit: float | None
    gap: float | None
    threads: int
    seed: int
    presolve: bool
    start: Solution | None

class Search:
    def __init__(self, instance: Instance, options: SolveOptions, /) -> None: ...
    def ends_within(self, seconds: float, /) -> bool: ...
    def progress(self) -> Progress: ...
    def finish(self) -> Solution: ...

class Json:
    def __init__(self, text: str, /) -> None: ...

class Table:
    crs: str
    def __init__(self, name: str, /) -> None: ...
    def add_column(self, name: str, values: list[Any], simplify: Callable[[Any], Any], /) -> None: ...
    def columns(self) -> dict[str, list[Any]]: ...
    def set_shapes(self, wkb: list[bytes], /) -> None: ...
    def shapes(self) -> list[bytes | None]: ...

def coverage(instance: Instance, solution: Solution, /) -> float: ...
def costs(instance: Instance, solution: Solution, /) -> dict[str, float]: ...
def reading_options() -> dict[str, bool]: ...
def read_files(paths: Sequence[_Path], options: ReadOptions, on_message: _Handler, /) -> Instance: ...
def read_tables(tables: list[Table], options: ReadOptions, on_message: _Handler, /) -> Instance: ...
def read_start(path: _Path, instance: Instance, on_message: _Handler, /) -> Solution: ...
def instance_from_json(text: str | bytes, /) -> Instance: ...
def solution_from_json(text: str, instance: Instance, /) -> Solution: ...
def to_tables(instance: Instance, solution: Solution | None, /) -> tuple[Table, Table]: ...
def to_json(instance: Instance, solution: Solution | None, /) -> str: ...
def write(path: _Path, instance: Instance, solution: Solution | None, inputs: Sequence[_Path],
          lp_form: LpForm, on_message: _Handler, /) -> None: ...

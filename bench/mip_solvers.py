"""Runs a MIP solver on an LP file, on one thread and to ndcl's default gap, and reads its log."""

import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from harness import Run

GAP = 1e-4
INFINITE = 1e20  # The solvers print this, or more, for a value that they do not have.


@dataclass
class Solver:
    name: str
    settings: str  # The text of the file "settings", for those that take their options from one.
    arguments: str
    proof: str  # The last three are patterns for the log.
    cost: str
    bound: str

    def solve(self, model: Path, time_limit: float) -> Run:
        values = {"model": model.name, "seconds": time_limit, "gap": GAP}
        model.with_name("settings").write_text(self.settings.format(**values))
        start = time.perf_counter()
        try:
            # A solver may not look at the clock while it reads or presolves a large model.
            log = subprocess.run([self.name, *self.arguments.format(**values).split()], cwd=model.parent,
                                 stdin=subprocess.DEVNULL, capture_output=True, text=True,
                                 timeout=1.5 * time_limit + 2).stdout
        except subprocess.TimeoutExpired:
            log = ""
        seconds = time.perf_counter() - start
        proved = seconds <= time_limit and re.search(self.proof, log, re.MULTILINE) is not None
        return Run(seconds, proved, last_number(self.cost, log), last_number(self.bound, log))


def last_number(label: str, log: str) -> float | None:
    numbers = re.findall(rf"^\s*(?:{label})[ :]+([-+]?[0-9][-+.0-9e]*)", log, re.MULTILINE)
    return float(numbers[-1]) if numbers and abs(float(numbers[-1])) < INFINITE else None


SOLVERS = [
    Solver(name="highs",
           settings="threads = 1\ntime_limit = {seconds}\nmip_rel_gap = {gap}\n",
           arguments="--options_file settings {model}",
           proof=r"^\s*(Status|Model\s+status\s*:)\s+(Optimal|Infeasible)",
           cost="Primal bound|Objective value", bound="Dual bound"),
    Solver(name="scip",
           settings="limits/time = {seconds}\nlimits/gap = {gap}\n",
           arguments="-s settings -f {model}",
           proof=r"^SCIP Status.*\[(optimal solution found|gap limit reached|infeasible)\]",
           cost="Primal Bound", bound="Dual Bound"),
    Solver(name="cbc",
           settings="",
           arguments="{model} seconds {seconds} ratioGap {gap} solve",
           proof=r"^(Result - (Optimal|.*infeasible)|Optimal objective|Problem is infeasible)",
           cost="Objective value|Optimal objective", bound="Lower bound"),
]

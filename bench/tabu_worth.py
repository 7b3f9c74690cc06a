#!/usr/bin/env python3
"""Prints how far the design is above the best one found, over time, with and without the tabu search.

`--method exact` at the default gap runs all that the default method runs, but for the tabu search.
Each figure is the mean over the instances and seeds, on one thread.
"""

import argparse
import json
import math
import statistics
import tempfile
from pathlib import Path
from typing import Any

import harness

History = list[dict[str, Any]]
METHODS = {"With": "auto", "Without": "exact"}
SHARES_OF_THE_LIMIT = (0.01, 0.03, 0.1, 0.3, 1)


def history_of(ndcl: str, instance: Path, method: str, seed: int, time_limit: float) -> History:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "solution.json")
        harness.call([ndcl, "solve", instance, "--quiet", "--method", method, "--gap", 1e-4, "--threads", 1,
                      "--seed", seed, "--time-limit", time_limit, "-o", output])
        rows: History = json.loads(output.read_text(encoding="utf-8"))["history"]
    return [row for row in rows if row["cost"] is not None]


def cost_at(history: History, seconds: float) -> float:
    return float(min((row["cost"] for row in history if row["seconds"] <= seconds), default=math.inf))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each run (default: 10)")
    parser.add_argument("--seeds", type=int, default=1, help="runs of each kind on an instance (default: 1)")
    harness.add_ndcl_option(parser)
    options = parser.parse_args()

    times = [share * options.time_limit for share in SHARES_OF_THE_LIMIT]
    excesses: dict[str, list[list[float]]] = {name: [] for name in METHODS}
    for instance in options.instances:
        runs = [(name, history_of(options.ndcl, instance, method, seed, options.time_limit))
                for seed in range(1, options.seeds + 1) for name, method in METHODS.items()]
        best = min(cost_at(history, math.inf) for _, history in runs)
        for name, history in runs:
            if 0 < best < math.inf:
                excesses[name].append([cost_at(history, seconds) / best - 1 for seconds in times])

    harness.print_header(["Tabu search", *(f"{seconds:g} s" for seconds in times)])
    for name, rows in excesses.items():
        means = [statistics.fmean(column) for column in zip(*rows)]
        harness.print_row([name, *(harness.gap_text(mean if mean < math.inf else None) for mean in means)])


if __name__ == "__main__":
    main()

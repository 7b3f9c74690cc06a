#!/usr/bin/python3
"""Times the way of large frames into an instance, and out of its plan."""

import argparse
import statistics
import time

import ndcl
import numpy as np
import pandas as pd

from harness import print_header, print_row, seconds_text


def tree(size: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Node 0 feeds all the others, so the plan has every arc."""
    random = np.random.default_rng(1)
    ids = np.arange(size)
    nodes = pd.DataFrame({"id": ids, "x": 1000 * random.random(size), "y": 1000 * random.random(size),
                          "demand": random.integers(1, 9, size), "open_cost": np.where(ids == 0, 100, np.nan),
                          "address": [f"{number} High Street" for number in ids]})
    arcs = pd.DataFrame({"from": ids[1:] // 2, "to": ids[1:], "length": 50 * random.random(size - 1),
                         "surface": "tarmac"})
    return nodes, arcs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()

    nodes, arcs = tree(options.nodes)
    ways_in, ways_out = [], []
    for _ in range(options.repeats):
        start = time.perf_counter()
        instance = ndcl.Instance.from_frames(nodes, arcs, fixed_cost_per_length=50)
        ways_in.append(time.perf_counter() - start)
        plan = ndcl.solve(instance, gap=1, threads=1, progress=False)
        start = time.perf_counter()
        results = plan.nodes, plan.arcs
        ways_out.append(time.perf_counter() - start)
        if not results[1]["built"].all():
            raise SystemExit(f"The plan lacks arcs: {plan}")
    print_header(["Run", "`from_frames`", "`plan.nodes` and `plan.arcs`"])
    # The first run also pays for getting its memory from the system.
    print_row(["First", seconds_text(ways_in[0]), seconds_text(ways_out[0])])
    print_row(["Median", *(seconds_text(statistics.median(times)) for times in (ways_in, ways_out))])


if __name__ == "__main__":
    main()

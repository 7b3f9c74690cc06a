#!/usr/bin/env python3
"""Times ndcl beside whichever of highs, scip and cbc are on the PATH, and prints a Markdown table.

Each gets one thread, a gap of 1e-4 and the same time limit, and is timed as a whole process. A MIP solver
gets both forms of the model, and its better run counts. A run without a proof counts as the time limit.
"""

import argparse
import json
import re
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import harness
import mixed_family
from harness import NdclError, Run
from mip_solvers import GAP, SOLVERS, Solver

PAPER_SHAPES = [(20, 3), (20, 4), (50, 3), (50, 4), (100, 4), (100, 2)]
MIXED_SEEDS = (1, 40)

# The options of `ndcl generate` for each instance of each set.
GENERATED = {
    "paper": {f"n{nodes}-g{degree}-r{ratio}": f"--nodes {nodes} --degree {degree} --cost-ratio {ratio}"
              for ratio in (1, 0.1, 10) for nodes, degree in PAPER_SHAPES},
    "design": {f"{kind}-n{nodes}-r{ratio}": f"--nodes {nodes} --degree 4 --cost-ratio {ratio} {options}"
               for nodes in (50, 100) for ratio in (100, 1000)
               for kind, options in [("tight", ""),
                                     ("loose", f"--sites {nodes // 10} --capacity-ratio 4"),
                                     ("piped", f"--sites {nodes // 10} --capacity-ratio 4"
                                               f" --arc-capacity {16 / nodes}")]},
}


def find_instances(ndcl: str, source: str, scratch: Path) -> list[Path]:
    if source in GENERATED:
        paths = [scratch / f"{name}.json" for name in GENERATED[source]]
        for path, options in zip(paths, GENERATED[source].values()):
            harness.call([ndcl, "generate", *options.split(), "-o", path])
        return paths
    if seeds := re.fullmatch(r"mixed(?::(\d+)-(\d+))?", source):
        first, last = map(int, seeds.groups()) if seeds[1] else MIXED_SEEDS
        paths = [scratch / f"mixed-{seed}.json" for seed in range(first, last + 1)]
        for seed, path in enumerate(paths, first):
            path.write_text(json.dumps(mixed_family.instance(seed)), encoding="utf-8")
        return paths
    if Path(source).is_dir():
        return sorted(path for path in Path(source).iterdir() if not path.name.startswith("."))
    return [Path(source)]


def write_models(ndcl: str, instance: Path, scratch: Path) -> list[Path]:
    models = []
    for form in ("per-customer", "textbook"):
        model = scratch / f"{form}.lp"
        try:
            harness.call([ndcl, "convert", instance, model, "--lp-form", form])
            models.append(model)
        except NdclError as error:
            print(f"{instance.name} has no {form} form: {error}", file=sys.stderr)
    return models


def best_run(solver: Solver, models: list[Path], time_limit: float) -> Run:
    runs: list[Run] = []
    for model in models:
        # Once one form is proved, the other matters only if it is faster.
        runs.append(solver.solve(model, min([time_limit, *(run.seconds for run in runs if run.proved)])))

    def rank(run: Run) -> tuple[int, float]:
        gap = run.gap()
        return (0, run.seconds) if run.proved else (1, gap) if gap is not None else (2, run.cost is None)

    return min(runs, key=rank, default=Run(time_limit))


def contradicts(first: Run, second: Run) -> bool:
    """Whether the first run proves that the second's design cannot exist."""
    if second.cost is None:
        return False
    if first.proved:
        return first.cost is None or second.cost < first.cost * (1 - 2 * GAP)
    return first.bound is not None and second.cost < first.bound * (1 - GAP)


def cell(run: Run) -> str:
    if run.proved:
        return harness.seconds_text(run.seconds)
    if run.cost is None:
        return "no design"
    return "no bound" if run.bound is None else f"gap {harness.gap_text(run.gap())}"


def speed_up(runs: list[Run], time_limit: float) -> float:
    """Of the first run, over the best of the others."""
    ours, *theirs = (run.seconds if run.proved else time_limit for run in runs)
    return min(theirs) / ours


def compare(ndcl: str, instances: list[Path], solvers: list[Solver], time_limit: float, scratch: Path) -> int:
    names = ["ndcl", *(solver.name for solver in solvers)]
    harness.print_header(["Instance", "Cost", *names, "Speed-up"])
    table = []
    status = 0
    for instance in instances:
        try:
            ours = harness.solve([ndcl], instance, time_limit, threads=1)
        except NdclError as error:
            print(f"{instance.name} is left out: {error}", file=sys.stderr)
            status = 1
            continue
        models = write_models(ndcl, instance, scratch)
        runs = [ours, *(best_run(solver, models, time_limit) for solver in solvers)]
        table.append(runs)
        cost = "none" if ours.cost is None else f"{ours.cost:.8g}"
        harness.print_row([instance.stem, cost, *map(cell, runs), f"{speed_up(runs, time_limit):.1f}×"])
        for name, run in zip(names[1:], runs[1:]):
            if contradicts(ours, run) or contradicts(run, ours):
                print(f"{instance.name}: the answers disagree. ndcl: {ours}; {name}: {run}", file=sys.stderr)
                status = 1
    if table:
        proofs = [f"{sum(run.proved for run in column)} of {len(table)}" for column in zip(*table)]
        mean = statistics.geometric_mean(speed_up(runs, time_limit) for runs in table)
        harness.print_row(["Proved; geometric mean", "", *proofs, f"{mean:.1f}×"])
    return status


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="*", default=["paper"], metavar="SOURCE",
                        help="an instance, a folder of them, or a generated set: paper (default), design, "
                             "mixed, or mixed:FIRST-LAST for other seeds")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each run (default: 60)")
    harness.add_ndcl_option(parser)
    options = parser.parse_args()

    solvers = [solver for solver in SOLVERS if shutil.which(solver.name)]
    if not solvers:
        parser.error("none of highs, scip and cbc is on the PATH; Debian has cbc in coinor-cbc")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        instances = [path for name in options.sources for path in find_instances(options.ndcl, name, scratch)]
        if not instances:
            parser.error(f"there is nothing in {', '.join(options.sources)}")
        return compare(options.ndcl, instances, solvers, options.time_limit, scratch)


if __name__ == "__main__":
    sys.exit(main())

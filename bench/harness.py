"""What the benchmark commands share: running ndcl, and printing Markdown tables."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ANSWERED = (0, 3, 4)  # A design, a proof that there is none, or neither in the time given.


@dataclass
class Run:
    seconds: float  # Of the whole process.
    proved: bool = False
    cost: float | None = None
    bound: float | None = None
    first_design_seconds: float | None = None

    def gap(self) -> float | None:
        if self.cost is None or self.bound is None:
            return None
        return max(0.0, 1 - self.bound / self.cost) if self.cost > 0 else 0.0


class NdclError(Exception):
    """ndcl refused or failed. The text is its own message."""


def add_ndcl_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ndcl", default=str(Path(__file__).resolve().parent.parent / "build/bin/ndcl"),
                        help="the program (default: build/bin/ndcl)")


def call(command: Sequence[object]) -> float:
    """Runs an ndcl command, and returns the seconds that it took."""
    start = time.perf_counter()
    try:
        result = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    except OSError as error:
        sys.exit(f"Cannot run {command[0]}: {error.strerror}. scripts/run builds it.")
    seconds = time.perf_counter() - start
    if result.returncode not in ANSWERED:
        raise NdclError(result.stderr.strip() or f"{command[0]} ended with status {result.returncode}")
    return seconds


def solve(program: Sequence[object], instance: Path, time_limit: float, threads: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "solution.json")
        seconds = call([*program, "solve", instance, "--quiet", "--time-limit", time_limit,
                        "--threads", threads, "-o", output])
        solution = json.loads(output.read_text(encoding="utf-8"))
    designs = (row["seconds"] for row in solution["history"] if row["cost"] is not None)
    return Run(seconds, solution["status"] in ("optimal", "infeasible"), solution["cost"],
               solution["lower_bound"], next(designs, None))


def seconds_text(seconds: float | None) -> str:
    if seconds is None:
        return "none"
    return f"{seconds:.3f} s" if seconds < 1 else f"{seconds:.1f} s"


def gap_text(gap: float | None) -> str:
    return "none" if gap is None else f"{100 * gap:.2f}%"


def print_row(cells: Sequence[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(cells: Sequence[str]) -> None:
    print_row(cells)
    print_row(["---", *["---:"] * (len(cells) - 1)])

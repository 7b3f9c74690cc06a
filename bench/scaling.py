#!/usr/bin/env python3
"""Solves generated towns of growing size, prints a Markdown table, and draws it as an SVG picture."""

import argparse
import math
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import harness

PANEL_WIDTH, PANEL_HEIGHT = 300, 250
LEFT, RIGHT, TOP, BOTTOM = 55, 275, 40, 205  # The plot's edges within a panel.


@dataclass
class Measurement:
    nodes: int
    run: harness.Run
    megabytes: float


def measure(ndcl: str, nodes: int, time_limit: float, threads: int) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        town, memory = Path(folder, "town.json"), Path(folder, "memory")
        harness.call([ndcl, "generate", "--layout", "town", "--nodes", nodes, "-o", town])
        # A direct child's peak would include the memory of this interpreter, from which it was forked.
        run = harness.solve(["time", "--format=%M", f"--output={memory}", ndcl], town, time_limit, threads)
        return Measurement(nodes, run, int(memory.read_text().split()[-1]) * 1024 / 1e6)


@dataclass
class Axis:
    """Maps values to pixels, from the first tick to the last."""
    ticks: list[float]
    is_logarithmic: bool
    start: float
    end: float

    def pixel(self, value: float) -> float:
        low, high, at = (math.log(x) if self.is_logarithmic else x
                         for x in (self.ticks[0], self.ticks[-1], value))
        return round(self.start + (self.end - self.start) * (at - low) / (high - low), 1)


def decades(values: list[float]) -> list[float]:
    low = math.floor(math.log10(min(values)))
    high = max(low + 1, math.ceil(math.log10(max(values))))
    return [10.0 ** power for power in range(low, high + 1)]


def even_steps(values: list[float]) -> list[float]:
    step = next(size * 10.0 ** power for power in range(-2, 3) for size in (1, 2, 5)
                if 5 * size * 10.0 ** power >= max(values))
    return [step * count for count in range(6)]


def text(x: float, y: float, anchor: str, content: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{content}</text>'


def panel(title: str, values: dict[int, float | None], is_logarithmic: bool) -> str:
    points = {nodes: value for nodes, value in values.items()
              if value is not None and (value > 0 or not is_logarithmic)}
    heights = list(points.values()) or [1.0]
    across = Axis(decades(list(values)), True, LEFT, RIGHT)
    up = Axis((decades if is_logarithmic else even_steps)(heights), is_logarithmic, BOTTOM, TOP)
    middle = (LEFT + RIGHT) / 2
    parts = [text(middle, 22, "middle", f'<tspan font-weight="bold">{title}</tspan>'),
             text(middle, BOTTOM + 36, "middle", "Nodes")]
    for tick in across.ticks:
        parts.append(text(across.pixel(tick), BOTTOM + 18, "middle", f"{tick:,.0f}"))
    for tick in up.ticks:
        parts.append(f'<path d="M{LEFT} {up.pixel(tick)}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, up.pixel(tick) + 4, "end", f"{tick:,g}"))
    pixels = [(across.pixel(nodes), up.pixel(value)) for nodes, value in sorted(points.items())]
    line = " ".join(f"{x},{y}" for x, y in pixels)
    parts.append(f'<polyline points="{line}" fill="none" stroke="#1f6fb2" stroke-width="2"/>')
    parts += [f'<circle cx="{x}" cy="{y}" r="3.5" fill="#1f6fb2"/>' for x, y in pixels]
    return "\n".join(parts)


def picture(rows: list[Measurement], time_limit: float) -> str:
    gaps = {row.nodes: None if (gap := row.run.gap()) is None else 100 * gap for row in rows}
    panels = [panel("Seconds to the first design", {r.nodes: r.run.first_design_seconds for r in rows}, True),
              panel("Peak memory, MB", {row.nodes: row.megabytes for row in rows}, True),
              panel(f"Proven gap within {time_limit:g} s, %", gaps, False)]
    placed = "".join(f'<g transform="translate({at * PANEL_WIDTH})">\n{content}\n</g>\n'
                     for at, content in enumerate(panels))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {3 * PANEL_WIDTH} {PANEL_HEIGHT}" '
            'font-family="sans-serif" font-size="12" fill="#222">\n'
            f'<rect width="100%" height="100%" fill="#fff"/>\n{placed}</svg>\n')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, nargs="+", default=[100, 1000, 10_000, 100_000])
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each town (default: 60)")
    parser.add_argument("--threads", type=int, default=2, help="(default: 2)")
    parser.add_argument("--picture", type=Path, default=Path("scaling.svg"), help="(default: scaling.svg)")
    harness.add_ndcl_option(parser)
    options = parser.parse_args()
    if not shutil.which("time"):
        parser.error("GNU time is needed to measure memory; Debian has it in the package time")
    if not options.picture.parent.is_dir():
        parser.error(f"there is no folder {options.picture.parent} for the picture")

    harness.print_header(["Nodes", "First design", "Time", "Peak memory", "Proven gap"])
    rows = []
    for nodes in options.nodes:
        row = measure(options.ndcl, nodes, options.time_limit, options.threads)
        rows.append(row)
        harness.print_row([f"{nodes:,}", harness.seconds_text(row.run.first_design_seconds),
                           harness.seconds_text(row.run.seconds), f"{row.megabytes:,.0f} MB",
                           harness.gap_text(row.run.gap())])
    options.picture.write_text(picture(rows, options.time_limit), encoding="utf-8")


if __name__ == "__main__":
    try:
        main()
    except harness.NdclError as error:
        sys.exit(str(error))

#!/usr/bin/env python3
"""Runs clang-tidy on the given sources, several to a translation unit.

Nearly all of clang-tidy's time goes on the standard, Boost and GoogleTest headers, so reading them once for
many sources is several times faster. A source whose private names clash with another's waits
for a later unit.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
GROUP_SIZE = 50

# For sources that the main build does not compile, such as test/consumer.
CALLER_FLAGS = ("-std=c++20", f"-I{CHECKOUT}/lib/include")


@dataclass
class Group:
    sources: list[Path]
    flags: tuple[str, ...]


def read_flags(build: Path) -> dict[Path, tuple[str, ...]]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"]).resolve()] = tuple(words[1:words.index("-o")])
    return flags


def make_groups(sources: list[Path], build: Path) -> list[Group]:
    flags = read_flags(build)
    members = defaultdict(list)
    for source in sources:
        members[flags.get(source, CALLER_FLAGS)].append(source)
    # Most templates in those headers are never used, and the last flag leaves them unread.
    groups = [Group(paths[start:start + GROUP_SIZE], (*shared_flags, "-w", "-fdelayed-template-parsing"))
              for shared_flags, paths in members.items() for start in range(0, len(paths), GROUP_SIZE)]
    return sorted(groups, key=lambda group: -len(group.sources))


def write_unit(unit: Path, sources: list[Path]) -> None:
    unit.write_text("".join(f'#include "{source}"\n' for source in sources))


def compatible_part(group: Group, unit: Path) -> list[Path]:
    """Drops the sources that the compiler complains of, until the rest compile together or one is left."""
    sources = group.sources
    while len(sources) > 1:
        write_unit(unit, sources)
        result = subprocess.run(["clang++", "-fsyntax-only", "-ferror-limit=0", *group.flags, unit],
                                capture_output=True, text=True)
        if result.returncode == 0:
            break
        lines = re.findall(rf"^In file included from {re.escape(str(unit))}:(\d+)", result.stderr, re.M)
        clashing = {sources[int(line) - 1] for line in lines} or {sources[-1]}
        sources = [source for source in sources if source not in clashing] or sources[:1]
    return sources


def findings(group: Group) -> str:
    with tempfile.TemporaryDirectory() as folder:
        unit = Path(folder, "unit.cpp")
        sources = compatible_part(group, unit)
        write_unit(unit, sources)
        result = subprocess.run(["clang-tidy", "--quiet", f"--config-file={CHECKOUT}/.clang-tidy", unit,
                                 "--", *group.flags], capture_output=True, text=True)
    report = ""
    if result.returncode != 0:
        report = result.stdout or f"clang-tidy failed near {sources[0]}:\n{result.stderr}"
    rest = [source for source in group.sources if source not in sources]
    return report + (findings(Group(rest, group.flags)) if rest else "")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("build", type=Path, help="a folder with compile_commands.json")
    parser.add_argument("sources", type=Path, nargs="+")
    options = parser.parse_args()

    groups = make_groups([source.resolve() for source in options.sources], options.build)
    with ThreadPoolExecutor(options.jobs) as pool:
        report = "".join(pool.map(findings, groups))
    print(report or f"clang-tidy found nothing in {len(options.sources)} sources")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Runs clang-tidy on the given sources, several to a translation unit.

Nearly all of clang-tidy's time goes on the standard, Boost and GoogleTest headers, so reading them once for
a whole folder is several times faster. Sources whose private names clash are split up again.
"""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent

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
        members[source.parent, flags.get(source, CALLER_FLAGS)].append(source)
    groups = [Group(paths, shared_flags) for (_, shared_flags), paths in members.items()]
    return sorted(groups, key=lambda group: -len(group.sources))


def findings(group: Group) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{source}"\n' for source in group.sources)
        unit.flush()
        # Most templates in those headers are never used, and this leaves them unread.
        arguments = [*group.flags, "-w", "-fdelayed-template-parsing"]
        syntax = ["clang++", "-fsyntax-only", "-ferror-limit=1", *arguments, unit.name]
        if len(group.sources) > 1 and subprocess.run(syntax, capture_output=True).returncode != 0:
            half = len(group.sources) // 2
            parts = group.sources[:half], group.sources[half:]
            return "".join(findings(Group(part, group.flags)) for part in parts)
        tidy = ["clang-tidy", "--quiet", f"--config-file={CHECKOUT}/.clang-tidy", unit.name, "--", *arguments]
        result = subprocess.run(tidy, capture_output=True, text=True)
    if result.returncode == 0:
        return ""
    return result.stdout or f"clang-tidy failed in {group.sources[0].parent}:\n{result.stderr}"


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

"""Checks that each file includes only headers of its own CMake target and of those that the target declares.

As in CMake, a target also gets what its dependencies declare under USES, but not what they keep PRIVATE. A header
may rely on its target's USES alone. Headers under tests belong to whoever includes them.
"""

import argparse
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Target:
    sources: list[Path]
    links: list[str]
    public_links: list[str]


class Project:
    def __init__(self, root: Path, manifest: str) -> None:
        self.root = root
        self.targets: dict[str, Target] = {}
        for line in manifest.splitlines():
            name, folder, sources, links, public_links = line.split("\t")
            files = [Path(folder, file).resolve() for file in sources.split(";") if file.endswith((".cpp", ".h"))]
            own = [file for file in files if root in file.parents and (root / "build") not in file.parents]
            if own:
                self.targets[name] = Target(own, links.split(";"), public_links.split(";"))

    def owner_of(self, header: Path) -> str:
        """The target that compiles the header's source file, or else the first with sources in its folder."""
        for name, target in self.targets.items():
            if header.with_suffix(".cpp") in target.sources:
                return name
        return next(name for folder in header.parents for name, target in self.targets.items()
                    if any(source.parent == folder for source in target.sources))

    def reach_of(self, links: list[str]) -> list[str]:
        reached = list(links)
        for name in reached:
            if name in self.targets:
                reached.extend(link for link in self.targets[name].public_links if link not in reached)
        return reached

    def faults_in(self, start: Path, name: str, links: list[str], keyword: str) -> Iterator[str]:
        allowed = [name, *self.reach_of(links)]
        files = [start]
        for file in files:
            for number, line in enumerate(file.read_text().splitlines(), 1):
                if not (found := re.match(r'#include "(.+\.h)"', line)):
                    continue
                header, place = self.root / found[1], f"{file.relative_to(self.root)}:{number}"
                if not header.is_file():
                    yield f"{place}: {found[1]} is no path from the project's root"
                elif found[1].startswith("tests/") and (self.root / "tests") in start.parents:
                    files += [] if header in files else [header]
                elif found[1].startswith("tests/"):
                    yield f"{place}: {found[1]} is for tests alone"
                elif (owner := self.owner_of(header)) not in allowed:
                    yield f"{place}: {found[1]} belongs to {owner}, which {name} lacks under {keyword}"

    def faults(self) -> Iterator[str]:
        for name, target in self.targets.items():
            for source in target.sources:
                yield from self.faults_in(source, name, target.links, "USES or PRIVATE")
        for header in (header for part in ("app", "core", "ui") for header in (self.root / part).rglob("*.h")):
            target = self.targets[name := self.owner_of(header)]
            is_program = target.public_links == [""]
            yield from self.faults_in(header, name, target.links if is_program else target.public_links, "USES")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path)
    parser.add_argument("manifest", type=Path, help="the targets, as the CMakeLists.txt beside this lists them")
    arguments = parser.parse_args()
    faults = sorted(set(Project(arguments.root.resolve(), arguments.manifest.read_text()).faults()))
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

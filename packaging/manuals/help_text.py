"""Reads a program's commands and options out of its --help."""

import os
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROW = re.compile(r"  (\S.*?)(?: {2,}(\S.*))?")


@dataclass
class Row:
    """A term and its explanation, such as an option."""

    term: str
    text: str

    @property
    def flags(self) -> list[str]:
        return re.findall(r"(?:^|, )(--?[\w-]+)", self.term)

    @property
    def value(self) -> str:
        return self.term.partition("<")[2].removesuffix(">")


@dataclass
class Command:
    words: list[str]
    summary: str
    usage: str
    paragraphs: list[str] = field(default_factory=list)
    tables: dict[str, list[Row]] = field(default_factory=dict)
    children: list["Command"] = field(default_factory=list)

    @property
    def options(self) -> list[Row]:
        return self.tables.get("Options", [Row("--help", "Shows the help.")])

    def with_descendants(self) -> Iterator["Command"]:
        yield self
        for child in self.children:
            yield from child.with_descendants()


def output_of(program: Path, *arguments: str) -> str:
    return subprocess.check_output([program, *arguments], text=True, timeout=60, env=os.environ | {"LC_ALL": "C.UTF-8"})


def read_command(program: Path, words: list[str], summary: str = "") -> Command:
    usage, *lines = output_of(program, *words, "--help").splitlines()
    command = Command([program.name, *words], summary, usage.removeprefix("Usage: "))
    heading = "Commands"
    for line in filter(str.strip, lines):
        if row := ROW.fullmatch(line):
            command.tables.setdefault(heading, []).append(Row(row[1], row[2] or ""))
        elif line.startswith(" ") and heading in command.tables:
            last = command.tables[heading][-1]
            last.text = f"{last.text} {line.strip()}".strip()
        elif line.endswith(":"):
            heading = line.removesuffix(":")
        else:
            command.paragraphs.append(line.strip())
    # A command with options of its own answers --help alike for every word after it.
    if "Options" not in command.tables:
        command.children = [
            read_command(program, [*words, row.term.split()[0]], row.text) for row in command.tables.get("Commands", [])
        ]
    return command

"""The lint of includes, on small projects with one fault each."""

import tempfile
import unittest
from pathlib import Path

from includes import Project

# The top uses the middle, which uses the base and keeps the secret private.
LINKS = {"base": ("", "options"), "secret": ("", "options"), "top": ("middle", "middle"),
         "middle": ("base;secret", "base;$<LINK_ONLY:secret>")}


def faults_with(file: str, include: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        manifest = ""
        for name, (links, public_links) in LINKS.items():
            (root / "core" / name).mkdir(parents=True)
            for suffix in ("h", "cpp"):
                (root / "core" / name / f"{name}.{suffix}").touch()
            manifest += f"{name}\t{root}/core/{name}\t{name}.cpp\t{links}\t{public_links}\n"
        (root / file).write_text(f'\n#include "{include}"\n')
        return list(Project(root, manifest).faults())


class IncludesTest(unittest.TestCase):
    def test_what_is_declared_or_passed_on_may_be_included(self) -> None:
        self.assertEqual(faults_with("core/top/top.h", "core/base/base.h"), [])
        self.assertEqual(faults_with("core/middle/middle.cpp", "core/secret/secret.h"), [])

    def test_a_higher_layer_may_not(self) -> None:
        self.assertEqual(faults_with("core/base/base.cpp", "core/top/top.h"), [
            "core/base/base.cpp:2: core/top/top.h belongs to top, which base lacks under USES or PRIVATE"])

    def test_what_is_private_reaches_no_header_and_no_other_target(self) -> None:
        for file in ("core/middle/middle.h", "core/middle/values.h", "core/top/top.cpp"):
            self.assertRegex("".join(faults_with(file, "core/secret/secret.h")), f"^{file}:2: .* belongs to secret")

    def test_a_relative_path_is_no_way_round(self) -> None:
        self.assertRegex("".join(faults_with("core/base/base.cpp", "../top/top.h")), "no path from the project's root")


if __name__ == "__main__":
    unittest.main()

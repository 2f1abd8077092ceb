"""Brings a Qt Linguist file up to date with the console's texts, or checks that it translates them all."""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
# What a translation must keep: Qt's arguments, the variables of templates, and markup.
PLACEHOLDER = re.compile(r"%L?(?:\d+|n)|\{[\w.:-]+\}|</?[a-z]+\b[^>]*>")
MNEMONIC = re.compile(r"&(?!\w+;)\w")
# Qt's tools drop comments, so an update puts this one back.
NOTICE = b"<!-- Machine-translated by a language model. No native speaker has reviewed it. -->\n"

Key = tuple[str, str, str]
Messages = dict[Key, ElementTree.Element]


def extract(lupdate: Path, shape_texts: Path, catalog: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        shapes = Path(folder, "shapes.cpp")
        shapes.write_bytes(subprocess.check_output([shape_texts], timeout=60))
        options = ["-silent", "-no-obsolete", "-locations", "none", "-extensions", "cpp,h"]
        sources = [ROOT / "app", ROOT / "core", ROOT / "ui", shapes]
        command = [lupdate, *options, "-I", ROOT, *sources, "-ts", catalog]
        done = subprocess.run([str(word) for word in command], stderr=subprocess.PIPE, text=True, timeout=300)
    # lupdate only warns of a text whose context it cannot tell, and that text would stay in English.
    if done.returncode != 0 or re.search(r"\.(cpp|h):\d+: ", done.stderr):
        sys.exit(done.stderr or "lupdate failed")


def read(catalog: Path) -> Messages:
    return {
        (context.findtext("name", ""), message.findtext("source", ""), message.findtext("comment", "")): message
        for context in ElementTree.parse(catalog).iter("context")
        for message in context.iter("message")
    }


def faults_of(source: str, message: ElementTree.Element) -> Iterator[str]:
    translation = message.find("translation")
    forms = [] if translation is None else [form.text or "" for form in list(translation) or [translation]]
    if translation is None or translation.get("type") or not all(map(str.strip, forms)):
        yield "is not translated"
    elif any(sorted(PLACEHOLDER.findall(form)) != sorted(PLACEHOLDER.findall(source)) for form in forms):
        yield "has other placeholders than its translation"
    elif any(bool(MNEMONIC.search(form)) != bool(MNEMONIC.search(source)) for form in forms):
        yield "and its translation differ in having an & before a shortcut's letter"
    if message.find("location") is not None:
        yield "has a line location"


def faults(used: Messages, translated: Messages) -> Iterator[tuple[Key, str]]:
    for key in sorted(used.keys() | translated.keys()):
        if key not in translated:
            yield key, "is not extracted; build the target update_translations"
        elif key not in used:
            yield key, "is no longer used; build the target update_translations"
        else:
            yield from ((key, fault) for fault in faults_of(key[1], translated[key]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["update", "check"])
    parser.add_argument("lupdate", type=Path)
    parser.add_argument("shape_texts", type=Path, help="the program that prints the texts of the shapes")
    parser.add_argument("catalogs", type=Path, nargs="+")
    given = parser.parse_args()
    if given.action == "update":
        for catalog in given.catalogs:
            extract(given.lupdate, given.shape_texts, catalog)
            catalog.write_bytes(catalog.read_bytes().replace(NOTICE, b"").replace(b"<TS ", NOTICE + b"<TS ", 1))
        return 0

    with tempfile.TemporaryDirectory() as folder:
        extract(given.lupdate, given.shape_texts, Path(folder, "used.ts"))
        used = read(Path(folder, "used.ts"))
    lines = [
        f"{catalog.name}: {context}: {source!r} {fault}"
        for catalog in given.catalogs
        for (context, source, _), fault in faults(used, read(catalog))
    ]
    lines += [
        f"{catalog.name}: is not marked as machine-translated; build the target update_translations"
        for catalog in given.catalogs
        if NOTICE not in catalog.read_bytes()
    ]
    print("\n".join(lines) or f"All {len(used)} texts are translated.")
    return 1 if lines else 0


if __name__ == "__main__":
    sys.exit(main())

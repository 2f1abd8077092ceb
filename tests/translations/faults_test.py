"""Damages copies of the German file, and expects the check that the arguments name to report each fault."""

import subprocess
import sys
import tempfile
from pathlib import Path

GERMAN = Path(__file__).resolve().parents[2] / "translations/headgate_de.ts"
DAMAGES = [
    ("<translation>Zeitraum<", "<translation><", "'Time span' is not translated"),
    ("<translation>Zeitraum<", '<translation type="unfinished">Zeitraum<', "'Time span' is not translated"),
    ("<source>Time span<", "<source>Period<", "'Time span' is not extracted"),
    ("<source>Time span<", "<source>Period<", "'Period' is no longer used"),
    ("<source>tierClaim<", "<source>tier<", "Shape: 'tierClaim' is not extracted"),
    ("Zeile %1, Spalte %2", "Zeile %1, Spalte %1", "'Line %1, column %2' has other placeholders"),
    ("Machine-translated", "Translated", "is not marked"),
    ("&amp;Hilfe", "Hilfe", "'&Help' and its translation differ"),
    ("<source>Time span<", '<location line="1"/><source>Time span<', "'Time span' has a line location"),
]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        copies = [Path(folder, f"{number}.ts") for number in range(len(DAMAGES))]
        for copy, (sound, damaged, _) in zip(copies, DAMAGES):
            copy.write_bytes(GERMAN.read_bytes().replace(sound.encode(), damaged.encode()))
        done = subprocess.run([sys.executable, "-B", *sys.argv[1:], *copies], stdout=subprocess.PIPE, text=True)
    missed = [
        complaint
        for copy, (_, _, complaint) in zip(copies, DAMAGES)
        if not any(line.startswith(copy.name) and complaint in line for line in done.stdout.splitlines())
    ]
    print(done.stdout, f"Exit code: {done.returncode}. Not reported: {missed}")
    return 0 if done.returncode == 1 and not missed else 1


if __name__ == "__main__":
    sys.exit(main())

"""How measurements are repeated and summed up."""

import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Callable


@dataclass(frozen=True)
class Effort:
    rounds: int
    seconds: int
    soak_minutes: int
    other_build: Path | None = None

    def interleave(self, measurements: dict[str, Callable[[], float]]) -> dict[str, list[float]]:
        """Takes each measurement once in a round, so that a slow spell of the machine hits them all."""
        results: dict[str, list[float]] = {name: [] for name in measurements}
        for _ in range(self.rounds):
            for name, measure in measurements.items():
                results[name].append(measure())
        return results


def spread(values: list[float], form: str) -> str:
    return f"{statistics.median(values):{form}} ({min(values):{form}} to {max(values):{form}})"


def print_comparison(title: str, results: dict[str, list[float]], unit: str = "a CPU-second") -> list[float]:
    """The first entry against the best of the others, round by round. Gives those ratios."""
    own, *others = results.values()
    ratios = [figure / max(rivals) for figure, *rivals in zip(own, *others)]
    figures = ", ".join(f"{name} {statistics.median(values):,.0f}" for name, values in results.items())
    print(f"{title}: {spread(ratios, '.2f')}x; {figures} {unit}", flush=True)
    return ratios

"""Draws ratios to the better peer as an SVG picture: a bar from 1× to the median, and a line over all rounds."""

import math
import statistics
from html import escape

WIDTH, LABELS, ROW, TOP = 760, 270, 28, 52
TICKS = [0.5, 0.67, 0.8, 1.0, 1.25, 1.5, 2.0]
INK, GRID, AHEAD, BEHIND = "#1f2328", "#d0d7de", "#2f81f7", "#d4741c"


def x_of(ratio: float) -> float:
    """The scale is logarithmic, so that half and double are equally far from level."""
    return LABELS + (math.log2(min(max(ratio, TICKS[0]), TICKS[-1])) + 1) / 2 * (WIDTH - LABELS - 70)


def text(x: float, y: float, words: str, anchor: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    return f'<path d="M{x1:.1f} {y1:.0f}L{x2:.1f} {y2:.0f}" stroke="{colour}"/>'


def draw(rows: dict[str, list[float]]) -> str:
    bottom = TOP + ROW * len(rows)
    heading = "Work per CPU-second, to the better of nginx and HAProxy: the median and the range of the rounds"
    shapes = [text(16, 26, heading, "start")]
    for tick in TICKS:
        shapes += [line(x_of(tick), TOP - 6, x_of(tick), bottom, INK if tick == 1 else GRID),
                   text(x_of(tick), bottom + 18, f"{tick:g}×", "middle")]
    for number, (title, ratios) in enumerate(rows.items()):
        y, median = TOP + ROW * (number + 0.5), statistics.median(ratios)
        left, right = sorted([x_of(1), x_of(median)])
        shapes += [text(LABELS - 14, y + 4, title, "end"),
                   f'<rect x="{left:.1f}" y="{y - 8:.0f}" width="{right - left:.1f}" height="16" '
                   f'fill="{AHEAD if median >= 1 else BEHIND}"/>',
                   line(x_of(min(ratios)), y, x_of(max(ratios)), y, INK),
                   text(WIDTH - 16, y + 4, f"{median:.2f}×", "end")]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 32}" width="{WIDTH}" '
                      f'font-family="sans-serif" font-size="13" fill="{INK}">',
                      '<rect width="100%" height="100%" fill="#fff"/>', *shapes, "</svg>\n"])

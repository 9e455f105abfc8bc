"""What the pictures share: scales, and the few SVG shapes that they are made of.

The SVG is written directly, since plotting libraries keep their settings in process-wide state.
"""

import math
from collections.abc import Iterable
from html import escape
from typing import NamedTuple

from rfrules.errors import printable
from rfrules.render.page import width
from rfrules.verdicts import Verdict

WIDTH = 560
SIZE = 12
INK, GRID = "#1b1b1b", "#dde1e5"
_PASS, _FAIL = "#1f6f54", "#b3261e"


class Scale(NamedTuple):
    """From values to a place in the picture."""

    low: float
    high: float
    start: float
    end: float
    logarithmic: bool

    def __call__(self, value: float) -> float:
        turn = math.log if self.logarithmic else float
        share = (turn(min(max(value, self.low), self.high)) - turn(self.low)) / (turn(self.high) - turn(self.low))
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[float]:
        if self.logarithmic and self.high > 4 * self.low:
            first, last = math.floor(math.log10(self.low)), math.ceil(math.log10(self.high))
            steps = (1, 2, 5) if self.high < 500 * self.low else (1,)
            powers = range(first, last + 1, math.ceil((last - first) / 8))
            found = [step * 10.0**power for power in powers for step in steps]
        else:
            rough = (self.high - self.low) / 6
            step = next(own for each in (1, 2, 5, 10) if (own := each * 10.0 ** math.floor(math.log10(rough))) >= rough)
            found = [step * (math.floor(self.low / step) + n) for n in range(8)]
        return [each for each in found if self.low <= each <= self.high]


def colour(verdict: str) -> str:
    return _PASS if Verdict(verdict).passes else _FAIL


def text_width(text: str) -> float:
    return 0.58 * SIZE * width(text)


def shortened(name: str, columns: int) -> str:
    name = printable(name)
    if width(name) <= columns:
        return name
    return next(name[:end] for end in range(columns, 0, -1) if width(name[:end]) < columns) + "…"


def label(x: float, y: float, text: str, anchor: str = "start") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escape(printable(text))}</text>'


def line(points: Iterable[tuple[float, float]], stroke: str = INK, weight: float = 1, dashes: str = "none") -> str:
    path = " ".join(f"{x:g},{y:g}" for x, y in points)
    return (
        f'<polyline points="{path}" fill="none" stroke="{stroke}" stroke-width="{weight}" stroke-dasharray="{dashes}"/>'
    )


def box(x: float, y: float, across: float, down: float, fill: str) -> str:
    return f'<rect x="{x:g}" y="{y:g}" width="{across:g}" height="{down:g}" fill="{fill}"/>'


def svg(height: float, shapes: Iterable[str]) -> str:
    size = f'viewBox="0 0 {WIDTH} {height:g}" width="{WIDTH}" height="{height:g}"'
    font = f'font-family="Libertinus Serif, Georgia, serif" font-size="{SIZE}" fill="{INK}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>{"".join(shapes)}</svg>'

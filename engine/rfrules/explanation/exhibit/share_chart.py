"""The picture of each source's share of its limit."""

from collections.abc import Sequence
from typing import NamedTuple

from rfrules.explanation.words import share_text
from rfrules.render.document_model import Picture
from rfrules.render.drawing import GRID, WIDTH, Scale, box, colour, label, line, shortened, svg, text_width
from rfrules.units.display import number_text
from rfrules.verdicts import Verdict

_MOST_BARS = 30
_ROW = 15


class Bar(NamedTuple):
    name: str
    ratio: float
    verdict: str


def share_picture(bars: Sequence[Bar]) -> Picture:
    caption = "Each row's share of the limit, in the tightest of the tests that give its verdict."
    if len(bars) > _MOST_BARS:
        bars = sorted(bars, key=lambda bar: -bar.ratio)[:_MOST_BARS]
        caption += f" The {_MOST_BARS} highest are shown."
    names, most = [shortened(bar.name, 30) for bar in bars], max(100 * bar.ratio for bar in bars)
    left, bottom = max(map(text_width, names)) + 8, _ROW * len(bars) + 6
    wide = most > 500
    across = Scale(1 if wide else 0, max(most, 100), left, WIDTH - 95, logarithmic=wide)
    shapes = []
    for tick in across.ticks():
        x = across(tick)
        shapes += [line([(x, 0), (x, bottom)], GRID), label(x, bottom + 14, number_text(tick), "middle")]
    shapes.append(line([(across(100), 0), (across(100), bottom)], dashes="4 3"))
    for row, (name, bar) in enumerate(zip(names, bars, strict=True)):
        top, end = 4 + _ROW * row, across(100 * bar.ratio)
        share = share_text(bar.ratio) + ("" if Verdict(bar.verdict).passes else ", no pass")
        shapes += [label(left - 6, top + 10, name, "end"), box(left, top + 1, end - left, 10, colour(bar.verdict))]
        shapes += [box(end + 2, top, text_width(share) * 0.85, 12, "#fff"), label(end + 4, top + 10, share)]
    shapes.append(label((left + across.end) / 2, bottom + 30, "Share of the limit, %", "middle"))
    return Picture(svg(bottom + 36, shapes), caption)

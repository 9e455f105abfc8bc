"""The picture of each source's share of its limit."""

from collections.abc import Iterator

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from rfrules.errors import printable
from rfrules.record.shape import Assessment, results
from rfrules.render.words import share_text
from rfrules.report.drawing import TICKS, WIDTH, colour, svg_of
from rfrules.report.model import Picture
from rfrules.verdicts import Verdict

_BARS = 30
_MOST_BARS = 120


def share_pictures(assessment: Assessment) -> Iterator[Picture]:
    bars = [
        (n, name, r["ratio"], r["verdict"])
        for n, (name, r) in enumerate(results(assessment), 1)
        if r["ratio"] is not None
    ]
    caption = "Each source's share of its limit." + " Hatched bars do not pass." * (
        not Verdict(assessment["verdict"]).passes
    )
    if len(bars) > _MOST_BARS:
        bars, caption = (
            sorted(sorted(bars, key=lambda bar: -bar[2])[:_MOST_BARS]),
            f"{caption} The {_MOST_BARS} highest are shown.",
        )
    most = max((100 * bar[2] for bar in bars), default=0)
    for start in range(0, len(bars), _BARS):
        own = bars[start : start + _BARS]
        figure = Figure(figsize=(WIDTH, 0.85 + 0.2 * len(own)), layout="constrained")
        axes = figure.subplots()
        left, right = (1, most * (most**0.35)) if most > 500 else (0, max(most, 100) * 1.25)
        axes.set(
            xscale="log" if left else "linear",
            xlim=(left, right),
            ylim=(len(own) - 0.4, -0.6),
            xlabel="Share of the limit (%)",
        )
        for row, (_, _, ratio, verdict) in enumerate(own):
            hatch = None if Verdict(verdict).passes else "////"
            axes.barh(row, 100 * ratio, height=0.66, color=colour(verdict), hatch=hatch, edgecolor="white", linewidth=0)
            box = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
            axes.annotate(
                share_text(ratio),
                (max(100 * ratio, left), row),
                (3, 0),
                textcoords="offset points",
                va="center",
                size=8,
                bbox=box,
            )
        axes.axvline(100, color="#333333", linewidth=1, linestyle="--")
        axes.set_yticks(range(len(own)), [f"{number}. {_short(name)}" for number, name, *_ in own])
        axes.tick_params(axis="y", length=0)
        axes.xaxis.set(major_formatter=TICKS, minor_formatter=NullFormatter())
        yield Picture(svg_of(figure), caption)


def _short(name: str) -> str:
    name = printable(name)
    room = 24 if name.isascii() else 14
    return name if len(name) <= room else name[: room - 1] + "…"

"""The pictures of each deciding threshold against frequency, with the sources marked."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from rfrules.record.shape import Assessment, Check, Curve, SourceRecord, deciding_check
from rfrules.render.notation import unit_sign
from rfrules.render.words import rule_text
from rfrules.report.drawing import TICKS, WIDTH, colour, svg_of
from rfrules.report.model import Picture

_LINES = ("#1f4e79", "#8a6d1d", "#6b4c9a", "#555555")
_PLACES = [
    ((6, 0), "left", "center"),
    ((0, -5), "center", "top"),
    ((0, 5), "center", "bottom"),
    ((0, -11), "center", "top"),
    ((6, -18), "left", "top"),
    ((-16, 0), "right", "center"),
]


class _Mark(NamedTuple):
    number: int
    source: SourceRecord
    check: Check
    value: float


def threshold_pictures(assessment: Assessment) -> Iterator[Picture]:
    marks: dict[str, list[_Mark]] = {}
    curves = assessment.get("curves", [])
    for number, source in enumerate(assessment["sources"], start=1):
        if (check := deciding_check(source)) and check["value"] and check["limit"]:
            figure = next((each["figure"] for each in curves if each["rule"] == check["rule"]), None)
            value = source["figures"].get(figure or "", check["value"])["value"]
            marks.setdefault(check["rule"], []).append(_Mark(number, source, check, value))
    for rule, own in marks.items():
        yield _threshold(own, [each for each in curves if each["rule"] == rule])


def _threshold(marks: Sequence[_Mark], curves: Sequence[Curve]) -> Picture:
    check, figure = marks[0].check, Figure(figsize=(WIDTH, 2.9), layout="constrained")
    axes = figure.subplots()
    heights = [mark.value for mark in marks]
    for place, curve in enumerate(curves):
        limits = [math.nan if each is None else each for each in curve["limits"]]
        numbers = _numbers([mark.number for mark in marks if mark.source["name"] in curve["sources"]])
        label = "Threshold" if len(curves) == 1 else f"Threshold for {numbers}" if place < len(_LINES) else None
        axes.plot(curve["frequencies"], limits, color=_LINES[min(place, len(_LINES) - 1)], linewidth=1.6, label=label)
        heights += [each for each in curve["limits"] if each is not None]
    points = [
        (m.check["frequency"]["value"], m.check["limit"]["value"])
        for m in marks
        if m.check["frequency"] and m.check["limit"]
    ]
    if not curves:
        axes.plot(*zip(*points, strict=True), "v", color=_LINES[0], label="Threshold")
        heights += [height for _, height in points]
    for mark in marks:
        band = [edge["value"] for edge in mark.source["band"]]
        axes.plot(
            band,
            [mark.value] * 2,
            color=colour(mark.source["verdict"]),
            linewidth=2.5,
            marker="o",
            markersize=3.5,
            clip_on=False,
        )
    _scale(
        axes,
        "x",
        [
            *(f for curve in curves for f in curve["frequencies"]),
            *(e["value"] for m in marks for e in m.source["band"]),
        ],
    )
    _scale(axes, "y", heights)
    unit = curves[0]["unit"] if curves else check["limit"]["unit"] if check["limit"] else ""
    axes.set(
        xlabel=f"Frequency ({marks[0].source['band'][0]['unit']})",
        ylabel="Value" + f" ({unit_sign(unit)})" * bool(unit),
    )
    axes.grid(True)
    figure.legend(loc="outside upper right", ncols=2, frameon=False, fontsize=8, borderpad=0)
    _label(figure, axes, marks)
    extent = (
        "against frequency" if curves else "at the worst frequencies only, since the pinned edition was not at hand"
    )
    return Picture(
        svg_of(figure),
        f"{rule_text(check)}: the threshold {extent}. The marks are the sources' bands and values, by their numbers.",
    )


def _scale(axes: Any, which: str, values: Sequence[float]) -> None:
    low, high, axis = min(values), max(values), getattr(axes, f"{which}axis")
    if low > 0 and (which == "x" or high > 20 * low):
        margin = max((high / low) ** 0.1, 1.3) if which == "y" or high < 2 * low else 1
        axes.set(**{f"{which}scale": "log", f"{which}lim": (low / margin, high * margin)})
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,), numticks=8))
    else:
        axes.set(**{f"{which}lim": (min(low, 0), high * 1.15 if high > 0 else 1)})
    axis.set(major_formatter=TICKS, minor_formatter=NullFormatter())


def _label(figure: Figure, axes: Any, marks: Sequence[_Mark]) -> None:
    """Marks that lie too near each other for a label each share one, and each label takes the freest side."""
    figure.draw_without_rendering()
    clusters: list[tuple[Any, tuple[float, float], list[int]]] = []
    for mark in sorted(marks, key=lambda mark: (-mark.source["band"][1]["value"], -mark.value)):
        point = mark.source["band"][1]["value"], mark.value
        x, y = spot = axes.transData.transform(point)
        near = next((own for at, _, own in clusters if abs(at[0] - x) < 32 and abs(at[1] - y) < 12), None)
        if near is None:
            clusters.append((spot, point, near := []))
        near.append(mark.number)
    taken = [line.get_window_extent().padded(2) for line in axes.lines if line.get_marker() == "o"]
    paths = [line.get_path().transformed(line.get_transform()) for line in axes.lines if line.get_marker() != "o"]

    def collisions(box: Any) -> int:
        return int(box.count_overlaps(taken)) + sum(path.intersects_bbox(box, filled=False) for path in paths)

    for _, point, numbers in clusters:
        labels = [
            axes.annotate(
                _numbers(numbers), point, offset, textcoords="offset points", ha=ha, va=va, size=8, in_layout=False
            )
            for offset, ha, va in _PLACES
        ]
        best = min(labels, key=lambda label: collisions(label.get_window_extent()))
        taken.append(best.get_window_extent())
        for label in (label for label in labels if label is not best):
            label.remove()


def _numbers(numbers: Sequence[int]) -> str:
    """1, 2, 3, 5 as 1–3, 5."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    texts = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return ", ".join(texts[:4]) + ", …" * (len(texts) > 4)

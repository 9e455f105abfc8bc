"""The pictures of each deciding threshold against frequency, with the sources marked."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rfrules.derivation.curves import Curve
from rfrules.derivation.derivations import Derivation
from rfrules.editions.edition import Rule
from rfrules.explanation.words import rule_text
from rfrules.render.document_model import Picture
from rfrules.render.drawing import GRID, SIZE, WIDTH, Scale, box, colour, label, line, shortened, svg, text_width
from rfrules.units.display import number_text, unit_sign
from rfrules.verdicts import Verdict

_STYLES = (("#1f4e79", "none"), ("#8a6d1d", "7 3"), ("#6b4c9a", "2 3"), ("#555555", "9 3 2 3"))
_LEFT, _RIGHT, _HEIGHT = 50, WIDTH - 12, 190
_MOST_MARKS = 200
_FLAT = 0.02
_NEARBY = 1.25


class _Mark(NamedTuple):
    source: Derivation
    value: float


class _Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "_Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


def threshold_pictures(curves: Sequence[Curve]) -> Iterator[Picture]:
    """One for each rule whose sources share a few curves. More curves would tell nothing, and so would a flat one."""
    for rule, of_rule in groupby(curves, key=lambda curve: curve.rule):
        drawn = [curve for curve in of_rule if any(limit is not None for limit in curve.limits)]
        marks = sorted((mark for curve in drawn for mark in _marks(curve)), key=lambda mark: -mark.value)
        varies = any(map(_varies_near_its_sources, drawn))
        if marks and varies and len(drawn) <= len(_STYLES):
            caption = f"{rule_text(rule)}: the {_noun(rule)} against frequency, and each source over its band."
            yield Picture(_drawn(marks[:_MOST_MARKS], drawn), caption)


def _noun(rule: Rule) -> str:
    return "threshold" if rule.verdict is Verdict.EXEMPT else "limit"


def _varies_near_its_sources(curve: Curve) -> bool:
    edition = curve.sources[0].edition
    band_unit = edition.units[edition.band.symbol]
    used = [band_unit.from_base(point.frequency) for source in curve.sources for point in source.result.points]
    low, high = min(used) / _NEARBY, max(used) * _NEARBY
    points = zip(curve.frequencies, curve.limits, strict=True)
    values = [limit for frequency, limit in points if limit is not None and low <= frequency <= high]
    return bool(values) and max(values) - min(values) > _FLAT * abs(max(values))


def _marks(curve: Curve) -> Iterator[_Mark]:
    for source in curve.sources:
        figures = {figure.name: reported.value for figure, reported in source.reported.items()}
        value = figures.get(curve.figure or "", source.deciding.value if source.deciding and not curve.figure else None)
        if value is not None:
            yield _Mark(source, curve.unit.from_base(value))


def _drawn(marks: Sequence[_Mark], curves: Sequence[Curve]) -> str:
    top = 14 + (SIZE + 3) * (len(curves) + 1)
    bottom, frequencies = top + _HEIGHT, curves[0].frequencies
    across = Scale(frequencies[0], frequencies[-1], _LEFT, _RIGHT, logarithmic=True)
    heights = [mark.value for mark in marks] + [each for curve in curves for each in curve.limits if each is not None]
    low, high = min(heights), max(heights)
    if low > 0 and high > 20 * low:
        up = Scale(low / 2, high * 2, bottom, top, logarithmic=True)
    else:
        up = Scale(min(low, 0), high * 1.15 if high > 0 else 1, bottom, top, logarithmic=False)
    edition = marks[0].source.edition
    band_unit = edition.units[edition.band.symbol]
    shapes = list(_axes(across, up, band_unit.name, curves[0]))
    taken: list[_Box] = []
    for place, (curve, (stroke, dashes)) in enumerate(zip(curves, _STYLES, strict=False)):
        points = zip(curve.frequencies, curve.limits, strict=True)
        for _, run in groupby(points, key=lambda point: point[1] is None):
            drawn = [(across(frequency), up(limit)) for frequency, limit in run if limit is not None]
            shapes.append(line(drawn, stroke, 1.8, dashes))
            taken += [_Box(x - 1, y - 1, x + 1, y + 1) for x, y in drawn]
        y: float = 10 + (SIZE + 3) * place
        whose = "" if len(curves) == 1 else f" for {', '.join(source.label for source in curve.sources[:20])}"
        shapes.append(line([(_LEFT, y - 4), (_LEFT + 24, y - 4)], stroke, 1.8, dashes))
        shapes.append(label(_LEFT + 30, y, shortened(f"{_noun(curve.rule).capitalize()}{whose}", 70)))
    spots: dict[_Box, list[str]] = {}
    for source, value in marks:
        places, y = [across(band_unit.from_base(point.frequency)) for point in source.result.points], up(value)
        start, end = min(places), max(places)
        own = _Box(start - 2.5, y - 2.5, end + 2.5, y + 2.5)
        shapes.append(box(own.left, own.top, own.right - own.left, 5, colour(source.verdict)))
        taken.append(own)
        spots.setdefault(next((spot for spot in spots if spot.meets(own)), own), []).append(source.label)
    return svg(bottom + 38, [*shapes, *_labels(spots, taken)])


def _axes(across: Scale, up: Scale, band_unit: str, curve: Curve) -> Iterator[str]:
    for tick in across.ticks():
        yield line([(across(tick), up.end), (across(tick), up.start)], GRID)
        yield label(across(tick), up.start + 15, number_text(tick), "middle")
    for tick in up.ticks():
        yield line([(_LEFT, up(tick)), (_RIGHT, up(tick))], GRID)
        yield label(_LEFT - 5, up(tick) + 4, number_text(tick), "end")
    yield line([(_LEFT, up.end), (_LEFT, up.start), (_RIGHT, up.start)])
    yield label((_LEFT + _RIGHT) / 2, up.start + 32, f"Frequency, {band_unit}", "middle")
    yield label(2, up.end - 11, ", ".join(filter(None, (curve.title, unit_sign(curve.unit.name)))))


def _labels(spots: dict[_Box, list[str]], taken: list[_Box]) -> Iterator[str]:
    """Marks that touch share a label. It takes a free side, and is left out if there is none."""
    for spot, names in spots.items():
        text = shortened(names[0], 18) + (f" and {len(names) - 1} more" if len(names) > 1 else "")
        room, middle = text_width(text) * 0.9, (spot.left + spot.right) / 2
        corners = [(spot.right + 3, spot.top - 3), (spot.left - 3 - room, spot.top - 3)]
        corners += [(middle - room / 2, spot.bottom + 1), (middle - room / 2, spot.top - SIZE - 1)]
        for left, top in corners:
            own = _Box(left, top, left + room, top + SIZE - 1)
            if own.left > _LEFT and own.right < WIDTH and not any(map(own.meets, taken)):
                taken.append(own)
                yield label(own.right, top + 9, text, "end") if own.right < spot.left else label(left, top + 9, text)
                break

"""Sample each deciding threshold over frequency, for the picture in a report."""

from collections.abc import Mapping, Sequence

import numpy as np

from rfrules.devices.device import Source
from rfrules.editions.analysis import test_key
from rfrules.editions.edition import Edition, Rule
from rfrules.evaluation import input_values
from rfrules.evaluation.breakpoints import likely_edges
from rfrules.evaluation.frame import Frame
from rfrules.language.formula import Formula
from rfrules.language.lanes import NAN, Known, where
from rfrules.language.notation import as_text
from rfrules.record.shape import Assessment, Curve, with_position
from rfrules.units.precision import BESIDE
from rfrules.units.registry import Unit

_REACH = 2.5
_SAMPLES = 160
_MOST_CURVES = 4


def curves(edition: Edition, options: Mapping[str, str], sources: Sequence[Source], record: Assessment) -> list[Curve]:
    """One curve for each deciding rule, or several where its sources differ in more than frequency and power."""
    by_rule: dict[str, list[Source]] = {}
    for source, result in zip(sources, record["sources"], strict=True):
        if result["rule"]:
            by_rule.setdefault(result["rule"], []).append(source)
    return [curve for name, own in by_rule.items() for curve in _curves(edition, options, edition.rules[name], own)]


def _curves(edition: Edition, options: Mapping[str, str], rule: Rule, sources: Sequence[Source]) -> list[Curve]:
    if rule.test is None:
        return []
    limit, unit, figure = _figures(edition, rule) or (rule.test.limit, edition.units[test_key(rule)], None)
    low, high = min(each.low for each in sources) / _REACH, max(each.high for each in sources) * _REACH
    edges = [
        edge * (1 + side * BESIDE)
        for edge in likely_edges(edition, edition.band.symbol)
        for side in (-1, 1)
        if low < edge < high
    ]
    frequencies = np.sort([*np.geomspace(low, high, _SAMPLES), *edges])
    shown = [edition.units[edition.band.symbol].from_base(each) for each in frequencies.tolist()]
    found: dict[tuple[float | None, ...], Curve] = {}
    for source in sources:
        if len(found) > _MOST_CURVES:
            return []
        start = input_values.of_source(edition, source, options)
        frame = Frame(edition, start | {edition.band.symbol: Known(frequencies)})
        with np.errstate(all="ignore"):
            lane = where(frame.outcome(rule).applies, frame.run(limit).sound_number, NAN)
            values = np.broadcast_to(lane, frequencies.shape)
        limits = tuple(None if np.isnan(value) else unit.from_base(float(value)) for value in values)
        curve: Curve = {
            "rule": rule.name,
            "figure": figure,
            "title": _title(edition, rule, figure),
            "unit": unit.name,
            "frequencies": shown,
            "limits": list(limits),
            "sources": [],
        }
        found.setdefault(limits, curve)["sources"].append(with_position(source.name, source.position))
    return list(found.values())


def _title(edition: Edition, rule: Rule, figure: str | None) -> str:
    assert rule.test
    titled = [each.origin for each in edition.source.figures if each.name == figure]
    titled += [
        each.origin
        for each in edition.source.figures
        if rule.figures.get(each.name, rule.test.whole).text == rule.test.value.text
    ]
    if part := edition.quantities.get(rule.test.value.alias) or edition.symbols.get(rule.test.value.alias):
        titled.append(part.origin)
    return next((each.title.split(",")[0] for each in titled if each.title), as_text(rule.test.value.text))


def _figures(edition: Edition, rule: Rule) -> tuple[Formula, Unit, str] | None:
    """A test of pure numbers draws as a flat line. Then take a threshold that the rule reports, and its counterpart."""
    if edition.units[test_key(rule)].dimension:
        return None
    figures = edition.source.figures
    for threshold in (each for each in figures if each.name in rule.figures and each.sign < 0 and each.unit.dimension):
        for other in figures:
            if other.sign > 0 and other.unit == threshold.unit and (other.value or other.name in rule.figures):
                return rule.figures[threshold.name], threshold.unit, other.name
    return None

"""Sample each deciding threshold over frequency, for the picture in a report."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.derivations import Derivation
from rfrules.devices.device import Source
from rfrules.editions.analysis import test_key
from rfrules.editions.edition import Edition, Rule
from rfrules.evaluation import input_values
from rfrules.evaluation.breakpoints import likely_edges
from rfrules.evaluation.frame import Frame
from rfrules.language.formula import Formula
from rfrules.language.lanes import NAN, Known, where
from rfrules.language.notation import as_text, expression_of
from rfrules.units.precision import BESIDE
from rfrules.units.registry import Unit

_REACH = 2.5
_SAMPLES = 160
_MOST_CURVES = 4


class Curve(NamedTuple):
    """A threshold over frequency, and the sources that it is the threshold of."""

    rule: Rule
    figure: str | None
    """The figure to mark against it, if that is not the tested value."""
    title: str
    """What the upright axis shows."""
    unit: Unit
    frequencies: Sequence[float]
    limits: Sequence[float | None]
    sources: list[Derivation]


def curves(assessment: Assessment) -> list[Curve]:
    """One curve for each deciding rule, or several where its sources differ in more than frequency and power."""
    by_rule: dict[Rule, list[tuple[Source, Derivation]]] = {}
    for derivation in assessment.sources():
        if derivation.deciding and derivation.source:
            by_rule.setdefault(derivation.deciding.rule, []).append((derivation.source, derivation))
    edition, options = assessment.edition, assessment.evaluation.options
    return [curve for rule, sources in by_rule.items() for curve in _curves(edition, options, rule, sources)]


def _curves(
    edition: Edition, options: Mapping[str, str], rule: Rule, sources: Sequence[tuple[Source, Derivation]]
) -> list[Curve]:
    if rule.test is None or rule.test.is_reversed:
        return []
    limit, unit, figure = _figures(edition, rule) or (rule.test.limit, edition.units[test_key(rule)], None)
    low, high = min(each.low for each, _ in sources) / _REACH, max(each.high for each, _ in sources) * _REACH
    edges = [
        edge * (1 + side * BESIDE)
        for edge in likely_edges(edition, edition.band.symbol)
        for side in (-1, 1)
        if low < edge < high
    ]
    frequencies = np.sort([*np.geomspace(low, high, _SAMPLES), *edges])
    shown = [edition.units[edition.band.symbol].from_base(each) for each in frequencies.tolist()]
    found: dict[tuple[float | None, ...], Curve] = {}
    for source, derivation in sources:
        if len(found) > _MOST_CURVES:
            return []
        start = input_values.of_source(edition, source, options)
        frame = Frame(edition, start | {edition.band.symbol: Known(frequencies)})
        with np.errstate(all="ignore"):
            lane = where(frame.outcome(rule).applies, frame.run(limit).sound_number, NAN)
            values = np.broadcast_to(lane, frequencies.shape)
        limits = tuple(None if np.isnan(value) else unit.from_base(float(value)) for value in values)
        curve = Curve(rule, figure, _title(edition, rule, figure), unit, shown, limits, [])
        found.setdefault(limits, curve).sources.append(derivation)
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
    return next((each.title.split(",")[0] for each in titled if each.title), as_text(expression_of(rule.test.value)))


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

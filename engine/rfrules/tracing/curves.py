"""Sample each deciding threshold over frequency, for the picture in a report.

A record holds these only on its way to a report, since they would cost every other assessment its time.
"""

from collections.abc import Sequence

import numpy as np

from rfrules.editions.analysis import test_key
from rfrules.editions.model import Edition, Rule
from rfrules.formulas.formula import Formula
from rfrules.interpreter import leaves
from rfrules.interpreter.decision import NO_RULE
from rfrules.interpreter.edges import likely_edges
from rfrules.interpreter.evaluation import Evaluation, SourceResult
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import NAN, SOUND, both, is_sound, where
from rfrules.record.shape import Curve
from rfrules.units.precision import BESIDE
from rfrules.units.registry import Unit

_REACH = 2.5
_SAMPLES = 160


def curves(evaluation: Evaluation) -> list[Curve]:
    """One curve for each deciding rule, or several where its sources differ in more than frequency and power."""
    by_rule: dict[int, list[SourceResult]] = {}
    for result in evaluation.sources:
        if result.decision.rule != NO_RULE:
            by_rule.setdefault(result.decision.rule, []).append(result)
    rules = evaluation.edition.source.rules
    return [curve for place, results in by_rule.items() for curve in _curves(evaluation, rules[place], results)]


def _curves(evaluation: Evaluation, rule: Rule, results: Sequence[SourceResult]) -> list[Curve]:
    edition = evaluation.edition
    if rule.test is None:
        return []
    limit, unit, figure = _figures(edition, rule) or (rule.test.limit, edition.units[test_key(rule)], None)
    low, high = min(each.source.low for each in results) / _REACH, max(each.source.high for each in results) * _REACH
    edges = [
        edge * (1 + side * BESIDE)
        for edge in likely_edges(edition, edition.band.symbol)
        for side in (-1, 1)
        if low < edge < high
    ]
    frequencies = np.sort([*np.geomspace(low, high, _SAMPLES), *edges, *(each.worst.frequency for each in results)])
    shown = [edition.units[edition.band.symbol].from_base(each) for each in frequencies.tolist()]
    found: dict[tuple[float | None, ...], Curve] = {}
    for result in results:
        start = leaves.of_source(edition, result.source, evaluation.options)
        frame = Frame(edition, start | {edition.band.symbol: (frequencies, SOUND)})
        with np.errstate(all="ignore"):
            values, flaw = frame.run(limit)
            values = np.broadcast_to(
                where(both(frame.outcome(rule).applies, is_sound(flaw)), values, NAN), frequencies.shape
            )
        limits = tuple(None if np.isnan(value) else unit.from_base(float(value)) for value in values)
        curve: Curve = {
            "rule": rule.name,
            "figure": figure,
            "unit": unit.name,
            "frequencies": shown,
            "limits": list(limits),
            "sources": [],
        }
        found.setdefault(limits, curve)["sources"].append(result.source.name)
    return list(found.values())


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

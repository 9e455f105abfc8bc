"""The text that `rfrules diff` prints."""

import math
from collections.abc import Sequence
from itertools import groupby

from rfrules.authoring.diff.comparison import Comparison
from rfrules.authoring.diff.effects import POWERS, Effect, Sweep
from rfrules.authoring.diff.regions import Region
from rfrules.editions.changes import Change
from rfrules.render.page import Page, Style
from rfrules.units.display import amount_text, number_text
from rfrules.units.registry import Unit
from rfrules.verdicts import Verdict

_GOALS = {
    Verdict.EXEMPT: "The highest exempt power",
    Verdict.COMPLIANT: "The highest power that is exempt or compliant",
}
_MOST_REGIONS = 6


def comparison_text(comparison: Comparison, style: Style) -> str:
    page = Page(style)
    page.say(comparison.old.revision.pin, "A: ")
    page.say(comparison.new.revision.pin, "B: ")
    page.heading("What changed in the text")
    if not comparison.changes:
        page.say("Nothing.")
    for (section, name), changes in groupby(comparison.changes, key=lambda change: change[:2]):
        _entry(page, f"{name} ({section.replace('_', ' ')})", list(changes))
    page.heading("What that does")
    _sweep(page, comparison.sweep)
    if comparison.devices or comparison.problems:
        page.heading("Devices whose verdict changes")
        for device, old, new, parts in comparison.changed:
            page.verbatim(f"{device}: {old} → {new}")
            for name, before, after in parts:
                page.say(f"{name}: {before} → {after}", "  ")
        page.say(f"{len(comparison.changed)} of {len(comparison.devices)} change.")
    return str(page)


def _entry(page: Page, title: str, changes: Sequence[Change]) -> None:
    page.gap()
    page.say(title)
    for change in changes:
        if change.old and change.new and len(change.part + change.old + change.new) < page.style.width - 8:
            page.say(f"{change.old} → {change.new}", f"  {change.part}: ")
            continue
        for side, text in (("A", change.old), ("B", change.new)):
            if text is not None:
                only = "only " if change.old is None or change.new is None else ""
                page.say(
                    text,
                    f"  {change.part}, {only}in {side}: " if len(change.part) < 22 else f"  {change.part}, {side}: ",
                )


def _sweep(page: Page, sweep: Sweep) -> None:
    frequency, distance, power = sweep.inputs
    assumed = "".join(f", {name} {value}" for name, value in sweep.assumed.items())
    page.say(
        f"For one source given by its {power.name}{assumed}, with default options and no measurements, at "
        f"{_span(sweep.frequency, frequency.unit)} and {_span(sweep.distance, distance.unit)}. Groups are not swept."
    )
    if not sweep.effects:
        page.gap()
        page.say("No verdict differs.")
    for effect in sweep.effects:
        page.gap()
        page.say(
            _GOALS[effect.goal]
            + (f", with {effect.setting}" if effect.setting else "")
            + (", where that adds to the above:" if effect is not sweep.effects[0] else ":")
        )
        for stricter, regions in groupby(effect.regions, key=lambda region: region.stricter):
            page.say("B is stricter at" if stricter else "B is more lenient at", "  ")
            for region in _few(list(regions), effect, sweep):
                page.say(_region(region, frequency.unit, distance.unit, power.unit), "  - ")


def _few(regions: list[Region], effect: Effect, sweep: Sweep) -> list[Region]:
    """Beyond the first effect, many regions are summed up as one. The JSON has them all."""
    if effect is sweep.effects[0] or len(regions) <= _MOST_REGIONS:
        return regions
    frequencies, distances = (
        [f for each in regions for f in each.frequency],
        [d for each in regions for d in each.distance],
    )
    most = max(regions, key=lambda region: region.decibels)
    return [
        most._replace(
            frequency=(min(frequencies), max(frequencies)), distance=(min(distances), max(distances)), throughout=False
        )
    ]


def _region(region: Region, frequency: Unit, distance: Unit, power: Unit) -> str:
    old, new = (
        "none" if not each else "any" if each >= POWERS[1] else _value(each, power, 4) for each in region.powers
    )
    size = (
        f"by up to {amount_text(number_text(region.decibels, 2), 'dB')}"
        if math.isfinite(region.decibels)
        else "without bound"
    )
    part = "" if region.throughout else ", in part"
    return (
        f"{_span(region.frequency, frequency)}, {_span(region.distance, distance)}{part}: "
        f"{size} ({old} → {new} at {_value(region.at[0], frequency, 4)}, {_value(region.at[1], distance, 4)})"
    )


def _value(value: float, unit: Unit, digits: int = 7) -> str:
    return amount_text(number_text(unit.from_base(value), digits), unit.name)


def _span(ends: tuple[float, float], unit: Unit) -> str:
    if ends[0] == ends[1]:
        return f"exactly {_value(ends[0], unit)}"
    return f"{number_text(unit.from_base(ends[0]), 7)}–{_value(ends[1], unit)}"

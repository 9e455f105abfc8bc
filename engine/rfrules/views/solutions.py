"""The text that `rfrules solve` prints. A least value rounds up, and a greatest down."""

from itertools import groupby

from rfrules.solving.solutions import Solution, Solutions
from rfrules.units.display import number_text
from rfrules.units.registry import Unit
from rfrules.verdicts import Verdict
from rfrules.views.page import Page, Style
from rfrules.views.summary import section
from rfrules.views.words import amount


def solutions_text(found: Solutions, style: Style) -> str:
    solutions, name, goal = found.solutions, found.device, found.goal
    page = Page(style)
    aim = "exempt" if goal is Verdict.EXEMPT else "exempt or compliant"
    page.say(f"{name}: where the whole device is {aim}, all else unchanged")
    for edition, own in groupby(solutions, key=lambda solution: solution.edition):
        page.gap()
        page.say(f"Under {edition.name}")
        for solution in own:
            subject = ", ".join(filter(None, (solution.source, solution.position)))
            page.say(f"{subject}: {_answer(solution)}" if subject else _answer(solution), "  - ")
            unit = solution.declared.unit
            for low, high in solution.others:
                page.say(f"It also passes from {_value(low, unit, 1)} to {_value(high, unit, -1)}.", "    ")
            for note in solution.notes:
                page.say(note, "    ")
    section(page, "Notes", found.notes)
    section(page, "Warnings", found.warnings)
    return str(page)


def _answer(solution: Solution) -> str:
    declared, rule = solution.declared, solution.edition.rules.get(solution.rule or "")
    by = ", ".join(filter(None, (rule.title, rule.origin.cite))) if rule else ""
    if not solution.passes:
        end = "larger" if solution.least else "smaller"
        opening = f"No value passes together with all {end} ones" if solution.others else "No value passes"
        return opening + (f", because of {solution.binds}" if solution.binds else "") + (f" ({by})." if by else ".")
    if solution.value is None:
        return f"Any {declared.name} passes."
    towards = 1 if solution.least else -1
    units = {unit.name: unit for unit in (solution.given_in, declared.unit) if unit and unit.name}.values() or [
        declared.unit
    ]
    first, *others = (_value(solution.value, unit, towards) for unit in units)
    value = first + "".join(f" ({other})" for other in others)
    if not solution.bounded:
        return f"Any {declared.name} passes, {'down' if solution.least else 'up'} to {value}."
    bound = "least" if solution.least else "most"
    return f"{declared.name} at {bound} {value}. Bound by {solution.binds}: {by or 'no rule'}."


def _value(value: float, unit: Unit, towards: int) -> str:
    return amount(
        number_text(round(unit.from_base(value), 9) if unit.per_decade else unit.from_base(value), towards=towards),
        unit.name,
    )

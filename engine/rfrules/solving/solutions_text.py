"""The text that `rfrules solve` prints. A least value rounds up, and a greatest down."""

from itertools import groupby

from rfrules.render.page import Page, Style
from rfrules.solving.solutions import Solution, Solutions
from rfrules.units.display import NOTHING, amount_text, number_text
from rfrules.units.registry import Unit
from rfrules.verdicts import Verdict


def solutions_text(found: Solutions, style: Style) -> str:
    solutions, name, goal = found.solutions, found.device, found.goal
    page = Page(style)
    aim = "exempt" if goal is Verdict.EXEMPT else "exempt or compliant"
    page.say(f"{name}: where the whole device is {aim}, all else unchanged")
    for edition, own in groupby(solutions, key=lambda solution: solution.edition):
        page.gap()
        page.say(f"Under {edition.name}")
        listed = list(own)
        page.table([("Source", "Answer", "Bound by", "Rule"), *map(solution_row, listed)])
        remarks = [(each, text) for each in listed for text in (*_other_ranges(each), *each.notes)]
        names = {text: [_subject(each) for each, other in remarks if other == text] for _, text in remarks}
        for text, who in names.items():
            page.say(text if len(who) == len(listed) else f"{', '.join(who)}: {text}", "  - ")
    page.section("Notes", found.notes)
    page.section("Warnings", found.warnings)
    return str(page)


def _subject(solution: Solution) -> str:
    return ", ".join(filter(None, (solution.source, solution.position))) or "all"


def _other_ranges(solution: Solution) -> list[str]:
    unit = solution.declared.unit
    return [f"It also passes from {_value(low, unit, 1)} to {_value(high, unit, -1)}." for low, high in solution.others]


def solution_row(solution: Solution) -> tuple[str, ...]:
    rule = solution.edition.rules.get(solution.rule or "")
    by = ", ".join(filter(None, (rule.title, rule.origin.cite))) if rule else NOTHING
    is_bound = not solution.passes or (solution.value is not None and solution.bounded)
    return _subject(solution), _answer(solution), *((solution.binds or NOTHING, by) if is_bound else (NOTHING, NOTHING))


def _answer(solution: Solution) -> str:
    declared = solution.declared
    if not solution.passes:
        end = "larger" if solution.least else "smaller"
        return f"No value passes together with all {end} ones" if solution.others else "No value passes"
    if solution.value is None:
        return f"Any {declared.name} passes"
    towards = 1 if solution.least else -1
    units = {unit.name: unit for unit in (solution.given_in, declared.unit) if unit and unit.name}.values() or [
        declared.unit
    ]
    first, *others = (_value(solution.value, unit, towards) for unit in units)
    value = first + "".join(f" ({other})" for other in others)
    if not solution.bounded:
        return f"Any {declared.name} passes, {'down' if solution.least else 'up'} to {value}"
    bound = "least" if solution.least else "most"
    return f"{declared.name} at {bound} {value}"


def _value(value: float, unit: Unit, towards: int) -> str:
    return amount_text(
        number_text(round(unit.from_base(value), 9) if unit.per_decade else unit.from_base(value), towards=towards),
        unit.name,
    )

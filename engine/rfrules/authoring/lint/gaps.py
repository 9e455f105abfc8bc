"""Find gaps, overlaps and impossible arithmetic where an edition's rules would meet them, and suspicious jumps."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from rfrules.authoring.lint.sample_inputs import Probes
from rfrules.editions.edition import Pick, Quantity, Rule
from rfrules.errors import Position, Problem
from rfrules.evaluation.breakpoints import against_constant
from rfrules.evaluation.decision import decide, figure_value
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import inputs_behind
from rfrules.evaluation.rule_outcome import Fault
from rfrules.language.lanes import FAULT, SOUND, Flaw, Known, Mask, both, unless
from rfrules.units.display import number_text, with_unit
from rfrules.units.precision import at_most

CASE_JUMP = 1.25
ROW_JUMP = 4
"""The rows of a grid are nodes that lie far apart, so they differ more than two cases at their common edge."""
_MOST_PER_QUANTITY = 5
_HINTS = {
    "gap": "widen a case or row to cover this, or narrow the rule's `applies`",
    "overlap": "let exactly one case hold there, for example with < in place of <=",
    "arithmetic": "keep the rule from applying there, or add a case for it",
}
_MEANT = "check both against the text; if the step is meant, add `steps_meant: true`"


def holes(probes: Probes) -> Iterator[Problem]:
    frame, size = probes.frame(), len(probes)
    rows_of: dict[int, Any] = {}
    for flaw in (np.broadcast_to(each, size) for each in _surfacing(frame)):
        for code in np.unique(flaw[flaw >= FAULT]):
            rows_of[code] = rows_of.get(code, False) | (flaw == code)
    seen = set()
    for code, rows in sorted(rows_of.items()):
        fault = frame.faults[code - FAULT]
        for row in _counterexamples(probes, frame, fault, np.flatnonzero(rows)):
            single = probes.frame(row)
            for formula in fault.formulas:
                single.run(formula)
            where = inputs_behind(single, fault.formulas)
            holding = [f for f in fault.formulas if fault.code == "overlap" and single.truth(f).holds]
            at = holding[-1].at if holding else fault.at
            if (key := (fault.code, fault.formulas, where)) not in seen:  # the columns of a table share their rows
                seen.add(key)
                yield Problem(
                    fault.code,
                    f"{fault.message}, for example at {where}" if where else fault.message,
                    at,
                    _HINTS[fault.code],
                )


def never_used(probes: Probes, rules: Iterable[Rule], quantities: Iterable[Quantity]) -> Iterator[Problem]:
    """Rules that apply to none of the probes, and cases that none takes. The edition must have no other fault."""
    frame, hint = probes.frame(), "check its conditions, and the indentation of their lines"
    for rule in (rule for rule in rules if frame.holds(rule.applies).holds is False):
        yield Problem("never", f"the rule {rule.name} seems never to apply", rule.origin.at, hint, "warning")
    for quantity in (each for each in quantities if not each.table):
        free: Mask = True
        for when in quantity.conditions:
            holds = both(free, frame.truth(when).holds)
            if holds is False:
                yield Problem(
                    "never", f"this case of {quantity.name} seems never to be taken", when.at, hint, "warning"
                )
            free = unless(free, holds) if quantity.pick is Pick.FIRST else True


def out_of_reach(probes: Probes, quantities: Iterable[Quantity]) -> Iterator[Problem]:
    """Quantities that only such rules test as never apply, since one of their conditions is always false."""
    frame, edition = probes.frame(), probes.edition
    for quantity in quantities:
        testing = [
            rule for rule in edition.source.rules if rule.test and quantity.name in edition.needs(rule.test.whole)
        ]
        never = [[each.when for each in rule.applies if frame.truth(each.when).holds is False] for rule in testing]
        if never and all(never):
            message = (
                f"{quantity.name} has no effect: the rules that test it need {never[0][0].text}, which never holds"
            )
            yield Problem(
                "never", message, quantity.origin.at, f"amend {never[0][0].text} to say where they apply", "warning"
            )


def jumps(probes: Probes, quantity: Quantity) -> Iterator[Problem]:
    if quantity.steps_meant or quantity.name not in probes.edition.units:
        return
    for upper, lower in pairwise(quantity.grid.rows if quantity.grid else ()):
        for first, second in zip(upper, lower, strict=True):
            if _factor(first.value, second.value) >= ROW_JUMP:
                yield _jump(
                    f"{quantity.name} goes from {first.text} to {second.text} between two rows", second.origin.at
                )
    sound = [when for when in quantity.conditions if when in probes.edition.sound]
    edges = {pair: when.at for when in sound for sides in when.comparisons() if (pair := against_constant(sides))}
    for (key, edge), at in edges.items():
        if key in probes.edition.units and (step := _step(probes.take(slice(300)), quantity, key, edge)):
            own, unit = probes.edition.units[quantity.name], probes.edition.units[key]
            before, after = (with_unit(number_text(own.from_base(value)), own.name) for value in step)
            place = with_unit(number_text(unit.from_base(edge), 7), unit.name)
            yield _jump(f"{quantity.name} goes from {before} to {after} at {key} = {place}", at)


def _jump(message: str, at: Position) -> Problem:
    return Problem("jump", message, at, _MEANT, "warning")


def _factor(first: Any, second: Any) -> Any:
    with np.errstate(all="ignore"):
        return np.maximum(np.abs(np.divide(first, second)), np.abs(np.divide(second, first)))


def _step(probes: Probes, quantity: Quantity, key: str, edge: float) -> tuple[float, float] | None:
    sides = []
    for shift in (1 - 1e-9, 1 + 1e-9):
        frame = probes.frame()
        frame.known[key] = Known(edge * shift)
        value, flaw = frame.get(quantity.name)
        sides.append(np.broadcast_to(np.where(flaw == SOUND, value, np.nan), len(probes)))
    rows = np.flatnonzero(_factor(*sides) >= CASE_JUMP)
    return (float(sides[0][rows[0]]), float(sides[1][rows[0]])) if len(rows) else None


def _surfacing(frame: Frame) -> Iterator[Flaw]:
    """The flaws of all that an assessment looks at. A fault that reaches none of these harms nobody."""
    edition = frame.edition
    for level in (edition.source, edition.group):
        yield decide(frame, level).fault
        yield from (frame.outcome(rule).fault for rule in level.rules)
        yield from (figure_value(frame, level, figure).fault for figure in level.figures)
    yield from (frame.holds(notice.when).flaw for notice in edition.notices)


def _counterexamples(probes: Probes, frame: Frame, fault: Fault, rows: Any) -> list[int]:
    """For each distinct way in which the conditions come out, the row with the roundest numbers."""
    edition, size = probes.edition, len(probes)
    sound = [formula for formula in fault.formulas if formula in edition.sound]
    pattern = np.zeros((len(rows), 1), bool)
    for sides in (pair for formula in sound if fault.code != "arithmetic" for pair in formula.comparisons()):
        left, right = (np.broadcast_to(frame.run(side).value, size)[rows].astype(float) for side in sides)
        pattern = np.column_stack([pattern, at_most(left, right), at_most(right, left)])
    needed = edition.names_behind(sound)
    columns = [
        probes.columns[each.name] for each in edition.inputs.values() if each.symbol in needed and each.is_number
    ]

    def digits(row: int) -> int:
        return sum(
            len(f"{column[row]:.11e}".split("e")[0].rstrip("0")) for column in columns if not np.isnan(column[row])
        )

    kinds = np.unique(pattern, axis=0, return_inverse=True)[1].ravel()
    return [int(min(rows[kinds == kind][:200], key=digits)) for kind in range(min(kinds.max() + 1, _MOST_PER_QUANTITY))]

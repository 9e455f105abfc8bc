"""Find gaps, overlaps and impossible arithmetic where an edition's rules would meet them."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from rfrules.authoring.lint.sample_inputs import Probes
from rfrules.editions.edition import Pick, Quantity, Rule
from rfrules.errors import Problem
from rfrules.evaluation.decision import decide, figure_value
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import inputs_behind
from rfrules.evaluation.rule_outcome import Fault
from rfrules.language.lanes import FAULT, Flaw, Mask, both, unless
from rfrules.units.precision import at_most

_MOST_PER_QUANTITY = 5
_HINTS = {
    "gap": "widen a case or row to cover this, or narrow the rule's `applies`",
    "overlap": "let exactly one case hold there, for example with < in place of <=",
    "arithmetic": "keep the rule from applying there, or add a case for it",
}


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

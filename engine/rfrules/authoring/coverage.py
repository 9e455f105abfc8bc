"""The rules and cases of an edition that no example reaches."""

from collections.abc import Iterable

from rfrules.authoring.lint.linter import is_own
from rfrules.editions.edition import Edition, Pick
from rfrules.errors import Position
from rfrules.evaluation.results import Evaluation


def reached(evaluations: Iterable[Evaluation]) -> set[Position]:
    """The places of the cases that were taken, and of the rules that came to a pass or a fail."""
    places = set()
    for evaluation in evaluations:
        frames = [frame for result in evaluation.results for frame in result.frames]
        frames += [
            term.frame for frame in frames for terms in frame.terms.values() for term in terms if term.frame.parent
        ]
        for frame in frames:
            places |= {case.origin.at for taken in frame.taken.values() for case, rows in taken.items() if rows}
            rules = evaluation.edition.rules
            places |= {rules[name].origin.at for name, each in frame.outcomes.items() if each.passed or each.failed}
    return places


def unreached(edition: Edition, places: set[Position]) -> list[tuple[Position, str]]:
    parts = [(rule.origin, f"the rule {rule.name}") for rule in edition.rules.values()]
    for each in edition.quantities.values():
        if not each.conditions and any(case.value for case in each.cases[:1]) and each.pick is Pick.FIRST:
            parts.append((each.cases[0].origin, each.name))
        elif each.conditions:
            cases = [case for case in each.cases if case.value or not each.table]  # a blank cell is no case
            parts += [
                (case.origin, f"{each.name}, {f'when {case.when.text}' if case.when else 'otherwise'}")
                for case in cases
            ]
    return sorted((origin.at, what) for origin, what in parts if is_own(edition, origin) and origin.at not in places)

"""Record one rule at one frequency: its conditions, its test, its steps, and the reason for its status."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from rfrules.editions.analysis import test_key
from rfrules.editions.edition import Condition, Rule
from rfrules.evaluation.messages import prose, substitute
from rfrules.language.formula import Formula
from rfrules.language.lanes import LACKING, NONE, SOUND, Known, Number
from rfrules.record.shape import Check, ConditionSeen, Q
from rfrules.tracing.entries import Chain, Entry, quantity
from rfrules.tracing.tracer import Tracer, split
from rfrules.units.display import told_apart, with_unit
from rfrules.units.precision import snap
from rfrules.verdicts import Status


class Obstacle(NamedTuple):
    """What kept a rule from passing or failing."""

    reason: str
    advice: list[str]
    lacks: list[str]


def finite(ratio: Number) -> float | None:
    return snap(float(ratio)) if math.isfinite(ratio) else None


def trace_check(tracer: Tracer, rule: Rule, frequency: Q | None) -> tuple[Check, Chain]:
    frame, outcome = tracer.frame, tracer.frame.outcomes[rule.name]
    chain = tracer.chain(tracer.reached(rule))
    steps, facts = split(chain)
    check: Check = {
        "rule": rule.name,
        "title": rule.title,
        "cite": rule.origin.cite,
        "checked": rule.origin.checked and str(rule.origin.checked),
        "location": rule.origin.location,
        "status": str(outcome.status),
        "reason": reason(tracer, rule),
        "frequency": frequency,
        "value": None,
        "limit": None,
        "ratio": finite(outcome.ratio),
        "conditions": [
            _seen(tracer, each.when, frame.results[each.when], each.origin.location)
            for each in _looked_at(tracer, rule)
        ],
        "test": None,
        "steps": steps,
        "facts": facts,
    }
    if rule.test and rule.test.value in frame.results:
        unit = tracer.edition.units[test_key(rule)]
        result = Known(outcome.within, SOUND if outcome.tested else NONE)
        check["test"] = _seen(tracer, rule.test.whole, result, rule.test.origin.location)
        check["value"] = (
            None if frame.results[rule.test.value].flaw and not outcome.tested else quantity(outcome.value, unit)
        )
        check["limit"] = None if frame.results[rule.test.limit].flaw else quantity(outcome.limit, unit)
    return check, chain


def reason(tracer: Tracer, rule: Rule) -> str:
    outcome = tracer.frame.outcomes[rule.name]
    if not (outcome.passed or outcome.failed):
        return obstacle(tracer, rule).reason
    if not rule.test:
        return "; ".join(prose(substitute(tracer.frame, each.when)) for each in rule.applies) or "it always applies"
    unit = tracer.edition.units[test_key(rule)]
    value, limit = told_apart(quantity(outcome.value, unit)["value"], quantity(outcome.limit, unit)["value"])
    within, beyond = ("<", ">=") if rule.test.strict else ("<=", ">")
    said = f"{with_unit(value, unit.name)} {beyond if outcome.failed else within} {with_unit(limit, unit.name)}"
    if flaw := tracer.frame.results[rule.test.value].flaw:
        lacks = _distinct(cause.lacks for cause in tracer.causes([rule.test.value], flaw))
        return f"at least {said}, whatever the {' or '.join(lacks)}"
    return said


def obstacle(tracer: Tracer, rule: Rule) -> Obstacle:
    status = tracer.frame.outcomes[rule.name].status
    if status in (Status.PASS, Status.FAIL):
        return Obstacle("", [], [])
    causes = _causes(tracer, rule, status)
    lacks, because = _distinct(cause.lacks for cause in causes), _distinct(cause.because for cause in causes)
    said = f"lacks {', '.join(lacks)}" if status is Status.INCOMPLETE else "; ".join(because)
    return Obstacle(said, _distinct(cause.next for cause in causes), lacks)


def _looked_at(tracer: Tracer, rule: Rule) -> list[Condition]:
    return [each for each in rule.applies + rule.provided if each.when in tracer.frame.results]


def _seen(tracer: Tracer, formula: Formula, result: Known, location: str) -> ConditionSeen:
    substituted, holds = substitute(tracer.frame, formula), None if result.flaw else bool(result.value)
    return {"formula": formula.text, "substituted": substituted, "holds": holds, "location": location}


def _causes(tracer: Tracer, rule: Rule, status: Status) -> list[Entry]:
    for condition in _looked_at(tracer, rule):
        if tracer.frame.results[condition.when] == Known(False):
            return [Entry(None, because=_ruled_out(tracer, condition), next=condition.next)]
    return tracer.causes(tracer.reached(rule), LACKING if status is Status.INCOMPLETE else NONE)


def _ruled_out(tracer: Tracer, condition: Condition) -> str:
    frame, when = tracer.frame, condition.when
    if all(ref.function == "given" for ref in when.refs) and when.refs and "not" not in when.text.split():
        absent = [tracer.edition.symbols[ref.name].name for ref in when.refs if not frame.known[ref.key].value]
        return condition.because or f"no {' or '.join(absent)} is given"
    numbers = prose(substitute(frame, when)) if any(when.comparisons()) else tracer.grounds(when)
    return f"{condition.because or f'{prose(when.text)} does not hold'}{f' ({numbers})' if numbers else ''}"


def _distinct(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]

"""Record one rule at one frequency: its conditions, its test, its steps, and the reason for its status."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from rfrules.editions.analysis import test_key
from rfrules.editions.model import Condition, Rule
from rfrules.formulas.formula import Formula
from rfrules.interpreter.frame import Outcome
from rfrules.interpreter.lanes import LACKING, NONE, SOUND
from rfrules.interpreter.wording import prose, substitute
from rfrules.record.shape import Check, ConditionSeen, Q
from rfrules.tracing.entries import Entry, Mark, marks_of, quantity
from rfrules.tracing.tracer import Chain, Tracer, split
from rfrules.units.display import told_apart, with_unit
from rfrules.units.precision import snap
from rfrules.verdicts import Status


class Traced(NamedTuple):
    check: Check
    chain: Chain
    marks: list[Mark]
    advice: list[str]
    lacks: list[str]


def status_of(outcome: Outcome) -> Status:
    if outcome.passed or outcome.failed:
        return Status.PASS if outcome.passed else Status.FAIL
    return Status.INCOMPLETE if outcome.lacking else Status.NOT_APPLICABLE


def finite(ratio: float) -> float | None:
    return snap(ratio) if math.isfinite(ratio) else None


def trace_check(tracer: Tracer, rule: Rule, frequency: Q | None) -> Traced:
    frame, outcome, reached = tracer.frame, tracer.frame.outcome(rule), tracer.reached(rule)
    status, chain = status_of(outcome), tracer.chain(reached)
    seen = [each for each in rule.applies + rule.provided if each.when in frame.results]
    steps, facts = split(chain)
    check: Check = {
        "rule": rule.name,
        "title": rule.title,
        "cite": rule.origin.cite,
        "checked": rule.origin.checked and str(rule.origin.checked),
        "location": rule.origin.location,
        "status": str(status),
        "reason": "",
        "frequency": frequency,
        "value": None,
        "limit": None,
        "ratio": finite(outcome.ratio),
        "conditions": [_seen(tracer, each.when, each.origin.location) for each in seen],
        "test": None,
        "steps": steps,
        "facts": facts,
    }
    if rule.test and rule.test.value in frame.results:
        unit = tracer.edition.units[test_key(rule)]
        check["test"] = _seen(tracer, rule.test.whole, rule.test.origin.location)
        check["value"] = None if frame.results[rule.test.value][1] else quantity(outcome.value, unit)
        check["limit"] = None if frame.results[rule.test.limit][1] else quantity(outcome.limit, unit)
    marks = [mark for entry in chain.values() for mark in entry.marks]
    marks += [mark for each in seen if each.origin.is_marked for mark in marks_of(prose(each.when.text), each.origin)]
    if outcome.applies and rule.origin.is_marked:
        marks += marks_of(rule.title, rule.origin)
    if outcome.passed or outcome.failed:
        check["reason"] = _comparison(check, rule)
        return Traced(check, chain, marks, [], [])
    causes = _causes(tracer, seen, reached, status)
    lacks, because = _distinct(cause.lacks for cause in causes), _distinct(cause.because for cause in causes)
    check["reason"] = f"lacks {', '.join(lacks)}" if status is Status.INCOMPLETE else "; ".join(because)
    return Traced(check, chain, marks, _distinct(cause.next for cause in causes), lacks)


def _seen(tracer: Tracer, formula: Formula, location: str) -> ConditionSeen:
    value, flaw = tracer.frame.run(formula)
    substituted = substitute(tracer.frame, formula)
    return {"formula": formula.text, "substituted": substituted, "holds": None if flaw else value, "location": location}


def _causes(tracer: Tracer, seen: list[Condition], reached: list[Formula], status: Status) -> list[Entry]:
    for condition in seen:
        if tracer.frame.results[condition.when] == (False, SOUND):
            return [Entry(None, because=_ruled_out(tracer, condition), next=condition.next)]
    return tracer.causes(reached, LACKING if status is Status.INCOMPLETE else NONE)


def _ruled_out(tracer: Tracer, condition: Condition) -> str:
    frame, when = tracer.frame, condition.when
    if all(ref.function == "given" for ref in when.refs) and when.refs and "not" not in when.text.split():
        absent = [tracer.edition.symbols[ref.name].name for ref in when.refs if not frame.known[ref.key][0]]
        return condition.because or f"no {' or '.join(absent)} is given"
    numbers = prose(substitute(frame, when)) if any(when.comparisons()) else tracer.grounds(when)
    return f"{condition.because or f'{prose(when.text)} does not hold'}{f' ({numbers})' if numbers else ''}"


def _comparison(check: Check, rule: Rule) -> str:
    if not (rule.test and check["value"] and check["limit"]):
        return "; ".join(prose(each["substituted"]) for each in check["conditions"]) or "it always applies"
    (value, limit), unit = told_apart(check["value"]["value"], check["limit"]["value"]), check["limit"]["unit"]
    signs = ("<", ">=") if rule.test.strict else ("<=", ">")
    return f"{with_unit(value, unit)} {signs[check['status'] == Status.FAIL]} {with_unit(limit, unit)}"


def _distinct(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]

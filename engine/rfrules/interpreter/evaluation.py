"""Evaluate a device's sources over their bands, and then its groups."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from rfrules.devices.model import Device, Source
from rfrules.editions.model import Edition, Notice
from rfrules.errors import Problem, refuse
from rfrules.formulas.syntax import Ref
from rfrules.interpreter import bands, leaves
from rfrules.interpreter.decision import decide, decide_band
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import FAULT, NAN, Flaw, Known
from rfrules.interpreter.results import Evaluation, GroupResult, Point, SourceResult, Term
from rfrules.interpreter.wording import fill, inputs_behind
from rfrules.record.shape import group_name
from rfrules.units.precision import below


def evaluate(edition: Edition, options: Mapping[str, str], device: Device, sources: Sequence[Source]) -> Evaluation:
    results = evaluate_sources(edition, options, sources)
    by_name = {result.name: result for result in results}
    members = [{name: [by_name[mode] for mode in device.members[name]] for name in group} for group in device.groups]
    groups = [evaluate_group(edition, options, group_name(place), each) for place, each in enumerate(members)]
    return Evaluation(edition, options, device, results, groups)


def evaluate_sources(edition: Edition, options: Mapping[str, str], sources: Sequence[Source]) -> list[SourceResult]:
    starts = [leaves.of_source(edition, source, options) for source in sources]
    frequencies = [{source.high: None} for source in sources]
    if wide := [place for place, source in enumerate(sources) if below(source.low, source.high)]:
        low, high = np.array([(sources[place].low, sources[place].high) for place in wide]).T
        found = bands.search(edition, leaves.stack([starts[place] for place in wide]), low, high)
        for row, frequency in zip(found.row.tolist(), found.frequency.tolist(), strict=True):
            frequencies[wide[row]][frequency] = None
    results = []
    for source, start, own in zip(sources, starts, frequencies, strict=True):
        points = [_point(edition, source, start, frequency) for frequency in own]
        decision = decide_band(edition.source, [point.decision for point in points])
        results.append(SourceResult(source.name, edition.source, points, decision, source))
    return results


def refusals(edition: Edition, options: Mapping[str, str], source: Source) -> Iterator[tuple[Notice, Problem]]:
    """The edition's objections to this source's inputs, at the edges of its band."""
    for frequency in {source.low, source.high} if edition.refusals else ():
        frame = Frame(edition, leaves.of_source(edition, source, options) | {edition.band.symbol: Known(frequency)})
        for notice in edition.refusals:
            if is_raised(frame, notice, source.name):
                at = source.given.get(notice.input, source.given[edition.band.name]).at
                yield notice, Problem("contradiction", fill(frame, notice), at, notice.hint)


def is_raised(frame: Frame, notice: Notice, name: str) -> bool:
    holds, flaw = frame.holds(notice.when)
    check_fault(frame, flaw, name)
    return bool(holds)


def check_fault(frame: Frame, flaw: Flaw, name: str) -> None:
    """Where the edition is at fault, that is an error, never a verdict."""
    if flaw >= FAULT:
        fault = frame.faults[int(flaw) - FAULT]
        where = inputs_behind(frame, fault.formulas) or "no input plays a part"
        hint = "check these values; if they are right, the edition must be mended"
        raise refuse(fault.code, f"{fault.message} for '{name}', where {where}", fault.at, hint)


def _point(edition: Edition, source: Source, start: leaves.Leaves, frequency: float) -> Point:
    start[edition.band.symbol] = Known(frequency)
    frame = Frame(edition, start)
    decision = decide(frame, edition.source)
    check_fault(frame, decision.fault, source.name)
    return Point(frequency, frame, decision)


def evaluate_group(
    edition: Edition, options: Mapping[str, str], name: str, members: Mapping[str, Sequence[SourceResult]]
) -> GroupResult:
    terms = {ref.key: [_term(ref, member, modes) for member, modes in members.items()] for ref in edition.terms}
    first = next(iter(members.values()))[0].source
    known = leaves.of_source(edition, first, options)
    for ref in edition.terms:
        values, flaws = zip(*(term.known for term in terms[ref.key]), strict=True)
        combine = {"sum": math.fsum, "largest": max, "all": all}[ref.function]
        known[ref.key] = Known(combine(values), max(flaws))  # type: ignore[operator]
    frame = Frame(edition, known)
    decision = decide(frame, edition.group)
    check_fault(frame, decision.fault, " + ".join(members))
    return GroupResult(name, edition.group, [Point(NAN, frame, decision)], decision, members, first.given, terms)


def _term(ref: Ref, member: str, modes: Sequence[SourceResult]) -> Term:
    def badness(term: Term) -> tuple[int, float, str]:
        value, flaw = float(term.known.value), int(term.known.flaw)
        check_fault(term.point.frame, flaw, term.result.name)
        return flaw, 0 if flaw else -value if ref.function == "all" else value, term.result.name

    candidates = (Term(member, mode, point, point.frame.get(ref.name)) for mode in modes for point in mode.points)
    return max(candidates, key=badness)

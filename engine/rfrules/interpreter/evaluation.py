"""Evaluate a device's sources over their bands, and then its groups."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rfrules.devices.model import Device, Given, Source
from rfrules.editions.model import Edition, Notice
from rfrules.errors import Problem, refuse
from rfrules.formulas.syntax import Ref
from rfrules.interpreter import bands, leaves
from rfrules.interpreter.decision import Decision, decide, decide_band
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import FAULT, SOUND, Known
from rfrules.interpreter.wording import fill, inputs_behind
from rfrules.units.precision import below
from rfrules.verdicts import BY_RANK, Verdict


class Point(NamedTuple):
    """A source at one frequency."""

    frequency: float
    frame: Frame
    decision: Decision


class SourceResult(NamedTuple):
    source: Source
    points: Sequence[Point]
    decision: Decision
    worst: Point


class Term(NamedTuple):
    """What one member of a group adds: the value of its worst mode, at that mode's worst frequency."""

    member: str
    result: SourceResult
    point: Point
    known: Known


class GroupResult(NamedTuple):
    names: Sequence[str]
    given: Mapping[str, Given]
    """The inputs of one member, for those that belong to the whole device."""
    terms: Mapping[str, Sequence[Term]]
    frame: Frame
    decision: Decision


class Evaluation(NamedTuple):
    edition: Edition
    options: Mapping[str, str]
    sources: Sequence[SourceResult]
    groups: Sequence[GroupResult]

    @property
    def verdict(self) -> Verdict:
        return BY_RANK[int(max([each.decision.rank for results in (self.sources, self.groups) for each in results]))]


def evaluate(edition: Edition, options: Mapping[str, str], device: Device, sources: Sequence[Source]) -> Evaluation:
    return with_groups(edition, options, device, evaluate_sources(edition, options, sources))


def with_groups(
    edition: Edition, options: Mapping[str, str], device: Device, results: Sequence[SourceResult]
) -> Evaluation:
    by_name = {result.source.name: result for result in results}
    members = [{name: [by_name[mode] for mode in device.members[name]] for name in group} for group in device.groups]
    return Evaluation(edition, options, results, [_group(edition, options, each) for each in members])


def evaluate_sources(edition: Edition, options: Mapping[str, str], sources: Sequence[Source]) -> list[SourceResult]:
    starts = [leaves.of_source(edition, source, options) for source in sources]
    frequencies = [{source.high: None} for source in sources]
    if wide := [
        place for place, source in enumerate(sources) if source.low != source.high and below(source.low, source.high)
    ]:
        low, high = np.array([(sources[place].low, sources[place].high) for place in wide]).T
        found = bands.search(edition, leaves.stack([starts[place] for place in wide]), low, high)
        for row, frequency in zip(found.row.tolist(), found.frequency.tolist(), strict=True):
            frequencies[wide[row]][frequency] = None
    results = []
    for source, start, own in zip(sources, starts, frequencies, strict=True):
        points = [_point(edition, source, start, frequency) for frequency in own]
        decision, worst = decide_band(edition.source, [point.decision for point in points])
        results.append(SourceResult(source, points, decision, points[worst]))
    return results


def refusals(edition: Edition, options: Mapping[str, str], source: Source) -> Iterator[tuple[Notice, Problem]]:
    """The edition's objections to this source's inputs, at the edges of its band."""
    for frequency in {source.low, source.high} if edition.refusals else ():
        frame = Frame(edition, leaves.of_source(edition, source, options) | {edition.band.symbol: (frequency, SOUND)})
        for notice in edition.refusals:
            if sound(frame, frame.holds(notice.when), source.name)[0]:
                at = source.given.get(notice.input, source.given[edition.band.name]).at
                yield notice, Problem("contradiction", fill(frame, notice), at, notice.hint)


def sound(frame: Frame, known: Known, name: str) -> Known:
    """Pass a value on, unless the edition is at fault there: that is an error, never a verdict."""
    check_fault(frame, known[1], name)
    return known


def check_fault(frame: Frame, flaw: int, name: str) -> None:
    if flaw >= FAULT:
        fault = frame.faults[flaw - FAULT]
        message = (
            f"{fault.message} for '{name}', where {inputs_behind(frame, fault.formulas) or 'no input plays a part'}"
        )
        raise refuse(fault.code, message, fault.at, "check these values; if they are right, the edition must be mended")


def _point(edition: Edition, source: Source, start: leaves.Leaves, frequency: float) -> Point:
    start[edition.band.symbol] = frequency, SOUND
    frame = Frame(edition, start)
    decision = decide(frame, edition.source)
    check_fault(frame, decision.fault, source.name)
    return Point(frequency, frame, decision)


def _group(edition: Edition, options: Mapping[str, str], members: Mapping[str, Sequence[SourceResult]]) -> GroupResult:
    terms = {ref.key: [_term(ref, name, modes) for name, modes in members.items()] for ref in edition.terms}
    first = next(iter(members.values()))[0].source
    known = leaves.of_source(edition, first, options)
    for ref in edition.terms:
        values, flaws = zip(*(term.known for term in terms[ref.key]), strict=True)
        combine = {"sum": math.fsum, "largest": max, "all": all}[ref.function]
        known[ref.key] = combine(values), max(flaws)  # type: ignore[operator]
    frame = Frame(edition, known)
    decision = decide(frame, edition.group)
    check_fault(frame, decision.fault, " + ".join(members))
    return GroupResult(list(members), first.given, terms, frame, decision)


def _term(ref: Ref, member: str, modes: Sequence[SourceResult]) -> Term:
    def badness(term: Term) -> tuple[int, float, str]:
        value, flaw = term.known
        return flaw, 0 if flaw else -value if ref.function == "all" else value, term.result.source.name

    candidates = (
        Term(member, mode, point, sound(point.frame, point.frame.get(ref.name), mode.source.name))
        for mode in modes
        for point in mode.points
    )
    return max(candidates, key=badness)

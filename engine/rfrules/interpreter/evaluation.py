"""Evaluate a device's sources over their bands, and then its groups."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from rfrules.devices.model import Device, Source
from rfrules.editions.model import Edition, Notice
from rfrules.errors import Problem, refuse
from rfrules.interpreter import bands, leaves
from rfrules.interpreter.decision import decide, decide_band
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.groups import GroupFrame
from rfrules.interpreter.lanes import FAULT, NAN, Flaw, Known
from rfrules.interpreter.results import Evaluation, GroupResult, Point, SourceResult
from rfrules.interpreter.wording import fill, inputs_behind
from rfrules.record.shape import group_name
from rfrules.units.precision import below


def evaluate(edition: Edition, options: Mapping[str, str], device: Device, sources: Sequence[Source]) -> Evaluation:
    results = evaluate_sources(edition, options, sources)
    found, groups = {(result.name, result.position): result for result in results}, []
    for position in device.positions or (None,):
        for place, group in enumerate(device.groups):
            members = {name: [found[mode, position] for mode in device.members[name]] for name in group}
            groups.append(evaluate_group(edition, options, group_name(place), members))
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
        results.append(SourceResult(source.name, source.position, edition.source, points, decision, source))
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
        where = inputs_behind(fault.frame or frame, fault.formulas) or "no input plays a part"
        name = fault.frame.name if fault.frame else name
        hint = "check these values; if they are right, the edition must be mended"
        raise refuse(fault.code, f"{fault.message} for '{name}', where {where}", fault.at, hint)


def _point(edition: Edition, source: Source, start: leaves.Leaves, frequency: float) -> Point:
    start[edition.band.symbol] = Known(frequency)
    frame = Frame(edition, start)
    frame.name, frame.inputs = source.name, source.given
    decision = decide(frame, edition.source)
    check_fault(frame, decision.fault, source.name)
    return Point(frequency, frame, decision)


def evaluate_group(
    edition: Edition, options: Mapping[str, str], name: str, members: Mapping[str, Sequence[SourceResult]]
) -> GroupResult:
    first = next(iter(members.values()))[0].source  # for the inputs that belong to the whole device
    frames = {member: [frame for mode in modes for frame in mode.frames] for member, modes in members.items()}
    frame = GroupFrame(edition, leaves.of_source(edition, first, options), frames)
    frame.name, frame.inputs = " + ".join(members), first.given
    decision = decide(frame, edition.group)
    check_fault(frame, decision.fault, frame.name)
    return GroupResult(name, first.position, edition.group, [Point(NAN, frame, decision)], decision, members)

"""Evaluate a device's sources over their bands, and then its groups."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from rfrules.devices.device import Device, Source, group_name
from rfrules.editions.edition import Edition, NoticeRule
from rfrules.errors import Problem, refuse
from rfrules.evaluation import input_values
from rfrules.evaluation.bands import peaks, spans
from rfrules.evaluation.bands.bounding import bound
from rfrules.evaluation.decision import decide, decide_band
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.groups import GroupFrame
from rfrules.evaluation.messages import fill, inputs_behind
from rfrules.evaluation.results import Evaluation, GroupResult, Point, SourceResult
from rfrules.language.lanes import FAULT, NAN, Flaw, Known
from rfrules.notices import Code, Notice
from rfrules.units.precision import below
from rfrules.verdicts import Verdict

UNBOUNDED = Notice(
    Code.UNBOUNDED_BAND,
    "The edition's formulas could not be bounded over this band, so a worse frequency may lie inside it, and it does "
    "not pass. Give a narrower band, or each channel.",
)


def evaluate(edition: Edition, options: Mapping[str, str], device: Device, sources: Sequence[Source]) -> Evaluation:
    results = evaluate_sources(edition, options, sources)
    found, groups = {(result.name, result.position): result for result in results}, []
    for position in device.positions or (None,):
        for place, group in enumerate(device.groups):
            members = {name: [found[mode, position] for mode in device.members[name]] for name in group}
            groups.append(evaluate_group(edition, options, group_name(place), members))
    return Evaluation(edition, options, device, results, groups)


def evaluate_sources(edition: Edition, options: Mapping[str, str], sources: Sequence[Source]) -> list[SourceResult]:
    starts = [input_values.of_source(edition, source, options) for source in sources]
    found = []
    for source, start in zip(sources, starts, strict=True):
        is_band = below(source.low, source.high)
        frequencies = spans.fixed_frequencies(edition, source.low, source.high) if is_band else [source.high]
        found.append({frequency: _point(edition, source, start, frequency) for frequency in frequencies})
    searched: dict[int, dict[float, Point]] = {
        place: {} for place, own in enumerate(found) if _needs_search(edition, own)
    }
    if doubted := list(searched):
        low, high = np.array([(sources[place].low, sources[place].high) for place in doubted]).T
        rows, more = peaks.search(edition, input_values.stack([starts[place] for place in doubted]), low, high)
        for place, frequency in zip((doubted[row] for row in rows), more.tolist(), strict=True):
            searched[place][frequency] = found[place].get(frequency) or _point(
                edition, sources[place], starts[place], frequency
            )
    return [
        _result(edition, sources[place], starts[place], searched.get(place, points), place in searched)
        for place, points in enumerate(found)
    ]


def _needs_search(edition: Edition, points: Mapping[float, Point]) -> bool:
    frames = [each.frame for each in points.values()]
    return len(frames) > 1 and (edition.is_superseded or spans.is_uneven(frames) or bool(_unproved(points)))


def _unproved(points: Mapping[float, Point]) -> list[tuple[Point, Point]]:
    owners = {points[frequency].frame: points[frequency] for frequency in sorted(points)}
    return [(owners[first], owners[second]) for first, second, _ in spans.unproved(list(owners))]


def _result(
    edition: Edition, source: Source, start: input_values.InputValues, found: Mapping[float, Point], is_doubted: bool
) -> SourceResult:
    points, is_bounded = list(found.values()), True
    if is_doubted and not edition.is_superseded and (spans := _unproved(found)):
        added, is_bounded = bound(points, spans, lambda frequency: _point(edition, source, start, frequency))
        points += added
    decision = decide_band(edition.source, [point.decision for point in points])
    if not is_bounded:
        source = replace(source, warnings=(*source.warnings, UNBOUNDED))
        decision = decision._replace(rank=max(int(decision.rank), Verdict.EVALUATION_REQUIRED.rank))
    return SourceResult(source.name, source.position, edition.source, points, decision, source)


def refusals(edition: Edition, options: Mapping[str, str], source: Source) -> Iterator[tuple[NoticeRule, Problem]]:
    """The edition's objections to this source's inputs, at the edges of its band."""
    for frequency in {source.low, source.high} if edition.refusals else ():
        frame = Frame(
            edition, input_values.of_source(edition, source, options) | {edition.band.symbol: Known(frequency)}
        )
        for notice in edition.refusals:
            if is_raised(frame, notice, source.name):
                at = source.given.get(notice.input, source.given[edition.band.name]).at
                yield notice, Problem("contradiction", fill(frame, notice), at, notice.hint)


def is_raised(frame: Frame, notice: NoticeRule, name: str) -> bool:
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


def _point(edition: Edition, source: Source, start: input_values.InputValues, frequency: float) -> Point:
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
    frame = GroupFrame(edition, input_values.of_source(edition, first, options), frames)
    frame.name, frame.inputs = " + ".join(members), first.given
    decision = decide(frame, edition.group)
    check_fault(frame, decision.fault, frame.name)
    return GroupResult(name, first.position, edition.group, [Point(NAN, frame, decision)], decision, members)

"""Evaluate a device's sources over their bands, and then its groups."""

from collections.abc import Iterator, Mapping, Sequence

from rfrules.devices.device import Device, Source, group_name
from rfrules.editions.edition import Edition, NoticeRule
from rfrules.errors import Problem
from rfrules.evaluation import input_values
from rfrules.evaluation.bands.driver import drive
from rfrules.evaluation.bands.group_bands import across_the_bands
from rfrules.evaluation.bands.source_bands import SourceBands
from rfrules.evaluation.decision import decide
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.groups import GroupFrame
from rfrules.evaluation.messages import check_fault, fill
from rfrules.evaluation.results import Evaluation, GroupResult, Point, SourceResult
from rfrules.language.lanes import NAN, Known


def evaluate(
    edition: Edition, options: Mapping[str, str], device: Device, sources: Sequence[Source], for_record: bool = True
) -> Evaluation:
    results = evaluate_sources(edition, options, sources, for_record)
    found, groups = {(result.name, result.position): result for result in results}, []
    for position in device.positions or (None,):
        for place, group in enumerate(device.groups):
            members = {name: [found[mode, position] for mode in device.members[name]] for name in group}
            groups.append(evaluate_group(edition, options, group_name(place), members))
    return Evaluation(edition, options, device, results, groups)


def evaluate_sources(
    edition: Edition, options: Mapping[str, str], sources: Sequence[Source], for_record: bool = True
) -> list[SourceResult]:
    bands = SourceBands(edition, options, sources)
    drive(edition, bands, for_record)
    return list(bands.results())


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


def evaluate_group(
    edition: Edition, options: Mapping[str, str], name: str, members: Mapping[str, Sequence[SourceResult]]
) -> GroupResult:
    first = next(iter(members.values()))[0].source  # for the inputs that belong to the whole device
    start_values = input_values.of_source(edition, first, options)

    def at(frames: Mapping[str, Sequence[Frame]]) -> Point:
        frame = GroupFrame(edition, start_values, frames)
        frame.name, frame.inputs = " + ".join(members), first.given
        decision = decide(frame, edition.group)
        check_fault(frame, decision.fault, frame.name)
        return Point(NAN, frame, decision)

    point, warnings = across_the_bands(
        {member: [mode.frames for mode in modes] for member, modes in members.items()}, at
    )
    return GroupResult(name, first.position, edition.group, [point], point.decision, members, warnings)

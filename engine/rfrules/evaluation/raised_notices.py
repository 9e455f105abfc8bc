"""Find the warnings and statements that hold for an evaluated device."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from rfrules.devices.device import Device
from rfrules.editions.analysis import VERDICT
from rfrules.editions.edition import About, NoticeRule
from rfrules.evaluation.decision import Decision
from rfrules.evaluation.evaluate import is_raised
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.messages import fill
from rfrules.evaluation.results import Evaluation, Result, SourceResult
from rfrules.language.choices import choice_code
from rfrules.language.lanes import Known
from rfrules.verdicts import Verdict

_CODES = np.array([float(choice_code(verdict)) for verdict in Verdict])


class Raised(NamedTuple):
    notice: NoticeRule
    message: str
    subjects: list[Result]


def raised_notices(evaluation: Evaluation, notices: Sequence[NoticeRule]) -> list[Raised]:
    """Each notice that holds somewhere, once for each message that it comes to."""
    if not notices:
        return []
    for result in evaluation.results:
        tell_verdict(result.frames, result.decision)
    raised: dict[tuple[NoticeRule, str], Raised] = {}
    for notice in notices:
        subjects: Sequence[Result] = evaluation.groups if notice.about is About.GROUP else evaluation.sources
        hits = {result: message for result in subjects if (message := _message(notice, result))}
        if notice.about is About.RADIOS_APART and hits:
            at: dict[str | None, list[SourceResult]] = {}
            for each in (each for each in evaluation.sources if each in hits):
                at.setdefault(each.position, []).append(each)
            apart = {result for own in at.values() for result in _kept_apart(own, evaluation.device)}
            hits = {result: message for result, message in hits.items() if result in apart}
        for result, message in hits.items():
            raised.setdefault((notice, message), Raised(notice, message, [])).subjects.append(result)
    return list(raised.values())


class Compared(NamedTuple):
    """One edition's side of a notice that is raised where editions differ."""

    notice: str
    message: str
    values: dict[str, str]
    """For each source that it holds for, the value to compare."""


def to_compare(evaluation: Evaluation) -> list[Compared]:
    found = []
    for notice, message, subjects in raised_notices(
        evaluation, [each for each in evaluation.edition.warnings if each.compares]
    ):
        assert notice.compares
        results = ((each.label, each.worst.frame.run(notice.compares)) for each in subjects)
        found.append(
            Compared(notice.name, message, {name: f"{own.value:.9g}" for name, own in results if not own.flaw})
        )
    return found


def differing(own: Sequence[Compared], everywhere: Sequence[Compared]) -> list[str]:
    """The warnings for one edition, given what all the chosen ones have."""
    warnings = []
    for notice, message, values in own:
        others = [each.values for each in everywhere if each.notice == notice]
        if names := [name for name, value in values.items() if any(each.get(name, value) != value for each in others)]:
            warnings.append(f"{', '.join(names)}: {message}")
    return warnings


def tell_verdict(frames: Sequence[Frame], decision: Decision) -> None:
    """Let the conditions of notices see the verdict."""
    code = _CODES[decision.rank]
    for frame in frames:
        frame.known[VERDICT] = Known(code if code.ndim else float(code))


def _message(notice: NoticeRule, result: Result) -> str:
    for point in result.points:
        if is_raised(point.frame, notice, result.name):
            return fill(point.frame, notice)
    return ""


def _kept_apart(results: Sequence[SourceResult], device: Device) -> set[Result]:
    """Of these sources, those that share no group with one on another radio."""
    groups: dict[str, set[int]] = {result.source.name: set() for result in results}
    for place, group in enumerate(device.groups):
        for mode in (mode for name in group for mode in device.members[name] if mode in groups):
            groups[mode].add(place)
    alike: dict[frozenset[int], list[SourceResult]] = {}
    for result in results:
        alike.setdefault(frozenset(groups[result.source.name]), []).append(result)
    apart: set[Result] = set()
    for first, second in [*combinations(alike, 2), *((each, each) for each in alike if not each)]:
        pair = alike[first] + alike[second]
        if not first & second and len({result.source.radio for result in pair}) > 1:
            apart.update(pair)
    return apart

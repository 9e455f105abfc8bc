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
from rfrules.notices import Notice
from rfrules.verdicts import Verdict

_CODES = np.array([float(choice_code(verdict)) for verdict in Verdict])


class Raised(NamedTuple):
    rule: NoticeRule
    message: str
    subjects: list[Result]

    @property
    def notice(self) -> Notice:
        return Notice(self.rule.name, self.message, self.rule.hint)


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

    notice: Notice
    values: dict[str, str]
    """For each source that it holds for, the value to compare."""


def to_compare(evaluation: Evaluation) -> list[Compared]:
    found = []
    for raised in raised_notices(evaluation, [rule for rule in evaluation.edition.warnings if rule.compares]):
        assert raised.rule.compares
        values = {result.label: result.worst.frame.run(raised.rule.compares) for result in raised.subjects}
        found.append(
            Compared(raised.notice, {name: f"{value:.9g}" for name, (value, flaw) in values.items() if not flaw})
        )
    return found


def differing(of_one_edition: Sequence[Compared], of_all: Sequence[Compared]) -> list[Notice]:
    """The warnings for one edition, given what all the chosen ones have."""
    warnings = []
    for notice, values in of_one_edition:
        others = [other.values for other in of_all if other.notice.code == notice.code]
        if names := [
            name for name, value in values.items() if any(other.get(name, value) != value for other in others)
        ]:
            warnings.append(notice._replace(subjects=tuple(names)))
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

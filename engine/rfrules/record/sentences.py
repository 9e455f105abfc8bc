"""Compare the sentences of two records. An edition's own words must match; the engine's may differ between versions."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from rfrules.editions.edition import Edition
from rfrules.editions.rules import PLACEHOLDER
from rfrules.editions.selection import ABOUT_THE_CHOICE
from rfrules.evaluation.job import NOT_USED

_NUMBER = re.compile(r"(\d+\.\d{6,}(?:e[+-]?\d+)?)")  # only a peak's frequency has so many digits, and they may vary


class Wording:
    def __init__(self, editions: Sequence[Edition], may_differ: bool, in_part: bool = False) -> None:
        self.editions, self.may_differ, self.in_part = editions, may_differ, in_part
        self.unchecked: dict[str, None] = {}

    def same_reason(self, old: str, new: str) -> bool:
        if same_text(old, new):
            return True
        if self.may_differ and self._quoted(old) == self._quoted(new):
            self.unchecked["the wording of reasons"] = None
            return True
        return False

    def warnings(self, old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[str | None, str | None]]:
        """Each warning that only one side has, as recorded and recomputed."""
        added, lost = self._only(old, new), self._only(new, old)
        if not self.may_differ:
            yield from ((each, None) for each in added)
            yield from ((None, each) for each in lost)
            return
        yield from ((each, None) for each in added if self._quoted(each))
        reworded = [each for each in added if not self._quoted(each)]
        if reworded:
            self.unchecked["warnings in the engine's own words"] = None
        for each in lost:
            if self._quoted(each) or not reworded:
                yield None, each
            else:
                reworded.pop()

    def _only(self, these: Sequence[str], others: Sequence[str]) -> list[str]:
        """Which editions were at hand, and how one was named, is not in a record; nor is what follows from that."""
        known = set(others)
        return [
            text
            for text in these
            if text not in known
            and not ABOUT_THE_CHOICE.match(text)
            and not (self.in_part and any(part in text for part in (NOT_USED, *self._across)))
            and not any(same_text(text, other) for other in others)
        ]

    def _quoted(self, text: str) -> list[str]:
        return [phrase for phrase in self._phrases if phrase in text]

    @cached_property
    def _across(self) -> list[str]:
        """What an edition says only beside another."""
        compared = [notice.message for edition in self.editions for notice in edition.warnings if notice.compares]
        return [*compared, *(why for edition in self.editions for why in edition.not_with.values())]

    @cached_property
    def _phrases(self) -> list[str]:
        """The prose of the editions that can end up in a reason or a warning."""
        phrases = ["unconfirmed", *self._across]
        for edition in self.editions:
            phrases += [max(PLACEHOLDER.split(notice.message)[::2], key=len) for notice in edition.warnings]
            phrases += [case.because for each in edition.quantities.values() for case in each.cases]
            phrases += [each.because for rule in edition.rules.values() for each in rule.applies + rule.provided]
        return [phrase for phrase in dict.fromkeys(phrases) if phrase]


def same_text(old: str, new: str) -> bool:
    before, after = _NUMBER.split(old), _NUMBER.split(new)
    return before[::2] == after[::2] and all(
        math.isclose(float(first), float(second), rel_tol=1e-6)
        for first, second in zip(before[1::2], after[1::2], strict=True)
    )

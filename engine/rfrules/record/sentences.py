"""Compare the sentences of two records. An edition's own words must match; the engine's may differ between versions."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from rfrules.editions.edition import Edition
from rfrules.editions.rules import PLACEHOLDER
from rfrules.notices import Code
from rfrules.record.earlier_records import code_of
from rfrules.record.shape import NoticeData

_OF_OTHER_FILES = (Code.ALSO_ACCEPTED, Code.SAME_DATE, Code.LINKED_TO_EARLIER)
"""These depend on which further editions were at hand, and that is not in a record."""
_OF_OTHER_EDITIONS = (Code.INPUT_UNUSED, Code.OPTION_UNUSED)
_NUMBER = re.compile(r"(\d+\.\d{6,}(?:e[+-]?\d+)?)")  # only a peak's frequency has so many digits, and they may vary


class Sentences:
    def __init__(
        self, editions: Sequence[Edition], on_the_choice: Collection[str], may_differ: bool, in_part: bool
    ) -> None:
        """`on_the_choice` holds the warnings that the choice of these editions can have given, now or earlier."""
        self.editions, self.on_the_choice, self.may_differ, self.in_part = editions, on_the_choice, may_differ, in_part
        self.unchecked: dict[str, None] = {}

    def same_reason(self, old: str, new: str) -> bool:
        if same_text(old, new):
            return True
        if self.may_differ and self._quoted(old) == self._quoted(new):
            self.unchecked["the wording of reasons"] = None
            return True
        return False

    def warnings(
        self, old: Sequence[str], old_notices: Sequence[NoticeData], new: Sequence[NoticeData]
    ) -> Iterator[tuple[str | None, str | None]]:
        """Each warning that only one side has, as recorded and recomputed."""
        codes = {notice["message"]: notice["code"] for notice in (*old_notices, *new)}
        messages = [notice["message"] for notice in new]
        added, lost = [], []
        for text in _only(old, messages):
            code = codes.get(text) if old_notices else code_of(text)
            if text in self.on_the_choice or self._needs_other_editions(text, code):
                continue
            if code in _OF_OTHER_FILES:
                self.unchecked["warnings about editions that are not at hand"] = None
            elif code == Code.CORRECTION_EXISTS:
                yield text, None
            else:
                added.append(text)
        for text in _only(messages, old):
            is_newer = codes[text] in (*_OF_OTHER_FILES, Code.CORRECTION_EXISTS)
            if not is_newer and not self._needs_other_editions(text, codes[text]):
                lost.append(text)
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

    def _needs_other_editions(self, text: str, code: str | None) -> bool:
        return self.in_part and (code in _OF_OTHER_EDITIONS or any(phrase in text for phrase in self._across))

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


def _only(these: Sequence[str], others: Sequence[str]) -> list[str]:
    known = set(others)
    return [text for text in these if text not in known and not any(same_text(text, other) for other in others)]


def same_text(old: str, new: str) -> bool:
    before, after = _NUMBER.split(old), _NUMBER.split(new)
    return before[::2] == after[::2] and all(
        math.isclose(float(first), float(second), rel_tol=1e-6)
        for first, second in zip(before[1::2], after[1::2], strict=True)
    )

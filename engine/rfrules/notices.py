"""Warnings as data: each has a code, the sources or groups that it concerns, a sentence and a hint."""

from enum import StrEnum
from typing import NamedTuple


class Code(StrEnum):
    """The codes of the engine's own warnings. They stay the same from release to release."""

    ALSO_ACCEPTED = "also-accepted"
    BOUND_TAKEN = "bound-taken"
    CORRECTION_EXISTS = "correction-exists"
    DATE_UNCONFIRMED = "date-unconfirmed"
    GAIN_IN_PLAIN_DB = "gain-in-plain-db"
    GROUP_OF_ONE = "group-of-one"
    INPUT_IGNORED = "input-ignored"
    INPUT_UNUSED = "input-unused"
    LINKED_TO_EARLIER = "linked-to-earlier"
    NO_GROUPS = "no-groups"
    NOT_IN_FORCE = "not-in-force"
    NOT_WITH = "not-with"
    OPTION_CHANGED = "option-changed"
    OPTION_UNUSED = "option-unused"
    SAME_DATE = "same-date"
    TABLE = "table"
    UNBOUNDED_BAND = "unbounded-band"
    UNCONFIRMED = "unconfirmed"
    VALUE_IN_DOUBT = "value-in-doubt"


class Notice(NamedTuple):
    code: Code | str
    """That of an edition's own warning is its name there."""
    sentence: str
    hint: str = ""
    subjects: tuple[str, ...] = ()
    """There are none where it is about the whole device, or about the choice of editions."""
    is_about_every_source: bool = False

    @property
    def message(self) -> str:
        """The sentence, after the names that it concerns."""
        if not self.subjects or self.is_about_every_source:
            return self.sentence
        return f"{', '.join(self.subjects)}: {self.sentence}"

    @property
    def for_a_table(self) -> str:
        """The message for a device that was read from a table, which has no keys to speak of."""
        if self.code is Code.NO_GROUPS:
            return "The table has no groups, so all radios are taken to transmit together."
        return self.message

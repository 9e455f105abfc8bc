"""All that the views of a record have to go on."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfrules.editions.edition import Edition
from rfrules.evaluation.job import Task
from rfrules.record.shape import Assessment, Curve, RecordData


class Dossier(NamedTuple):
    record: RecordData
    tasks: Sequence[Task] = ()
    """For each edition that is at hand, the device as it was bound to it."""
    unverified: Sequence[str] = ()
    """The pins under which a stored record could not be recomputed."""
    unchecked: Sequence[str] = ()
    """Wording in a stored record that differs from today's."""
    curves: Mapping[str, Sequence[Curve]] = {}

    def edition_of(self, assessment: Assessment) -> Edition | None:
        return next((each.edition for each in self.tasks if each.edition.revision.digest == assessment["digest"]), None)

    @property
    def caveat(self) -> str:
        if self.unverified:
            pins = ", ".join(self.unverified)
            return f"UNVERIFIED: this is a stored record, and could not be recomputed, since {pins} is not at hand."
        if self.unchecked:
            return f"This stored record was verified, except for {'; '.join(self.unchecked)}."
        return ""

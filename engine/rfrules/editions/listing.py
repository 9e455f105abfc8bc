"""The list of the available editions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from rfrules.editions.document import Revision


@dataclass(frozen=True)
class Listing:
    revisions: Sequence[Revision]
    defaults: Sequence[str]

    def to_dict(self) -> dict[str, Any]:
        return {"editions": [self._entry(revision) for revision in self.revisions]}

    def _entry(self, revision: Revision) -> dict[str, Any]:
        start, end, confirmed = revision.document.in_force
        return {
            "edition": revision.name,
            "title": revision.document.title,
            "digest": revision.digest,
            "pin": revision.pin,
            "default": revision.name in self.defaults,
            "in_force": {"from": start and start.isoformat(), "until": end and end.isoformat(), "confirmed": confirmed},
        }

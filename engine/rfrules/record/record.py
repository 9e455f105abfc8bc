"""What `rfrules.assess` returns."""

import json
from typing import Any

from rfrules.record.shape import RecordData
from rfrules.verdicts import Verdict


class Record:
    """The verdict on a device, with every step that led to it."""

    def __init__(self, data: RecordData) -> None:
        self._data = data

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any source or group, under any of the editions. It equals its text, as in "exempt"."""
        return Verdict(self._data["verdict"])

    def to_dict(self) -> dict[str, Any]:
        """A fresh copy of the record, as schemas/record.schema.json describes it."""
        return _copy(self._data)  # type: ignore[no-any-return]

    def to_json(self) -> str:
        """The text that `rfrules assess --format json` prints."""
        return json_text(self._data)

    def __repr__(self) -> str:
        return f"<Record: {self.verdict} under {', '.join(each['edition'] for each in self._data['assessments'])}>"


def json_text(data: object) -> str:
    """ASCII only, so that the bytes are the same whatever the terminal or platform."""
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def _copy(node: Any) -> Any:
    if node.__class__ is list:
        return [_copy(item) if item.__class__ in _NESTED else item for item in node]
    copy = node.copy()
    for key, value in node.items():
        if value.__class__ in _NESTED:
            copy[key] = _copy(value)
    return copy


_NESTED = frozenset((dict, list))

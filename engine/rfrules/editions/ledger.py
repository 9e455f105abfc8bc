"""The list of published digests in a folder of rules, and where its earlier revisions are kept."""

import re
from pathlib import Path
from typing import NamedTuple

from rfrules.editions.document import PIN_DIGITS, BandMethod
from rfrules.errors import Position, refuse
from rfrules.files.access import read_bytes
from rfrules.files.encodings import decode
from rfrules.files.json_reader import parse_json

LEDGER = "digests.json"
ARCHIVE = "revisions"


class Published(NamedTuple):
    digest: str
    uses: list[str]
    """The exact pins of what this revision used."""
    reason: str = ""
    """What this revision changes in the one before it; nothing, if it only follows an edition that it uses."""
    extends: bool = False
    """Whether it only adds inputs, figures or wording, and corrects no result."""
    unreleased: bool = False
    """Whether it may still be replaced."""
    bands: BandMethod | None = None
    """How its bands are evaluated. The first release's lists do not say."""


def read_ledger(root: Path) -> dict[str, list[Published]]:
    """For each edition its revisions, oldest first. A folder need not have such a list."""
    path = root / LEDGER
    if not path.exists():
        return {}
    data = parse_json(decode(read_bytes(path), str(path))[0], str(path))
    try:
        ledger = {name: [_entry(**entry) for entry in entries] for name, entries in data.items()}  # type: ignore[attr-defined]
    except (AttributeError, TypeError, ValueError):
        raise refuse("schema", "this is not a list of published digests", Position(str(path)), "restore it") from None
    return ledger


def archive_path(root: Path, name: str, digest: str) -> Path:
    regulation, _, edition = name.partition("@")
    return root / regulation / ARCHIVE / f"{edition}.{digest[:PIN_DIGITS]}.yaml"


def _entry(
    digest: str, uses: list[str], reason: str = "", extends: bool = False, unreleased: bool = False, bands: str = ""
) -> Published:
    if not re.fullmatch("[0-9a-f]{64}", digest):
        raise TypeError
    method = BandMethod(bands) if bands else None
    return Published(digest, [str(each) for each in uses], str(reason), bool(extends), bool(unreleased), method)

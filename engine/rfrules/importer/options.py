"""How to read a file, where it does not say so itself."""

from collections.abc import Mapping
from typing import NamedTuple

from rfrules.evaluation.job import Request, choose_editions
from rfrules.files.tree import Map, Node, Text
from rfrules.importer.tables.vocabulary import Vocabulary

DEVICE_SUFFIXES = (".yaml", ".yml", ".json")
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".docx", ".md")


class ImportOptions(NamedTuple):
    settings: Mapping[str, Node] = {}
    columns: Mapping[str, str] = {}
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None
    table: int | None = None
    for_audit: bool = False
    """Whether a printed power that the inputs do not give is a finding, rather than a reason to stop."""


def vocabulary_of(request: Request, device: Map | None = None) -> Vocabulary:
    named = [each for each in (device.listed("editions") if device else ()) if isinstance(each, Text)]
    return Vocabulary([each.edition for each in choose_editions(request, named)])

"""How to read a file, where it does not say so itself."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from rfrules.evaluation.job import Request, choose_editions
from rfrules.files.tree import Map, Node, Text

if TYPE_CHECKING:  # a device file need not wait for the vocabulary to load
    from rfrules.importer.meanings.vocabulary import Vocabulary

DEVICE_SUFFIXES = (".yaml", ".yml", ".json")
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".docx", ".odt", ".md", ".html", ".htm", ".pdf")


class ImportOptions(NamedTuple):
    settings: Mapping[str, Node] = {}
    columns: Mapping[str, str] = {}
    sheet: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None
    table: int | None = None
    for_audit: bool = False
    """Whether a table is read as its author meant it, rather than at its least favourable."""
    takes_cited_editions: bool = False
    """Whether the editions that a report cites take the place of the defaults."""


def vocabulary_of(request: Request, device: Map | None = None) -> "Vocabulary":
    from rfrules.importer.meanings.vocabulary import vocabulary_for

    named = [each for each in (device.listed("editions") if device else ()) if isinstance(each, Text)]
    return vocabulary_for(*(each.edition for each in choose_editions(request, named)))

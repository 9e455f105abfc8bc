"""Turn the name of an edition into a revision."""

from datetime import date
from typing import NamedTuple

from rfrules.editions.catalogue import Catalogue
from rfrules.editions.document import Revision
from rfrules.errors import Position


class Selected(NamedTuple):
    revision: Revision
    warnings: list[str]


def select(catalogue: Catalogue, spec: str, as_of: date | None = None, at: Position | None = None) -> Selected:
    return Selected(catalogue.current(spec.strip(), at), [])

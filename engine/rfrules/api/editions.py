"""Find and list editions. This only parses their files, so it starts without SymPy and Pint."""

import os
from collections.abc import Iterable
from typing import Any, TypeAlias

from rfrules.editions.catalogue import Catalogue, open_catalogue
from rfrules.editions.listing import Listing
from rfrules.errors import Position, refuse

PathLike: TypeAlias = str | os.PathLike[str]
Rules: TypeAlias = PathLike | Iterable[PathLike] | Catalogue | None


def load_rules(rules: Rules) -> Catalogue:
    """Read folders of your own editions once, to pass as `rules` to many calls. Later changes to them are not seen."""
    return rules if isinstance(rules, Catalogue) else open_catalogue(listed(rules or (), "rules"))


def list_editions(rules: Rules = ()) -> Listing:
    """The editions that can give a verdict, by regulation and then oldest first."""
    catalogue = load_rules(rules)
    return Listing([catalogue.current(document.name) for document in catalogue.documents()], catalogue.defaults())


def listed(value: Any, name: str) -> list[Any]:
    """One name or path, or several, as a list."""
    items = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not all(isinstance(item, str | os.PathLike) for item in items):
        raise refuse("value", f"{name} must be a name or a list of names", Position(name))
    return items

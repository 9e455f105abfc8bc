"""What a form must offer for some editions: their inputs and their options."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from rfrules.api.arguments import make_request
from rfrules.api.editions import Rules, list_editions
from rfrules.editions.document import Revision
from rfrules.editions.edition import Edition, Input, Option, Scope
from rfrules.errors import InputError
from rfrules.evaluation.job import choose_editions


class Field(NamedTuple):
    name: str
    title: str
    example: str
    choices: Sequence[str]
    is_basic: bool
    """Whether most devices give it."""


class Offer(NamedTuple):
    editions: Sequence[Revision]
    defaults: list[str]
    own: Sequence[Field]
    """The inputs that a transmitter can give."""
    shared: Sequence[Field]
    """Those that the whole device can give."""
    options: Mapping[str, Option]
    distances: list[str]
    """The inputs that are most likely to differ between positions."""

    @property
    def by_authority(self) -> dict[str, list[Revision]]:
        """The user's own editions come first, and then the authorities that have a default edition."""
        groups: dict[str, list[Revision]] = {}
        for each in self.editions:
            authority = each.document.tree.text("authority") if each.document.is_bundled else "Your own"
            groups.setdefault(authority, []).append(each)
        return dict(sorted(groups.items(), key=lambda group: self._rank(group[1])))

    def _rank(self, editions: Sequence[Revision]) -> tuple[bool, bool]:
        return editions[0].document.is_bundled, not any(each.name in self.defaults for each in editions)

    def title_of(self, spec: str) -> str:
        return next((each.document.title for each in self.editions if each.name == spec.partition("#")[0]), spec)

    def field(self, name: str) -> Field:
        """A key that none of the editions knows still gets a field, so that it can be seen and removed."""
        known = (each for each in (*self.own, *self.shared) if each.name == name)
        return next(known, Field(name, name.replace("_", " ").capitalize(), "", (), False))


def offer(editions: Sequence[str], as_of: str, rules: Rules) -> Offer:
    """An edition that cannot be had offers nothing; assessing under it says why."""
    listing, chosen = list_editions(rules), list[Edition]()
    for spec in editions or listing.defaults:
        for day in (as_of or None, None):
            with suppress(InputError):
                chosen += [each.edition for each in choose_editions(make_request([spec], None, day, rules))]
                break
    inputs = {name: each for edition in chosen for name, each in edition.inputs.items()}.values()
    return Offer(
        listing.revisions,
        list(listing.defaults),
        [_field(each, each.scope is Scope.TRANSMITTER) for each in inputs if each.scope is not Scope.DEVICE],
        [_field(each, True) for each in inputs if each.scope is not Scope.TRANSMITTER],
        {name: each for edition in chosen for name, each in edition.options.items()},
        [each.name for each in inputs if each.role == "distance"],
    )


def _field(declared: Input, belongs: bool) -> Field:
    has_usual_default = declared.default is not None and declared.is_number and not declared.safer_higher
    is_basic = bool(declared.role or declared.required or declared.is_assumable or has_usual_default)
    return Field(
        declared.name, declared.origin.title or declared.name, declared.example, declared.choices, belongs and is_basic
    )

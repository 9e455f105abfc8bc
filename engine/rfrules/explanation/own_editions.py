"""Say what an edition that is not bundled has amended or confirmed, and who has checked that."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.derivation.checks import Check
from rfrules.derivation.steps import GridStep, InputStep
from rfrules.editions.changes import Change, text_changes
from rfrules.editions.document import Revision
from rfrules.editions.edition import Origin
from rfrules.editions.merge import LISTED, NAMED
from rfrules.editions.outline import outline
from rfrules.explanation.words import GIVEN_DIGITS, STANDINGS, value_text
from rfrules.files.tree import Map
from rfrules.render.document_model import Block, Bullets, Paragraph, Styled

_MOST_CHANGES = 6
"""Of one entry. Its further changes are counted."""
_MOST_ADDED = 8
_ABOUT_THE_SOURCE = ("checked", "checked by", "confirmed in", "amended cells")


class Amendment(NamedTuple):
    kind: str
    sentence: str


def amendments(check: Check) -> list[Amendment]:
    """Of all that a rule needed, and of the rule itself where someone has checked that."""
    found = []
    for name, origin in _parts(check).items():
        if origin.amended_by:
            found.append(Amendment("amended", f"{name} is amended by {origin.amended_by} ({_source(origin)})"))
        if origin.confirmed_in and origin.confirmed_in != origin.amended_by:
            found.append(Amendment("confirmed", f"{name} is confirmed by {origin.confirmed_in} ({_source(origin)})"))
    return found


def is_amended(check: Check, itself: bool = True) -> bool:
    return bool(itself and check.rule.origin.amended_by) or any(each.amended_by for each in _parts(check).values())


def _parts(check: Check) -> dict[str, Origin]:
    parts = {"this rule": check.rule.origin} if check.rule.origin.checked_by else {}
    for step in (each for each in check.steps if not isinstance(each, InputStep) or each.is_default):
        cells = step.cells if isinstance(step, GridStep) else ()
        amended = [each for each in cells if each.cell.origin.amended_by != step.origin.amended_by]
        if not cells or len(amended) < len(cells):
            parts[step.ref.name] = step.origin
        for cell, nodes in amended:
            at = ", ".join(value_text(node, unit, GIVEN_DIGITS) for node, unit in nodes)
            parts[f"the cell of {step.key} at {at}"] = cell.origin
    return {name: origin for name, origin in parts.items() if origin.own_edition}


def _source(origin: Origin) -> str:
    cite = "it names no clause for this" if origin.is_cite_inherited or not origin.cite else origin.cite
    checker = origin.checked_by and f"checked by {origin.checked_by}"
    return "; ".join(filter(None, (cite, STANDINGS[origin.standing], checker)))


def notices_on(revisions: Sequence[Revision]) -> Iterator[Block]:
    """For each edition that is not bundled: that it is not, and all that it changes."""
    for part in {each.digest: each for revision in revisions for each in revision.own_parts()}.values():
        tree, bases = part.document.tree, [used.name for used in part.uses if not used.document.shared]
        said = f" It is its author's own: {part.document.title}."
        said += f" It was checked by {tree.text('checked_by')}." if tree.text("checked_by") else ""
        changes = list(_changes(part))
        if bases:
            said += f" It builds on {' and '.join(bases)}" + (", and differs so:" if changes else ", with no change.")
        lead = Styled(f"The edition {part.name} is not bundled with rfrules.", "strong")
        yield Paragraph([lead, said], keep_with_next=bool(changes))
        yield from [Bullets(changes)] if changes else []


def _changes(part: Revision) -> Iterator[str]:
    before = [entry for used in reversed(part.uses) for entry in outline(used)]
    changes, added = text_changes(before, outline(part)), []
    for section in NAMED:
        for name, entry in (part.document.tree.get(section) or {}).items():
            own = [each for each in changes if (each.section, each.name) == (section, name)]
            if entry.flag("drops"):
                yield f"It drops {name}."
            elif entry.flag("amends") and (said := _amended(own)):
                yield f"It amends {name}{_clauses(entry)}: {said}."
            elif not entry.flag("amends") and not entry.flag("confirms"):
                added.append(f"the rule {name}" if section.endswith("rules") else name)
            if entry.flag("confirms"):
                yield f"It confirms {name}."
    added += ["verdicts for where no rule decides" for section in LISTED if section in part.document.tree][:1]
    added.sort(key=lambda each: not each.startswith("the rule "))
    more = f", and {len(added) - _MOST_ADDED} more" if len(added) > _MOST_ADDED else ""
    yield from [f"It adds {', '.join(added[:_MOST_ADDED])}{more}."] if added else []
    yield from (f"It cites {cite} for its {kind}." for kind, cite in part.document.tree.get("clauses", {}).items())


def _amended(changes: Sequence[Change]) -> str:
    of_values = [each for each in changes if each.part not in _ABOUT_THE_SOURCE] or changes
    said = [_worded(each) for each in of_values[:_MOST_CHANGES]]
    return "; ".join([*said, *[f"and {len(of_values) - len(said)} more changes"] * (len(of_values) > len(said))])


def _worded(change: Change) -> str:
    part = "its value" if change.part == "is" else change.part
    if change.old and change.new:
        return f"{part}: {change.old} → {change.new}"
    return f"{part}: {change.new} (new)" if change.new else f"{part}: {change.old} (left out)"


def _clauses(entry: Map) -> str:
    cites = dict.fromkeys(each.text("cite") or entry.text("cite") for each in entry.get("cells", ()))
    return f" by {' and '.join(named)}" if (named := list(filter(None, cites))) else ""

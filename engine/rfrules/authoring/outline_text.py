"""Print an edition as a document that can be read beside the regulation."""

from collections.abc import Sequence

from rfrules.editions.outline import SECTIONS, Entry, Outline, unconfirmed
from rfrules.render.page import Page, Style

_ONLY_NAMED = ("figures", "inputs", "refusals")
_HEADING = ("title", "cite", "checked")


def document_text(found: Outline, everything: bool, style: Style) -> str:
    """The edition's own parts, in the order of its file. What it inherits is named, or with `everything` printed."""
    revision, (about, *entries) = found
    page = Page(style)
    page.say(revision.pin)
    _lines(page, about, ("order of rules", "order of group_rules"))
    own = [each for each in entries if (each.file == about.file and not each.is_relabelled) or each.is_changed]
    shown = entries if everything else sorted(own, key=lambda each: each.line)
    for section, title in SECTIONS.items():
        listed = [entry for entry in shown if entry.section == section]
        inherited = [
            each for each in entries if each.section == section and each not in shown and section.endswith("rules")
        ]
        if not everything and section in _ONLY_NAMED:
            continue
        if listed or inherited:
            page.heading(title)
        for entry in listed:
            _entry(page, entry, everything)
        for entry in inherited:
            named = ", ".join(text for key in _HEADING[:2] for text in entry.lines.get(key, ()))
            page.say(f"{named}: {'; '.join(entry.lines.get('test', ())) or 'no test'} (inherited)", "  - ")
    if not everything:
        page.gap()
        inputs = ", ".join(each.name for each in entries if each.section == "inputs")
        page.say(f"Its inputs are {inputs}. For these, its figures and all that it inherits, add --all.")
    page.heading("What is unconfirmed")
    for line in unconfirmed([about, *entries]) or ["Nothing."]:
        page.say(line, "  - ")
    return str(page)


def _entry(page: Page, entry: Entry, everything: bool) -> None:
    if everything or entry.section != "quantities" or entry.table:
        page.gap()
    heading = [text for key in _HEADING for text in entry.lines.get(key, ())]
    if entry.name != entry.section:
        said = "; ".join([*heading, *([entry.location] if everything else [])])
        page.say(
            said if len(entry.name) < 30 else f"{entry.name}: {said}", f"{entry.name}: " if len(entry.name) < 30 else ""
        )
    _lines(
        page,
        entry,
        _HEADING if everything else (*_HEADING, "figures", "at least", *(["unit"] if not entry.table else [])),
    )
    if entry.table:
        page.table(entry.table, right=range(len(entry.table[0])) if entry.axis_units else (), indent=4)


def _lines(page: Page, entry: Entry, skipped: Sequence[str]) -> None:
    for label, lines in entry.lines.items():
        for place, line in enumerate(lines if label not in skipped else ()):
            page.say(line, f"  {'' if place else label:11} ")

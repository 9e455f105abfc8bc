"""Print an edition as a document that can be read beside the regulation."""

from collections.abc import Sequence

from rfrules.authoring.outline import SECTIONS, Entry, Outline, unconfirmed
from rfrules.views.page import Page, Style

_HEADING = ("title", "cite", "checked")


def document_text(found: Outline, style: Style) -> str:
    revision, entries = found
    page = Page(style)
    page.say(revision.pin)
    _lines(page, entries[0], ("order of rules", "order of group_rules"))
    for section, title in SECTIONS.items():
        if own := [entry for entry in entries if entry.section == section]:
            page.heading(title)
        for entry in own:
            page.gap()
            heading = [text for key in _HEADING for text in entry.lines.get(key, ())]
            if entry.name != section:
                page.say("; ".join([*heading, entry.location]), f"{entry.name}: " if len(entry.name) < 30 else "")
            _lines(page, entry, _HEADING)
            if entry.table:
                page.table(entry.table, right=range(len(entry.table[0])) if entry.keyed_by_row else (), indent=4)
    page.heading("What is unconfirmed")
    for line in unconfirmed(entries) or ["Nothing."]:
        page.say(line, "  - ")
    return str(page)


def _lines(page: Page, entry: Entry, skipped: Sequence[str]) -> None:
    for label, lines in entry.lines.items():
        for place, line in enumerate(lines if label not in skipped else ()):
            page.say(line, f"  {'' if place else label:12}")

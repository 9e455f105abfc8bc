"""The list of editions, as text."""

from rfrules.editions.document import PIN_DIGITS
from rfrules.editions.listing import Listing
from rfrules.render.page import Page, Style


def listing_text(listing: Listing, style: Style) -> str:
    page = Page(style)
    for revision in listing.revisions:
        page.gap()
        page.say(revision.name + ("  (default)" if revision.name in listing.defaults else ""))
        page.say(revision.document.title, "  ")
        page.say(f"{revision.document.in_force}; digest {revision.digest[:PIN_DIGITS]}", "  ")
    return str(page)

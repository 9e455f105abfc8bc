"""`rfrules editions`. It only parses the files, so it starts without SymPy and Pint."""

from argparse import Namespace
from collections.abc import Sequence

from rfrules.cli.output import emit
from rfrules.editions.catalogue import open_catalogue
from rfrules.editions.document import Revision
from rfrules.render.page import Page, Style


def editions(args: Namespace) -> int:
    catalogue = open_catalogue(args.rules)
    revisions, defaults = [catalogue.current(document.name) for document in catalogue.documents()], catalogue.defaults()
    data = {"editions": [_entry(revision, revision.name in defaults) for revision in revisions]}
    emit(args, data, lambda style: _listing(revisions, defaults, style))
    return 0


def _entry(revision: Revision, default: bool) -> dict[str, object]:
    start, end, confirmed = revision.document.in_force
    in_force = {"from": start and start.isoformat(), "until": end and end.isoformat(), "confirmed": confirmed}
    names = {"edition": revision.name, "title": revision.document.title, "digest": revision.digest, "pin": revision.pin}
    return {**names, "default": default, "in_force": in_force}


def _listing(revisions: Sequence[Revision], defaults: Sequence[str], style: Style) -> str:
    page = Page(style)
    for revision in revisions:
        page.gap()
        page.say(revision.name + ("  (default)" if revision.name in defaults else ""))
        page.say(revision.document.title, "  ")
        page.say(f"{revision.document.in_force}; digest {revision.pin.partition('#')[2]}", "  ")
    return str(page)

"""`rfrules editions`."""

from argparse import Namespace

from rfrules.api.editions import list_editions
from rfrules.authoring.listing_text import listing_text
from rfrules.cli.output import emit


def editions(args: Namespace) -> int:
    listing = list_editions(args.rules)
    emit(args, listing.to_dict(), lambda style: listing_text(listing, style))
    return 0

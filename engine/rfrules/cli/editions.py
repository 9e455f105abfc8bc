"""`rfrules editions`."""

from argparse import Namespace

from rfrules.api.editions import list_editions
from rfrules.cli.output import emit
from rfrules.views.listing import listing_text


def editions(args: Namespace) -> int:
    listing = list_editions(args.rules)
    emit(args, listing.to_dict(), lambda style: listing_text(listing, style))
    return 0

"""What `verify` found, as text."""

from rfrules.record.verify import Verification
from rfrules.render.page import Page, Style

_MOST_SHOWN = 200


def verification_text(verification: Verification, style: Style) -> str:
    page, differences = Page(style), verification.differences
    editions = ", ".join(name + " (not bundled)" * (name in verification.not_bundled) for name in verification.editions)
    word, verb = ("VERIFIED", "is") if verification.verified else ("DIFFERS", "is not")
    page.verbatim(f"{word} under {editions}: {verification.name} {verb} what its input gives.")
    page.say(f"The recomputed verdict is {verification.verdict}. It covers these revisions, and no other edition:")
    for pin in verification.pins:
        page.verbatim(f"  {pin}")
    if verification.not_bundled:
        page.say("An edition that is not bundled is its author's own. `rfrules explain` lists what it changes.")
    if differences:
        page.gap()
    for difference in differences[:_MOST_SHOWN]:
        page.verbatim(f"- {difference}")
    if len(differences) > _MOST_SHOWN:
        page.say(f"... and {len(differences) - _MOST_SHOWN} more")
    page.section("Warnings", verification.warnings)
    page.section("Not compared", verification.not_compared)
    return str(page)

"""What `batch` did, as text."""

from rfrules.bulk.batch import ERROR, Tally
from rfrules.explanation.summary import columns_read
from rfrules.render.page import Page, Style
from rfrules.verdicts import Verdict

_CAVEAT = "Screening gives no warnings for a row. Assess a row before you rely on it."


def tally_text(tally: Tally, style: Style) -> str:
    page = Page(style)
    page.verbatim(f"Wrote {tally.rows:,} rows to {tally.output}.")
    for edition, counts in tally.verdicts.items():
        said = ", ".join(f"{counts[each]:,} {each}" for each in (*Verdict, ERROR) if counts[each]) or "no rows"
        if doubted := tally.unconfirmed[edition]:
            said += f"; for {doubted:,}, that rests on an unconfirmed value"
        page.say(said, f"  {edition}: ")
    if tally.bad_rows:
        page.say(f"Bad rows: {tally.bad_rows:,}. Each is marked in the output, with its cause.")
    columns_read(page, tally.columns)
    page.section("Notes", [*tally.notes, _CAVEAT])
    page.section("Warnings", tally.warnings)
    return str(page)

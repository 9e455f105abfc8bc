"""What `audit` found in a whole report, as text: the slips, the conclusion, and then how the report was read."""

from collections import Counter
from collections.abc import Sequence

from rfrules.auditing.audit import Audit, Audited, Finding
from rfrules.auditing.audit_text import computed_text, remark_on, subject_text
from rfrules.auditing.conclusion import Conclusion, Recomputed
from rfrules.auditing.slips import figure_words
from rfrules.devices.device_files import ReportReading, Unchecked
from rfrules.explanation.summary import columns_read
from rfrules.hints import Setting, as_flag
from rfrules.render.page import Page, Style
from rfrules.render.to_text import write_working
from rfrules.units.display import amount_text, counted

_MOST_LISTED = 6


def report_text(audit: Audit, style: Style) -> str:
    assert audit.report and audit.conclusion
    page, slips = Page(style), [each for each in audit.claims if each.is_error]
    page.say(f"{audit.device}: {headline(audit)}")
    for number, slip in enumerate(slips, start=1):
        page.gap()
        lead = f"{number}. "
        page.say(f"{_place(slip).capitalize()}: {slip_sentence(slip)}", lead)
        if slip.working:
            write_working(page, slip.working)
        if slip.causes:
            page.say(cause_sentence(slip), " " * len(lead))
    page.section("Conclusion", conclusion_sentences(audit.conclusion, bool(audit.unchecked)))
    page.section("Not checked", unchecked_sentences(audit.unchecked))
    _right_figures(page, [each for each in audit.claims if not each.is_error])
    _reading(page, audit.report)
    page.section("Notes", audit.notes)
    page.section("Warnings", audit.warnings)
    return str(page)


def slip_sentence(slip: Audited) -> str:
    assert slip.claim.figure
    side = "It errs on the UNSAFE side." if slip.unsafe else "It errs on the safe side."
    printed = f"the {figure_words(slip.claim.figure)} of {subject_text(slip)} is printed as {_printed(slip)}"
    return f"{printed}, and should be {computed_text(slip)} under {slip.claim.task.edition.name}. {side}"


def cause_sentence(slip: Audited) -> str:
    return f"Likely cause: {'; or '.join(slip.causes)}."


def _printed(audited: Audited) -> str:
    printed = audited.claim.printed
    return amount_text(printed.number, printed.unit.name) if printed else audited.claim.entry["value"]


def _place(audited: Audited) -> str:
    return audited.spot.where if audited.spot else ""


def headline(audit: Audit) -> str:
    slips = [each for each in audit.claims if each.is_error]
    checked, unchecked = counted(len(audit.claims), "result"), sum(len(each["cells"]) for each in audit.unchecked)
    outcome = f"no slip in {checked}" if audit.claims else "nothing could be checked"
    if slips:
        outcome = (
            f"{counted(len(slips), 'slip')} in {checked}, {sum(bool(each.unsafe) for each in slips)} on the unsafe side"
        )
    outcome += f"; {unchecked} more could not be checked" if unchecked and audit.claims else ""
    return outcome + ("; recomputed, the device does NOT pass" if audit.conclusion and audit.conclusion.failing else "")


def conclusion_sentences(conclusion: Conclusion, has_unchecked: bool) -> list[str]:
    stated = conclusion.stated
    sentences = [f"The report concludes ({stated['where']}): '{stated['words']}'"] if stated else []
    if conclusion.failing:
        failing = "; ".join(f"{each.of} gets '{each.verdict}' under {each.edition}" for each in conclusion.failing)
        sentences.append(f"A conclusion that the device passes does NOT stand. Recomputed, {failing}.")
    elif conclusion.passes:
        counts = Counter((each.verdict, each.edition) for each in conclusion.verdicts)
        verdicts = "; ".join(
            f"{count} {'is' if count == 1 else 'are'} {verdict} under {edition}"
            for (verdict, edition), count in counts.items()
        )
        scope = ", as far as it could be checked" if has_unchecked else ""
        scope = " only for the figures that the report calculates with" if conclusion.reservation else scope
        sentences.append(
            f"A conclusion that the device passes stands{scope}. "
            f"Of the transmitters and sums that it calculates, {verdicts}."
        )
        sentences += [f"{conclusion.reservation} `rfrules assess` shows more."] if conclusion.reservation else []
    if undecided := conclusion.undecided:
        reasons: dict[str, list[str]] = {}
        for each in undecided:
            reasons.setdefault(_why_undecided(each), []).append(each.of)
        sentences += [f"The verdict on {_some(names)} is open: {why}." for why, names in reasons.items()]
    return sentences


def _why_undecided(recomputed: Recomputed) -> str:
    if recomputed.lacking:
        return f"no {' and no '.join(recomputed.lacking)} was found"
    if recomputed.needs:
        name, choice = recomputed.needs
        flag = as_flag(Setting("settings", choice, name))
        return f"it passes only if the {name.replace('_', ' ')} is '{choice}'; give {flag} if it is"
    return f"it is {recomputed.verdict} under {recomputed.edition}"


def _some(items: Sequence[str]) -> str:
    items = list(dict.fromkeys(items))
    more = len(items) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")


def unchecked_sentences(entries: Sequence[Unchecked]) -> list[str]:
    alike: dict[tuple[str, str], list[Unchecked]] = {}
    for each in entries:
        alike.setdefault((each["header"], each["reason"]), []).append(each)
    return [
        f"{_some([text for each in own for text in each['printed']])} under '{header}' "
        f"({_some([each['where'] for each in own])}): {reason}."
        for (header, reason), own in alike.items()
    ]


def _right_figures(page: Page, claims: Sequence[Audited]) -> None:
    if not claims:
        return
    rows = [
        (
            _place(each).replace("paragraph", "par."),
            subject_text(each),
            figure_words(figure),
            _printed(each),
            computed_text(each),
            each.finding,
        )
        for each in claims
        if (figure := each.claim.figure)
    ]
    page.gap()
    page.say("Results that hold")
    page.table([("Where", "Of", "Figure", "Printed", "Computed", "Finding"), *rows], right=(3, 4))
    remarks: dict[str, list[str]] = {}
    for each in (each for each in claims if each.finding is not Finding.AGREES or each.reason):
        remarks.setdefault(f"{each.reason}." if each.reason else remark_on(each), []).append(each.claim.entry["value"])
    for remark, printed in remarks.items():
        page.say(f"{_some(printed)}: {remark}", "  - ")


def _reading(page: Page, report: ReportReading) -> None:
    if report.taken:
        page.gap()
        page.say("What was taken from the text")
        rows = [(each["where"], each["what"], each["value"], each["words"]) for each in report.taken]
        page.table([("Where", "Taken as", "Value", "Words"), *rows])
    for where, columns in report.tables:
        columns_read(page, columns, f"How the table was read ({where})")

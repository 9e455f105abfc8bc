"""What `audit` found, as text."""

from rfrules.auditing.audit import CLOSE, Audit, Audited, Finding
from rfrules.devices.device import with_position
from rfrules.devices.device_files import Unchecked
from rfrules.explanation.summary import columns_read
from rfrules.render.page import Page, Style
from rfrules.units.display import NOTHING, amount_text, counted, number_text

_MOST_CELLS = 6


def audit_text(audit: Audit, style: Style) -> str:
    audited, name = audit.claims, audit.device
    page, wrong = Page(style), [each for each in audited if each.finding is Finding.DIFFERS]
    open_ = sum(each.finding is Finding.NOT_APPLICABLE for each in audited)
    checked = counted(len(audited) - open_, "claim")
    outcome = f"no error in {checked}"
    if wrong:
        unsafe = sum(bool(each.unsafe) for each in wrong)
        outcome = f"{len(wrong)} of {checked} {'is' if len(wrong) == 1 else 'are'} wrong, {unsafe} on the unsafe side"
    if not audited:
        outcome = "nothing could be checked"
    if open_:
        outcome += f"; {open_} more could not be checked"
    if audit.unchecked:
        outcome += f"; {counted(sum(len(each['cells']) for each in audit.unchecked), 'result')} unchecked"
    page.say(f"{name}: {outcome}")
    for edition in dict.fromkeys(each.claim.task.edition for each in audited):
        own = [
            (_place(place, each), each)
            for place, each in enumerate(audited, start=1)
            if each.claim.task.edition is edition
        ]
        page.gap()
        page.say(f"Under {edition.revision.pin}")
        page.table(
            [("", "Of", "Figure", "Printed", "Computed", "Finding"), *(_row(*each) for each in own)],
            right=(0, 3, 4),
            indent=0,
        )
    page.gap()
    for place, each in enumerate(audited, start=1):
        if remark := remark_on(each):
            page.say(f"{subject_text(each)}, {each.claim.entry['figure']}: {remark}", f"{_place(place, each):>2}. ")
    page.section("Unchecked", [_unchecked_text(each) for each in audit.unchecked])
    columns_read(page, audit.table["columns"] if audit.table else ())
    page.section("Notes", audit.notes)
    page.section("Warnings", audit.warnings)
    return str(page)


def _unchecked_text(unchecked: Unchecked) -> str:
    cells = unchecked["cells"]
    places = ", ".join(cells) if len(cells) <= _MOST_CELLS else f"{cells[0]} and {len(cells) - 1} more"
    return f"'{unchecked['header']}' in {places}: {unchecked['reason']}."


def subject_text(audited: Audited) -> str:
    return with_position(" + ".join(audited.claim.entry.listed("of")), audited.claim.position)


def _place(number: int, audited: Audited) -> str:
    return str(audited.claim.entry.get("cell", number))


def _row(place: str, audited: Audited) -> tuple[str, ...]:
    entry = audited.claim.entry
    figure = " without ".join([entry["figure"], *entry.listed("without")])
    return str(place), subject_text(audited), figure, entry["value"], computed_text(audited), audited.finding


def computed_text(audited: Audited) -> str:
    """In the unit of the printed figure."""
    printed = audited.claim.printed
    if not printed or audited.computed is None:
        return NOTHING
    return amount_text(number_text(printed.unit.from_base(audited.computed), 5), printed.unit.name)


def remark_on(audited: Audited) -> str:
    option = " with the option {}={}".format(*audited.option) if audited.option else ""
    if audited.option and audited.option == audited.claim.other_choice:
        option = " if the {} is {}".format(*audited.option).replace("_", " ")
    side = "" if audited.unsafe is None else f" It errs on the {'UNSAFE' if audited.unsafe else 'safe'} side."
    match audited.finding:
        case Finding.OTHER_READING:
            return f"agrees{option}."
        case Finding.CLOSE:
            return f"within {CLOSE * 100:g} %{option}.{side if audited.unsafe else ''}"
        case Finding.NOT_APPLICABLE:
            return f"there is no such figure: {audited.reason}."
        case Finding.DIFFERS:
            return f"differs.{side}" + (f" Likely cause: {'; or '.join(audited.causes)}." if audited.causes else "")
    return ""


def finding_text(audited: Audited) -> str:
    """A finding as it stands beside its cell."""
    if audited.finding is Finding.AGREES:
        return "agrees"
    computed = "" if audited.computed is None else f"Computed {computed_text(audited)}: "
    return computed + remark_on(audited)

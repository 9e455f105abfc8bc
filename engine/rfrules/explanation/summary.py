"""The text that `rfrules assess` prints: the verdict, a row for each source and group, warnings, and the next step."""

from collections.abc import Sequence
from textwrap import shorten

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.checks import Check
from rfrules.derivation.derivations import Derivation
from rfrules.derivation.steps import CaseStep
from rfrules.devices.device_files import ColumnReading
from rfrules.editions.edition import Rule
from rfrules.explanation.advice import next_steps
from rfrules.explanation.own_editions import amendments
from rfrules.explanation.report_context import ReportContext
from rfrules.explanation.rules_shown import members_without_term, tightest_check
from rfrules.explanation.words import MEANINGS, margin_text, members_text, rule_text, value_and_limit
from rfrules.notices import Notice
from rfrules.render.page import Page, Style
from rfrules.units.display import NOTHING


def summary(context: ReportContext, style: Style, closing: Sequence[str] = ()) -> str:
    """`closing` holds further advice from the caller."""
    page, assessments, verdict = Page(style), context.assessments, context.verdict
    page.say(f"{verdict.upper()}: {context.name} ({MEANINGS[verdict]})", verdict=verdict.upper())
    if len(assessments) > 1:
        _side_by_side(page, assessments)
    for assessment in assessments:
        page.gap()
        whose = " (not bundled)" if assessment.edition.revision.own_parts() else ""
        page.say(f"{assessment.edition.name}{whose}: {assessment.verdict}", verdict=assessment.verdict)
        _rows(page, assessment)
    columns_read(page, context.table["columns"] if context.table else ())
    page.section("Notes", context.notes)

    def worded(notice: Notice) -> str:
        return notice.for_a_table if context.table else notice.message

    page.section("Warnings", _across(assessments, [[*map(worded, each.notices)] for each in assessments]))
    page.section("Next step", [*_across(assessments, [next_steps(each) for each in assessments]), *closing])
    return str(page)


def columns_read(page: Page, columns: Sequence[ColumnReading], title: str = "How the table was read") -> None:
    if columns:
        page.gap()
        page.say(title)
        rows = [
            (
                each["column"],
                shorten(each["header"], 48, placeholder="..."),
                each["meaning"].replace("_", " "),
                each["unit"],
            )
            for each in columns
        ]
        page.table([("", "Column", "Meaning", "Unit"), *rows])


def only_sums_fail(context: ReportContext) -> bool:
    """Whether a table's rows would pass if they did not transmit together."""
    pass_alone = all(source.verdict.passes for assessment in context.assessments for source in assessment.sources())
    return bool(context.table) and pass_alone and not context.verdict.passes


def _across(assessments: Sequence[Assessment], texts: Sequence[Sequence[str]]) -> list[str]:
    """Each text once; after its editions, unless it holds for all of them."""
    editions: dict[str, list[str]] = {}
    for assessment, own in zip(assessments, texts, strict=True):
        for text in dict.fromkeys(own):
            editions.setdefault(text, []).append(assessment.edition.name)
    return [
        text if len(names) == len(assessments) else f"[{', '.join(names)}] {text}" for text, names in editions.items()
    ]


def _side_by_side(page: Page, assessments: Sequence[Assessment]) -> None:
    names = ["", *(each.label for each in assessments[0].derivations()), "Whole device"]
    columns = [
        [each.edition.name, *(derivation.verdict for derivation in each.derivations()), each.verdict]
        for each in assessments
    ]
    narrow = [name[:14] for name in names]
    while columns:
        count = max(
            n for n in range(1, len(columns) + 1) if n == 1 or page.fits(list(zip(narrow, *columns[:n], strict=True)))
        )
        page.gap()
        page.table(list(zip(names, *columns[:count], strict=True)))
        columns = columns[count:]


def _rows(page: Page, assessment: Assessment) -> None:
    legend: dict[str, Rule] = {}
    changes: dict[str, None] = {}
    members: dict[str, str] = {}
    by_position: dict[str | None, list[list[str]]] = {}
    for derivation in assessment.derivations():
        check = tightest_check(derivation, of_widest=True)
        by_position.setdefault(derivation.position, []).append(_row(derivation, check))
        if check:
            legend[check.rule.name] = check.rule
            changes |= dict.fromkeys(each.sentence for each in amendments(check))
        if derivation.members:
            members[derivation.name] = members_text(derivation)
    rows, titles = [["Source", "Verdict", "Rule", "Value", "Limit", "Margin"]], {}
    for position, at_position in by_position.items():
        if position is not None:
            titles[len(rows)] = f"At {position}:"
        rows += at_position
    is_narrow = not page.fits([[row[0][:20], *row[1:]] for row in rows])
    numbers = {name: f"[{place}]" for place, name in enumerate(legend, start=1) if is_narrow}
    for row in rows[1:]:
        row[2] = numbers.get(row[2], row[2])
    page.gap()
    page.table(rows, right=(3, 4, 5), titles=titles)
    page.gap()
    for name, text in members.items():
        page.say(text, f"  {name}: ")
    for name, rule in legend.items():
        page.say(rule_text(rule), f"  {numbers[name]} {name}: " if is_narrow else f"  {name}: ")
    for sentence in changes:
        page.say(f"{sentence}.", "  ")


def _row(derivation: Derivation, check: Check | None) -> list[str]:
    if check is None:
        return [derivation.name, derivation.verdict, *[NOTHING] * 4]
    value, limit = value_and_limit(check)
    if check.value is None and derivation.members and (lacking := members_without_term(check)):
        value = f"no term for {', '.join(lacking[:3])}"
    elif check.value == 0 and any(isinstance(step, CaseStep) and step.tree.formula.has_steps for step in check.steps):
        value += " (rounded)"
    margin = margin_text(check.ratio if check.is_decided else None)
    return [derivation.name, derivation.verdict, check.rule.name, value, limit, margin]

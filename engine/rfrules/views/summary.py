"""The text that `rfrules assess` prints: the verdict, a row for each source and group, warnings, and the next step."""

from collections.abc import Sequence
from textwrap import shorten

from rfrules.editions.edition import Edition
from rfrules.record.shape import (
    Assessment,
    Check,
    ColumnReading,
    RecordData,
    Result,
    as_source,
    deciding_check,
    device_name,
    members_text,
    plain_results,
    results,
)
from rfrules.render.page import Page, Style
from rfrules.verdicts import Status, Verdict
from rfrules.views.dossier import Dossier
from rfrules.views.words import MEANINGS, NOTHING, is_blocked, margin_text, needs_reason, rule_text, value_and_limit
from rfrules.views.working.grounds import reason_text
from rfrules.views.working.workings import telling_check

_FOR_A_TABLE = "There is no `simultaneous` key", "The table has no groups"


def summary(dossier: Dossier, style: Style, closing: Sequence[str] = ()) -> str:
    """`closing` holds further advice from the caller."""
    page, record = Page(style), dossier.record
    assessments = record["assessments"]
    headline(page, record)
    if len(assessments) > 1:
        _side_by_side(page, assessments)
    for assessment in assessments:
        page.gap()
        page.say(f"{assessment['edition']}: {assessment['verdict']}", verdict=assessment["verdict"])
        _rows(page, assessment, dossier.edition_of(assessment))
    columns_read(page, record["reading"]["columns"] if "reading" in record else ())
    page.section("Notes", record["notes"])
    warnings = _across(assessments, [each["warnings"] for each in assessments])
    page.section("Warnings", [each.replace(*_FOR_A_TABLE) for each in warnings] if "reading" in record else warnings)
    steps = _across(assessments, [next_steps(each) for each in assessments])
    page.section("Next step", [*steps, *closing])
    return str(page)


def headline(page: Page, record: RecordData) -> None:
    verdict = Verdict(record["verdict"])
    page.say(f"{verdict.upper()}: {device_name(record['device'])} ({MEANINGS[verdict]})", verdict=verdict.upper())


def columns_read(page: Page, columns: Sequence[ColumnReading]) -> None:
    if columns:
        page.gap()
        page.say("How the table was read")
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


def only_sums_fail(record: RecordData) -> bool:
    """Whether a table's rows would pass if they did not transmit together."""
    assessments = record["assessments"]
    alone = all(Verdict(source["verdict"]).passes for each in assessments for source in each["sources"])
    return "reading" in record and alone and not Verdict(record["verdict"]).passes


def next_steps(assessment: Assessment) -> list[str]:
    """What to do for the sources and groups that did not pass, with the reason where no value shows it."""
    names: dict[str, list[str]] = {}
    for name, result in results(assessment):
        if result["next_step"]:
            blocked = [reason_text(check) for check in result["checks"] if is_blocked(check)]
            reasons = "".join(
                f"{reason[:1].upper() + reason[1:] if reason.startswith(('the ', 'a ')) else reason}. "
                for reason in dict.fromkeys(blocked)
            )
            names.setdefault(reasons + result["next_step"], []).append(name)
    return [f"{', '.join(who)}: {step}" for step, who in names.items()]


def _across(assessments: Sequence[Assessment], texts: Sequence[Sequence[str]]) -> list[str]:
    """Each text once; after its editions, unless it holds for all of them."""
    editions: dict[str, list[str]] = {}
    for assessment, own in zip(assessments, texts, strict=True):
        for text in dict.fromkeys(own):
            editions.setdefault(text, []).append(assessment["edition"])
    return [
        text if len(names) == len(assessments) else f"[{', '.join(names)}] {text}" for text, names in editions.items()
    ]


def _side_by_side(page: Page, assessments: Sequence[Assessment]) -> None:
    names = ["", *(name for name, _ in results(assessments[0])), "Whole device"]
    columns = [
        [each["edition"], *(result["verdict"] for _, result in results(each)), each["verdict"]] for each in assessments
    ]
    narrow = [name[:14] for name in names]
    while columns:
        count = max(
            n for n in range(1, len(columns) + 1) if n == 1 or page.fits(list(zip(narrow, *columns[:n], strict=True)))
        )
        page.gap()
        page.table(list(zip(names, *columns[:count], strict=True)))
        columns = columns[count:]


def best_check(result: Result, edition: Edition | None) -> Check | None:
    """Of the rules that give a source its verdict for the whole band, the one with the widest margin."""
    check, source = telling_check(result), as_source(result)
    if not check or not edition or not source or not Verdict(result["verdict"]).passes:
        return check
    alike = [
        each
        for each in result["checks"]
        if each["status"] == Status.PASS
        and each["ratio"] is not None
        and not needs_reason(each)
        and edition.rules[each["rule"]].verdict == result["verdict"]
        and not edition.rules[check["rule"]].overrides
    ]
    return min(alike, key=lambda each: each["ratio"] or 0.0, default=check)


def _rows(page: Page, assessment: Assessment, edition: Edition | None) -> None:
    legend: dict[str, Check] = {}
    rows: list[list[str]] = []
    places = []
    positions = list(dict.fromkeys(each.get("position") for each in assessment["sources"]))
    for position in positions:
        if position is not None:
            places.append((len(rows), position))
        for name, result in (each for each in plain_results(assessment) if each[1].get("position") == position):
            if check := best_check(result, edition):
                legend[check["rule"]] = check
            ratio = result["ratio"] if not check or check is deciding_check(result) else check["ratio"]
            value, limit = value_and_limit(check)
            if lacking := [term["member"] for term in (check.get("terms", ()) if check else ()) if not term["value"]]:
                value = f"no term for {', '.join(list(dict.fromkeys(lacking))[:3])}"
            rows.append(
                [name, result["verdict"], check["rule"] if check else NOTHING, value, limit, margin_text(ratio)]
            )
    heading = ["Source", "Verdict", "Rule", "Value", "Limit", "Margin"]
    keys = {rule: rule for rule in legend}
    if not page.fits([heading, *([row[0][:20], *row[1:]] for row in rows)]):
        keys = {rule: f"[{place}]" for place, rule in enumerate(legend, start=1)}
    page.gap()
    page.table(
        [heading, *([*row[:2], keys.get(row[2], row[2]), *row[3:]] for row in rows)],
        right=(3, 4, 5),
        titles={row + 1: f"At {position}:" for row, position in places},
    )
    page.gap()
    for name, members in {name: members_text(result) for name, result in plain_results(assessment)}.items():
        if members:
            page.say(members, f"  {name}: ")
    for rule, check in legend.items():
        lead = f"  {rule}: " if keys[rule] == rule else f"  {keys[rule]} {rule}: "
        page.say(rule_text(check), lead)

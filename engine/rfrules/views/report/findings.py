"""The sections with the results: each source against its limit, its figures, the pictures, and each group's terms."""

import math
from collections.abc import Iterator, Sequence

from rfrules.formulas.notation import unit_sign
from rfrules.record.shape import (
    Assessment,
    Check,
    Curve,
    Result,
    SourceRecord,
    as_source,
    deciding_check,
    members_text,
    results,
    with_position,
)
from rfrules.units.display import GLUE
from rfrules.views.report.model import (
    Badge,
    Block,
    Break,
    Column,
    Content,
    Heading,
    Link,
    Paragraph,
    Styled,
    Table,
    anchor,
)
from rfrules.views.report.share_chart import Bar, share_picture
from rfrules.views.report.threshold_chart import threshold_pictures
from rfrules.views.words import (
    band_text,
    figure_text,
    frequency_text,
    is_blocked,
    margin_text,
    quantity_text,
    reason_text,
    rule_text,
    value_and_limit,
)

_FIGURES_ACROSS = 5


def result_tables(assessment: Assessment, place: int, curves: Sequence[Curve]) -> Iterator[Block]:
    listed = results(assessment)
    columns = [
        Column("No.", right=True),
        Column("Source", 1),
        Column("Rule", 1.2),
        *(Column(title, right=True) for title in ("Value", "Limit", "Margin")),
        Column("Verdict"),
    ]
    yield Table(columns, [_row(own, name, result, anchor(place, own)) for own, (name, result) in enumerate(listed)])
    yield Paragraph(
        Styled(
            "Values are at the worst frequency, and link to their derivation. Margin: 10·log10(limit/value).",
            "small",
        )
    )
    if bars := [Bar(name, each["ratio"], each["verdict"]) for name, each in listed if each["ratio"] is not None]:
        yield share_picture(bars)
    yield from threshold_pictures(assessment, curves)
    yield from _figure_tables(assessment["sources"], place)


def _figure_tables(sources: Sequence[SourceRecord], place: int) -> Iterator[Block]:
    titles = {
        name: source["derivations"].get(name, {"title": name})["title"]
        + f" ({unit_sign(value['unit'])})" * bool(value["unit"])
        for source in sources
        for name, value in source["figures"].items()
    }

    def cell(own: int, name: str) -> Content:
        number = figure_text(sources[own], name).split(GLUE)[0]
        return Link(number, anchor(place, own, "figures")) if name in sources[own]["derivations"] else number

    if not titles:
        return
    yield Heading(3, "Figures")
    names, tables = list(titles), math.ceil(len(titles) / _FIGURES_ACROSS)
    across = math.ceil(len(names) / tables)
    for shown in (names[start : start + across] for start in range(0, len(names), across)):
        rows = [
            [with_position(source["name"], source.get("position")), *(cell(own, name) for name in shown)]
            for own, source in enumerate(sources)
        ]
        yield Table([Column("Source", 1.2), *(Column(titles[name], 1, right=True) for name in shown)], rows)
    yield Paragraph(
        Styled("Each is the least favourable of its band. A minimum is rounded up, and a maximum down.", "small")
    )


def group_tables(assessment: Assessment, place: int) -> Iterator[Block]:
    for own, (name, result) in enumerate(results(assessment)):
        if as_source(result):
            continue
        yield Heading(3, f"{name}: {members_text(result)}")
        deciding = deciding_check(result)
        for check in result["checks"]:
            if check is deciding or is_blocked(check):
                yield from _terms(check, anchor(place, own))
        yield Paragraph(["The group's verdict: ", Badge(result["verdict"])])


def _row(own: int, name: str, result: Result, target: str) -> list[Content]:
    check, source = deciding_check(result), as_source(result)
    detail = band_text(source) if source else members_text(result)
    rule: Content = [check["title"], Break(), Styled(check["cite"], "small")] if check else "No rule applies"
    numbers = [Link(text, target) for text in (*value_and_limit(check), margin_text(result["ratio"]))]
    return [
        str(own + 1),
        [Link(name, target), Break(), Styled(detail, "small")],
        rule,
        *numbers,
        Badge(result["verdict"]),
    ]


def _terms(check: Check, target: str) -> Iterator[Block]:
    yield Paragraph(
        rule_text(check) + (f". Not applicable: {reason_text(check)}." if is_blocked(check) else ""),
        keep_with_next=True,
    )
    rows: list[list[Content]] = [
        [
            term["member"],
            term["source"],
            frequency_text(term["frequency"]),
            Link(quantity_text(term["value"]) if term["value"] else "none", target),
        ]
        for term in check.get("terms", ())
    ]
    if check["value"]:
        value, limit = value_and_limit(check)
        rows += [
            [Styled("Together", "strong"), "", "", Link(value, target)],
            [Styled("Limit", "strong"), "", "", limit],
        ]
    yield Table(
        [Column("Member", 1), Column("Worst mode", 1), Column("At", right=True), Column("Term", right=True)], rows
    )

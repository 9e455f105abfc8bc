"""Each rule once, in the regulation's symbols, and then one worksheet for it, with a row for each source."""

import ast
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rfrules.language.notation import as_text, unit_sign
from rfrules.progress import progress
from rfrules.record.shape import Assessment, Check, SourceRecord, with_position
from rfrules.render.document_model import (
    Badge,
    Block,
    Column,
    Content,
    Heading,
    Inline,
    Math,
    Paragraph,
    Styled,
    Table,
    joined,
    lines,
)
from rfrules.units.display import GLUE, number_text, told_apart
from rfrules.verdicts import Status
from rfrules.views.words import (
    NOTHING,
    cell_used_text,
    frequency_text,
    is_band,
    needs_reason,
    quantity_text,
    step_value,
    value_and_limit,
)
from rfrules.views.working.chain import Chain, Line, as_decibel_sum, given_text, neutral_keys
from rfrules.views.working.grounds import Ground, reason_text
from rfrules.views.working.lines import Writer
from rfrules.views.working.scope import Scope, key_of, keys_in
from rfrules.views.working.workings import Term, check_behind, rules_that_count, terms_by_source, working

_STANDING = {"primary": "from the primary text", "secondary": "from secondary sources", "unconfirmed": "UNCONFIRMED"}
_ACROSS = 9
_TERMS = "Terms of the sums"


class _Row(NamedTuple):
    source: SourceRecord
    chain: Chain
    applies: Sequence[Ground]
    check: Check | None
    term: Term | None

    @property
    def name(self) -> str:
        return with_position(self.source["name"], self.source.get("position"))


def worksheets(assessment: Assessment, titles: Mapping[str, str]) -> Iterator[Block]:
    """`titles` says what the edition calls its inputs and quantities."""
    by_rule: dict[str, list[tuple[SourceRecord, Check]]] = {}
    apart: list[tuple[SourceRecord, Term]] = []
    terms = terms_by_source(assessment)
    for source in assessment["sources"]:
        checks = rules_that_count(source)
        for term in terms.get((source["name"], source.get("position")), ()):
            if (behind := check_behind(term, source)) is None:
                apart.append((source, term))
            elif all(behind is not each for each in checks):
                checks.append(behind)
        for check in checks:
            by_rule.setdefault(check["rule"], []).append((source, check))
    for pairs in by_rule.values():
        first = pairs[0][1]
        kept = _not_neutral([Scope(check["steps"]) for _, check in pairs])
        rows = [
            _Row(source, own.chain, own.applies, check, None)
            for source, check in progress(pairs, "Worksheet")
            for own in [working(check, kept)]
        ]
        yield Heading(3, first["title"])
        yield Paragraph(
            Styled("; ".join(filter(None, (first["cite"], _STANDING.get(first["checked"] or "")))), "small"),
            keep_with_next=True,
        )
        yield from _sheet(rows, titles, terms)
    if apart:
        kept = _not_neutral([term.scope for _, term in apart])
        yield Heading(3, _TERMS)
        yield from _sheet([_Row(source, term.chain(kept), (), None, term) for source, term in apart], titles, terms)


def _not_neutral(scopes: Sequence[Scope]) -> set[str]:
    return {key for scope in scopes for key in scope.keys() - neutral_keys(scope)}


def _sheet(
    rows: Sequence[_Row], titles: Mapping[str, str], terms: Mapping[tuple[str, str | None], Sequence[Term]]
) -> Iterator[Block]:
    yield _statement(rows, titles)
    if len(rows) > 1:
        yield from _tables(rows, titles, terms)
        yield from _cells_used(rows)
    for row in rows:
        if row.check and needs_reason(row.check):
            yield Paragraph(Styled(f"{row.name}: {reason_text(row.check)}.", "small"))


def _cells_used(rows: Sequence[_Row]) -> Iterator[Block]:
    used: dict[str, dict[str, None]] = {}
    for line in (line for row in rows for line in row.chain.lines if "cells" in line.step):
        used.setdefault(line.name, {}).update(dict.fromkeys(map(cell_used_text, line.step["cells"])))
    for name, cells in used.items():
        yield Paragraph(
            [Math(name), f" is one of these, or is interpolated linearly between them: {'; '.join(cells)}."], small=True
        )


def _statement(rows: Sequence[_Row], titles: Mapping[str, str]) -> Table:
    """For a single source the numbers stand beside the symbols, so it needs no worksheet."""
    alone = rows[0] if len(rows) == 1 else None
    stated: dict[str, list[Content]] = {}
    for row in rows:
        for line in row.chain.lines:
            if alone or not line.is_input:
                formula = row.chain.symbols(line.tree)
                since = [
                    part
                    for each in line.since
                    if not each.is_exclusion and (each.comparison or not keys_in(line.tree))
                    for part in (" and ", _ground(each, row.chain))
                ][1:]
                note: list[Inline] = [Styled(_title(line, titles), "small")]
                note += [Styled(", if " if _title(line, titles) else "if ", "small"), *since] if since else []
                note += [" ", Styled("unconfirmed", "strong")] if line.unconfirmed else []
                stated.setdefault(
                    f"{line.name} {'' if 'cells' in line.step else formula} {since}",
                    [_definition(line, row, bool(alone)), note],
                )
    order = list(dict.fromkeys(key.split()[0] for key in stated))
    body = [stated[key] for key in sorted(stated, key=lambda key: order.index(key.split()[0]))]
    applies = dict.fromkeys(_ground(each, row.chain) for row in rows for each in row.applies)
    head: list[list[Content]] = [[[Styled("Applies if ", "strong"), *joined(applies, ";  ")], ""]] if applies else []
    tests = dict.fromkeys(
        Math(row.chain.symbols(row.chain.roots[0])) for row in rows if row.term or (row.check and row.check["test"])
    )
    last: list[Inline] = [Styled("Term: " if rows[0].term else "Passes if ", "strong"), *joined(tests, "  or  ")]
    outcome: list[Inline] = []
    if alone and alone.check and alone.check["value"]:
        last += [Styled(":  {} against {}".format(*value_and_limit(alone.check)), "strong")]
        outcome = [f"{alone.name}: ", _outcome(alone)]
    elif alone and alone.term:
        outcome = [f"{alone.name}: ", Styled(quantity_text(alone.term.added["value"]), "strong")]
    return Table([Column("", 7), Column("", 4)], [*head, *body, *([[last, outcome]] if tests else [])], small=True)


def _ground(ground: Ground, chain: Chain) -> Inline:
    return Math(chain.symbols(ground.comparison)) if ground.comparison else Styled(ground.words, "small")


def _title(line: Line, titles: Mapping[str, str]) -> str:
    if line.is_input:
        return titles.get(line.step["input"], line.step["input"].replace("_", " "))
    return next((titles[name] for name in line.others if name in titles), "")


def _definition(line: Line, row: _Row, with_numbers: bool) -> list[Inline]:
    chain, step, name = (
        row.chain,
        line.step,
        Math(row.chain.symbols(ast.Name(line.name)) if line.name.isidentifier() else row.chain.symbols(line.tree)),
    )
    items = chain.scope.of_items.get(step["name"], [step])
    value = ", ".join(step_value(each, row.source) for each in items)
    if line.is_input:
        given = _cell(line, row)
        band = f", the worst of {step['given']}" if " to " in step.get("given", "") else ""
        return [name, f" = {given}{band}" + (f" = {value}" if "**" in step["substituted"] else "")]
    if "cells" in step:
        cells = [Styled("; ".join(map(cell_used_text, step["cells"])), "small"), Styled(value, "strong")]
        return [name, *lines([f" is read from {step['cite'] or 'a table'}", *(cells if with_numbers else [])])]
    parts: list[Inline] = [name] if key_of(line.tree) == line.name else [name, " = ", Math(chain.symbols(line.tree))]
    if not with_numbers or as_text(step["formula"]).replace(".0", "") == value:
        return parts
    numbers = chain.numbers(line)
    if sum_ := as_decibel_sum(line, chain):
        parts += [f" = {sum_}"]
    elif len(items) == 1 and keys_in(line.tree) and as_text(numbers, True) not in (value, as_text(step["formula"])):
        parts += [" = ", Math(numbers, short=True)]
    return [*parts, " = ", Styled(value, "strong")]


def _cell(line: Line, row: _Row) -> str:
    """An input as it was given, and anything else as it was worked out."""
    steps = row.chain.scope.of_items.get(line.step["name"], [line.step])
    value = line.step["value"]
    if not line.is_input:
        texts = [step_value(each, row.source) for each in steps]
    elif " to " in line.step.get("given", "") and not isinstance(value, str):
        texts = [frequency_text(value)]
    else:
        texts = [given_text(each).replace(" ", GLUE) for each in steps]
    units = {text.rpartition(GLUE)[2] for text in texts}
    return ", ".join(
        [*(text.rpartition(GLUE)[0] for text in texts[:-1]), texts[-1]]
        if len(units) == 1 and GLUE in texts[0]
        else texts
    ).replace("-", "−")


def _tables(
    rows: Sequence[_Row], titles: Mapping[str, str], terms: Mapping[tuple[str, str | None], Sequence[Term]]
) -> Iterator[Block]:
    cells: dict[str, dict[int, str]] = {}
    about: dict[str, Line] = {}
    for place, row in sorted(enumerate(rows), key=lambda pair: -len(pair[1].chain.lines)):
        for line in row.chain.lines:
            if line.is_input or (line.name.isidentifier() and "item" not in line.step):
                name = line.name
                cells.setdefault(name, {})[place] = _cell(line, row)
                about.setdefault(name, line)
    names = sorted(cells, key=lambda name: not about[name].is_input)
    same = [name for name in names if len(cells[name]) == len(rows) and len(set(cells[name].values())) == 1]
    if same:
        shared = [part for name in same for part in (";  ", Math(about[name].name), f" = {cells[name][0]}")][1:]
        yield Paragraph(["In every row: ", *shared, "."], keep_with_next=True)
    inputs: list[Inline] = [
        part
        for name in names
        if about[name].is_input
        for part in ("; ", Math(about[name].name), Styled(f": {_title(about[name], titles)}", "small"))
    ]
    varying = [name for name in names if name not in same]
    count = max(math.ceil(len(varying) / _ACROSS), 1)
    for part in range(count):
        own = varying[len(varying) * part // count : len(varying) * (part + 1) // count]
        units = {name: _shared_unit(cells[name]) for name in own}
        columns = [Column("Source", 1), *(Column(_heading(about[name], units[name], rows), right=True) for name in own)]
        body: list[list[Content]] = [
            [row.name, *(cells[name].get(place, NOTHING).removesuffix(GLUE + units[name]) for name in own)]
            for place, row in enumerate(rows)
        ]
        if part < count - 1:
            yield Table(columns, body, small=True)
            continue
        columns += [
            Column("Term" if rows[0].term else "Ratio", right=True),
            *([Column("Result")] if not rows[0].term else []),
        ]
        body = [
            [*texts, _ratio(row), *([_outcome(row)] if not row.term else [])]
            for texts, row in zip(body, rows, strict=True)
        ]
        yield Table(columns, body, small=True, details=lambda place: _derivation(rows[place].source, terms))
    if inputs:
        yield Paragraph(inputs[1:], small=True)


def _derivation(
    source: SourceRecord, terms: Mapping[tuple[str, str | None], Sequence[Term]]
) -> list[tuple[str, str, str]]:
    return list(Writer().source(source, terms.get((source["name"], source.get("position")), ())))


def _shared_unit(cells: Mapping[int, str]) -> str:
    units = {text.rpartition(GLUE)[2] if GLUE in text else "" for text in cells.values()}
    return units.pop() if len(units) == 1 else ""


def _heading(line: Line, unit: str, rows: Sequence[_Row]) -> Content:
    is_worst = line.is_input and any(
        is_band(row.source) and " to " in own.step.get("given", "")
        for row in rows
        for own in row.chain.lines
        if own.name == line.name
    )
    return lines(
        [Math(line.name), *([Styled(("worst, " if is_worst else "") + unit_sign(unit), "small")] if unit else [])]
    )


def _ratio(row: _Row) -> str:
    if row.term:
        return quantity_text(row.term.added["value"])
    ratio = row.check["ratio"] if row.check else None
    return NOTHING if ratio is None else told_apart(ratio, 1.0)[0] if ratio != 1 else number_text(1)


def _outcome(row: _Row) -> Inline:
    assert row.check
    if row.check["rule"] == row.source["rule"]:
        return Badge(row.source["verdict"])
    return {Status.PASS: "passes", Status.FAIL: "fails"}.get(Status(row.check["status"]), "does not count")

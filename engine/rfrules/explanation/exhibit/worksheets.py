"""Each rule once, in the regulation's symbols, and then one worksheet for it, with a row for each source."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.checks import Check
from rfrules.derivation.derivations import Derivation
from rfrules.derivation.steps import GridStep, InputStep, Step
from rfrules.editions.edition import Checked, Rule
from rfrules.explanation import equations, words
from rfrules.explanation.chain import Line
from rfrules.explanation.conditions import needs_reason, reason
from rfrules.explanation.exhibit.rule_statement import Row, make_rows, rule_statement, title_of
from rfrules.explanation.filling import given_amount
from rfrules.explanation.own_editions import amendments, is_amended
from rfrules.explanation.rules_shown import checks_that_count
from rfrules.explanation.terms import ResolvedTerm
from rfrules.explanation.working import (
    TermsBySource,
    WorkingWriter,
    digits_for,
    is_ratio_of,
    terms_by_source,
)
from rfrules.language.expressions import Symbol
from rfrules.render.document_model import (
    Block,
    Break,
    Column,
    Content,
    Heading,
    Math,
    Paragraph,
    Styled,
    Table,
    joined,
    plain_text,
)
from rfrules.render.widths import in_proportion
from rfrules.units.display import NOTHING, amount_text, number_text, told_apart, unit_sign

_ACROSS = 9


class _Figure(NamedTuple):
    number: str
    unit: str


class _Column(NamedTuple):
    symbol: Math
    line: Line
    cells: dict[int, list[_Figure]]
    """For each row that has it. A list of items has a figure for each."""

    @property
    def unit(self) -> str:
        """The one that all its figures share, if there is one."""
        units = {figure.unit for figures in self.cells.values() for figure in figures}
        return units.pop() if len(units) == 1 else ""

    def text(self, row: int) -> str:
        figures = self.cells.get(row, ())
        return ", ".join(number if self.unit else amount_text(number, unit) for number, unit in figures) or NOTHING


def worksheets(assessment: Assessment) -> Iterator[Block]:
    by_rule: dict[Rule, list[tuple[Derivation, Check | ResolvedTerm]]] = {}
    other_terms: dict[str, list[tuple[Derivation, Check | ResolvedTerm]]] = {}
    terms = terms_by_source(assessment)
    for source in assessment.sources():
        checks = checks_that_count(source)
        for resolved in terms.get((source.name, source.position), ()):
            if resolved.rule is None:
                other_terms.setdefault(resolved.term.step.key, []).append((source, resolved))
            elif not any(is_ratio_of(resolved, check) for check in checks):
                checks.append(Check(resolved.rule, source.readers[resolved.frame]))
        for check in checks:
            by_rule.setdefault(check.rule, []).append((source, check))
    for rule, checked in by_rule.items():
        rows = make_rows(checked)
        checks = [row.check for row in rows if row.check]
        changes = dict.fromkeys(each.sentence for check in checks for each in amendments(check))
        is_changed = rule.origin.is_cite_inherited or any(is_amended(check, itself=False) for check in checks)
        is_changed_from_primary = rule.origin.checked is Checked.PRIMARY and is_changed
        standing = "" if is_changed_from_primary else words.STANDINGS[rule.origin.checked]
        yield Heading(3, rule.title)
        yield Paragraph(
            Styled("; ".join(filter(None, (words.clause(rule.origin), standing))), "small"), keep_with_next=True
        )
        yield from (Paragraph(Styled(f"{sentence}.", "strong"), keep_with_next=True) for sentence in changes)
        yield from _sheet(rows, terms)
    for name, of_one_sum in other_terms.items():
        yield Heading(3, "Terms of the sums" + (f": {words.spoken(name)}" if len(other_terms) > 1 else ""))
        yield from _sheet(make_rows(of_one_sum), terms)


def _sheet(rows: Sequence[Row], terms: TermsBySource) -> Iterator[Block]:
    yield rule_statement(rows)
    if len(rows) > 1:
        yield from _tables(rows, terms)
        yield from _cells_used(rows)
    for row in rows:
        if row.check and needs_reason(row.check):
            yield Paragraph(Styled(f"{row.source.label}: {reason(row.check)}.", "small"))


def _tables(rows: Sequence[Row], terms: TermsBySource) -> Iterator[Block]:
    """A column that is the same in every row moves above the table, and a wide table is cut into several."""
    columns, varying, shared = _columns(rows), {}, list[Content]()
    for name, column in columns.items():
        if len(column.cells) == len(rows) and all(cell == column.cells[0] for cell in column.cells.values()):
            shared.append([column.symbol, f" = {amount_text(column.text(0), column.unit)}"])
        else:
            varying[name] = column
    if shared:
        yield Paragraph(["In every row: ", *joined(shared, ";  "), "."], keep_with_next=True)
    names, count = list(varying), max(math.ceil(len(varying) / _ACROSS), 1)
    for part in range(count):
        in_part = [varying[name] for name in names[len(names) * part // count : len(names) * (part + 1) // count]]
        titles = [Column("Source", 1), *(Column(_heading(column, rows), right=True) for column in in_part)]
        body: list[list[Content]] = [
            [row.source.label, *(column.text(place) for column in in_part)] for place, row in enumerate(rows)
        ]
        if part < count - 1:
            yield Table(in_proportion(titles, body), body, small=True)
            continue
        titles += [Column("Term", right=True)] if rows[0].term else [Column("Ratio", right=True), Column("Result")]
        for cells, row in zip(body, rows, strict=True):
            cells += [row.outcome] if row.term else [_ratio(row), row.outcome]
        yield Table(
            in_proportion(titles, body),
            body,
            small=True,
            details=lambda place: WorkingWriter(terms).working(rows[place].source),
        )
    inputs = [column for column in columns.values() if isinstance(column.line.step, InputStep)]
    if legend := joined(([each.symbol, Styled(f": {title_of(each.line)}", "small")] for each in inputs), "; "):
        yield Paragraph(legend, small=True)


def _columns(rows: Sequence[Row]) -> dict[str, _Column]:
    """The inputs first, and then the calculation in its order."""
    columns: dict[str, _Column] = {}
    for place, row in sorted(enumerate(rows), key=lambda pair: -len(pair[1].chain.lines)):
        for line in row.chain.lines:
            if isinstance(line.step, InputStep) or (line.name and not line.step.frame.item):
                symbol = Math(row.chain.symbol(line.step))
                column = columns.setdefault(plain_text(symbol), _Column(symbol, line, {}))
                column.cells.setdefault(place, []).append(_figure(line.step, row.check))
    return dict(sorted(columns.items(), key=lambda pair: not isinstance(pair[1].line.step, InputStep)))


def _figure(step: Step, check: Check | None) -> _Figure:
    """An input as it was given, and anything else as it was worked out."""
    assert step.unit
    if isinstance(step, InputStep) and step.declared.is_band and len(step.given.amounts) > 1:
        return _Figure(words.frequency_number(step.number, step.unit), step.unit.name)
    if given := given_amount(step):
        sign = "+" if given.unit.offset and not given.unit.per_decade else ""
        return _Figure(sign + given.number.replace("-", "−"), given.unit.name)
    return _Figure(
        number_text(step.unit.from_base(step.number), digits_for(step, check)).replace("-", "−"), step.unit.name
    )


def _heading(column: _Column, rows: Sequence[Row]) -> Content:
    step = column.line.step
    is_worst = isinstance(step, InputStep) and step.declared.is_band and any(row.source.is_band for row in rows)
    below = ", ".join(filter(None, ("worst" if is_worst else "", unit_sign(column.unit))))
    return joined([column.symbol, below and Styled(below, "small")], Break())


def _ratio(row: Row) -> str:
    return NOTHING if not row.check or row.check.ratio is None else told_apart(row.check.ratio, 1.0)[0]


def _cells_used(rows: Sequence[Row]) -> Iterator[Block]:
    used: dict[str, dict[str, None]] = {}
    for line in (line for row in rows for line in row.chain.lines):
        if isinstance(line.step, GridStep):
            used.setdefault(line.name, {}).update(dict.fromkeys(equations.cells_text(line.step)))
    for name, cells in used.items():
        sentence = f" is one of these, or is interpolated linearly between them: {'; '.join(cells)}."
        yield Paragraph([Math(Symbol(name)), sentence], small=True)

"""State a rule above its worksheet, in words that are true of every row."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rfrules.derivation.checks import Asked, Check
from rfrules.derivation.derivations import Derivation
from rfrules.derivation.steps import InputStep, steps_behind
from rfrules.editions.edition import Checked
from rfrules.explanation import equations, words
from rfrules.explanation.chain import Chain, Line, is_neutral, left_unchanged_by
from rfrules.explanation.terms import ResolvedTerm
from rfrules.explanation.working import main_facts, side_equations, sides_of, worded_lines
from rfrules.language.notation import composed
from rfrules.progress import progress
from rfrules.render.document_model import (
    Badge,
    Content,
    Equation,
    Inline,
    Math,
    Statement,
    Styled,
    Working,
    joined,
    plain_text,
)

_MOST_NAMED = 4


class Row(NamedTuple):
    """A source under one rule, or else with a term that is no rule's ratio."""

    source: Derivation
    chain: Chain
    check: Check | None
    term: ResolvedTerm | None

    @property
    def outcome(self) -> Inline:
        if self.term:
            return equations.result_text(self.term.term.step)
        assert self.check
        return Badge(self.source.verdict) if self.check is self.source.deciding else words.status_word(self.check)


def make_rows(shown: Sequence[tuple[Derivation, Check | ResolvedTerm]]) -> list[Row]:
    """A factor of 1 is left out only if it is 1 in every row, so that the rows share their formulas."""
    roots = []
    for _, what in shown:
        if isinstance(what, Check):
            compared = (side for fact in main_facts([*what.conditions, *what.provisos]) for side in fact.sides)
            roots.append([*sides_of(what), *compared])
        else:
            roots.append([what.root])
    steps = steps_behind(step for nodes in roots for node in nodes for step in node.named_steps())
    kept = {step.key for step in steps if not is_neutral(step) and not left_unchanged_by(step)}
    return [
        Row(source, Chain(nodes, kept), *((what, None) if isinstance(what, Check) else (None, what)))
        for (source, what), nodes in progress(list(zip(shown, roots, strict=True)), "Worksheet")
    ]


def rule_statement(rows: Sequence[Row]) -> Working:
    """For a single source the numbers stand beside the symbols, so it needs no worksheet."""
    alone = rows[0] if len(rows) == 1 else None
    lines: list[Equation | Statement] = []
    if applies := _conditions(rows, lambda check: check.conditions):
        lines.append(Statement("Applies if", applies))
    lines += _calculation(alone) if alone else _definitions(rows)
    if tests := list(dict.fromkeys(_test(row) for row in rows if row.term or (row.check and row.check.test))):
        text = joined(tests, "  or  ")
        if alone and alone.check and alone.check.outcome.tested:
            text.append(Styled(":  {} against {}".format(*words.value_and_limit(alone.check)), "strong"))
        outcome: Content = [f"{alone.source.label}: ", alone.outcome] if alone else ""
        lines.append(Statement("Term" if rows[0].term else "Passes if", text, outcome))
    if provided := _conditions(rows, lambda check: check.provisos):
        lines.append(Statement("and if", provided))
    return Working(lines)


def title_of(line: Line) -> str:
    if isinstance(line.step, InputStep):
        return line.step.origin.title or words.spoken(line.step.declared.name)
    quantities = (step.frame.edition.quantities.get(step.key) for step in line.steps)
    return next((quantity.origin.title for quantity in quantities if quantity and quantity.origin.title), "")


def _conditions(rows: Sequence[Row], asked_in: Callable[[Check], Sequence[Asked]]) -> list[Inline]:
    """Where the rows meet a condition in different ways, each way is an alternative."""
    ways: dict[object, dict[tuple[Inline, ...], None]] = {}
    for row in rows:
        for asked in asked_in(row.check) if row.check else ():
            if asked.tree.value:
                way = tuple(dict.fromkeys(fact.in_symbols(row.chain) for fact in main_facts([asked])))
                ways.setdefault(asked.condition, {})[way] = None
            else:
                ways.setdefault(asked.condition, {})[(Math(row.chain.in_symbols(asked.tree)),)] = None
    stated: dict[str, Content] = {}
    for alternatives in ways.values():
        common = [fact for fact in next(iter(alternatives)) if all(fact in way for way in alternatives)]
        rests = [joined((fact for fact in way if fact not in common), " and ") for way in alternatives]
        for content in (*common, joined(rests, ", or ") if all(rests) else ""):
            stated[plain_text(content)] = content
    return joined(stated.values(), ";  ")


def _test(row: Row) -> Math:
    symbols = [row.chain.in_symbols(root) for root in row.chain.roots[:2]]
    if row.check and row.check.test:
        symbols[0] = row.chain.in_symbols(row.chain.simplified(row.check.test.parts[0]))  # and not its bound
        return Math(composed("compare", symbols, row.check.test.formula.relations))
    return Math(symbols[0])


def _calculation(row: Row) -> Iterator[Equation]:
    for line, worded in worded_lines(row.chain.lines, row.chain, row.check):
        yield _with_source(worded._replace(formula=equations.definition(line, row.chain).formula), line, row)
    yield from side_equations(row.check, row.chain) if row.check else ()


def _definitions(rows: Sequence[Row]) -> Iterator[Equation]:
    """Where a name does not have one formula in all rows, each formula says for which rows it is."""
    by_name: dict[str, dict[str, tuple[Equation, dict[str, None]]]] = {}
    for row in rows:
        for line in row.chain.lines:
            stated = equations.definition(line, row.chain)
            wording = (
                "" if isinstance(line.step, InputStep) else plain_text(joined([stated.formula, stated.remark], " "))
            )
            forms = by_name.setdefault(plain_text(stated.name), {})
            forms.setdefault(wording, (_with_source(stated, line, row), {}))[1][row.source.label] = None
    for forms in by_name.values():
        for stated, labels in (form for wording, form in forms.items() if wording):
            more = f" and {len(labels) - _MOST_NAMED} more" if len(labels) > _MOST_NAMED else ""
            names = f"for {', '.join(list(labels)[:_MOST_NAMED])}{more}"
            yield stated._replace(remark=names) if len(forms) > 1 and not stated.remark else stated


def _with_source(worded: Equation, line: Line, row: Row) -> Equation:
    """With its title, and with its own clause and standing where it is not from the rule's clause."""
    origin, notes = line.step.origin, [title_of(line)]
    if origin.amended_by or (origin.cite and not (row.check and origin.cite == row.check.rule.origin.cite)):
        notes.append(words.clause(origin))
        if row.check and origin.checked is Checked.SECONDARY and row.check.rule.origin.checked is Checked.PRIMARY:
            notes.append(words.STANDINGS[origin.checked])
    text = "; ".join(filter(None, notes))
    return worded._replace(note=joined([text and Styled(text, "small"), worded.note], " "))

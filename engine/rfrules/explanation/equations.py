"""Word one step. The explanation, the worksheets, the appendix and a failed example all show what is worded here."""

from collections.abc import Sequence
from functools import partial
from itertools import starmap

from rfrules.derivation.nodes import Node
from rfrules.derivation.steps import AggregateStep, CaseStep, CellUsed, GridStep, InputStep, Interpolation, Step
from rfrules.explanation.chain import Chain, Line
from rfrules.explanation.conditions import Fact, facts, why
from rfrules.explanation.decibels import as_decibel_sum
from rfrules.explanation.filling import as_given, given_amount, needs_converting, with_numbers
from rfrules.explanation.words import GIVEN_DIGITS, clause, frequency_text, value_text
from rfrules.language.expressions import Expression, Operation, UnitSign, amount
from rfrules.language.notation import is_amount
from rfrules.render.document_model import Content, Equation, Inline, Math, Statement, Styled, inlines, joined
from rfrules.units.display import DIGITS, unit_sign
from rfrules.units.registry import Unit

UNCONFIRMED = Styled("unconfirmed", "strong")
_MOST_TERMS = 12
"""A longer sum is not written out again below its terms."""


def equation(line: Line, chain: Chain, digits: int = DIGITS) -> Equation:
    """The step in symbols, in numbers, and as its value. What would only repeat the side before it is left empty."""
    step, stated = line.step, definition(line, chain)
    value = result_text(step, digits)
    if isinstance(step, InputStep):
        given = given_amount(step)
        return stated._replace(
            numbers=Math(as_given(given)) if given and needs_converting(step) else "", value=value, remark=_among(step)
        )
    if isinstance(step, GridStep) and step.unit:
        numbers: Content = ""
        if isinstance(step.look_up, Interpolation):
            numbers = Math(_times(_interpolated(step.look_up, step.unit), step.unit))
        return stated._replace(numbers=numbers, value=value if numbers else "", remark="; ".join(cells_text(step)))
    reasons = [fact.in_numbers(chain) for fact in _case_facts(line)]
    if any(isinstance(each, CaseStep) and each.is_lowest_at_an_edge for each in line.steps):
        reasons.append("this is the lower of two rows that meet here")
    stated = stated._replace(remark=_since("since", reasons))
    if isinstance(stated.formula, Math) and is_amount(stated.formula.expression):
        return stated
    if decibels := as_decibel_sum(line, chain):
        return stated._replace(formula="", numbers=Math(decibels), value=value)
    is_long = isinstance(step, AggregateStep) and (step.omitted or not 1 < len(step.terms) <= _MOST_TERMS)
    return stated._replace(numbers="" if is_long or not line.tree else numbers_of(line.tree, chain), value=value)


def definition(line: Line, chain: Chain) -> Equation:
    """The step in symbols alone, as it holds for every source that takes the same case."""
    step, name = line.step, chain.symbol(line.step)
    note: Content = UNCONFIRMED if any(each.is_unconfirmed for each in line.steps) else ""
    if isinstance(step, GridStep):
        return Equation(Math(name), f"the value in {clause(step.origin) or 'its table'}", note=note)
    formula = chain.in_symbols(line.tree) if line.tree else name
    if isinstance(step, AggregateStep):
        formula = chain.look_up(step)
    remark = _since("if", [fact.in_symbols(chain) for fact in _case_facts(line)])
    return Equation(Math(name), "" if formula == name else Math(formula), remark=remark, note=note)


def for_items(lines: Sequence[Line], chain: Chain) -> list[Equation]:
    """One step of the items of a list: with a value for each, or else item by item, if they work it out differently."""
    worded = [equation(line, chain) for line in lines]
    stated = [definition(line, chain) for line in lines]
    counts = {len(step.terms) for line in chain.lines if isinstance(step := line.step, AggregateStep) and line.needs}
    if len(set(map(repr, stated))) > 1 or counts != {len(lines)}:
        items = (f" ({line.step.frame.item})" for line in lines)
        return [each._replace(name=[*inlines(each.name), item]) for each, item in zip(worded, items, strict=True)]
    if len(lines) == 1:
        return worded
    values = [result_text(line.step) for line in lines]
    numbers: Content = ""
    if isinstance(lines[0].step, InputStep) and any(each.numbers for each in worded):
        numbers = joined((each.numbers or value for each, value in zip(worded, values, strict=True)), ", ")
    return [stated[0]._replace(numbers=numbers, value=", ".join(values))]


def question(label: Content, condition: Node, chain: Chain) -> Statement:
    """A condition as a question with its answer, so that it never reads as a claim."""
    answer = Styled("unknown" if condition.value is None else "yes" if condition.value else "no", "strong")
    if not condition.parts and not why([condition]):
        return Statement(label, [answer] if not condition.step else [Math(chain.in_symbols(condition)), "? ", answer])
    return Statement(label, [Math(chain.in_symbols(condition)), "? ", *joined([answer, why([condition])], ", as ")])


def numbers_of(node: Node, chain: Chain) -> Content:
    """Nothing, where there is nothing to work out."""
    is_one_of_one = node.is_pick and len(node.parts) == 1 and not node.parts[0].operator
    return Math(with_numbers(node, chain)) if node.operator and node.named_steps() and not is_one_of_one else ""


def result_text(step: Step, digits: int = DIGITS) -> str:
    if step.unit is None:
        return step.word
    if not isinstance(step, InputStep) or needs_converting(step):
        return value_text(step.number, step.unit, digits)
    if step.amount:
        return value_text(step.number, step.amount.unit, GIVEN_DIGITS)
    return (
        frequency_text(step.number, step.frame.edition)
        if step.declared.is_band
        else value_text(step.number, step.unit, GIVEN_DIGITS)
    )


def cells_text(step: GridStep) -> list[str]:
    unit, text = step.frame.edition.units[step.key], partial(value_text, digits=GIVEN_DIGITS)
    return [
        f"cell at {', '.join(starmap(text, nodes))}: {text(cell.value, unit)}"
        + (f" ({clause(cell.origin)})" if cell.origin.amended_by != step.origin.amended_by else "")
        for cell, nodes in step.cells
    ]


def _case_facts(line: Line) -> list[Fact]:
    """Why this case and no earlier one. A constant has nothing else to explain it, so for that, choices count too."""
    cases = [step for step in line.steps if isinstance(step, CaseStep) and not _only_guards_a_pair(step)]
    is_constant = bool(line.tree and not line.tree.named_steps())
    met = [fact for step in cases if step.when for fact in facts(step.when)]
    passed_over = [tree for step in cases for tree in step.passed_over]
    earlier = [fact for tree in passed_over for fact in facts(tree, through_names=False) if fact.sides]
    main = [fact for fact in (*earlier, *met) if not fact.is_minor and (fact.sides or is_constant)]
    if main or not is_constant:
        return main
    return [*(fact for tree in passed_over for fact in facts(tree)), *met]


def _only_guards_a_pair(step: CaseStep) -> bool:
    """Whether its case is the only one with a value. For a source, its condition still shows the row that was taken."""
    cases = step.frame.edition.quantities[step.key].cases
    return step.frame.frequency is None and not step.frame.item and sum(bool(case.value) for case in cases) == 1


def _since(word: str, statements: Sequence[Inline]) -> Content:
    return [f"{word} ", *joined(dict.fromkeys(statements), " and ")] if statements else ""


def _among(step: InputStep) -> str:
    if len(step.given.amounts) < 2 or step.declared.parts:
        return ""
    if step.declared.is_band:
        return f"in {step.given.text(band=True)}"
    which = step.ref.function if step.ref.function in ("highest", "lowest") else "least favourable"
    return f"the {which} of {step.given.text()}"


def _interpolated(look_up: CellUsed | Interpolation, unit: Unit) -> Expression:
    if isinstance(look_up, CellUsed):
        return amount(f"{unit.from_base(look_up.cell.value):.12g}")
    here, start, end = (amount(f"{look_up.axis.unit.from_base(at):.12g}") for at in (look_up.position, *look_up.ends))
    low, high = _interpolated(look_up.low, unit), _interpolated(look_up.high, unit)
    share = Operation(Operation(here, "−", start), "/", Operation(end, "−", start))
    return Operation(low, "+", Operation(share, "·", Operation(high, "−", low)))


def _times(number: Expression, unit: Unit) -> Expression:
    return Operation(number, "·", UnitSign(unit_sign(unit.name))) if unit.name else number

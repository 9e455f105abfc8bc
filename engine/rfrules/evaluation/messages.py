"""Put a frame's values into formulas and messages."""

import ast
import math
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rfrules.editions.edition import Edition, NoticeRule
from rfrules.editions.rules import PLACEHOLDER
from rfrules.evaluation.calculator import Calculator
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.choices import choice_code
from rfrules.language.formula import Formula
from rfrules.language.lanes import Value
from rfrules.language.syntax import OF_PAIR, operands, reference, walk
from rfrules.units.registry import SYMBOLS, Unit, unit

DIGITS = 6
ALL_DIGITS = 12
_CLOSE = 3e-5


class _Slot(NamedTuple):
    """A name in a formula, and the text before it."""

    before: str
    key: str
    written: str
    unit: Unit | None
    suffix: str
    tight: bool
    """Whether a number with a unit needs brackets here."""


def substitute(frame: Calculator, formula: Formula) -> str:
    """The formula with its numbers. They get more digits if fewer would not give the formula's own result."""
    if not formula.keys:
        return formula.text
    text, shown = _put(frame, formula, DIGITS)
    if not shown or any(frame.known[key].flaw for key in formula.keys):
        return text
    exact = {key: frame.known[key].value for key in formula.keys}
    try:
        value, again = formula.on_floats(*exact.values()), formula.on_floats(*(exact | shown).values())
        if abs(again - value) <= _CLOSE * abs(value):
            return text
    except (ArithmeticError, ValueError):
        pass
    return _put(frame, formula, ALL_DIGITS)[0]


def word_for(edition: Edition, key: str, value: Value) -> str:
    """A choice or a truth, in words."""
    choices = edition.kinds[key].choices
    return next(choice for choice in choices if choice_code(choice) == value) if choices else str(bool(value)).lower()


def value_text(frame: Calculator, key: str) -> str:
    value, flaw = frame.get(key)
    is_input = key in frame.edition.refs and frame.edition.refs[key].name in frame.edition.symbols
    if flaw:
        return "not given" if is_input else "unknown"
    if shown := frame.edition.units.get(key):
        return f"{shown.from_base(float(value)):.{ALL_DIGITS if is_input else DIGITS}g} {shown.name}".strip()
    return word_for(frame.edition, key, value)


def fill(frame: Calculator, notice: NoticeRule) -> str:
    return PLACEHOLDER.sub(lambda found: value_text(frame, found[1]), notice.message)


def inputs_behind(frame: Calculator, formulas: Iterable[Formula]) -> str:
    """The inputs and options that these formulas rest on, with their values, as a device file names them."""
    edition = frame.edition
    needed = frozenset().union(*map(edition.needs, formulas))
    if gathered := needed & edition.of_group:
        needed = gathered
    found = {}
    for key, (function, name) in edition.refs.items():
        if key in needed and function != "given" and key in frame.known and not frame.known[key].flaw:
            if function in (*AGGREGATES, *OF_PAIR) or name in edition.options:
                found[key] = value_text(frame, key)
            elif declared := edition.symbols.get(name):
                found[name if declared.parts else declared.name] = value_text(frame, key)
    return ", ".join(f"{name} = {value}" for name, value in found.items())


def prose(formula: str) -> str:
    """A formula for use in a sentence: 5 mm for 5*mm."""
    return _TIMES_UNIT.sub(" ", formula)


_TIMES_UNIT = re.compile(rf"(?<=\d)\*(?=(?:{'|'.join(SYMBOLS)})\b)")


def _put(frame: Calculator, formula: Formula, digits: int) -> tuple[str, dict[str, float]]:
    """The text, and each value whose shortening could show in the result."""
    slots, tail = _template(frame.edition, formula)
    parts, shown, spec, sensitive = [], {}, f".{digits}g", formula.is_sensitive
    for before, key, written, unit_shown, suffix, tight in slots:
        value, flaw = float(frame.known[key].value), frame.known[key].flaw
        if flaw:
            text = written
        elif unit_shown is None:
            text = word_for(frame.edition, key, value)
            text = f'"{text}"' if frame.edition.kinds[key].choices else text
        else:
            number = format(value / unit_shown.factor, spec)
            if sensitive and not math.isclose(short := float(number) * unit_shown.factor, value, rel_tol=1e-14):
                shown[key] = short
            text = f"({number}{suffix})" if (tight and suffix) or value < 0 else number + suffix
        parts.append(before + text)
    return "".join(parts) + tail, shown


@lru_cache(maxsize=8192)
def _template(edition: Edition, formula: Formula) -> tuple[list[_Slot], str]:
    """A value is shown in the unit that its formula uses, and `f/GHz` becomes a plain number."""
    nodes = list(walk(formula.tree))
    parents = {child: node for node in nodes for child in operands(node)}
    literal = [unit(node.id) for node in nodes if isinstance(node, ast.Name) and node.id in SYMBOLS]
    slots, end = [], 0
    for node in nodes:
        if not (ref := reference(node)) or ref.key not in formula.keys:
            continue
        shown, span, parent = edition.units.get(ref.key), node, parents.get(node)
        suffix = ""
        if shown and shown.dimension:
            divisor = _unit_divisor(parent, node)
            if divisor and parent and divisor.dimension == shown.dimension:
                shown, span = divisor, parent
            else:
                alike = [each for each in literal if each.dimension == shown.dimension]
                shown = shown if shown in alike else max(alike, key=lambda each: each.factor, default=shown)
                suffix = f"*{shown.formula}"
        tight = isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Div | ast.Pow)
        start, stop = span.col_offset, span.end_col_offset or 0
        slots.append(_Slot(formula.text[end:start], ref.key, formula.text[start:stop], shown, suffix, tight))
        end = stop
    return slots, formula.text[end:]


def _unit_divisor(parent: ast.expr | None, node: ast.expr) -> Unit | None:
    match parent:
        case ast.BinOp(left=left, op=ast.Div(), right=ast.Name(id=symbol)) if left is node and symbol in SYMBOLS:
            return unit(symbol)
    return None

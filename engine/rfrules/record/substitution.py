"""Print a formula of a derivation with its numbers, as record format 1 writes it: in the syntax of the editions."""

import ast
import math
from functools import lru_cache
from typing import NamedTuple

from rfrules.derivation.nodes import Written
from rfrules.editions.edition import Edition
from rfrules.evaluation.calculator import Calculator
from rfrules.evaluation.messages import ALL_DIGITS, DIGITS, word_for
from rfrules.language.formula import Formula
from rfrules.language.syntax import operands, reference, walk
from rfrules.units.registry import SYMBOLS, Unit, unit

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


def substituted(node: Written) -> str:
    """The formula with its numbers. They get more digits if fewer would not give the formula's own result."""
    frame, formula = node.reader.frame, node.formula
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

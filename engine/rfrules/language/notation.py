"""Set a formula as people write it, in its author's own order. A Notation says how each part looks."""

import ast
from collections.abc import Sequence
from typing import Protocol

from rfrules.language.syntax import LOOKUPS, FormulaError, called, parse, reference, walk
from rfrules.units.display import GLUE, number_text
from rfrules.units.registry import SYMBOLS

_OR, _AND, _NOT, _COMPARE, _SUM, _PRODUCT, _AMOUNT, _POWER, _ATOM = range(9)
_SIGNS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠", ast.Add: "+", ast.Sub: "−"}
_UNIT_SIGNS = {"percent": "%", "ohm": "Ω", "minute": "min"}
_KEPT_DIGITS = 5


class Notation(Protocol):
    stacks: bool
    """Whether fractions and exponents are stacked, and so need no brackets."""

    def number(self, text: str) -> str: ...
    def name(self, text: str) -> str: ...
    def word(self, text: str) -> str: ...
    def amount(self, number: str, unit: str) -> str: ...
    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str: ...
    def prefix(self, sign: str, operand: str) -> str: ...
    def brackets(self, inner: str) -> str: ...
    def call(self, function: str, arguments: Sequence[str]) -> str: ...
    def fraction(self, top: str, bottom: str, slash: bool) -> str: ...
    def power(self, base: str, exponent: str) -> str: ...
    def root(self, inner: str, atomic: bool) -> str: ...


def typeset(formula: str, notation: Notation, short: bool = False) -> str:
    """`short` cuts long numbers to four digits, unless a comparison or a rounding depends on them."""
    try:
        tree = parse(formula, False)
    except (FormulaError, RecursionError):
        return notation.word(formula)
    exact = any(isinstance(n, ast.Compare) or (isinstance(n, ast.Call) and called(n) == "round") for n in walk(tree))
    return _Setter(formula, notation, short and not exact).set(tree)[0]


def as_text(formula: str, short: bool = False) -> str:
    return typeset(formula, _Text(), short)


def unit_sign(unit: str) -> str:
    return _UNIT_SIGNS.get(unit) or unit.replace("**", "").replace("2", "²").replace("u", "µ", unit.startswith("u"))


class _Setter:
    def __init__(self, text: str, notation: Notation, short: bool) -> None:
        self.text, self.n, self.short = text, notation, short
        self.stacks = notation.stacks

    def at_least(self, node: ast.expr, binding: int) -> str:
        text, own = self.set(node)
        return text if own >= binding else self.n.brackets(text)

    def set(self, node: ast.expr) -> tuple[str, int]:
        """The node, and how tightly it binds."""
        n = self.n
        if split := _with_unit(node):
            return self._amount(*split)
        match node:
            case ast.Constant(value=str() as choice):
                return n.word(choice), _ATOM
            case ast.Constant():
                return n.number(self._digits(self.text[node.col_offset : node.end_col_offset])), _ATOM
            case ast.Name(id=name):
                is_word = name in SYMBOLS or name in ("true", "false")
                return n.word(unit_sign(name) if name in SYMBOLS else name) if is_word else n.name(
                    "π" if name == "pi" else name
                ), _ATOM
            case ast.BoolOp(op=operator, values=parts):
                sign, binding = ("and", _AND) if isinstance(operator, ast.And) else ("or", _OR)
                return n.infix([self.at_least(part, _NOT) for part in parts], [sign] * (len(parts) - 1)), binding
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return n.prefix("not", self.at_least(operand, _SUM)), _NOT
            case ast.UnaryOp(op=operator, operand=operand):
                return n.prefix(
                    "−" if isinstance(operator, ast.USub) else "+", self.at_least(operand, _PRODUCT)
                ), _PRODUCT
            case ast.Compare(left=left, ops=operators, comparators=others):
                sides = [self.at_least(side, _SUM) for side in (left, *others)]
                return n.infix(sides, [_SIGNS[type(operator)] for operator in operators]), _COMPARE
            case ast.BinOp():
                return self._operation(node)
        assert isinstance(node, ast.Call)
        return self._call(node)

    def _digits(self, number: str) -> str:
        digits = len(number.lower().split("e")[0].replace(".", "").lstrip("0"))
        if self.short and _KEPT_DIGITS < digits <= 6:
            return number_text(float(number))
        return number.replace("e+0", "e").replace("e-0", "e-").replace("e+", "e")

    def _amount(self, factor: ast.expr, unit: str) -> tuple[str, int]:
        text, binding = self.set(factor)
        if binding >= _POWER:
            return self.n.amount(text, unit), _AMOUNT
        match factor:
            case ast.UnaryOp(operand=ast.Constant()) | ast.BinOp(op=ast.Mult(), right=ast.Constant()):
                return self.n.amount(text, unit), _PRODUCT
        return self.n.infix([self.at_least(factor, _PRODUCT), self.n.word(unit)], ["·"]), _PRODUCT

    def _operation(self, node: ast.BinOp) -> tuple[str, int]:
        n, left, right = self.n, node.left, node.right
        if isinstance(node.op, ast.Pow):
            base, stacks, self.stacks = self.at_least(left, _ATOM), self.stacks, False  # no stacking in an exponent
            exponent, self.stacks = self.at_least(right, _OR if n.stacks else _ATOM), stacks
            return n.power(base, exponent), _POWER
        if isinstance(node.op, ast.Div):
            by_unit = _unit(right) is not None
            if self.stacks and not by_unit:
                return n.fraction(self.set(left)[0], self.set(right)[0], by_unit), _AMOUNT
            top = self.at_least(left, _AMOUNT if _is_per_unit(left) else _PRODUCT)
            return n.fraction(top, self.at_least(right, _AMOUNT), by_unit or n.stacks), _PRODUCT
        if isinstance(node.op, ast.Mult):
            first = self.at_least(left, _AMOUNT if _is_per_unit(left) else _PRODUCT)
            return n.infix([first, self.at_least(right, _AMOUNT)], ["·"]), _PRODUCT
        return n.infix([self.at_least(left, _SUM), self.at_least(right, _PRODUCT)], [_SIGNS[type(node.op)]]), _SUM

    def _call(self, node: ast.Call) -> tuple[str, int]:
        function, ref = called(node), reference(node)
        if function in LOOKUPS and ref:
            inner = self.n.name(ref.name) if isinstance(node.args[0], ast.Name) else self.n.word(ref.name)
            return self.n.call(function, [inner]), _ATOM
        arguments = [self.set(argument) for argument in node.args]
        if function == "sqrt":
            return self.n.root(arguments[0][0], arguments[0][1] == _ATOM), _POWER
        return self.n.call(function.lower(), [text for text, _ in arguments]), _ATOM


def _unit(node: ast.expr) -> str | None:
    match node:
        case ast.Name(id=symbol) if symbol in SYMBOLS:
            return unit_sign(symbol)
        case ast.BinOp(left=ast.Name(id=symbol), op=ast.Pow(), right=ast.Constant(value=2)) if symbol in SYMBOLS:
            return f"{unit_sign(symbol)}²"
    return None


def _is_per_unit(node: ast.expr) -> bool:
    return (
        isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.Div)
        and bool(_unit(node.right))
        and not _with_unit(node)
    )


def _with_unit(node: ast.expr) -> tuple[ast.expr, str] | None:
    """A factor and the unit after it: 1.6*W/kg is 1.6 and W/kg."""
    if isinstance(node, ast.BinOp) and (unit := _unit(node.right)):
        if isinstance(node.op, ast.Mult):
            return node.left, unit
        if isinstance(node.op, ast.Div) and (inner := _with_unit(node.left)):
            return inner[0], f"{inner[1]}/{unit}"
    return None


class _Text:
    stacks = False

    def number(self, text: str) -> str:
        return text

    name = word = number

    def amount(self, number: str, unit: str) -> str:
        return f"{number}{GLUE}{unit}"

    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str:
        return parts[0] + "".join(f" {sign} {part}" for sign, part in zip(signs, parts[1:], strict=True))

    def prefix(self, sign: str, operand: str) -> str:
        return f"{sign} {operand}" if sign.isalpha() else sign + operand

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def call(self, function: str, arguments: Sequence[str]) -> str:
        return f"{function}({', '.join(arguments)})"

    def fraction(self, top: str, bottom: str, slash: bool) -> str:
        return f"{top}/{bottom}" if slash or (bottom.isdigit() and " " not in top) else f"{top} / {bottom}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, inner: str, atomic: bool) -> str:
        return f"√{inner}" if atomic and inner[0].isdigit() else f"√({inner})"

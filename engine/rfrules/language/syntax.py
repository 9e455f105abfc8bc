"""The syntax of formulas. Text is parsed, never run, and only what is listed here gets through."""

import ast
import math
import re
from collections.abc import Iterator
from functools import lru_cache
from threading import Lock
from typing import NamedTuple

from rfrules.errors import suggest
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.functions import FUNCTIONS, RELATIONS

PARSER = Lock()
"""Before Python 3.11.8, two threads cannot build syntax trees at once."""
MAX_LENGTH = 400
MAX_PARTS = 120

OF_INPUT = ("given", "highest", "lowest")
OF_RULE = ("applies", "passes", "ratio")
OF_POSITIONS = ("least", "greatest")
OF_PAIR = ("first", "second")
LOOKUPS = (*OF_INPUT, *OF_RULE, *OF_POSITIONS, *OF_PAIR, *AGGREGATES)
TRUTHS = {"true": True, "false": False}
# A function is told from a name by its brackets. So this list never grows, and no edition loses a name.
RESERVED = frozenset(
    {"sqrt", "log10", "ln", "exp", "Abs", "round", "Min", "Max", "sum", "largest", "all", *OF_INPUT, *OF_RULE}
    | {*TRUTHS, "pi", "none", "otherwise", "verdict"}
)

_QUOTED = re.compile("\"[^\"]*\"|'[^']*'")
_AMONG = re.compile(
    rf"(?P<name>\b(?:(?:first|second)\(\w+\)|(?!not\b)[A-Za-z]\w*)) +(?P<negation>not +)?in *"
    rf"[(\[](?P<choices>(?: *(?:{_QUOTED.pattern}) *(?:,|(?=[)\]])))+) *[)\]]|{_QUOTED.pattern}"
)
_ARITHMETIC: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_OPERATORS = _ARITHMETIC | {ast.USub: "negative", ast.UAdd: "positive", ast.Not: "not", ast.And: "and", ast.Or: "or"}


class FormulaError(ValueError):
    """A fault in a formula, at a span of its text."""

    def __init__(self, code: str, message: str, node: ast.expr | None = None, hint: str = "") -> None:
        super().__init__(message)
        self.code, self.hint = code, hint
        self.span = (node.col_offset, node.end_col_offset or 0) if node else None


class Ref(NamedTuple):
    """Something that a formula needs: a plain name, or a look-up such as `given(gain)`."""

    function: str
    name: str

    @property
    def key(self) -> str:
        if not self.function:
            return self.name
        return f'{self.function}("{self.name}")' if self.function in OF_RULE else f"{self.function}({self.name})"


POSITION_COUNT = Ref("count", "positions")


@lru_cache(maxsize=8192)
def parse(text: str, limited: bool = True) -> ast.expr:
    """The checked syntax tree of a one-line formula. Formulas with their numbers put in may pass the size limits."""
    if limited and len(text) > MAX_LENGTH:
        raise FormulaError("formula-size", f"longer than {MAX_LENGTH} characters", hint="split it into quantities")
    if re.search("[“”„‘’]", text):
        raise FormulaError("formula", "this formula has curly quotes, as a word processor makes them", hint='write "')
    if found := re.search(r"([\d.]+) ?%", re.sub(_QUOTED, "", text)):
        raise FormulaError("formula", "a formula cannot hold the sign %", hint=f"write {found[1]}*percent")
    if not re.fullmatch(r"[ -~]*", text) or re.search(r"[#\\]", text):
        raise FormulaError("formula", "a formula is written in plain ASCII", hint="use * / ** <= >= and sqrt()")
    try:
        if re.search(r"\d\.?(?![eE][+-]?\d)[A-Za-z_]", re.sub(r'"[^"]*"|(?<![\w.])[A-Za-z_]\w*', " ", text)):
            raise SyntaxError  # 2mW, 0x10 and 1_000, some of which Python would take
        with PARSER:
            tree = ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise FormulaError("formula", f"cannot read the formula '{text}'", hint=_syntax_hint(text)) from None
    could_be_too_large = limited and len(text) > MAX_PARTS
    if could_be_too_large and sum(isinstance(node, ast.expr) for node in ast.walk(tree)) > MAX_PARTS:
        raise FormulaError("formula-size", f"more than {MAX_PARTS} parts", hint="split it into quantities")
    _allow(tree)
    return tree


def written_out(text: str) -> str:
    """A formula in which `x in ("a", "b")` has become comparisons, so that no later pass needs to know `in`."""

    def comparisons(found: re.Match[str]) -> str:
        if not found["name"]:
            return found[0]
        sign, joint = ("!=", " and ") if found["negation"] else ("==", " or ")
        joined = joint.join(f"{found['name']} {sign} {choice}" for choice in _QUOTED.findall(found["choices"]))
        return joined if found[0] == text else f"({joined})"

    return _AMONG.sub(comparisons, text) if len(text) <= MAX_LENGTH else text


def reference(node: ast.expr) -> Ref | None:
    """What this node refers to, if it is a name or a look-up."""
    if isinstance(node, ast.Name):
        return Ref("", node.id)
    if isinstance(node, ast.Call) and called(node) in LOOKUPS:
        argument = node.args[0]
        return Ref(called(node), argument.id if isinstance(argument, ast.Name) else ast.literal_eval(argument))
    return None


def called(node: ast.Call) -> str:
    return node.func.id if isinstance(node.func, ast.Name) else ""


def operator_of(node: ast.expr) -> str:
    """The outermost operator or function, or "compare". A number, a name and a look-up have none."""
    if isinstance(node, ast.BinOp | ast.UnaryOp | ast.BoolOp):
        return _OPERATORS[type(node.op)]
    if isinstance(node, ast.Call) and called(node) in FUNCTIONS:
        return called(node)
    return "compare" if isinstance(node, ast.Compare) else ""


def operands(node: ast.expr) -> list[ast.expr]:
    match node:  # the commonest kinds are named, since asking `ast` for a node's children is slow
        case ast.Name() | ast.Constant():
            return []
        case ast.BinOp():
            return [node.left, node.right]
        case ast.Call():
            return [] if called(node) in LOOKUPS else node.args
    return [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]


def walk(node: ast.expr) -> Iterator[ast.expr]:
    """The node and all below it, in the order of the text."""
    yield node
    for child in operands(node):
        yield from walk(child)


def _allow(node: ast.expr) -> None:
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            if not math.isfinite(float(str(number))):
                raise FormulaError("formula", "this number is too large", node)
        case (
            ast.Name() | ast.Constant(value=str()) | ast.BoolOp() | ast.UnaryOp(op=ast.USub() | ast.UAdd() | ast.Not())
        ):
            pass
        case ast.BinOp(op=operator) if type(operator) in _ARITHMETIC:
            pass
        case ast.Compare(ops=operators) if all(type(operator) in RELATIONS for operator in operators):
            pass
        case ast.Compare(ops=[ast.In() | ast.NotIn()]):
            hint = 'write it as service in ("toy", "alarm"); for a range of numbers, write 1*GHz <= f <= 2*GHz'
            raise FormulaError("formula", "`in` takes a name and a list of its choices in quotes", node, hint)
        case ast.Call(func=ast.Name(), keywords=[]):
            _allow_call(node)
        case ast.BinOp(op=ast.BitXor()):
            raise FormulaError("formula", "^ is not a power", node, "write **")
        case ast.Tuple():
            raise FormulaError("formula", "a comma cannot stand here", node, "write numbers with a decimal point")
        case _:
            hint = "a formula holds numbers, units, names, + - * / **, comparisons, and, or, not, and listed functions"
            raise FormulaError("formula", "this is not allowed in a formula", node, hint)
    for child in operands(node):
        _allow(child)


def _allow_call(node: ast.Call) -> None:
    name, arguments = called(node), node.args
    if name in OF_RULE:
        if len(arguments) != 1 or not isinstance(getattr(arguments[0], "value", None), str):
            raise FormulaError("formula", f"{name} takes a rule's name in quotes", node, f'write {name}("my-rule")')
    elif name in LOOKUPS:
        if len(arguments) != 1 or not isinstance(arguments[0], ast.Name):
            raise FormulaError("formula", f"{name} takes one name", node, "make a quantity of the expression")
    elif name not in FUNCTIONS:
        hint = "write log10 or ln" if name == "log" else suggest(name, [*FUNCTIONS, *LOOKUPS])
        raise FormulaError("unknown-name", f"unknown function '{name}'", node.func, hint)
    elif not FUNCTIONS[name].arity[0] <= len(arguments) <= FUNCTIONS[name].arity[1]:
        raise FormulaError("formula", f"{name} cannot take {len(arguments)} values", node)


def _syntax_hint(text: str) -> str:
    if found := re.search(r"(?<![\w.])([\d.]+) ?(?!(?:and|or|e\d)\b)([A-Za-z]+)", text):
        return f"multiply a number by its unit: {found[1]}*{found[2]}"
    if found := re.search("=([<>])", text):
        return f"write {found[1]}="
    return "compare with ==" if re.search("[^<>=!]=[^=]", text) else "check the brackets and operators"

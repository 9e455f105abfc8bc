"""Formulas that are well-formed, and yet are unlikely to mean what their author meant."""

import ast
import re
from collections.abc import Iterable, Iterator

from rfrules.editions.edition import Edition, Rule
from rfrules.editions.levels import GROUP
from rfrules.errors import Problem
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.functions import FUNCTIONS, Monotony
from rfrules.language.syntax import Ref, called, operands, reference, walk


def decimal_commas(formulas: Iterable[Formula]) -> Iterator[Problem]:
    """`Max(d/mm, 0,5)` is the largest of three values."""
    for formula in formulas:
        for node in (node for node in walk(formula.tree) if isinstance(node, ast.Call) and len(node.args) > 1):
            for left, right in zip(node.args, node.args[1:], strict=False):
                before, after = formula.text[: left.end_col_offset], formula.text[right.col_offset :]
                whole, decimals = re.search(r"(?<![\w.])\d+$", before), re.match(r"\d+(?![\d.])", after)
                if whole and decimals and right.col_offset == len(before) + 1:
                    bare = FUNCTIONS[called(node)].arity[1] > 2 and all(
                        isinstance(each, ast.Constant) for each in (left, right)
                    )
                    message = f"the comma in {whole[0]},{decimals[0]} parts two values, and is no decimal mark"
                    hint = f"write {whole[0]}.{decimals[0]}; if two values are meant, put a space after the comma"
                    yield Problem("decimal-comma", message, formula.at, hint, "error" if bare else "warning")


def mixed_modes(edition: Edition, rules: Iterable[Rule]) -> Iterator[Problem]:
    """Each aggregate picks its own modes. That is the worst case only where its worst value makes the test harder."""
    for rule in rules:
        if rule.test and rule.verdict:
            found = {*_slopes(edition, rule.test.value.tree, 1), *_slopes(edition, rule.test.limit.tree, -1)}
            for ref in sorted(ref for ref, slope in found if slope == -AGGREGATES[ref.function].worst):
                worst = "highest" if AGGREGATES[ref.function].worst > 0 else "lowest"
                message = (
                    f"{ref.key} takes the {worst} value of each radio's modes, which makes {rule.name} easier to pass"
                )
                hint = "another mode may fail; write a quantity of first() and second(), and take its largest()"
                yield Problem("modes", message, rule.test.origin.at, hint, "warning")


def _slopes(edition: Edition, node: ast.expr, slope: int) -> Iterator[tuple[Ref, int]]:
    """Each aggregate of a group, and whether the whole rises or falls with it, where all values are positive."""
    if ref := reference(node):
        if edition.owners.get(ref.key) != GROUP:
            return
        if ref.function in AGGREGATES:
            yield ref, slope
        for case in edition.quantities[ref.key].cases if ref.key in edition.quantities else ():
            yield from _slopes(edition, case.value.tree, slope) if case.value else ()
        return
    match node:
        case ast.BinOp(op=ast.Sub() | ast.Div()):
            signs = [1, -1]
        case ast.BinOp(op=ast.Pow(), right=ast.UnaryOp(op=ast.USub())) | ast.UnaryOp(op=ast.USub()):
            signs = [-1]
        case ast.Call() if FUNCTIONS[called(node)].monotony in (Monotony.TURNS_AT_ZERO, Monotony.NONE):
            yield from (found for child in node.args for found in _slopes(edition, child, -slope))
            signs = [1] * len(node.args)
        case _:
            signs = [1] * len(operands(node))
    for child, sign in zip(operands(node), signs, strict=False):
        yield from _slopes(edition, child, slope * sign)

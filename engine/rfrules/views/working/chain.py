"""The steps from a user's figures to a result, without those that only rename, and without factors of 1."""

import ast
import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from rfrules.language.aggregates import AGGREGATES
from rfrules.language.syntax import called
from rfrules.record.shape import Step
from rfrules.views.working.grounds import Ground, grounds
from rfrules.views.working.scope import Scope, key_of, keys_in, renamed, swapped, tree_of

_SHORT = 4
"""A longer symbol of an input says less to its user than the input's own name."""


class Line(NamedTuple):
    name: str
    step: Step
    tree: ast.expr
    """In the names of the record."""
    since: Sequence[Ground]
    unconfirmed: bool
    others: Sequence[str]
    """The names that it stands for in the record, the outermost first."""

    @property
    def is_input(self) -> bool:
        return "input" in self.step


def neutral_keys(scope: Scope) -> set[str]:
    """The factors of 1 that the user did not write."""
    return {
        key
        for key, step in scope.items()
        if step["value"] == {"value": 1, "unit": ""}
        and ("default" in step or (step["formula"] == "1" and step.get("when") != "otherwise"))
    }


class Chain:
    def __init__(self, scope: Scope, roots: Sequence[ast.expr], kept: Collection[str] = ()) -> None:
        """`kept` holds factors to show although they are 1 here."""
        self.scope, self._neutral = scope, neutral_keys(scope) - set(kept)
        self._lines: dict[str, Line] = {}
        self._inner: dict[str, str] = {}
        self.roots = [self._simple(each) for each in roots]
        for key in (key for root in self.roots for key in keys_in(root)):
            self._add(key)
        self.names = {
            key: self._lines[inner].name for key, inner in self._inner.items() if self._lines[inner].name.isidentifier()
        }
        self.lines = list(self._lines.values())

    def line(self, key: str) -> Line | None:
        return self._lines.get(self._inner.get(key, ""))

    def symbols(self, node: ast.expr) -> str:
        return ast.unparse(renamed(node, self.names))

    def numbers(self, line: Line) -> str:
        is_recorded = "cells" in line.step or key_of(line.tree) == line.step["name"]
        return line.step["substituted"] if is_recorded else self.scope.with_numbers(line.tree)

    def _add(self, key: str) -> None:
        if key in self._inner or key not in self.scope or isinstance(self.scope[key]["value"], str):
            return
        step = self.scope[key]
        tree = ast.Name(key) if "input" in step else self._simple(tree_of(step["formula"]))
        since = grounds(step["when"], True, self.scope) if step.get("when", "otherwise") != "otherwise" else []
        inner = "" if "input" in step or "cells" in step else key_of(tree)
        if inner != key:
            self._add(inner)
        if inner != key and (found := self.line(inner)) and found.others[0] == inner:  # a line takes one further name
            old = self._lines[own := self._inner[inner]]
            self._inner[key] = own
            is_better = key.isidentifier() and (len(key) <= len(old.name) or not old.name.isidentifier())
            name = key if is_better and not (old.is_input and len(key) > _SHORT) else old.name
            unconfirmed = old.unconfirmed or "unconfirmed" in step
            self._lines[own] = Line(name, old.step, old.tree, [*since, *old.since], unconfirmed, [key, *old.others])
            return
        self._inner[key] = key
        of_items = (
            [tree.args[0].id]
            if _is_aggregate(tree) and isinstance(tree, ast.Call) and isinstance(tree.args[0], ast.Name)
            else []
        )
        for needed in () if "input" in step else (*of_items, *keys_in(tree)):
            self._add(needed)
        name = (
            step["input"].rpartition(".")[2] if "input" in step and len(key) > _SHORT and key != step["input"] else key
        )
        self._lines[key] = Line(name, step, tree, since, "unconfirmed" in step, [key])

    def _simple(self, node: ast.expr) -> ast.expr:
        def swap(part: ast.expr) -> ast.expr | None:
            match part:
                case ast.BinOp(left=left, op=ast.Mult() | ast.Div() as op, right=right):
                    left, right = self._simple(left), self._simple(right)
                    if key_of(right) in self._neutral:
                        return left
                    return (
                        right
                        if isinstance(op, ast.Mult) and key_of(left) in self._neutral
                        else ast.BinOp(left, op, right)
                    )
            return None

        return swapped(node, swap)


def _is_aggregate(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and called(node) in AGGREGATES


def given_text(step: Step) -> str:
    """An input as it was given; of alternatives, the one that counts."""
    given, scope, tree = step.get("given", "").split(", "), Scope(()), tree_of(step["substituted"])
    values = [scope.number(each) for each in tree.args] if isinstance(tree, ast.Call) else []
    return given[values.index(scope.number(tree))] if len(values) == len(given) else ", ".join(given)


class Factor(NamedTuple):
    text: str
    divides: bool

    @property
    def in_decibels(self) -> bool:
        return " dB" in self.text


def as_decibel_sum(line: Line, chain: Chain) -> str:
    """A product of the user's own figures, as in 20 dBm + 3 dBi − 2.15 dB. Empty for any other step."""
    factors = [] if line.is_input else list(_factors(line.tree, chain, False))
    if len(factors) < 2 or not all(each.text for each in factors) or not re.search(" dB[mW]$", factors[0].text):
        return ""
    added = [each for each in factors[1:] if each.in_decibels]
    text = factors[0].text + "".join(_added(each) for each in added)
    others = "".join(f" {'/' if each.divides else '·'} {each.text}" for each in factors[1:] if not each.in_decibels)
    return (f"({text})" if added and others else text).replace("-", "−") + others


def _added(factor: Factor) -> str:
    is_negative = factor.text.startswith("-")
    return f" {'−' if is_negative != factor.divides else '+'} {factor.text.lstrip('+-')}"


def _factors(node: ast.expr, chain: Chain, divides: bool) -> Iterator[Factor]:
    """A factor that is neither one given figure nor a constant in decibels has no text."""
    line = chain.line(key_of(node))
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        yield from _factors(node.left, chain, divides)
        yield from _factors(node.right, chain, divides != isinstance(node.op, ast.Div))
    elif line and line.is_input:
        given = given_text(line.step)
        yield Factor(given if re.fullmatch(r"\S+ (?:dB[imW]?|%)", given) and "item" not in line.step else "", divides)
    elif line and key_of(line.tree) != line.step["name"]:
        yield from _factors(line.tree, chain, divides)
    else:
        found = re.fullmatch(r"10 \*\* \(([\d.]+) / 10\)", ast.unparse(node))
        yield Factor(f"{found[1]} dB" if found else "", divides)

"""Say why a condition holds, or does not, in statements that are all true."""

import ast
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rfrules.language.notation import as_text
from rfrules.record.shape import Check, Step
from rfrules.units.precision import at_most, below, equal
from rfrules.verdicts import Status
from rfrules.views.working.scope import Scope, key_of, keys_in, tree_of

_OPPOSITE: dict[type, type[ast.cmpop]] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Eq: ast.NotEq}
_OPPOSITE |= {other: own for own, other in _OPPOSITE.items()}
_PLUMBING = re.compile(r" \((?=[^()]*(?:[<>=]|holds for))(?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)")


class Ground(NamedTuple):
    comparison: ast.expr | None
    words: str = ""
    """In place of a comparison: a choice, as in "the exposure is general"."""
    is_exclusion: bool = False
    """Whether it only says which choice was not made, which is seldom worth a reader's time."""


def grounds(formula: str, holds: bool, scope: Scope) -> list[Ground]:
    found = {
        each.words or ast.dump(each.comparison or ast.Pass()): each for each in _grounds(tree_of(formula), holds, scope)
    }
    return list(found.values())


def with_numbers(ground: Ground, scope: Scope) -> str:
    """As in 0.5 cm ≤ 10 cm. Digits are added until different sides look different."""
    if not isinstance(node := ground.comparison, ast.Compare):
        return ground.words
    values = [scope.number(side) for side in (node.left, *node.comparators)]
    near = any(a and b and 0 < abs(a / b - 1) < 2e-3 for a, b in pairwise(values))
    return as_text(scope.with_numbers(node, 12 if near else 4))


def said(formula: str, holds: bool, scope: Scope) -> str:
    """The grounds with their names, as in "5 mm ≤ 50 mm (d)"."""
    texts = []
    for ground in grounds(formula, holds, scope):
        names = (
            [_spoken(scope[key]) for key in dict.fromkeys(keys_in(ground.comparison)) if key in scope]
            if ground.comparison
            else []
        )
        texts.append(with_numbers(ground, scope) + (f" ({', '.join(names)})" if names else ""))
    return "; ".join(dict.fromkeys(texts))


def truth_text(formula: str, holds: bool | None, scope: Scope) -> str:
    """A condition as a question with its answer, so that it never reads as a claim."""
    why = "" if holds is None else said(formula, holds, scope)
    answer = {True: "yes", False: "no", None: "unknown"}[holds]
    return answer if formula in ("true", "false") else f"{as_text(formula)}? {answer}" + (f", as {why}" if why else "")


def reason_text(check: Check) -> str:
    """Why a rule did not pass or fail, without the formulas of its conditions."""
    failed = next((each for each in check["conditions"] if each["holds"] is False), None)
    reason = check["reason"]
    if failed and check["status"] == Status.NOT_APPLICABLE and " does not hold" in reason:
        return said(failed["formula"], False, Scope([*check["steps"], *check["facts"]])) or "its conditions are not met"
    if failed:
        reason = _PLUMBING.sub("", reason)
    reason = re.sub(r"(?<=: )[^:;]* does not hold[^;]*", "its conditions are not met", reason)
    for plain, sign in ((" <= ", " ≤ "), (" >= ", " ≥ "), (" == ", " = "), (" != ", " ≠ ")):
        reason = reason.replace(plain, sign)
    return reason


def _spoken(step: Step) -> str:
    return step["input"].replace("_", " ") if "input" in step else step["name"]


def _truth(node: ast.expr, scope: Scope) -> bool | None:
    match node:
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return None if (own := _truth(operand, scope)) is None else not own
        case ast.BoolOp(op=op, values=values):
            truths, decisive = [_truth(each, scope) for each in values], isinstance(op, ast.Or)
            return decisive if decisive in truths else None if None in truths else not decisive
        case ast.Compare():
            truths = [_compared(each, scope) for each in _pairs(node)]
            return False if False in truths else None if None in truths else True
    key = key_of(node)
    if key.startswith("given("):
        name = key[6:-1]
        return (
            True
            if any(re.fullmatch(rf"(\w+\()?{name}\)?", k) and "default" not in s for k, s in scope.items())
            else None
        )
    return {"true": True, "false": False}.get(str(scope[key]["value"] if key in scope else key))


def _pairs(node: ast.Compare) -> list[ast.Compare]:
    sides = pairwise([node.left, *node.comparators])
    return [ast.Compare(left, [op], [right]) for (left, right), op in zip(sides, node.ops, strict=True)]


def _choice(node: ast.Compare, scope: Scope) -> tuple[Step, str] | None:
    sides = [node.left, node.comparators[0]]
    word = next((each.value for each in sides if isinstance(each, ast.Constant) and isinstance(each.value, str)), None)
    step = next((scope[key_of(each)] for each in sides if key_of(each) in scope), None)
    return (step, word) if step and word is not None else None


def _compared(node: ast.Compare, scope: Scope) -> bool | None:
    op = type(node.ops[0])
    if choice := _choice(node, scope):
        return (choice[0]["value"] == choice[1]) == (op is ast.Eq)
    left, right = scope.number(node.left), scope.number(node.comparators[0])
    if left is None or right is None:
        return None
    tests = {ast.Lt: below(left, right), ast.LtE: at_most(left, right), ast.Eq: equal(left, right)}
    return bool(tests[op]) if op in tests else not tests[_OPPOSITE[op]]


def _grounds(node: ast.expr, holds: bool, scope: Scope) -> Iterator[Ground]:
    match node:
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            yield from _grounds(operand, not holds, scope)
        case ast.BoolOp(op=op, values=values):
            one_suffices = isinstance(op, ast.Or) == holds
            for each in [e for e in values if _truth(e, scope) == holds][:1] if one_suffices else values:
                yield from _grounds(each, holds, scope)
        case ast.Compare() if _truth(node, scope) == holds:
            if choice := _choice(node, scope):
                step, word = choice
                yield Ground(None, f"the {_spoken(step).replace('_', ' ')} is {step['value']}", step["value"] != word)
            elif holds:
                yield Ground(node)
            else:
                own = next(each for each in _pairs(node) if _compared(each, scope) is False)
                yield Ground(ast.Compare(own.left, [_OPPOSITE[type(own.ops[0])]()], own.comparators))
        case _ if (key := key_of(node)) in scope and scope[key]["formula"] != key and key not in scope.of_items:
            yield from _grounds(tree_of(scope[key]["formula"]), holds, scope)

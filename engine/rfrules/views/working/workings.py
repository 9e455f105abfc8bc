"""A rule's test, or a term of a sum, with the chain that leads to it."""

import ast
import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from rfrules.language.syntax import called
from rfrules.record.shape import Assessment, Check, Q, Result, SourceRecord, Step, TermAdded, as_source, deciding_check
from rfrules.units.precision import equal
from rfrules.verdicts import Status, Verdict
from rfrules.views.words import is_blocked
from rfrules.views.working.chain import Chain
from rfrules.views.working.grounds import Ground, grounds
from rfrules.views.working.scope import Scope, key_of, keys_in, scope_of, swapped, tree_of


class Working(NamedTuple):
    check: Check
    chain: Chain
    """Its first root is the test, if the rule has one."""
    applies: Sequence[Ground]

    @property
    def test(self) -> ast.expr | None:
        return self.chain.roots[0] if self.check["test"] else None


class Term(NamedTuple):
    added: TermAdded
    scope: Scope
    root: ast.expr
    """What it comes to, past all steps that only rename or pick."""
    rule: str
    """The rule whose ratio it is, if any."""
    through: Sequence[Step]

    @property
    def numbers(self) -> str:
        return self.scope.with_numbers(self.root, 4)

    def chain(self, kept: Collection[str] = ()) -> Chain:
        return Chain(self.scope, [self.root], kept)


def working(check: Check, kept: Collection[str] = ()) -> Working:
    scope = scope_of(check)
    applies = [g for each in check["conditions"] if each["holds"] for g in grounds(each["formula"], True, scope)]
    compared = [each.comparison for each in applies if each.comparison]
    test = [tree_of(check["test"]["formula"])] if check["test"] else []
    return Working(check, Chain(scope, [*test, *compared], kept), [each for each in applies if not each.is_exclusion])


def telling_check(result: Result) -> Check | None:
    """The deciding rule; but for a group that did not pass, the one that only lacked a term."""
    blocked = (each for each in result["checks"] if is_blocked(each) and each.get("terms"))
    is_open = not as_source(result) and Verdict(result["verdict"]) is Verdict.EVALUATION_REQUIRED
    lacking = next((each for each in blocked if is_open and any(not term["value"] for term in each["terms"])), None)
    overriding = (
        (check := deciding_check(result))
        and lacking
        and result["checks"].index(check) > result["checks"].index(lacking)
    )
    return check if overriding or not lacking else lacking


def rules_that_count(result: Result) -> list[Check]:
    """The telling one, and any other that covers a part of the band."""
    source, first = as_source(result), telling_check(result)
    names = {part["rule"] for part in source["coverage"]} if source else set()
    others = [
        each
        for each in result["checks"]
        if each is not first and each["rule"] in names and each["status"] == Status.PASS
    ]
    return [first, *others] if first else others


def terms_of(check: Check) -> Iterator[Term]:
    """Those of the aggregate that the rule tests."""
    own: dict[str, list[Step]] = {}
    for step in (*check["steps"], *check["facts"]):
        own.setdefault(step.get("source", ""), []).append(step)
    tested = Chain(Scope(own.get("", ())), [tree_of(check["test"]["formula"])] if check["test"] else [])
    keys = {key for line in tested.lines for key in line.others}
    listed = check.get("terms", ())
    for added in [each for each in listed if each["of"] in keys] or listed:
        scope, through = Scope(own.get(added["source"], ())), list[Step]()
        root = _resolved(tree_of(added["of"].partition("(")[2][:-1]), scope, through)
        rules = [found[1] for step in through if (found := re.fullmatch(r'ratio\("(.*)"\)', step["name"]))]
        yield Term(added, scope, root, "".join(rules[:1]), through)


def terms_by_source(assessment: Assessment) -> dict[tuple[str, str | None], list[Term]]:
    found: dict[tuple[str, str | None], dict[tuple[str, str], Term]] = {}
    for group in assessment["groups"]:
        for term in terms_of(check) if (check := telling_check(group)) else ():
            if term.added["value"] and keys_in(term.root):
                key = term.added["of"], str(term.added["frequency"])
                found.setdefault((term.added["source"], group.get("position")), {})[key] = term
    return {key: list(terms.values()) for key, terms in found.items()}


def check_behind(term: Term, source: SourceRecord) -> Check | None:
    """The source's own check whose ratio the term is."""
    value: Q | None = term.added["value"]
    alike = (each for each in source["checks"] if each["rule"] == term.rule and each["ratio"] is not None)
    return next(
        (each for each in alike if value and abs(value["value"] - (each["ratio"] or 0)) <= 1e-9 * value["value"]), None
    )


def _resolved(node: ast.expr, scope: Scope, through: list[Step]) -> ast.expr:
    node = swapped(node, lambda part: _picked(part, scope))
    step = scope.get(key_of(node))
    if (
        step is None
        or "input" in step
        or "cells" in step
        or step["formula"] == step["name"]
        or isinstance(step["value"], str)
    ):
        return node
    if step["value"]["unit"]:
        return node
    through.append(step)
    return _resolved(tree_of(step["formula"]), scope, through)


def _picked(node: ast.expr, scope: Scope) -> ast.expr | None:
    if not isinstance(node, ast.Call) or called(node) not in ("Min", "Max") or (value := scope.number(node)) is None:
        return None
    return next((each for each in node.args if equal(scope.number(each) or 0.0, value)), None)

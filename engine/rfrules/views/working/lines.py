"""A working as lines of text, for the terminal and for the rows of a web page."""

import ast
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.language.notation import as_text
from rfrules.record.shape import Check, Result, SourceRecord, as_source, members_text
from rfrules.units.display import GLUE
from rfrules.verdicts import Status, Verdict
from rfrules.views.words import (
    cell_used_text,
    coverage_lines,
    frequency_text,
    is_band,
    needs_reason,
    quantity_text,
    rule_in_sentence,
    rule_text,
    share_text,
    step_value,
    value_and_limit,
)
from rfrules.views.working.chain import Chain, Line, as_decibel_sum
from rfrules.views.working.grounds import reason_text, with_numbers
from rfrules.views.working.scope import keys_in
from rfrules.views.working.workings import Term, Working, check_behind, rules_that_count, terms_of, working

_ONE_LINE = 59


class Said(NamedTuple):
    """One line: a label, what is worked out, and what it comes to."""

    label: str
    text: str
    outcome: str = ""


class Writer:
    """Remembers what it has written: a formula is given in symbols once, and a shared constant once."""

    def __init__(self) -> None:
        self._formulas: set[tuple[str, str]] = set()
        self._own: set[tuple[str, str]] = set()

    def source(self, source: SourceRecord, terms: Sequence[Term] = ()) -> Iterator[Said]:
        self._own, checks = set(), rules_that_count(source)
        for check in checks:
            if check is not checks[0]:
                yield Said("also", f"{rule_text(check)}, at {frequency_text(check['frequency'])}")
            yield from self.check(working(check), source)
        yield from (Said("" if place else "band", text) for place, text in enumerate(coverage_lines(source)))
        for term in (each for each in terms if not any(check_behind(each, source) is check for check in checks)):
            if lines := list(self.chain(term.chain(), source)):
                behind = check_behind(term, source)
                at = f", at {frequency_text(term.added['frequency'])}" if is_band(source) else ""
                yield Said("its term", (f"by the {rule_in_sentence(behind)}" if behind else "in the sum") + at)
                yield from lines
        yield from others(source, checks)

    def check(self, own: Working, result: Result) -> Iterator[Said]:
        if conditions := dict.fromkeys(with_numbers(each, own.chain.scope).replace(" ", GLUE) for each in own.applies):
            yield Said("applies", ";  ".join(conditions))
        yield from self.chain(own.chain, result, own.chain.roots[:1] if own.test else ())
        yield from _test(own)

    def chain(self, chain: Chain, result: Result, roots: Sequence[ast.expr] | None = None) -> Iterator[Said]:
        lines = _needed(chain, chain.roots if roots is None else roots)
        for line in lines:
            key = line.name, str(line.step["value"])
            if key not in self._own:
                self._own.add(key)
                yield from self._line(line, chain, result)

    def _line(self, line: Line, chain: Chain, result: Result) -> Iterator[Said]:
        step, items = line.step, chain.scope.of_items.get(line.step["name"], [])
        value = ", ".join(step_value(each, result) for each in items or [step])
        mark = " (unconfirmed)" if line.unconfirmed else ""
        if line.is_input:
            given = ", ".join(each.get("given", "") for each in items or [step]).replace("-", "−")
            if "**" in step["substituted"] or items:  # any other stands in the formulas as it was given
                is_several = not items and "," in given
                yield Said(line.name, f"= {'the least favourable of ' * is_several}{given}", f"= {value}")
            return
        formula, numbers = as_text(chain.symbols(line.tree)), as_text(chain.numbers(line), short=True)
        since = " and ".join(
            dict.fromkeys(
                with_numbers(g, chain.scope)
                for g in line.since
                if not g.is_exclusion and (g.comparison or not keys_in(line.tree))
            )
        )
        is_new, outcome = (line.name, formula) not in self._formulas, f"= {value}{mark}"
        self._formulas.add((line.name, formula))
        if "cells" in step:
            cells = f"from {step['cite'] or 'a table'}, {'; '.join(map(cell_used_text, step['cells']))}{mark}"
            yield Said(line.name, cells)
            if len(step["cells"]) > 1:
                yield Said("", f"= {numbers}", f"= {value}")
        elif items:
            yield Said(line.name, f"= {formula}", outcome)
        elif sum_ := as_decibel_sum(line, chain):
            yield Said(line.name, f"= {sum_}", outcome)
        elif not [key for key in keys_in(line.tree) if key in chain.scope]:
            if is_new or mark:
                plain = re.sub(r"\.0\b", "", formula) == value
                yield Said(
                    line.name,
                    f"= {value if plain else formula}" + (f", since {since}" if since else ""),
                    mark.strip() if plain else outcome,
                )
        else:
            if is_new and formula != line.name and not since and len(formula + numbers + outcome) < _ONE_LINE:
                yield Said(line.name, f"= {formula} = {numbers}", outcome)
                return
            if is_new and formula != line.name:
                yield Said(line.name, f"= {formula}" + (f", since {since}" if since else ""))
            yield Said(
                "" if is_new and formula != line.name else line.name,
                f"= {numbers}",
                outcome if numbers != value or mark else "",
            )


def group(result: Result) -> Iterator[Said]:
    checks = rules_that_count(result)
    for check in checks:
        for term in (terms := list(terms_of(check))):
            added = term.added
            label = added["member"] if added["source"] == added["member"] else f"{added['member']}: {added['source']}"
            value = quantity_text(added["value"]) if added["value"] else "no term"
            numbers = as_text(term.numbers) if added["value"] and keys_in(term.root) else ""
            is_plain = numbers == value or re.search("[a-z]_|_[a-z]", numbers)
            yield Said(label, "" if is_plain else numbers, value)
            if added["frequency"] is None and added["value"]:  # that of a pair, which no source's own block shows
                said = (each for each in Writer().chain(term.chain(), result) if not each.label.endswith(")"))
                yield from (each._replace(label=f"  {each.label}") for each in said)
        own = working(check)
        is_sum = any(each.added["of"].startswith("sum(") for each in terms)
        if check["value"] and check["limit"] and own.test:
            yield Said(
                "sum" if is_sum else "test", "", f"{_comparison(own, *value_and_limit(check))}: {_outcome(check)}"
            )
        if needs_reason(check):
            yield Said("result", reason_text(check))
    if members_text(result) and not Verdict(result["verdict"]).passes:
        yield from others(result, checks)


def others(result: Result, shown: Sequence[Check]) -> Iterator[Said]:
    """One line for the other rules. Why one does not apply matters only if none passed."""
    texts, idle = [], 0
    for check in (each for each in result["checks"] if not any(each is other for other in shown)):
        if check["status"] == Status.PASS:
            texts.append(f"{check['title']}: passes{' for part of the band' * ('part of' in check['reason'])}.")
        elif check["status"] == Status.FAIL:
            texts.append(
                f"{check['title']}: fails"
                + (" ({} against {}).".format(*value_and_limit(check)) if check["value"] else ".")
            )
        elif check["status"] == Status.INCOMPLETE or (
            as_source(result) and not Verdict(result["verdict"]).passes and check["steps"]
        ):
            lead = "" if check["status"] == Status.INCOMPLETE else "does not apply, as "
            texts.append(f"{check['title']}: {lead}{reason_text(check)}.")
        else:
            idle += 1
    if texts or (idle and not Verdict(result["verdict"]).passes):
        yield Said("others", "  ".join(texts) or "No other rule applies.")


def _needed(chain: Chain, roots: Sequence[ast.expr]) -> list[Line]:
    """The lines behind these formulas. A sum of decibels holds all its parts itself."""
    wanted: dict[str, None] = {}

    def need(key: str) -> None:
        if (line := chain.line(key)) and line.step["name"] not in wanted:
            wanted[line.step["name"]] = None
            inner = [each.partition("(")[2][:-1] for each in keys_in(line.tree) if each == line.step["name"]]
            for each in () if as_decibel_sum(line, chain) else (*keys_in(line.tree), *inner):
                need(each)

    for key in (key for root in roots for key in keys_in(root)):
        need(key)
    return [line for line in chain.lines if line.step["name"] in wanted]


def _test(own: Working) -> Iterator[Said]:
    check = own.check
    if isinstance(own.test, ast.Compare) and check["value"] and check["limit"]:
        value, limit = value_and_limit(check)
        left = as_text(own.chain.scope.with_numbers(own.test.left, 4))
        is_whole = isinstance(own.test.left, ast.Call) and not re.search("[a-zA-Z]{3,}[,)]", left)
        near = check["ratio"] is not None and abs(check["ratio"] - 1) < 2e-3
        yield Said("test", _comparison(own, left if is_whole and not near else value, limit), _outcome(check))
    if needs_reason(check):
        yield Said("result", reason_text(check))


def _comparison(own: Working, value: str, limit: str) -> str:
    is_strict = isinstance(own.test, ast.Compare) and isinstance(own.test.ops[0], ast.Lt)
    within, beyond = ("<", "≥") if is_strict else ("≤", ">")
    holds = own.check["test"] and own.check["test"]["holds"]
    return f"{value} {within if holds else beyond} {limit}"


def _outcome(check: Check) -> str:
    word = {Status.PASS: "passes", Status.FAIL: "fails"}.get(Status(check["status"]), "does not count")
    return word if check["ratio"] is None else f"{word}, {share_text(check['ratio'])} of the limit"

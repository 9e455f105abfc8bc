"""Read rules, fallbacks, figures and notices."""

import ast
import re

from rfrules.editions.edition import About, Fallback, Figure, NoticeRule, Origin, Rule, Test
from rfrules.editions.parts import Reader, read_unit, require
from rfrules.errors import refuse
from rfrules.files.tree import Map, Text, text_at
from rfrules.verdicts import Verdict

ALWAYS = "always"
PLACEHOLDER = re.compile(r"\{([A-Za-z_]\w*)\}")


def read_rule(reader: Reader, name: str, entry: Map) -> Rule:
    require(entry, name, *(["if_fails"] if entry.flag("overrides") else ["test"]))
    if not entry.flag("overrides"):
        require(entry, name, "verdict")
    origin, always_passes = reader.origin(entry), entry.text("test") == ALWAYS
    if always_passes and (
        extra := [key for key in ("provided", "at_least", "overrides") if entry.get(key, "false") != "false"]
    ):
        hint = "leave it out, and put any condition under `applies`"
        raise refuse("schema", f"with `test: always`, `{extra[0]}` has no meaning", entry["test"].at, hint)
    return Rule(
        name=str(name),
        origin=origin,
        applies=reader.conditions(entry, "applies"),
        test=_test(reader, entry["test"], entry.get("at_least")) if "test" in entry and not always_passes else None,
        provided=reader.conditions(entry, "provided"),
        verdict=Verdict(entry["verdict"]) if "verdict" in entry else None,
        if_fails=Verdict(entry["if_fails"]) if "if_fails" in entry else None,
        overrides=entry.flag("overrides"),
        figures={figure: reader.formula(text) for figure, text in entry.get("figures", {}).items()},
        next=entry.text("next"),
        always_passes=always_passes,
        passes_alone=entry.flag("passes_alone"),
    )


def read_fallback(reader: Reader, entry: Map) -> Fallback:
    return Fallback(
        reader.origin(entry), reader.conditions(entry, "when"), Verdict(entry["verdict"]), entry.text("next")
    )


def read_figure(reader: Reader, name: str, entry: Map) -> Figure:
    require(entry, name, "unit", "worst")
    value = reader.formula(entry["is"]) if "is" in entry else None
    sign = 1 if entry["worst"] == "highest" else -1
    return Figure(
        str(name), reader.origin(entry), read_unit(entry["unit"], decibels=True), sign, value, entry.flag("throughout")
    )


def read_notice(reader: Reader, name: str, entry: Map) -> NoticeRule:
    require(entry, name, "when", "message")
    message = entry.text("message")
    return NoticeRule(
        name=str(name),
        origin=reader.origin(entry),
        when=reader.conditions(entry, "when"),
        message=message,
        shows=tuple(reader.formula(text_at(shown, entry["message"].at)) for shown in PLACEHOLDER.findall(message)),
        hint=entry.text("hint"),
        input=entry.text("input"),
        about=About(entry.get("for", About.SOURCE)),
        beside=entry.text("beside"),
        compares=reader.formula(entry["if_editions_differ_in"]) if "if_editions_differ_in" in entry else None,
    )


def _test(reader: Reader, text: Text, at_least: Text | None) -> Test | None:
    whole = reader.formula(text)
    origin = Origin(text.at, reader.location(text.at))
    match whole.tree:
        case ast.Compare(left=value, ops=[ast.LtE() | ast.Lt() as operator], comparators=[limit]):
            bound = reader.formula(at_least) if at_least else None
            return Test(origin, whole, whole.part(value), whole.part(limit), isinstance(operator, ast.Lt), bound)
        case ast.Compare(left=larger, ops=[ast.GtE() | ast.Gt() as operator], comparators=[smaller]):
            if at_least:
                raise refuse("schema", "`at_least` needs a test with <= or <", at_least.at, "leave it out")
            sides = whole.part(smaller), whole.part(larger)
            return Test(origin, whole, *sides, isinstance(operator, ast.Gt), is_reversed=True)
    if whole.text:
        message = "a test is `always`, or compares a value with its limit by one of <=, <, >= and >"
        raise refuse("formula", message, text.at, "put other conditions under `applies`")
    return None

"""Put a frame's values into an edition's messages, and into those about its faults."""

import re
from collections.abc import Iterable

from rfrules.editions.edition import Edition, NoticeRule
from rfrules.editions.rules import PLACEHOLDER
from rfrules.errors import refuse
from rfrules.evaluation.calculator import Calculator
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.choices import choice_code
from rfrules.language.formula import Formula
from rfrules.language.lanes import FAULT, Flaw, Value
from rfrules.language.syntax import OF_PAIR
from rfrules.units.registry import SYMBOLS

DIGITS = 6
ALL_DIGITS = 12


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


def check_fault(frame: Calculator, flaw: Flaw, name: str) -> None:
    """Where the edition is at fault, that is an error, never a verdict."""
    if flaw >= FAULT:
        fault = frame.faults[int(flaw) - FAULT]
        where = inputs_behind(fault.frame or frame, fault.formulas) or "no input plays a part"
        name = fault.frame.name if fault.frame else name
        hint = "check these values; if they are right, the edition must be mended"
        raise refuse(fault.code, f"{fault.message} for '{name}', where {where}", fault.at, hint)

"""The first steps of a derivation: from the user's own figures to the values that formulas use."""

from collections.abc import Mapping

from rfrules.devices.device import Given
from rfrules.editions.edition import Input
from rfrules.evaluation.frame import Frame
from rfrules.evaluation.input_values import default_of
from rfrules.evaluation.messages import word_for
from rfrules.language.syntax import OF_POSITIONS, Ref
from rfrules.record.shape import Step
from rfrules.tracing.entries import Entry, quantity
from rfrules.units.registry import Unit


def input_entry(frame: Frame, ref: Ref, declared: Input, inputs: Mapping[str, Given]) -> Entry:
    given = inputs.get(declared.name) or default_of(declared)
    if given is None or frame.known[ref.key].flaw:
        return Entry(None, because=f"{declared.name} is not given", lacks="" if declared.evidence else declared.name)
    key, origin = ref.key, declared.origin
    value = frame.known[key].value
    step: Step = {
        "name": key,
        "formula": declared.name,
        "substituted": "",
        "value": "",
        "cite": origin.cite or ("as declared" if given.at else "default"),
        "location": origin.location,
        "input": declared.name,
        "given": given.text(declared.is_band),
    }
    if isinstance(given.value, str):
        step["substituted"], step["value"] = f'"{given.value}"', given.value
    else:
        step["value"] = shown = quantity(value, frame.edition.units[key])
        if declared.parts:
            amount = given.value[declared.parts.index(ref.name)]
            step["substituted"], step["given"] = _conversion(amount.number, amount.unit), str(amount)
        elif ref.function in OF_POSITIONS:
            step["substituted"] = _conversion(f"{shown['value']:.12g}", frame.edition.units[key])
            step["given"] = f"{shown['value']:.12g} {shown['unit']}".strip()
        elif len(given.value) == 1:
            step["substituted"] = _conversion(given.value[0].number, given.value[0].unit)
        elif declared.is_band:
            step["substituted"] = _conversion(f"{shown['value']:.12g}", frame.edition.units[key])
        else:
            parts = [_conversion(amount.number, amount.unit) for amount in given.value]
            step["substituted"] = f"{'Max' if ref.function == 'highest' else 'Min'}({', '.join(parts)})"
    if not given.at:
        step["default"] = True
    return Entry(step)


def option_step(frame: Frame, name: str) -> Step:
    origin, choice = frame.edition.options[name].origin, word_for(frame.edition, name, frame.known[name].value)
    return {
        "name": name,
        "formula": name,
        "substituted": f'"{choice}"',
        "value": choice,
        "cite": origin.cite or "option",
        "location": origin.location,
    }


def _conversion(number: str, unit: Unit) -> str:
    """The arithmetic that takes a figure out of its own unit: 10**(16.71/10)*mW."""
    if number.lstrip("+-")[:1] in "0." or not number.isascii() or number[0] == "+":
        number = f"{float(number):.15g}"  # 007 and .5 are no formulas
    if unit.offset:
        number = f"({number} + {unit.offset:g})"
    if unit.per_decade:
        number = f"10**({number}/{unit.per_decade})"
    return f"{number}*{unit.formula}" if unit.formula else number

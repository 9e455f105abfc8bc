"""Read the declarations of inputs and options."""

from rfrules.editions.edition import Input, Option, Scope
from rfrules.editions.parts import Reader, read_unit, require
from rfrules.errors import refuse, suggest
from rfrules.files.tree import Map, Text, map_at
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.precision import at_most, below
from rfrules.units.registry import Unit, unit
from rfrules.units.spelling import Amount, Form, fitting_unit, read_amount

STRUCTURE = ("name", "radio", "editions", "options", "transmitters", "simultaneous", "claims", "about")
"""The keys of a device file that are not inputs."""


def read_input(reader: Reader, name: str, entry: Map) -> Input:
    if name in STRUCTURE:
        raise refuse("shadow", f"'{name}' has a meaning of its own in device files", entry.at, "use another name")
    return _input(reader, name, entry)


def _input(reader: Reader, name: str, entry: Map, of: Map | None = None, label: str = "") -> Input:
    """For a field, `of` is the entry of its list, and `label` names both."""
    shapes = [key for key in ("fields", "parts", "choices") if key in entry] + (["list"] if entry.flag("list") else [])
    if {"fields", "parts"} & set(shapes) and (len(shapes) > 1 or {"default", "role"} & entry.keys()):
        hint = "with fields or parts, leave out choices, list, role and default"
        raise refuse("schema", f"'{name}' has more than one shape", entry.at, hint)
    if of is not None:
        entry = map_at([*((key, of[key]) for key in ("cite", "checked") if key in of), *entry.items()], entry.at)
    fields = {
        str(key): _input(reader, key, own, entry, f"{name}.{key}") for key, own in entry.get("fields", {}).items()
    }
    choices = tuple(map(str, entry.get("choices", ())))
    if not choices and not fields and "unit" not in entry:
        hint = "for a number, add its `unit`; for a text, list the texts that it can be under `choices`"
        raise refuse("missing-key", f"'{name}' lacks 'unit' or 'choices'", entry.at, hint)
    declared = unit("") if choices or fields else read_unit(entry["unit"], decibels=True)
    form = Form(entry.get("form", Form.MEASURE))
    if not choices and not fields and not declared.dimension:
        form = _pure_form(entry, declared, form)

    def value(key: str) -> Amount | None:
        return _amount(entry[key], declared, form) if key in entry and not choices and not fields else None

    default, low, above, high = map(value, ("default", "minimum", "above", "maximum"))
    if default and (
        (low and below(default.value, low.value))
        or (above and at_most(default.value, above.value))
        or (high and below(high.value, default.value))
    ):
        raise refuse(
            "range", f"the default of {name} is outside its own range", entry["default"].at, "change one of them"
        )
    return Input(
        name=label or str(name),
        symbol=str(entry.get("symbol", name)),
        origin=reader.origin(entry),
        unit=declared,
        form=form,
        choices=choices,
        scope=Scope(entry.get("scope", Scope.ANYWHERE)),
        role=entry.text("role"),
        required=entry.flag("required"),
        evidence=entry.flag("evidence"),
        many=entry.flag("list") and not choices,
        default=_choice(entry["default"], choices) if choices and "default" in entry else default,
        minimum=low,
        above=above,
        maximum=high,
        one_of=entry.text("one_of"),
        needs=entry.text("needs"),
        tolerance=entry.text("tolerance"),
        measured_at=entry.text("measured_at"),
        less_than=value("less_than"),
        takes_worse_form="two_forms" in entry,
        safer_higher={"higher": True, "lower": False}.get(entry.get("safer", "")),
        aliases={word.lower(): _choice(choice, choices) for word, choice in entry.get("aliases", {}).items()},
        example=str(("parts" not in entry and value("example")) or entry.text("example")),
        headers=entry.get("headers"),
        parts=tuple(map(str, entry.get("parts", ()))),
        fields=fields,
        excuses=entry.text("excuses"),
        optional=entry.get("required") == "false",
    )


def read_option(reader: Reader, name: str, entry: Map) -> Option:
    require(entry, name, "choices", "default")
    choices = tuple(map(str, entry["choices"]))
    meanings = {choice: entry["meanings"].text(choice) for choice in choices if choice in entry.get("meanings", ())}
    return Option(str(name), reader.origin(entry), choices, _choice(entry["default"], choices), meanings)


def _pure_form(entry: Map, declared: Unit, form: Form) -> Form:
    if "form" not in entry:
        form = {"dB": Form.DECIBELS, "dBi": Form.GAIN, "dBd": Form.GAIN, "%": Form.FRACTION}.get(declared.name, form)
    try:
        fits = fitting_unit(declared.name, declared, form) == declared
    except SpellingError:
        fits = False
    if not fits:
        raise refuse(
            "unit", f"'{declared.name}' does not suit the form '{form}'", entry["unit"].at, "change one of them"
        )
    return form


def _choice(text: Text, choices: tuple[str, ...]) -> str:
    if text not in choices:
        raise refuse("unknown-name", f"'{text}' is not one of the choices", text.at, suggest(text, choices))
    return str(text)


def _amount(text: Text, like: Unit, form: Form) -> Amount:
    try:
        return read_amount(tidy(text), like, form)
    except SpellingError as error:
        raise refuse(error.code, str(error), text.at, error.hint) from None

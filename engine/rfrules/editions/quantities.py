"""Read quantities: a formula, cases, the extreme of several formulas, or a look-up table."""

from rfrules.editions.amending import BODIES
from rfrules.editions.edition import Case, Origin, Pick, Quantity
from rfrules.editions.grids import read_grid
from rfrules.editions.parts import Reader, read_unit, require
from rfrules.errors import refuse
from rfrules.files.tree import Map, Text


def read_quantity(reader: Reader, name: str, entry: Map) -> Quantity:
    bodies = [key for key in BODIES if key in entry]
    if len(bodies) != 1:
        raise refuse("schema", f"'{name}' needs exactly one definition", entry.at, f"give one of: {', '.join(BODIES)}")
    body, origin = bodies[0], reader.origin(entry)
    declared = read_unit(entry["unit"]) if "unit" in entry else None
    pick, grid = Pick.FIRST, None
    cases: list[Case] = []
    if body == "table":
        require(entry, name, "unit")
        grid = read_grid(reader, entry, origin, read_unit(entry["unit"]))
    elif body == "is":
        cases = [_case(reader, entry, entry["is"], origin)]
    elif body in (Pick.SMALLEST, Pick.LARGEST):
        pick, cases = Pick(body), [_case(reader, entry, text, origin) for text in entry[body]]
    else:
        pick, cases = Pick(body), [_case(reader, item, item["is"], origin) for item in entry[body]]
        if early := next((case for case in cases[:-1] if not case.when), None):
            raise refuse("schema", "`otherwise` must be the last case", early.origin.at, "move it down")
    return Quantity(str(name), origin, declared, pick, tuple(cases), grid, entry.flag("steps_meant"))


def _case(reader: Reader, entry: Map, value: Text, parent: Origin) -> Case:
    when = entry.get("when", "otherwise")
    return Case(
        origin=reader.origin(entry, parent, value.at),
        when=None if when == "otherwise" else reader.formula(when),
        value=None if value == "none" else reader.formula(value),
        because=entry.text("because"),
        next=entry.text("next"),
    )

"""The workbench's form, which is all the state there is, and the device that it describes."""

import base64
import binascii
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from rfrules.errors import Position, Problem, Problems, refuse
from rfrules.files.access import File, OpenFile
from rfrules.files.tree import plain
from rfrules.files.yaml_reader import read_yaml
from rfrules.web import limits
from rfrules.web.cells import values_of
from rfrules.web.groups import Names, regrouped

Fields = Sequence[tuple[str, str]]
READING = ("sheet", "table", "encoding", "decimal_mark")
TOGETHER = ("all", "never", "groups")


@dataclass
class Form:
    name: str = ""
    editions: list[str] = field(default_factory=list)
    options: dict[str, str] = field(default_factory=dict)
    as_of: str = ""
    shared: dict[str, str] = field(default_factory=dict)
    """The inputs of the whole device. For a table, they take the place of its columns."""
    rows: list[dict[str, str]] = field(default_factory=list)
    positions: list[str] = field(default_factory=list)
    by_position: list[str] = field(default_factory=list)
    """The inputs that have a cell for each position. Such a cell's key is as in "distance@0"."""
    together: str = "all"
    """Which radios transmit together: one of TOGETHER."""
    groups: list[list[str]] = field(default_factory=list)
    rest: str = ""
    """YAML, for all that has no field."""
    file: File | None = None
    """A table, in place of the rows."""
    columns: dict[str, str] = field(default_factory=dict)
    reading: dict[str, str] = field(default_factory=dict)
    draft: str = ""
    """The text of an edition that is in no file."""
    is_started: bool = False
    """Whether the user has chosen to type a device in."""
    opened: set[str] = field(default_factory=set)
    """The results whose steps are shown."""

    @property
    def names(self) -> list[Names | None]:
        """Of each row. An empty one has none."""
        names: list[Names | None] = [None] * len(self.rows)
        for number, place in enumerate(self.filled):
            own = name_of(self.rows[place], number)
            names[place] = Names(own, self.rows[place].get("radio", "").strip() or own)
        return names

    @property
    def members(self) -> list[str]:
        """What a group can hold: each radio, and whatever else a group holds now."""
        radios = (each.radio for each in self.names if each)
        return list(dict.fromkeys([*radios, *(name for group in self.groups for name in group)]))

    @property
    def in_no_group(self) -> list[str]:
        """The radios that are taken to transmit alone, though others are in groups."""
        if self.together != "groups" or self.file:
            return []
        grouped = {name for group in self.groups if len(group) > 1 for name in group}
        return list(dict.fromkeys(each.radio for each in self.names if each and grouped.isdisjoint(each)))

    def with_only(self, name: str) -> "Form | None":
        """The device with just this transmitter, if it is one of several rows."""
        rows = [row for row, names in zip(self.rows, self.names, strict=True) if names and names.own == name]
        if len(rows) != 1 or len(self.filled) < 2:
            return None
        return replace(self, rows=[{**rows[0], "name": name}], together="never")

    def remove_row(self, place: int) -> None:
        before = self.names
        del self.rows[place : place + 1]
        self.groups = regrouped(self.groups, before, [*self.names[:place], None, *self.names[place:]])

    @property
    def has_device(self) -> bool:
        return bool(self.file or self.filled or self.rest.strip())

    @property
    def columns_of_records(self) -> list[str]:
        return list(dict.fromkeys(key for row in self.rows for key, cell in row.items() if cell.startswith("[{")))

    @property
    def encoded_file(self) -> str:
        return base64.b64encode(self.file.data).decode() if self.file else ""

    @property
    def filled(self) -> list[int]:
        return [place for place, row in enumerate(self.rows) if any(cell.strip() for cell in row.values())]

    def arguments(self) -> dict[str, Any]:
        """For the Python API. Raises InputError."""
        options = {name: choice for name, choice in self.options.items() if choice}
        common = {"editions": self.editions or None, "options": options, "as_of": self.as_of or None}
        if not self.file:
            return {"device": self.device(), **common}
        reading: dict[str, Any] = {key: value for key, value in self.reading.items() if value}
        if "table" in reading:
            reading["table"] = int(reading["table"][:6]) if reading["table"].isdecimal() else 0
        columns = {key: target for key, target in self.columns.items() if target}
        return {
            "device": self.file,
            **common,
            "settings": values_of(self.shared, "shared"),
            "columns": columns,
            **reading,
        }

    def device(self) -> dict[str, Any]:
        problems, device = Problems(), dict[str, Any]()
        if self.name.strip():
            device["name"] = self.name
        with problems:
            device |= values_of(self.shared, "shared", self.positions)
        if self.positions:
            device["positions"] = [each.strip() for each in self.positions]
        device["transmitters"] = []
        for place in self.filled:
            with problems:
                device["transmitters"].append(values_of(self.rows[place], f"row:{place}", self.positions))
        if self.together != "all":
            groups = self.groups if self.together == "groups" else []
            device["simultaneous"] = [group for group in groups if len(group) > 1]
        with problems:
            rest = plain(read_yaml(self.rest, "rest")) if self.rest.strip() else {}
            if not isinstance(rest, dict):
                raise refuse("schema", "this must be keys with values, as in a device file", Position("rest"))
            if twice := [key for key in rest if device.get(key)]:
                raise refuse("duplicate", f"{twice[0]} is also given above", Position("rest"), "give it once")
            device |= rest
        problems.raise_any()
        limits.check_device(device)
        return device

    def field_of(self, problem: Problem) -> str:
        """The name of the field that a problem is about; for a table, its cell."""
        at = problem.at or Position("")
        if at.cell or at.file.startswith(("row:", "shared:", "rest", "as_of")):
            return at.cell or at.file
        match at.keys:
            case ("settings", name, *_):
                return f"shared:{name}"
            case ("device", "transmitters", int(place), *keys) if place < len(self.filled):
                return f"row:{self.filled[place]}:{self._cell_for(keys or [problem.lacks or 'name'])}"
            case ("device", str(key), *keys) if f"{key}@0" in self.shared:
                return f"shared:{self._cell_for([key, *keys])}"
            case ("device", str(key), *_):
                named = {"simultaneous": "groups", "positions": "positions", "transmitters": ""}
                return named.get(key, f"shared:{key}" if key in self.shared else "rest")
        return ""

    def _cell_for(self, keys: Sequence[str | int]) -> str:
        name, position = keys[0], str(keys[-1])
        if name not in self.by_position:
            return str(name)
        return f"{name}@{self.positions.index(position) if position in self.positions else 0}"


def name_of(row: Mapping[str, str], place: int) -> str:
    return row.get("name", "").strip() or f"Transmitter {place + 1}"


def read_form(fields: Fields) -> Form:
    form, rows, single = Form(), dict[int, dict[str, str]](), dict(fields)
    groups: dict[str, list[str]] = {}
    named = {"option": form.options, "shared": form.shared, "column": form.columns}
    for key, value in fields:
        kind, _, name = key.partition(":")
        place, _, column = name.partition(":")
        if kind in named:
            named[kind][name] = value
        elif kind == "row" and place.isdecimal() and len(place) < 6:
            rows.setdefault(int(place), {})[column] = value
        elif kind in READING:
            form.reading[kind] = value.strip()
        elif kind == "group":
            groups.setdefault(name, []).append(value)
    form.rows, form.groups = [rows[each] for each in sorted(rows)], list(groups.values())
    shown = [_names_as_shown(single, place) for place in sorted(rows)]
    form.groups = regrouped(form.groups, shown, form.names)
    form.editions, form.positions, form.by_position, opened = (
        [value for key, value in fields if key == listed] for listed in ("edition", "position", "by_position", "open")
    )
    form.name, form.as_of, form.rest = (single.get(key, "") for key in ("name", "as_of", "rest"))
    form.together = single["together"] if single.get("together") in TOGETHER else "all"
    form.is_started, form.opened = "started" in single, set(opened)
    form.draft = single.get("draft", "").replace("\r\n", "\n")
    try:
        if data := base64.b64decode(single.get("file_data", "")):
            form.file = OpenFile(file_name(single.get("file_name", "")), data)
    except (binascii.Error, ValueError):
        form.file = None
    return form


def _names_as_shown(fields: Mapping[str, str], place: int) -> Names | None:
    """Those that a row had when the tick boxes of the groups were last drawn."""
    own, radio = fields.get(f"shown-name:{place}"), fields.get(f"shown-radio:{place}")
    return Names(own, radio) if own and radio else None


def file_name(name: str) -> str:
    return re.split(r"[/\\]", name)[-1][-100:] or "table"

"""The workbench's form, which is all the state there is, and the device that it describes."""

import base64
import binascii
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import yaml

from rfrules.errors import InputError, Position, Problem, Problems, refuse
from rfrules.files.access import File
from rfrules.files.tree import plain
from rfrules.files.yaml_reader import read_yaml
from rfrules.web import limits

Fields = Sequence[tuple[str, str]]
READING = ("sheet", "table", "encoding", "decimal_mark")
_JOINT = " + "


@dataclass
class Form:
    name: str = ""
    editions: list[str] = field(default_factory=list)
    options: dict[str, str] = field(default_factory=dict)
    as_of: str = ""
    shared: dict[str, str] = field(default_factory=dict)
    """The inputs of the whole device. For a table, they take the place of its columns."""
    rows: list[dict[str, str]] = field(default_factory=list)
    positions: str = ""
    groups: str = ""
    """One on each line; or `none`."""
    rest: str = ""
    """YAML, for all that has no field."""
    file: File | None = None
    """A table, in place of the rows."""
    columns: dict[str, str] = field(default_factory=dict)
    reading: dict[str, str] = field(default_factory=dict)
    draft: str = ""
    """The text of an edition that is in no file."""

    @property
    def has_device(self) -> bool:
        return bool(self.file or self.filled or self.rest.strip())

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
            "settings": _values(self.shared, "shared"),
            "columns": columns,
            **reading,
        }

    def device(self) -> dict[str, Any]:
        problems, device = Problems(), dict[str, Any]()
        if self.name.strip():
            device["name"] = self.name
        with problems:
            device |= _values(self.shared, "shared")
        if positions := [each.strip() for each in self.positions.split(",") if each.strip()]:
            device["positions"] = positions
        device["transmitters"] = []
        for place in self.filled:
            with problems:
                device["transmitters"].append(_values(self.rows[place], f"row:{place}"))
        if lines := [line.strip() for line in self.groups.splitlines() if line.strip()]:
            device["simultaneous"] = (
                [] if lines == ["none"] else [[name.strip() for name in line.split(_JOINT)] for line in lines]
            )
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
                return f"row:{self.filled[place]}:{keys[0] if keys else problem.lacks or 'name'}"
            case ("device", str(key), *_):
                named = {"simultaneous": "groups", "positions": "positions", "transmitters": ""}
                return named.get(key, f"shared:{key}" if key in self.shared else "rest")
        return ""


def read_form(fields: Fields) -> Form:
    form, rows, single = Form(), dict[int, dict[str, str]](), dict(fields)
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
    form.editions, form.rows = (
        [value for key, value in fields if key == "edition"],
        [rows[each] for each in sorted(rows)],
    )
    for key in ("name", "as_of", "positions", "groups", "rest"):
        setattr(form, key, single.get(key, ""))
    form.draft = single.get("draft", "").replace("\r\n", "\n")
    try:
        if data := base64.b64decode(single.get("file_data", "")):
            form.file = File(file_name(single.get("file_name", "")), data)
    except (binascii.Error, ValueError):
        form.file = None
    return form


def file_name(name: str) -> str:
    return re.split(r"[/\\]", name)[-1][-100:] or "table"


def form_of(device: Mapping[str, Any], inputs: Sequence[str]) -> Form:
    """Whatever no field can show stays in the YAML."""
    form, rest = Form(), dict(device)

    def take(key: str, fits: bool) -> Any:
        return rest.pop(key) if key in rest and fits else None

    def texts(value: object, barred: str) -> bool:
        return isinstance(value, list) and all(isinstance(e, str) and barred not in e and "\n" not in e for e in value)

    name, editions, options = device.get("name"), device.get("editions"), device.get("options")
    form.name = take("name", isinstance(name, str) and "\n" not in name) or ""
    form.editions = (
        [take("editions", True)] if isinstance(editions, str) else take("editions", texts(editions, "\0")) or []
    )
    form.options = take("options", isinstance(options, dict) and texts(list(options.values()), "\0")) or {}
    form.positions = ", ".join(take("positions", texts(device.get("positions"), ",")) or ())
    groups, listed = device.get("simultaneous"), device.get("transmitters")
    if (
        groups := take(
            "simultaneous", isinstance(groups, list) and all(texts(e, _JOINT) and len(e) > 1 for e in groups)
        )
    ) is not None:
        form.groups = "\n".join(map(_JOINT.join, groups)) or "none"
    for transmitter in (
        take("transmitters", isinstance(listed, list) and all(isinstance(e, dict) for e in listed)) or ()
    ):
        form.rows.append({key: _cell(value) for key, value in transmitter.items()})
    form.shared = {key: _cell(rest.pop(key)) for key in inputs if key in rest}
    form.rest = _as_yaml(rest)
    content = {key: value for key, value in device.items() if key in rest or key not in ("editions", "options")}
    return (
        form
        if _gives_back(form, content)
        else Form(editions=form.editions, options=form.options, rest=_as_yaml(content))
    )


def _gives_back(form: Form, device: Mapping[str, Any]) -> bool:
    """Whether the fields hold the device as it is. A browser drops a line break from a field."""
    cells = [*form.shared.values(), *(cell for row in form.rows for cell in row.values())]
    try:
        return form.device() == {"transmitters": [], **device} and not any("\n" in cell for cell in cells)
    except InputError:
        return False


def _as_yaml(values: Mapping[str, Any]) -> str:
    if not values:
        return ""
    return yaml.safe_dump(values, sort_keys=False, allow_unicode=True, default_flow_style=None, width=10**6)


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value
    return yaml.dump(
        value, Dumper=_Flow, sort_keys=False, allow_unicode=True, default_flow_style=True, width=10**6
    ).strip()


class _Flow(yaml.SafeDumper):
    """All values are read back as text, so a number needs no quotes."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012 (PyYAML's own way to set this)


def _values(cells: Mapping[str, str], prefix: str) -> dict[str, Any]:
    """A cell that starts with a bracket is a list, or a value for each position."""
    return {
        key: plain(read_yaml(text, f"{prefix}:{key}")) if text[0] in "[{" and key not in ("name", "radio") else text
        for key, cell in cells.items()
        if (text := cell.strip())
    }

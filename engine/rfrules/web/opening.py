"""Fill the workbench's form from a device file. Whatever no field can show stays in the form as YAML."""

from collections.abc import Mapping, Sequence
from typing import Any

import yaml

from rfrules.errors import InputError
from rfrules.web.cells import cell_of
from rfrules.web.form import Form


def form_of(device: Mapping[str, Any], inputs: Sequence[str]) -> Form:
    """`inputs` are those that have a field for the whole device."""
    form, rest = Form(is_started=True), dict(device)

    def take(key: str, fits: bool) -> Any:
        return rest.pop(key) if key in rest and fits else None

    name, editions, options = device.get("name"), device.get("editions"), device.get("options")
    groups, listed = device.get("simultaneous"), device.get("transmitters")
    form.name = take("name", _are_lines([name])) or ""
    form.editions = (
        [rest.pop("editions")] if isinstance(editions, str) else take("editions", _are_lines(editions)) or []
    )
    form.options = take("options", isinstance(options, dict) and _are_lines(list(options.values()))) or {}
    form.positions = take("positions", _are_lines(device.get("positions"))) or []
    are_groups = isinstance(groups, list) and all(_are_lines(each) and len(set(each)) == len(each) for each in groups)
    if (groups := take("simultaneous", are_groups)) is not None:
        form.together, form.groups = "groups" if groups else "never", groups
    rows = take("transmitters", isinstance(listed, list) and all(isinstance(each, dict) for each in listed)) or []
    shared = {key: rest.pop(key) for key in inputs if key in rest}
    form.shared, *form.rows = ({key: cell_of(value) for key, value in each.items()} for each in (shared, *rows))
    form.rest = _as_yaml(rest)
    content = {key: value for key, value in device.items() if key in rest or key not in ("editions", "options")}
    if not _gives_back(form, content):
        return Form(editions=form.editions, options=form.options, rest=_as_yaml(content))
    varying = (key for each in (shared, *rows) for key, value in each.items() if isinstance(value, dict))
    form.by_position = list(dict.fromkeys(varying)) if form.positions else []
    return form


def _are_lines(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) and "\n" not in each for each in value)


def _gives_back(form: Form, device: Mapping[str, Any]) -> bool:
    """Whether the fields hold the device as it is. A browser drops a line break from a field."""
    cells = [pair for row in (form.shared, *form.rows) for pair in row.items()]
    try:
        is_same = form.device() == {"transmitters": [], **device}
    except InputError:
        return False
    return is_same and not any("\n" in cell or "@" in key for key, cell in cells)


def _as_yaml(values: Mapping[str, Any]) -> str:
    if not values:
        return ""
    return yaml.safe_dump(values, sort_keys=False, allow_unicode=True, default_flow_style=None, width=10**6)

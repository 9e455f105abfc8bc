"""What each button of the workbench does to its form."""

import csv
import json
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from io import StringIO

from rfrules.api import authoring, devices, files
from rfrules.api.editions import Rules, list_editions
from rfrules.api.forms import offer
from rfrules.api.tables import preview
from rfrules.errors import InputError, refuse
from rfrules.files.access import File, OpenFile, bundled
from rfrules.web import limits
from rfrules.web.cells import spread
from rfrules.web.form import READING, Form, file_name
from rfrules.web.library import usable
from rfrules.web.opening import form_of

EXAMPLE_REPORT = "hub-report.pdf"


def examples() -> dict[str, str]:
    """The title of each, by its name. Where a device has several examples, their titles end in their names."""
    paths = sorted(bundled("examples").glob("*.yaml"))
    titles = {
        each.stem: (files.device_in(File(each.name, each.read_bytes())) or {}).get("name", each.stem) for each in paths
    }
    counts = Counter(titles.values())
    return {name: f"{title} ({name})" if counts[title] > 1 else title for name, title in titles.items()}


def switch_draft(form: Form, asked: Mapping[str, str], folders: Sequence[str]) -> None:
    """A draft that comes into use takes the place of its base, and of any earlier draft."""
    if asked.get("action") not in ("drop-draft", "use-draft"):
        return
    known = {each.name for each in list_editions(usable(folders)[0]).revisions}
    kept = [each for each in form.editions if each.partition("#")[0] in known]
    if asked["action"] == "drop-draft":
        form.draft, form.editions = "", kept
        return
    with suppress(InputError):  # the page then says what is wrong with it
        base, name = asked.get("base", "").partition("#")[0], authoring.with_draft(form.draft, folders)[1].name
        form.editions = [name, *(each for each in kept if each.partition("#")[0] != base)]


def acted(form: Form, asked: Mapping[str, str], upload: File | None, rules: Rules) -> Form:
    """Raises InputError."""
    action, _, detail = asked.get("action", "").partition(":")
    if action == "clear":
        return Form()
    if action == "blank":
        return Form(editions=form.editions, draft=form.draft, is_started=True)
    if file := _file_to_open(form, asked, upload, rules):
        limits.check_file(file)
        opened = replace(_opened(OpenFile(file_name(file.name), file.data), form, rules), draft=form.draft)
        return _with_typed_values(opened, form, rules) if action == "paste-cells" else opened
    place = int(detail[:6]) if detail.isdecimal() else len(form.rows) + len(form.positions)
    match action:
        case "add-row":
            form.rows.append({})
        case "remove-row":
            form.remove_row(place)
        case "add-column" if asked.get("new_column"):
            form.rows = [{asked["new_column"]: "", **row} for row in form.rows or [{}]]
        case "add-position" if position := asked.get("new_position", "").strip():
            form.by_position = form.by_position if form.positions else offer(form.editions, form.as_of, rules).distances
            _set_positions(form, [*form.positions, position])
        case "remove-position" if place < len(form.positions):
            _remove_position(form, place)
        case "paste-cells":
            _paste(form, detail, asked)
        case "answer":
            _answer(form, detail)
    return form


def _file_to_open(form: Form, asked: Mapping[str, str], upload: File | None, rules: Rules) -> File | None:
    action, pasted = asked.get("action", ""), asked.get("pasted", "")
    if action == "example" and asked.get("example") in examples():
        return _example(asked["example"])
    if action == "example-report":
        return File(EXAMPLE_REPORT, (bundled("examples") / EXAMPLE_REPORT).read_bytes())
    has_headers = action.startswith("paste-cells") and _starts_with_headers(pasted)
    if (action == "paste" or has_headers) and pasted.strip():
        return File("Pasted", pasted.encode("utf-8", "replace"))
    if action == "grid" and form.file:
        return File("device.json", files.converted(**form.arguments(), suffix=".json", rules=rules)[0].encode())
    return upload


def _example(name: str) -> File:
    """Without its claims, which the workbench does not check, and which would tie down the names of its rows."""
    device = files.device_in(File("example.yaml", (bundled("examples") / f"{name}.yaml").read_bytes())) or {}
    return File("example.json", json.dumps({key: value for key, value in device.items() if key != "claims"}).encode())


def _starts_with_headers(text: str) -> bool:
    first, *rest = text.splitlines() or [""]
    return (
        bool(rest) and "\t" in first and not any(cell.strip().lstrip("+-<")[:1].isdigit() for cell in first.split("\t"))
    )


def _opened(file: File, before: Form, rules: Rules) -> Form:
    if (device := files.device_in(file)) is None:
        editions = _cited_in(file, rules) or before.editions
        return Form(
            editions=editions,
            options=before.options if editions == before.editions else {},
            as_of=before.as_of,
            file=file,
        )
    limits.check_device(device)
    editions = form_of(device, ()).editions or before.editions
    form = form_of(device, [each.name for each in offer(editions, before.as_of, rules).shared])
    form.editions, form.as_of = editions, before.as_of
    return form


def _cited_in(file: File, rules: Rules) -> list[str]:
    """The editions that a whole report cites and uses."""
    try:
        report = devices.audit(file, rules=rules).report
    except InputError as error:
        if any(each.code == "file" for each in error.problems):
            raise  # no answer can mend that, so the file does not take the place of the open device
        return []
    return [each["value"] for each in report.taken if each["what"] == "edition"] if report else []


def _with_typed_values(pasted: Form, typed: Form, rules: Rules) -> Form:
    """What was typed for the whole device still holds, unless the pasted table has a column for it."""
    with suppress(InputError):
        in_columns = {each.guess for each in preview(**pasted.arguments(), rules=rules).headings}
        kept = (key for key in typed.shared if key not in in_columns and "@" not in key)
        pasted.shared = {key: typed.shared[key] for key in kept}
    return pasted


def _set_positions(form: Form, positions: list[str]) -> None:
    """Each value stays with its position. One that holds for all of them holds for a new one too."""
    form.shared, *form.rows = (spread(each, form.positions, ()) for each in (form.shared, *form.rows))
    form.positions = positions


def _remove_position(form: Form, place: int) -> None:
    kept = [own for own in range(len(form.positions)) if own != place]
    moved = {str(old): f"@{new}" for new, old in enumerate(kept)} | {"": ""}
    moved = moved if kept else {str(place): "", "": ""}

    def renumbered(cells: Mapping[str, str]) -> dict[str, str]:
        parts = ((key.partition("@"), cell) for key, cell in cells.items())
        return {name + moved[own]: cell for (name, _, own), cell in parts if own in moved}

    form.shared, *form.rows = map(renumbered, (form.shared, *form.rows))
    form.positions = [form.positions[own] for own in kept]


def _paste(form: Form, start: str, asked: Mapping[str, str]) -> None:
    """Cells from a spreadsheet fill the grid to the right of the field that they are pasted into, and below it."""
    place, _, key = start.partition(":")
    if not place.isdecimal() or int(place[:6]) >= len(form.rows) or key not in form.rows[int(place[:6])]:
        return
    first = int(place[:6])
    lines = list(csv.reader(StringIO(asked.get("pasted", "")[:100_000], newline=""), delimiter="\t"))
    name, _, position = key.partition("@")
    columns = list(
        dict.fromkeys(each.partition("@")[0] for each in form.rows[first] if ("@" in each) == bool(position))
    )
    columns = columns[columns.index(name) :]
    if (widest := max(map(len, lines), default=0)) > len(columns):
        message = f"{widest} columns were pasted, and the grid has only {len(columns)} from that cell on"
        raise refuse("table", message, hint="paste them with their headers, add a column, or paste further to the left")
    if position:
        targets = _lines_of_positions(form, first, position, len(lines))
    else:
        limits.check_count(first + len(lines))
        form.rows += [{} for _ in range(first + len(lines) - len(form.rows))]
        targets = [(row, "") for row in form.rows[first:]]
    for (row, suffix), cells in zip(targets, lines, strict=False):
        row.update({column + suffix: " ".join(cell.split()) for column, cell in zip(columns, cells, strict=False)})


def _lines_of_positions(form: Form, first: int, position: str, count: int) -> list[tuple[dict[str, str], str]]:
    """The grid of positions has a line for each row at each position. Each comes with the ending of its keys."""
    suffixes = [f"@{place}" for place in range(len(form.positions))]
    lines = [(row, suffix) for row in form.rows[first:] for suffix in suffixes]
    lines = lines[suffixes.index(f"@{position}") :] if f"@{position}" in suffixes else []
    if count > len(lines):
        message = f"{count} lines were pasted, and the grid has only {len(lines)} from that cell on"
        raise refuse("table", message, hint="add the transmitters and the positions first")
    return lines


def _answer(form: Form, detail: str) -> None:
    with suppress(ValueError, TypeError):
        argument, value, key = map(str, json.loads(detail))
        if argument in READING:
            form.reading[argument] = value
        elif argument in ("columns", "settings"):
            (form.columns if argument == "columns" else form.shared)[key] = value

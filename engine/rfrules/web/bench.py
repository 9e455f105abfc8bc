"""The jobs of the workbench: each takes the posted form, and answers with a page, a part of one, or a file."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from rfrules.api import devices, files, records
from rfrules.api.editions import Rules
from rfrules.api.forms import Offer, offer
from rfrules.errors import InputError, Position, Problem, refuse
from rfrules.files.access import File
from rfrules.hints import settings_in
from rfrules.solving.solutions import Solutions
from rfrules.solving.solutions_text import solution_row
from rfrules.web import actions
from rfrules.web.cells import spread
from rfrules.web.form import Fields, Form, read_form
from rfrules.web.library import findings_on, usable
from rfrules.web.replies import Reply, as_json, hint_text, page, rendered
from rfrules.web.verdict_cards import Outcome, outcome_of

_SOLVED_FOR = ("distance", "power", "gain", "duty_cycle")


def bench(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """The whole page, after whatever its button asked for."""
    form, asked = read_form(fields), dict(fields)
    actions.switch_draft(form, asked, folders)
    rules, problems = usable(folders, form.draft)
    try:
        if upload and records.is_record(upload):
            return verified(fields, upload, folders)
        form = actions.acted(form, asked, upload, rules)
    except InputError as error:
        problems += error.problems
    is_unread = problems and asked.get("action") == "paste"
    return _page(form, rules, problems, asked.get("pasted", "") if is_unread else "")


def live(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """The parts of the page that follow each edit."""
    form = read_form(fields)
    rules, problems = usable(folders, form.draft)
    values = _shown(form, outcome_of(form, rules), problems, rules)
    parts = {name: rendered(name, **values) for name in ("verdict", "results", "reading" if form.file else "groups")}
    return as_json({"parts": parts, "errors": values["errors"]})


def what_passes(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    form = read_form(fields)
    rules, _ = usable(folders, form.draft)
    edition, _, source = dict(fields).get("solve", "").partition(" ")
    rows, notes = [], list[str]()
    for name in _SOLVED_FOR:
        with suppress(InputError):  # an input that this edition or this source does not have
            of_source = source if source and name != "distance" else None
            solved = partial(_solved, edition=edition, name=name, source=of_source, rules=rules)
            found, is_alone = solved(form), False
            if of_source and not found.passes and (alone := form.with_only(of_source)):
                found, is_alone = solved(alone), True  # another source may be what keeps the device from passing
            rows += [(name, each.passes, is_alone, *solution_row(each)) for each in found.solutions]
            notes += [note for each in found.solutions for note in each.notes]
    return page("passing", rows=rows, notes=list(dict.fromkeys(notes)))


def _solved(form: Form, edition: str, name: str, source: str | None, rules: Rules) -> Solutions:
    arguments: dict[str, Any] = {**form.arguments(), "editions": [edition]}
    return devices.solve(**arguments, input=name, source=source, rules=rules)


def download(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    form, kind = read_form(fields), dict(fields).get("kind", "")
    rules, problems = usable(folders, form.draft)
    try:
        arguments = form.arguments()
        if kind == "marked":
            return Reply(devices.audit(**arguments, rules=rules).marked(), "pdf", 200, "marked.pdf")
        record = devices.assess(**arguments, rules=rules)
        if kind == "json":
            return Reply(record.to_json().encode("utf-8", "backslashreplace"), kind, 200, "record.json")
        if kind == "yaml":
            arguments["editions"] = [each["pin"] for each in record.to_dict()["assessments"]]
            text, _ = files.converted(**arguments, suffix=".yaml", rules=rules)
            return Reply(text.encode("utf-8", "backslashreplace"), kind, 200, "device.yaml")
        return Reply(record.report(kind), kind, 200, f"report.{kind}")
    except InputError as error:
        return _page(form, rules, [*problems, *error.problems])._replace(status=422)


def verified(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """The auditor's page. A filed report or table goes on to the workbench, which marks its results."""
    is_own_html = bool(upload and b"Calculated by rfrules" in upload.data)
    if upload and not records.is_record(upload) and not is_own_html and not upload.name.lower().endswith(".json"):
        return bench(fields, upload, folders)
    found, problems = None, list[Problem]()
    try:
        if upload and is_own_html:
            raise refuse("file", "only a PDF report carries its record", Position(upload.name), "use the JSON record")
        found = upload and records.verify(upload, usable(folders)[0])  # type: ignore[arg-type]
    except InputError as error:
        problems = list(error.problems)
    return page("check", found=found, problems=problems)


def _shown(form: Form, outcome: Outcome, problems: Sequence[Problem], rules: Rules) -> dict[str, Any]:
    every = list(dict.fromkeys([*problems, *outcome.problems]))[:50]
    errors: dict[str, str] = {}
    for problem in every:
        errors.setdefault(form.field_of(problem), ". ".join(filter(None, (problem.message, hint_text(problem)))))
    distinct = {(each.message, form.field_of(each), each.at and each.at.line): each for each in every}.values()
    listed = [(each, form.field_of(each), _answers(each) if form.file else []) for each in distinct]
    questions = {answer["key"]: own for _, _, own in listed for answer in own if answer["key"]}
    lint = findings_on([card.assessment.edition.name for card in outcome.cards], rules)
    return {
        "form": form,
        "outcome": outcome,
        "problems": listed,
        "errors": errors,
        "questions": questions,
        "lint": lint,
    }


def _answers(problem: Problem) -> list[dict[str, str]]:
    means = {each.setting: f"if {each.means}" for each in getattr(problem.hint, "choices", ())}
    return [
        {
            "action": f"answer:{json.dumps(each)}",
            "value": each.value,
            "key": each.key if each.argument == "columns" else "",
            "means": means.get(each, f"for {each.key or each.argument}"),
        }
        for each in settings_in(problem.hint)
        if each.value and each.key != "HEADER" and each.argument != "settings"
    ]


def _page(form: Form, rules: Rules, problems: Sequence[Problem], pasted: str = "") -> Reply:
    offered = offer(form.editions, form.as_of, rules)
    form.editions = form.editions or offered.defaults
    form.by_position = form.by_position if form.positions else []
    form.rows = [spread(row, form.positions, form.by_position) for row in form.rows or ([] if form.file else [{}])]
    has_own = {key for row in form.rows for key, cell in row.items() if cell and key in form.by_position}
    form.by_position = [each for each in form.by_position if each not in has_own]
    form.shared = spread(
        form.shared, form.positions, [each for each in form.by_position if _is_given(each, form.shared)]
    )
    values = _shown(form, outcome_of(form, rules), problems, rules)
    grid = _grid_columns(form, offered)
    return page("bench", **values, offer=offered, grid=grid, examples=actions.examples(), pasted=pasted)


def _is_given(name: str, cells: Mapping[str, str]) -> bool:
    """With different values at its positions. One value for the whole device keeps its one field."""
    own = {cell.strip() for key, cell in cells.items() if key.partition("@")[0] == name}
    return len(own) > 1 or any(each.startswith("{") for each in own)


def _grid_columns(form: Form, offered: Offer) -> list[str]:
    used = {key.partition("@")[0]: None for row in form.rows for key in row}
    wanted = {*used, *form.by_position, *(each.name for each in offered.own if each.is_basic)}
    known = (each.name for each in offered.own if each.name in wanted)
    return list(dict.fromkeys(["name", "radio", *known, *used, *form.by_position]))

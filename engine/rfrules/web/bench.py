"""The jobs of the workbench: each takes the posted form, and answers with a page, a part of one, or a file."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from rfrules.api import authoring, devices, files, records
from rfrules.api.editions import Rules, list_editions
from rfrules.api.forms import Offer, offer
from rfrules.errors import InputError, Position, Problem, refuse
from rfrules.files.access import File, bundled
from rfrules.hints import settings_in
from rfrules.solving.solutions_text import solution_row
from rfrules.web import limits
from rfrules.web.form import READING, Fields, Form, file_name, form_of, read_form
from rfrules.web.library import findings_on, usable
from rfrules.web.replies import Reply, as_json, hint_text, page, rendered
from rfrules.web.verdict_cards import Outcome, outcome_of

_SOLVED_FOR = ("distance", "power", "gain", "duty_cycle")


def examples() -> list[str]:
    return sorted(path.stem for path in bundled("examples").glob("*.yaml"))


def bench(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """The whole page, after whatever its button asked for."""
    form, asked = read_form(fields), dict(fields)
    if asked.get("action") in ("drop-draft", "use-draft"):
        _switch_draft(form, asked, folders)
    rules, problems = usable(folders, form.draft)
    try:
        if upload and records.is_record(upload):
            return verified(fields, upload, folders)
        form = replace(_acted(form, asked, upload, rules), draft=form.draft)
    except InputError as error:
        problems += error.problems
    return _page(form, rules, problems, asked.get("pasted", "") if problems else "")


def live(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    """The parts of the page that follow each edit."""
    form = read_form(fields)
    rules, problems = usable(folders, form.draft)
    values = _shown(form, outcome_of(form, rules), problems, rules)
    parts = {name: rendered(name, **values) for name in ("results", *(["reading"] if form.file else []))}
    return as_json({"parts": parts, "errors": values["errors"]})


def what_passes(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    form = read_form(fields)
    rules, _ = usable(folders, form.draft)
    edition, _, source = dict(fields).get("solve", "").partition(" ")
    rows, notes = [], list[str]()
    for name in _SOLVED_FOR:
        with suppress(InputError):  # an input that this edition or this source does not have
            arguments: dict[str, Any] = {**form.arguments(), "editions": [edition]}
            found = devices.solve(
                **arguments, input=name, source=source if source and name != "distance" else None, rules=rules
            )
            rows += [(name, each.passes, *solution_row(each)) for each in found.solutions]
            notes += [note for each in found.solutions for note in each.notes]
    return page("passing", rows=rows, notes=list(dict.fromkeys(notes)))


def download(fields: Fields, upload: File | None, folders: Sequence[str]) -> Reply:
    form, kind = read_form(fields), dict(fields).get("kind", "")
    rules, problems = usable(folders, form.draft)
    try:
        arguments = form.arguments()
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
    """The auditor's page. A table goes on to the workbench, which marks its results."""
    if upload and not records.is_record(upload) and not upload.name.lower().endswith((".json", ".html", ".htm")):
        return bench(fields, upload, folders)
    found, problems = None, list[Problem]()
    try:
        if upload and upload.name.lower().endswith((".html", ".htm")):
            raise refuse("file", "only a PDF report carries its record", Position(upload.name), "use the JSON record")
        found = upload and records.verify(upload, usable(folders)[0])  # type: ignore[arg-type]
    except InputError as error:
        problems = list(error.problems)
    return page("check", found=found, problems=problems)


def _switch_draft(form: Form, asked: dict[str, str], folders: Sequence[str]) -> None:
    """A draft that comes into use takes the place of its base, and of any earlier draft."""
    known = {each.name for each in list_editions(usable(folders)[0]).revisions}
    kept = [each for each in form.editions if each.partition("#")[0] in known]
    if asked["action"] == "drop-draft":
        form.draft, form.editions = "", kept
        return
    with suppress(InputError):  # the page then says what is wrong with it
        base, name = asked.get("base", "").partition("#")[0], authoring.with_draft(form.draft, folders)[1].name
        form.editions = [name, *(each for each in kept if each.partition("#")[0] != base)]


def _acted(form: Form, asked: dict[str, str], upload: File | None, rules: Rules) -> Form:
    action, _, detail = asked.get("action", "").partition(":")
    if action == "example" and asked.get("example") in examples():
        upload = File("example.yaml", (bundled("examples") / f"{asked['example']}.yaml").read_bytes())
    elif action == "paste" and asked.get("pasted", "").strip():
        upload = File("Pasted", asked["pasted"].encode("utf-8", "replace"))
    if upload:
        return _opened(File(file_name(upload.name), upload.data), form, rules)
    if action == "grid" and form.file:
        text, _ = files.converted(**form.arguments(), suffix=".json", rules=rules)
        return _opened(File("device.json", text.encode()), form, rules)
    if action == "add-row":
        form.rows.append({})
    elif action == "remove-row" and detail.isdecimal():
        del form.rows[int(detail[:6]) : int(detail[:6]) + 1]
    elif action == "add-column" and asked.get("new_column"):
        form.rows = [{asked["new_column"]: "", **row} for row in form.rows or [{}]]
    elif action == "answer":
        _answer(form, detail)
    elif action == "clear":
        return Form(editions=form.editions)
    return form


def _opened(file: File, before: Form, rules: Rules) -> Form:
    if (device := files.device_in(file)) is None:
        return Form(editions=before.editions, options=before.options, as_of=before.as_of, file=file)
    limits.check_device(device)
    editions = form_of(device, ()).editions or before.editions
    form = form_of(device, [each.name for each in offer(editions, before.as_of, rules).shared])
    form.editions, form.as_of = editions, before.as_of
    return form


def _answer(form: Form, detail: str) -> None:
    with suppress(ValueError, TypeError):
        argument, value, key = map(str, json.loads(detail))
        if argument in READING:
            form.reading[argument] = value
        elif argument in ("columns", "settings"):
            (form.columns if argument == "columns" else form.shared)[key] = value


def _shown(form: Form, outcome: Outcome, problems: Sequence[Problem], rules: Rules) -> dict[str, Any]:
    every = list(dict.fromkeys([*problems, *outcome.problems]))[:50]
    errors: dict[str, str] = {}
    for problem in every:
        errors.setdefault(form.field_of(problem), ". ".join(filter(None, (problem.message, hint_text(problem)))))
    listed = [(each, form.field_of(each), _answers(each) if form.file else []) for each in every]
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
    if not form.file and not form.rows:
        form.rows.append({})
    values = _shown(form, outcome_of(form, rules), problems, rules)
    return page("bench", **values, offer=offered, grid=_grid_columns(form, offered), examples=examples(), pasted=pasted)


def _grid_columns(form: Form, offered: Offer) -> list[str]:
    used = {key: None for row in form.rows for key in row}
    wanted = {*used, *(each.name for each in offered.own if each.is_basic)}
    return list(dict.fromkeys(["name", "radio", *(each.name for each in offered.own if each.name in wanted), *used]))

"""The jobs of the HTTP API, and its OpenAPI description."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rfrules.api import devices, records
from rfrules.api.editions import list_editions
from rfrules.errors import InputError, Position, Problems, refuse, suggest
from rfrules.files.access import File, bundled
from rfrules.files.encodings import decode
from rfrules.files.json_reader import parse_json
from rfrules.version import __version__
from rfrules.web import limits
from rfrules.web.form import file_name
from rfrules.web.replies import MEDIA, Reply, as_json, refusal

SCHEMAS = ("device", "record")


class Route(NamedTuple):
    summary: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()


_CHOICES = ("editions", "options", "as_of")
ROUTES = {
    "assess": Route("The record of a device's assessment", ("device",), _CHOICES),
    "audit": Route("The findings on a device's claims", ("device",), _CHOICES),
    "solve": Route(
        "The value of an input at which a device passes", ("device", "input"), (*_CHOICES, "source", "goal")
    ),
    "verify": Route("Whether a record is what its input gives", ("record",)),
    "report": Route("The exhibit, as a file", ("device",), (*_CHOICES, "format", "everything")),
}
_KEYS: dict[str, dict[str, Any]] = {
    "device": {"type": "object", "$ref": "/schemas/device.schema.json"},
    "record": {"type": "object", "$ref": "/schemas/record.schema.json"},
    "editions": {"type": ["array", "string"], "items": {"type": "string"}},
    "options": {"type": "object", "additionalProperties": {"type": "string"}},
    "as_of": {"type": "string", "format": "date"},
    "input": {"type": "string"},
    "source": {"type": "string"},
    "goal": {"type": "string", "enum": ["exempt", "compliant"], "default": "compliant"},
    "format": {"type": "string", "enum": list(records.REPORTS), "default": "pdf"},
    "everything": {"type": "boolean", "default": False},
}
_QUERY = {
    "name": "The file's name",
    "edition": "An edition, in place of those that the report cites; repeatable",
    "option": "NAME=CHOICE; repeatable",
    "set": "INPUT=VALUE, for all transmitters; repeatable",
    "column": "HEADER=INPUT; repeatable",
    "format": "json for the findings, or pdf for a copy with the slips marked",
}
_TYPES = {dict: "object", list: "array", str: "string", bool: "boolean"}


def editions(rules: Sequence[str]) -> Reply:
    try:
        return as_json(list_editions(rules).to_dict())
    except InputError as error:
        return refusal(error.problems)


def call(name: str, body: bytes, rules: Sequence[str]) -> Reply:
    try:
        asked = _checked(parse_json(decode(body, "request")[0], "request"), ROUTES[name])
        if name == "verify":
            limits.check_device(asked["record"].get("device"))
            return as_json(records.verify(asked["record"], rules).to_dict())
        limits.check_device(asked["device"])
        if name == "report":
            kind, everything = asked.pop("format", "pdf"), asked.pop("everything", False)
            records.check_report(kind)
            return Reply(devices.assess(**asked, rules=rules).report(kind, everything), kind, 200, f"report.{kind}")
        return as_json(getattr(devices, name)(**asked, rules=rules).to_dict())
    except InputError as error:
        return refusal(error.problems)


def audit_file(body: bytes, query: Sequence[tuple[str, str]], rules: Sequence[str]) -> Reply:
    """The body is the file itself, and the query holds the arguments."""
    asked: dict[str, list[str]] = {key: [] for key in _QUERY}
    try:
        for key, value in query:
            if key not in asked:
                raise refuse("unknown-key", f"unknown key '{key[:60]}'", Position("query"), suggest(key, _QUERY))
            asked[key].append(value)
        if (kind := "".join(asked["format"]) or "json") not in ("json", "pdf"):
            raise refuse("value", "the format is json or pdf", Position("format"))
        pairs = {key: dict(_pair(key, each) for each in asked[key]) for key in ("option", "set", "column")}
        found = devices.audit(
            File(file_name("".join(asked["name"][:1]) or "report"), body),
            asked["edition"] or None,
            pairs["option"],
            rules=rules,
            settings=pairs["set"],
            columns=pairs["column"],
        )
        return Reply(found.marked(), kind, 200, "marked.pdf") if kind == "pdf" else as_json(found.to_dict())
    except InputError as error:
        return refusal(error.problems)


def _pair(key: str, text: str) -> tuple[str, str]:
    name, sign, value = text.rpartition("=")
    if not sign:
        raise refuse("value", f"'{text[:60]}' has no equals sign", Position(key), "write NAME=VALUE")
    return name.strip(), value.strip()


def _checked(asked: object, route: Route) -> dict[str, Any]:
    """The types matter here: the Python API would take a text in place of a device for a path."""
    if not isinstance(asked, dict):
        raise refuse("schema", "the body must be a JSON object", Position("request"))
    problems, known = Problems(), (*route.required, *route.optional)
    given = {key: value for key, value in asked.items() if value is not None or key not in known}
    for key in (each for each in route.required if each not in given):
        problems.add("missing-key", f"the request has no {key}", Position("request"), "add it")
    for key, value in given.items():
        if key not in known:
            problems.add("unknown-key", f"unknown key '{key[:60]}'", Position("request"), suggest(key, known))
        elif _TYPES.get(type(value), "number") not in (wanted := _KEYS[key]["type"]):
            hint = "send the content itself; the server reads no path" if key in SCHEMAS else ""
            problems.add(
                "schema",
                f"{key} must be a JSON {wanted if isinstance(wanted, str) else wanted[0]}",
                Position(key),
                hint,
            )
    problems.raise_any()
    return given


def schema(name: str) -> Reply:
    return Reply((bundled("schemas") / f"{name}.schema.json").read_bytes(), "json")


def description() -> Reply:
    def content(schema: Mapping[str, Any]) -> dict[str, Any]:
        return {MEDIA["json"]: {"schema": schema}}

    def operation(name: str, summary: str, answer: dict[str, Any]) -> dict[str, Any]:
        refusals = {"403": "A foreign Host or Origin", "413": "Too large a body", "422": "Bad input", "503": "Too slow"}
        problems = content({"$ref": "#/components/schemas/Problems"})
        responses = {code: {"description": text, "content": problems} for code, text in refusals.items()}
        return {
            "operationId": name,
            "summary": summary,
            "responses": {"200": {"description": summary, "content": answer}, **responses},
        }

    answers = {
        "assess": content(_KEYS["record"]),
        "report": {MEDIA[each].partition(";")[0]: {} for each in records.REPORTS},
    }
    paths = {"/api/v1/editions": {"get": operation("editions", "The available editions", content({}))}}
    for name, route in ROUTES.items():
        keys = {key: _KEYS[key] for key in (*route.required, *route.optional)}
        body = {"type": "object", "required": list(route.required), "properties": keys, "additionalProperties": False}
        own = operation(name, route.summary, answers.get(name, content({"type": "object"})))
        paths[f"/api/v1/{name}"] = {"post": own | {"requestBody": {"required": True, "content": content(body)}}}
    of_file = operation("auditFile", "The findings on a whole report", content({"type": "object"}) | {MEDIA["pdf"]: {}})
    of_file["requestBody"] = {"required": True, "content": {"application/octet-stream": {}}}
    of_file["parameters"] = [
        {"name": key, "in": "query", "description": text, "schema": {"type": "string"}} for key, text in _QUERY.items()
    ]
    paths["/api/v1/audit/file"] = {"post": of_file}
    fields = {key: {"type": "string"} for key in ("code", "message", "hint")} | {"at": {"type": ["string", "null"]}}
    listed = {"type": "array", "items": {"type": "object", "required": list(fields), "properties": fields}}
    document = {
        "openapi": "3.1.0",
        "info": {"title": "rfrules", "version": __version__, "description": "Verdicts on RF exposure."},
        "paths": paths,
        "components": {"schemas": {"Problems": {"type": "object", "properties": {"problems": listed}}}},
    }
    return Reply(json.dumps(document, indent=1).encode(), "json")

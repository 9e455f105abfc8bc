"""What a job answers. It is plain data, since it passes between processes."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import jinja2

from rfrules.api.tables import kinds_in_words
from rfrules.errors import Problem, printable
from rfrules.explanation.words import heading_for
from rfrules.hints import Call, Setting, worded
from rfrules.record.json_text import json_text
from rfrules.web.form import name_of

MEDIA = {
    "json": "application/json",
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "yaml": "application/yaml",
}


class Reply(NamedTuple):
    body: bytes
    kind: str = "html"
    status: int = 200
    file_name: str = ""
    """With one, the browser saves it."""


def as_json(data: object, status: int = 200) -> Reply:
    return Reply(json_text(data).encode("utf-8", "backslashreplace"), "json", status)


def refusal(problems: Iterable[Problem], status: int = 422) -> Reply:
    listed = [
        {"code": each.code, "message": each.message, "hint": str(each.hint), "at": str(each.at) if each.at else None}
        for each in problems
    ]
    return as_json({"problems": listed[:100]}, status)


def rendered(template: str, **values: Any) -> str:
    return _templates().get_template(f"{template}.html").render(**values)


def page(template: str, status: int = 200, **values: Any) -> Reply:
    return Reply(rendered(template, **values).encode("utf-8", "backslashreplace"), "html", status)


def hint_text(problem: Problem) -> str:
    text = worded(problem.hint, _on_a_page)
    return with_quotes(text[:1].upper() + text[1:])


def with_quotes(message: str) -> str:
    """A message sets names and examples between backticks, which mean nothing on a page."""
    return re.sub(r"`([^`]*)`", r"“\1”", message)


def _on_a_page(part: Setting | Call) -> str:
    if isinstance(part, Call):
        return f"the command `rfrules {part.command}`"
    if part.argument == "columns" and part.value:
        return f"“{part.value}” as the meaning of “{part.key}”"
    name = (part.key or part.argument).replace("_", " ")
    return f"“{part.value}” as the {name}" if part.value else f"the {name}"


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader(__package__, "templates")
    templates = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    templates.filters |= {"hint": hint_text, "printable": printable, "words": lambda name: name.replace("_", " ")}
    templates.filters |= {"quoted": with_quotes, "heading": heading_for, "input_of": lambda key: key.partition("@")[0]}
    templates.tests["at_a_position"] = lambda key: "@" in key
    templates.globals |= {"name_of": name_of, "kinds": kinds_in_words()}
    return templates

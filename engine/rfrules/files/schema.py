"""Check a tree against one of the bundled JSON Schemas, and word each fault for the file's author."""

import hashlib
import json
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

from rfrules.cache import remembered
from rfrules.errors import Position, Problem, suggest
from rfrules.files.access import bundled
from rfrules.files.tree import Map

if TYPE_CHECKING:
    from jsonschema import Draft202012Validator, ValidationError

_KINDS = {"object": "keys with values", "array": "a list", "string": "a single value", "number": "a number"}


@cache
def validator(name: str) -> "Draft202012Validator":
    from jsonschema import Draft202012Validator

    return Draft202012Validator(json.loads((bundled("schemas") / f"{name}.schema.json").read_bytes()))


def schema_faults(tree: Any, name: str, file: str = "") -> Iterator[tuple[tuple[str | int, ...], Problem]]:
    """Every way in which the tree breaks the schema, with its path. `file` names a tree without positions."""
    for error in validator(name).iter_errors(tree):
        for problem in _problems(error, file):
            yield tuple(error.absolute_path), problem


def fits_schema(tree: Any, name: str, content: str) -> bool:
    """`content` is a text that tells this tree from any other that might not fit."""
    key = hashlib.sha256(content.encode("utf-8", "backslashreplace")).hexdigest()
    return remembered(f"fits {name} {key}", lambda: validator(name).is_valid(tree))


def schema_problems(tree: Any, name: str, file: str = "") -> list[Problem]:
    return [problem for _, problem in schema_faults(tree, name, file)]


def _problems(error: "ValidationError", file: str) -> Iterator[Problem]:
    node: Any = error.instance
    schema: Any = error.schema
    wanted: Any = error.validator_value
    at = getattr(node, "at", None) or Position(f"{file}: {error.json_path}")
    subject = next((f"'{key}'" for key in reversed(error.absolute_path) if isinstance(key, str)), "the file")
    about = schema.get("description", "")
    match error.validator:
        case "additionalProperties":
            for key in node:
                if key not in schema["properties"]:
                    where = node.key_at(key) if isinstance(node, Map) else at
                    hint = suggest(key, schema["properties"])
                    if node[key] == "":
                        hint = "if this is the rest of a value with a comma in it, put that value in quotes"
                    yield Problem("unknown-key", f"unknown key '{key}' in {subject}", where, hint)
        case "required":
            for key in wanted:
                if key not in node:
                    hint = schema.get("properties", {}).get(key, {}).get("description", "")
                    yield Problem("missing-key", f"{subject} lacks '{key}'", at, f"add it. {hint}".strip())
        case "enum":
            choices = [choice for choice in wanted if isinstance(choice, str)]
            yield Problem("schema", f"{subject} cannot be '{str(node)[:60]}'", at, suggest(str(node), choices))
        case "type":
            kinds = [_KINDS[kind] for kind in ([wanted] if isinstance(wanted, str) else wanted) if kind in _KINDS]
            yield Problem("schema", f"{subject} must hold {kinds[0] if kinds else wanted}", at, about)
        case "minItems" | "minProperties" | "minLength":
            lack = "is empty" if wanted == 1 else f"needs at least {wanted} entries"
            yield Problem("schema", f"{subject} {lack}", at, about)
        case "pattern":
            yield Problem("schema", f"'{node[:60]}' is not allowed in {subject}", at, about)
        case _:
            yield Problem("schema", f"{subject}: {error.message[:200]}", at, about)

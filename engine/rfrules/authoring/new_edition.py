"""Start a new edition: as a copy of another, or as a short file that amends it."""

import re
from pathlib import Path

from rfrules.authoring.amending_text import amending_text
from rfrules.editions.catalogue import Catalogue
from rfrules.editions.document import NAME, Document, Revision
from rfrules.errors import Position, refuse
from rfrules.files.access import bundled, file_error, write_whole

SCHEMA = "edition.schema.json"


def new_edition(catalogue: Catalogue, name: str, model: Revision, folder: Path, amends: bool) -> Path:
    """Write `folder/regulation/edition.yaml`, and beside its folder the schema that its first line names."""
    parts = re.fullmatch(f"({NAME})@({NAME})", name)
    if not parts:
        hint = "write NAME@EDITION with letters, digits, dots and hyphens, as in my-rule@2027"
        raise refuse("value", f"'{name}' cannot be the name of an edition", hint=hint)
    path = folder / parts[1] / f"{parts[2]}.yaml"
    if name in catalogue.entries or path.exists():
        raise refuse(
            "duplicate", f"{name} exists already", Position(str(path)) if path.exists() else None, "choose another name"
        )
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise file_error(path, "write", error) from None
    write_whole(folder / SCHEMA, (bundled("schemas") / SCHEMA).read_bytes())
    text = amending_text(model, parts[1], parts[2]) if amends else _renamed(model.document, parts[1], parts[2])
    write_whole(path, f"# yaml-language-server: $schema=../{SCHEMA}\n{text}")
    return path


def _renamed(model: Document, regulation: str, edition: str) -> str:
    lines = model.text.splitlines()
    values = [(model.tree[key], new) for key, new in (("regulation", regulation), ("edition", edition))]
    for old, new in sorted(values, key=lambda pair: pair[0].at[1:3], reverse=True):
        line, start = lines[old.at.line - 1], old.at.column - 1
        stays_text = line[start - 1] in "\"'" or re.fullmatch("[A-Za-z].*[-0-9].*", new)  # unlike 2027 or no
        lines[old.at.line - 1] = line[:start] + (new if stays_text else f'"{new}"') + line[start + len(old) :]
    # A draft must not become the default by being copied from one.
    kept = [line for line in lines if not line.startswith(("# yaml-language-server:", "default_for:"))]
    return "\n".join([*kept, ""])

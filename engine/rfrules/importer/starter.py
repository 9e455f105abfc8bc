"""Write a file to start from: a commented device file, a table, or a table converted to a device file."""

import csv
import json
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO, StringIO
from textwrap import wrap
from typing import Any

import yaml

from rfrules.editions.edition import Input, Scope
from rfrules.errors import printable
from rfrules.importer.cells import letters

_GUIDE = """\
# Radios that can transmit together, as lists of names. Without this key all
# do; `simultaneous: []` means never.
# simultaneous: [[{0}]]

# Figures as a report printed them, for `rfrules audit`.
# claims:
#   - {{of: {1}, figure: power, value: 2.0 mW}}

# Free text for the report.
# about: {{Model: X1, Applicant: Example Ltd}}
"""


def starter_device(inputs: Mapping[str, Input], editions: Sequence[str]) -> dict[str, Any]:
    basic = {each.name: each.example for each in _basic(inputs)}
    return {"name": "My device", "editions": list(editions), "transmitters": [{"name": "Radio 1", **basic}]}


def starter_yaml(inputs: Mapping[str, Input], editions: Sequence[str]) -> str:
    basic = _basic(inputs)
    lines = ["# Replace these values with your own, then run `rfrules assess` on this file.", "name: My device"]
    lines += [f"editions: [{', '.join(editions)}]", ""]
    lines += [
        "# Situations of exposure. Any input can then be given for each: {back: 5 mm, top: 9 mm}.",
        "# positions: [back, top]",
    ]
    lines += [_line(each, each in basic) for each in inputs.values() if each.scope is not Scope.TRANSMITTER]
    lines += [
        "",
        "transmitters:",
        "  - name: Radio 1",
        "    # Modes of one radio share its name, and never transmit together.",
        "    # radio: Wi-Fi",
    ]
    lines += [_line(each, each in basic, "    ") for each in inputs.values() if each.scope is Scope.TRANSMITTER]
    return "\n".join([*lines, "", _GUIDE.format("Radio 1, Radio 2", "Radio 1")])


def converted_yaml(device: Mapping[str, Any], notes: Sequence[str]) -> str:
    comments = [f"# {line}" for note in notes for line in wrap(printable(note), 100, subsequent_indent="  ")]
    body = yaml.safe_dump(dict(device), sort_keys=False, allow_unicode=True, default_flow_style=None, width=10**6)
    own = [each.get("name") or f"Transmitter {place}" for place, each in enumerate(device["transmitters"], start=1)]
    radios = list(
        dict.fromkeys(each.get("radio", name) for each, name in zip(device["transmitters"], own, strict=True))
    )
    names = (
        ", ".join(printable(json.dumps(each, ensure_ascii=False)) for each in listed) for listed in (radios, own[:1])
    )
    return "\n".join([*comments, body, _GUIDE.format(*names)])


def starter_table(inputs: Mapping[str, Input], suffix: str) -> bytes:
    shown = [*_basic(inputs), *(each for each in inputs.values() if each.default is not None and not each.choices)]
    columns = [("Mode", "Radio 1"), *_columns(shown)]
    rows = list(zip(*columns, strict=True))
    if suffix != ".xlsx":
        text = StringIO()
        csv.writer(text, delimiter="\t" if suffix == ".tsv" else ",").writerows(rows)
        return text.getvalue().encode()
    import openpyxl

    book, data = openpyxl.Workbook(), BytesIO()
    sheet = book.worksheets[0]
    sheet.append(rows[0])
    sheet.append([rows[1][0], *map(float, rows[1][1:])])
    for place, header in enumerate(rows[0]):
        sheet.column_dimensions[letters(place)].width = len(header) + 3
    book.save(data)
    return data.getvalue()


def _basic(inputs: Mapping[str, Input]) -> list[Input]:
    """What every source should give."""
    return [each for each in inputs.values() if each.example and (each.role or each.required or each.is_assumable)]


def _line(declared: Input, active: bool, indent: str = "") -> str:
    value = declared.example or (
        declared.default if isinstance(declared.default, str) else "".join(declared.choices[:1])
    )
    about = (declared.origin.title or declared.name) + (f": {', '.join(declared.choices)}" if declared.choices else "")
    about += f", in place of {declared.one_of}" if declared.one_of not in ("", declared.name) else ""
    return f"{indent}{'' if active else '# '}{declared.name}: {value}".ljust(36) + f" # {printable(about)}"


def _columns(inputs: Sequence[Input]) -> Iterator[tuple[str, str]]:
    for each in (each for each in inputs if each.example and each.is_number):
        number, _, unit = each.example.partition(" ")
        yield each.name.replace("_", " ").capitalize() + (f" ({unit})" if unit else ""), number

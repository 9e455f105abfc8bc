"""What the workbench opens is the device as it was written."""

import base64
import io
import os
import re
import zipfile
from html import unescape

import docx
import pytest
import yaml

import rfrules
from rfrules.importer import table_loader
from rfrules.web import bench
from rfrules.web.opening import form_of
from support import EXAMPLES

RADIO = {"frequency": "2450 MHz", "power": "1 mW"}


@pytest.mark.parametrize(
    "device",
    [
        {"transmitters": [RADIO, {}]},
        {"transmitters": [RADIO | {"name": "A\nB"}]},
        {"transmitters": [RADIO | {"gain": "[3 dBi]"}], "distance": ""},
        {"transmitters": [RADIO], "positions": ["back ", ""]},
    ],
)
def test_what_no_field_can_hold_is_kept_as_yaml(device):
    form = form_of(device, ["distance"])
    assert form.device() == device
    assert not form.rows


def test_an_option_with_a_capital_stays_chosen(server):
    fields = {"edition": "fcc-1.1310@2020", "option:near_field_estimate": "Refused", "row:0:power": "1 mW"}
    assert b'value="Refused" checked>' in server.ask("/", form=fields)[1]


def fields_of(page):
    """As a browser would send the form of this page."""
    fields = []
    for tag, attributes, content in re.findall(
        r"<(input|select|textarea)([^>]*)>(.*?)(?=</select>|</textarea>|<input|<select|<textarea|$)", page, re.DOTALL
    ):
        own = {key: unescape(value) for key, value in re.findall(r' ([\w-]+)(?:="([^"]*)")?', attributes)}
        chosen = re.search(r'value="([^"]*)" selected', content)
        value = {"input": own.get("value", ""), "textarea": unescape(content), "select": chosen[1] if chosen else ""}[
            tag
        ]
        if "data-quiet" not in own and (own.get("type") not in ("checkbox", "radio") or "checked" in own):
            fields.append((own["name"], value))
    return fields


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_comes_back_from_its_fields_with_the_same_results(path):
    page = bench.bench([("action", "example"), ("example", path.stem)], None, []).body.decode()
    device = yaml.safe_load(bench.download([*fields_of(page), ("kind", "yaml")], None, []).body)
    own, back = (rfrules.assess(each).to_dict()["assessments"] for each in (path, device))
    assert [(each["sources"], each["groups"]) for each in back] == [(each["sources"], each["groups"]) for each in own]


def test_an_edit_reads_its_table_once(monkeypatch):
    calls, pick = [], table_loader.pick_table
    monkeypatch.setattr(table_loader, "pick_table", lambda *arguments: calls.append(1) or pick(*arguments))
    table = base64.b64encode(b"Frequency (MHz),EIRP (mW),Distance (cm),S (mW/cm2)\n2450,100,20,0.0199\n").decode()
    assert b"no slip in 1 result" in bench.live([("file_name", "t.csv"), ("file_data", table)], None, []).body
    assert len(calls) == 1


def test_a_document_of_16_mb_can_be_edited(server):
    document, file = docx.Document(), io.BytesIO()
    table = document.add_table(2, 3)
    for cell, text in zip(
        table._cells, ("Frequency (MHz)", "EIRP (mW)", "Distance (cm)", "2450", "100", "20"), strict=True
    ):
        cell.text = text
    document.save(file)
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr("word/media/photo.png", os.urandom(16_000_000))
    status, body, _ = server.ask("/live", form={"file_name": "r.docx", "file_data": base64.b64encode(file.getvalue())})
    assert (status, b"exempt" in body) == (200, True)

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
from rfrules.files.access import File
from rfrules.importer import table_loader
from rfrules.web import bench
from rfrules.web.form import read_form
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


def opened(example):
    return fields_of(bench.bench([("action", "example"), ("example", example)], None, []).body.decode())


def edited(fields, changes):
    return [*((key, value) for key, value in fields if key not in changes), *changes.items()]


def after(fields, upload=None, **asked):
    return read_form(fields_of(bench.bench([*fields, *asked.items()], upload, []).body.decode()))


@pytest.mark.parametrize(
    ("example", "changes", "group"),
    [
        ("e-reader-fcc", {"row:0:name": "WLAN"}, ["WLAN", "BLE"]),
        ("e-reader-fcc", {"row:0:radio": "Main"}, ["Main", "BLE"]),
        ("telematics", {"row:20:radio": "WiFi5"}, ["cellular", "WiFi 2.4", "WiFi5", "WiFi 5", "Bluetooth"]),
    ],
)
def test_no_row_leaves_its_group_by_being_renamed(example, changes, group):
    assert read_form(edited(opened(example), changes)).groups == [group]


def test_a_removed_row_leaves_its_group_and_a_row_in_no_group_is_named():
    assert after(opened("e-reader-fcc"), action="remove-row:0").groups == [["BLE"]]
    new = {"row:2:name": "NFC", "row:2:frequency": "915 MHz", "row:2:power": "1 mW", "row:2:gain": "0 dBi"}
    assert b"taken to transmit alone: NFC." in bench.live(edited(opened("e-reader-fcc"), new), None, []).body


def test_a_file_that_cannot_be_read_leaves_the_device_as_it_was():
    form = after(opened("tablet"), File("photo.png", b"\x89PNG\r\n\x1a\n" + bytes(40)))
    assert (form.file, form.name) == (None, "Tablet with LTE and Wi-Fi")


def test_cells_are_pasted_down_the_positions():
    form = after(opened("tablet"), action="paste-cells:0:distance@2", pasted="71 mm\n6 mm\n")
    assert (form.rows[0]["distance@2"], form.rows[1]["distance@0"]) == ("71 mm", "6 mm")


@pytest.mark.parametrize(("header", "cell", "kept"), [("", "", "5 mm"), ("\tDistance (mm)", "\t2", "")])
def test_cells_with_headers_keep_the_typed_distance_unless_they_have_their_own(header, cell, kept):
    pasted = f"Mode\tFrequency (MHz)\tPower (dBm){header}\nA\t2450\t3{cell}\n"
    form = after(opened("e-reader-fcc"), action="paste-cells:0:name", pasted=pasted)
    assert (form.file.name, form.shared.get("distance", "")) == ("Pasted", kept)


def test_what_would_pass_is_found_where_two_sources_fail():
    changes = {"row:0:power": "30 dBm", "row:1:power": "15 dBm", "solve": "fcc-kdb-447498-d01@v06 WiFi"}
    assert b"power at most" in bench.what_passes(edited(opened("e-reader-fcc"), changes), None, []).body

import csv
import json
import zipfile

import openpyxl
import pytest
from pytest import approx

import rfrules
from support import D04, DATA, problems

HEAD = ["Mode", "Frequency (MHz)", "Power (dBm)", "Distance (mm)"]


def workbook(path, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(path / "t.xlsx")
    return path / "t.xlsx"


def transmitters(path):
    return rfrules.assess(path).to_dict()["device"]["transmitters"]


@pytest.mark.parametrize(
    ("name", "encoding", "delimiter"),
    [("clean", "utf-8", ","), ("european-export", "cp1252", ";"), ("lab-sheet", "utf-8", ",")],
)
@pytest.mark.parametrize("typed", [True, False])
def test_each_table_as_a_workbook_gives_the_same_sum(tmp_path, name, encoding, delimiter, typed):
    def cell(text):
        try:
            return float(text.replace(",", ".")) if typed else text
        except ValueError:
            return text

    def total(path):
        return rfrules.assess(path, [D04]).to_dict()["assessments"][0]["groups"][0]["ratio"]

    with (DATA / "tables" / f"{name}.csv").open(encoding=encoding, newline="") as file:
        rows = [list(map(cell, row)) for row in csv.reader(file, delimiter=delimiter)]
    assert total(workbook(tmp_path, rows)) == approx(total(DATA / "tables" / "clean.csv"), rel=1e-5)


def test_merged_cells_and_percent_formats(tmp_path):
    def change(sheet):
        for cells in ("A1:F1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "F2:F3", "A4:A5", "F4:F5"):
            sheet.merge_cells(cells)
        sheet["E4"].number_format = "0.0%"
        sheet["D5"].number_format = '0.000" W"'
        sheet["E5"].number_format = '0.0"%"'

    rows = [
        ["Exposure"],
        ["Mode", "Freq. (MHz)", "Conducted power", None, "Duty cycle (%)", "Distance (mm)"],
        [None, None, "dBm", "mW"],
    ]
    rows += [["BLE", 2402, 3, 2.0, 0.125, 5], [None, 2480, 0, 0.001, 12.5]]
    shared = {"radio": "BLE", "duty_cycle": "12.5 %", "distance": "5 mm"}
    assert transmitters(workbook(tmp_path, rows, change)) == [
        {"name": "BLE 2402 MHz", "frequency": "2402 MHz", "power": "3 dBm", **shared},
        {"name": "BLE 2480 MHz", "frequency": "2480 MHz", "power": "0 dBm", **shared},
    ]


@pytest.mark.parametrize("row", [["A", 2450, "=1+2", 5], ["=Z1", "=Z2", "=Z3", "=Z4"], [None, None, "=1+2"]])
def test_a_formula_without_a_stored_value_is_an_error(tmp_path, row):
    found = problems(transmitters, workbook(tmp_path, [HEAD, ["B", 2450, 1, 5], row]))
    assert ("C3", "this formula has no stored value") in [(problem.at.cell, problem.message) for problem in found]


def test_one_of_several_sheets_must_be_chosen(run, tmp_path):
    def change(sheet):
        sheet.parent.create_sheet("Cover", 0).append(["RF exposure"])
        sheet.parent.copy_worksheet(sheet).title = "Rev B"
        sheet.parent["Rev B"]["A2"] = "B"

    path = workbook(tmp_path, [HEAD, ["A", 2450, 0, 5]], change)
    assert '--sheet "Rev B" for table 3' in run("assess", path)[2]
    assert (
        json.loads(run("assess", path, "--sheet", "rev b", "--format", "json")[1])["device"]["transmitters"][0]["name"]
        == "B"
    )


def test_a_damaged_or_inflated_workbook_is_refused(tmp_path):
    path = workbook(tmp_path, [HEAD])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("padding", bytes(101_000_000))
    assert problems(transmitters, path)[0].code == "too-large"
    path.write_bytes(path.read_bytes()[:500])
    assert problems(transmitters, path)[0].code == "syntax"


def test_rows_beyond_the_size_that_a_sheet_states_are_read(tmp_path):
    path = workbook(tmp_path, [HEAD, ["A", 2450, 0, 5], ["B", 2450, 30, 5]])
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "short.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'ref="A1:D3"', b'ref="A1:D2"'))
    assert [each["name"] for each in transmitters(tmp_path / "short.xlsx")] == ["A", "B"]

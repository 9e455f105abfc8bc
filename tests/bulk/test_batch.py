import csv
import json

import openpyxl
import pytest
from pytest import approx

from rfrules.bulk import batch as batching
from rfrules.bulk import row_writers
from rfrules.importer.layout import finding
from support import D04, DATA, FCC, ISED

HEAD = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (mm)\n"


@pytest.fixture
def batch(run, tmp_path):
    def batch(content, *flags):
        (tmp_path / "in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        code, out, err = run("batch", tmp_path / "in.csv", "-o", tmp_path / "out.csv", *(flags or ("-e", FCC)))
        with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            return code, list(csv.DictReader(file)), out, err

    return batch


@pytest.mark.parametrize("name", ["clean", "european-export", "lab-sheet"])
def test_each_table_gives_the_ratios_of_its_rows(batch, name):
    code, rows, _, _ = batch((DATA / "tables" / f"{name}.csv").read_bytes(), "-e", D04)
    # 10^0.25, 10^1.65/8 and 10^0.35 mW, over Pth at 1 cm and at 2480, 2462 and 433.92 MHz.
    assert [float(row["ratio"]) for row in rows] == approx(
        [1.77828 / 10.175, 5.58354 / 10.223, 2.23872 / 45.94], rel=3e-4
    )
    assert (code, {row["verdict"] for row in rows}) == (0, {"exempt"})


def test_bad_rows_are_marked_and_the_rest_go_on(batch, monkeypatch):
    monkeypatch.setattr(batching, "BLOCK", 3)
    table = "A,2480,3,0,5\nB,2480,x,0,5\n\nC,2480,3,0,-5\nNote: peak values\n"
    table += "D,2480,9,0,5\nE,2480,3,0,5,7\nF,2480,,0,5\nG,2480,2±1,,5\n"
    code, rows, out, err = batch(HEAD + table)
    assert [(row["Mode"], row["verdict"], row["error"].split(":")[0]) for row in rows] == [
        ("A", "exempt", ""),
        ("B", "error", "row 3"),
        ("C", "error", "row 5"),
        ("D", "evaluation-required", ""),
        ("E", "error", "row 8"),
        ("F", "error", "row 9"),
        ("G", "incomplete", ""),
    ]
    assert (code, "in.csv:3:3: error[value]: cell C3" in err, "Bad rows: 4" in out) == (2, True, True)


def test_a_merged_tolerance_reaches_the_rows_below_it(batch):
    table = "Mode,Frequency (MHz),EIRP (dBm),Tolerance (dB),Distance (mm)\n"
    table += "A,2402,0,3,5\n,2440,3,,5\n,2480,3,,5\nB,-,-,-,-\n"  # 3 dBm alone would be exempt
    assert [row["verdict"] for row in batch(table)[1]] == ["exempt", "evaluation-required", "evaluation-required"]
    assert "Row 5, 'B', has no values" in batch(table)[2]


def test_only_a_row_whose_verdict_hangs_on_a_doubt_is_bad(batch):
    # At 2450 MHz and 5 mm the threshold is 2.74 mW, which is 4.4 dBm.
    table = "Mode,Frequency (MHz),EIRP (dBm),Correction (dB),Distance (mm)\n"
    _, rows, _, err = batch(table + "A,2450,1,2,5\nB,2450,3,2,5\nC,2450,3.5,2,5\nD,2450,9,2,5\n")
    assert [row["verdict"] for row in rows] == ["exempt", "error", "error", "evaluation-required"]
    assert float(rows[0]["ratio"]) == pytest.approx(1.995 / 2.744, rel=1e-2)  # 1 dBm + 2 dB
    assert err.count("offset on top") <= 2


def test_several_editions_and_a_setting(batch):
    code, (row,), out, _ = batch(
        HEAD + "A,2450,5,0,500\n", "-e", FCC, "-e", ISED, "--set", "distance=5mm", "--format", "json"
    )
    assert (code, row[f"verdict ({FCC})"], row[f"verdict ({ISED})"]) == (1, "evaluation-required", "exempt")
    assert json.loads(out)["verdicts"] == {FCC: {"evaluation-required": 1}, ISED: {"exempt": 1}}


def test_no_cell_of_the_output_is_a_formula(batch, run, tmp_path):
    names = ["=1+1", "+cmd", "-2+3", "@SUM(A1)", "\t=1"]
    _, rows, _, _ = batch(HEAD + "".join(f'"{name}",2480,-3.5,0,5\n' for name in names))
    assert [(row["Mode"], row["Power (dBm)"]) for row in rows] == [(f"'{name}", "-3.5") for name in names]
    run("batch", tmp_path / "in.csv", "-e", FCC, "-o", tmp_path / "out.xlsx")
    first = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert (first[0].value, first[0].data_type, first[2].value) == ("=1+1", "s", -3.5)


@pytest.mark.parametrize("end", [b'"B,2480,3,0,5\nC,2480,3,0,5\n', b"\xff,2480,3,0,5\n"])
def test_the_output_appears_whole_or_not_at_all(run, tmp_path, end):
    (tmp_path / "in.csv").write_bytes(HEAD.encode() + (b"A" * 60 + b",2480,3,0,5\n") * 45_000 + end)
    (tmp_path / "out.csv").write_text("old")
    assert run("batch", tmp_path / "in.csv", "-e", FCC, "-o", tmp_path / "out.csv")[0] == 2
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]
    assert (tmp_path / "out.csv").read_text() == "old"


def test_utf_16_and_a_missing_column(batch, run, tmp_path):
    assert batch((HEAD + "天线,2480,3,0,5\n").replace(",", "\t").encode("utf-16"))[1][0]["Mode"] == "天线"
    (tmp_path / "in.csv").write_text("Frequency (MHz),Power (dBm)\n1,1\n")
    assert "the table has no distance" in run("batch", tmp_path / "in.csv", "-o", tmp_path / "new.csv")[2]


def test_a_column_says_which_verdicts_rest_on_the_unconfirmed(batch):
    _, rows, out, _ = batch(HEAD + "A,2450,0,0,5\nB,2440,0,0,5\nC,x,0,0,5\n", "-e", ISED)
    assert ([row["unconfirmed"] for row in rows], "for 1, that rests" in out) == (["false", "true", ""], True)


def test_other_cells_reach_a_workbook_as_they_were(run, tmp_path):
    (tmp_path / "in.csv").write_text(
        "Code;Frequency (MHz);EIRP (dBm);Distance (mm)\n1.10;2.402;1,5;10\n1e5;2.480,5;2,25;10\n"
    )
    run("batch", tmp_path / "in.csv", "-e", FCC, "-o", tmp_path / "out.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)[1:]
    assert [row[:2] for row in rows] == [("1.10", "2.402"), ("1e5", "2.480,5")]


def test_a_workbook_cannot_take_more_rows_than_a_sheet_holds(run, tmp_path, monkeypatch):
    monkeypatch.setattr(row_writers, "LAST_ROW", 3)
    for count, code in ((2, 0), (3, 2)):
        (tmp_path / "in.csv").write_text(HEAD + "A,2480,3,0,5\n" * count)
        assert run("batch", tmp_path / "in.csv", "-e", FCC, "-o", tmp_path / f"{count}.xlsx")[0] == code
    assert not (tmp_path / "3.xlsx").exists()


def test_no_row_gets_a_verdict_if_a_note_corrects_the_table(batch):
    code, rows, _, _ = batch(HEAD + "A,2480,3,0,5\nB,2480,3,0,5\n\nThe gain and power columns are swapped\n")
    assert (code, [row["verdict"] for row in rows]) == (2, ["error", "error"])
    assert "may correct the table" in rows[0]["error"]


@pytest.mark.parametrize("first_rows", [2, 100])
def test_a_remark_that_corrects_its_row_makes_only_that_row_bad(batch, monkeypatch, first_rows):
    monkeypatch.setattr(finding, "SAMPLE", first_rows)
    table = "A,2480,3,0,5,fine\n" * 70 + "B,2480,3,0,5,should read 30\n"
    _, rows, _, _ = batch(HEAD.replace("\n", ",Remarks\n") + table)
    assert [row["verdict"] for row in rows] == ["exempt"] * 70 + ["error"]

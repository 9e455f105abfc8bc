import io
import json
import sys

import pytest
from pytest import approx

import rfrules
from support import D04, DATA, problems

HEAD = "Mode,Frequency (MHz),Distance (mm)"
CLEAN = (DATA / "tables" / "clean.csv").read_text()


@pytest.fixture
def read(run, tmp_path):
    """The device that a table gives, or its error."""

    def read(content, *flags, name="t.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        code, out, err = run("assess", tmp_path / name, "-e", D04, "--format", "json", *flags)
        return err if code == 2 else json.loads(out)

    return read


def figures(record):
    assessment = record["assessments"][0]
    return [
        (each.get("name"), each["verdict"], {k: q["value"] for k, q in each["figures"].items()})
        for each in assessment["sources"] + assessment["groups"]
    ]


def same(first, second):
    return [(name, verdict, approx(own, rel=1e-5)) for name, verdict, own in figures(first)] == figures(second)


@pytest.mark.parametrize("name", ["european-export.csv", "lab-sheet.csv"])
def test_three_tables_of_one_device_agree(read, name):
    assert same(read((DATA / "tables" / name).read_bytes()), read(CLEAN))
    assert figures(read(CLEAN))[1][2]["eirp"] == approx(10**1.77 / 8)


SAVED_AS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "old line ends": CLEAN.replace("\n", "\r") + "\x1a",
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "capitals": CLEAN.upper().replace("WIFI", "WiFi"),
    "spaces": CLEAN.replace(",", " ,\u00a0"),
    "titles and notes": "Report 7, draft 2\n\n" + CLEAN + "\nNote: peak, not average, values\nTotal,,,,48.7\n",
    "a footer": CLEAN + "Remark:,1. Max power is 3 dBm,,\nTested by:,J. Smith,Date:,2024-01-02\n",
    "repeated header": CLEAN.replace("SRD", CLEAN.split("\n")[0] + "\nSRD"),
    "a row of units": "Mode,Frequency,Power,Gain,Duty,Distance (mm)\n,MHz,(dBm),[dBi],%,mm\n" + CLEAN.split("\n", 1)[1],
    "snake case": "name,frequency_mhz,power_dbm,gain_dbi,duty_cycle %,distance / mm\n" + CLEAN.split("\n", 1)[1],
    "an index column": "\n".join(f"{place or ''},{line}" for place, line in enumerate(CLEAN.splitlines())),
    "thousands": CLEAN.replace("2402-2480", '"2,402-2,480"'),
}


@pytest.mark.parametrize("how", SAVED_AS)
def test_saved_another_way(read, how):
    assert same(read(SAVED_AS[how]), read(CLEAN))


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("Max. Power (dBm),Tolerance (dB)", "8,±1", {"power": "8 dBm", "tune_up": "±1 dB"}),
        ("Max Tune Up Power (dBm),Tolerance (dB)", "9,1", {"power": "9 dBm"}),
        ("Maximum Conducted Output Power (Incl. Tune-Up) (dBm),Tune-up (dB)", "9,1", {"power": "9 dBm"}),
        ("Conducted Power (dBm),Tune-up tolerance (dBm)", "8.3,8±1", {"power": "8 dBm ±1"}),
        ("Max. tune-up power (mW),Max tune-up power (dBm)", "1.78,2.5", {"power": "2.5 dBm"}),
        ("Power (dBm),Tune-up upper limit (dBm)", "3,10", {"power": "10 dBm"}),
        ("Power (dBm),+/-", "3,±2", {"power": "3 dBm", "tune_up": "±2 dB"}),
        ("Power (dBm),Tolerance limit (dB)", "3,+2/-1", {"power": "3 dBm", "tune_up": "+2/-1 dB"}),
        (
            "Field Strength (dBuV/m @3m),Exposure",
            "96,Uncontrolled",
            {"field_strength": "96 dBuV/m @3m", "exposure": "Uncontrolled"},
        ),
        ("Power (dBm),Antenna,Gain (dBi)", "3,2,1", {"power": "3 dBm", "gain": "1 dBi"}),
        ("OUTPUT POWER(MW)", "3", {"power": "3 mw"}),
        ("Time-averaged power (mW),Duty Cycle (%)", "3,50", {"power": "3 mW"}),
        ("Power (mW),Duty Cycle", "3,1/4", {"power": "3 mW", "duty_cycle": "1/4"}),
        (
            "Power (dBm),Antenna Gain (dBi),Antenna Gain (Numeric),Max. E.I.R.P (mW)",
            "7,3,2.0,10",
            {"power": "7 dBm", "gain": "3 dBi"},
        ),
        (
            "Power (dBm),EIRP (dBm),Ant1 gain (dBi),Ant2 gain (dBi)",
            "N/A,7,3,1",
            {"eirp": "7 dBm", "gain": ["3 dBi", "1 dBi"]},
        ),
        (
            "Field strength (dBµV/m),Cable Loss (dB)",
            "96.7 @3m,1",
            {"field_strength": "96.7 dBuV/m @3m", "cable_loss": "1 dB"},
        ),
        ("Power,Limit (mW),Power density (mW/cm2),Colour", "3 mW,9,0.1,red", {"power": "3 mW"}),
    ],
)
def test_which_columns_count(read, headers, cells, expected):
    (transmitter,) = read(f"{HEAD},{headers}\nA,2450,5,{cells}\n")["device"]["transmitters"]
    assert transmitter == {"name": "A", "frequency": "2450 MHz", "distance": "5 mm", **expected}


@pytest.mark.parametrize(
    ("headers", "cells", "cell", "settled"),
    [
        ("Power (dBm),Zuschlag", "3,2 dB", "E1", "Zuschlag=tune_up"),
        ("Power (dBm),Upper limit (dBm)", "3,10", "E1", "E=power"),
        ("Power (dBm),,Gain (dBi)", "3,12,0", "E1", "E=ignore"),
        ("Nominal power (dBm),Tolerance (dB),Max tune-up power (dBm)", "3,2,4", "D2", "F=ignore"),
        ("Power (MW)", "1", "D1", "D=power (mW)"),
        ("Power", "1", "D1", "power=power (dBm)"),
        ("Conducted power (dBm),Max tune-up power (dBm)", "4.8,4.0", "D2", "Conducted power (dBm)=power"),
        ("Power (dBm),Gain (dBi),EIRP (dBm)", "1,0,9", "F2", "EIRP (dBm)=eirp"),
        ("Average power (dBm),Duty cycle (%)", "5,10", "D1", "Duty cycle (%)=ignore"),
        ("Power (dBm),Gain (dBi),Tune-up tolerance (dBm)", "2,0,2.9", "F1", "F=tune_up (dB)"),
    ],
)
def test_what_is_ambiguous_stops_and_can_be_settled(read, headers, cells, cell, settled):
    table = f"{HEAD},{headers}\nA,2450,5,{cells}\n"
    assert f"cell {cell}:" in read(table)
    assert "--column" in read(table)
    assert read(table, "--column", settled)["format"] == 1


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (f"{HEAD},Power (dBm)\nA,2450,5,1,5\n", "cell E2: this row has more cells"),
        (f"{HEAD},Power (dBm)\nA,2450,5,1\nB,TBD,TBD,TBD\n", "cell B3"),
        (f'{HEAD},Power (dBm)\nA,2450,5,1\n"B,2450,5,1\nC,2450,5,99\n', "not closed"),
        (f"{HEAD},Power (dBm),Duty cycle (%)\nA,2402,5,9,10\n,2480,5,9,\n", "has empty cells below filled ones"),
        (f'{HEAD},Power (dBm)\nA,"1,500",5,1\n', "--decimal-mark"),
        ("Mode;Frequency (MHz);Distance (mm);Power (dBm)\nA;2.402;5;1,5\n", "--decimal-mark"),
        (f"{HEAD},Power (dBm),Antenna separation (cm)\nA,2450,5,1,2\nB,2450,5,1,1\n", "whole device"),
        (f"{HEAD},Power (dBm)\nA,2450,5,1\nZ;2402;5;20\n", "a whole row in one cell"),
        (HEAD + "\n", "no transmitter"),
        ("", "no header row"),
        (f"{HEAD},Power (dBm)\n" + "A,2450,5,1\n" * 10_001, "limit of 10,000"),
        (f"{HEAD},Power (dBm)\nПередатчик,2450,5,1\n".encode("cp1251"), "--encoding cp1251 gives 'Передатчик'"),
        (f"{HEAD},Power (dBm)\nNär,2450,5,1\n".encode() + b"\xeb", "neither Unicode nor Windows-1252"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_what_is_refused(read, table, said):
    assert said in read(table)


def test_flags_settle_marks_code_pages_and_device_wide_values(read):
    table = "Mode;Freq (MHz);Power (dBm);Distance (mm)\n天线;2.402;1,5;50\n".encode("gbk")
    record = read(table, "--encoding", "gbk", "--decimal-mark", "comma", "--set", "distance=5mm", "--set", "gain=0dBi")
    assert record["device"] == {
        "name": "t",
        "distance": "5mm",
        "transmitters": [{"name": "天线", "frequency": "2402 MHz", "power": "1.5 dBm", "gain": "0dBi"}],
    }
    assert record["reading"]["columns"][3]["meaning"] == "replaced by a setting"


def test_a_merged_header_saved_as_csv(read):
    table = "Mode,Frequency (MHz),,Output Power (dBm),\n,Low,High,Measured,Max tune-up\nA,2412,5825,1,12\n"
    (transmitter,) = read(table, "--set", "distance=5mm")["device"]["transmitters"]
    assert transmitter == {"name": "A", "frequency": "2412 MHz - 5825 MHz", "power": "12 dBm"}


def test_a_setting_is_not_applied_to_a_power_that_includes_it(read):
    assert "already counted" in read(f"{HEAD},Time-averaged power (dBm)\nA,2412,5,10\n", "--set", "duty_cycle=10%")


def test_gigahertz_are_never_counted_in_thousands(read):
    table = 'Mode,Freq (GHz),Power (dBm),Distance (mm)\nA,"2,402",1.5,5\n'
    assert read(table)["device"]["transmitters"][0]["frequency"] == "2.402 GHz"


def test_low_and_high_columns_make_a_band(read):
    table = "Mode,Low Frequency (MHz),High Frequency (MHz),Power (dBm),Distance (mm)\nA,824,849,1,5\n"
    assert [edge["value"] for edge in read(table)["assessments"][0]["sources"][0]["band"]] == [824, 849]


def test_the_channels_of_one_mode_are_one_radio(read):
    rows = ["BLE,,2402", "BLE,,2480", ",,2440", "11n,2.4G,2412", "11n,5G,5180", "11n,5G,5180"]
    record = read(
        "Mode,Operating Band,Frequency (MHz),EIRP (mW)\n" + "".join(f"{row},1\n" for row in rows),
        "--set",
        "distance=5mm",
    )
    names = [each["name"] for each in record["device"]["transmitters"]]
    assert names == [
        "BLE 2402 MHz",
        "BLE 2480 MHz",
        "BLE 2440 MHz",
        "11n 2.4G",
        "11n 5G 5180 MHz (row 6)",
        "11n 5G 5180 MHz (row 7)",
    ]
    assert record["assessments"][0]["groups"][0]["sources"] == ["BLE", "11n 2.4G", "11n 5G"]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "transmitters:\n- {frequency:\u00a01 GHz, eirp: 1 mW, distance: 1 m}",
        '{"transmitters": [{"frequency": "1 GHz", "eirp": "1 mW", "distance": "1 m"}]}',
    ],
)
def test_standard_input(run, monkeypatch, text):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert run("assess", "-", "-e", D04)[1].startswith("EXEMPT")


def test_python_takes_a_table_and_its_record_stands_alone(run, tmp_path):
    (tmp_path / "r.json").write_text(rfrules.assess(DATA / "tables" / "european-export.csv").to_json())
    assert run("verify", tmp_path / "r.json")[0] == 0
    assert problems(rfrules.assess, tmp_path / "none.csv")[0].code == "file"

"""Kinds of table that labs file. Expected values are worked out by hand in the comments."""

import csv

import pytest
from pytest import approx

import rfrules
from rfrules.files.access import File
from rfrules.hints import settings_in
from support import D04, DATA, FCC, ISED, MPE, V06, problems

HEAD = "Mode,Frequency (MHz),Distance (cm)"


def table(headers, *rows):
    return File("t.csv", "\n".join([f"{HEAD},{headers}", *(f"A,2450,20,{row}" for row in rows)]).encode())


def device(file, edition=MPE, **how):
    return rfrules.assess(file, edition, **how).to_dict()["device"]


@pytest.mark.parametrize(
    ("headers", "cells", "eirp"),
    [
        ("Ant 1 (mW),Ant 2 (mW),Total (mW),Ant 1 gain (dBi),Ant 2 gain (dBi)", "10,10,20,0,0", 40),  # (2·√10)²
        ("Ant 1 (mW),Ant 2 (mW),Total (mW),Ant 1 gain (dBi),Ant 2 gain (dBi)", "10,N/A,10,0,10", 10),
        ("Chain 0 (mW),Chain 1 (mW),Directional gain (dBi)", "10,30,10", 400),
        ("Power per chain (mW),Number of chains,Gain (dBi)", "10,4,0", 160),  # (4·√10)²
        ("Power (mW),Gain (dBi),Beamforming gain (dB)", "1,10,10", 100),
        ("Power (mW),Gain (dBi),Cable loss (dB),Connector loss (dB)", "100,0,4,6", 10),
        ("Power (mW),Gain (dBi),Mode duty (%),Duty cycle (%)", "100,0,40,50", 20),
        ("Power (mW),Gain (dBi),Duty cycle", "83,0,1:8.3", 10),
        ("Power (mW),Gain,Duty cycle", "100,0 dBiC,40 % × 50 %", 20),
        ("Power (dBm),Duty factor (dB),Gain (dBi)", "7,3,0", 10),
        ("Power (dBm),Tolerance (dB),Gain (dBi)", "8 (Note 1),-3/+2,0", 10),
        ("Power (dBm),Gain (dBi)", "8~10,0", 10),
        ("Power (dBm),Power (mW),Gain (dBi)", "10,9.00,0", 10),
        ("Power,Gain (dBi)", "10 dBm (9 mW),0", 10),
        ("Power (mW),Gain,Power density (mW/cm2)", "100,2,0.0398", 200),  # only 2 linear gives 200 / 5027
        ("Power (mW),Gain incl. cable loss (dBi),Cable loss (dB)", "10,10,3", 100),
        ("Power per carrier (mW),Number of carriers,Gain (dBi)", "10,4,0", 40),
        ("Rated power (W),Max power (W),Gain (dBi)", "0.1,0.2,0", 200),
        ("Power (mW),Gain (dBi),√f (GHz),Band", "10,3/10,1.565,13 cm", 100),
        ("Power (dBm),Division factor (dB),Gain (dBi)", "20,-10,0", 10),
        ("Power (mW),Gain (dBi),Transmit time percentage (%)", "20,0,50", 10),
        ("Field strength", "40 dBuA/m @10m", 4.7376e-3 * 1000),  # (377 · 0.0001 · 10)² / 30 W
    ],
)
def test_what_a_row_radiates(headers, cells, eirp):
    source = rfrules.assess(table(headers, cells), MPE).to_dict()["assessments"][0]["sources"][0]
    assert source["figures"]["eirp"]["value"] == approx(eirp, rel=1e-3)


@pytest.mark.parametrize(
    ("headers", "cells", "given"),
    [
        ("SAR 10g (W/kg),SAR 1g (W/kg)", "1.0,2.1", {"measured_sar_10g": "1.0 W/kg", "measured_sar_1g": "2.1 W/kg"}),
        ("SAR (W/kg),Scaling factor,Duty scaling factor", "1.0,1.5,1.2", {"measured_sar": "1.8 W/kg"}),
        ("SAR (W/kg),Scaling factor,Reported SAR (W/kg)", "1.0,1.5,1.51", {"measured_sar": "1.51 W/kg"}),
        (
            "Measured power (mW),Tune-up limit (mW),SAR (W/kg)",
            "50,100,0.9",
            {"measured_sar": "0.9 W/kg", "measured_at_power": "50 mW", "power": "100 mW"},
        ),
    ],
)
def test_a_sar_counts_by_its_mass_and_is_scaled_once(headers, cells, given):
    assert given.items() <= device(table(headers, cells), D04)["transmitters"][0].items()


def test_sides_and_rows_by_position():
    sides = File("t.csv", b"Mode,Freq (MHz),Power (mW),Back (mm),Top edge (mm),Left (mm)\nA,2450,9,5,20,N/A\n")
    record = rfrules.assess(sides, V06).to_dict()
    assert record["device"]["transmitters"][0]["distance"] == {"back": "5 mm", "top edge": "20 mm"}
    assert "'Left (mm)' has no distance" in record["assessments"][0]["warnings"][0]
    rows = File("t.csv", b"Mode,Position,Freq (MHz),Power (mW),Gap (mm)\nA,Back,2450,9,5\nA,Top,2450,9,20\n")
    assert device(rows, V06)["transmitters"][0]["distance"] == {"Back": "5 mm", "Top": "20 mm"}


def test_an_input_stated_above_the_table_counts():
    file = File("t.csv", b"Tune-up tolerance: 2 dB\nMode,Frequency (MHz),EIRP (dBm),Distance (cm)\nA,2450,3,20\n")
    assert device(file)["transmitters"][0]["tune_up"] == "2 dB"


def test_what_stands_below_the_table_is_not_lost():
    def below(line, headers="Power (dBm),Gain (dBi),Duty cycle (%)", cells="20,0,10"):
        return File("t.csv", table(headers, cells).data + f"\n{line}\n".encode())

    assert device(below("Note: the separation distance is 10 cm."))["transmitters"][0]["distance"] == "10 cm"
    assert device(below("", "EIRP (mW),Ground reflection", "1,Yes"))["transmitters"][0]["reflection"] == "ground"
    assert "duty_cycle" not in device(below("Note: the power is time-averaged."))["transmitters"][0]
    for line in ("Note: the power is per chain.", "Total,2450,20,23,6,10"):
        assert problems(device, below(line))[0].code in ("ambiguous", "conflict")


def test_one_name_in_two_bands_is_two_radios():
    file = File("t.csv", f"{HEAD},EIRP (mW)\nFSK,902,20,1\nFSK,928,20,1\nFSK,2450,20,1\n".encode())
    assert [each.get("radio") for each in device(file)["transmitters"]] == ["FSK from 902 MHz"] * 2 + [None]
    assert {each["radio"] for each in device(file, settings={"radio": "R"})["transmitters"]} == {"R"}


def test_results_are_audited_by_their_cells(tmp_path):
    # 100 mW at 20 cm is 0.0199 mW/cm². The EIRP is printed without the duty cycle.
    file = table(
        "Power (mW),Gain (dBi),Duty (%),EIRP (mW),S (mW/cm2),Margin (dB)",
        "200,0,50,200,0.0199,17",
        "200,0,50,200,0.0019,17",
    )
    audit = rfrules.audit(file, [FCC, ISED]).to_dict()
    found = {each["cell"]: each["finding"] for each in audit["claims"]}
    assert found == {"G2": "agrees", "H2": "agrees", "G3": "agrees", "H3": "differs"}
    assert [each["header"] for each in audit["unchecked"]] == ["Margin (dB)"]
    record = rfrules.assess(file, FCC)
    assert "0.0019 mW/cm2 in H3, not 0.01989" in record.to_dict()["assessments"][0]["warnings"][0]
    assert rfrules.verify(record).verified


def test_init_carries_the_claims_over(run, tmp_path):
    (tmp_path / "t.csv").write_bytes(table("EIRP (mW),S (mW/cm2)", "100,0.5").data)
    assert run("init", tmp_path / "d.yaml", "--from", tmp_path / "t.csv", "-e", MPE)[0] == 0
    assert [each["finding"] for each in rfrules.audit(tmp_path / "d.yaml").to_dict()["claims"]] == ["differs"]


def test_a_printed_power_that_the_inputs_do_not_give_counts_and_is_a_finding():
    assert device(table("Power (dBm),Gain (dBi),EIRP (dBm)", "3,0,13"))["transmitters"][0]["power"] == "13 dBm"
    file = table("Power (dBm),Gain (dBi),EIRP (dBm)", "30,0,40")  # 10 W at 20 cm are twice the limit
    assert "is more than follows" in problems(rfrules.assess, file, MPE)[0].message
    assert not rfrules.audit(file, MPE).passes


def test_batch_reads_as_assess_does(run, tmp_path):
    text = f"{HEAD},TX1 (mW),TX2 (mW),Gain (dBi)\nSection 1\n"
    text += "A,2450,20,1500,1500,0\n*B,2450,20,1500,-,0\nTotal,,,9,9,\n\x1a"
    (tmp_path / "t.csv").write_text(text)
    run("batch", tmp_path / "t.csv", "-e", MPE, "-o", tmp_path / "o.csv")
    rows = list(csv.DictReader((tmp_path / "o.csv").read_text().splitlines()))
    # 6000 mW and 1500 mW over 5027 cm²
    assert [(row["verdict"], float(row["ratio"])) for row in rows] == [
        ("exceeds-limit", approx(1.1937, rel=1e-4)),
        ("compliant", approx(0.29842, rel=1e-4)),
    ]


@pytest.mark.parametrize("suffix", ["xls", "ods", "docx"])
def test_other_formats(suffix):
    assert device(DATA / "tables" / f"modes.{suffix}")["transmitters"] == [
        {"name": "BLE", "frequency": "2480 MHz", "eirp": "2.5 dBm", "duty_cycle": "50 %", "distance": "20 cm"}
    ]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_an_error_cell_stops(suffix):
    assert problems(device, DATA / "tables" / f"error.{suffix}")[0].at.cell == "C2"


def test_of_several_tables_the_one_with_transmitters_is_taken():
    limits = "| Frequency (MHz) | Limit (mW/cm2) |\n|---|---|\n| 2450 | 1 |\n\n"
    modes = "| Mode | Frequency (MHz) | EIRP (mW) | R (cm) |\n|---|---|---|---|\n| {} | 2450 | 1 | 20 |\n\n"
    assert device(File("t.md", (limits + modes.format("A")).encode()))["transmitters"][0]["name"] == "A"
    both = File("t.md", (limits + modes.format("A") + modes.format("B")).encode())
    assert [each["name"] for each in device(both)["transmitters"]] == ["A", "B"]  # two parts of one table
    assert [each["name"] for each in device(both, table=3)["transmitters"]] == ["B"]
    unlike = File("t.md", (limits + modes.format("A") + modes.format("B").replace("EIRP", "ERP")).encode())
    assert [each.value for each in settings_in(problems(device, unlike)[0].hint)] == ["2", "3"]


@pytest.mark.parametrize(
    "headers",
    [
        "Modo;Frecuencia (MHz);Potencia conducida (dBm);Ganancia (dBi);Distancia (cm)",
        "Modalità;Frequenza (MHz);Potenza condotta (dBm);Guadagno antenna (dBi);Distanza (cm)",
        "Modo;Frequência (MHz);Potência conduzida (dBm);Ganho da antena (dBi);Distância (cm)",
    ],
)
def test_the_main_nouns_of_further_languages(headers):
    (source,) = device(File("t.csv", f"{headers}\nA;2450;10;2;20".encode()))["transmitters"]
    assert (source["name"], source["power"], source["gain"]) == ("A", "10 dBm", "2 dBi")


def test_the_foot_of_a_page_does_not_end_a_table():
    header = "Mode   Frequency (MHz)   Power (dBm)   Gain (dBi)   Distance (cm)\n"
    row = "{}      2450              10            2            20\n"
    foot = "\nThis report is only to be copied in full.             Page 6 of 8\n\n"
    text = header + row.format("A") + foot + header + row.format("B")
    assert [each["name"] for each in device(File("t.txt", text.encode()))["transmitters"]] == ["A", "B"]

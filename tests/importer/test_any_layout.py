"""A random device, written as a table in a random way, is read as that device or refused."""

import csv
import io
import math
from random import Random

import pytest
from pytest import approx

import rfrules
from rfrules.files.access import File
from rfrules.hints import settings_in
from support import D04, MPE

WORDS = {
    "name": ["Mode", "Technology", "Betriebsart", "Émetteur", "模式", "モード"],
    "frequency": ["Frequency", "Channel Freq.", "Frequenz", "Fréquence", "频率", "周波数"],
    "power": ["Conducted Power", "Max. output power", "Sendeleistung", "Puissance conduite", "输出功率", "空中線電力"],
    "gain": ["Antenna Gain", "Peak ant. gain", "Antennengewinn", "Gain d'antenne", "天线增益", "アンテナ利得"],
    "distance": ["Distance", "Min. separation", "Abstand", "Distance de séparation", "距离", "距離"],
    "duty_cycle": ["Duty Cycle", "Duty cycle", "Tastverhältnis", "Rapport cyclique", "占空比", "デューティ比"],
    "tune_up": ["Tolerance", "Tune-up tolerance", "Toleranz", "Tolérance", "容差", "許容差"],
    "density": ["Power density", "S", "Leistungsdichte", "Densité de puissance", "功率密度", "電力密度"],
    "eirp": ["EIRP", "Max. E.I.R.P.", "EIRP", "PIRE", "等效全向辐射功率", "EIRP"],
}
UNITS = {
    "frequency": {"MHz": lambda x: x, "GHz": lambda x: x / 1000},
    "power": {"dBm": lambda x: x, "mW": lambda x: 10 ** (x / 10), "W": lambda x: 10 ** (x / 10 - 3)},
    "gain": {"dBi": lambda x: x, "dBd": lambda x: x - 2.15, "numeric": lambda x: 10 ** (x / 10)},
    "distance": {"mm": lambda x: x, "cm": lambda x: x / 10, "m": lambda x: x / 1000},
    "duty_cycle": {"%": lambda x: x},
    "tune_up": {"dB": lambda x: x},
    "density": {"mW/cm²": lambda x: x, "W/m2": lambda x: x * 10},
    "eirp": {"mW": lambda x: x, "dBm": lambda x: 10 * math.log10(x)},
}
STRAYS = [("No.", "1"), ("Channel", "39"), ("Bandwidth (MHz)", "20"), ("Offset", "2"), ("Verdict", "Pass")]


def random_rows(random):
    rows = []
    for name in random.sample(["BLE", "WLAN b", "Zigbee", "LTE B4", "*SRD"], random.randint(1, 4)):
        row = {
            "name": name,
            "frequency": random.choice([433.92, 915, 1732.5, 2402, 2480, 5825]),
            "power": random.randint(-50, 330) / 10,
            "gain": random.randint(-30, 80) / 10,
            "distance": random.choice([5, 25, 200, 400]),
            "duty_cycle": random.choice([12.5, 50, 100]),
            "tune_up": random.choice([0, 1, 1.5]),
        }
        row["eirp"] = 10 ** ((row["power"] + row["gain"] + row["tune_up"]) / 10) * row["duty_cycle"] / 100
        rows.append(row | {"density": row["eirp"] / (4 * math.pi * (row["distance"] / 10) ** 2)})
    return rows


def as_table(rows, random):
    language, layout = random.randrange(6), random.choice(["plain", "units below", "in cells", "across", "bare"])
    keys = [key for key in UNITS if key not in ("density", "eirp") or random.random() < 0.6]
    columns, comma = [], random.random() < 0.3
    for key in keys:
        unit, convert = random.choice(list(UNITS[key].items()))
        cells = [f"{convert(row[key]):.8f}".replace(".", "," if comma else ".") for row in rows]
        word = WORDS[key][language]
        if layout == "in cells":
            columns.append([word, *(f"{cell} {unit}" for cell in cells)])
        elif layout == "units below":
            columns.append([word, unit, *cells])
        elif layout == "bare" and key in ("power", "gain", "distance") and random.random() < 0.5:
            columns.append([word, *cells])
        else:
            columns.append([random.choice(["{} ({})", "{} [{}]", "{}({})"]).format(word, unit), *cells])
    below = [""] * (layout == "units below")
    columns += [[header, *below, *[cell] * len(rows)] for header, cell in random.sample(STRAYS, random.randint(0, 3))]
    random.shuffle(columns)
    columns.insert(0, [WORDS["name"][language], *below, *(row["name"] for row in rows)])
    lines = columns if layout == "across" else list(zip(*columns, strict=True))
    kind = random.choice([";", "\t", "markdown", "aligned"] + [","] * (not comma))
    if kind == "markdown":
        first, *rest = ("| " + " | ".join(line) + " |" for line in lines)
        return layout, "\n".join(["Results:", "", first, "|" + "---|" * len(lines[0]), *rest, ""])
    if kind == "aligned":
        return layout, "".join("".join(cell.ljust(36) for cell in line) + "\n" for line in lines)
    text = io.StringIO()
    csv.writer(text, delimiter=kind).writerows([["RF exposure"], []] * random.randint(0, 1) + lines)
    return layout, text.getvalue()


@pytest.mark.parametrize("seed", range(80))
def test_a_table_is_read_as_its_device_or_refused(seed):
    random = Random(seed)
    rows, edition = random_rows(random), random.choice([D04, MPE])
    layout, text = as_table(rows, random)
    usual = {key: next(iter(UNITS[key])) for key in UNITS if key not in ("density", "eirp")}
    transmitters = [{"name": row["name"], **{k: f"{row[k]} {unit}" for k, unit in usual.items()}} for row in rows]
    try:
        record = rfrules.assess(File("t.txt", text.encode()), edition)
    except rfrules.InputError as error:
        assert layout == "bare", text
        assert all(settings_in(problem.hint) for problem in error.problems)
        return
    assert record.verdict == rfrules.assess({"transmitters": transmitters}, edition).verdict, text
    data = record.to_dict()
    read = [(each["name"], each["figures"]["eirp"]["value"]) for each in data["assessments"][0]["sources"]]
    assert read == [(row["name"], approx(row["eirp"], rel=1e-4)) for row in rows], text
    assert not [each for each in data["reading"]["warnings"] if "Offset" not in each], text

"""Write a random device as a table: in any layout, with some headers as nonsense, with notes, and perhaps a slip."""

import csv
import html
import io
import math
from typing import NamedTuple

WORDS = {
    "name": ["Mode", "Technology", "Betriebsart", "Émetteur", "模式", "モード", "모드"],
    "frequency": ["Frequency", "Channel Freq.", "Frequenz", "Fréquence", "频率", "周波数", "주파수"],
    "power": [
        "Conducted Power",
        "Max. output power",
        "Leistung",
        "Puissance conduite",
        "输出功率",
        "空中線電力",
        "출력",
    ],
    "gain": ["Antenna Gain", "Peak ant. gain", "Antennengewinn", "Gain d'antenne", "天线增益", "利得", "안테나 이득"],
    "distance": ["Distance", "Min. separation", "Abstand", "Distance de séparation", "距离", "距離", "이격 거리"],
    "duty_cycle": ["Duty Cycle", "Duty cycle", "Tastverhältnis", "Rapport cyclique", "占空比", "デューティ比", "듀티"],
    "tune_up": ["Tolerance", "Tune-up tolerance", "Toleranz", "Tolérance", "容差", "許容差", "허용오차"],
    "density": ["Power density", "S", "Leistungsdichte", "Densité de puissance", "功率密度", "電力密度", "전력밀도"],
    "eirp": ["EIRP", "Max. E.I.R.P.", "EIRP", "PIRE", "等效全向辐射功率", "EIRP", "EIRP"],
}
NONSENSE = ["Qzv", "Blorf", "Kx", "Zumpel", "Wq", "Vrax", "Jyk", "Oolb"]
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
RESULTS = ("density", "eirp")
STRAYS = [("No.", "1"), ("Channel", "39"), ("Bandwidth (MHz)", "20"), ("Offset", "2"), ("Verdict", "Pass")]
HARMLESS_NOTES = [
    "RF exposure evaluation",
    "The limit is 1.0 mW/cm2 from 1500 MHz to 100 GHz.",
    "Tested on 2024-03-05 at 23 C",
    "Note 1: the measurement uncertainty is 1.5 dB.",
    "The antenna height is 12 mm.",
    "SAR test exclusion holds for distances up to 50 mm.",
]
LAYOUTS = ["plain", "units below", "in cells", "across", "bare"]
KINDS = [",", ";", "\t", "markdown", "html", "aligned", "centred"]


class Written(NamedTuple):
    text: str
    is_clear: bool
    """Whether every header has its words and its unit."""
    slip: float | None
    """The number that was printed wrongly, if one was."""


def random_rows(random):
    """The density is EIRP / (4π d²)."""
    rows = []
    for name in random.sample(["GFSK", "Link b", "OFDM", "Cell 4", "*SRD"], random.randint(1, 4)):
        row = {
            "name": name,
            "frequency": random.choice([433.92, 915, 1732.5, 2402, 2480, 5825]),
            "power": random.randint(-50, 330) / 10,
            "gain": random.randint(-30, 80) / 10,
            "distance": random.choice([5, 25, 200, 200, 400]),
            "duty_cycle": random.choice([12.5, 50, 100]),
            "tune_up": random.choice([0, 1, 1.5]),
        }
        row["eirp"] = 10 ** ((row["power"] + row["gain"] + row["tune_up"]) / 10) * row["duty_cycle"] / 100
        rows.append(row | {"density": row["eirp"] / (4 * math.pi * (row["distance"] / 10) ** 2)})
    return rows


def as_device(rows):
    units = {key: next(iter(UNITS[key])) for key in UNITS if key not in RESULTS}
    return {"transmitters": [{"name": row["name"], **{k: f"{row[k]} {u}" for k, u in units.items()}} for row in rows]}


def as_table(rows, random):
    language, layout, kind = random.randrange(7), random.choice(LAYOUTS), random.choice(KINDS)
    mark = "," if kind != "," and random.random() < 0.3 else "."
    keys = [key for key in UNITS if key not in RESULTS or random.random() < 0.7]
    nonsense = dict(zip(random.sample(keys, random.choice([0, 0, 1, 2, 3])), NONSENSE, strict=False))
    wrong = random.choice([key if key in RESULTS else None for key in keys[-4:]]), random.randrange(len(rows))
    notes, columns, slip, is_clear = random.sample(HARMLESS_NOTES, random.randint(0, 3)), [], None, not nonsense
    for key in keys:
        unit, convert = random.choice(list(UNITS[key].items()))
        values = [convert(row[key] * (0.31 if (key, at) == wrong else 1)) for at, row in enumerate(rows)]
        cells = [f"{value:.{8 if abs(value) > 1e-3 else 12}f}".replace(".", mark) for value in values]
        slip = values[wrong[1]] if key == wrong[0] else slip
        word = nonsense.get(key, WORDS[key][language])
        if key not in (*RESULTS, *nonsense, "power") and len(set(cells)) == 1 and random.random() < 0.3:
            notes.append(
                random.choice(["{0}: {1} {2}", "{0} ({2}): {1}", "{0} = {1} {2}"]).format(word, cells[0], unit)
            )
        elif layout == "in cells":
            columns.append([word, *(f"{cell} {unit}" for cell in cells)])
        elif layout == "units below":
            columns.append([word, unit, *cells])
        elif (
            layout == "bare" and key in ("power", "gain", "distance") and key not in nonsense and random.random() < 0.5
        ):
            columns.append([word, *cells])
            is_clear = False
        else:
            columns.append([random.choice(["{} ({})", "{} [{}]", "{}({})"]).format(word, unit), *cells])
    below = [""] * (layout == "units below")
    columns += [[header, *below, *[cell] * len(rows)] for header, cell in random.sample(STRAYS, random.randint(0, 3))]
    random.shuffle(columns)
    columns.insert(0, [WORDS["name"][language], *below, *(row["name"] for row in rows)])
    lines = columns if layout == "across" else [list(line) for line in zip(*columns, strict=True)]
    random.shuffle(notes)
    above = random.randint(0, len(notes))
    return Written(_saved(kind, notes[:above], lines, notes[above:]), is_clear, slip)


def _saved(kind, above, lines, below):
    if kind in ",;\t":
        text = io.StringIO()
        csv.writer(text, delimiter=kind).writerows([*([note] for note in above), *lines, *([note] for note in below)])
        return text.getvalue()
    if kind == "html":
        rows = "".join(f"<tr>{''.join(f'<td>{html.escape(cell)}</td>' for cell in line)}</tr>\n" for line in lines)
        before, after = ("".join(f"<p>{note}</p>\n" for note in notes) for notes in (above, below))
        return f"<html><body>{before}<table>{rows}</table>{after}</body></html>"
    if kind == "markdown":
        first, *rest = ("| " + " | ".join(line) + " |" for line in lines)
        table = [first, "|" + "---|" * len(lines[0]), *rest]
    else:
        widths = [max(map(len, column)) + 3 for column in zip(*lines, strict=True)]
        padded = str.ljust if kind == "aligned" else str.center
        table = ["".join(map(padded, line, widths)) for line in lines]
    return "\n".join([*above, "", *table, "", *below, ""])

"""Feed the readers of values, headers, formulas, tables and reports random text. Nothing but InputError may come out.

python3 tools/run.py python tools/fuzz.py [SECONDS [SEED]]
"""

import csv
import io
import json
import random
import sys
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import rfrules
from rfrules.api.records import recorded
from rfrules.auditing.audit import audit
from rfrules.auditing.audit_text import audit_text
from rfrules.auditing.report_text import report_text
from rfrules.devices.device_files import Loaded
from rfrules.devices.input_parser import read_input
from rfrules.editions.catalogue import Catalogue, Entry, open_catalogue
from rfrules.editions.document import read_document
from rfrules.errors import InputError, Position
from rfrules.evaluation.job import Request, choose_editions, prepare
from rfrules.files.access import File
from rfrules.files.python_reader import read_python
from rfrules.files.tree import text_at
from rfrules.importer.device_loader import load_device
from rfrules.importer.options import ImportOptions
from rfrules.render.page import Style
from sample_pdfs import example_sheets, pdf_of


def _parts(*lines: str) -> list[str]:
    return "|".join(lines).split("|")


_NUMBERS = _parts("0|1|5|2450|0.5|1,5|1,500|007|.|1e3|1e-320|9e307|٣|²| | |-")
Target = tuple[Callable[..., object], list[Sequence[str]]]  # a reader, and the parts of each of its arguments

VALUE_PARTS = _NUMBERS + _parts(
    "mW|dBm|MHz|GHz|mm|dBi|dBd|dB|%|linear|ms|dBuV/m|V/m|mW/cm2|±|+/-|~|to|@|at|(|)|/|<|≥|−|e"
)
HEADER_PARTS = _parts(
    "Power|Max.|tune-up|Gain|Antenna|EIRP|Freq|Low|High|Band|Duty|averaged|Distance|Tolerance|Limit| | | |(|)|/|1|\n",
    " (dBm)| (mW)| (MW)| (dB)| (dBi)| (MHz)| (%)| (mm)",
)
FORMULA_PARTS = _NUMBERS + _parts(
    "P|mW|(P/mW)|(f/GHz)|d|+|*|/|**|(|)|sqrt(|log10(|exp(|Max(|round(|,|<|==|pi|close|given(gain)| and | not ",
    '"limb"|body_part|highest(gain)|ratio("only")|sum(P)|true',
)
_SOURCE = {"frequency": "2-3 GHz", "distance": "5 mm", "power": "1 mW"}


_ROWS = [
    ["Mode", "Freq (MHz)", "Power (dBm)", "Gain (dBi)", "EIRP (mW)", "Result"],
    ["BLE", "2480", "3", "1", "2.51", "0.63"],
    ["", "2402", "2", "", "2.00", "0.49"],
]
_NOTE = "Note: the distance is 5 mm; tolerance = 1 dB"
_TABLES = {
    "fuzz.csv": "\n".join([*map(",".join, _ROWS), _NOTE]),
    "fuzz.txt": "\n".join([*("".join(cell.center(14) for cell in row) for row in _ROWS), _NOTE]),
    "fuzz.md": "\n".join([*(f"|{'|'.join(row)}|" for row in (_ROWS[0], ["-"] * 6, *_ROWS[1:])), "", _NOTE]),
    "fuzz.html": f"<html><table>{''.join('<tr><td>' + '<td>'.join(row) for row in _ROWS)}</table><p>{_NOTE}",
    "list.txt": "\n".join([*map(": ".join, zip(*_ROWS[:2], strict=True)), _NOTE]),
}
_PROSE = """The equipment is judged under KDB 447498 D01 v06 and 47 CFR 1.1310, for all the ways in which it is used.
When the distance is < 5 mm, a distance of 5 mm is applied, as the guidance asks of each applicant.

BLE: antenna gain = 1 dBi (numeric 1.26)
The maximum power is 2 ± 1 dBm (2.00 mW) at 2402-2480 MHz, and the duty cycle is 100 %.
EIRP = 3 dBm + 1 dBi = 4 dBm = 2.51 mW < 20 mW
$$(2 \\text{mW} / 5 mm) \\cdot \\sqrt{2.48} = 0.63 < 3.0$$
S = 2.51 / (4 x 3.14 x 20^2) = 5.0 x 10^-4 mW/cm2, so R = 0.45 cm. Sum: 0.21/1 + 0.20/1 = 0.41
"""
_COPIED = "Mode Frequency\n(MHz) Power Gain Result\n(dBm) (dBi)\nBLE 2480 3 1 0.63\nEDR 2402 2 1 0.49\n"
_TABLES |= {f"report-{name}": _PROSE + _TABLES[name] for name in ("fuzz.txt", "fuzz.md")}
_TABLES |= {"report.txt": _PROSE + _COPIED}
_MARKUP = _parts('\n|  |\t|,|:|=|<td rowspan=2>|<td colspan=3>|</table>|<table>|<s>|<sup>|<![|~~|**|`|"')


@cache
def _request() -> Request:
    return Request(open_catalogue(), ["fcc-kdb-447498-d01@v06"])


def _assess(loaded: Loaded, request: Request) -> str:
    record = recorded(prepare(loaded, request))
    record.to_json()
    record.explain()
    record.explain(everything=True)
    return record.verdict


def try_value(text: str) -> list[float]:
    """Every number that some input reads in the text. A source that has it is assessed too."""
    values = []
    for declared in choose_editions(_request())[0].edition.inputs.values():
        with suppress(InputError):
            read = read_input(declared, text_at(text, Position("fuzz"))).given.value
            values += [] if isinstance(read, str) else [amount.value for amount in read]
            _assess(Loaded(read_python({"transmitters": [_SOURCE | {declared.name: text}]}, "fuzz"), []), _request())
    return values


def try_header(header: str, cell: str) -> list[str]:
    table = io.StringIO()
    csv.writer(table).writerows(
        [["Mode", "Freq (MHz)", "Power (dBm)", "Distance (mm)", header], ["A", 2450, 1, 5, cell]]
    )
    loaded = load_device(File("fuzz.csv", table.getvalue().encode("utf-8", "replace")), _request())
    _assess(loaded, _request())
    assert loaded.table
    return [each["meaning"] for each in loaded.table["columns"]]


def try_table(name: str, text: str) -> None:
    """A table or a report in any format of text, with something put into it at random, is assessed and audited."""
    file, request = File(name, text.encode("utf-8", "replace")), _request()
    with suppress(InputError):
        found = audit(prepare(load_device(file, request, ImportOptions(for_audit=True)), request))
        (report_text if found.report else audit_text)(found, Style())
    _assess(load_device(file, request), request)


def try_pdf(data: bytes) -> None:
    """A report with some bytes changed is audited, marked and assessed."""
    file = File("fuzz.pdf", data)
    with suppress(InputError):
        found = rfrules.audit(file)
        report_text(found, Style())
        found.marked()
    rfrules.assess(file)


def _damaged_pdf(chance: random.Random) -> list[bytes]:
    """Its length stays, so that most such files can still be opened."""
    data = bytearray(pdf_of(*example_sheets(), is_packed=False))
    for _ in range(chance.randrange(1, 30)):
        data[chance.randrange(len(data))] = chance.choice(b"0123456789 .-()/<>[]Re\xff")
    return [bytes(data)]


def _damaged_table(chance: random.Random, part: Callable[[], str]) -> list[str]:
    name, text = chance.choice(list(_TABLES.items()))
    for _ in range(chance.randrange(1, 4)):
        start = chance.randrange(len(text))
        text = text[:start] + part() + text[start + chance.randrange(6) :]
    return [name, text]


def try_formula(text: str) -> str:
    edition = {"format": 1, "regulation": "fuzz", "edition": 1, "title": "t", "uses": ["rf-source@1"]}
    edition |= {"quantities": {"x": {"is": text}}, "rules": {"only": {"test": "x <= x", "verdict": "exempt"}}}
    path = Path("fuzz.yaml")
    document = read_document(json.dumps(edition, ensure_ascii=False).encode("utf-8", "replace"), path, path.name)
    catalogue = Catalogue(open_catalogue().entries | {document.name: Entry(Path(), path, document)})
    return _assess(Loaded(read_python({"transmitters": [_SOURCE]}, "fuzz"), []), Request(catalogue, [document.name]))


def _in_turn(targets: Sequence[Target], seconds: float, reseed: Callable[[], None]) -> Iterator[Target]:
    """Each target is repeated for an equal share of the time, since one report takes as long as thousands of values.

    Each starts from the seed, so that its inputs do not depend on how far the one before it came.
    """
    for target in targets:
        reseed()
        end = time.monotonic() + seconds / len(targets)
        while time.monotonic() < end:
            yield target


def main(seconds: float = 60, seed: float = 0) -> int:
    chance = random.Random(seed)

    def text(parts: Sequence[str]) -> str:
        odd = [chr(chance.choice([chance.randrange(128), chance.randrange(0x3400)]))]
        return "".join(chance.choices([*parts, *odd], k=chance.randrange(1, 8)))

    targets: list[Target] = [
        (try_value, [VALUE_PARTS]),
        (try_header, [HEADER_PARTS, VALUE_PARTS]),
        (try_header, [HEADER_PARTS, _NUMBERS]),
        (try_formula, [FORMULA_PARTS]),
        (try_table, []),
        (try_pdf, []),
    ]
    counts: Counter[str] = Counter()
    crashes: dict[str, str] = {}
    for target, alphabets in _in_turn(targets, seconds, lambda: chance.seed(seed)):
        arguments: Sequence[object] = list(map(text, alphabets))
        if target is try_table:
            arguments = _damaged_table(chance, lambda: text(chance.choice([_MARKUP, HEADER_PARTS, VALUE_PARTS]))[:12])
        elif target is try_pdf:
            arguments = _damaged_pdf(chance)
        counts[target.__name__] += 1
        try:
            with suppress(InputError):
                target(*arguments)
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            crashes.setdefault(f"{place.filename}:{place.lineno}", f"{target.__name__}{arguments!a}: {error!r}")
    for place_text, crash in crashes.items():
        print(f"{place_text}: {crash}")
    print(f"{dict(counts)}; {len(crashes)} kinds of crash")
    return 1 if crashes else 0


if __name__ == "__main__":
    sys.exit(main(*map(float, sys.argv[1:])))

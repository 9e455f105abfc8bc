"""Measure rfrules beside its peers. Each figure is a ratio of two times from this run, on answers checked equal.

python3 tools/run.py --group benchmark python tools/benchmark.py [PART...]

The parts are screen, bands, assess, start, growth, tables, reports, solve, verdicts, memory and serve.
"""

import compileall
import io
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import rfrules
from benchmarking import by_hand, peers, serving
from rfrules.files.access import File
from sample_pdfs import Sheet, example_sheets, pdf_of

TOOLS = Path(__file__).resolve().parent
HEADERS = ("frequency (MHz)", "power (dBm)", "gain (dBi)", "distance (mm)")
FCC, PTH = "fcc-1.1307@2021", "pth-only@1"
RULES = rfrules.load_rules(TOOLS / "benchmarking" / "rules")
COMMAND = str(Path(sys.executable).with_name("rfrules"))
V06 = "fcc-kdb-447498-d01@v06"
MILLION = 1_000_000


class Measured(NamedTuple):
    work: str
    beside: str
    times: Sequence[float]
    """Our own, and that of what we are beside."""
    reach: float | None = None


def best_times(*calls: Callable[[], object], rounds: int = 7) -> list[float]:
    """The best time of each call. They take turns, so that a busy moment hits all alike."""
    best = [float("inf")] * len(calls)
    for _ in range(rounds):
        for place, call in enumerate(calls):
            start = time.perf_counter()
            call()
            best[place] = min(best[place], time.perf_counter() - start)
    return best


def sources(count: int, everywhere: bool) -> list[Any]:
    """Random sources in random order: over all rows of §1.1307, or within the range of Pth."""
    random = np.random.default_rng(0)
    megahertz, millimetres = ((0.1, 200_000), (1, 10_000)) if everywhere else ((300, 6000), (5, 400))
    frequency, distance = (
        np.exp(random.uniform(np.log(low), np.log(high), count)) for low, high in (megahertz, millimetres)
    )
    return [frequency, random.uniform(-10, 45, count), random.uniform(-5, 12, count), distance]


def check(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"The answers differ: {what}")


def screen() -> Iterator[Measured]:
    rows = sources(MILLION, everywhere=True)
    ours, theirs = partial(rfrules.screen, dict(zip(HEADERS, rows, strict=True)), FCC), partial(by_hand.screen, *rows)
    first, second = ours(), theirs()
    check(all((first[key] == second[key]).all() for key in ("verdict", "rule")), "verdicts by hand")
    check(np.allclose(first["ratio"], second["ratio"], rtol=1e-9, atol=0), "ratios by hand")
    yield Measured("screen, 1,000,000 rows, all of §1.1307", "NumPy by hand", best_times(ours, theirs), 1.3)

    rows = sources(MILLION, everywhere=False)
    ours, openfisca = (
        partial(rfrules.screen, dict(zip(HEADERS, rows, strict=True)), PTH, rules=RULES),
        partial(peers.openfisca(), *rows),
    )
    first, (exempt, ratio, _) = ours(), openfisca()
    clear = np.abs(first["ratio"] - 1) > 1e-5  # OpenFisca calculates in float32
    check(
        ((first["verdict"] == "exempt") == exempt)[clear].all() and np.allclose(first["ratio"], ratio, rtol=1e-5),
        "OpenFisca",
    )
    yield Measured("screen, 1,000,000 rows, Pth only", "openfisca-core", best_times(ours, openfisca), 1)


def bands() -> Iterator[Measured]:
    single = dict(zip(HEADERS, sources(100_000, everywhere=False), strict=True))
    banded = dict(single)
    low = banded.pop(HEADERS[0])
    banded |= {"low frequency (MHz)": low, "high frequency (MHz)": low + 80}
    calls = [partial(rfrules.screen, columns, FCC) for columns in (banded, single)]
    yield Measured("screen, 100,000 bands of 80 MHz", "single frequencies", best_times(*calls), 8)

    random = np.random.default_rng(0)
    low, others = random.uniform(400, 1375, 300), {"power (dBm)": 20, "distance (mm)": random.uniform(51, 199, 300)}
    edges = [{"low frequency (MHz)": low, "high frequency (MHz)": low + 25}, {"frequency (MHz)": low}]
    calls = [partial(rfrules.screen, own | others, V06) for own in edges]
    yield Measured("screen, 300 bands of 25 MHz beyond 50 mm, under v06", "single frequencies", best_times(*calls), 30)

    def one(frequency: str) -> Callable[[], object]:
        source = {"frequency": frequency, "power": "10 dBm", "gain": "2 dBi", "distance": "10 cm"}
        return lambda: rfrules.assess({"transmitters": [source]}, "fcc-kdb-447498-d04@v01").to_dict()

    times = best_times(one("2402-2480 MHz"), one("2480 MHz"), rounds=200)
    yield Measured("assess, one band under D04", "one frequency", times, 1.5)


def assess() -> Iterator[Measured]:
    rows = np.round(sources(50, everywhere=False), 2).T.tolist()
    openfisca, zen, untraced_zen = peers.openfisca(), peers.zen_engine(trace=True), peers.zen_engine(trace=False)

    def record(mhz: float, dbm: float, dbi: float, mm: float) -> rfrules.Record:
        source = {"frequency": f"{mhz} MHz", "power": f"{dbm} dBm", "gain": f"{dbi} dBi", "distance": f"{mm} mm"}
        return rfrules.assess({"transmitters": [source]}, [PTH], rules=RULES)

    def ours(*row: float) -> Any:
        return record(*row).to_dict()["assessments"][0]["sources"][0]

    def theirs(*row: float) -> Any:
        return openfisca(*([each] for each in row), trace=True)

    for row in rows:
        own, other, (exempt, ratio, steps) = ours(*row), zen(*row), theirs(*row)
        check((own["verdict"] == "exempt") == other["result"]["exempt"] == exempt[0], f"the verdict for {row}")
        check(np.allclose([other["result"]["ratio"], ratio[0]], own["ratio"], rtol=1e-5), f"the ratio for {row}")
        check(own["checks"][0]["steps"] and other["trace"] and steps, "a trace is missing")
        check(untraced_zen(*row)["result"]["exempt"] == exempt[0], f"the verdict for {row}, without a trace")

    def on_all(call: Callable[..., object]) -> None:
        for row in rows:
            call(*row)

    calls = (ours, zen, theirs, lambda *row: record(*row).verdict, untraced_zen)
    times = [each / len(rows) for each in best_times(*(partial(on_all, call) for call in calls), rounds=100)]
    yield Measured("assess, one source, Pth only, with its trace", "zen-engine", times[:2], 0.9)
    yield Measured("the same", "openfisca-core", (times[0], times[2]), 1)
    yield Measured("the verdict alone", "zen-engine without its trace", times[3:])


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True)
    check(done.returncode in (0, 1) and "error" not in done.stderr.lower(), f"{command} failed: {done.stderr}")
    return done.stdout


def peak_memory(*command: str | Path) -> float:
    """The most that a command holds, in MB. A small process starts it, since a child inherits its parent's peak."""
    script = "import resource, subprocess, sys; subprocess.run(sys.argv[1:]); print(resource.getrusage(-1).ru_maxrss)"
    return int(run(sys.executable, "-c", script, *command).split()[-1]) / (1e6 if sys.platform == "darwin" else 1e3)


def start() -> Iterator[Measured]:
    # pip compiled the four libraries when it installed them, but does not compile an editable project.
    compileall.compile_dir(Path(rfrules.__file__).parent, quiet=1)
    commands = [
        ("assess", str(TOOLS.parent / "examples" / "telematics.yaml")),
        ("--help",),
        ("--version",),
        ("editions",),
    ]
    imports = partial(run, sys.executable, "-c", "import sympy, pint, jsonschema, yaml")
    baseline, *times = best_times(imports, *(partial(run, COMMAND, *command) for command in commands))
    for (name, *device), own in zip(commands, times, strict=True):
        yield Measured(
            f"rfrules {name}{', 24 modes' * len(device)}",
            "importing four libraries",
            (own, baseline),
            0.5,
        )


def growth() -> Iterator[Measured]:
    def device(count: int) -> Callable[[], object]:
        rows = np.round(sources(count, everywhere=False), 1).T.tolist()
        listed = [
            {"frequency": f"{f}-{f + 20} MHz", "power": f"{p} dBm", "gain": f"{g} dBi", "distance": f"{d} mm"}
            for f, p, g, d in rows
        ]
        return lambda: rfrules.assess({"transmitters": listed}, [FCC]).to_dict()

    small = device(100)  # ten times in a row, so that both timings are as long and as open to a busy moment
    large_time, ten_small = best_times(device(1000), lambda: all(small() for _ in range(10)), rounds=2)
    yield Measured("assess, 1,000 transmitters", "100", (large_time, ten_small / 10), 12)
    with tempfile.TemporaryDirectory() as name:
        tables = [Path(name, f"{millions}.csv") for millions in (10, 1)]
        body = "".join(
            f"{f:.5g},{p:.2f},{g:.2f},{d:.4g}\n" for f, p, g, d in zip(*sources(MILLION, everywhere=True), strict=True)
        )
        for table in tables:
            with table.open("w") as file:
                file.writelines([",".join(HEADERS) + "\n", *[body] * int(table.stem)])
        batches = [
            partial(peak_memory, COMMAND, "batch", table, "-e", FCC, "-o", Path(name, "out.csv")) for table in tables
        ]
        peaks: list[float] = []
        times = best_times(lambda: peaks.append(batches[0]()), batches[1], rounds=1)
    yield Measured(f"batch, 10,000,000 rows, in {peaks[0]:.0f} MB", "1,000,000", times, 12)
    check(peaks[0] < 500, "batch took more than 500 MB")
    calls = [
        partial(rfrules.screen, dict(zip(HEADERS, sources(n * MILLION, everywhere=True), strict=True)), FCC)
        for n in (10, 1)
    ]
    yield Measured("screen, 10,000,000 rows", "1,000,000", best_times(*calls, rounds=5), 12)


def tables() -> Iterator[Measured]:
    """The doubts are a power that may be averaged, a column that is not known, and a margin in a note."""
    rows = [(f"M{n}", 700 + 200 * n, n % 7 + 3, n % 4) for n in range(24)]
    header = "Mode,Frequency (MHz),Average power (dBm),Gain (dBi),Duty cycle (%),Correction (dB),Distance (cm)"
    lines = [header, *(f"{name},{mhz},{dbm},{dbi},50,0.5,30" for name, mhz, dbm, dbi in rows)]
    listed = [
        f"  - {{name: {name}, frequency: {mhz} MHz, power: {dbm + 1.5} dBm, gain: {dbi} dBi, distance: 30 cm}}"
        for name, mhz, dbm, dbi in rows
    ]
    with tempfile.TemporaryDirectory() as folder:
        table, device, plain = (Path(folder, name) for name in ("modes.csv", "modes.yaml", "plain.csv"))
        table.write_text("\n".join([*lines, "Series units can exceed this power by 1 dB."]))
        device.write_text("\n".join(["transmitters:", *listed]))
        records = [rfrules.assess(each, FCC).to_dict()["assessments"][0] for each in (table, device)]
        check(len(records[0]["warnings"]) > 3, "the table raises no three doubts")
        check(np.isclose(*(each["groups"][0]["ratio"] for each in records)), "the table is another device")
        commands = (partial(run, COMMAND, "assess", each, "-e", FCC) for each in (table, device))
        yield Measured("rfrules assess, 24 rows with three doubts", "the same device as YAML", best_times(*commands), 2)
        calls = (partial(lambda path: rfrules.assess(path, FCC).to_dict(), each) for each in (table, device))
        yield Measured("the same in Python, with the record", "the same", best_times(*calls), 2)
        values = zip(*sources(200_000, everywhere=True), strict=True)
        body = [f"{f:.5g},{p - 60:.2f},{g:.2f},{d:.4g},0.5\n" for f, p, g, d in values]  # no verdict is in doubt
        for path, last in ((table, "Correction (dB)"), (plain, "Tolerance (dB)")):
            path.write_text("".join([",".join([*HEADERS, last]) + "\n", *body]))
        peaks: list[float] = []

        def batch(path: Path) -> None:
            peaks.append(peak_memory(COMMAND, "batch", path, "-e", FCC, "-o", Path(folder, "out.csv")))

        times = best_times(partial(batch, table), partial(batch, plain), rounds=2)
        yield Measured(f"batch, 200,000 rows with a doubt, in {peaks[0]:.0f} MB", f"none, in {peaks[1]:.0f} MB", times)


def paired(count: int) -> dict[str, object]:
    """Transmitters with bands, in groups of two."""
    listed = [
        {"name": f"T{n}", "frequency": f"{700 + n % 5000}-{780 + n % 5000} MHz", "power": "10 dBm", "gain": "2 dBi"}
        for n in range(count)
    ]
    groups = [[f"T{n}", f"T{n + 1}"] for n in range(0, count, 2)]
    return {"editions": [FCC], "distance": "10 cm", "transmitters": listed, "simultaneous": groups}


def reports() -> Iterator[Measured]:
    """The example report, with further pages of prose and of tables that hold no calculation, as filed ones have."""
    import pdfplumber

    prose = "The laboratory keeps the records of sample {} for six years, and gives them to nobody but its client."
    equipment = [
        ["Item", "Range", "Serial", "Due"],
        *([f"Probe {n}", "10 MHz - 6 GHz", f"S{n}07", "2027"] for n in range(12)),
    ]

    def report(pages: int) -> bytes:
        """Each ten pages hold the example once, so that all of the work grows with the pages."""
        sheets = []
        for start in range(0, pages, 10):
            texts = ([prose.format(50 * page + line) for line in range(25)] for page in range(start, start + 8))
            sheets += [*example_sheets(), *(Sheet().lines(*each).table(equipment, "word") for each in texts)]
        return pdf_of(*sheets)

    def audit(data: bytes) -> None:
        claims = rfrules.audit(File("report.pdf", data)).to_dict()["claims"]
        check({each["printed"] for each in claims if each["finding"] == "differs"} == {"0.0889 mW/cm2"}, "the slip")

    def words(data: bytes) -> None:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            check(all(page.extract_words() for page in pdf.pages), "the words")

    short, long = report(10), report(100)
    times = best_times(partial(audit, short), partial(words, short), rounds=5)
    yield Measured("audit, a report of 10 pages", "pdfplumber's extraction of its words", times, 3)
    yield Measured("audit, 100 pages", "10", best_times(partial(audit, long), partial(audit, short), rounds=2), 12)


def solve() -> Iterator[Measured]:
    large, small = (partial(rfrules.solve, paired(count), "power") for count in (100, 10))
    yield Measured("solve for power, 100 transmitters in 50 groups", "10 in 5", best_times(large, small, rounds=1), 12)

    def cellular(frequency: str) -> dict[str, object]:
        return {"editions": [V06], "transmitters": [{"frequency": frequency, "power": "23 dBm", "distance": "80 mm"}]}

    band, single = cellular("824-849 MHz"), cellular("849 MHz")
    times = best_times(partial(rfrules.solve, band, "power"), lambda: rfrules.assess(single).to_dict())
    yield Measured("solve for power, 824-849 MHz at 80 mm under v06", "one record at a single frequency", times, 100)
    unit = TOOLS.parent / "examples" / "telematics.yaml"
    times = best_times(partial(rfrules.solve, unit, "distance"), lambda: rfrules.assess(unit).to_dict())
    yield Measured("solve for distance, the telematics unit", "its record", times, 5)


def verdicts() -> Iterator[Measured]:
    device = paired(200)
    times = best_times(lambda: rfrules.assess(device).verdict, lambda: rfrules.assess(device).to_dict())
    yield Measured("the verdict alone, 200 bands in 100 groups", "their record", times, 0.25)


def memory() -> Iterator[Measured]:
    with tempfile.TemporaryDirectory() as name:
        peaks: list[float] = []

        def assessed(count: int, output: str) -> None:
            (device := Path(name, "device.json")).write_text(json.dumps(paired(count)))
            peaks.append(peak_memory(COMMAND, "assess", device, "-o", Path(name, output)))

        works = [
            (10_000, "summary.txt", "the summary"),
            (10_000, "record.json", "the JSON"),
            (1000, "report.pdf", "a PDF"),
        ]
        for count, output, what in works:
            times = best_times(partial(assessed, count, output), partial(assessed, count // 10, output), rounds=1)
            work = f"{what}, {count:,} bands in {count // 2:,} groups, in {peaks[-2]:.0f} MB"
            yield Measured(work, f"{count // 10:,}", times, 12)
            check(peaks[-2] < 1000, f"{what} took more than 1 GB")


def serve() -> Iterator[Measured]:
    with serving.server() as (port, memory):
        device = json.loads(rfrules.assess(TOOLS.parent / "examples" / "telematics.yaml").to_json())["device"]
        over_http = partial(serving.ask, port, "assess", {"device": device})
        times = best_times(over_http, lambda: rfrules.assess(device).to_json(), rounds=10)
        yield Measured("serve, 24 modes", "the same in Python", times)
        edit = partial(serving.edit, port, serving.fields_of(device))
        check(b"compliant" in edit(), "the edit gives no verdict")
        yield Measured(
            "an edit of them in the workbench",
            "their record in Python",
            best_times(edit, lambda: rfrules.assess(device).to_dict(), rounds=15),
            1,
        )
        asked, megabytes = serving.mixed_requests(port), []
        expected = [serving.ask(port, *each) for each in asked]

        def client() -> None:
            check([serving.ask(port, *each) for each in asked] == expected, "several clients")

        def eight() -> None:
            with ThreadPoolExecutor(8) as pool:
                list(pool.map(lambda _: client(), range(8)))
            megabytes.append(memory())

        together, alone = best_times(eight, client, rounds=3)
    held = ", ".join(f"{each:.0f}" for each in megabytes)
    work = f"serve, 8 clients, 200 requests each, {8 * len(asked) / together:.0f} a second, holding {held} MB"
    yield Measured(work, "one client", (together, alone))


def main(names: list[str]) -> int:
    parts = {
        part.__name__: part
        for part in (screen, bands, assess, start, growth, tables, reports, solve, verdicts, memory, serve)
    }
    if not set(names) <= parts.keys():
        sys.exit(__doc__)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, NumPy {np.__version__}")
    for work, beside, (own, other), reach in (each for name in names or parts for each in parts[name]()):
        verdict = "" if reach is None else f"; {'within reach' if own / other <= reach else 'OUT OF REACH'} of {reach}"
        times = f"{own * 1e3:.4g} ms, {other * 1e3:.4g} ms"
        print(f"{work}; beside {beside}: {own / other:.2f} ({times}){verdict}", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

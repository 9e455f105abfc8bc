"""Each line that `explain` prints follows from the numbers that are printed in it."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from pytest import approx

import rfrules
import strategies
from reader import NotNumbers, calculate, holds
from rfrules.api import records
from rfrules.render.page import Style
from support import DATA, EDITIONS, EXAMPLES, V06

NEAR = 2e-3  # four printed digits in the result, and in each side of a ratio
SOURCE = {"frequency": "2450 MHz", "distance": "1 cm", "power": "5 dBm"}


@pytest.fixture(autouse=True)
def _no_line_is_wrapped(monkeypatch):
    monkeypatch.setattr(records, "Style", lambda: Style(width=10_000))


def redo(text):
    """Check every calculation and comparison in the text, and count them."""
    count = 0
    for line in re.sub(r" \[[^]]*\]", "", text).split("\n"):
        if line.startswith("  ") and not line.startswith("  - "):
            count += redo_calculation(line) + redo_comparisons(line) + redo_outcome(line)
    return count


def redo_calculation(line):
    """An equation, or a term of a sum beside its value."""
    if "=" in line:
        sides = line.split(", since ")[0].split("= ")[1:]
    else:
        sides = found.groups() if (found := re.search(r"^ +\S.*?  +([\d(−].*?)  +(\S+(?: \S+)?)$", line)) else ()
    values = []
    for side in sides:
        with suppress(NotNumbers):
            values.append(calculate(side))
    if (
        "?" not in line
        and len(sides) > 1
        and re.match(r"[\d(−√]", sides[-2])
        and not re.search(r"[,<≤>≥]|[a-zA-Z]_|\b[dfxDTNnk]\b|\w{5}", sides[-2])
    ):
        assert len(values) > 1, f"this cannot be read: {line}"
    for value in values[:-1]:
        if re.search(r"= (round|floor)\([^=]*\)( \w+)? += [^=]*$", line):
            assert f"{value:.3e}" == f"{values[-1]:.3e}" or value == approx(values[-1], rel=1e-9), line
        assert value == approx(values[-1], rel=NEAR, abs=0), line
    return len(values) > 1


def redo_comparisons(line):
    count = 0
    for part in re.split(
        r"  +|; |: |, since | and |,? as | \([a-zA-Z][^()]*(?:\([^()]*\)[^()]*)*\)(?=[.;]|$)|\.$|^ +\w+ ", line
    ):
        if re.search(" [<≤>≥] ", part):
            with suppress(NotNumbers):
                assert holds(part), line
                count += 1
    return count


def redo_outcome(line):
    found = re.search(
        r"^  (?:test|sum) +(.*) ([<≤>≥]) (.*?)  +(passes|fails|does not count), (\S+) % of the limit", line
    )
    if not found:
        return 0
    value, sign, limit, outcome, share = found.groups()
    assert (outcome == "fails") == (sign in ">≥"), line
    assert 100 * calculate(value) / calculate(limit) == approx(float(share), rel=7e-3), line
    return 1


def redo_sums(text):
    """The terms of a group add up to the sum below them."""
    for terms, total in re.findall(
        r"\nGroup .*\n(?:  applies.*\n)?((?:  T\d.*\n|  [abc]\b.*\n)+)  sum +(.*?) [<≤>≥]", text
    ):
        values = [calculate(line.removesuffix(" [unconfirmed]").split("  ")[-1]) for line in terms.splitlines()]
        assert sum(values) == approx(calculate(total), rel=NEAR), terms


@pytest.mark.parametrize("edition", EDITIONS)
@settings(max_examples=settings().max_examples // 3)
@given(strategies.devices())
def test_on_random_devices(edition, device):
    record = rfrules.assess(device, edition)
    text = record.explain()
    redo(text)
    redo_sums(text)
    assert redo(record.explain(everything=True)) > 0


@pytest.mark.parametrize(
    "path", [*sorted(EXAMPLES.glob("*.yaml")), *sorted((DATA / "devices").glob("*.yaml"))], ids=lambda path: path.stem
)
def test_on_the_examples(path):
    record = rfrules.assess(path)
    assert redo(record.explain()) >= 7
    assert redo(record.explain(everything=True)) >= 7


@pytest.mark.parametrize(
    "line",
    [
        "  S_limit    = 900/1500 · mW/cm²       = 0.4667 mW/cm²",
        "  P_50       = round(3 · 50 / √1.30116) mW      = 131 mW",
        "  ERP        = 20 dBm + 3 dBi − 2.15 dB      = 199.5 mW",
        "  applies    230 mm < 20 cm;  100 MHz ≤ 2462 MHz",
        "  test       1.393 > 1        passes, 139 % of the limit",
        "  WiFi       0.25 · 3.482 mW / 4.071 mW      0.1234",
    ],
)
def test_a_false_line_is_noticed(line):
    with pytest.raises(AssertionError):
        redo(line)


@pytest.mark.parametrize(
    ("inputs", "line"),
    [
        ({"tune_up": "20 %", "gain": "0 dBi"}, "P = 5 dBm · (100 % + 20 %) = 3.795 mW"),  # 3.162 · 1.2
        ({"gain": "2 dBd"}, "ERP = 5 dBm + 2 dBi + 2.15 dB − 2.15 dB = 5.012 mW"),  # 7 dBm
    ],
)
def test_an_increase_and_a_gain_over_a_dipole_are_written_as_what_they_add(inputs, line):
    assert line in " ".join(rfrules.assess({"transmitters": [SOURCE | inputs]}, "fcc-1.1307@2021").explain().split())


def test_a_rounding_at_its_step_gets_the_digits_that_decide_it():
    """150/√f passes 131.5 at 1301.161 MHz, where the threshold steps down by 1 mW. With √1.301 it would be 132."""
    band = {"frequency": "1300-1400 MHz", "distance": "107 mm", "power": "1 mW"}
    text = rfrules.assess({"transmitters": [band]}, V06).explain()
    assert re.search(r"√1\.301161\) mW += 131 mW", text)
    assert redo(text) >= 7

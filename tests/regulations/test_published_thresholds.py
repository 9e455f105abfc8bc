import csv
import math

import pytest

from rfrules.editions.build import compile_edition
from rfrules.editions.catalogue import open_catalogue
from rfrules.evaluation import input_values
from rfrules.evaluation.frame import Frame
from support import D04, DATA, V06, figure, source

with (DATA / "published-thresholds.csv").open() as file:
    CELLS = list(csv.DictReader(file))


def quantity(name, megahertz, millimetres):
    """A quantity of v06 by itself, also where no rule would use it."""
    edition = compile_edition(open_catalogue().current(V06))
    start = input_values.start(edition, {"rounding": "prescribed"})
    for key, value in (("frequency", megahertz * 1e6), ("distance", millimetres / 1e3)):
        input_values.put(start, edition.inputs[key], value, value)
    return Frame(edition, start).get(name)[0]


def threshold(appendix, megahertz, distance):
    millimetres = 5 if distance == "<50" else int(distance)
    if appendix == "C" and distance == "50":  # printed before the halving
        return 2e3 * quantity("threshold_c", megahertz, millimetres)
    if appendix == "C" and megahertz == 100:  # printed at the limit of step c)
        return 1e3 * quantity("threshold_c", megahertz, millimetres)
    inputs = {"frequency": f"{megahertz} MHz", "distance": f"{millimetres} mm", "power": "2 mW", "gain": "0 dBi"}
    return figure(source(D04 if appendix == "D04-B.2" else V06, **inputs), "threshold_power")


@pytest.mark.parametrize(("appendix", "count"), [("A", 120), ("B", 195), ("C", 112), ("D04-B.2", 35)])
def test_every_printed_cell_is_reproduced(appendix, count):
    cells = [cell for cell in CELLS if cell["appendix"] == appendix]
    computed = [math.floor(threshold(appendix, float(c["frequency_mhz"]), c["distance_mm"]) + 0.5) for c in cells]
    assert len(cells) == count
    assert computed == [int(cell["threshold_mw"]) for cell in cells]


def test_where_a_printed_cell_fails_the_formula_the_formula_decides():
    # Appendix A prints 10 mW at 2450 MHz and 5 mm, but 10/5·√2.45 = 3.13.
    assert source(V06, frequency="2450 MHz", distance="5 mm", power="10 mW")["verdict"] == "evaluation-required"

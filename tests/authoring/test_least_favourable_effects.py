"""`diff` tells a stricter edition from a more lenient one, and gives the largest difference."""

import pytest
from pytest import approx

import rfrules
from support import write_edition

# It builds on nothing, which keeps the comparison quick.
HEADER = """\
format: 1
regulation: tiny
edition: "%d"
title: A tiny regulation
checked: primary
inputs:
  frequency: {symbol: f, unit: MHz, role: frequency, scope: transmitter, above: 0 Hz}
  distance: {symbol: d, unit: mm, role: distance, required: true, minimum: 0 mm}
  power: {symbol: P, unit: mW, role: power, scope: transmitter, required: true, above: 0 mW}
"""
RULE = "rules:\n  low: {applies: [1*GHz <= f <= 4*GHz, d <= 50*mm], test: 'P <= %s', verdict: exempt}\n"


@pytest.fixture
def effects(tmp_path):
    """The effects of a change from a limit of 10 mW to this one, between 1 GHz and 4 GHz."""

    def effects(limit):
        for edition, own in [(1, "10*mW"), (2, limit)]:
            write_edition(tmp_path, RULE % own, f"tiny/{edition}.yaml", HEADER % edition)
        return rfrules.diff("tiny@1", "tiny@2", tmp_path).to_dict()["effects"]

    return effects


@pytest.mark.parametrize(
    ("limit", "direction", "milliwatts", "throughout"),
    [
        ("5*mW", "stricter", 5, True),
        ("20*mW", "more lenient", 20, True),
        ("10.0002*mW", "more lenient", 10.0002, True),
        ("5*mW * GHz/f", "stricter", 1.25, True),  # 5/4 at 4 GHz
        ("Max(10*mW, 4*mW * f/GHz)", "more lenient", 16, False),  # only above 2.5 GHz, and 4·4 at 4 GHz
    ],
)
def test_a_change_of_the_limit_has_its_direction_and_its_largest_size(
    effects, limit, direction, milliwatts, throughout
):
    (found,) = effects(limit)
    assert (found["direction"], found["throughout"]) == (direction, throughout)
    assert [each["value"] for each in found["powers"]] == approx([10, milliwatts])
    assert [each["value"] for each in found["frequency"]] == approx([1000, 4000])


def test_an_edition_that_is_at_fault_at_some_frequencies_is_not_compared(effects):
    with pytest.raises(rfrules.InputError):
        effects("10*mW * sqrt(f/GHz - 2)")  # it has no real value below 2 GHz

import pytest

import rfrules
from rfrules.editions.catalogue import open_catalogue
from rfrules.files.schema import schema_problems, validator
from rfrules.files.yaml_reader import read_yaml
from support import EXAMPLES, FCC, ISED, V06, assessed, problems

GOOD = {"name": "A", "frequency": "2450 MHz", "distance": "5 mm", "power": "1 mW"}


@pytest.mark.parametrize(
    ("change", "code", "hint"),
    [
        ({"gian": "0 dBi"}, "unknown-key", "'gain'"),
        ({"power": "1"}, "unit", "mW"),
        ({"power": "1 cm"}, "unit", "mW"),
        ({"power": "-1 mW"}, "range", "more than 0 mW"),
        ({"power": "1e999 mW"}, "value", "power: 3 dBm"),
        ({"power": "9999 dBm"}, "value", "power: 3 dBm"),
        ({"power": float("nan")}, "value", "power: 3 dBm"),
        ({"power": None}, "value", "leave the key out"),
        ({"frequency": "0 Hz"}, "range", "more than 0 Hz"),
        ({"frequency": "2480-2402 MHz"}, "range", "lower edge first"),
        ({"distance": "-1 mm"}, "range", "at least 0 mm"),
        ({"duty_cycle": "101 %"}, "range", "at most 100 %"),
        ({"gain": []}, "value", "gain: 0 dBi"),
        ({"eirp": "1 mW"}, "conflict", "exactly one"),
        ({"measured_at": "3 m"}, "missing-key", "field_strength"),
        ({"class": "mobile"}, "contradiction", "portable or fixed"),
        ({"class": "portible"}, "value", "'portable'"),
        ({"antenna_separation": "2 cm"}, "misplaced", "top level"),
    ],
)
def test_a_bad_value(change, code, hint):
    (problem,) = problems(assessed, FCC, GOOD | change)
    assert problem.code == code
    assert hint in problem.hint
    assert problem.at.file.startswith("device.transmitters[0]")


@pytest.mark.parametrize(
    ("device", "code"),
    [
        ({"transmitters": []}, "schema"),
        ({"transmitters": [GOOD, GOOD]}, "duplicate"),
        ({"transmitters": [GOOD, GOOD | {"name": "B", "radio": "A"}]}, "duplicate"),
        ({"transmitters": [GOOD], "simultaneous": [["A", "C"]]}, "unknown-name"),
        ({"transmitters": [GOOD], "simultaneous": [["A", "A"]]}, "duplicate"),
        ({"transmitters": [GOOD], "simultaneous": None}, "schema"),
        ({"transmitters": [GOOD], "simultanous": [["A"]]}, "unknown-key"),
        ({"transmitters": [GOOD], "options": {"roundign": "none"}}, "unknown-option"),
        ({"transmitters": [GOOD], "options": {"rounding": "off"}}, "value"),
        ({"transmitters": [GOOD], "editions": ["fcc-1.1307@2012"]}, "unknown-edition"),
        ({"transmitters": [GOOD], "editions": ["rf-source@1"]}, "unknown-edition"),
        ({"transmitters": [{"name": "A", "frequency": "1 GHz", "power": "1 mW"}]}, "missing-key"),
    ],
)
def test_a_bad_structure(device, code):
    assert problems(rfrules.assess, device)[0].code == code


def test_all_faults_come_at_once_with_their_lines(tmp_path):
    path = tmp_path / "device.yaml"
    path.write_text(
        "distance: 5 mm\ntransmitters:\n- {name: A, frequency: 2450, power: 1 mW, gian: 0 dBi}\n"
        "- {name: B, frequency: 1 GHz, power: 1 mW, class: mobile}\nsimultaneous: [[A, C]]\n"
    )
    found = [(problem.at.line, problem.at.column, problem.code) for problem in problems(rfrules.assess, path)]
    assert found == [(3, 24, "unit"), (3, 43, "unknown-key"), (4, 51, "contradiction"), (5, 20, "unknown-name")]


def test_an_option_of_another_edition_is_noted():
    assert "rounding is not used" in assessed(ISED, GOOD, options={"rounding": "none"})["warnings"][0]


def test_radios_transmit_together_unless_told_otherwise():
    modes = [GOOD | {"radio": "X"}, GOOD | {"name": "B", "radio": "X"}, GOOD | {"name": "C"}]
    together = assessed(V06, *modes)
    assert [group["sources"] for group in together["groups"]] == [["X", "C"]]
    assert "taken to transmit together" in together["warnings"][0]
    assert assessed(V06, *modes, simultaneous=[])["groups"] == assessed(V06, *modes[:2])["groups"] == []


def test_the_device_schema_fits_the_examples_and_describes_every_bundled_input():
    for path in EXAMPLES.glob("*.yaml"):
        assert schema_problems(read_yaml(path.read_text("utf-8"), path.name), "device") == []
    described = validator("device").schema["properties"]
    assert open_catalogue().document("rf-source@1").tree["inputs"].keys() <= {
        *described,
        *described["transmitters"]["items"]["properties"],
    }

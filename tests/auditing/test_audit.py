import json

import pytest

import rfrules
from support import EXAMPLES, EXPECTED, FCC, MPE, V06, filing


def audit(run, path):
    code, out, _ = run("audit", path, "--format", "json")
    return code, json.loads(out)["claims"]


@pytest.mark.parametrize("name", [name for name, expected in EXPECTED.items() if expected["findings"]])
def test_the_findings_on_a_filing(run, name):
    code, claims = audit(run, filing(name))
    assert [claim["finding"] for claim in claims] == EXPECTED[name]["findings"]
    assert code == bool({"differs", "not-applicable"} & set(EXPECTED[name]["findings"]))


@pytest.mark.parametrize(
    ("name", "place", "unsafe", "cause"),
    [
        ("telematics", 9, True, "swapped with the power-density limit of LTE 66"),
        ("telematics", 10, False, "swapped with the power-density limit of LTE 28"),
        ("four-modules", 2, True, "the value at 2402 MHz"),
        ("ble-tag", 0, False, "power of ten: 100 times too large"),
    ],
)
def test_the_causes_in_filings(run, name, place, unsafe, cause):
    claim = audit(run, EXAMPLES / f"{name}.yaml")[1][place]
    assert claim["unsafe"] is unsafe
    assert cause in claim["cause"]


def test_another_reading_is_named(run):
    assert audit(run, EXAMPLES / "e-reader-fcc.yaml")[1][1]["option"] == {"rounding": "none"}


@pytest.fixture
def device(tmp_path):
    def device(claim, editions=(MPE,)):
        radio = {"name": "A", "frequency": "750-900 MHz", "distance": "1 m", "eirp": "100 W"}
        (tmp_path / "d.json").write_text(
            json.dumps({"editions": editions, "transmitters": [radio], "claims": [{"of": "A", **claim}]})
        )
        return tmp_path / "d.json"

    return device


@pytest.mark.parametrize(
    ("figure", "value", "finding", "said"),
    [
        ("density_limit", "0.60 mW/cm2", "differs", "the value at 900 MHz"),
        ("density_limit", "2.5 mW/cm2", "differs", "tier: occupational"),
        ("power_density", "0.485 mW/cm2", "differs", "ERP was taken for EIRP"),  # 0.7958/1.6406
        ("eirp", "47.85 dBm", "differs", "ERP was taken for EIRP"),
        ("density_limit", "1 mW/cm2", "differs", '"unsafe": true'),  # within half a unit, but not within 5 %
        ("eirp", "50.08 dBm", "close", '"unsafe": false'),
        ("exclusion_value", "1.0", "not-applicable", "has no such figure"),
        ("exposure_sum", "1.0", "not-applicable", "not reported for a source"),
    ],
)
def test_each_kind_of_slip(run, device, figure, value, finding, said):
    (claim,) = audit(run, device({"figure": figure, "value": value}))[1]
    assert claim["finding"] == finding
    assert said in json.dumps(claim)


@pytest.mark.parametrize(
    "change", [{"figure": "eirb"}, {"value": "100"}, {"value": "1 cm"}, {"of": "B"}, {"edition": V06}]
)
def test_a_bad_claim_is_bad_input(run, device, change):
    assert run("audit", device({"figure": "eirp", "value": "100 W"} | change))[0] == 2


def test_with_several_editions_a_claim_names_its_own(run, device):
    claim = {"figure": "eirp", "value": "100 W"}
    assert run("audit", device(claim, [MPE, FCC]))[0] == 2
    assert run("audit", device(claim | {"edition": FCC}, [MPE, FCC]))[0] == 0


def test_a_sum_is_not_taken_from_the_mild_position_where_the_worst_has_none():
    device = {
        "positions": ["near", "off"],
        "distance": {"near": "5 mm", "off": "40 mm"},
        "transmitters": [
            {"name": "A", "frequency": "2450 MHz", "power": "30 mW"},
            {"name": "B", "frequency": "2450 MHz", "power": "5 mW"},
        ],
        "claims": [{"of": ["A", "B"], "figure": "exposure_sum", "value": "0.114"}],
    }
    (claim,) = rfrules.audit(device, "fcc-kdb-447498-d01@v06").to_dict()["claims"]
    assert claim["finding"] == "not-applicable"
    assert claim["reason"].startswith("at the position 'near', A has no term")

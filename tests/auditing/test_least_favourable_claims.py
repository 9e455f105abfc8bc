"""An audit says whether a wrong figure errs on the unsafe side."""

import pytest

import rfrules
from support import TINY, write_edition

EDITION = """
figures:
  allowance: {unit: mW, worst: lowest, is: %s*mW}
rules:
  low: {test: P <= 1*W, verdict: exempt}
"""
RADIO = {"name": "A", "frequency": "1 GHz", "distance": "5 mm", "power": "10 mW"}


@pytest.mark.parametrize(
    ("figure", "printed", "finding", "unsafe"),
    [
        ("power", "7.0 mW", "differs", True),  # the power is 10 mW, and less looks better
        ("power", "13.0 mW", "differs", False),
        ("power", "9.90 mW", "close", False),  # 1 % off, and far below the limit
        ("power", "9.70 mW", "differs", True),  # 3 % off
        ("allowance", "27.0 mW", "differs", True),  # the allowance is 20 mW, and more looks better
        ("allowance", "13.0 mW", "differs", False),
    ],
)
def test_an_error_is_unsafe_if_it_favours_the_device(tmp_path, figure, printed, finding, unsafe):
    write_edition(tmp_path, EDITION % 20)
    device = {"transmitters": [RADIO], "claims": [{"of": "A", "figure": figure, "value": printed}]}
    (claim,) = rfrules.audit(device, "tiny@1", rules=tmp_path).to_dict()["claims"]
    assert (claim["finding"], claim["unsafe"]) == (finding, unsafe)


@pytest.mark.parametrize(
    ("power", "printed", "finding"),
    [
        ("1.04 mW", "1.0 mW", "agrees"),
        ("0.14 mW", "0.1 mW", "agrees"),  # 29 % off, but rightly rounded
        ("1.4 mW", "1 mW", "differs"),  # a whole number must also be within 5 %
        ("1.050000001 mW", "1.0 mW", "differs"),  # that rounds to 1.1 mW
    ],
)
def test_a_figure_agrees_only_if_it_is_rightly_rounded(tmp_path, power, printed, finding):
    write_edition(tmp_path, EDITION % 20)
    device = {"transmitters": [RADIO | {"power": power}], "claims": [{"of": "A", "figure": "power", "value": printed}]}
    (claim,) = rfrules.audit(device, "tiny@1", rules=tmp_path).to_dict()["claims"]
    assert claim["finding"] == finding


def test_a_result_of_a_table_holds_if_one_of_the_chosen_editions_gives_it(tmp_path):
    # A table does not say which edition it follows. One edition takes the power as it is, and the other doubles it.
    rules = tmp_path / "rules"
    write_edition(rules, EDITION % 20)
    doubled = "quantities:\n  power_factor: {amends: true, is: '2'}\n" + EDITION % 20
    write_edition(rules, doubled, "doubled/1.yaml", TINY.replace("tiny", "doubled"))
    table = tmp_path / "modes.csv"
    table.write_text("Mode,Frequency (MHz),Distance (mm),Power (mW),Gain (dBi),EIRP (mW)\nA,1000,5,10,0,10.0\n")
    (claim,) = rfrules.audit(table, ["tiny@1", "doubled@1"], rules=rules).to_dict()["claims"]
    assert (claim["edition"], claim["finding"]) == ("tiny@1", "agrees")

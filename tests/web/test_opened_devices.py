"""What the workbench opens is the device as it was written."""

import pytest

from rfrules.web.form import form_of

RADIO = {"frequency": "2450 MHz", "power": "1 mW"}


@pytest.mark.parametrize(
    "device",
    [
        {"transmitters": [RADIO, {}]},
        {"transmitters": [RADIO | {"name": "A\nB"}]},
        {"transmitters": [RADIO | {"gain": "[3 dBi]"}], "distance": ""},
        {"transmitters": [RADIO], "positions": ["back ", ""]},
    ],
)
def test_what_no_field_can_hold_is_kept_as_yaml(device):
    form = form_of(device, ["distance"])
    assert form.device() == device
    assert not form.rows


def test_an_option_with_a_capital_stays_chosen(server):
    fields = {"edition": "fcc-1.1310@2020", "option:near_field_estimate": "Refused", "row:0:power": "1 mW"}
    assert b'<option value="Refused" selected>' in server.ask("/", form=fields)[1]

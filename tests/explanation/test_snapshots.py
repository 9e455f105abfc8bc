"""The whole text of each output, for the examples and for devices that fail."""

import pytest

import rfrules
from snapshots import assert_as_kept, exhibit_text
from support import DATA, EXAMPLES

DEVICES = [*sorted(EXAMPLES.glob("*.yaml")), *sorted((DATA / "devices").glob("*.yaml"))]
WITH_CLAIMS = [path for path in DEVICES if "\nclaims:" in path.read_text(encoding="utf-8")]
IN_FULL = [EXAMPLES / "ble-tag.yaml", DATA / "devices" / "over-the-limit.yaml"]


def each_of(paths):
    return pytest.mark.parametrize("device", paths, ids=lambda path: path.stem)


@each_of(DEVICES)
def test_the_summary(run, pytestconfig, device):
    assert_as_kept(f"{device.stem}.summary", run("assess", device)[1], pytestconfig)


@each_of(DEVICES)
def test_the_explanation(run, pytestconfig, device):
    assert_as_kept(f"{device.stem}.explain", run("explain", device)[1], pytestconfig)


@each_of(IN_FULL)
def test_the_explanation_of_every_step(run, pytestconfig, device):
    assert_as_kept(f"{device.stem}.explain-all", run("explain", device, "--all")[1], pytestconfig)


@each_of(DEVICES)
def test_the_exhibit(pytestconfig, device):
    assert_as_kept(f"{device.stem}.exhibit", exhibit_text(rfrules.assess(device).report("html")), pytestconfig)


@each_of(WITH_CLAIMS)
def test_the_audit(run, pytestconfig, device):
    assert_as_kept(f"{device.stem}.audit", run("audit", device)[1], pytestconfig)

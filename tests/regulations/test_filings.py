import pytest

import rfrules
from support import EXPECTED, filing


@pytest.mark.parametrize("name", EXPECTED)
def test_a_filing_gets_its_verdicts_and_figures(name):
    expected, got = EXPECTED[name], rfrules.assess(filing(name)).to_dict()["assessments"][0]
    assert got["verdict"] == expected["verdict"]
    assert [each["name"] for each in got["sources"]] == list(expected["sources"])
    pairs = zip(got["sources"] + got["groups"], [*expected["sources"].values(), *expected["groups"]], strict=True)
    for ours, theirs in pairs:
        assert ours["verdict"] == theirs["verdict"]
        figures = {key: value["value"] for key, value in ours["figures"].items() if key in theirs["figures"]}
        assert figures == pytest.approx(theirs["figures"], rel=1e-9)

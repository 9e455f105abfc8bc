"""An answer of `solve` lies on the side that passes, and goes no further than a measurement vouches for."""

import pytest
from pytest import approx

import rfrules
from support import write_edition

RADIO = {"name": "A", "frequency": "1 GHz", "distance": "5 mm", "power": "10 mW", "gain": "0 dBi"}
MEASURED = "rules:\n  measured: {test: measured_sar <= 1.6*W/kg, verdict: compliant}\n"


@pytest.fixture
def solve(tmp_path):
    def solve(edition, name, *transmitters):
        write_edition(tmp_path, edition)
        device = {"transmitters": list(transmitters or [RADIO])}
        return rfrules.solve(device, name, editions="tiny@1", rules=tmp_path)

    return solve


def answer(solutions):
    (found,) = solutions.to_dict()["solutions"]
    return found["result"], found["value"] and found["value"]["value"]


@pytest.mark.parametrize(
    ("test", "name", "expected"),
    [
        ("3*P <= 20*mW", "power", ("greatest", 6.66666)),  # 20/3, rounded down
        ("10*mm <= 3*d", "distance", ("least", 3.33334)),  # 10/3, rounded up
        ("EIRP <= 50*mW", "gain", ("greatest", 6.9897)),  # 10·log10(5) = 6.98970004
        ("EIRP <= 40*mW", "gain", ("greatest", 6.0205)),  # 10·log10(4) = 6.0205999, rounded down
        ("EIRP <= 30*mW", "gain", ("greatest", 4.7712)),  # 10·log10(3) = 4.771213
        ("3*EIRP <= 10*mW", "cable_loss", ("least", 4.7713)),  # likewise, rounded up
    ],
)
def test_an_answer_is_rounded_towards_the_side_that_passes(solve, test, name, expected):
    result, value = answer(solve(f"rules:\n  low: {{test: {test}, verdict: exempt}}\n", name))
    assert (result, value) == (expected[0], approx(expected[1], rel=1e-10))


def test_the_greatest_power_is_below_the_first_range_that_fails(solve):
    edition = """
    rules:
      low: {test: P <= 5*mW, verdict: exempt}
      island: {applies: P >= 50*mW, test: P <= 80*mW, verdict: exempt}
    """
    assert answer(solve(edition, "power")) == ("greatest", approx(5))


@pytest.mark.parametrize(
    ("applies", "least"),
    [("d < 47*mm or d/mm + 0.5 >= 48", 47.5), ("d > 47*mm or d/mm + 0.5 <= 47", 47.0001)],
)
def test_the_least_distance_is_beyond_a_narrow_range_that_fails_beside_an_edge(solve, applies, least):
    # The rule leaves out 47 mm to 47.5 mm, or 46.5 mm to 47 mm.
    edition = f"rules:\n  low: {{applies: {applies}, test: P <= 1*W, verdict: exempt}}\n"
    assert answer(solve(edition, "distance")) == ("least", approx(least))


def test_a_narrow_range_that_fails_just_below_an_edge_that_passes_is_found(solve):
    # The rule leaves out what lies between 46.5 mm and 47 mm.
    edition = "rules:\n  low: {applies: d >= 47*mm or d/mm + 0.5 <= 47, test: P <= 1*W, verdict: exempt}\n"
    assert answer(solve(edition, "distance")) == ("least", approx(47))


def test_where_every_value_passes_the_answer_is_the_least_favourable_end_of_the_input(solve):
    edition = "rules:\n  low: {applies: f > 1*MHz, test: 1*MHz <= f, verdict: exempt}\n"
    assert answer(solve(edition, "distance")) == ("any", 0)  # a distance ends at 0 mm
    assert answer(solve(edition, "power")) == ("any", None)  # a power has no upper end


def test_solving_succeeds_only_if_each_edition_has_an_answer(run, tmp_path):
    # The second edition has no rule for 1 GHz, so no power passes under it.
    write_edition(tmp_path, "rules:\n  low: {test: P <= 5*mW, verdict: exempt}\n")
    header = "format: 1\nregulation: other\nedition: 1\ntitle: Another\nuses: [rf-source@1]\n"
    rule = "rules:\n  low: {applies: f > 2*GHz, test: P <= 5*mW, verdict: exempt}\n"
    write_edition(tmp_path, rule, "other/1.yaml", header)
    flags = ["--rules", tmp_path, "--set", "frequency=1GHz", "--set", "distance=5mm", "--set", "power=1mW"]
    assert run("solve", *flags, "--for", "power", "-e", "tiny@1")[0] == 0
    assert run("solve", *flags, "--for", "power", "-e", "tiny@1", "-e", "other@1")[0] == 1


def test_of_two_sources_that_fail_throughout_the_one_further_over_its_limit_binds(solve):
    edition = "rules:\n  low: {test: P <= 5*mW, verdict: exempt}\n"
    found = solve(edition, "distance", RADIO, RADIO | {"name": "B", "power": "20 mW"}).to_dict()["solutions"]
    assert [each["binds"] for each in found] == ["B"]  # 20/5 against 10/5


def test_a_source_that_no_rule_covers_binds_before_one_that_is_over_a_limit(solve):
    edition = "rules:\n  low: {applies: f < 2*GHz, test: P <= 5*mW, verdict: exempt}\n"
    found = solve(edition, "distance", RADIO, RADIO | {"name": "B", "frequency": "3 GHz"}).to_dict()["solutions"]
    assert [each["binds"] for each in found] == ["B"]


def test_a_measurement_vouches_for_no_frequency_outside_its_band(solve):
    radio = RADIO | {"frequency": "1000-2000 MHz", "measured_sar": "1 W/kg"}
    (found,) = solve(MEASURED, "frequency", radio).to_dict()["solutions"]
    assert [[end["value"] for end in ends] for ends in found["also_passes"]] == [approx([1000, 2000])]


def test_a_measurement_vouches_for_no_gain_if_one_chain_does_not_say_at_which_it_was_made(solve):
    chains = [{"power": "1 mW", "gain": "3 dBi"}, {"power": "1 mW"}]
    radio = {"frequency": "1 GHz", "distance": "5 mm", "chains": chains, "measured_sar": "1 W/kg"}
    assert answer(solve(MEASURED, "gain", radio)) == ("none", None)


def test_a_measurement_at_an_unknown_distance_is_not_solved_for_one(solve):
    radio = {"frequency": "1 GHz", "power": "10 mW", "measured_sar": "1 W/kg"}
    with pytest.raises(rfrules.InputError):
        solve(MEASURED, "distance", radio)


def test_a_measurement_vouches_for_a_change_that_makes_a_figure_better_and_none_worse(solve):
    # The edition does not say which way is safer, but the clearance is worst where it is lowest. It was 3 mm.
    edition = f"""
inputs:
  spacer: {{unit: mm, minimum: 0 mm, scope: transmitter}}
figures:
  clearance: {{unit: mm, worst: lowest, is: spacer}}
{MEASURED}"""
    radio = RADIO | {"spacer": "3 mm", "measured_sar": "1 W/kg"}
    assert answer(solve(edition, "spacer", radio)) == ("least", approx(3))


def test_moving_away_does_not_get_rid_of_a_measurement_that_fails_in_part_of_the_band(solve):
    # The SAR of 2 W/kg is over the limit of 1 W/kg at 1 GHz, and within that of 3 W/kg at 3 GHz.
    edition = """
    rules:
      low: {test: P <= 1*W, verdict: exempt}
      measured: {applies: d < 10*mm, test: measured_sar/(W/kg) <= f/GHz, overrides: true, if_fails: exceeds-limit}
    """
    radio = RADIO | {"frequency": "1-3 GHz", "measured_sar": "2 W/kg"}
    assert answer(solve(edition, "distance", radio)) == ("none", None)

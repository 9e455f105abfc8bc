"""`lint` warns where the mode that an aggregate takes as the worst makes a test easier to pass."""

import json

import pytest

from support import write_edition

QUANTITIES = "quantities:\n  strong: {cite: a, is: P > 5*mW}\n  level: {cite: a, is: P/mW}\n"


@pytest.fixture
def lint(run, tmp_path):
    def lint(edition, code):
        write_edition(tmp_path, edition)
        found = json.loads(run("lint", tmp_path, "--format", "json")[1])["problems"]
        return [each["message"] for each in found if each["code"] == code]

    return lint


@pytest.mark.parametrize(
    ("test", "taken"),
    [
        ("count(strong) <= 1", None),  # a higher count is harder to pass
        ("1 <= count(strong)", "highest"),  # here it is easier
        ("1 <= smallest(level)", None),
        ("smallest(level) <= 1", "lowest"),
        ("largest(level)**-1 <= 1", "highest"),
        ("Abs(sum(level) - 5) <= 1", "highest"),  # below 5, a higher sum is easier to pass
    ],
)
def test_an_aggregate_that_takes_the_more_favourable_mode_gets_a_warning(lint, test, taken):
    messages = lint(f"{QUANTITIES}group_rules:\n  together: {{cite: a, test: {test}, verdict: exempt}}\n", "modes")
    assert [taken in each for each in messages] == ([True] if taken else [])


@pytest.mark.parametrize(
    ("case", "gaps"),
    [("least(d) <= d", 0), ("greatest(d) >= d", 0), ("least(d) >= d", 1), ("duty_cycle <= 50*percent", 1)],
)
def test_a_gap_is_reported_only_where_a_device_can_fall_into_it(lint, case, gaps):
    # No distance is below the least of all positions, or above the greatest.
    edition = f"""
    quantities:
      limit: {{cite: a, cases: [{{when: {case}, is: 5*mW}}]}}
    rules:
      low: {{cite: a, test: P <= limit, verdict: exempt}}
    """
    assert bool(lint(edition, "gap")) == bool(gaps)


def test_a_limit_that_one_of_two_rules_can_reach_is_not_said_to_have_no_effect(lint):
    edition = """
    quantities:
      limit: {cite: a, is: 5*mW}
    rules:
      low: {cite: a, test: P <= limit, verdict: exempt}
      unreachable: {cite: a, applies: duty_cycle > 2, test: EIRP <= limit, verdict: exempt}
    """
    assert ["unreachable" in each for each in lint(edition, "never")] == [True]

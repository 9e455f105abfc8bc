"""The worst frequency of a band counts, wherever it lies and however the edition spells its formulas.

Each edition here looks harmless at both edges of the band, 1 GHz and 9 GHz. In its formulas, x is the frequency in GHz.
"""

import pytest
from pytest import approx

import rfrules
from support import assessed, figure, source, write_edition

BAND = {"frequency": "1-9 GHz", "distance": "5 mm"}
# The spike is 1 at 3.3 GHz, and next to nothing 0.1 GHz away. Sampling the band at a few frequencies misses it.
QUANTITIES = """
quantities:
  x: {is: f/GHz}
  spike: {is: exp(-((x - 3.3) / 0.02)**2)}
"""
WITHIN_LIMIT = "rules:\n  low: {test: P <= limit * mW, verdict: exempt}\n"


@pytest.fixture
def edition(tmp_path):
    """Write an edition with these further quantities and sections, and give its folder."""

    def edition(sections, **quantities):
        lines = "".join(f"  {name}: {entry}\n" for name, entry in quantities.items())
        write_edition(tmp_path, QUANTITIES + lines + sections)
        return tmp_path

    return edition


def verdicts(rules, *milliwatts):
    """The verdict on each power. `assess` and `screen` must agree on it."""
    screened = rfrules.screen(BAND | {"power (mW)": list(milliwatts)}, "tiny@1", rules=rules)["verdict"]
    one_by_one = [source("tiny@1", rules=rules, **BAND, power=f"{each} mW")["verdict"] for each in milliwatts]
    assert list(screened) == one_by_one
    return one_by_one


def table(by, nodes):
    axis = f"{{by: {by}, unit: '', between: linear, below: hold, above: hold}}"
    return f"{{unit: '', table: {{down: {axis}, rows: {nodes}}}}}"


@pytest.mark.parametrize(
    "limit",
    [
        "{is: x + 9/x}",  # 3 + 3 at 3 GHz
        "{is: 'Max(2*x, 18/x)'}",  # the two meet at 3 GHz, at 6
        "{largest_of: [2*x, 18/x]}",  # likewise
        "{is: Abs(x - 3) + 6}",  # 0 + 6 at 3 GHz
        "{is: Abs(3 - x) + 6}",  # likewise
        "{is: (x - 3)**2 + 6}",  # likewise
        "{is: (x + 1) - 3*ln(x/3) + 2}",  # the slope, 1 - 3/x, is zero at 3 GHz: 4 - 0 + 2
        "{is: (x + 3)**2 / (2*x)}",  # 36 / 6 at 3 GHz
        "{is: 2 * x**2 / (x - 0.75)}",  # the slope is zero at 1.5 GHz: 4.5 / 0.75
        "{is: 3*ln(2*x) + 3/ln(2*x)}",  # 3 + 3 where the logarithm is 1, at 1.36 GHz
        "{is: 3*ln(0.002*us*f) + 3/ln(0.002*us*f)}",  # the same, with no other division
        "{is: '24 - 18*Min(1, floor(x/3.3)) + 18*Min(1, floor(x/3.31))'}",  # 24 - 18 from 3.3 GHz to 3.31 GHz
        "{cases: [{when: 3.3*GHz < f < 3.31*GHz, is: '6'}, {when: otherwise, is: 20 + x + 4/x}]}",  # likewise
        "{is: 24 - 18*spike}",  # 24 - 18 at 3.3 GHz, as in all that follow
        "{is: 24 + -(18*spike)}",
        "{is: 20 + x - 17.3*spike}",
        "{is: 27.3 - x - 18*spike}",
        "{is: 24 / (1 + 3*spike)}",
        "{is: 'Min(20, 24 - 18*spike)'}",
        "{is: 'Max(5, 24 - 18*spike)'}",
        "{smallest_of: ['20', 24 - 18*spike]}",
        "{largest_of: ['5', 24 - 18*spike]}",
        "{is: 24 - 18*round(spike)}",
        "{is: 24 - 18*floor(1.5*spike)}",
        "{cases: [{when: spike > 0.5, is: '6'}, {when: otherwise, is: '24'}]}",
        "{cases: [{when: 0.5 < spike, is: '6'}, {when: otherwise, is: '24'}]}",
    ],
)
def test_a_limit_that_dips_to_6_mw_inside_the_band_counts_at_its_dip(edition, limit):
    assert verdicts(edition(WITHIN_LIMIT, limit=limit), 5.99, 6.01) == ["exempt", "evaluation-required"]


@pytest.mark.parametrize(
    ("place", "nodes"),
    [
        ("spike", "[[0, 24], [1, 6]]"),  # the spike reaches 1, where the table has 6
        ("1 - spike", "[[0, 6], [1, 24]]"),
        ("spike", "[[-1, 42], [2, -12]]"),  # two thirds of the way from 42 to -12 is 6
        ("spike", "[[-1, 24], [0.5, 24], [0.9, 6], [2, 6]]"),
        ("2*x", "[[2, 24], [6.5, 24], [6.6, 6], [6.7, 24], [18, 24]]"),  # the node 6.6 is at 3.3 GHz
    ],
)
def test_a_table_that_dips_to_6_mw_inside_the_band_counts_at_its_dip(edition, place, nodes):
    rules = edition(WITHIN_LIMIT, place=f"{{is: {place}}}", limit=table("place", nodes))
    assert verdicts(rules, 5.99, 6.01) == ["exempt", "evaluation-required"]


@pytest.mark.parametrize("aggregate", ["largest(load)", "sum(load) - 1", "5 - smallest(room)"])
def test_a_spike_in_one_item_of_a_list_counts(edition, aggregate):
    # The loads reach 2.5 and 4. So the totals reach 4, then 2.5 + 4 - 1 = 5.5, and then 5 - (5 - 4) = 4.
    rules = edition(
        "rules:\n  low: {test: total <= 3.9, verdict: exempt}\n",
        load="{is: 1 + 3 * spike * P_i/mW}",
        room="{is: 5 - load}",
        total=f"{{is: {aggregate}}}",
    )
    found = source("tiny@1", rules=rules, **BAND, chains=[{"power": "0.5 mW"}, {"power": "1 mW"}])
    assert found["ratio"] == approx((5.5 if "sum" in aggregate else 4) / 3.9, rel=1e-5)


@pytest.mark.parametrize(
    "cases",
    [
        "[{when: f < 3*GHz, is: 18/x}, {when: otherwise, is: '24'}]",
        "[{when: f <= 3*GHz, is: '24'}, {when: otherwise, is: 2*x}]",
        "[{when: 2*x <= 2, is: '24'}, {when: otherwise, is: 6*x}]",
        "[{when: 2 >= 2*x, is: '24'}, {when: otherwise, is: 6*x}]",
        "[{when: 2*x >= 18, is: '24'}, {when: otherwise, is: 54/x}]",
        "[{when: 18 <= 2*x, is: '24'}, {when: otherwise, is: 54/x}]",
        "[{when: x < 3, is: 18/x}, {when: otherwise, is: '24'}]",
        "[{when: 2*x <= 6, is: '24'}, {when: otherwise, is: 2*x}]",
    ],
)
def test_a_limit_that_is_lowest_just_beside_a_step_counts_there(edition, cases):
    # At the step itself, at 1, 3 or 9 GHz, the limit is 24 mW. Just beside it, it is 6·1 = 18/3 = 2·3 = 54/9 = 6 mW.
    rules = edition(WITHIN_LIMIT, limit=f"{{cases: {cases}}}")
    assert verdicts(rules, 6, 6.00000001) == ["exempt", "evaluation-required"]


@pytest.mark.parametrize(
    "condition",
    [
        "spike < 0.5",  # false at 3.3 GHz
        "0.5 > spike",
        "Abs(x - 3.3) > 0.01",
        "-Abs(x - 3.3) < -0.01",
        "(x + 3)**2 > 12.1 * x",  # 36 against 36.3 at 3 GHz; 16 against 12.1, and 144 against 108.9, at the edges
        "x + 3 > 3.5 * sqrt(x)",  # 6 against 6.06 at 3 GHz; 4 against 3.5, and 12 against 10.5, at the edges
        "x < 3 or x > 3.1",
        "2*x < 6 or 2*x > 6.2",
    ],
)
def test_a_rule_that_does_not_apply_somewhere_inside_the_band_does_not_exempt_it(edition, condition):
    rules = edition(f"rules:\n  low: {{applies: {condition}, test: P <= 1*W, verdict: exempt}}\n")
    assert verdicts(rules, 1) == ["evaluation-required"]


@pytest.mark.parametrize(
    ("falling", "rising"),
    [
        ("18/x", "2*x"),  # both are 6 at 3 GHz
        ("7.5 - x + 0.5*x", "x + 3*x/x"),  # likewise, in a form that hides that each runs one way
        ("24 - 18*spike", "x"),  # the better of the two is 24 - 18 at 3.3 GHz
        # Both are 24 - 18 at 3.3 GHz. Each has a deeper dip elsewhere, where the other makes up for it.
        ("24 - 18*spike - 20*exp(-(x - 1)**2 * 9)", "24 - 18*spike - 20*exp(-(x - 9)**2 * 9)"),
        ("24 - 20*spike", "6 + 0*x"),  # the better of the two is 6 round 3.3 GHz
    ],
)
def test_where_the_better_of_two_rules_is_worst_decides(edition, falling, rising):
    rules = edition(
        f"rules:\n  one: {{test: P/mW <= {falling}, verdict: exempt}}\n"
        f"  other: {{test: P/mW <= {rising}, verdict: exempt}}\n"
    )
    assert verdicts(rules, 5.99, 6.01) == ["exempt", "evaluation-required"]


def test_the_crossing_of_two_rules_is_found_to_ten_digits(edition):
    rules = edition(
        "rules:\n  one: {test: P/mW <= 21/x, verdict: exempt}\n  other: {test: P/mW <= 3*x, verdict: exempt}\n"
    )
    found = source("tiny@1", rules=rules, **BAND, power="7 mW")
    assert found["frequency"]["value"] == approx(1000 * 7**0.5, rel=1e-10)  # 21/x = 3·x


def test_two_rules_that_leave_a_gap_of_a_few_parts_in_a_hundred_million_do_not_exempt(edition):
    # Both limits are 6 mW at 3 GHz. At the edges of the band the better one is 6.00000006 mW and 6.2 mW.
    rules = edition(
        "rules:\n  one: {test: P/mW <= 18/x, verdict: exempt}\n  other: {test: P/mW <= 2*x, verdict: exempt}\n"
    )
    found = source("tiny@1", rules=rules, frequency="2.99999997-3.1 GHz", distance="5 mm", power="6.00000003 mW")
    assert found["verdict"] == "evaluation-required"


def test_a_shallow_dip_counts(edition):
    # The limit falls from 10 mW by 2 parts in a million.
    found = source("tiny@1", rules=edition(WITHIN_LIMIT, limit="{is: 10 - 0.00002*spike}"), **BAND, power="5 mW")
    assert found["ratio"] == approx(5 / 9.99998, rel=2e-7)


def test_the_shallowest_dip_counts_if_it_turns_a_pass_into_a_fail(edition):
    # The limit falls from 10 mW to 9.9999999 mW.
    rules = edition(WITHIN_LIMIT, limit="{is: 10 - 0.0000001*spike}")
    assert verdicts(rules, 9.99999995) == ["evaluation-required"]


def test_a_limit_that_steps_down_where_another_rule_starts_to_fail_counts_there(edition):
    # At 6 mW the rule `guard` passes up to 3 GHz. Beyond, the limit is 1.9·x, which starts at 5.7 mW.
    rules = edition(
        "rules:\n  guard: {test: P/mW <= 18/x, verdict: compliant}\n  low: {test: P/mW <= limit, verdict: exempt}\n",
        limit="""{first_of: [{when: d > 1*m, is: '99'}, {when: 'passes("guard")', is: '24'},
            {when: otherwise, is: 1.9*x}]}""",
    )
    assert verdicts(rules, 6) == ["evaluation-required"]


@pytest.mark.parametrize(
    ("worst", "formula", "expected"),
    [
        ("highest", "1 + 3*spike", 4),
        ("lowest", "24 - 18*spike", 6),
        ("lowest", "x + 9/x", 6),  # 3 + 3 at 3 GHz
        ("lowest", "Max(2*x, 18/x)", 6),  # the two meet at 3 GHz
        ("highest", "Min(2*x, 18/x)", 6),
    ],
)
def test_a_figure_is_reported_at_its_worst_frequency(edition, worst, formula, expected):
    rules = edition(
        f"figures:\n  level: {{unit: '', worst: {worst}, is: '{formula}'}}\n{WITHIN_LIMIT}", limit="{is: '9'}"
    )
    assert figure(source("tiny@1", rules=rules, **BAND, power="1 mW"), "level") == approx(expected, rel=1e-6)


@pytest.mark.parametrize(("worst", "formula"), [("lowest", "x + 9/x"), ("highest", "12 - x - 9/x")])
def test_a_figure_that_a_rule_gives_is_reported_at_its_worst_frequency(edition, worst, formula):
    rules = edition(
        f"figures:\n  level: {{unit: '', worst: {worst}}}\n"
        f"rules:\n  low: {{test: P/mW <= x + 4/x, verdict: exempt, figures: {{level: {formula}}}}}\n"
    )
    assert figure(source("tiny@1", rules=rules, **BAND, power="1 mW"), "level") == approx(6)  # at 3 GHz


@pytest.mark.parametrize(
    ("term", "test", "ratio"),
    [
        ("1 + 3*spike", "sum(term) <= 10", 0.5),  # (4 + 1) / 10
        ("24 - 18*spike", "3 <= smallest(term)", 0.5),  # 3 / 6
        ("1 + 3*spike", "largest(paired) <= 10", 0.5),  # (4 + 1) / 10
        ("24 - 18*spike", "3 <= smallest(paired)", 0.1),  # 3 / (6 + 24)
    ],
)
def test_a_member_of_a_group_adds_its_worst_frequency(edition, term, test, ratio):
    rules = edition(
        f"{WITHIN_LIMIT}group_rules:\n  together: {{test: {test}, verdict: exempt}}\n",
        limit="{is: '9'}",
        term=f"{{is: {term}}}",
        **({"paired": "{is: first(term) + second(term)}"} if "paired" in test else {}),
    )
    radios = [{"frequency": band, "power": "1 mW"} for band in ("1-9 GHz", "1 GHz")]
    (group,) = assessed("tiny@1", *radios, rules=rules, distance="5 mm")["groups"]
    assert group["ratio"] == approx(ratio, rel=1e-6)


@pytest.mark.parametrize("condition", ["2*x > 6 and 2*x < 7", "Abs(x - 3.3) < 0.01"])
def test_a_warning_that_holds_only_inside_the_band_is_given(edition, condition):
    rules = edition(
        f"{WITHIN_LIMIT}warnings:\n  inside: {{when: {condition}, message: Look here.}}\n", limit="{is: '9'}"
    )
    (warning,) = assessed("tiny@1", BAND | {"power": "1 mW"}, rules=rules)["warnings"]
    assert "Look here." in warning


def test_of_two_edges_that_differ_in_the_eighth_digit_the_worse_is_named(edition):
    # The limit is 10.0000001 mW at 1 GHz and 10.0000009 mW at 9 GHz.
    rules = edition(WITHIN_LIMIT, limit="{is: 10 + x/1e7}")
    assert source("tiny@1", rules=rules, **BAND, power="1 mW")["frequency"]["value"] == approx(1000)


@pytest.mark.parametrize(
    ("down", "across", "cells"),
    [
        ("x", "spike", "at: [0, 1]}, rows: [[0, 24, 6], [10, 24, 6]]"),  # the spike reaches 1, where the table has 6
        ("f", "f", "at: [1, 9]}, rows: [[1, 24, -12], [9, -12, 24]]"),  # at 5 GHz, the mean of the four cells is 6
    ],
)
def test_a_table_with_two_axes_that_vary_counts_at_its_dip(edition, down, across, cells):
    unit = "GHz" if down == "f" else "''"
    axis = f"unit: {unit}, between: linear, below: hold, above: hold"
    limit = f"{{unit: '', table: {{down: {{by: {down}, {axis}}}, across: {{by: {across}, {axis}, {cells}}}}}"
    assert verdicts(edition(WITHIN_LIMIT, limit=limit), 5.99, 6.01) == ["exempt", "evaluation-required"]


@pytest.mark.parametrize(
    "load",
    [
        "{is: 1 + 3*round(spike)}",
        table("spike", "[[-1, -2], [2, 7]]"),
        "{unit: '', table: {down: {by: x, unit: '', between: linear}, "
        "across: {by: spike, unit: '', between: linear, at: [-1, 2]}, rows: [[0, -2, 7], [10, -2, 7]]}}",
    ],
)
def test_a_factor_on_the_tested_value_counts_at_its_peak(edition, load):
    # The load rises from 1 to 4 at 3.3 GHz. Then 6 mW come to the limit of 24 mW.
    rules = edition("rules:\n  low: {test: P * load <= 24*mW, verdict: exempt}\n", load=load)
    assert verdicts(rules, 5.99, 6.01) == ["exempt", "evaluation-required"]


def test_sources_with_different_numbers_of_chains_each_get_their_crossing(edition):
    rules = edition(
        "rules:\n  one: {test: strongest <= 21/x, verdict: exempt}\n  other: {test: P/mW <= 3*x, verdict: exempt}\n",
        strongest="{is: largest(P_i)/mW}",
    )
    radios = [BAND | {"chains": [{"power": each} for each in powers]} for powers in (["4 mW"], ["4 mW", "2 mW"])]
    found = assessed("tiny@1", *radios, rules=rules)["sources"]
    # The ratios cross where 4·x/21 is 4/(3·x), and where it is 6/(3·x).
    assert [each["frequency"]["value"] for each in found] == approx([1000 * 7**0.5, 1000 * 10.5**0.5], rel=1e-10)


def test_screened_rows_that_take_different_cases_each_count_at_their_own_dip(edition):
    rules = edition(WITHIN_LIMIT, limit="{cases: [{when: d < 10*mm, is: x + 9/x}, {when: otherwise, is: x + 16/x}]}")
    columns = {"frequency": "1-9 GHz", "distance (mm)": [5, 20], "power": "12 mW"}
    assert list(rfrules.screen(columns, "tiny@1", rules=rules)["ratio"]) == approx([12 / (3 + 3), 12 / (4 + 4)])

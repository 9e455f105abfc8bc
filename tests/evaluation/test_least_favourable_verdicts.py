"""Of several verdicts, figures, cases or positions, the least favourable counts."""

import pytest
from pytest import approx

import rfrules
from support import TINY, assessed, check, figure, source, write_edition

RADIO = {"frequency": "1 GHz", "distance": "5 mm", "power": "10 mW"}


@pytest.fixture
def tiny(tmp_path):
    """The result of one source under an edition with this text."""

    def tiny(edition, **inputs):
        write_edition(tmp_path, edition)
        return source("tiny@1", rules=tmp_path, **RADIO | inputs)

    return tiny


@pytest.mark.parametrize("editions", [["tiny@1", "strict@1"], ["strict@1", "tiny@1"]])
def test_a_device_has_the_worst_verdict_of_its_editions(tmp_path, editions):
    write_edition(tmp_path, "rules:\n  low: {test: P <= 20*mW, verdict: exempt}\n")
    strict = "rules:\n  low: {test: P <= 5*mW, verdict: exempt}\n"
    write_edition(tmp_path, strict, "strict/1.yaml", TINY.replace("tiny", "strict"))
    record = rfrules.assess({"transmitters": [RADIO]}, editions, rules=tmp_path).to_dict()
    assert record["verdict"] == "evaluation-required"  # 10 mW is within 20 mW, but not within 5 mW


def test_of_two_rules_that_fail_the_worse_consequence_counts(tiny):
    edition = """
    rules:
      mild: {test: P <= 1*mW, verdict: exempt, if_fails: evaluation-required}
      severe: {test: P <= 2*mW, verdict: compliant, if_fails: exceeds-limit}
    """
    assert tiny(edition)["verdict"] == "exceeds-limit"


def test_an_overriding_rule_never_makes_a_verdict_milder(tiny):
    edition = """
    rules:
      severe: {test: P <= 2*mW, verdict: compliant, if_fails: exceeds-limit}
      mild: {test: P <= 1*mW, overrides: true, if_fails: evaluation-required}
    """
    assert tiny(edition)["verdict"] == "exceeds-limit"


@pytest.mark.parametrize(("worst", "expected"), [("lowest", 20), ("highest", 30)])
def test_of_two_rules_that_give_one_figure_the_less_favourable_value_is_reported(tiny, worst, expected):
    edition = f"""
    figures:
      level: {{unit: mW, worst: {worst}}}
    rules:
      one: {{test: P <= 20*mW, verdict: exempt, figures: {{level: 20*mW}}}}
      other: {{test: P <= 30*mW, verdict: exempt, figures: {{level: 30*mW}}}}
    """
    assert figure(tiny(edition), "level") == approx(expected)


def test_a_rule_that_fails_in_part_of_a_band_is_shown_where_it_fails(tiny):
    edition = """
    rules:
      wide: {test: P <= 1*W, verdict: exempt}
      narrow: {test: P <= 5*mW * f/GHz, verdict: exempt}
    """
    narrow = check(tiny(edition, frequency="1-4 GHz"), "narrow")
    assert (narrow["status"], narrow["ratio"]) == ("fail", approx(2))  # 10 mW against 5 mW at 1 GHz


def test_a_band_that_two_rules_share_is_named_where_the_better_rule_has_least_to_spare(tiny):
    # At 1 GHz the ratios are 10/11 and 10/100, and at 3 GHz 10/20. The better rule has least to spare at 3 GHz.
    edition = """
    rules:
      tight: {applies: f <= 2*GHz, test: P <= 11*mW, verdict: exempt}
      ample: {applies: f <= 2*GHz, test: P <= 100*mW, verdict: exempt}
      upper: {applies: f > 2*GHz, test: P <= 60*mW * GHz/f, verdict: exempt}
    """
    found = tiny(edition, frequency="1-3 GHz")
    assert (found["frequency"]["value"], found["ratio"]) == (approx(3000), approx(0.5))


def test_a_rule_with_another_verdict_has_no_say_in_how_much_a_band_has_to_spare(tiny):
    # Only the rules that give the verdict count: the ratio is 10/11 up to 2 GHz, and at most 10/20 above.
    edition = """
    rules:
      lower: {applies: f <= 2*GHz, test: P <= 11*mW, verdict: exempt}
      upper: {applies: f > 2*GHz, test: P <= 60*mW * GHz/f, verdict: exempt}
      measured: {test: P <= 1*W, verdict: compliant}
    """
    assert tiny(edition, frequency="1-3 GHz")["ratio"] == approx(10 / 11)


def test_a_pass_does_not_count_while_its_proviso_lacks_an_input(tiny):
    edition = "rules:\n  low: {test: P <= 20*mW, provided: EIRP <= 20*mW, verdict: exempt}\n"
    assert tiny(edition)["verdict"] == "incomplete"  # there is no gain, and so no EIRP


@pytest.mark.parametrize("pick", ["smallest_of", "largest_of"])
@pytest.mark.parametrize("formulas", ["[EIRP, P]", "[P, EIRP]"])
def test_the_extreme_of_several_values_is_unknown_if_one_lacks_an_input(tiny, pick, formulas):
    edition = (
        f"quantities:\n  level: {{{pick}: {formulas}}}\nrules:\n  low: {{test: level <= 20*mW, verdict: exempt}}\n"
    )
    assert tiny(edition)["verdict"] == "incomplete"  # there is no gain, and so no EIRP


@pytest.mark.parametrize(("power", "verdict"), [("10 mW", "incomplete"), ("30 mW", "evaluation-required")])
def test_a_lower_bound_can_fail_a_rule_but_never_pass_it(tiny, power, verdict):
    edition = "rules:\n  low: {test: 'Max(P, EIRP) <= 20*mW', at_least: P, verdict: exempt}\n"
    assert tiny(edition, power=power)["verdict"] == verdict  # there is no gain, and so no EIRP


@pytest.mark.parametrize("frequency", ["0.5 GHz", "3 GHz"])
def test_a_table_gives_no_value_beyond_either_end(tiny, frequency):
    edition = """
    quantities:
      x: {is: f/GHz}
      limit: {unit: '', table: {down: {by: x, unit: '', between: linear}, rows: [[1, 20], [2, 30]]}}
    rules:
      low: {test: P/mW <= limit, verdict: exempt}
    """
    assert tiny(edition, frequency="1.5 GHz")["ratio"] == approx(10 / 25)
    with pytest.raises(rfrules.InputError):
        tiny(edition, frequency=frequency)


def test_the_greatest_value_of_all_positions_counts_at_each(tmp_path):
    write_edition(tmp_path, "rules:\n  low: {test: greatest(d) <= 20*mm, verdict: exempt}\n")
    radio = RADIO | {"distance": {"front": "5 mm", "back": "30 mm"}}
    found = assessed("tiny@1", radio, rules=tmp_path, positions=["front", "back"])
    assert [each["ratio"] for each in found["sources"]] == approx([1.5, 1.5])  # 30 mm / 20 mm


def test_the_greatest_value_of_a_list_is_its_highest(tiny):
    edition = "rules:\n  low: {test: greatest(gain) <= 4, verdict: exempt}\n"
    assert tiny(edition, gain=["2 linear", "5 linear"])["ratio"] == approx(5 / 4)


def test_an_input_that_one_position_lacks_has_no_greatest_value(tmp_path):
    write_edition(tmp_path, "rules:\n  low: {test: greatest(gain) <= 4, verdict: exempt}\n")
    found = assessed("tiny@1", RADIO | {"gain": {"front": "0 dBi"}}, rules=tmp_path, positions=["front", "back"])
    assert [each["verdict"] for each in found["sources"]] == ["incomplete", "incomplete"]


@pytest.mark.parametrize(
    ("doubted", "power", "rests_on_it"),
    [
        ("test: P <= 1*mW, verdict: exempt", "10 mW", True),  # it could have given a milder verdict
        ("test: P <= 1*mW, verdict: exempt", "500 mW", False),  # the overriding rule fails, whatever it says
        ("test: P <= 1*mW, verdict: compliant", "10 mW", False),  # it could have given nothing milder
        ("test: P <= 1*mW, verdict: compliant", "50 mW", True),
    ],
)
def test_a_verdict_rests_on_each_unconfirmed_rule_that_could_have_been_milder(tmp_path, doubted, power, rests_on_it):
    edition = f"""
    rules:
      sure: {{test: P <= 20*mW, verdict: compliant}}
      doubted: {{{doubted}, checked: unconfirmed}}
      ceiling: {{test: P <= 100*mW, overrides: true, if_fails: exceeds-limit}}
    """
    write_edition(tmp_path, edition)
    screened = rfrules.screen(RADIO | {"power": [power]}, "tiny@1", rules=tmp_path)
    assert list(screened["unconfirmed"]) == [rests_on_it]


def test_a_verdict_by_an_overriding_rule_that_passes_rests_on_a_milder_unconfirmed_rule(tmp_path):
    edition = """
    rules:
      doubted: {test: P <= 1*mW, verdict: exempt, checked: unconfirmed}
      ceiling: {test: P <= 100*mW, verdict: compliant, overrides: true, if_fails: exceeds-limit}
    """
    write_edition(tmp_path, edition)
    assert list(rfrules.screen(RADIO | {"power": ["10 mW"]}, "tiny@1", rules=tmp_path)["unconfirmed"]) == [True]


@pytest.mark.parametrize("rule", ["test: P <= EIRP, at_least: P", "test: EIRP <= 20*mW, at_least: ERP"])
def test_a_lower_bound_settles_nothing_if_it_or_the_limit_lacks_an_input(tiny, rule):
    assert tiny(f"rules:\n  low: {{{rule}, verdict: exempt}}\n")["verdict"] == "incomplete"  # there is no gain


@pytest.mark.parametrize("limits", [(5, 20), (20, 5)])
def test_at_an_edge_that_two_rows_share_the_lower_value_counts(tiny, limits):
    edition = f"""
    tables:
      limits:
        by: f
        units: {{f: MHz}}
        shared_edge: lower-value
        columns: {{limit: mW}}
        rows: [[500, 1000, {limits[0]}], [1000, 2000, {limits[1]}]]
    rules:
      low: {{test: P <= limit, verdict: exempt}}
    """
    assert tiny(edition)["ratio"] == approx(2)  # 10 mW against 5 mW


def test_a_band_that_no_rule_covers_keeps_its_next_step(tiny):
    edition = """
    rules:
      low: {applies: f > 6*GHz, test: P <= 1*W, verdict: exempt}
    otherwise:
      - {verdict: evaluation-required, next: Measure it.}
    """
    assert tiny(edition, frequency="1-2 GHz")["next_step"] == "Measure it."

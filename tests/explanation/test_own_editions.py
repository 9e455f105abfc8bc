"""An expert's own edition uses the language in ways that no bundled one does. All that is said of it must be true."""

import pytest

import rfrules
from snapshots import exhibit_text
from support import FCC, write_edition

SOURCE = {"frequency": "900 MHz", "power": "5 mW", "gain": "3 dBi", "distance": "1 cm"}
PASSING = "rules: {a: {title: A, test: P <= 1*W, verdict: exempt}}\n"


@pytest.fixture
def assess(tmp_path):
    def assess(body, *changes, **device):
        write_edition(tmp_path, body)
        transmitters = [SOURCE | change for change in changes or [{}]]
        return rfrules.assess({"transmitters": transmitters, **device}, "tiny@1", rules=tmp_path)

    return assess


def explained(record):
    return " ".join(record.explain().split())


def exhibit(record):
    return " ".join(exhibit_text(record.report("html")).split())


def test_each_chain_has_its_own_value_in_its_own_place():
    chains = [{"power": "6 dBm", "gain": "2 dBi"}, {"power": "5 mW"}, {"power": "5 mW", "gain": "3 dBi"}]
    radio = {"frequency": "2400 MHz", "distance": "10 cm", "gain": "1 dBi", "chains": chains}
    text = explained(rfrules.assess({"transmitters": [radio]}, FCC))
    assert "G_i (chains 1) = 2 dBi = 1.585 G_i (chains 2) = gain = 1.259 G_i (chains 3) = 3 dBi = 1.995 g_i" in text


def test_a_case_that_only_passes_a_value_on_does_not_rename_it_in_other_formulas(assess):
    body = """
quantities: {Q: {unit: mW, cases: [{when: f < 1*GHz, is: P}, {when: otherwise, is: EIRP}]}}
rules: {a: {test: 'Max(Q, ERP) <= 200*mW', verdict: exempt}}
"""
    text = exhibit(assess(body, {}, {"frequency": "5 GHz"}, simultaneous=[]))
    assert "Q | = P, if f < 1 GHz" in text
    assert "EIRP | = P · G" in text


def test_the_highest_and_the_lowest_of_an_input_keep_their_names(assess):
    record = assess(
        "rules: {a: {test: highest(gain) <= 2*lowest(gain), verdict: exempt}}", {"gain": ["1 dBi", "3 dBi"]}
    )
    assert "Passes if | highest(gain) ≤ 2 · lowest(gain)" in exhibit(record)


def test_a_rule_that_only_its_proviso_stops_is_named(assess):
    record = assess("rules: {a: {title: A, test: P <= 1*W, provided: [f > 1*GHz], verdict: exempt}}")
    assert "since no rule gives a verdict" in explained(record)
    assert "A: is within its limit, but does not count, as 900 MHz ≤ 1 GHz" in explained(record)


def test_the_next_step_names_the_override_that_fails_beside_a_rule_that_passes(assess):
    body = PASSING.replace("}}", "}, cap: {title: Cap, test: P <= 1*mW, overrides: true, if_fails: exceeds-limit}}")
    (source,) = assess(body).to_dict()["assessments"][0]["sources"]
    assert source["next_step"] == "This test must hold too, and fails: Cap."


@pytest.mark.parametrize(
    "body",
    [
        "quantities: {cap: {is: 1*W, checked: unconfirmed}}\n"
        + PASSING.replace("}}", "}, b: {test: P <= cap, overrides: true, if_fails: exceeds-limit}}"),
        PASSING.replace("1*W", "1*mW") + "otherwise: [{verdict: not-covered, checked: unconfirmed}]",
    ],
)
def test_a_verdict_rests_on_an_override_that_held_and_on_its_fallback(assess, tmp_path, body):
    assert "The verdict rests on what is unconfirmed" in explained(assess(body))
    assert rfrules.screen(SOURCE, "tiny@1", rules=tmp_path)["unconfirmed"].all()


def test_a_condition_on_all_members_names_the_one_that_makes_it_false(assess):
    body = "quantities: {hot: {is: P > 6*mW}}\n" + PASSING
    body += "group_rules: {g: {applies: [not all(hot)], test: sum(P) <= 1*W, verdict: exempt}}"
    assert "applies hot: no for Cool " in explained(assess(body, {"name": "Cool"}, {"name": "Hot", "power": "7 mW"}))


def test_conditions_on_a_choice_and_on_an_unusual_dimension_are_shown(assess):
    body = "rules: {a: {applies: ['body_part != \"limb\"', 1/d > 1/m], test: P <= 1*W, verdict: exempt}}"
    assert "applies the body part is not limb; 1 / 1 cm > 1/m" in explained(assess(body))


def test_each_sum_has_its_own_table_of_terms(assess):
    body = PASSING + "group_rules: {g: {test: sum(P) + sum(EIRP) <= 1*W, verdict: exempt}}"
    text = exhibit(assess(body, {}, {"power": "7 mW"}))
    assert "Terms of the sums: P " in text
    assert "Terms of the sums: EIRP " in text

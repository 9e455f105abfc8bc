"""An expert amends one value, confirms others, and hands the result on. The values are those of RSS-102 and §1.1310."""

import json
import re

import pytest

import rfrules
from support import MPE, figure, problems, source, write_edition

RSS = "ised-rss-102@6"
CELL = "quantities:\n  P_table: {amends: true, cells: [{row: 2450, column: 5, is: 4, cite: Amendment 1}]}\n"
CHECKED = "checked: primary\nchecked_by: Example Lab, 2026-12-01\n"
RADIO = {"frequency": "2450 MHz", "eirp": "3.5 mW", "gain": "0 dBi", "distance": "5 mm"}
DOUBTED = {"frequency": "915 MHz", "eirp": "20 mW", "gain": "0 dBi", "distance": "35 mm"}


def pin_of(name, rules=()):
    return next(each["pin"] for each in rfrules.list_editions(rules).to_dict()["editions"] if each["edition"] == name)


def amend(folder, body, base=RSS, about="checked: secondary\n", name="lab"):
    header = f'format: 1\nregulation: {name}\nedition: "1"\ntitle: Ours\n{about}uses: [{base}]\n'
    return write_edition(folder, body, f"{name}/1.yaml", header)


def record(folder, radio=RADIO, edition="lab@1"):
    return rfrules.assess({"transmitters": [radio]}, edition, rules=folder)


def flat(text):
    return " ".join(re.sub("<[^>]+>", " ", text).split())


def test_one_cell_changes_and_the_others_stay(tmp_path):
    amend(tmp_path, CELL)
    limits = [
        figure(source("lab@1", rules=tmp_path, **RADIO | {"distance": distance}), "threshold_power")
        for distance in ("5 mm", "10 mm")
    ]
    assert limits == [4, 7]


def test_an_amended_cell_shows_its_own_clause_everywhere(tmp_path, run):
    amend(tmp_path, CELL)
    said = "the cell of P_table at 2450 MHz, 5 mm is amended by lab@1 (Amendment 1; from secondary sources)"
    assert said in flat(record(tmp_path).explain())
    exhibit = flat(record(tmp_path).report("html").decode())
    assert said in exhibit
    first_page = exhibit.rpartition("Declared inputs")[0]
    assert "The edition lab@1 is not bundled" in first_page
    assert "cell at 2450 MHz, 5 mm: 3 → 4" in first_page
    assert "row 2450, column 5 is 4 in lab@1 [Amendment 1" in flat(run("show", "lab@1", "--rules", tmp_path)[1])
    assert "Amendment 1" not in flat(record(tmp_path, RADIO | {"distance": "10 mm"}).explain(source="Transmitter 1"))


def test_an_amended_cell_does_not_confirm_its_neighbours(tmp_path):
    amend(tmp_path, CELL.replace("2450, column: 5", "835, column: 35"), about=CHECKED)
    doubted = record(tmp_path, DOUBTED).to_dict()["assessments"][0]["unconfirmed"]
    assert {each["name"] for each in doubted} == {"the cell at 1900 MHz and 35 mm", "interpolation in frequency"}


@pytest.mark.parametrize("cell", ["{row: 400, column: S_public, is: f/100}", "{row: [400, 2000], is: [f/100, f/40]}"])
def test_one_row_of_a_table_of_ranges_is_amended(tmp_path, cell):
    amend(tmp_path, f"tables:\n  whole-body: {{amends: true, cite: Draft 2, cells: [{cell}]}}\n", "icnirp@2020")
    far = {"eirp": "1 W", "gain": "0 dBi", "distance": "1 m"}
    limits = [
        figure(source("lab@1", rules=tmp_path, frequency=f, **far), "density_limit") for f in ("900 MHz", "3 GHz")
    ]
    assert limits == [0.9, 1]
    assert "S_public is amended by lab@1 (Draft 2" in flat(record(tmp_path, far | {"frequency": "900 MHz"}).explain())
    assert "S_public is amended" not in flat(record(tmp_path, far | {"frequency": "3 GHz"}).explain())


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("{row: 2400, column: 5, is: 4}", "no such row"),
        ("{row: 2450, column: 6, is: 4}", "no such column"),
        ("{row: 2450, is: 4}", "which column"),
        ("{row: 2450, is: [4, 5]}", "do not fit the row"),
        ("{row: 2450, column: 5, is: 4 mW}", "is not a number"),
        ("{row: 2450, column: 5, is: 4}, {row: 2450.0, column: 5, is: 5}", "amended twice"),
    ],
)
def test_a_cell_that_cannot_be_amended_says_why(tmp_path, cell, message):
    amend(tmp_path, f"quantities:\n  P_table: {{amends: true, cells: [{cell}]}}\n")
    first = problems(record, tmp_path)[0]
    assert (message in first.message, first.at.line) == (True, 8)


def test_a_confirmed_table_keeps_its_values_and_names_who_checked_it(tmp_path):
    amend(tmp_path, "quantities:\n  P_table: {confirms: true}\n", pin_of(RSS), CHECKED)
    theirs, ours = (record(tmp_path, DOUBTED, name).to_dict()["assessments"][0] for name in (RSS, "lab@1"))
    assert theirs["unconfirmed"]
    assert (ours["unconfirmed"], ours["sources"][0]["figures"]) == ([], theirs["sources"][0]["figures"])
    said = "P_table is confirmed by lab@1 (RSS-102 Issue 6, Table 11; from the primary text; checked by Example Lab"
    assert said in flat(record(tmp_path, DOUBTED).explain())
    assert said in flat(record(tmp_path, DOUBTED).report("html").decode())


def test_a_confirmation_covers_only_its_own_entry(tmp_path):
    amend(tmp_path, "quantities:\n  P_table: {confirms: true}\n", pin_of(RSS), CHECKED)
    doubted = record(tmp_path, DOUBTED | {"body_part": "limb"}).to_dict()["assessments"][0]["unconfirmed"]
    assert ["use_factor" in each["name"] for each in doubted] == [True]


def test_a_later_change_is_not_covered_by_the_confirmation(tmp_path):
    amend(tmp_path, "quantities:\n  P_table: {confirms: true}\n", pin_of(RSS), CHECKED)
    amend(tmp_path, CELL, "lab@1", "checked: unconfirmed\n", "other")
    doubted = record(tmp_path, edition="other@1").to_dict()["assessments"][0]["unconfirmed"]
    assert [each["name"] for each in doubted] == ["the cell at 2450 MHz and 5 mm"]


@pytest.mark.parametrize(
    ("entry", "is_pinned", "about", "message"),
    [
        ("{confirms: true}", False, CHECKED, "which revision"),
        ("{confirms: true}", True, "checked: primary\n", "who has checked it"),
        ("{confirms: true}", True, "checked_by: Example Lab\n", "against what"),
        ("{confirms: true, is: 1}", True, CHECKED, "changes no value"),
    ],
)
def test_a_confirmation_needs_a_pin_a_name_and_a_standing(tmp_path, entry, is_pinned, about, message):
    amend(tmp_path, f"quantities:\n  use_factor: {entry}\n", pin_of(RSS) if is_pinned else RSS, about)
    assert message in problems(record, tmp_path)[0].message


@pytest.mark.parametrize("base", [each["edition"] for each in rfrules.list_editions().to_dict()["editions"]])
def test_a_new_amendment_changes_nothing_until_its_lines_confirm_everything(tmp_path, run, base):
    assert run("new", "lab@1", "--amends", base, "--rules", tmp_path)[0] == 0
    shown = [json.loads(run("show", name, "--rules", tmp_path, "--format", "json")[1]) for name in (base, "lab@1")]
    assert shown[0]["entries"][1:] == shown[1]["entries"][1:]
    path = tmp_path / "lab" / "1.yaml"
    text = re.sub(r"# (?=\S+: \{confirms|checked_by)", "", path.read_text("utf-8"))
    path.write_text(text.replace("checked: unconfirmed", "checked: primary"), encoding="utf-8")
    assert json.loads(run("show", "lab@1", "--rules", tmp_path, "--format", "json")[1])["unconfirmed"] == []


def test_the_clause_of_the_sums_is_named_once(tmp_path):
    amend(tmp_path, "clauses: {sums: Article 7}\n", MPE)
    far = {"frequency": "2450 MHz", "eirp": "1 W", "distance": "1 m"}
    group = rfrules.assess({"transmitters": [far, far]}, "lab@1", rules=tmp_path).to_dict()["assessments"][0]["groups"][
        0
    ]
    assert next(each["cite"] for each in group["checks"] if each["rule"] == "sum-of-exposures") == "Article 7"
    amend(tmp_path, "clauses: {sum: Article 7}\n", MPE)
    assert "sums" in problems(record, tmp_path)[0].hint


class TestHandingOn:
    @pytest.fixture
    def stored(self, tmp_path):
        amend(tmp_path, CELL)
        amend(tmp_path, "", "lab@1", name="client")
        return record(tmp_path, edition="client@1").to_dict()

    def test_a_record_needs_no_file(self, stored, run, tmp_path):
        (tmp_path / "r.json").write_text(json.dumps(stored), encoding="utf-8")
        code, out, _ = run("verify", tmp_path / "r.json")
        assert (code, "VERIFIED under client@1 (not bundled)" in out) == (0, True)
        assert "Amendment 1" in rfrules.Record(stored).explain()

    def test_the_pdf_needs_no_file(self, stored, tmp_path):
        (tmp_path / "r.pdf").write_bytes(rfrules.Record(stored).report("pdf"))
        assert rfrules.verify(tmp_path / "r.pdf").verified

    @pytest.mark.parametrize("body", [CELL.replace("is: 4", "is: 2"), "quantities: ["])
    def test_it_verifies_after_the_file_was_edited(self, stored, tmp_path, body):
        amend(tmp_path, body)
        assert rfrules.verify(stored, rules=tmp_path).verified

    def test_an_altered_text_is_refused_even_beside_the_right_file(self, stored, tmp_path):
        stored["own_editions"][0]["text"] = stored["own_editions"][0]["text"].replace("is: 4", "is: 9")
        assert "does not match its pin" in problems(rfrules.verify, stored, rules=tmp_path)[0].message

    def test_it_cannot_stand_in_for_a_bundled_edition(self, stored):
        carried = stored["own_editions"][0]
        carried["text"] = carried["text"].replace("regulation: lab", "regulation: icnirp").replace('"1"', '"2020"')
        assert "name of a bundled one" in problems(rfrules.verify, stored)[0].message

    @pytest.mark.parametrize(
        "carried", [{}, [{}], [{"edition": "a@1", "digest": "", "uses": [], "text": "x" * 6 * 10**6}]]
    )
    def test_what_is_no_edition_is_bad_input(self, stored, carried):
        assert problems(rfrules.verify, stored | {"own_editions": carried})[0].code in ("schema", "too-large")

    def test_a_record_under_bundled_editions_carries_none(self):
        assert "own_editions" not in record(None, edition=RSS).to_dict()


@pytest.mark.parametrize(
    "body",
    [
        "tables:\n  whole-body: {amends: true, columns: {S_public: mW/cm2, S_occupational: mW/cm2}}\n",
        "rules:\n  local-level: {amends: true, applies: [has_limit, f > 6*GHz]}\n",
    ],
)
def test_a_pass_that_an_unconfirmed_change_may_cause_says_so(tmp_path, body):
    amend(tmp_path, body, "icnirp@2020", "checked: unconfirmed\n")
    assessment = record(tmp_path, RADIO | {"distance": "1 m"}).to_dict()["assessments"][0]
    assert (assessment["verdict"], bool(assessment["unconfirmed"])) == ("compliant", True)


def test_a_change_has_the_standing_of_its_own_file(tmp_path):
    amend(tmp_path, "tables:\n  general: {amends: true, shared_edge: lower-row, cite: A note}\n", MPE)
    assert "by lab@1 (A note; from secondary sources)" in flat(record(tmp_path, RADIO | {"distance": "1 m"}).explain())


def test_lint_warns_of_figures_that_an_amended_test_leaves_behind(tmp_path, run):
    amend(tmp_path, "rules:\n  sar-exemption: {amends: true, test: P_out <= P_limit/2}\n")
    assert "warning[figures]" in run("lint", "--rules", tmp_path)[1]

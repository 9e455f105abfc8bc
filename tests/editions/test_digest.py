import hashlib
import json

import pytest
import yaml

from rfrules.editions.catalogue import open_catalogue
from rfrules.editions.digest import digest_of
from rfrules.files.yaml_reader import read_yaml
from support import ROOT, write_edition

TEXT = (ROOT / "regulations" / "fcc-1.1307" / "2021.yaml").read_text("utf-8")


def digest(text):
    return digest_of(read_yaml(text, "f"), [])


def test_the_canonical_form_is_fixed():
    text = "title: A  §\nrules:\n  b: {test: P<=0.50*mW}\n  a: {cite: '1.0'}\nuses: [x]\nexamples: []\n"
    canonical = r'[{"rules":[["b",{"test":"P <= 5e-1 * mW"}],["a",{"cite":"1.0"}]],"title":"A \u00a7"},["abc"]]'
    assert digest_of(read_yaml(text, "f"), ["abc"]) == hashlib.sha256(canonical.encode()).hexdigest()


@pytest.mark.parametrize(
    "text",
    [
        "# a comment\n" + TEXT.replace("\n", "\r\n"),
        TEXT.split("\nexamples:")[0],
        TEXT.replace("2040*mW * f/GHz", "2.04e3 * mW*f / GHz"),
        TEXT.replace("{threshold_power: P_th}", "{threshold_power: ' P_th '}"),
        TEXT.replace("format: 1\n", "") + "format: 1\n",
        yaml.safe_dump(yaml.safe_load(TEXT), sort_keys=False, width=50),
        json.dumps(yaml.safe_load(TEXT), default=str),
    ],
    ids=["comments and line ends", "examples", "spelling", "a figure", "order of keys", "layout", "JSON"],
)
def test_what_does_not_change_it(text):
    assert digest(text) == digest(TEXT)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("3060*mW", "3060.1*mW"),
        ("3.83", "3.38"),
        ("Max(P, ERP)", "Min(P, ERP)"),
        ("sum(P) <", "sum(P) <="),
        ("(i)(A)", "(i)(a)"),
        ("2021-05-03", "2021-05-04"),
    ],
)
def test_what_changes_it(old, new):
    assert digest(TEXT.replace(old, new, 1)) != digest(TEXT)


def test_layout_is_no_part_of_any_formula_but_prose_is_not_a_formula():
    assert digest("rules: {a: {figures: {b: 0.30*x}}}") == digest("rules: {a: {figures: {b: .3 * x}}}")
    assert digest("rules: {a: {applies: [{when: x, cite: '4.1'}]}}") != digest(
        "rules: {a: {applies: [{when: x, cite: '4.10'}]}}"
    )


def test_the_order_of_rules_and_of_columns_counts():
    assert digest("rules: {a: {}, b: {}}") != digest("rules: {b: {}, a: {}}")
    assert digest("tables: {t: {columns: {a: W, b: W}}}") != digest("tables: {t: {columns: {b: W, a: W}}}")


def test_what_an_edition_uses_counts(tmp_path):
    write_edition(
        tmp_path, "uses: [tiny@1]\n", "top/1.yaml", header="format: 1\nregulation: top\nedition: 1\ntitle: t\n"
    )
    digests = set()
    for limit in (1, 2):
        write_edition(tmp_path, f"quantities: {{limit: {{is: {limit}}}}}\n")
        digests.add(open_catalogue([tmp_path]).current("top@1").digest)
    assert len(digests) == 2

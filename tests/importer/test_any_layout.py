"""A random device, written as a table in a random way, is read as that device or asked about."""

from random import Random

import pytest
from pytest import approx

import rfrules
from importer.random_tables import as_device, as_table, random_rows
from rfrules.files.access import File
from rfrules.hints import settings_in
from support import D04, MPE

SEEDS = range(150)


def written(seed):
    random = Random(seed)
    rows, edition = random_rows(random), random.choice([D04, MPE])
    table = as_table(rows, random)
    return rows, edition, table, File("t.txt", table.text.encode())


def eirps(record):
    return [(each["name"], each["figures"]["eirp"]["value"]) for each in record["assessments"][0]["sources"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_table_never_gets_a_milder_verdict_than_its_device(seed):
    rows, edition, table, file = written(seed)
    try:
        record = rfrules.assess(file, edition)
    except rfrules.InputError as error:
        assert not table.is_clear, table.text
        assert all(settings_in(problem.hint) for problem in error.problems), table.text
        return
    data, right = record.to_dict(), rfrules.assess(as_device(rows), edition).verdict
    assert record.verdict.rank >= right.rank, table.text
    if any("--column" in warning for warning in data["reading"]["warnings"]):
        assert not table.is_clear, table.text  # it names the doubt that it took at its least favourable
    else:
        assert record.verdict == right, table.text
        assert eirps(data) == [(row["name"], approx(row["eirp"], rel=1e-4)) for row in rows], table.text


@pytest.mark.parametrize("seed", SEEDS)
def test_an_audit_accuses_only_the_slip(seed):
    rows, edition, table, file = written(seed)
    try:
        claims = rfrules.audit(file, edition).to_dict()["claims"]
    except rfrules.InputError as error:
        assert not table.is_clear or "prints no results" in error.problems[0].message, table.text
        return
    accused = [float(each["printed"].split()[0]) for each in claims if each["finding"] in ("differs", "not-applicable")]
    assert accused in ([], [approx(table.slip or 0, rel=1e-4, abs=1e-8)]), table.text
    if table.is_clear and table.slip and all(row["distance"] >= 200 for row in rows):
        assert accused, table.text

from datetime import date

import pytest

import rfrules
from rfrules.editions.catalogue import open_catalogue
from support import D04, EXAMPLES, FCC, problems

DEVICE = EXAMPLES / "smart-key.yaml"
REVISION = open_catalogue().current(FCC)


def chosen(editions, as_of=None):
    return rfrules.assess(DEVICE, editions, as_of=as_of).to_dict()["assessments"][0]


@pytest.mark.parametrize("digits", [REVISION.digest[:12], REVISION.digest, REVISION.digest[:20].upper()])
def test_a_pin_resolves(digits):
    assert chosen([f"{FCC}#{digits}"])["digest"] == REVISION.digest


@pytest.mark.parametrize("digits", ["0" * 12, REVISION.digest[:11], ""])
def test_a_pin_that_is_not_available_lists_those_that_are(digits):
    (problem,) = problems(chosen, [f"{FCC}#{digits}"])
    assert (problem.code, REVISION.pin in problem.hint) == ("unknown-digest", True)


@pytest.mark.parametrize(
    ("day", "edition", "also"),
    [
        (None, "6", False),
        ("2023-12-14", "5", False),
        (date(2023, 12, 15), "6", True),
        ("2024-12-14", "6", True),
        ("2024-12-15", "6", False),
    ],
)
def test_a_bare_name_gives_the_newest_edition_in_force(day, edition, also):
    found = chosen(["ised-rss-102"], day)
    assert found["edition"] == f"ised-rss-102@{edition}"
    assert any("ised-rss-102@5 was also accepted" in warning for warning in found["warnings"]) == also


def test_dates_that_do_not_fit():
    assert "was not in force on 2025-01-01" in chosen(["ised-rss-102@5"], "2025-01-01")["warnings"][0]
    assert "unconfirmed" in chosen(["icnirp"], "2020-07-01")["warnings"][0]
    assert problems(chosen, ["ised-rss-102"], "2010-01-01")[0].code == "unknown-edition"
    assert problems(chosen, ["ised-rss-102"], "1/2/2024")[0].code == "date"


@pytest.mark.parametrize(("day", "ised"), [(None, "ised-rss-102@6"), ("2022-01-01", "ised-rss-102@5")])
def test_the_defaults_are_named(day, ised):
    record = rfrules.assess(
        {"transmitters": [{"frequency": "1 GHz", "distance": "1 m", "eirp": "1 W"}]}, as_of=day
    ).to_dict()
    assert record["notes"] == [f"No edition was named, so the defaults are used: {D04}, {ised}."]

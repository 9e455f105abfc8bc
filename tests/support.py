"""What several test modules share."""

import json
from pathlib import Path
from textwrap import dedent

import pytest

import rfrules
from rfrules.editions.catalogue import open_catalogue

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
EXAMPLES = ROOT / "examples"
EXPECTED = json.loads((DATA / "filings" / "expected.json").read_text())
EDITIONS = [document.name for document in open_catalogue().documents()]
V06, D04, FCC, MPE, ISED = (
    "fcc-kdb-447498-d01@v06",
    "fcc-kdb-447498-d04@v01",
    "fcc-1.1307@2021",
    "fcc-1.1310@2020",
    "ised-rss-102@5",
)
TINY = """\
format: 1
regulation: tiny
edition: "1"
title: A tiny regulation
checked: primary
uses: [rf-source@1]
"""


def filing(name):
    return next(path for path in (EXAMPLES / f"{name}.yaml", DATA / "filings" / f"{name}.yaml") if path.exists())


def assessed(edition, *transmitters, options=None, rules=(), **device):
    """The assessment of these transmitters under one edition."""
    record = rfrules.assess({"transmitters": list(transmitters), **device}, [edition], options, rules=rules)
    return record.to_dict()["assessments"][0]


def source(edition, options=None, rules=(), **inputs):
    return assessed(edition, inputs, options=options, rules=rules)["sources"][0]


def figure(result, name):
    return result["figures"][name]["value"]


def check(result, rule):
    return next(each for each in result["checks"] if each["rule"] == rule)


def problems(call, *arguments, **keywords):
    """The problems that a call raises."""
    with pytest.raises(rfrules.InputError) as caught:
        call(*arguments, **keywords)
    return caught.value.problems


def write_edition(folder, body, name="tiny/1.yaml", header=TINY):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(header + dedent(body), encoding="utf-8")
    return path

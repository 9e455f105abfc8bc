import numpy as np
import pandas as pd
import pint
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import rfrules
import strategies
from rfrules.bulk.screening import BLOCK
from support import EDITIONS, FCC, MPE, V06, assessed, problems, write_edition

COLUMNS = {
    "frequency (MHz)": [2480.0, 2480.0, 900.0],
    "power (dBm)": [3.0, 10.0, 40.0],
    "gain (dBi)": [0.0, 0.0, None],
    "distance (mm)": [5, 5, 1000],
}
VERDICTS = ["exempt", "evaluation-required", "incomplete"]


def rows(result):
    return [
        (v, rule, None if np.isnan(r) else approx(r, rel=1e-9), u)
        for v, rule, r, u in zip(*result.values(), strict=True)
    ]


def one_by_one(edition, transmitters, options=None):
    found = [assessed(edition, each, options=options) for each in transmitters]
    return [
        (*(own["sources"][0][key] for key in ("verdict", "rule", "ratio")), bool(own["unconfirmed"])) for own in found
    ]


@pytest.mark.parametrize("edition", EDITIONS)
@settings(max_examples=settings().max_examples // 8)
@given(st.lists(strategies.transmitters(), min_size=8, max_size=20))
def test_screen_agrees_with_assess(edition, transmitters):
    transmitters = [
        each | {"gain": each["gain"][0]} if isinstance(each.get("gain"), list) else each for each in transmitters
    ]
    columns = {key: [each.get(key) for each in transmitters] for own in transmitters for key in own}
    assert rows(rfrules.screen(columns, edition)) == one_by_one(edition, transmitters)


@pytest.mark.parametrize("edition", [each for each in EDITIONS if "680106" not in each and "oet" not in each])
def test_they_agree_exactly_on_the_edges(edition):
    """At each edge in frequency and distance, with the power that puts the nearest rule exactly on its limit."""
    megahertz, millimetres = (each.ravel() for each in np.meshgrid(strategies.EDGE_MHZ, strategies.EDGE_MM))
    columns = {"frequency (MHz)": megahertz, "distance (mm)": millimetres, "gain (dBi)": 0}
    ratio = rfrules.screen(columns | {"power (mW)": 10}, edition)["ratio"]
    dbm = 10 * np.log10(10 / np.where(ratio > 0, ratio, 1))
    result = rfrules.screen(columns | {"power (dBm)": dbm}, edition)
    each = (
        {"frequency": f"{f} MHz", "distance": f"{d} mm", "gain": "0 dBi", "power": f"{p} dBm"}
        for f, d, p in zip(megahertz, millimetres, dbm, strict=True)
    )
    assert rows(result) == one_by_one(edition, each)
    assert np.isclose(result["ratio"], 1, rtol=1e-13).sum() > 20


@pytest.mark.parametrize(
    "container", [dict, pd.DataFrame, pl.DataFrame, lambda columns: pd.DataFrame(columns).convert_dtypes()]
)
def test_mappings_and_frames(container):
    with pytest.warns(UserWarning, match="'product'"):
        result = rfrules.screen(container(COLUMNS | {"product": ["a", "b", None]}), FCC)
    assert list(result) == ["verdict", "rule", "ratio", "unconfirmed"]
    assert list(result["verdict"]) == VERDICTS
    assert (result["rule"][0], result["ratio"][0], result["ratio"].dtype) == (
        "sar-based",
        approx(10**0.3 / 2.7172, rel=1e-4),
        np.float64,
    )


def test_single_values_bands_spellings_quantities_and_options():
    edges = {"Low frequency (MHz)": [150, 2402], "High frequency (MHz)": [1500, 2402]}
    shared = {"distance": 10 * pint.UnitRegistry().cm, "power": ["24.74±1 dBm", "1 mW"], "class": "portable"}
    for band in (edges, {"frequency": ["150-1500 MHz", "2.402 GHz"]}):
        assert list(rfrules.screen(band | shared, V06)["verdict"]) == ["evaluation-required", "exempt"]
    nfc = {"frequency (MHz)": 13.56, "distance (cm)": 20, "eirp (W)": 1}
    assert [
        rfrules.screen(nfc, MPE, options)["verdict"][0] for options in ({}, {"near_field_estimate": "allowed"})
    ] == ["evaluation-required", "compliant"]
    assert len(rfrules.screen({header: [] for header in COLUMNS}, FCC)["verdict"]) == 0


def test_rows_keep_their_places_across_blocks():
    power = np.where(np.arange(2 * BLOCK + 5) % 7, 1, 100)
    result = rfrules.screen({"frequency (MHz)": 13.56, "distance (mm)": 5, "power (mW)": power}, FCC)
    assert result["ratio"] == approx(power)


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"power (dBm)": [3, np.nan, 3]}, "columns[1]"),
        ({"power (dBm)": [3, 3, np.inf]}, "columns['power (dBm)'][2]"),
        ({"distance (mm)": [5, -5, 5]}, "columns['distance (mm)'][1]"),
        ({"duty cycle": [0.5, 50, 1]}, "columns['duty cycle'][1]"),
        ({"class": ["portable", "mobile", "fixed"]}, "columns['class'][1]"),
        ({"distance (mm)": [5, 5]}, "columns"),
        ({"distance (mm)": [[5], [5], [5]]}, "columns['distance (mm)']"),
    ],
)
def test_bad_input_names_its_place(change, place):
    assert [str(problem.at) for problem in problems(rfrules.screen, COLUMNS | change, FCC)] == [place]


def test_a_fault_of_the_edition_is_an_error_only_in_rows_that_meet_it(tmp_path):
    write_edition(
        tmp_path, "rules:\n  only: {applies: f > 1*GHz, test: 'P <= Min(1*W, 1*W * mm/d)', verdict: exempt}\n"
    )
    columns = {"frequency (GHz)": [2, 0.5], "distance (mm)": [1, 0], "power (mW)": 1}
    assert list(rfrules.screen(columns, "tiny@1", rules=tmp_path)["verdict"]) == ["exempt", "evaluation-required"]
    assert (
        problems(rfrules.screen, columns | {"distance (mm)": [0, 1]}, "tiny@1", rules=tmp_path)[0].code == "arithmetic"
    )


UNITS = pint.UnitRegistry()
AT_5_MM = {"frequency (MHz)": 2450, "gain (dBi)": 0, "distance (mm)": 5}


@pytest.mark.parametrize(
    "half", [[50.0 * UNITS.percent], [UNITS.Quantity(0.5)], np.array([50.0 * UNITS.percent, None], object), (50, None)]
)
def test_a_list_of_quantities_keeps_its_units(half):
    ratio = rfrules.screen(AT_5_MM | {"power (mW)": 100, "duty cycle (%)": half}, FCC)["ratio"][0]
    assert ratio == approx(50 / 2.7438, rel=1e-4)


@pytest.mark.parametrize(
    "narrow",
    [
        lambda x: np.float32([x]),
        np.float32,
        lambda x: [np.float32(x), 1.0],
        lambda x: pl.Series([x], dtype=pl.Float32),
        lambda x: pd.Series([x], dtype="Float32"),
        lambda x: np.float32([x]) * UNITS.W,
        lambda x: np.float16([x]),
    ],
)
def test_a_narrow_float_is_the_number_that_was_meant(narrow):
    # 9.5 mW rounds to 10, and 10/5·√2.45 is 3.1.
    assert rfrules.screen(AT_5_MM | {"power (W)": narrow(0.0095)}, V06)["verdict"][0] == "evaluation-required"


@pytest.mark.parametrize(
    "column",
    [["3 dB", float("nan")], np.ma.array([3, 3], mask=[0, 1]), np.ma.array(["3 dB", "3 dB"], mask=[0, 1]), [3, pd.NA]],
)
def test_nan_and_masked_cells_are_not_given(column):
    result = rfrules.screen(AT_5_MM | {"power (mW)": 2, "tune_up (dB)": column}, FCC)
    assert list(result["verdict"]) == ["evaluation-required", "exempt"]


def test_swapped_band_edges_are_refused():
    band = {"low frequency (MHz)": [2402, 2480], "high frequency (MHz)": [2480, 2402]}
    (problem,) = problems(rfrules.screen, band | {"eirp (mW)": 1, "distance (mm)": 5}, FCC)
    assert (problem.code, "[1]" in str(problem.at)) == ("range", True)


def test_each_row_says_whether_it_rests_on_the_unconfirmed():
    # Of Table 11, the cell at 2450 MHz and 5 mm is confirmed; that at 30 mm and any interpolation are not.
    columns = {"frequency (MHz)": [2450, 2450, 2440, 2450], "distance (mm)": [5, 30, 5, 500], "eirp (mW)": 1}
    assert list(rfrules.screen(columns, "ised-rss-102@6")["unconfirmed"]) == [False, True, True, False]


def test_a_remark_that_may_count_gives_the_less_favourable_verdict_and_a_warning():
    columns = {"frequency (MHz)": 2450, "gain (dBi)": 0, "distance (mm)": 5, "power (mW)": 2, "Kind": ["implant", "x"]}
    with pytest.warns(UserWarning):
        verdicts = rfrules.screen(columns, FCC)["verdict"]
    assert verdicts[0] == "evaluation-required"  # an implant is exempt only up to 1 mW


def test_a_remark_that_corrects_its_row_gives_a_warning():
    columns = {"frequency (MHz)": 2450, "gain (dBi)": 0, "distance (mm)": 5, "power (mW)": 2}
    with pytest.warns(UserWarning, match="'should read 20' may correct the table"):
        rfrules.screen(columns | {"Remarks": ["fine", "should read 20"]}, FCC)

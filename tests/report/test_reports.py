import json
import re
import shutil
from html import unescape

import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

import rfrules
from rfrules import job
from rfrules.api import records
from support import EDITIONS, EXAMPLES, FCC, ISED, MPE, V06, write_edition

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
MARKUP = '<script>alert(1)</script> #read("x") $a_b$ *c* \\ ] Ромашка'
SECTIONS = [
    "1. Device",
    "2. Verdict",
    "3. Declared inputs",
    "4. Rules applied",
    "5. Results",
    "6. Simultaneous",
    "7. Assumptions",
    "8. Conclusion",
    "9. Verification",
    "Appendix",
]


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def html_text(path):
    body = path.read_text("utf-8").split("<main>")[1]
    return " ".join(unescape(re.sub("<[^>]+>", " ", body)).split())


@pytest.fixture
def report(run, tmp_path):
    """The text of a device's report."""

    def report(device, suffix, *flags):
        if isinstance(device, dict):
            (tmp_path / "device.json").write_text(json.dumps(device))
            device = tmp_path / "device.json"
        path = tmp_path / f"report.{suffix}"
        assert run("assess", device, "-o", path, *flags)[0] in (0, 1)
        return " ".join(pages(path)) if suffix == "pdf" else html_text(path)

    return report


def test_the_figures_read_back_out_of_the_pdf(report, tmp_path):
    text = report(EXAMPLES / "telematics.yaml", "pdf")
    assert sorted(SECTIONS, key=text.index) == SECTIONS
    # From the filing: ERP, Pth, density and its limit, the sum; and the distance for the manual.
    for figure in ("1527 mW", "1426 mW", "0.4421 mW/cm²", "0.5493 mW/cm²", "0.8117", "at least 30 cm"):
        assert figure in text
    every = pages(tmp_path / "report.pdf")
    assert all(f"Page {number} of {len(every)}" in page for number, page in enumerate(every, start=1))
    assert (
        sum(page.startswith("Step Derivation From") for page in every) > 10
    )  # a table that runs on repeats its header


@pytest.mark.skipif(not BROWSER, reason="no Chromium is on the PATH")
@pytest.mark.parametrize("width", [1200, 375])
def test_a_browser_follows_a_result_to_its_derivation(report, tmp_path, width):
    report(EXAMPLES / "telematics.yaml", "html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER)
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((tmp_path / "report.html").as_uri())
        page.get_by_role("link", name="1426 mW").click()
        target = page.locator(":target")
        assert target.inner_text().startswith("16. LTE 12: exempt by the SAR-based exemption")
        assert 0 <= target.bounding_box()["y"] < 100
        assert "1426" in page.locator(":target + p + table").inner_text()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert (len(requests), page.locator("script").count()) == (1, 0)
        browser.close()


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_text_stays_text(report, tmp_path, suffix):
    radio = {"name": MARKUP, "frequency": "1 GHz", "distance": "1 m", "eirp": "1 W"}
    text = report({"name": MARKUP, "about": {MARKUP: MARKUP}, "transmitters": [radio]}, suffix, "-e", FCC)
    assert text.count(MARKUP) >= 3
    assert b"<script" not in (tmp_path / f"report.{suffix}").read_bytes() or suffix == "pdf"


def test_a_character_without_a_font_is_not_lost(run, tmp_path):
    code, _, err = run("assess", EXAMPLES / "ble-tag.yaml", "--set", "name=A\U0010fffd", "-o", tmp_path / "r.pdf")
    assert (code, "No installed font" in err) == (0, True)
    assert "A[U+10FFFD]" in pages(tmp_path / "r.pdf")[0]


def test_rounding_hides_no_fail_and_errs_on_the_safe_side(report):
    # 5026.6 mW at 20 cm is 1.00001 mW/cm². The limit is reached at 20.0001 cm, or with -0.00004 dBi.
    radios = [{"frequency": "2450 MHz", "eirp": "5026.6 mW"}, {"frequency": "2450 MHz", "eirp": "1 uW"}]
    text = report({"distance": "20 cm", "transmitters": radios}, "html", "-e", MPE)
    assert "1.00001 mW/cm² 1 mW/cm² -4e-5 dB exceeds-limit" in text
    assert "100.001 % of the limit" in text
    assert "20.01 -4.472e-5" in text
    assert "1.989e-7 mW/cm²" in text
    assert "user manual" not in text


def test_what_is_unconfirmed_reaches_the_report(report):
    text = report(EXAMPLES / "e-reader-ised.yaml", "html")
    assert "interpolation in frequency" in text.split("Unconfirmed values that")[1].split("Conclusion")[0]


def test_every_edition_and_kind_of_verdict_can_be_typeset(report):
    radios = [
        {"frequency": "2412-2462 MHz", "distance": "12 mm", "power": "18 dBm", "measured_sar": "0.8 W/kg"},
        {"frequency": "40-60 MHz", "distance": "1 m", "erp": "30 W", "measured_e_field": "9 V/m"},
        {"frequency": "125 kHz", "distance": "1 m", "power": "2 mW"},
    ]
    text = report({"transmitters": radios, "editions": EDITIONS}, "pdf")
    assert all(f"{edition}#" in text for edition in EDITIONS)
    assert not re.search(r"\*\*|sqrt|word\(|<=", text)


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_a_stored_record_gives_the_same_report(run, tmp_path, suffix):
    for name in ("record.json", f"first.{suffix}"):
        run("assess", EXAMPLES / "e-reader-fcc.yaml", "-e", V06, "-e", ISED, "-o", tmp_path / name)
    assert run("explain", tmp_path / "record.json", "-o", tmp_path / f"second.{suffix}")[0] == 0
    assert (tmp_path / f"first.{suffix}").read_bytes() == (tmp_path / f"second.{suffix}").read_bytes()


def test_a_record_needs_no_edition_to_be_reported(run, tmp_path):
    write_edition(tmp_path / "rules", "rules:\n  only: {test: P <= 7*mW, verdict: exempt}\n")
    run("assess", EXAMPLES / "ble-tag.yaml", "-e", "tiny@1", "--rules", tmp_path / "rules", "-o", tmp_path / "r.json")
    assert run("explain", tmp_path / "r.json", "-o", tmp_path / "r.html")[0] == 0
    assert "0.9506 mW 7 mW" in html_text(tmp_path / "r.html")
    assert "UNVERIFIED" in html_text(tmp_path / "r.html")


def test_a_missing_extra_gets_the_install_command(run, tmp_path, monkeypatch):
    monkeypatch.setattr(records, "find_spec", lambda name: name != "typst")
    code, _, err = run("assess", EXAMPLES / "ble-tag.yaml", "-o", tmp_path / "r.pdf")
    assert (code, 'pip install ".[report]"' in err, list(tmp_path.iterdir())) == (2, True, [])


def test_a_report_evaluates_the_device_once(monkeypatch):
    calls, evaluate = [], job.evaluate
    monkeypatch.setattr(job, "evaluate", lambda *arguments: calls.append(1) or evaluate(*arguments))
    assert b"<svg" in rfrules.assess(EXAMPLES / "telematics.yaml").report("html")
    assert len(calls) == 1

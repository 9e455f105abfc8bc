import io
import json
import re
import shutil
from html import unescape

import docx
import pytest
import yaml
from playwright.sync_api import sync_playwright
from pypdf import PdfReader, PdfWriter

import rfrules
from rfrules.api import records
from rfrules.evaluation import job
from support import EDITIONS, EXAMPLES, FCC, ISED, MPE, V06, problems, write_edition

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
MARKUP = '<script>alert(1)</script> #read("x") $a_b$ *c* \\ ] Ромашка'
SECTIONS = [
    "1. Declared inputs",
    "2. Rules and",
    "3. Simultaneous",
    "4. Assumptions",
    "5. Conclusion",
    "6. Verification",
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
    for figure in ("1527", "1426", "0.4421 mW/cm²", "0.5493 mW/cm²", "0.8117", "at least 30 cm"):
        assert figure in text
    every = pages(tmp_path / "report.pdf")
    assert all(f"Page {number} of {len(every)}" in page for number, page in enumerate(every, start=1))
    assert len(every) <= 8
    assert text.count("SAR-based exemption §1.1307") == 1


@pytest.mark.parametrize(("name", "most"), [("ble-tag", 2), ("e-reader-fcc", 3)])
def test_an_exhibit_is_short_unless_all_is_asked_for(report, tmp_path, name, most):
    assert "Appendix" not in report(EXAMPLES / f"{name}.yaml", "pdf")
    assert len(pages(tmp_path / "report.pdf")) <= most
    assert "v06.yaml:" in report(EXAMPLES / f"{name}.yaml", "pdf", "--all").split("Appendix: derivations")[1]


def test_a_pdf_carries_its_record(run, report, tmp_path):
    report(EXAMPLES / "ble-tag.yaml", "pdf")
    code, out, _ = run("verify", tmp_path / "report.pdf")
    assert (code, "which were not read" in " ".join(out.split())) == (0, True)
    record = json.loads(PdfReader(tmp_path / "report.pdf").attachments["record.json"][0])
    record["device"]["distance"] = "50 mm"
    for attached, expected in ((json.dumps(record).encode(), 1), (None, 2)):
        writer = PdfWriter()
        writer.add_page(PdfReader(tmp_path / "report.pdf").pages[0])
        if attached:
            writer.add_attachment("record.json", attached)
        writer.write(tmp_path / "other.pdf")
        assert run("verify", tmp_path / "other.pdf")[0] == expected


def test_word_gets_tables_equations_and_styles():
    device = yaml.safe_load((EXAMPLES / "telematics.yaml").read_text()) | {"about": {"Laboratory": MARKUP}}
    word = docx.Document(io.BytesIO(rfrules.assess(device).report("docx")))
    rows = [[cell.text for cell in row.cells] for table in word.tables for row in table.rows]
    assert ["Laboratory", MARKUP] in rows
    assert any(row[0] == "GPRS 4TX 850" and {"5000", "0.4421", "0.5493"} <= set(row) for row in rows)
    assert all(tag in word.element.xml for tag in ("<m:f>", "<w:tblHeader", '"Heading1"', '"TableNumber"'))


def test_a_report_that_would_be_too_large_is_refused():
    radios = [{"name": f"T{n}", "frequency": "1 GHz", "distance": "1 m", "eirp": "1 mW"} for n in range(101)]
    record = rfrules.assess({"transmitters": radios, "simultaneous": []}, MPE)
    assert problems(record.report, "pdf", everything=True)[0].code == "too-large"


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
        page.get_by_label("Derivation of LTE 12").click()
        assert "2040 mW · 0.699" in " ".join(page.locator("details[open]").inner_text().split())
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert (len(requests), page.locator("script").count()) == (1, 0)
        browser.close()


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_text_stays_text(report, tmp_path, suffix):
    radio = {"name": MARKUP, "frequency": "1 GHz", "distance": "1 m", "eirp": "1 W"}
    text = report({"name": MARKUP, "about": {MARKUP: MARKUP}, "transmitters": [radio]}, suffix, "-e", FCC)
    assert text.count(MARKUP) >= 3
    if suffix == "html":
        assert b"<script" not in (tmp_path / "report.html").read_bytes()
    else:  # had Typst run the markup, the source's line would be broken, in italics, or hold the file x
        assert f"{MARKUP}: frequency 1 GHz; distance 1 m; eirp 1 W." in text
        assert list(PdfReader(tmp_path / "report.pdf").attachments) == ["record.json"]


def test_a_character_without_a_font_is_not_lost(run, tmp_path):
    code, _, err = run("assess", EXAMPLES / "ble-tag.yaml", "--set", "name=A\U0010fffd", "-o", tmp_path / "r.pdf")
    assert (code, "No installed font" in err) == (0, True)
    assert "A[U+10FFFD]" in pages(tmp_path / "r.pdf")[0]


def test_rounding_hides_no_fail_and_errs_on_the_safe_side(report):
    # 5026.6 mW at 20 cm is 1.00001 mW/cm². The limit is reached at 20.0001 cm, or with -0.00004 dBi.
    radios = [{"frequency": "2450 MHz", "eirp": "5026.6 mW"}, {"frequency": "2450 MHz", "eirp": "1 uW"}]
    text = report({"distance": "20 cm", "transmitters": radios}, "html", "-e", MPE, "--all")
    assert "1.00001 exceeds-limit" in text
    assert "100.001 % of the limit" in text
    assert "20.01 cm" in text
    assert "-4.472e-5 dBi" in text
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


@pytest.mark.parametrize("suffix", ["html", "pdf", "docx"])
def test_a_stored_record_gives_the_same_report(run, tmp_path, suffix):
    for name in ("record.json", f"first.{suffix}"):
        run("assess", EXAMPLES / "e-reader-fcc.yaml", "-e", V06, "-e", ISED, "-o", tmp_path / name)
    assert run("explain", tmp_path / "record.json", "-o", tmp_path / f"second.{suffix}")[0] == 0
    assert (tmp_path / f"first.{suffix}").read_bytes() == (tmp_path / f"second.{suffix}").read_bytes()


def test_a_record_needs_no_edition_to_be_reported(run, tmp_path):
    write_edition(tmp_path / "rules", "rules:\n  only: {test: P <= 7*mW, verdict: exempt}\n")
    run("assess", EXAMPLES / "ble-tag.yaml", "-e", "tiny@1", "--rules", tmp_path / "rules", "-o", tmp_path / "r.json")
    assert run("explain", tmp_path / "r.json", "-o", tmp_path / "r.html")[0] == 0
    assert "0.9506 mW against 7 mW" in html_text(tmp_path / "r.html")
    assert "The edition tiny@1 is not bundled" in html_text(tmp_path / "r.html")
    assert "UNVERIFIED" not in html_text(tmp_path / "r.html")


def test_a_missing_extra_gets_the_install_command(run, tmp_path, monkeypatch):
    monkeypatch.setattr(records, "find_spec", lambda name: name != "typst")
    code, _, err = run("assess", EXAMPLES / "ble-tag.yaml", "-o", tmp_path / "r.pdf")
    assert (code, 'pip install ".[report]"' in err, list(tmp_path.iterdir())) == (2, True, [])


def test_a_report_evaluates_the_device_once(monkeypatch):
    calls, evaluate = [], job.evaluate
    monkeypatch.setattr(job, "evaluate", lambda *arguments: calls.append(1) or evaluate(*arguments))
    assert b"<svg" in rfrules.assess(EXAMPLES / "telematics.yaml").report("html")
    assert len(calls) == 1

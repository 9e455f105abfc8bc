import json
import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

import rfrules
from support import EXAMPLES, FCC

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(not BROWSER, reason="no Chromium is on the PATH")
TABLE = "Mode\tFrequency (MHz)\tPower (dBm)\tGain (dBi)\tBoost (dB)\tDistance (cm)\tS (mW/cm2)\n"
TABLE += "<b>A</b>\t2450\t20\t0\t3\t20\t0.02\n"
expect.set_options(timeout=30_000)


@pytest.fixture(params=[1400, 375])
def page(request, server):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER)
        own, faults = browser.new_page(viewport={"width": request.param, "height": 800}, base_url=server.url), []
        own.on("pageerror", lambda error: faults.append(error))
        own.on("request", lambda asked: asked.url.startswith(server.url) or faults.append(asked.url))
        yield own
        browser.close()
        assert not faults


def sound(page):
    found = Axe().run(page).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def open_example(page, name):
    page.get_by_label("try an example").select_option(name)
    page.get_by_role("button", name="Open the example").click()
    expect(page.locator("#verdict")).to_be_visible()


def verdict(page):
    expect(page.locator("main")).not_to_have_attribute("aria-busy", "true")
    return page.locator("#verdict")


def test_from_a_pasted_table_with_a_doubt_to_an_exhibit(page):
    page.goto("/")
    sound(page)
    page.get_by_label("paste cells from a spreadsheet").fill(TABLE)
    page.get_by_role("button", name="Read the cells").click()
    expect(page.locator("#results")).to_contain_text("is not recognised")
    sound(page)
    page.get_by_label("Meaning of column E").select_option("tune_up")
    expect(page.locator(".cards h2").first).to_contain_text("exempt")
    expect(page.locator("td.differs")).to_contain_text("0.039694")  # 199.5 mW over 5027 cm²
    page.locator("summary.row").first.press("Enter")
    expect(page.locator(".working").first).to_contain_text("20 dBm + 3 dB")
    expect(page.locator("summary.row").first).to_contain_text("<b>A</b>")
    sound(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Exhibit as PDF").click()
    assert "199.5 mW" in " ".join(PdfReader(download.value.path()).pages[0].extract_text().split())


def test_an_error_shows_at_its_cell_and_a_failing_row_offers_what_would_pass(page):
    page.goto("/")
    open_example(page, "e-reader-fcc")
    power = page.get_by_label("Power, row 2")
    power.fill("2 dBx")
    expect(power).to_have_accessible_description("✗ power: unknown unit 'dBx'. Use a unit such as mW")
    expect(power).to_have_value("2 dBx")
    power.fill("20 dBm")
    page.get_by_role("button", name="What would pass for BLE").click()
    expect(page.locator(".passing").first).to_contain_text("power at most 9.777 dBm")  # 9.5 mW still rounds to 9
    sound(page)
    page.locator("summary.row").first.click()
    page.goto(page.get_by_role("link", name="Read KDB").first.get_attribute("href"))
    expect(page.locator(":target")).to_contain_text("SAR test exclusion up to 50 mm")
    sound(page)


def test_an_edited_record_is_refused(page):
    record = rfrules.assess(EXAMPLES / "ble-tag.yaml", FCC).to_dict()
    page.goto("/check")
    for power, word in ((None, "verified"), ("30 dBm", "differs")):
        record["device"]["transmitters"][0].update({"power": power} if power else {})
        file = {"name": "r.json", "mimeType": "application/json", "buffer": json.dumps(record).encode()}
        page.locator("#upload").set_input_files(file)
        expect(page.locator("h2")).to_contain_text(word)
    sound(page)
    page.goto("/editions?old=ised-rss-102@5&new=ised-rss-102@6")
    expect(page.locator("pre")).to_contain_text("What changed in the text")
    sound(page)


def test_from_amend_to_a_changed_verdict_and_a_downloaded_file(page, tmp_path):
    page.goto("/")
    page.get_by_role("button", name="Type a device in").click()
    for label, value in (("Frequency", "2450 MHz"), ("Power", "3.5 mW"), ("Gain", "0 dBi")):
        page.get_by_label(f"{label}, row 1", exact=True).fill(value)
    page.locator("[name='shared:distance']").fill("5 mm")
    expect(page.locator("#results")).to_contain_text("evaluation-required")  # Table 11 has 3 mW
    page.goto("/editions/ised-rss-102@6")
    page.get_by_role("link", name="Amend", exact=True).click()
    expect(page.locator("#effect")).to_contain_text("Its verdict stays")
    draft = page.get_by_label("Your edition")
    cell = "quantities:\n  P_table: {amends: true, cells: [{row: 2450, column: 5, is: 4, cite: Amendment 1}]}"
    text = draft.input_value().replace("quantities:", cell)
    draft.fill(text.replace("row: 2450", "row: 2400"))
    expect(page.locator("#review")).to_contain_text("Line 14: the table has no such row")
    sound(page)
    draft.fill(text)
    expect(page.locator("#effect")).to_contain_text("changes from ✗ evaluation-required to ✓ exempt")
    expect(page.locator("#review")).to_contain_text("threshold_power 3 mW → 4 mW")
    sound(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the file").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    assert "my-ised-rss-102@1" in [each.name for each in rfrules.list_editions(tmp_path).revisions]
    page.get_by_role("button", name="Use it in the workbench").click()
    expect(page.locator(".cards section").first).to_contain_text(re.compile("exempt.*as amended"))


def test_cells_are_pasted_into_the_grid_and_groups_are_ticked(page):
    page.goto("/")
    page.get_by_role("button", name="Type a device in").click()
    page.locator("[name='shared:distance']").fill("10 mm")
    # At 2450 MHz and 10 mm, RSS-102 exempts 7 mW and the FCC 10.26 mW. Two of these are over the FCC's sum.
    cells = "".join(f"{name}\t\t2450 MHz\t6 mW\t\t\t0 dBi\n" for name in "ABC")
    paste = """(field, text) => { const data = new DataTransfer(); data.setData("text/plain", text);
        field.dispatchEvent(new ClipboardEvent("paste", {clipboardData: data, bubbles: true, cancelable: true})) }"""
    page.get_by_label("Name, row 1").evaluate(paste, cells)
    expect(page.get_by_label("Gain, row 3")).to_have_value("0 dBi")
    expect(verdict(page)).to_contain_text("evaluation-required")
    page.get_by_label("Those in a group").check()
    expect(verdict(page)).not_to_contain_text("evaluation-required")
    for legend, name in (("A new group", "A"), ("Group 1", "C")):
        page.get_by_role("group", name=legend).get_by_label(name, exact=True).check()
        verdict(page)
    expect(page.locator("summary.row").last).to_contain_text("A + C")
    page.locator("#more > summary").click()
    page.get_by_label("Exposed part of the body").select_option("limb")
    expect(verdict(page)).not_to_contain_text("evaluation-required")
    sound(page)


def test_each_position_has_its_own_fields(page):
    page.goto("/")
    open_example(page, "tablet")
    expect(page.get_by_label("Distance, row 2, top edge")).to_have_value("20 mm")
    sound(page)
    page.get_by_role("button", name="Remove the position back").click()
    expect(verdict(page)).to_contain_text("exempt")
    page.get_by_label("Name of a new position").fill("front")
    page.get_by_label("Name of a new position").press("Enter")
    for row in (1, 2):
        page.get_by_label(f"Distance, row {row}, front").fill("5 mm")
    expect(verdict(page)).to_contain_text("evaluation-required")
    expect(page.get_by_label("Distance, row 1, left edge")).to_have_value("70 mm")


def test_the_work_outlasts_a_reload_until_it_is_cleared(page):
    page.goto("/")
    open_example(page, "ble-tag")
    page.get_by_label("Name, row 1").fill("Renamed")
    expect(page.locator("#results")).to_contain_text("Renamed")
    page.reload()
    expect(page.get_by_label("Name, row 1")).to_have_value("Renamed")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear all my work").click()
    expect(page.locator("#verdict")).to_have_count(0)
    page.reload()
    page.wait_for_load_state("networkidle")
    expect(page.locator("#verdict")).to_have_count(0)


def test_a_report_shows_its_slips_and_a_meaning_can_be_corrected(page):
    page.goto("/check")
    page.locator("#upload").set_input_files(EXAMPLES / "hub-report.pdf")
    expect(page.locator("#slip-1")).to_contain_text("the antenna gain was left out")
    expect(page.locator("td.differs")).to_contain_text("0.0889")
    expect(page.locator("#reading")).to_contain_text("stay at least 20 cm")
    sound(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the marked PDF").click()
    assert PdfReader(download.value.path()).pages[1].annotations
    page.get_by_label("Meaning of 20 cm").select_option("ignore")
    expect(verdict(page)).to_contain_text("has no distance")
    page.get_by_label("Meaning of the column Density").select_option("ignore")
    expect(page.locator("#slip-1")).to_have_count(0)


def test_a_renamed_row_stays_in_its_group_and_a_replaced_device_comes_back(page):
    page.goto("/")
    open_example(page, "e-reader-fcc")
    for name in ("WL", "WLAN"):
        page.get_by_label("Name, row 1").fill(name)
        verdict(page)
    expect(page.locator("summary.row").last).to_contain_text("WLAN + BLE")
    page.get_by_text("Open another device").click()
    open_example(page, "access-point")
    expect(page.get_by_label("Chains, row 2")).to_have_value("[{power: 22 dBm}, {power: 21 dBm}]")
    sound(page)
    page.get_by_role("button", name="Back to the previous device").click()
    expect(page.get_by_label("Name, row 1")).to_have_value("WLAN")

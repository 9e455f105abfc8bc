"""The pages of a PDF: its tables, its limits, and the marked copy."""

import io
import zlib

import pypdf
import pytest

import rfrules
from importer.report.documents import audited, findings
from rfrules.files.access import File
from rfrules.importer.formats import pdf_limits
from sample_pdfs import HEIGHT, Sheet, example_sheets, pdf_of
from support import ROOT, problems

HEADER = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Density (mW/cm^2)"]
# The density of C should be 0.158.
ROWS = [["A", "2412", "20", "3", "0.0397"], ["B", "2437", "23", "3", "0.0792"], ["C", "2462", "26", "3", "0.0792"]]


def opening():
    return Sheet().lines("Under 47 CFR 1.1310", "Users stay at least 20 cm from the antenna.")


def pdf(*sheets, **how):
    return File("report.pdf", pdf_of(*sheets, **how))


def by_name(file):
    return {claim["of"]: (claim["finding"], claim["page"]) for claim in audited(file)["claims"]}


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("rules", ["lines", "word", "none"])
def test_a_table_is_read_however_it_is_drawn(rules, is_turned):
    file = pdf(opening().table([HEADER, *ROWS], rules), is_turned=is_turned)
    assert by_name(file) == {"A": ("agrees", 1), "B": ("agrees", 1), "C": ("differs", 1)}


@pytest.mark.parametrize("rules", ["lines", "none"])
@pytest.mark.parametrize("has_header", [False, True])
def test_a_table_goes_on_over_a_page_break(rules, has_header):
    padded = [[cell.ljust(len(header)) for cell, header in zip(row, HEADER, strict=True)] for row in ROWS]
    first, second = (
        opening().table([HEADER, *ROWS[:2]], rules),
        Sheet().table([*[HEADER] * has_header, padded[2]], rules),
    )
    for number, sheet in enumerate((first, second), start=1):
        sheet.text(250, 30, f"Example Lab, sheet {number}")
    assert by_name(pdf(first, second)) == {"A": ("agrees", 1), "B": ("agrees", 1), "C": ("differs", 2)}


def test_a_footnote_mark_does_not_join_its_number_and_a_watermark_is_not_read():
    sheet = opening().table([HEADER, ["A", "2412", "20^1", "3", "0.0397"]])
    sheet.operations.append("BT /F 30 Tf 0.7 0.7 -0.7 0.7 150 690 Tm (7777777) Tj ET")
    assert findings(pdf(sheet)) == {"0.0397": "agrees"}


def test_the_example_is_what_its_script_draws():
    stored, drawn = (ROOT / "examples" / "hub-report.pdf").read_bytes(), pdf_of(*example_sheets())
    texts = [[page.extract_text() for page in pypdf.PdfReader(io.BytesIO(each)).pages] for each in (stored, drawn)]
    assert texts[0] == texts[1]


def test_the_readme_shows_the_audit_of_the_example(run):
    code, out, _ = run("audit", ROOT / "examples" / "hub-report.pdf")
    assert code == 1
    assert "should be 0.28102 mW/cm²" in " ".join(out.split())  # 10^3.15 mW / (4π · 400 cm²)
    assert out.partition("\nResults that hold")[0].strip() in (ROOT / "README.md").read_text("utf-8")


@pytest.mark.parametrize("is_turned", [False, True])
def test_the_marked_copy_highlights_the_slip_and_nothing_else(is_turned, run, tmp_path):
    sheet = opening().lines("The frequency is 2412 MHz, the power 20 dBm, and the gain 3 dBi.")
    sheet.text(50, 600, "The power density is").text(140, 600, "0.0199").text(171, 600, "mW/cm^2 at that distance.")
    (tmp_path / "r.pdf").write_bytes(
        pdf_of(Sheet().lines("A cover, which says nothing of the matter"), sheet, is_turned=is_turned)
    )
    code, out, err = run("audit", tmp_path / "r.pdf", "-o", tmp_path / "marked.pdf")
    assert (code, "1 slip" in out, "1 slip marked" in err) == (1, True, True)
    cover, page = pypdf.PdfReader(tmp_path / "marked.pdf").pages
    (mark,) = (each.get_object() for each in page["/Annots"])
    left, bottom, right, top = mark["/Rect"]
    across, up = (HEIGHT - 603, 154) if is_turned else (154, 603)
    assert (not cover.get("/Annots"), mark["/Subtype"]) == (True, "/Highlight")
    assert left < across < right < left + 35
    assert bottom < up < top < bottom + 35
    assert "the antenna gain was left out" in mark["/Contents"]


def test_only_a_pdf_can_be_marked(run, tmp_path):
    code, _, err = run("audit", ROOT / "examples" / "telematics.yaml", "-o", tmp_path / "marked.pdf")
    assert (code, "only a PDF can be marked" in err, list(tmp_path.glob("*.pdf"))) == (2, True, [])


def with_password(user_password):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf_of(opening().table([HEADER, *ROWS]))))
    writer.encrypt(user_password, "owner", algorithm="AES-256")
    writer.write(data := io.BytesIO())
    return File("report.pdf", data.getvalue())


def test_a_pdf_that_is_only_locked_against_changes_is_read_and_marked():
    audit = rfrules.audit(with_password(""))
    assert len(pypdf.PdfReader(io.BytesIO(audit.marked())).pages[0]["/Annots"]) == 1


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (lambda: with_password("secret"), "needs a password"),
        (lambda: pdf(Sheet().table([[" ", " "]])), "it is a scan"),
        (lambda: File("report.pdf", pdf_of(opening())[:200]), "damaged"),
        (lambda: pdf(*[Sheet()] * 1001), "limit of 1,000 pages"),
    ],
)
def test_a_pdf_that_cannot_be_read_says_why(file, message):
    assert message in problems(rfrules.audit, file())[0].message


def test_a_stream_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(pdf_limits, "MAX_UNPACKED_BYTES", 2_000_000)
    twice = zlib.compress(zlib.compress(bytes(3_000_000)))
    file = File("report.pdf", pdf_of(opening()) + b"9 0 obj\n<< >>\nstream\n" + twice + b"\nendstream")
    assert problems(rfrules.audit, file)[0].code == "too-large"


def test_a_page_that_was_not_read_is_named(monkeypatch):
    monkeypatch.setattr(pdf_limits, "MAX_OBJECTS", 500)
    file = pdf(opening().table([HEADER, *ROWS]), Sheet(), Sheet().lines(*["x" * 100] * 6))
    assert audited(file)["warnings"] == ["These pages hold a scan or a drawing, and were not read: 2, 3."]


def test_an_error_names_its_page():
    file = pdf(opening(), Sheet().table([HEADER, ["A", "2412", "2O", "3", "0.0397"]]))
    assert problems(rfrules.assess, file)[0].message.startswith("page 2: ")

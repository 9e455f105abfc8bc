"""Write the exhibit in one of its formats."""

import json

from rfrules.errors import refuse
from rfrules.explanation.exhibit.sections import exhibit
from rfrules.explanation.report_context import ReportContext
from rfrules.files.access import File
from rfrules.record.attached import ATTACHMENT
from rfrules.render.to_html import to_html

MAX_RESULTS, MAX_WITH_APPENDIX = 2500, 100
"""Sources and groups, counted under each edition."""


def check_size(count: int, everything: bool) -> None:
    if count > (most := MAX_WITH_APPENDIX if everything else MAX_RESULTS):
        what = "a report with its appendix" if everything else "a report"
        hint = "leave the appendix out" if count <= MAX_RESULTS else "split the device, or keep the JSON record"
        raise refuse("too-large", f"{what} holds at most {most:,} results, and this has {count:,}", hint=hint)


def write_exhibit(context: ReportContext, format: str, everything: bool) -> tuple[bytes, list[str]]:
    """The file, and warnings about it."""
    stored = sum(len(each["sources"]) + len(each["groups"]) for each in context.unverified)
    check_size(stored + sum(len(each.evaluation.results) for each in context.assessments), everything)
    document = exhibit(context, everything, carries_record=format == "pdf")
    if format == "html":
        return to_html(document).encode(), []
    if format == "docx":
        from rfrules.render.to_docx import to_docx

        return to_docx(document), []
    from rfrules.render.to_pdf import to_pdf

    pdf, missing = to_pdf(document, File(ATTACHMENT, json.dumps(context.record(), separators=(",", ":")).encode()))
    if missing:
        return pdf, [f"No installed font has {' '.join(missing[:20])}, so the PDF gives their code points."]
    return pdf, []

"""Write the exhibit in one of its formats."""

import json

from rfrules.errors import refuse
from rfrules.files.access import File
from rfrules.record.attached import ATTACHMENT
from rfrules.record.shape import results
from rfrules.render.to_html import to_html
from rfrules.views.dossier import Dossier
from rfrules.views.report.exhibit import exhibit

MAX_RESULTS, MAX_WITH_APPENDIX = 2500, 100
"""Sources and groups, counted under each edition."""


def check_size(count: int, everything: bool) -> None:
    if count > (most := MAX_WITH_APPENDIX if everything else MAX_RESULTS):
        message = f"a report{' with its appendix' * everything} holds at most {most:,} results, and this has {count:,}"
        raise refuse(
            "too-large",
            message,
            hint="leave the appendix out" if count <= MAX_RESULTS else "split the device, or keep the JSON record",
        )


def write_exhibit(dossier: Dossier, format: str, everything: bool) -> tuple[bytes, list[str]]:
    """The file, and warnings about it."""
    check_size(sum(len(results(each)) for each in dossier.record["assessments"]), everything)
    document = exhibit(dossier, everything, carries_record=format == "pdf")
    if format == "html":
        return to_html(document).encode(), []
    if format == "docx":
        from rfrules.render.to_docx import to_docx

        return to_docx(document), []
    from rfrules.render.to_pdf import to_pdf

    pdf, missing = to_pdf(document, File(ATTACHMENT, json.dumps(dossier.record, separators=(",", ":")).encode()))
    if missing:
        return pdf, [f"No installed font has {' '.join(missing[:20])}, so the PDF gives their code points."]
    return pdf, []

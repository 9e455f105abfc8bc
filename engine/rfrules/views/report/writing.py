"""Write the exhibit in one of its formats."""

from rfrules.views.dossier import Dossier
from rfrules.views.report.exhibit import exhibit
from rfrules.views.report.to_html import to_html


def write_exhibit(dossier: Dossier, format: str, everything: bool) -> tuple[bytes, list[str]]:
    """The file, and warnings about it."""
    document = exhibit(dossier)
    if format == "html":
        return to_html(document).encode(), []
    from rfrules.views.report.to_pdf import to_pdf

    pdf, missing = to_pdf(document)
    if missing:
        return pdf, [f"No installed font has {' '.join(missing[:20])}, so the PDF gives their code points."]
    return pdf, []

"""What `rfrules explain` shows: how each verdict is derived, in short or with every step."""

from collections.abc import Iterator

from rfrules.derivation.assessments import Assessment
from rfrules.derivation.derivations import Derivation
from rfrules.explanation.advice import next_steps
from rfrules.explanation.every_step import StepWriter
from rfrules.explanation.narrowing import Focus, stored_subject, subject_of
from rfrules.explanation.own_editions import notices_on
from rfrules.explanation.report_context import ReportContext
from rfrules.explanation.rules_shown import leading_check
from rfrules.explanation.stored_results import stored_blocks
from rfrules.explanation.words import MEANINGS, spoken, verdict_sentence
from rfrules.explanation.working import WorkingWriter, terms_by_source
from rfrules.record.shape import named_results
from rfrules.render.document_model import Badge, Block, Content, Heading, Paragraph, titled_list
from rfrules.units.display import GLUE


def explanation(context: ReportContext, focus: Focus, everything: bool) -> Iterator[Block]:
    """Raises InputError if the focus names what is not there."""
    if any(focus):
        stored = [stored_subject(*named) for assessment in context.unverified for named in named_results(assessment)]
        focus.check(
            [*(subject_of(each) for assessment in context.assessments for each in assessment.derivations()), *stored]
        )
    if context.caveat:
        yield Paragraph(context.caveat)
    if not any(focus):
        headline: Content = [
            Badge(context.verdict, in_capitals=True),
            f": {context.name} ({MEANINGS[context.verdict]})",
        ]
        yield Paragraph(headline, keep_with_next=len(context.outcomes) == 1)
    for assessment in context.assessments:
        yield from _assessment(assessment, focus, everything)
    for unverified in context.unverified:
        yield Paragraph([f"Under {unverified['pin']}: ", Badge(unverified["verdict"])])
        yield from stored_blocks(unverified, focus)
    yield from titled_list("Notes", () if any(focus) else context.notes)


def assumed_text(assessment: Assessment) -> str:
    """The defaults that the verdicts rest on."""
    return "; ".join(f"{spoken(name)} {value}".replace(" ", GLUE) for name, value, _ in assessment.defaults)


def _assessment(assessment: Assessment, focus: Focus, everything: bool) -> Iterator[Block]:
    revision = assessment.edition.revision
    yield Paragraph([f"Under {revision.pin}: ", Badge(assessment.verdict)], keep_with_next=everything)
    yield from () if any(focus) else notices_on([revision])
    taken: Iterator[Derivation] = (each for each in assessment.derivations() if focus.takes(subject_of(each)))
    if everything or not focus.is_whole:
        steps = StepWriter()
        yield from [Paragraph(revision.document.title)] if everything else []
        yield from (block for derivation in taken for block in steps.blocks(derivation, focus))
    else:
        writer = WorkingWriter(terms_by_source(assessment))
        for derivation in taken:
            yield Heading(3, [f"{derivation.label}: ", *verdict_sentence(derivation, leading_check(derivation))])
            yield writer.working(derivation)
    if any(focus):
        return
    if assumed := assumed_text(assessment):
        yield Paragraph(f"Assumed: {assumed}")
    shown = assessment.readings if everything else assessment.telling_readings
    readings = [origin.reading + (f" [{origin.location}]" if everything else "") for _, origin, _ in shown]
    yield from titled_list("Readings, where the text is silent", readings)
    yield from titled_list("Warnings", [notice.message for notice in assessment.notices])
    yield from titled_list("Next step", next_steps(assessment))

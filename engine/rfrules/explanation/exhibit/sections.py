"""The order of the exhibit, and its sections about the device and the outcome."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from rfrules.derivation.assessments import Assessment, Subjects
from rfrules.devices.device import with_position
from rfrules.explanation.every_step import StepWriter
from rfrules.explanation.exhibit.conclusion import conclusion
from rfrules.explanation.exhibit.outcomes import pictures, remarks, sums
from rfrules.explanation.exhibit.worksheets import worksheets
from rfrules.explanation.options import options_that_count
from rfrules.explanation.own_editions import notices_on
from rfrules.explanation.report_context import ReportContext
from rfrules.explanation.stored_results import stored_blocks
from rfrules.explanation.words import MEANINGS, clause, heading_for, spoken
from rfrules.notices import Code
from rfrules.render.document_model import (
    Badge,
    Block,
    Break,
    Bullets,
    Column,
    Content,
    Document,
    Heading,
    Paragraph,
    Styled,
    Table,
    joined,
    titled_list,
)
from rfrules.render.widths import in_proportion
from rfrules.units.display import GLUE, NOTHING

_INPUTS_ACROSS = 7
_ROOM = {"Laboratory": "lab", "Report number": "report"}
_SIGNED = ("prepared by", "approved by", "signed by", "date", "signature")


def exhibit(context: ReportContext, everything: bool, carries_record: bool) -> Document:
    def for_each(section: Callable[[Assessment], Iterator[Block]]) -> list[Block]:
        blocks: list[Block] = []
        for assessment in context.assessments:
            content = list(section(assessment))
            if content and len(context.outcomes) > 1:
                blocks.append(Heading(2, assessment.edition.revision.document.title))
            blocks += content
        return blocks

    stored = [block for each in context.unverified for block in (Heading(2, each["title"]), *stored_blocks(each))]
    sections: dict[str, list[Block]] = {
        "Declared inputs": list(_inputs(context)),
        "Rules and calculations": for_each(_calculations),
        "Simultaneous transmission": for_each(sums),
        "Assumptions": for_each(_assumptions),
        "Stored results that could not be recomputed": stored,
        "Conclusion": _signed(list(conclusion(context)), context),
        "Verification": list(_verification(context, carries_record)),
    }
    blocks: list[Block] = [_device(context), *([Paragraph(Styled(context.caveat, "strong"))] if context.caveat else [])]
    blocks += notices_on([assessment.edition.revision for assessment in context.assessments])
    for number, title in enumerate(filter(sections.get, sections), 1):
        blocks += [Heading(1, f"{number}. {title}", f"section-{number}"), *sections[title]]
    if everything and context.assessments:
        blocks.append(Heading(1, "Appendix: derivations", "appendix", new_page=True))
        blocks += [Paragraph("A step that a source has shown once is not repeated."), *for_each(_every_step)]
    return Document("RF exposure assessment", context.name, blocks)


def _calculations(assessment: Assessment) -> Iterator[Block]:
    for part in (worksheets, remarks, pictures):
        yield from part(assessment)


def _every_step(assessment: Assessment) -> Iterator[Block]:
    writer = StepWriter()
    return (block for derivation in assessment.derivations() for block in writer.blocks(derivation))


def _about(context: ReportContext) -> dict[str, str]:
    about = context.device.get("about")
    return {heading_for(key): str(value) for key, value in about.items()} if isinstance(about, dict) else {}


def _device(context: ReportContext) -> Table:
    """The lab and the report number have their room even where they are still to be filled in."""
    about = {key: value for key, value in _about(context).items() if key.lower() not in _SIGNED}
    said = " ".join(about).lower()
    blanks = {key: "" for key, word in _ROOM.items() if word not in said}
    rows: list[list[Content]] = [
        [Styled(key, "strong"), joined(value.strip().split("\n"), Break())] for key, value in (blanks | about).items()
    ]
    for outcome in context.outcomes:
        meaning = Styled(f"  {MEANINGS[outcome.verdict]}. Rules applied: {outcome.title}", "small")
        rows.append([Styled("Verdict", "strong"), [Badge(outcome.verdict), meaning]])
    return Table([Column("", 1), Column("", 4)], rows)


def _signed(blocks: list[Block], context: ReportContext) -> list[Block]:
    """The signature never stands on a page without a part of what it signs."""
    *earlier, last = blocks
    kept = last._replace(keep_with_next=True) if isinstance(last, Bullets | Paragraph) else last
    return [*earlier, kept, _signature(context)]


def _signature(context: ReportContext) -> Table:
    about = {key.lower(): value for key, value in _about(context).items()}
    keys = [key for key in _SIGNED if key in about or key in ("prepared by", "date", "signature")]
    return Table(
        [Column(heading_for(key).capitalize(), 1) for key in keys],
        [[[about.get(key, ""), Break(), GLUE] for key in keys]],
    )


def _declared(context: ReportContext) -> Iterator[tuple[str, str | None, str, Mapping[str, str]]]:
    """The name, the position, the radio and the inputs of each source, as each edition takes them."""
    for assessment in context.assessments:
        for source in (result.source for result in assessment.evaluation.sources):
            yield source.name, source.position, source.radio, source.inputs_as_text(assessment.edition.band.name)
    for stored in (source for assessment in context.unverified for source in assessment["sources"]):
        yield stored["name"], stored.get("position"), stored["radio"], stored["inputs"]


def _inputs(context: ReportContext) -> Iterator[Block]:
    given: dict[str, dict[str, str]] = {}
    for name, position, radio, inputs in _declared(context):
        given.setdefault(with_position(name, position), {} if radio == name else {"radio": radio}).update(inputs)
    keys = list(dict.fromkeys(key for inputs in given.values() for key in inputs))
    common = [key for key in keys if len({inputs.get(key) for inputs in given.values()}) == 1]
    if common:
        name, first = next(iter(given.items()))
        said = "; ".join(f"{key.replace('_', ' ')} {first[key]}" for key in common)
        yield Paragraph(
            [Styled("All transmitters: " if len(given) > 1 else f"{name}: ", "strong"), f"{said}."],
            keep_with_next=len(given) > 1,
        )
    varying = [key for key in keys if key not in common]
    for start in range(0, len(varying), _INPUTS_ACROSS) if varying else ([0] if len(given) > 1 else []):
        own_keys = varying[start : start + _INPUTS_ACROSS]
        rows = [[name, *(inputs.get(key, NOTHING) for key in own_keys)] for name, inputs in given.items()]
        columns = [Column("Transmitter", 1), *(Column(heading_for(key)) for key in own_keys)]
        yield Table(in_proportion(columns, rows), rows, small=True)
    if context.notes:
        yield Paragraph(" ".join(context.notes), small=True)


def _assumptions(assessment: Assessment) -> Iterator[Block]:
    def whom(subjects: Subjects) -> str:
        names = assessment.names(subjects)
        if set(names) >= {source.name for source in assessment.evaluation.sources}:
            return ""
        return f" ({', '.join(names)})" if len(names) <= 6 else f" ({len(names)} sources)"

    defaults = [f"{spoken(name)} = {value}{whom(subjects)}" for name, value, subjects in assessment.defaults]
    doubted = [
        "; ".join(filter(None, (name, clause(origin)))) + whom(of) for name, origin, of in assessment.unconfirmed
    ]
    paragraphs = {
        "Defaults": _sentence(defaults),
        "Options": " ".join(options_that_count(assessment)),
        "Readings, where the text is silent": " ".join(
            reading.origin.reading for reading in assessment.telling_readings
        ),
        "Unconfirmed values that the verdict rests on": _sentence(doubted or ["None"]),
    }
    yield from (Paragraph([Styled(f"{title}: ", "strong"), text]) for title, text in paragraphs.items() if text)
    yield from titled_list(
        "Warnings", [notice.message for notice in assessment.notices if notice.code is not Code.UNCONFIRMED]
    )


def _sentence(items: Sequence[str]) -> str:
    return f"{'; '.join(items)}." if items else ""


def _verification(context: ReportContext, carries_record: bool) -> Iterator[Block]:
    yield Paragraph(f"Calculated by {context.tool} under these exact revisions:", keep_with_next=True)
    yield Bullets(
        [[Styled(each.pin, "code"), Break(), Styled(f"SHA-256 {each.digest}", "digest")] for each in context.outcomes]
    )
    yield Paragraph(
        [
            "The record of this assessment is attached to this PDF, and is recomputed by "
            if carries_record
            else "The JSON record of this assessment is recomputed by ",
            Styled(f"rfrules verify {'report.pdf' if carries_record else 'record.json'}", "code"),
            ". That shows that the figures follow from the inputs. It is not a signature.",
        ]
    )

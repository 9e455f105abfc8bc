"""The order of the exhibit, and its sections about the device and the outcome."""

import re
from collections.abc import Callable, Iterator

from rfrules.editions.edition import Edition, Input, Quantity
from rfrules.record.shape import Assessment, RecordData, device_name, with_position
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
    lines,
)
from rfrules.units.display import GLUE
from rfrules.verdicts import Verdict
from rfrules.views.dossier import Dossier
from rfrules.views.report.appendix import derivations
from rfrules.views.report.outcomes import pictures, remarks, sums
from rfrules.views.report.worksheets import worksheets
from rfrules.views.summary import next_steps
from rfrules.views.words import MEANINGS, NOTHING

_INPUTS_ACROSS = 7
_ROOM = {"Laboratory": "lab", "Report number": "report"}
_SIGNED = ("prepared by", "approved by", "signed by", "date", "signature")
_ABBREVIATION = re.compile("(?!(?:a[nt]|and|by|for|in|lab|no|o[fnr]|rev|t(?:he|o)|up)$)[a-z]{1,3}|eirp")
_CONCLUSIONS = {
    Verdict.EXEMPT: "is exempt from routine evaluation",
    Verdict.COMPLIANT: "has been evaluated, and is within the limits",
    Verdict.NOT_COVERED: "is not wholly covered, so compliance is not shown",
    Verdict.INCOMPLETE: "cannot be assessed until a missing input is given",
    Verdict.EVALUATION_REQUIRED: "needs further evaluation; compliance is not shown",
    Verdict.EXCEEDS_LIMIT: "exceeds the exposure limit",
}
Section = Callable[[Assessment, int], Iterator[Block]]


def exhibit(dossier: Dossier, everything: bool, carries_record: bool) -> Document:
    record = dossier.record

    def for_each(section: Section) -> list[Block]:
        blocks: list[Block] = []
        for place, assessment in enumerate(record["assessments"]):
            own = list(section(assessment, place))
            blocks += ([Heading(2, assessment["title"])] if own and len(record["assessments"]) > 1 else []) + own
        return blocks

    def calculations(assessment: Assessment, _: int) -> Iterator[Block]:
        yield from worksheets(assessment, _titles(dossier.edition_of(assessment)))
        yield from remarks(assessment)
        yield from pictures(assessment, dossier.curves.get(assessment["edition"], ()))

    sections: dict[str, list[Block]] = {
        "Declared inputs": list(_inputs(record)),
        "Rules and calculations": for_each(calculations),
        "Simultaneous transmission": for_each(lambda own, _: sums(own)),
        "Assumptions": for_each(_assumptions),
        "Conclusion": [*_conclusion(record), _signature(record)],
        "Verification": list(_verification(record, carries_record)),
    }
    blocks: list[Block] = [_device(record), *([Paragraph(Styled(dossier.caveat, "strong"))] if dossier.caveat else [])]
    for number, title in enumerate(filter(sections.get, sections), 1):
        blocks += [Heading(1, f"{number}. {title}", f"section-{number}"), *sections[title]]
    if everything:
        blocks.append(Heading(1, "Appendix: derivations", "appendix", new_page=True))
        blocks += [Paragraph("A step that a source has shown once is not repeated."), *for_each(derivations)]
    return Document("RF exposure assessment", device_name(record["device"]), blocks)


def _titles(edition: Edition | None) -> dict[str, str]:
    if not edition:
        return {}
    fields = {field.name: field for each in edition.inputs.values() for field in each.fields.values()}
    named: dict[str, Input | Quantity] = {**edition.quantities, **edition.inputs, **fields}
    return {name: each.origin.title for name, each in named.items() if each.origin.title}


def _label(key: str) -> str:
    """A key as a heading: duty_cycle becomes Duty cycle. In a key without capitals, a short word is an abbreviation."""
    words = [
        word.upper() if key.islower() and _ABBREVIATION.fullmatch(word) else word for word in re.split("[_ ]", key)
    ]
    return (text := " ".join(words))[:1].upper() + text[1:]


def _about(record: RecordData) -> dict[str, str]:
    about = record["device"].get("about")
    return {_label(key): str(value) for key, value in about.items()} if isinstance(about, dict) else {}


def _device(record: RecordData) -> Table:
    """The lab and the report number have their room even where they are still to be filled in."""
    about = {key: value for key, value in _about(record).items() if key.lower() not in _SIGNED}
    said = " ".join(about).lower()
    blanks = {key: "" for key, word in _ROOM.items() if word not in said}
    rows: list[list[Content]] = [
        [Styled(key, "strong"), lines(value.strip().split("\n"))] for key, value in (blanks | about).items()
    ]
    for each in record["assessments"]:
        meaning = Styled(f"  {MEANINGS[Verdict(each['verdict'])]}, under {each['title']}", "small")
        rows.append([Styled("Verdict", "strong"), [Badge(each["verdict"]), meaning]])
    return Table([Column("", 1), Column("", 4)], rows)


def _signature(record: RecordData) -> Table:
    about = {key.lower(): value for key, value in _about(record).items()}
    keys = [key for key in _SIGNED if key in about or key in ("prepared by", "date", "signature")]
    return Table(
        [Column(_label(key).capitalize(), 1) for key in keys], [[[about.get(key, ""), Break(), GLUE] for key in keys]]
    )


def _inputs(record: RecordData) -> Iterator[Block]:
    given: dict[str, dict[str, str]] = {}
    for source in (source for assessment in record["assessments"] for source in assessment["sources"]):
        own = {"radio": source["radio"]} if source["radio"] != source["name"] else {}
        given.setdefault(with_position(source["name"], source.get("position")), own).update(source["inputs"])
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
        yield Table([Column("Transmitter", 1), *(Column(_label(key)) for key in own_keys)], rows, small=True)
    if record["notes"]:
        yield Paragraph(" ".join(record["notes"]), small=True)


def _assumptions(assessment: Assessment, _: int) -> Iterator[Block]:
    def whom(sources: list[str]) -> str:
        everyone = set(sources) >= {source["name"] for source in assessment["sources"]}
        return "" if everyone else f" ({', '.join(sources)})" if len(sources) <= 6 else f" ({len(sources)} sources)"

    lists = {
        "Defaults": [
            f"{each['input'].replace('_', ' ')} {each['value']}{whom(each['sources'])}"
            for each in assessment["defaults"]
        ],
        "Options": [f"{name} = {choice}" for name, choice in assessment["options"].items()],
        "Readings, where the text is silent": [each["text"] for each in assessment["readings"]],
        "Unconfirmed values that the verdict rests on": [
            "; ".join(filter(None, (each["name"], each["cite"]))) + whom(each["sources"])
            for each in assessment["unconfirmed"]
        ]
        or ["None."],
        "Warnings": [each for each in assessment["warnings"] if "rests on what is unconfirmed" not in each],
    }
    for title, items in lists.items():
        if title == "Warnings" and items:
            yield Paragraph(Styled(title, "strong"), keep_with_next=True)
            yield Bullets(items)
        elif items:
            text = " ".join(items) if items[0].endswith(".") else "; ".join(items) + "."
            yield Paragraph([Styled(f"{title}: ", "strong"), text])


def _conclusion(record: RecordData) -> Iterator[Block]:
    for each in record["assessments"]:
        outcome = Styled(_CONCLUSIONS[Verdict(each["verdict"])], "strong")
        yield Paragraph([f"Under {each['title']}, the device as declared ", outcome, "."])
        for title, items in (("For the user manual:", each["statements"]), ("Next step:", next_steps(each))):
            if items:
                yield Paragraph(title, keep_with_next=True)
                yield Bullets(items)


def _verification(record: RecordData, carries_record: bool) -> Iterator[Block]:
    tool = record["tool"]
    yield Paragraph(f"Calculated by {tool['name']} {tool['version']} under these exact revisions:", keep_with_next=True)
    yield Bullets(
        [
            [Styled(each["pin"], "code"), Break(), Styled(f"SHA-256 {each['digest']}", "small")]
            for each in record["assessments"]
        ]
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

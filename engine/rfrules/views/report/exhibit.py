"""The order of the exhibit, and its sections about the device and the outcome."""

import re
from collections.abc import Callable, Iterator

from rfrules.record.shape import Assessment, RecordData, device_name, with_position
from rfrules.verdicts import Verdict
from rfrules.views.dossier import Dossier
from rfrules.views.report.appendix import derivations
from rfrules.views.report.findings import group_tables, result_tables
from rfrules.views.report.formulas import lines, rules_applied
from rfrules.views.report.model import (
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
)
from rfrules.views.summary import next_steps
from rfrules.views.words import MEANINGS, NOTHING

_INPUTS_ACROSS = 5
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


def exhibit(dossier: Dossier) -> Document:
    record = dossier.record

    def for_each(section: Section) -> list[Block]:
        blocks: list[Block] = []
        for place, assessment in enumerate(record["assessments"]):
            own = list(section(assessment, place))
            blocks += [Heading(2, assessment["edition"])] * bool(own and len(record["assessments"]) > 1) + own
        return blocks

    sections: dict[str, list[Block]] = {
        "Device": [_device(record)],
        "Verdict": [_verdicts(record), *([Paragraph(Styled(dossier.caveat, "strong"))] if dossier.caveat else [])],
        "Declared inputs": list(_inputs(record)),
        "Rules applied": for_each(rules_applied),
        "Results": for_each(lambda own, place: result_tables(own, place, dossier.curves.get(own["edition"], ()))),
        "Simultaneous transmission": for_each(group_tables) or [Paragraph("No sources transmit together.")],
        "Assumptions, readings and unconfirmed values": for_each(_assumptions),
        "Conclusion": list(_conclusion(record)),
        "Verification": list(_verification(record)),
    }
    blocks = [
        block
        for n, (title, own) in enumerate(sections.items(), 1)
        for block in (Heading(1, f"{n}. {title}", f"section-{n}"), *own)
    ]
    appendix: list[Block] = [
        Heading(1, "Appendix: derivations", "appendix", new_page=True),
        Paragraph("A step that a source has shown once is not repeated."),
    ]
    return Document(
        "RF exposure assessment", device_name(record["device"]), [*blocks, *appendix, *for_each(derivations)]
    )


def _label(key: str) -> str:
    """A key as a heading: duty_cycle becomes Duty cycle. In a key without capitals, a short word is an abbreviation."""
    words = [
        word.upper() if key.islower() and _ABBREVIATION.fullmatch(word) else word for word in re.split("[_ ]", key)
    ]
    return (text := " ".join(words))[:1].upper() + text[1:]


def _device(record: RecordData) -> Table:
    about = record["device"].get("about")
    fields = [
        ("Name", device_name(record["device"])),
        *((_label(k), str(v)) for k, v in (about.items() if isinstance(about, dict) else ())),
    ]
    rows: list[list[Content]] = [[Styled(key, "strong"), lines(value.strip().split("\n"))] for key, value in fields]
    return Table([Column("", 1), Column("", 2.2)], rows)


def _verdicts(record: RecordData) -> Table:
    rows: list[list[Content]] = [
        [
            [each["title"], Break(), Styled(each["edition"], "small")],
            [Badge(each["verdict"]), Break(), Styled(MEANINGS[Verdict(each["verdict"])], "small")],
        ]
        for each in record["assessments"]
    ]
    return Table([Column("Edition", 2), Column("Verdict", 1)], rows)


def _inputs(record: RecordData) -> Iterator[Block]:
    given: dict[str, dict[str, str]] = {}
    for source in (source for assessment in record["assessments"] for source in assessment["sources"]):
        own = {"radio": source["radio"]} if source["radio"] != source["name"] else {}
        given.setdefault(with_position(source["name"], source.get("position")), own).update(source["inputs"])
    keys = list(dict.fromkeys(key for inputs in given.values() for key in inputs))
    common = [key for key in keys if len({inputs.get(key) for inputs in given.values()}) == 1]
    if common:
        yield Paragraph("For all transmitters:" if len(given) > 1 else f"For {next(iter(given))}:", keep_with_next=True)
        first = next(iter(given.values()))
        yield Table([Column("", 1), Column("", 2.2)], [[Styled(_label(key), "strong"), first[key]] for key in common])
    varying = [key for key in keys if key not in common]
    for start in range(0, len(varying), _INPUTS_ACROSS) if varying else [0] * (len(given) > 1):
        own_keys = varying[start : start + _INPUTS_ACROSS]
        rows = [[name, *(inputs.get(key, NOTHING) for key in own_keys)] for name, inputs in given.items()]
        yield Table([Column("Transmitter", 1), *(Column(_label(key)) for key in own_keys)], rows)
    if record["notes"]:
        yield Bullets(record["notes"])


def _assumptions(assessment: Assessment, _: int) -> Iterator[Block]:
    def whom(sources: list[str]) -> str:
        everyone = set(sources) >= {source["name"] for source in assessment["sources"]}
        return "" if everyone else f" ({', '.join(sources)})"

    lists = {
        "Defaults": [
            f"{_label(each['input'])}: {each['value']}{whom(each['sources'])}" for each in assessment["defaults"]
        ],
        "Options": [f"{name}: {choice}" for name, choice in assessment["options"].items()],
        "Readings, where the text is silent": [each["text"] for each in assessment["readings"]],
        "Unconfirmed values that the verdict rests on": [
            "; ".join(filter(None, (each["name"], each["cite"]))) + whom(each["sources"])
            for each in assessment["unconfirmed"]
        ]
        or ["None."],
        "Warnings": assessment["warnings"],
    }
    for title, items in lists.items():
        if items:
            yield Paragraph(Styled(title, "strong"), keep_with_next=True)
            yield Bullets(items)


def _conclusion(record: RecordData) -> Iterator[Block]:
    for each in record["assessments"]:
        outcome = Styled(_CONCLUSIONS[Verdict(each["verdict"])], "strong")
        yield Paragraph([f"Under {each['title']}, the device as declared ", outcome, "."])
        for title, items in (("For the user manual:", each["statements"]), ("Next step:", next_steps(each))):
            if items:
                yield Paragraph(title, keep_with_next=True)
                yield Bullets(items)


def _verification(record: RecordData) -> Iterator[Block]:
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
            "The JSON record of this assessment, saved as record.json, is recomputed and checked by ",
            Styled("rfrules verify record.json", "code"),
            ". That shows that the figures follow from the inputs. It is not a signature.",
        ]
    )

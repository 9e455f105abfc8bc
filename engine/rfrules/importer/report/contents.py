"""Sort all that a report holds into calculations, facts and sums."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.errors import Position, refuse
from rfrules.files.tree import Text, text_at
from rfrules.importer.cells import brief, is_figure
from rfrules.importer.formats.documents import Document, Lines
from rfrules.importer.layout.table import Table
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.notes.interpreting import Interpreter
from rfrules.importer.meanings.ranking import namer_for
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.report import passages, tables
from rfrules.importer.report.calculation import NAMELESS, Calculation
from rfrules.importer.report.facts import Fact, facts_in, facts_of_table, with_measuring_distances, with_sole_distance
from rfrules.importer.report.parts import Part, extent, parts_of
from rfrules.importer.report.roles import Mention, Role, mentions_in
from rfrules.importer.report.sentences import Sentence, sentences_of
from rfrules.importer.words.bands import band_named, words_for_band
from rfrules.importer.words.headers import normal
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of, terms_of_prose

MAX_CALCULATIONS = 300
_HEADING_WORDS = 8
_NAMED_WITHIN = 6
"""The paragraphs above a calculation that may name its transmitter."""
_CAPTION = re.compile(r"([A-Z][\w ./()-]{1,25})[:,] [Aa]ntenna [Gg]ain")
_NUMBERED = re.compile(r"^(?:\d{1,2}(?:[.-]\d+)*\.?|[IVX]+\.|[A-Z]\.) +(?=[A-Z])")


class Contents(NamedTuple):
    document: Document
    sentences: Sequence[Sentence]
    calculations: Sequence[Calculation]
    """In the order of the report. Some give only inputs."""
    facts: Sequence[Fact]
    sums: Sequence[Mention]
    tables: Sequence[Table]
    """All but those of limits."""
    headings: Sequence[int]
    """Their lines."""
    on_the_tier: Sequence[Sentence]

    @property
    def named_choices(self) -> dict[str, str]:
        """Those that its sentences speak of, such as the limits for limbs. No verdict takes them on trust."""
        texts = (each.text for each in self.sentences if not each.is_recited)
        said = {term for terms in map(terms_of_prose, texts) if not terms & {"general", "limit"} for term in terms}
        return {name: own[term] for name, own in lexicon().named_choices.items() for term in own if term in said}


def paragraphs_of(document: Document) -> Iterator[Text]:
    """All its text, whatever that is a part of."""
    for block in document.blocks:
        if isinstance(block, Lines):
            lines = [(each.line, [word.text for word in each.words]) for each in block.lines]
        elif isinstance(block, Text):
            lines = [(block.at.line, [block])]
        else:
            lines = [(row.line, list(dict.fromkeys(row.cells))) for row in block]
        yield from (text_at(" ".join(texts), Position(document.file, line, 1)) for line, texts in lines)


def contents_of(document: Document, vocabulary: Vocabulary, named: Sequence[str] = ()) -> Contents:
    """`named` holds the headers whose meaning the user gives. Raises InputError for too many calculations."""
    parts = _with_repeated_headers(parts_of(document, namer_for(vocabulary, named)))
    paragraphs = [each for each in parts if isinstance(each, Text)]
    sentences = [each for paragraph in paragraphs for each in sentences_of(paragraph)]
    interpreter, mentions, facts = Interpreter((), Marks(), vocabulary), list[Mention](), list[Fact]()
    for sentence in sentences:
        own = list(mentions_in(sentence, vocabulary))
        mentions += [] if sentence.is_recited else own
        facts += facts_in(sentence, own, interpreter)
    laid_out = [each for each in parts if isinstance(each, Table)]
    found = [
        tables.calculation_of(table, _name_above(range(after, extent(table).start), paragraphs), vocabulary)
        for table, after in zip(laid_out, [0, *(extent(each).stop for each in laid_out)], strict=False)
    ]
    found = [each for each in found if not tables.is_of_limits(each)]
    facts += [fact for each in found for fact in facts_of_table(each)]
    facts = with_sole_distance(list(with_measuring_distances(facts, sentences, vocabulary)), vocabulary)
    headings = [each.at.line for each in paragraphs if _is_heading(each)]
    printed = {
        cell.strip() for each in found for line in each.table.lines for cell in line.row.cells if is_figure(cell)
    }
    in_prose = passages.passages_of(mentions, [*headings, *(each.lines.start for each in found)], printed)
    _check_count(len(found) + len(in_prose), document)
    calculations = [each for each in tables.with_other_tables(found) if each.has_results or tables.has_source(each)]
    ends = sorted([*(each.lines.stop for each in found), *(each[-1].value.at.line + 1 for each in in_prose)])
    for passage in in_prose:
        line = passage[0].value.at.line
        after = max((end for end in ends if end <= line), default=0)
        name = _name_above(range(after, line + 1), paragraphs)
        name = words_for_band(passage[0].value.name) or name if name == NAMELESS else name
        calculations.append(passages.calculation_of(passage, name))
    calculations.sort(key=lambda each: each.lines.start)
    sums = [each for each in mentions if each.role is Role.SUM]
    return Contents(
        document,
        sentences,
        calculations,
        facts,
        sums,
        [each.table for each in found],
        headings,
        [each for each in sentences if _names_the_tier(each)][:1],
    )


def _names_the_tier(sentence: Sentence) -> bool:
    """Whether it says that the device is for workers. The title of a table of limits does not."""
    terms = terms_of_prose(sentence.text)
    return "occupational" in terms and not terms & {"general", "limit", "negation"} and not sentence.is_recited


def _check_count(count: int, document: Document) -> None:
    if count > MAX_CALCULATIONS:
        message = f"this report has more than the limit of {MAX_CALCULATIONS} tables and passages with a calculation"
        raise refuse("too-large", message, Position(document.file), "save the pages of the calculation alone")


def _with_repeated_headers(parts: Sequence[Part]) -> list[Part]:
    """A table that follows one with the same headers at once is its rest."""
    joined: list[Part] = []
    for part in parts:
        last = joined[-1] if joined else None
        if isinstance(part, Table) and isinstance(last, Table) and _is_rest_of(last, part):
            joined[-1] = replace(last, lines=[*last.lines, *part.lines], totals=[*last.totals, *part.totals])
        else:
            joined.append(part)
    return joined


def _is_rest_of(table: Table, other: Table) -> bool:
    is_alike = list(map(normal, table.headers)) == list(map(normal, other.headers))
    return is_alike and not table.places and not other.places and not other.notes


def _is_heading(paragraph: str) -> bool:
    is_short = len(paragraph.split()) <= _HEADING_WORDS and "=" not in paragraph
    has_value = re.search(r":\s*\S", paragraph)
    return is_short and not has_value and bool(_NUMBERED.match(paragraph) or _label_in(paragraph))


def _label_in(paragraph: str) -> str:
    """The name of a radio or a band at its start, as in "WLAN 2.4 GHz: gain 3 dBi"."""
    start = re.split(r"[:=]|,(?![^(]*\))", _NUMBERED.sub("", paragraph, count=1).strip("#*$ "))[0].strip("* ")
    is_named = 0 < len(start.split()) <= 7 and band_named(start)
    has_other_words = terms_of(start) & {"gain", "power", "frequency", "limit", "result", "density", "eirp"}
    return brief(start) if is_named and not has_other_words else ""


def _name_above(lines: range, paragraphs: Sequence[Text]) -> str:
    above = [each for each in paragraphs if each.at.line in lines][-_NAMED_WITHIN:]
    for paragraph in reversed(above):
        if label := _label_in(paragraph):
            return label
        if caption := _CAPTION.match(paragraph):
            return caption[1]
        if _NUMBERED.match(paragraph):
            break
    return NAMELESS

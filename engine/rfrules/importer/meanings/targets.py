"""Read what a user says that a column is, and word each such answer."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rfrules.errors import refuse, suggest
from rfrules.importer.meanings.meaning import CALCULATING, Column, Kind, Manner, Meaning, spelled_out
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import normal, read_header, split_target
from rfrules.units.numbers import tidy

_INCLUDING = re.compile(r" including (\w+)")
KINDS = {
    Kind.NAME: "it names the row",
    Kind.RADIO: "it names the radio",
    Kind.POSITION: "it names the position",
    Kind.LABEL: "it only labels the row",
    Kind.RESULT: "it is calculated from the others",
    Kind.OFFSET: "it is to be added to the measured power",
    Kind.SCALE: "it multiplies the measured value",
    Kind.COUNT: "it is the number of chains",
    Kind.TOGETHER: "all rows transmit together",
    Kind.TRANSMITTER: "it is a further transmitter",
    Kind.IGNORE: "it plays no part",
}
_MANNERS = {
    Manner.PER_CHAIN: "each chain has this power",
    Manner.SHARED: "the chains share it",
    Manner.AS_WRITTEN: "it is to be taken as it stands",
    Manner.FROM_ABOVE: "its empty cells were merged with those above",
    Manner.FROM_BELOW: "its empty cells were merged with those below",
    Manner.ON_TOP: "it comes on top",
}


def targets(vocabulary: Vocabulary) -> list[str]:
    """Those that a column can have."""
    return [*vocabulary.columns, *(str(kind) for kind in KINDS if kind not in (Kind.TOGETHER, Kind.TRANSMITTER))]


def columns_named(key: str, columns: Sequence[Column]) -> list[Column]:
    """The columns with this header, with or without its unit, or the one with this letter."""
    return (
        [column for column in columns if tidy(column.header).lower() == tidy(key).lower() and not column.stated]
        or [column for column in columns if key == column.key or (key == column.letter and not column.stated)]
        or [column for column in columns if normal(key) and read_header(column.header).words == normal(key)]
    )


def forced_meaning(column: Column, target: str, vocabulary: Vocabulary) -> Meaning:
    """A target is an input or a kind; then perhaps manners, and a unit in brackets: `power per chain (dBm)`."""
    name, unit = split_target(target)
    manners = {manner for manner in _MANNERS if f" {manner}" in name}
    included = [each for each in _INCLUDING.findall(name) if each in vocabulary.inputs]
    for words in (*manners, *(f"including {each}" for each in included)):
        name = name.replace(f" {words}", "")
    own = spelled_out(read_header(column.header), unit)
    if manners & {Manner.SHARED, Manner.AS_WRITTEN}:
        own = replace(own, manners=frozenset())
    own = replace(own, manners=own.manners | manners, includes=own.includes | set(included), forced=True)
    if name in vocabulary.columns:
        return own.as_input(vocabulary.columns[name])
    if name == Kind.OFFSET and not own.unit:
        own = replace(own, unit="dB")
    if name in KINDS:
        return own.as_kind(Kind(name), list(vocabulary.figures) if name == Kind.RESULT else [])
    if name in vocabulary.figures:
        return own.as_kind(Kind.RESULT, [name], sure=True)
    hint = suggest(name, [*vocabulary.columns, *KINDS, *vocabulary.figures])
    raise refuse("unknown-name", f"there is no input '{name}'", getattr(target, "at", None), hint)


def target_of(column: Column) -> str:
    """What a user would give to have the column read as it is here."""
    meaning = column.meaning
    if meaning.kind in (Kind.UNKNOWN, Kind.QUALIFIER):
        return Kind.IGNORE if meaning.kind is Kind.UNKNOWN else Kind.NAME
    words = [meaning.name or meaning.kind, *_manners(column), *(f"including {each}" for each in _included(column))]
    return " ".join([*words, f"({meaning.unit})"] if _has_own_unit(column) else words)


def what_it_means(column: Column) -> str:
    """The same, as a clause."""
    meaning = column.meaning
    if meaning.input:
        title = meaning.input.origin.title or meaning.name
        title = title if title[:2].isupper() else title[0].lower() + title[1:]
        clauses = [f"it is the {title}" + (f", in {meaning.unit}" if _has_own_unit(column) else "")]
    elif meaning.kind is Kind.OFFSET and Manner.ON_TOP in meaning.manners:
        return "it is to be added to the power"
    else:
        clauses = [KINDS[Kind(target_of(column).split()[0])]]
    clauses += [_MANNERS[manner] for manner in _manners(column)]
    clauses += [f"the {each.replace('_', ' ')} is counted in it already" for each in _included(column)]
    return ", and ".join(clauses)


def _manners(column: Column) -> list[Manner]:
    said = spelled_out(read_header(column.header)).manners
    return [manner for manner in _MANNERS if manner in column.meaning.manners - said]


def _included(column: Column) -> list[str]:
    said = spelled_out(read_header(column.header)).includes
    return sorted(column.meaning.includes - said) if column.meaning.input else []


def _has_own_unit(column: Column) -> bool:
    meaning = column.meaning
    return meaning.kind in CALCULATING and bool(meaning.unit) and meaning.unit not in read_header(column.header).units

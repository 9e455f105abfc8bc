"""Read what a user says that a column is, and word each such answer."""

from dataclasses import replace

from rfrules.errors import refuse, suggest
from rfrules.importer.tables.header_words import read_header, split_target
from rfrules.importer.tables.questions import Choice, Column
from rfrules.importer.tables.vocabulary import Kind, Meaning, Vocabulary, spelled_out, with_terms

PER_CHAIN, ALL_CHAINS, FROM_ABOVE, AS_WRITTEN = "per chain", "of all chains", "from above", "as written"
_MANNERS = {PER_CHAIN: "per_chain", ALL_CHAINS: "shared", FROM_ABOVE: "from_above", AS_WRITTEN: "as_written"}
_KINDS = {
    Kind.NAME: "it names the row",
    Kind.RADIO: "it names the radio",
    Kind.POSITION: "it names the position",
    Kind.LABEL: "it only labels the row",
    Kind.RESULT: "it is calculated from the others",
    Kind.OFFSET: "it is to be added to the measured power",
    Kind.SCALE: "it multiplies the measured value",
    Kind.IGNORE: "it plays no part",
}


def forced_meaning(column: Column, target: str, vocabulary: Vocabulary) -> Meaning:
    """A target is an input or a kind; then perhaps a manner, and a unit in brackets: `power per chain (dBm)`."""
    name, unit = split_target(target)
    manners = {term for words, term in _MANNERS.items() if f" {words}" in name}
    for words in _MANNERS:
        name = name.replace(f" {words}", "")
    own = replace(with_terms(spelled_out(read_header(column.header), unit), manners), forced=True)
    if name in vocabulary.columns:
        kept = own.may_include if manners else frozenset()
        return vocabulary.as_input(replace(own, may_include=kept), vocabulary.columns[name])
    if name == Kind.OFFSET and not own.unit:
        own = replace(own, unit="dB")
    if name in _KINDS:
        return replace(own, kind=Kind(name), figures=tuple(vocabulary.figures) if name == Kind.RESULT else ())
    if name in vocabulary.figures:
        return replace(own, kind=Kind.RESULT, figures=(name,), sure=True)
    hint = suggest(name, [*vocabulary.columns, *_KINDS, *vocabulary.figures])
    raise refuse("unknown-name", f"there is no input '{name}'", getattr(target, "at", None), hint)


def targets(vocabulary: Vocabulary) -> list[str]:
    return [*vocabulary.columns, *map(str, _KINDS)]


def offered(column: Column, targets: list[str], vocabulary: Vocabulary) -> list[Choice]:
    """Each target that the chosen editions know, with what it would mean."""
    choices = []
    for target in targets:
        name, unit = split_target(target)
        if declared := vocabulary.columns.get(name):
            title = declared.origin.title or name
            title = title if title[:2].isupper() else title[0].lower() + title[1:]
            choices.append(column.choice(target, f"it is the {title}" + (f", in {unit}" if unit else "")))
        elif name in _KINDS:
            choices.append(column.choice(target, _KINDS[Kind(name)]))
    return choices


def in_manner(column: Column, manner: str, means: str) -> Choice:
    """The column as it is read now, in a further manner."""
    meaning = column.meaning
    manners = [words for words, term in _MANNERS.items() if meaning.forced and meaning.says(term)]
    own_unit = meaning.unit and meaning.unit not in read_header(column.header).units
    words = [meaning.name, *manners, manner, f"({meaning.unit})" if own_unit else ""]
    return column.choice(" ".join(filter(None, words)), means)

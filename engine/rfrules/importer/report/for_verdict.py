"""Read a report at its least favourable: a pass must hold whichever of its figures count."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from rfrules.auditing.audit import CLOSE
from rfrules.devices.device_files import Loaded, ReportReading, TableReading
from rfrules.errors import InputError, Problem
from rfrules.importer.cells import is_numeric
from rfrules.importer.choice.search import Chosen, all_asked, choose_for_verdict
from rfrules.importer.layout.table import Note
from rfrules.importer.meanings.entries import read_entry
from rfrules.importer.meanings.input_traits import is_a_credit
from rfrules.importer.meanings.marks import Marks
from rfrules.importer.meanings.meaning import Column, Kind, Meaning
from rfrules.importer.meanings.notes.interpreting import Firmness
from rfrules.importer.meanings.table_meanings import Meanings
from rfrules.importer.options import vocabulary_of
from rfrules.importer.report.assembly import Piece, assembled
from rfrules.importer.report.calculation import Layout
from rfrules.importer.report.context import Nearness, surroundings_of
from rfrules.importer.report.facts import Basis, Fact
from rfrules.importer.report.fitting import Fitted, Fitter
from rfrules.importer.report.places import taken_fact
from rfrules.importer.report.repeats import Radiating, radiating_in
from rfrules.importer.report.whole import if_twins_are_two, is_worse, unexplained_results, verdicts_of
from rfrules.importer.report.wording import wording, words_of
from rfrules.importer.table_loader import loaded_from
from rfrules.importer.words.terms import terms_of, terms_of_prose
from rfrules.units.spelling import Amount, deviation


class _Read(NamedTuple):
    fit: Fitted
    chosen: Chosen
    meanings: Meanings
    loaded: Loaded


def device_for_verdict(fits: Sequence[Fitted], fitter: Fitter) -> Loaded:
    """`fitter` has the editions of the verdict. Raises InputError where a doubt changes that."""
    document = fitter.contents.document
    kept, notes = _without_repeats(fits, fitter)
    in_use = [pair for fit, *_ in kept for pair in _values_in_use(fit)]
    read = [_read(fit, fitter, in_use) for fit, *_ in kept]
    pieces = [
        Piece(fit.calculation, each.chosen.trial.tree(), left_out, same_as)
        for each, (fit, left_out, same_as) in zip(read, kept, strict=True)
    ]
    tree, names = assembled(pieces, document, vocabulary_of(fitter.request).inputs, with_radios=True)
    if all(each.chosen.trial.evaluations and not each.chosen.trial.stand_ins for each in read):
        _check_the_whole(fits, read, pieces, fitter)
    used = [taken_fact(fact, document) for each in read for fact in each.fit.facts if fact.basis < Basis.GUESS]
    taken = list({tuple(each.values()): each for each in used}.values())
    notes += [f"The {e['what']} {e['value']} is taken from {e['where']}: '{e['words']}'." for e in taken]
    notes += [note for each in read for note in (*each.chosen.trial.reader.remarks.notes, *each.chosen.notes)]
    tables = [each.loaded.table for each in read if each.loaded.table]
    reading: TableReading = {
        "columns": [column for each in tables for column in each["columns"]],
        "warnings": list(dict.fromkeys(warning for each in read for warning in _warnings(each))),
    }
    counted = {
        own[name]: inputs for each, own in zip(read, names, strict=True) for name, inputs in each.loaded.counted.items()
    }
    report = ReportReading(taken, [], {}, None, {})
    return Loaded(tree, list(dict.fromkeys(notes)), counted, reading, (), read[0].loaded.passed_over, report)


def _warnings(read: _Read) -> list[str]:
    findings = read.chosen.findings
    of_the_table = read.loaded.table["warnings"] if read.loaded.table else []
    with_cell_names = set(findings.warnings())
    return [*(each for each in of_the_table if each not in with_cell_names), *findings.warnings(has_cell_names=False)]


def _without_repeats(
    fits: Sequence[Fitted], fitter: Fitter
) -> tuple[list[tuple[Fitted, set[str], dict[str, tuple[int, str]]]], list[str]]:
    """A report gives one transmitter several times: measured, declared, and calculated for each regulator."""
    kept: list[tuple[Fitted, set[str], dict[str, tuple[int, str]]]] = []
    known: list[tuple[int, Radiating]] = []
    notes = []
    for fit in sorted(fits, key=lambda each: (not each.has_its_own_power, not each.calculation.has_results)):
        own, has_results = radiating_in(fit), fit.calculation.has_results
        left_out = {each.name for each in own if not has_results and any(other.covers(each) for _, other in known)}
        if fit.calculation.is_prose and not fit.has_its_own_power and (known or not own):
            continue  # it only gives a result of another calculation
        if own and len(left_out) == len(own):
            where = fitter.contents.document.place(fit.calculation.lines.start).name
            notes.append(f"The powers in {where} are no higher than those that are assessed, and are left out.")
            continue
        twins = {each.name: (place, other.name) for each in own for place, other in known if other.is_same_as(each)}
        known += [(len(kept), each) for each in own if each.name not in left_out]
        kept.append((fit, left_out, twins))
    return kept, notes


def _values_in_use(fit: Fitted) -> Iterator[tuple[str, Amount]]:
    """Also those that gave way to a less favourable value in their row."""
    trial = fit.chosen.trial if fit.chosen else None
    columns = trial.reader.columns if trial else []
    for column in columns:
        cells = [column.stated] if column.stated else [line.row.cell(column.place) for line in fit.layout.table.lines]
        amounts = (_amount(cell, column) for cell in set(cells) if is_numeric(cell))
        yield from ((column.meaning.name, each) for each in amounts if each)


def _amount(cell: str, column: Column) -> Amount | None:
    with suppress(InputError):
        entry = read_entry(cell, column, column.at, Marks())
        return entry.amount if entry.spelled else None
    return None


def _is_in_use(fact: Fact, in_use: Sequence[tuple[str, Amount]]) -> bool:
    meaning = fact.meanings[0]
    own = _amount(fact.stated.value, Column(0, "", "", "", fact.stated.at, meaning)) if meaning.input else None
    return bool(own) and any(
        name == meaning.name and own and deviation(own, each.value) <= CLOSE for name, each in in_use
    )


def _read(fit: Fitted, fitter: Fitter, in_use: Sequence[tuple[str, Amount]]) -> _Read:
    vocabulary, contents = vocabulary_of(fitter.request), fitter.contents
    stated = [each for each in fit.facts if each.basis < Basis.GUESS]
    facts = [
        *((each, _firmness(each)) for each in stated),
        *((e, Firmness.UNIT_ONLY) for e in _guards(fit, fitter, in_use)),
    ]
    supplied = [
        fact._replace(meanings=[_under(each, fitter) for each in fact.meanings]).supplied(firmness)
        for fact, firmness in facts
        if not fact.meanings[0].input or fact.meanings[0].name in vocabulary.columns
    ]
    near = fitter.notes_near(fit.calculation)
    others = (each for each in contents.sentences if not each.is_recited and _is_about_the_device(each.text))
    notes = [*near, *(Note([each.text], each.paragraph.at, is_only_words=True) for each in others)]
    bench, meanings = fitter.bench(_for_the_verdict(fit, fitter), supplied, notes)
    chosen = choose_for_verdict(bench, meanings)
    return _Read(fit, chosen, meanings, loaded_from(chosen, "", for_audit=False))


def _firmness(fact: Fact) -> Firmness:
    """A loss or a duty cycle in a sentence may be about something else, such as the test set-up."""
    declared = fact.meanings[0].input
    return Firmness.NAMED if fact.basis is Basis.SENTENCE and declared and is_a_credit(declared) else Firmness.STATED


def _is_about_the_device(sentence: str) -> bool:
    """Whether it may say, without a figure, that the device is of another class or touches the body."""
    terms = terms_of_prose(sentence)
    is_a_rule = "exclusion" in terms or wording().recital.search(words_of(sentence))
    return bool(terms & {"implant", "contact", "per_chain"}) and not is_a_rule


def _guards(fit: Fitted, fitter: Fitter, in_use: Sequence[tuple[str, Amount]]) -> list[Fact]:
    """The facts that no calculation takes, and that a pass must hold under."""
    vocabulary, around = vocabulary_of(fitter.request), surroundings_of(fit.calculation, fitter.contents)
    needed = {each.meaning.input.needs for each in fit.calculation.columns if each.meaning.input}
    others = {each.needs for each in vocabulary.inputs.values()} - needed

    def may_count(fact: Fact) -> bool:
        declared = fact.meanings[0].input
        if fact.is_recited or fact in fit.facts or fact.subject in (vocabulary.band.name, *others):
            return False
        if declared and declared.evidence:
            return fact.basis <= Basis.SENTENCE and "measured" in terms_of(fact.stated.name[-100:])
        is_near = around.nearness(fact.stated.at.line) < Nearness.ELSEWHERE
        if fact.subject == vocabulary.power:  # one that words name is a calculation of its own
            return is_near and fact.basis is Basis.GUESS and bool(fact.stated.name)
        return fact.basis <= Basis.OPERAND or (is_near and fact.subject == Kind.OFFSET)

    guards = (each for each in fitter.contents.facts if may_count(each) and not _is_in_use(each, in_use))
    return list({(each.subject, each.stated.value): each for each in guards}.values())


def _under(meaning: Meaning, fitter: Fitter) -> Meaning:
    """The same meaning, in the editions of the verdict."""
    declared = vocabulary_of(fitter.request).columns.get(meaning.name)
    return replace(meaning, input=declared) if declared else meaning


def _for_the_verdict(fit: Fitted, fitter: Fitter) -> Layout:
    """With all its powers. Its limits are those of the report's editions, and say nothing under others."""
    layout = fit.calculation.layouts[0]
    known: Mapping[int, Meaning] = {place: _under(each, fitter) for place, each in layout.known.items()}
    limits = (
        each for each in fit.calculation.columns if each.meaning.kind is Kind.RESULT and _is_a_limit(each.meaning)
    )
    return Layout(layout.table, {**known, **{each.place: Meaning(Kind.IGNORE) for each in limits}})


def _is_a_limit(meaning: Meaning) -> bool:
    return meaning.says("limit", "ratio", "allowed", "exclusion") and not meaning.says("tuneup")


def _check_the_whole(fits: Sequence[Fitted], read: Sequence[_Read], pieces: Sequence[Piece], fitter: Fitter) -> None:
    """A doubt that changes nothing in its own calculation may still change the sum over all."""
    doubted = [each for each in read if each.chosen.worst not in (None, each.chosen.trial) and len(read) > 1]
    worst = [
        piece._replace(tree=each.chosen.worst.tree()) if each.chosen.worst else piece
        for piece, each in zip(pieces, read, strict=True)
    ]
    problems: list[Problem] = []
    if doubted and is_worse(worst, pieces, fitter):
        for each in doubted:
            problems += all_asked(
                each.chosen.trial.bench.table, each.meanings, "and that may change the verdict"
            ).problems
    problems += if_twins_are_two(pieces, fitter)
    assessed = [own for each in read for own in radiating_in(each.fit)]
    others = [each for each in fits if not any(each is own.fit for own in read)]
    unexplained = list(unexplained_results(others, assessed, fitter.contents))
    if unexplained and any(each.passes for each in verdicts_of(pieces, fitter)):
        problems += unexplained
    if problems:
        raise InputError(*problems)

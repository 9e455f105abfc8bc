"""Read a report at its least favourable: a pass must hold whichever of its figures count."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rfrules.devices.device_files import Loaded, ReportReading, TableReading
from rfrules.errors import InputError
from rfrules.evaluation.job import prepare
from rfrules.importer.choice.search import Chosen, all_asked, choose_for_verdict
from rfrules.importer.layout.table import Note
from rfrules.importer.meanings.meaning import Kind, Meaning
from rfrules.importer.meanings.notes.interpreting import Firmness
from rfrules.importer.meanings.table_meanings import Meanings
from rfrules.importer.options import vocabulary_of
from rfrules.importer.report.assembly import Piece, assembled
from rfrules.importer.report.calculation import Layout
from rfrules.importer.report.context import Nearness, offers_for, surroundings_of
from rfrules.importer.report.facts import Basis, Fact
from rfrules.importer.report.fitting import Fitted, Fitter
from rfrules.importer.report.places import taken_fact
from rfrules.importer.report.repeats import Radiating, radiating_in
from rfrules.importer.table_loader import loaded_from
from rfrules.importer.words.terms import terms_of_prose
from rfrules.units.numbers import tidy


class _Read(NamedTuple):
    fit: Fitted
    chosen: Chosen
    meanings: Meanings
    loaded: Loaded


def device_for_verdict(fits: Sequence[Fitted], fitter: Fitter) -> Loaded:
    """`fitter` has the editions of the verdict. Raises InputError where a doubt changes that."""
    document = fitter.contents.document
    kept, notes = _without_repeats(fits, fitter)
    in_use = {_key(fact) for fit in fits for fact in (*fit.facts, *_own_facts(fit, fitter))}
    read = [_read(fit, fitter, in_use) for fit, *_ in kept]
    pieces = [
        Piece(fit.calculation, each.chosen.trial.tree(), left_out, same_as)
        for each, (fit, left_out, same_as) in zip(read, kept, strict=True)
    ]
    tree, names = assembled(pieces, document, with_radios=True)
    if len(read) > 1:
        _check_together(read, pieces, fitter)
    used = [taken_fact(fact, document) for each in read for fact in each.fit.facts if fact.basis < Basis.GUESS]
    taken = list({tuple(each.values()): each for each in used}.values())
    notes += [f"The {e['what']} {e['value']} is taken from {e['where']}: '{e['words']}'." for e in taken]
    notes += [note for each in read for note in (*each.chosen.trial.reader.remarks.notes, *each.chosen.notes)]
    tables = [each.loaded.table for each in read if each.loaded.table]
    reading: TableReading = {
        "columns": [column for each in tables for column in each["columns"]],
        "warnings": list(dict.fromkeys(warning for each in tables for warning in each["warnings"])),
    }
    counted = {
        own[name]: inputs for each, own in zip(read, names, strict=True) for name, inputs in each.loaded.counted.items()
    }
    report = ReportReading(taken, [], {}, None, {})
    return Loaded(tree, list(dict.fromkeys(notes)), counted, reading, (), read[0].loaded.passed_over, report)


def _without_repeats(
    fits: Sequence[Fitted], fitter: Fitter
) -> tuple[list[tuple[Fitted, set[str], dict[str, tuple[int, str]]]], list[str]]:
    """A report gives one transmitter several times: measured, declared, and calculated for each regulator."""
    kept: list[tuple[Fitted, set[str], dict[str, tuple[int, str]]]] = []
    known: list[tuple[int, Radiating]] = []
    notes = []
    for fit in sorted(fits, key=lambda each: not each.calculation.has_results):
        own, has_results = radiating_in(fit), fit.calculation.has_results
        left_out = {each.name for each in own if not has_results and any(other.covers(each) for _, other in known)}
        if fit.calculation.is_prose and not own and not fit.error:
            continue  # a result alone
        if own and len(left_out) == len(own):
            where = fitter.contents.document.place(fit.calculation.lines.start).name
            notes.append(f"The powers in {where} are no higher than those that are assessed, and are left out.")
            continue
        twins = {each.name: (place, other.name) for each in own for place, other in known if other.is_same_as(each)}
        known += [(len(kept), each) for each in own if each.name not in left_out]
        kept.append((fit, left_out, twins))
    return kept, notes


def _key(fact: Fact) -> tuple[str, str]:
    return fact.subject, tidy(fact.stated.value).replace(" ", "")


def _own_facts(fit: Fitted, fitter: Fitter) -> Iterator[Fact]:
    """Those in the cells of a table that is assessed."""
    is_assessed = fit.calculation.has_results and not fit.calculation.is_prose
    return (each for each in fitter.contents.facts if is_assessed and each.stated.at.line in fit.calculation.lines)


def _read(fit: Fitted, fitter: Fitter, in_use: set[tuple[str, str]]) -> _Read:
    vocabulary, contents = vocabulary_of(fitter.request), fitter.contents
    stated = [each for each in fit.facts if each.basis < Basis.GUESS]
    facts = [
        *((each, Firmness.STATED) for each in stated),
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


def _is_about_the_device(sentence: str) -> bool:
    """Whether it may say, without a figure, that the device is of another class or touches the body."""
    return bool(terms_of_prose(sentence) & {"implant", "contact", "per_chain"})


def _guards(fit: Fitted, fitter: Fitter, in_use: set[tuple[str, str]]) -> list[Fact]:
    """The facts that are not taken, and that a pass must hold under.

    One that another calculation takes is about that one, unless the words put it first for this one.
    """
    vocabulary, contents = vocabulary_of(fitter.request), fitter.contents
    around = surroundings_of(fit.calculation, contents)
    firsts = [fact for own in offers_for(fit.calculation, contents, vocabulary).values() for fact in own[0].facts]
    in_calculations = {line for each in contents.calculations if not each.is_prose for line in each.lines}
    others = [
        each
        for each in contents.facts
        if _key(each) not in in_use and each.stated.at.line not in in_calculations
        if each.basis <= Basis.SENTENCE
        or (not each.is_recited and around.nearness(each.stated.at.line) < Nearness.ELSEWHERE and each.stated.name)
    ]
    taken = set(map(_key, fit.facts))
    guards = (each for each in (*firsts, *others) if each.subject not in (vocabulary.band.name, vocabulary.power))
    return list({_key(each): each for each in guards if _key(each) not in taken and not each.is_recited}.values())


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


def _check_together(read: Sequence[_Read], pieces: Sequence[Piece], fitter: Fitter) -> None:
    """A doubt that changes nothing in its own calculation may still change the sum over all."""
    doubted = [each for each in read if each.chosen.worst not in (None, each.chosen.trial)]
    if not doubted or any(each.chosen.trial.stand_ins for each in read):
        return
    worst = [
        piece._replace(tree=each.chosen.worst.tree()) if each.chosen.worst else piece
        for piece, each in zip(pieces, read, strict=True)
    ]
    ranks = []
    for own in (pieces, worst):
        job = prepare(Loaded(assembled(own, fitter.contents.document, with_radios=True).tree, []), fitter.request)
        ranks.append([task.evaluate(for_record=False).verdict.rank for task in job.tasks])
    if any(after > before for before, after in zip(*ranks, strict=True)):
        errors = (
            all_asked(each.chosen.trial.bench.table, each.meanings, "and that may change the verdict")
            for each in doubted
        )
        raise InputError(*(problem for each in errors for problem in each.problems))

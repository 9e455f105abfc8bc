"""Load a whole report as a device, and say what was found where that cannot be done."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import PurePath

from rfrules.devices.device_files import Loaded, Taken
from rfrules.errors import InputError, Position, Problem, refuse, suggest
from rfrules.evaluation.job import Request, choose_editions, prepare
from rfrules.files.access import File
from rfrules.files.tree import Map, seq_at, text_at
from rfrules.hints import Call, Hint, Setting, as_flag
from rfrules.importer.cells import brief
from rfrules.importer.choice.findings import edition_of
from rfrules.importer.formats.documents import Document
from rfrules.importer.formats.signatures import is_pdf
from rfrules.importer.meanings.targets import columns_named
from rfrules.importer.options import ImportOptions, vocabulary_of
from rfrules.importer.report.calculation import Calculation
from rfrules.importer.report.citations import Cited, cited_in
from rfrules.importer.report.contents import Contents, contents_of, paragraphs_of
from rfrules.importer.report.facts import Basis
from rfrules.importer.report.fitting import Fitted, Fitter
from rfrules.importer.report.for_audit import device_for_audit
from rfrules.importer.report.for_verdict import device_for_verdict
from rfrules.importer.report.places import taken, taken_fact, with_places
from rfrules.importer.report.wording import words_of
from rfrules.importer.table_loader import load_table
from rfrules.progress import progress

_PROSE_WORDS = 25
"""A document with fewer words in its sentences is a table with its notes."""
_SENTENCE_WORDS = 6
_MOST_LISTED = 15
_OF_DOUBTS = ("ambiguous", "conflict")


class UnreadReport(InputError):
    """A report that gives no device. It keeps what was found, so that a draft can be written."""

    found: Sequence[Taken] = ()
    editions: Sequence[str] = ()


def load_document(file: File, document: Document, request: Request, how_to_read: ImportOptions) -> Loaded:
    """A document is a whole report if it has prose and cites an edition, or if it holds no table at all."""
    paragraphs = list(paragraphs_of(document))
    lengths = (sum(word.islower() for word in each.split()) for each in paragraphs)
    words_in_sentences = sum(each for each in lengths if each >= _SENTENCE_WORDS)
    has_prose = words_in_sentences >= _PROSE_WORDS
    cites = bool(cited_in(paragraphs))
    if is_pdf(file.data) or (has_prose and cites):
        return load_report(document, request, how_to_read)
    if cites and how_to_read.for_audit and not request.editions:
        with suppress(UnreadReport):
            return load_report(document, request, how_to_read)
    try:
        return load_table(file, request, how_to_read)
    except InputError as error:
        has_no_table = any(each.code == "table" and not each.at.line for each in error.problems if each.at)
        if not (has_no_table and (words_in_sentences or cites)):
            raise
    return load_report(document, request, how_to_read)


def load_report(document: Document, request: Request, how_to_read: ImportOptions) -> Loaded:
    """Raises UnreadReport, or InputError for a fault of the arguments."""
    at, cited = Position(document.file), cited_in(list(paragraphs_of(document)))
    names = [each.edition for each in cited]
    takes_cited = bool(names) and how_to_read.takes_cited_editions and not request.editions
    own = request._replace(editions=names) if takes_cited else request
    # The results show how the report is to be read, and they follow only under its own editions.
    chosen = [] if takes_cited else [each.edition.revision.pin for each in choose_editions(request)]
    for_results = own if how_to_read.for_audit else request._replace(editions=[*chosen, *names])
    contents = contents_of(document, vocabulary_of(for_results), list(how_to_read.columns))
    fitter = Fitter(contents, for_results, how_to_read._replace(for_audit=True))
    fits = [fitter.fit(each) for each in progress(_picked(contents, how_to_read.table), "Reading calculations")]
    _check_columns(fits, how_to_read)
    used = _used(cited, fits)
    if takes_cited and not how_to_read.for_audit:
        own = request._replace(editions=[each.edition for each in used])
    try:
        loaded = _device(fits, Fitter(contents, own, how_to_read))
    except InputError as error:
        raise _unread(error.problems, contents, [each.edition for each in used]) from None
    assert isinstance(loaded.tree, Map) and loaded.report and loaded.table
    loaded.tree[text_at("name", at)] = text_at(PurePath(document.file).stem, at)
    if takes_cited:
        loaded.tree[text_at("editions", at)] = seq_at((text_at(each, at) for each in own.editions), at)
    loaded.table["warnings"] += document.warnings
    editions = [taken("edition", e.edition, brief(e.paragraph, 100), e.paragraph.at.line, document) for e in used]
    report = loaded.report._replace(taken=[*editions * takes_cited, *loaded.report.taken], found=_found(contents))
    inputs = vocabulary_of(own).inputs
    choices = {name: choice for name, choice in contents.named_choices.items() if name in inputs}
    choices = {name: choice for name, choice in choices.items() if name not in how_to_read.settings}
    if how_to_read.for_audit:
        for_verdict = own._replace(editions=[each.edition for each in used]) if takes_cited else own
        settings = {**{name: text_at(choice, at) for name, choice in choices.items()}, **how_to_read.settings}
        fitter = Fitter(contents, for_verdict, how_to_read._replace(settings=settings, for_audit=False))
        report = report._replace(named_choices=choices, reservation=_reservation(fits, fitter))
    notes = [*document.notes, *_on_editions(used, takes_cited, own), *loaded.notes]
    notes += [] if how_to_read.for_audit else _on_choices(choices, loaded.tree)
    return loaded._replace(notes=notes, report=report)


def _device(fits: Sequence[Fitted], fitter: Fitter) -> Loaded:
    loaded = None
    if fitter.how_to_read.for_audit:
        loaded = device_for_audit(fits, fitter.contents)
    elif any(each.error or (each.chosen and each.chosen.trial.converted) for each in fits):
        loaded = device_for_verdict(fits, fitter)
    if loaded:
        return loaded
    errors = [each.error for each in fits if each.error and each.calculation.has_results]
    wanted = "calculation with results" if fitter.how_to_read.for_audit else "transmitter"
    raise next(iter(errors), refuse("table", f"no {wanted} was found", Position(fitter.contents.document.file)))


def _reservation(fits: Sequence[Fitted], fitter: Fitter) -> str:
    """The results of a report may all hold, and yet leave out a tolerance, a gain or a transmitter that it states."""
    try:
        loaded = device_for_verdict(fits, fitter)
        verdicts = [each.evaluate(for_record=False).verdict for each in prepare(loaded, fitter.request).tasks]
    except InputError as error:
        problem = with_places(error.problems, fitter.contents.document)[0]
        return f"A verdict on the whole device is open: {problem.message}." if problem.code in _OF_DOUBTS else ""
    if any(each.passes for each in verdicts) or not any(each.is_over_a_limit for each in verdicts):
        return ""
    return "The device does not pass if each figure that the report states counts, and all transmit together."


def _picked(contents: Contents, number: int | None) -> Sequence[Calculation]:
    if number is None:
        return contents.calculations
    tables = [each for each in contents.calculations if not each.is_prose]
    if number > len(tables):
        message = f"there is no table {number}: this report has {len(tables)} with transmitters"
        raise refuse("table", message, Position(contents.document.file))
    return [tables[number - 1]]


def _check_columns(fits: Sequence[Fitted], how_to_read: ImportOptions) -> None:
    """A stated value is named by its line, and may count only for the verdict."""
    columns = [column for each in fits for column in each.calculation.columns]
    for key in how_to_read.columns:
        if not columns_named(key, columns) and not words_of(key).startswith("line ") and not key[-1:].isdigit():
            hint = suggest(key, [each.header for each in columns if each.header])
            raise refuse("unknown-name", f"the report has no column '{key}'", getattr(key, "at", None), hint)


def _used(cited: Sequence[Cited], fits: Sequence[Fitted]) -> list[Cited]:
    """For each result, the first of the cited editions that gives it best. Without results, they all count."""
    used = {
        edition_of(cell, each.chosen.trial) for each in fits if each.chosen for cell in each.chosen.findings.checked
    }
    return [each for each in cited if each.edition in used] or list(cited)


def _on_editions(used: Sequence[Cited], are_taken: bool, request: Request) -> Iterator[str]:
    yield from (each.note for each in used if each.note)
    chosen = {each.edition.name for each in choose_editions(request)}
    if not are_taken and (others := [each.edition for each in used if each.edition not in chosen]):
        yield f"The report cites {' and '.join(others)}, which can be named as the edition."


def _on_choices(choices: Mapping[str, str], device: Map) -> Iterator[str]:
    given = {*device, *(key for each in device["transmitters"] for key in each)}
    for name, choice in ((name, choice) for name, choice in choices.items() if name not in given):
        flag = as_flag(Setting("settings", choice, name))
        yield f"The report may be for {name} = {choice}. That is not assumed: give {flag} if it is so."


def _found(contents: Contents) -> list[Taken]:
    facts = (each for each in contents.facts if each.basis < Basis.GUESS and each.meanings[0].input)
    found = {(fact.subject, fact.stated.value): taken_fact(fact, contents.document) for fact in facts}
    return list(found.values())


def _unread(problems: Sequence[Problem], contents: Contents, editions: Sequence[str]) -> UnreadReport:
    found, at = _found(contents), Position(contents.document.file)
    listed = "; ".join(f"{each['what']} {each['value']} ({each['where']})" for each in found[:_MOST_LISTED])
    more = f"; and {len(found) - _MOST_LISTED} more" if len(found) > _MOST_LISTED else ""
    hint = Hint(
        "to have them written into a draft that you can complete, use ", Call("init DEVICE.yaml --from REPORT", "init")
    )
    what = Problem("found", f"these figures were found: {listed}{more}", at, hint, "note")
    error = UnreadReport(*with_places(problems, contents.document), *[what] * bool(found))
    error.found, error.editions = found, editions
    return error

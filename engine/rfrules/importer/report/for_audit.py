"""Read a report as its author meant it: a device whose claims are all the results that can be checked."""

from collections.abc import Iterator, Mapping, Sequence

from rfrules.devices.device_files import (
    ColumnReading,
    Loaded,
    ReportReading,
    Spot,
    Taken,
    Unchecked,
    unchecked_in_report,
)
from rfrules.errors import Position
from rfrules.files.tree import Map, Seq, Text, seq_at, text_at
from rfrules.importer.cells import brief
from rfrules.importer.choice.findings import ANOTHER_SHARE, AVERAGED_SOMEHOW, claim_of
from rfrules.importer.choice.results import Basis, depends_on, with_its_unit
from rfrules.importer.choice.search import Chosen
from rfrules.importer.description import Description
from rfrules.importer.meanings.meaning import Kind
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.report.assembly import Piece, as_map, assembled
from rfrules.importer.report.caution import doubt_about
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.facts import Basis as FactBasis
from rfrules.importer.report.fitting import Fitted
from rfrules.importer.report.places import spot_of, taken, taken_fact, with_places
from rfrules.importer.report.showing import shown
from rfrules.importer.report.sums import CheckedSum, Member, checked_sum, printed_sums
from rfrules.importer.report.wording import wording, words_of


def device_for_audit(fits: Sequence[Fitted], contents: Contents) -> Loaded | None:
    """None if no calculation can be evaluated."""
    document = contents.document
    sound = [(each, each.chosen) for each in fits if each.chosen and each.chosen.trial.evaluations]
    read = [(fit, chosen) for fit, chosen in sound if chosen.findings.checked or chosen.findings.unchecked]
    if not read:
        return None
    pieces = [Piece(fit.calculation, chosen.trial.tree(with_stand_ins=True)) for fit, chosen in read]
    tree, names = assembled(pieces, document, read[0][1].trial.bench.vocabulary.inputs, with_radios=False)
    claims: list[Map] = []
    spots: dict[Position, Spot] = {}
    members: list[Member] = []
    lacking: dict[str, Sequence[str]] = {}
    averaged: set[str] = set()
    for (fit, chosen), own in zip(read, names, strict=True):
        for cell in chosen.findings.checked:
            claims.append(claim := claim_of(cell, chosen.trial))
            claim["of"] = text_at(own[claim["of"]], claim.at)
            spots[claim.at] = spot_of(
                claim["value"], claim.at, contents, doubt_about(cell, fit, [own for own, _ in read], contents)
            )
        is_shown = fit.has_its_own_power or any(each.holds for each in chosen.findings.checked) or len(read) == 1
        members += _members(chosen, own) if is_shown else ()
        lacking |= dict.fromkeys(own.values(), _lacking(chosen))
        averaged |= {own[name] for name in _averaged_somehow(chosen)}
    sums = [checked_sum(each, members) for each in printed_sums(contents) if each.text.at not in spots]
    for found in (each for each in sums if each.figure):
        claims.append(_claim_of_sum(found, read[0][1].trial.bench.vocabulary))
        doubt = "" if found.is_sure else "the report does not show which terms it adds"
        spots[found.text.at] = spot_of(found.text, found.text.at, contents, doubt)._replace(
            by_its_terms=found.by_its_terms
        )
    groups = {frozenset(each.members): _listed(each.members, tree.at) for each in sums if each.figure}
    tree[text_at("simultaneous", tree.at)] = seq_at(groups.values(), tree.at)
    if claims:
        tree[text_at("claims", tree.at)] = seq_at(claims, tree.at)
    unchecked = [each for fit in fits for each in _unchecked(fit, contents, spots)]
    why = "it cannot be told which of the checked figures it adds"
    unchecked += [_entry("sum", [each.text], why, contents) for each in sums if not each.figure]
    reading = ReportReading(
        _taken(read, contents), list(_tables(read, contents)), spots, conclusion_of(contents), lacking
    )._replace(calculations=[shown(fit, chosen, document) for fit, chosen in read], averaged_somehow=averaged)
    notes = [note for _, chosen in read for note in (*chosen.trial.reader.remarks.notes, *_stand_ins(chosen))]
    return Loaded(tree, list(dict.fromkeys(notes)), {}, {"columns": [], "warnings": []}, unchecked, report=reading)


def conclusion_of(contents: Contents) -> Taken | None:
    """The last sentence that concludes anything, among those that follow the calculations."""
    first = min((each.lines.start for each in contents.calculations if each.has_results), default=0)
    last = max((each.lines.stop for each in contents.calculations if each.has_results), default=0)
    found = [
        each
        for each in contents.sentences
        if first <= each.paragraph.at.line < last + 25 and not each.is_recited
        if wording().conclusion.search(words_of(each.text))
    ]
    return (
        taken("conclusion", "", brief(found[-1].text, 200), found[-1].paragraph.at.line, contents.document)
        if found
        else None
    )


def _listed(names: Sequence[str], at: Position) -> Seq:
    return seq_at((text_at(name, at) for name in names), at)


def _claim_of_sum(found: CheckedSum, vocabulary: Vocabulary) -> Map:
    figure = next(
        each for edition in vocabulary.editions for each in edition.group.figures if each.name == found.figure
    )
    at = found.text.at
    texts = {"figure": found.figure, "value": with_its_unit(found.text, figure), "cell": at.cell or f"line {at.line}"}
    of = seq_at((text_at(name, at) for name in found.members), at)
    return as_map({"of": of, **{key: text_at(text, at) for key, text in texts.items()}}, at)


def _members(chosen: Chosen, names: Mapping[str, str]) -> Iterator[Member]:
    trial = chosen.trial
    assert trial.converted and trial.evaluations
    figures = [each for name, each in trial.bench.vocabulary.figures.items() if name in wording().sums]
    for row in {each.of: each for each in trial.converted.rows}.values():
        values = {each.name: trial.evaluations.values(trial.evaluations.tasks, Basis(each), row) for each in figures}
        terms = {name: value for name, own in values.items() if (value := next(own, None)) is not None}
        cells = [each for each in chosen.findings.checked if each.row.of == row.of]
        printed = {each.amount.number: each.holds for each in cells if each.is_telling or each.holds}
        shares = {each.amount.number for each in cells if each.holds and each.basis.figure.throughout}
        others = (each for each, why in chosen.findings.unchecked if why == ANOTHER_SHARE and each in row.read.printed)
        shares |= {each.text.split()[0] for each in others}
        yield Member(names[row.of], terms, dict.fromkeys(shares, True) | printed, shares)


def _lacking(chosen: Chosen) -> list[str]:
    """A distance that the results show is not lacking."""
    vocabulary, checked = chosen.trial.bench.vocabulary, chosen.findings.checked
    return [
        name
        for name in chosen.trial.stand_ins
        if not any(each.holds and depends_on(each.basis.figure.name, name, vocabulary) for each in checked)
    ]


def _averaged_somehow(chosen: Chosen) -> list[str]:
    assert chosen.trial.converted
    cells = {printed.text.at for printed, why in chosen.findings.unchecked if why == AVERAGED_SOMEHOW}
    return [row.of for row in chosen.trial.converted.rows if any(each.text.at in cells for each in row.read.printed)]


def _stand_ins(chosen: Chosen) -> Iterator[str]:
    for name, value in chosen.trial.stand_ins.items():
        if name not in _lacking(chosen):
            yield f"The report states no {name}. Its results follow at {value}, so they are checked there."


def _entry(header: str, cells: Sequence[Text], reason: str, contents: Contents) -> Unchecked:
    place = contents.document.place(cells[0].at.line)
    printed = {each.at.cell or f"line {each.at.line}": str(each) for each in cells}
    return unchecked_in_report(header, printed, reason, Spot(place.name, place.page, None))


def _unchecked(fit: Fitted, contents: Contents, checked: Mapping[Position, Spot]) -> Iterator[Unchecked]:
    """A number that nothing shows to be a result is not listed for prose."""
    table = fit.layout.table
    if fit.error:
        problem = with_places(fit.error.problems, contents.document)[0]
        for column in (each for each in fit.calculation.columns if each.meaning.kind is Kind.RESULT):
            cells = [text_at(row.cell(column.place), table.at(row.line, column.place)) for row, *_ in table.lines]
            if column.meaning.sure and fit.layout is fit.calculation.layouts[0]:
                yield _entry(column.header, cells, f"its inputs cannot be read ({problem.message})", contents)
        return
    found: dict[tuple[str, str], list[Text]] = {}
    for printed, reason in fit.chosen.findings.unchecked if fit.chosen else ():
        if printed.text.at not in checked and (printed.sure or not fit.calculation.is_prose):
            found.setdefault((printed.column.header, reason.replace("the table", "the report")), []).append(
                printed.text
            )
    yield from (_entry(header, cells, reason, contents) for (header, reason), cells in found.items())


def _taken(read: Sequence[tuple[Fitted, Chosen]], contents: Contents) -> list[Taken]:
    """A guess is listed only where it makes a difference."""
    found: list[tuple[int, Taken]] = []
    for fit, chosen in read:
        vocabulary, figures = (
            chosen.trial.bench.vocabulary,
            {each.basis.figure.name for each in chosen.findings.checked},
        )
        for fact in fit.facts:
            if fact.basis < FactBasis.GUESS or any(depends_on(each, fact.subject, vocabulary) for each in figures):
                found.append((fact.stated.at.line, taken_fact(fact, contents.document)))
        table = fit.layout.table
        for column in chosen.trial.columns_in_use if fit.calculation.is_prose else ():
            if column.meaning.input and not column.stated:
                value = table.lines[0].row.cell(column.place)
                words = f"{column.header} {value}" if column.header != column.meaning.name else value
                found.append(
                    (column.at.line, taken(column.meaning.name, value, words, column.at.line, contents.document))
                )
    return list({tuple(each.values()): each for _, each in sorted(found, key=lambda pair: pair[0])}.values())


def _tables(read: Sequence[tuple[Fitted, Chosen]], contents: Contents) -> Iterator[tuple[str, list[ColumnReading]]]:
    seen = []
    for fit, chosen in (pair for pair in read if not pair[0].calculation.is_prose):
        results = {each.printed.column.place: each.basis.figure.name for each in chosen.findings.checked}
        described = Description(chosen.trial.reader, results)
        columns = [described.column(each) for each in chosen.trial.reader.every if each.header and not each.stated]
        if columns not in seen:
            seen.append(columns)
            yield contents.document.place(fit.calculation.lines.start).name.split(",")[0], columns

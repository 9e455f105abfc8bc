"""Take the least favourable of the readings that are left, and ask if that changes the verdict."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rfrules.errors import InputError, Problem
from rfrules.files.tree import Node
from rfrules.hints import Hint
from rfrules.importer.choice.findings import Findings
from rfrules.importer.choice.narrowing import Left
from rfrules.importer.choice.questions import asked, excess_asked, excess_warned, settled, warned
from rfrules.importer.choice.trials import Severity, Trial, ratios_of
from rfrules.importer.meanings.meaning import Doubt, Standing
from rfrules.importer.rows.powers import Excess
from rfrules.verdicts import Verdict

_CHANGES = "and that changes the verdict"
_UNKNOWN = Severity((), (), (0.0, 0.0))


class Decided(NamedTuple):
    taken: Trial
    notes: Sequence[str]
    warnings: Sequence[str]
    worst: Trial | None = None
    """The least favourable of all that the results cannot rule out. Its verdict is that of the one taken."""


def decide(left: Left, doubts: Sequence[Doubt], assumed: Mapping[str, Node]) -> Decided:
    """Raises InputError with the questions that must be answered."""
    likeliest, every = left.likeliest, [*left.readings, *left.guards]
    excesses = {each: excesses_in(each) for each in every}
    if (len(every) == 1 and not excesses[likeliest]) or not likeliest.severity:
        return Decided(likeliest, list(settled_notes(left, doubts)), [])
    believing = {each: Trial(each.bench, each.reading, each.lines, assumed, True) for each in every if excesses[each]}
    # Without a required input there is no verdict to compare, so the least favourable of all counts.
    candidates = [*(every if likeliest.stand_ins else left.readings)]
    candidates += [believing[each] for each in candidates if each in believing]
    taken = max(candidates, key=lambda each: _severity(each).order)
    unsettled = [] if likeliest.stand_ins else _changing(left, taken, [*every, *believing.values()])
    if unsettled:
        raise InputError(*_questions(left, doubts, unsettled, excesses[likeliest], believing))
    warnings = list(_warnings(left, doubts, taken))
    for trial, own in believing.items():
        if own is taken or (trial is likeliest and taken not in believing.values()):
            warnings += [excess_warned(each, own is taken) for each in by_column(excesses[trial])]
    worst = max([taken, *every, *believing.values()], key=lambda each: _severity(each).order)
    return Decided(taken, list(settled_notes(left, doubts)), warnings, worst)


def over_their_limits(findings: Findings, taken: Trial) -> Iterator[Problem]:
    """A result that is so much higher than the inputs give that its row would fail may show a missing input."""
    vocabulary, asked_about = taken.bench.vocabulary, set[int]()
    if all(each.holds for each in findings.checked):
        return
    if not taken.evaluations or not taken.severity or not taken.severity.verdict.passes or taken.stand_ins:
        return
    evaluations = [each for task in taken.evaluations.tasks if (each := taken.evaluations.of(task))]
    for cell in findings.checked:
        column, figure = cell.printed.column, cell.basis.figure
        is_of_exposure = figure.sign > 0 and figure.name not in vocabulary.inputs and not column.meaning.input
        if (
            cell.holds
            or not cell.computed
            or not is_of_exposure
            or column.meaning.forced
            or column.place in asked_about
        ):
            continue
        results = (result for each in evaluations for result in each.by_name.get((False, cell.row.of), ()))
        if any(min(ratios_of(result), default=0) * cell.amount.value / cell.computed > 1 for result in results):
            asked_about.add(column.place)
            message = f"{cell.amount} in {column.title} is more than the inputs give, and would not pass"
            hint = Hint("add the input that is missing, or give ", column.flag("result"), " if it is a slip")
            yield Problem("conflict", message, cell.printed.text.at, hint)


def excesses_in(trial: Trial) -> list[Excess]:
    rows = trial.converted.rows if trial.converted and not trial.error else ()
    try:
        return [each for row in rows for each in trial.reader.excesses(row.read)]
    except InputError:
        return []  # a value is out of range, which is reported by whoever uses the device


def by_column(excesses: Sequence[Excess]) -> list[list[Excess]]:
    columns: dict[int, list[Excess]] = {}
    for each in excesses:
        columns.setdefault(each.entry.column.place, []).append(each)
    return list(columns.values())


def settled_notes(left: Left, doubts: Sequence[Doubt]) -> Iterator[str]:
    """On each column that is not read as its words alone would have it."""
    likeliest = left.likeliest
    for place, doubt in enumerate(doubts):
        is_open = any(place in each.reading.differences(likeliest.reading) for each in left.readings)
        is_contested = sum(option.standing is Standing.LIKELY for option in doubt.options) > 1
        if doubt.why and not is_open and (likeliest.reading.picks[place] or is_contested):
            yield settled(likeliest.reading.columns[doubt.places[0]], any(likeliest.fit))


def _severity(trial: Trial) -> Severity:
    return trial.severity or _UNKNOWN


def _changing(left: Left, taken: Trial, trials: Sequence[Trial]) -> list[Trial]:
    """The readings whose verdict stands against that of the one which would be taken."""
    own, likeliest = _severity(taken), left.likeliest
    found = [each for each in trials if _severity(each).is_worse_anywhere(own)]
    found += [each for each in trials if not each.severity and own.verdict.passes]
    # A failure is no finding either while a reading that is as likely passes, or while an input may only be misread.
    is_lacking = own.verdict is Verdict.INCOMPLETE
    equals = [each for each in left.readings if each.reading.cost == likeliest.reading.cost or is_lacking]
    if differing := [each for each in equals if each.severity and each.severity.verdicts != own.verdicts]:
        found += [taken, *differing]
    return [each for each in found if each is not likeliest]


def _questions(
    left: Left,
    doubts: Sequence[Doubt],
    unsettled: Sequence[Trial],
    excesses: Sequence[Excess],
    believing: Mapping[Trial, Trial],
) -> Iterator[Problem]:
    likeliest = left.likeliest
    if believing.get(likeliest) in unsettled or not any(
        each.reading.differences(likeliest.reading) for each in unsettled
    ):
        yield from map(excess_asked, by_column(excesses))
        return
    nearest = min(len(each.reading.differences(likeliest.reading)) or len(doubts) for each in unsettled)
    deciding = (each.reading.differences(likeliest.reading) for each in unsettled)
    places = sorted({place for own in deciding if len(own) == nearest for place in own})
    trials = [*left.readings, *left.guards]
    trials.sort(
        key=lambda each: _severity(believing.get(each, each)).order if each.severity else (float("inf"),), reverse=True
    )
    for place in places:
        alone = [each for each in trials if set(each.reading.differences(likeliest.reading)) <= {place}]
        answers = alone if len(alone) > 1 else trials
        column = _deciding_column(doubts[place], answers, likeliest)
        yield asked(likeliest.bench.table, doubts[place], column, [each.reading for each in answers], _CHANGES)


def _deciding_column(doubt: Doubt, trials: Sequence[Trial], likeliest: Trial) -> int:
    """Of the columns that a doubt is about, one that changes the device."""
    changed = [
        place
        for place in doubt.places
        if any(each.reading.columns[place] != likeliest.reading.columns[place] for each in trials)
    ]
    used = {column.place for each in trials for column in each.columns_in_use}
    return next((place for place in changed if place in used), (changed or doubt.places)[0])


def _warnings(left: Left, doubts: Sequence[Doubt], taken: Trial) -> Iterator[str]:
    """On each doubt whose options give different figures."""
    trials = [each for each in (*left.readings, *left.guards) if each.severity]
    for place, doubt in enumerate(doubts):
        others = _with_other_figures(place, taken, trials, left)
        if doubt.why and others:
            column = _deciding_column(doubt, [taken, *others], taken)
            alternatives = [each.reading.columns[column] for each in others]
            yield warned(taken.bench.table, doubt, taken.reading.columns[column], alternatives)


def _with_other_figures(place: int, taken: Trial, trials: Sequence[Trial], left: Left) -> list[Trial]:
    """The readings whose option for one doubt changes the figures. That of a guard counts only if it is the worse."""
    alike = {each.reading.picks: each for each in trials if each.reading.picks[place] == taken.reading.picks[place]}
    others, pairs = [each for each in trials if each.reading.picks not in alike], []
    for other in others:
        picks = other.reading.picks
        if own := alike.get((*picks[:place], taken.reading.picks[place], *picks[place + 1 :])):
            pairs.append((other, own))
    # Where two columns can only swap their meanings, no reading differs in one doubt alone.
    pairs = pairs or [(other, taken) for other in others if other in left.readings]
    orders = ((other, _severity(other).order, _severity(own).order) for other, own in pairs)
    return [other for other, its, own in orders if its > own or (its != own and other in left.readings)]

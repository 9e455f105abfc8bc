"""Let a calculation's own results choose among the facts that the rest of the report offers it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, islice, product
from typing import NamedTuple

from rfrules.errors import InputError
from rfrules.evaluation.job import Request
from rfrules.importer.choice.search import Chosen, choose_for_audit
from rfrules.importer.choice.trials import Bench
from rfrules.importer.layout.figures import Stated
from rfrules.importer.layout.table import Note
from rfrules.importer.meanings.notes.interpreting import Interpretation
from rfrules.importer.meanings.table_meanings import FromReport, Meanings, meanings_of
from rfrules.importer.options import ImportOptions, vocabulary_of
from rfrules.importer.report.calculation import Calculation, Layout
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.context import Nearness, Offer, Offers, offers_for, surroundings_of
from rfrules.importer.report.facts import Basis, Fact
from rfrules.importer.report.tables import has_source

_MOST_ROWS_TRIED = 120
"""The tries for a report, times their rows. A count, so that the result is the same on every machine."""
_FEWEST_TRIES = 4
_MOST_NOTES = 12


class Fitted(NamedTuple):
    calculation: Calculation
    layout: Layout
    taken: Mapping[str, Offer]
    chosen: Chosen | None
    error: InputError | None = None
    """Why nothing could be chosen."""
    doubts: Mapping[str, str] = {}
    """For some inputs, why a result that depends on them and does not hold may still be right."""

    @property
    def facts(self) -> list[Fact]:
        return [fact for offer in self.taken.values() for fact in offer.facts]

    @property
    def has_its_own_power(self) -> bool:
        """A passage without one only gives results, which may be those of another calculation."""
        is_an_operand = any(each.meanings[0].is_power and each.basis is Basis.OPERAND for each in self.facts)
        return has_source(self.calculation) or is_an_operand or not self.calculation.is_prose

    @property
    def merit(self) -> tuple[bool, int, int]:
        cells = self.chosen.findings.checked if self.chosen else ()
        is_evaluated = bool(self.chosen and self.chosen.trial.evaluations)
        return (
            is_evaluated,
            sum(each.holds and (each.is_telling or each.is_exact) for each in cells),
            sum(each.is_exact for each in cells),
        )

    @property
    def is_settled(self) -> bool:
        """Whether other facts could not do better: most cells hold in each column that is surely a figure."""
        if not self.chosen or not self.merit[0]:
            return False
        votes: dict[int, int] = {}
        for cell in self.chosen.findings.checked:
            votes[cell.printed.column.place] = votes.get(cell.printed.column.place, 0) + (1 if cell.holds else -1)
        unchecked = {printed.column.place for printed, _ in self.chosen.findings.unchecked if printed.sure}
        is_exact = not self.calculation.is_prose or all(each.is_exact for each in self.chosen.findings.checked)
        return is_exact and all(each > 0 for each in votes.values()) and unchecked <= votes.keys() and bool(votes)


class Fitter(NamedTuple):
    contents: Contents
    request: Request
    how_to_read: ImportOptions

    def fit(self, calculation: Calculation) -> Fitted:
        offers = offers_for(calculation, self.contents, vocabulary_of(self.request))
        offers = {subject: own for subject, own in offers.items() if subject not in self.how_to_read.settings}
        share = _MOST_ROWS_TRIED // max(sum(len(each.table.lines) for each in self.contents.calculations), 2)
        count = max(_FEWEST_TRIES, share) if calculation.has_results else 2
        ways = _ways(calculation.layouts, offers)
        first = best = self._tried(calculation, *next(ways))
        doubts: dict[str, str] = {}
        for layout, taken in islice(ways, count - 1):
            if best.is_settled:
                break
            other = self._tried(calculation, layout, taken)
            if other.merit <= best.merit or (other.merit[:2] == best.merit[:2] and _is_guessed(other, first)):
                continue
            if not first.merit[0] or not (overruled := _overruled(first, other)):
                best = other
            elif other.taken[overruled].facts and other.taken[overruled].basis < Basis.GUESS:
                doubts[overruled] = f"it follows from another {overruled.replace('_', ' ')} that the report states"
        are_all_tried = count >= len(calculation.layouts) + sum(len(each) - 1 for each in offers.values())
        return best._replace(doubts={**dict(_doubts(best, offers, are_all_tried)), **doubts})

    def bench(
        self, layout: Layout, supplied: Sequence[tuple[Stated, Interpretation]], notes: Sequence[Note]
    ) -> tuple[Bench, Meanings]:
        """Raises InputError."""
        how, vocabulary = self.how_to_read, vocabulary_of(self.request)
        table = replace(layout.table, notes=[*layout.table.notes, *notes])
        if how.for_audit:  # a column without a header leaves the others to be checked
            table = replace(
                table, headers=[each or ("no header" if place else "") for place, each in enumerate(table.headers)]
            )
        from_report = FromReport(layout.known, supplied, is_one_of_several=True)
        meanings = meanings_of(table, vocabulary, how.columns, how.settings, how.decimal_mark, from_report)
        return Bench(table, meanings.marks, vocabulary, how.settings, self.request), meanings

    def notes_near(self, calculation: Calculation) -> list[Note]:
        around = surroundings_of(calculation, self.contents)
        near = (
            each for each in self.contents.sentences if around.nearness(each.paragraph.at.line) < Nearness.ELSEWHERE
        )
        notes = [Note([each.text], each.paragraph.at, is_only_words=True) for each in near if not each.is_recited]
        return [
            *notes[-_MOST_NOTES:],
            *(Note([each.text], each.paragraph.at, is_only_words=True) for each in self.contents.on_the_tier),
        ]

    def _tried(self, calculation: Calculation, layout: Layout, taken: Mapping[str, Offer]) -> Fitted:
        supplied = [fact.supplied() for offer in taken.values() for fact in offer.facts]
        notes = self.notes_near(calculation)
        try:
            chosen = choose_for_audit(*self.bench(layout, supplied, notes))
        except InputError as error:
            return Fitted(calculation, layout, taken, None, error)
        return Fitted(calculation, layout, taken, chosen, None if chosen.trial.evaluations else chosen.trial.error)


def _ways(layouts: Sequence[Layout], offers: Offers) -> Iterator[tuple[Layout, dict[str, Offer]]]:
    """The likeliest of everything first; then with one other choice, then with two, and with three."""
    sizes = [len(layouts), *map(len, offers.values())]
    for changed in range(min(len(sizes), 3) + 1):
        ways = [
            dict(zip(places, picks, strict=True))
            for places in combinations([place for place, size in enumerate(sizes) if size > 1], changed)
            for picks in product(*(range(1, sizes[place]) for place in places))
        ]
        for picks in sorted(ways, key=lambda each: sum(each.values())):
            taken = {subject: own[picks.get(place, 0)] for place, (subject, own) in enumerate(offers.items(), start=1)}
            yield layouts[picks.get(0, 0)], taken


def _overruled(first: Fitted, other: Fitted) -> str:
    """An input that the calculation states plainly, and that the other reading takes from somewhere else."""
    for subject, offer in first.taken.items():
        own = other.taken[subject]
        declared = offer.facts[0].meanings[0].input if offer.facts else None
        is_of_the_same_lines = own.nearness is Nearness.OWN and own.basis <= Basis.OPERAND
        is_needed = declared and declared.default is None and not declared.is_band
        if offer.is_plain and own != offer and is_needed and not is_of_the_same_lines:
            return subject
    return ""


def _is_guessed(fitted: Fitted, first: Fitted) -> bool:
    return any(offer.basis is Basis.GUESS and offer != first.taken[subject] for subject, offer in fitted.taken.items())


def _doubts(fitted: Fitted, offers: Offers, are_all_tried: bool) -> Iterator[tuple[str, str]]:
    for subject, offer in fitted.taken.items():
        name = subject.replace("_", " ")
        others = [each for each in offers[subject] if each.facts and each != offer and each.basis <= Basis.SENTENCE]
        rivals = [each for each in others if each.nearness <= offer.nearness]
        is_a_power = bool(offer.facts) and offer.facts[0].meanings[0].is_power
        if offer.basis is Basis.GUESS:
            yield subject, f"the report does not state the {name} plainly"
        elif offer.facts and offer.facts[0].is_of_a_calculation:
            yield subject, f"the {name} is taken from another table"
        elif rivals and not offer.facts and Nearness.ELSEWHERE not in (each.nearness for each in rivals):
            yield subject, f"the report states a {name} that may count"
        elif (rivals and not are_all_tried and not offer.is_plain) or (is_a_power and not offer.is_plain and others):
            yield subject, f"the report states more than one {name} that it may be for"

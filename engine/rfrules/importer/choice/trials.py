"""Try one reading of a table: the device that it gives, its verdicts, and how well its results fit."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from rfrules.devices.device_files import Loaded
from rfrules.devices.settings import with_settings
from rfrules.errors import InputError, Position
from rfrules.evaluation.job import Request, prepare
from rfrules.evaluation.results import Result
from rfrules.files.tree import Map, Node, text_at
from rfrules.importer.choice.readings import Reading
from rfrules.importer.choice.results import Compared, Evaluations, columns_of_results, compare_column, depends_on
from rfrules.importer.layout.table import Line, Table
from rfrules.importer.meanings.marks import TableMarks
from rfrules.importer.meanings.meaning import CALCULATING, Column, Kind
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.rows.conversion import Converted, convert, one_for_a_column
from rfrules.importer.rows.reader import RowReader
from rfrules.importer.words.lexicon import lexicon
from rfrules.verdicts import BY_RANK, Verdict


class Severity(NamedTuple):
    """Of two, the greater is the less favourable."""

    verdicts: tuple[int, ...]
    """The rank of the device's verdict under each edition."""
    ranks: tuple[int, ...]
    """Those of all its sources and groups."""
    load: tuple[float, float]
    """The sum of the ratios of their most lenient rules, and that of all their rules."""

    @property
    def order(self) -> tuple[float, ...]:
        return sum(self.verdicts), sum(self.ranks), *self.load

    def is_worse_anywhere(self, other: "Severity") -> bool:
        pairs = [*zip(self.verdicts, other.verdicts, strict=False)]
        pairs += zip(self.ranks, other.ranks, strict=True) if len(self.ranks) == len(other.ranks) else ()
        return any(own > theirs for own, theirs in pairs)

    @property
    def verdict(self) -> Verdict:
        return BY_RANK[max(self.verdicts)]


def ratios_of(result: Result) -> list[float]:
    """Under each rule that gives one. That of the deciding rule alone falls where a more lenient rule takes over."""
    ratios = (float(outcome.ratio) for outcome in result.worst.decision.outcomes if outcome.applies)
    return [each for each in ratios if math.isfinite(each)]


class Bench:
    """What all trials of one table share. Many readings give the same device, which is evaluated once."""

    def __init__(
        self, table: Table, marks: TableMarks, vocabulary: Vocabulary, settings: Mapping[str, Node], request: Request
    ) -> None:
        self.table, self.marks, self.vocabulary, self.settings, self.request = (
            table,
            marks,
            vocabulary,
            settings,
            request,
        )
        self._evaluated: dict[str, Evaluations | InputError] = {}

    def evaluations(self, tree: Map) -> Evaluations:
        """Raises InputError."""
        if (key := repr(tree)) not in self._evaluated:
            try:
                self._evaluated[key] = Evaluations(prepare(Loaded(tree, []), self.request).tasks)
            except InputError as error:
                self._evaluated[key] = InputError(*one_for_a_column(error.problems, self.table))
        if isinstance(found := self._evaluated[key], InputError):
            raise found
        return found


class Trial:
    def __init__(
        self,
        bench: Bench,
        reading: Reading,
        lines: Sequence[Line],
        assumed: Mapping[str, Node] = {},
        believes_excess: bool = False,
    ) -> None:
        """`assumed` holds choices that the results show, and that nothing states."""
        self.bench, self.reading, self.lines, self.assumed = bench, reading, lines, assumed
        self.reader = RowReader(
            bench.table, reading.columns, bench.marks, bench.vocabulary, bench.settings, believes_excess
        )
        self.error: InputError | None = None
        """Why it gives no device, once that has been tried."""
        self.stand_ins: dict[str, Node] = {}
        """Values for the required inputs that no row has, so that the rest can be evaluated."""

    @cached_property
    def converted(self) -> Converted | None:
        try:
            return convert(self.reader, self.lines, self.bench.table.sheet.file)
        except InputError as error:
            self.error = InputError(*error.problems)
            return None

    def tree(self, with_stand_ins: bool = False) -> Map:
        assert self.converted
        settings = {**self.assumed, **(self.stand_ins if with_stand_ins else {}), **self.bench.settings}
        return with_settings(self.converted.tree, settings, self.bench.vocabulary.inputs)

    @cached_property
    def evaluations(self) -> Evaluations | None:
        """None if the reading gives no device that can be evaluated. Of the stand-ins, those that fit best stay."""
        best: tuple[tuple[int, int], dict[str, Node], Evaluations] | None = None
        choices = self._stand_ins() if self.converted else []
        for self.stand_ins in choices:
            try:
                found = self.bench.evaluations(self.tree(with_stand_ins=True))
            except InputError as error:
                self.error = error
                continue
            fit = self._fit(self._compared(found)) if len(choices) > 1 else (0, 0)
            best = max(best or (fit, self.stand_ins, found), (fit, self.stand_ins, found), key=lambda each: each[0])
        if best:
            self.error, self.stand_ins = None, best[1]
        return best[2] if best else None

    @cached_property
    def compared(self) -> dict[int, list[Compared]]:
        """For each column of results that could be told for what it is."""
        return self._compared(self.evaluations) if self.evaluations else {}

    def compared_under(self, choices: Sequence[tuple[str, str]]) -> dict[int, list[Compared]]:
        """The same, where a column that does not hold may be for one of these choices."""
        is_whole = self.converted and len(self.compared) == len(columns_of_results(self.converted.rows))
        if not self.evaluations or (is_whole and all(each.holds for own in self.compared.values() for each in own)):
            return self.compared
        return self._compared(self.evaluations, choices)

    @property
    def fit(self) -> tuple[int, int]:
        """How many printed results hold, and how many do so to their digits."""
        return self._fit(self.compared)

    @cached_property
    def severity(self) -> Severity | None:
        evaluations = [self.evaluations.of(task) for task in self.evaluations.tasks] if self.evaluations else [None]
        if None in evaluations:
            return None
        results = [result for each in evaluations if each for result in each.results]
        ratios = [ratios_of(each) for each in results]
        return Severity(
            tuple(each.verdict.rank for each in evaluations if each),
            tuple(int(each.decision.rank) for each in results),
            (sum(min(each, default=0.0) for each in ratios), sum(map(sum, ratios))),
        )

    @property
    def columns_in_use(self) -> list[Column]:
        """Those whose cells, or whose stated value, stand in the device."""
        values = [node for row in (self.converted.rows if self.converted else ()) for node in row.read.values.values()]
        places = {each.at for node in values for each in (node if isinstance(node, list) else [node])}
        table, lines = self.bench.table, [line.row.line for line in self.lines]
        return [
            column
            for column in self.reading.columns
            if column.meaning.kind in (Kind.OFFSET, Kind.TOGETHER, Kind.TRANSMITTER)
            or (column.at in places if column.stated else any(table.at(line, column.place) in places for line in lines))
        ]

    def uses(self, place: int) -> bool:
        """Whether the column plays a part, as an input or as a result that holds."""
        kind = self.reading.columns[place].meaning.kind
        is_result = any(each.holds for each in self.compared.get(place, ()))
        return kind in CALCULATING or is_result

    def _compared(self, evaluations: Evaluations, choices: Sequence[tuple[str, str]] = ()) -> dict[int, list[Compared]]:
        assert self.converted
        columns = columns_of_results(self.converted.rows).items()
        found = {place: compare_column(cells, evaluations, self.bench.vocabulary, choices) for place, cells in columns}
        return {place: own for place, own in found.items() if own}

    def _fit(self, compared: Mapping[int, Sequence[Compared]]) -> tuple[int, int]:
        vocabulary = self.bench.vocabulary
        cells = [each for own in compared.values() for each in own if each.is_telling]
        if vocabulary.band.name in self.stand_ins:
            cells = [each for each in cells if not depends_on(each.basis.figure.name, vocabulary.band.name, vocabulary)]
        return sum(each.holds for each in cells), sum(each.is_exact for each in cells)

    def _stand_ins(self) -> list[dict[str, Node]]:
        assert self.converted
        vocabulary, at = self.bench.vocabulary, Position(self.bench.table.sheet.file)
        given = {*self.bench.settings, *(name for row in self.converted.rows for name in row.read.values)}
        band, distance = vocabulary.band.name, vocabulary.distance
        frequency: dict[str, Node] = {} if band in given else {band: text_at(lexicon().any_frequency, at)}
        is_required = any(distance in each.inputs and each.inputs[distance].required for each in vocabulary.editions)
        if distance in given or not is_required:
            return [frequency]
        return [{**frequency, distance: text_at(each, at)} for each in lexicon().usual_distances]

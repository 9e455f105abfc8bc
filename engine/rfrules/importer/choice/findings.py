"""Decide which of a table's results can be held against it. An audit accuses only when it is sure."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rfrules.auditing.audit import CLOSE
from rfrules.devices.input_parser import read_input
from rfrules.files.tree import Map, Node, Text, map_at, seq_at, text_at
from rfrules.importer.choice.narrowing import Left
from rfrules.importer.choice.results import Compared, columns_of_results, depends_on, tasks_for, with_its_unit
from rfrules.importer.choice.sums import Sum, sums_of
from rfrules.importer.choice.trials import Trial
from rfrules.importer.meanings.meaning import Column, Doubt, Kind
from rfrules.importer.rows.remarks import some
from rfrules.importer.rows.row_values import Printed
from rfrules.importer.words.headers import is_like, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of_prose
from rfrules.units.display import number_text
from rfrules.units.numbers import half_unit
from rfrules.units.precision import equal
from rfrules.units.spelling import agrees, deviation

ANOTHER_SHARE = "it is the share of a limit in its row, but another limit gives another share"
AVERAGED_SOMEHOW = "it is averaged over time, and no duty cycle is given"
_NOTES = 200
_BAND_STEPS = 4
_FAR_OFF = 0.08
"""More than a band that is somewhat wider than its usual edges could explain."""


class Findings(NamedTuple):
    checked: Sequence[Compared]
    unchecked: Sequence[tuple[Printed, str]]
    """Each with the reason."""
    sums: Sequence[Sum]

    @property
    def shown_choices(self) -> dict[str, Text]:
        """The choices that the results were calculated for, though nothing states them."""
        given = (pair for each in self.checked for pair in each.basis.given)
        return {name: choice for name, choice in given if name in lexicon().shown_by_results}

    def warnings(self, has_cell_names: bool = True) -> Iterator[str]:
        """A reader of a whole report sees no names of cells, so there a result is named by its transmitter."""
        wrong: dict[str, list[str]] = {}
        for each in self.checked:
            if not each.holds and each.computed is not None:
                right = number_text(each.amount.unit.from_base(each.computed), 4)
                printed = f"{each.amount} " + (
                    f"in {each.printed.text.at.cell}" if has_cell_names else f"for {each.row.of}"
                )
                wrong.setdefault(each.basis.figure.name, []).append(f"{printed}, not {right}")
        for figure, cells in wrong.items():
            yield f"The printed {figure.replace('_', ' ')} does not follow from the inputs: {some(cells, '; ')}."


def findings_of(left: Left, doubts: Sequence[Doubt]) -> Findings:
    trial = left.likeliest
    columns = columns_of_results(trial.converted.rows) if trial.converted else {}
    compared = trial.compared_under(_unstated_choices(trial)) if columns else {}
    checked, unchecked = [], []
    for place, cells in columns.items():
        by_cell = {each.printed.text.at: each for each in compared.get(place, ())}
        for _, printed in cells:
            cell = by_cell.get(printed.text.at)
            reason = (
                _why_unchecked(cell, compared, left, doubts) if cell else _why_unknown(printed, bool(by_cell), trial)
            )
            if cell and not reason:
                checked.append(cell)
            else:
                unchecked.append((printed, reason))
    sums = list(sums_of(trial, checked)) if trial.converted and len(left.readings) == 1 else []
    unchecked += [(each.printed, "it is not the sum over all radios") for each in sums if not each.figure]
    checked.sort(key=lambda each: each.printed.text.at[1:3])
    return Findings(checked, unchecked, [each for each in sums if each.figure])


def edition_of(cell: Compared, trial: Trial) -> str:
    """The first edition under which a result holds, or else the first that has such a figure."""
    assert trial.evaluations
    tasks = tasks_for(cell.printed.column, trial.evaluations.tasks)
    values = {task.edition.name: list(trial.evaluations.values([task], cell.basis, cell.row)) for task in tasks}
    holding = [name for name, own in values.items() if any(agrees(cell.amount, each) for each in own)]
    return next(iter([*holding, *(name for name, own in values.items() if own)]), "")


def claim_of(cell: Compared, trial: Trial) -> Map:
    at, basis = cell.printed.text.at, cell.basis
    tasks = tasks_for(cell.printed.column, trial.evaluations.tasks) if trial.evaluations else []
    is_of_one = len(tasks) == 1 and cell.printed.column.meaning.says(*lexicon().authorities)
    texts = {
        "of": cell.row.of,
        "position": cell.row.position,
        "figure": basis.figure.name,
        "value": with_its_unit(cell.printed.text, basis.figure),
        "edition": tasks[0].edition.name if is_of_one else "",
        "cell": at.cell or f"line {at.line}",
        "unstated": "true" if basis.is_unstated else "",
    }
    keys: dict[str, Node] = {key: text_at(text, at) for key, text in texts.items() if text}
    if basis.without:
        keys["without"] = seq_at((text_at(name, at) for name in basis.without), at)
    if basis.given:
        keys["given"] = map_at(((text_at(name, at), text) for name, text in basis.given), at)
    return map_at(((text_at(key, at), node) for key, node in keys.items()), at)


def claim_of_sum(found: Sum) -> Map:
    assert found.figure
    at = found.printed.text.at
    texts = {
        "figure": found.figure.name,
        "value": with_its_unit(found.printed.text, found.figure),
        "cell": found.printed.column.letter,
    }
    keys: dict[str, Node] = {"of": seq_at((text_at(name, at) for name in found.of), at)}
    keys |= {key: text_at(text, at) for key, text in texts.items()}
    return map_at(((text_at(key, at), node) for key, node in keys.items()), at)


def _unstated_choices(trial: Trial) -> list[tuple[str, str]]:
    """A tier or a part of the body is among them only if some word around the table names it."""
    vocabulary, table = trial.bench.vocabulary, trial.bench.table
    stated = {*trial.bench.settings, *(column.meaning.name for column in trial.reading.columns)}
    inputs = [vocabulary.inputs[name] for name in lexicon().shown_by_results if name in vocabulary.inputs]
    choices = [(each.name, choice) for each in inputs for choice in each.choices if choice != each.default]
    texts = [*table.headers, *(note.text for note in table.notes[:_NOTES])]
    said = {term for text in texts for term in terms_of_prose(text)}
    choices += [(name, own[term]) for name, own in lexicon().named_choices.items() for term in own if term in said]
    return [(name, choice) for name, choice in dict.fromkeys(choices) if name not in stated]


def _why_unknown(printed: Printed, is_column_known: bool, trial: Trial) -> str:
    if not trial.evaluations:
        return "the rows cannot be evaluated"
    if is_column_known:
        return "it is not one number in the unit of its column"
    if printed.column.meaning.kind is Kind.UNKNOWN:
        return "it is not recognised, and matches no figure"
    return "the chosen editions give no such figure from these inputs" if printed.sure else "it matches no figure"


def _why_unchecked(
    cell: Compared, compared: Mapping[int, Sequence[Compared]], left: Left, doubts: Sequence[Doubt]
) -> str:
    """Empty if the result holds, or is surely wrong."""
    trial, vocabulary, figure = left.likeliest, left.likeliest.bench.vocabulary, cell.basis.figure.name
    # Which rule gives a figure depends on a stand-in too, even where its formula does not.
    alike = compared[cell.printed.column.place]
    is_the_odd_one = 2 * sum(each.holds for each in alike) > len(alike)
    is_of_a_rule = cell.computed is None or (not cell.holds and not is_the_odd_one and cell.basis.figure.value is None)
    for name in (each for each in trial.stand_ins if depends_on(figure, each, vocabulary) or is_of_a_rule):
        if name == vocabulary.band.name or not is_shown_by_results(name, compared, trial):
            return f"the table gives no {name}"
    if cell.holds:
        return ""
    if any(each.header == cell.printed.column.header and each.meaning.input for each in _other_columns(cell, trial)):
        return "an input has the same header, so it may be that of another transmitter"
    unsure = [name for name in sorted(cell.row.read.unsure) if depends_on(figure, name, vocabulary)]
    if unsure and not (unsure == [vocabulary.band.name] and _is_wrong_in_the_whole_band(cell, trial)):
        return f"the table does not say which {unsure[0].replace('_', ' ')} it is for"
    if column := _in_doubt(cell, left, doubts):
        return f"it depends on how {column.title} is read"
    return _why_no_slip(cell, compared)


def _other_columns(cell: Compared, trial: Trial) -> list[Column]:
    return [each for each in trial.reading.columns if each.place != cell.printed.column.place]


def _is_wrong_in_the_whole_band(cell: Compared, trial: Trial) -> bool:
    """Whether a result is well above, or well below, the right one everywhere in the band of its row."""
    band = trial.bench.vocabulary.band
    assert trial.evaluations
    edges = read_input(band, text := cell.row.read.values[band.name]).given.amounts
    values: list[float] = []
    for step in range(_BAND_STEPS + 1):
        hertz = edges[0].value + (edges[-1].value - edges[0].value) * step / _BAND_STEPS
        basis = cell.basis._replace(given=(*cell.basis.given, (band.name, text_at(f"{hertz:f} Hz", text.at))))
        values += trial.evaluations.values(trial.evaluations.tasks, basis, cell.row)
    is_on_one_side = len({each > cell.amount.value for each in values}) == 1
    return is_on_one_side and all(deviation(cell.amount, each) > _FAR_OFF for each in values)


def is_shown_by_results(name: str, compared: Mapping[int, Sequence[Compared]], trial: Trial) -> bool:
    """Whether most of the results that depend on a stand-in hold."""
    vocabulary = trial.bench.vocabulary
    cells = [each for own in compared.values() for each in own if depends_on(each.basis.figure.name, name, vocabulary)]
    return 2 * sum(each.holds for each in cells) > len(cells) - 1 and any(e.holds and e.is_telling for e in cells)


def _in_doubt(cell: Compared, left: Left, doubts: Sequence[Doubt]) -> Column | None:
    """A column on whose reading the right value of this result depends."""
    own = left.likeliest.reading
    for other in left.readings[1:]:
        cells = other.compared.get(cell.printed.column.place, ())
        same = next((each for each in cells if each.printed.text.at == cell.printed.text.at), None)
        if not same or same.computed is None or cell.computed is None or not equal(same.computed, cell.computed):
            return own.columns[doubts[other.reading.differences(own)[0]].places[0]]
    return None


def _why_no_slip(cell: Compared, compared: Mapping[int, Sequence[Compared]]) -> str:
    """The ways in which a right result may still not be the computed one."""
    amount, column = cell.amount, compared[cell.printed.column.place]
    if cell.computed is None:
        return "no rule that applies to this row gives such a figure"
    last_digit = 2 * half_unit(amount.number)
    if last_digit < 1 and abs(amount.unit.from_base(cell.computed) - float(amount.number)) <= last_digit:
        return "it is one off in its last digit, as rounding on the way can make it"
    if _is_averaged_by_what_is_not_given(cell, compared):
        return AVERAGED_SOMEHOW
    if cell.basis.figure.throughout and _is_a_quotient_in_its_row(cell, compared):
        return ANOTHER_SHARE
    if any(each.holds and each.is_telling for each in column):
        return ""
    if cell.basis.figure.sign < 0 and amount.unit.per_decade and float(amount.number).is_integer():
        return "it is a round figure, and may be the limit of another rule"
    if str(amount).replace(" ", "") in _usual_distances(cell):
        return "it may be the distance that is declared, and not a result"
    alike = [own for own in compared.values() if own is not column and own[0].basis == cell.basis]
    if any(own[0].amount.unit == amount.unit and any(each.holds for each in own) for own in alike):
        return f"another column is the {cell.basis.figure.name.replace('_', ' ')}, so this one is something else"
    if all(map(_follows_from_the_measured_power, column)):
        return "it follows from the measured power, and not from the maximum"
    if (
        len(cell.printed.figures) > 1
        and len({each.amount.number for each in column}) > 1
        and not any(e.holds for e in column)
    ):
        return "it matches none of the figures that it may be"
    return ""


def _is_averaged_by_what_is_not_given(cell: Compared, compared: Mapping[int, Sequence[Compared]]) -> bool:
    """An average that is lower than the inputs give, or a result that is lower by as much as such an average."""
    if lexicon().roles.share in cell.row.read.values or not cell.computed:
        return False
    in_row = (each for own in compared.values() for each in own if each.row is cell.row and not each.holds)
    averages = (each for each in in_row if each.printed.column.meaning.says("average", "averaged"))
    shares = [
        each.amount.value / each.computed for each in averages if each.computed and each.amount.value < each.computed
    ]
    own = cell.amount
    return any(
        agrees(own, value) or deviation(own, value) <= CLOSE
        for each in shares
        for value in (cell.computed * each, cell.computed * each**0.5)
    )


def _is_a_quotient_in_its_row(cell: Compared, compared: Mapping[int, Sequence[Compared]]) -> bool:
    right = [each for own in compared.values() for each in own if each.row is cell.row and each.holds]
    values, limits = ([each.amount for each in right if each.basis.figure.sign == sign] for sign in (1, -1))
    shares = (
        value.value / limit.value
        for value in values
        for limit in limits
        if value.unit.dimension == limit.unit.dimension and limit.value
    )
    return (
        cell.computed is not None
        and cell.amount.value > cell.computed * (1 - _FAR_OFF)
        and any(agrees(cell.amount, each) for each in shares)
    )


def _usual_distances(cell: Compared) -> set[str]:
    texts = [*lexicon().usual_distances, *(each for each in cell.row.read.values.values() if isinstance(each, Text))]
    return {each.replace(" ", "") for each in texts if is_like(unit_in(each), "m")}


def _follows_from_the_measured_power(cell: Compared) -> bool:
    power = cell.row.read.power
    if not power or not power.measured or not cell.computed or not cell.printed.column.meaning.is_power:
        return False
    return agrees(cell.amount, cell.computed * power.measured.amount.value / power.top)

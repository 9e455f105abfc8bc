"""Tell why a result of a report that does not follow from its inputs may yet be right."""

import math
from collections.abc import Iterator, Sequence

from rfrules.importer.cells import is_figure
from rfrules.importer.choice.results import Compared, depends_on
from rfrules.importer.meanings.meaning import Kind
from rfrules.importer.meanings.notes.prose import number_of_chains
from rfrules.importer.report.contents import Contents
from rfrules.importer.report.context import Nearness, surroundings_of
from rfrules.importer.report.fitting import Fitted
from rfrules.importer.report.wording import words_of
from rfrules.importer.words.headers import is_like, normal
from rfrules.units.spelling import deviation

_NEAR_LIMIT = 0.1
_SAME_FACTOR = 0.005


def doubt_about(cell: Compared, fit: Fitted, others: Sequence[Fitted], contents: Contents) -> str:
    """Empty if there is none. Results under the same header that hold show that their column is read rightly."""
    if cell.holds or not cell.computed:
        return ""
    if cell.amount.is_rounding_of(cell.computed):
        return "it is the right figure, rounded to a whole number"
    column = list(_whole_column(cell, fit, others))
    holding, rows = sum(each.holds and each.is_telling for each in column), len(fit.layout.table.lines)
    of_inputs, unknown = _of_its_inputs(cell, fit), _of_an_unknown_column(cell, fit)
    is_the_odd_one = 2 * holding > len(column) or not (of_inputs or unknown)
    if holding and is_the_odd_one and not (rows == 1 and of_inputs):
        return _of_an_unused_figure(cell, fit, contents, among=[Nearness.BELOW])  # a note may be about one row
    if cell.basis.figure.sign < 0 and deviation(cell.amount, cell.computed) < _NEAR_LIMIT:
        return "it is near the right limit, and may be that of a nearby frequency or distance"
    of_all_rows = "no result in its column follows, so an input may be missed" if rows > 2 else ""
    of_figures = _of_an_unused_figure(cell, fit, contents, among=[Nearness.OWN, Nearness.BELOW])
    return unknown or of_inputs or of_figures or of_all_rows


def _whole_column(cell: Compared, fit: Fitted, others: Sequence[Fitted]) -> Iterator[Compared]:
    """Also in other tables with the same headers."""
    headers = list(map(normal, fit.layout.table.headers))
    for other in (each for each in others if each is fit or list(map(normal, each.layout.table.headers)) == headers):
        checked = other.chosen.findings.checked if other.chosen else ()
        yield from (each for each in checked if each.printed.column.place == cell.printed.column.place)


def _of_its_inputs(cell: Compared, fit: Fitted) -> str:
    assert fit.chosen
    vocabulary, figure = fit.chosen.trial.bench.vocabulary, cell.basis.figure.name
    bearing = (name for name in fit.doubts if name not in vocabulary.inputs or depends_on(figure, name, vocabulary))
    return next((fit.doubts[name] for name in bearing), "")


def _of_an_unknown_column(cell: Compared, fit: Fitted) -> str:
    assert fit.chosen
    for printed, _ in fit.chosen.findings.unchecked:
        column = printed.column
        if column.meaning.kind is Kind.UNKNOWN and column.place < cell.printed.column.place and is_figure(printed.text):
            return f"the column '{column.header}' is not recognised, and may be an input"
    return ""


def _of_an_unused_figure(cell: Compared, fit: Fitted, contents: Contents, among: Sequence[Nearness]) -> str:
    """A share, a factor or some decibels beside the calculation may be an input whose words are not known."""
    assert cell.computed
    ratio = cell.amount.value / cell.computed
    taken, around = {each.stated.at[1:3] for each in fit.facts}, surroundings_of(fit.calculation, contents)
    near = [each for each in contents.sentences if around.nearness(each.paragraph.at.line) in among]
    values = [
        value for each in near for value in each.values if value.at[1:3] not in {*taken, cell.printed.text.at[1:3]}
    ]
    numbers = [(each.text, each.number, each.unit) for each in values]
    workings = [each.working for each in values if each.working and Nearness.OWN in among]
    numbers += [(own.text, own.number, own.unit) for each in workings for own in each.operands]
    numbers += [(f"number of chains, {own},", own, "") for each in near if (own := number_of_chains(each.text))]
    numbers += [("'half'", "2", "") for each in near if "half" in words_of(each.text).split()]
    for text, number, unit in numbers:
        for factor in _factors(number, unit):
            if any(math.isclose(ratio, factor**power, rel_tol=_SAME_FACTOR) for power in (1, -1, 0.5, -0.5)):
                return f"it follows if the {text} beside it counts"
    return ""


def _factors(number: str, unit: str) -> list[float]:
    digits = "".join(each for each in number.replace(",", ".") if each in "0123456789.")
    value = float(digits) if digits.strip(".") and digits.count(".") < 2 and len(digits) < 20 else 0.0
    if not 0 < value < 1000:
        return []
    if unit == "%":
        return [value / 100, 1 + value / 100]
    return [10 ** (value / 10)] if is_like(unit, "dB") else [] if unit or value > 9 else [value]

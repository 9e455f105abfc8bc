"""Doubts about how a column gives its input, which arise only beside other columns."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from typing import NamedTuple

from rfrules.editions.edition import Input
from rfrules.errors import refuse
from rfrules.hints import Hint
from rfrules.importer.cells import is_nothing, is_numeric
from rfrules.importer.layout.table import Line
from rfrules.importer.meanings.meaning import (
    CALCULATING,
    NAMING,
    Column,
    Doubt,
    Kind,
    Manner,
    Meaning,
    Option,
    Standing,
    Use,
)
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.words.headers import is_like, known_unit, read_header, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of
from rfrules.units.spelling import Form

_OF_CHAINS = frozenset([Manner.PER_CHAIN, Manner.SHARED, Manner.AS_WRITTEN])
_LOOKED_AT = 2000


class Surroundings(NamedTuple):
    columns: Sequence[Column]
    """Each with its likeliest meaning."""
    candidates: Sequence[Sequence[Meaning]]
    lines: Sequence[Line]
    settings: Collection[str]
    vocabulary: Vocabulary

    def that_may_be(self, test: Callable[[Meaning], object]) -> list[Column]:
        """Each with the first such meaning."""
        return [
            column._replace(meaning=meaning)
            for column, meanings in zip(self.columns, self.candidates, strict=True)
            for meaning in [each for each in meanings if test(each)][:1]
        ]

    def giving(self, name: str) -> list[Column]:
        """The table's own columns that most likely give this input."""
        return [column for column in self.columns if column.meaning.name == name and not column.stated]

    def unit(self, column: Column) -> str:
        cells = (line.row.cell(column.place) for line in self.lines[:50])
        return column.meaning.unit or next(filter(None, map(unit_in, cells)), "")


def doubts_of_manner(table: Surroundings) -> list[Doubt]:
    """Raises InputError where no option can be given."""
    finders = (
        _what_a_power_includes,
        _whose_power,
        _merged_cells,
        _how_measured,
        _two_spellings,
        _derived_powers,
        _what_was_used,
    )
    return [doubt for finder in finders for doubt in finder(table)]


def lessens(declared: Input) -> bool:
    """Whether giving this input can make a pass likelier than leaving it out does."""
    is_averaging = declared.name in lexicon().averaging or declared.form is Form.FRACTION
    return is_averaging or bool(declared.safer_higher) or bool(declared.choices)


def _what_a_power_includes(table: Surroundings) -> Iterator[Doubt]:
    for name in lexicon().may_include:
        names = table.vocabulary.averaging if name in table.vocabulary.averaging else {name}
        powers = table.that_may_be(lambda meaning, name=name: meaning.is_power and name in meaning.may_include)  # type: ignore[misc]
        declared, answered = table.vocabulary.inputs.get(name), [each for each in powers if each.meaning.forced]
        if not powers or not declared:
            continue
        included = Option(Standing.LIKELY, includes=frozenset([name]))
        places = [each.place for each in powers]
        if answered:
            yield from [Doubt(places, [included], "")] if name in answered[0].meaning.includes else []
        elif lessens(declared) and (set_too := sorted(set(names) & set(table.settings))):
            column, said = powers[0], set_too[0].replace("_", " ")
            hint = Hint("leave that setting out if it is; give ", column.flag(column.meaning.name), " if it is not")
            raise refuse("ambiguous", f"the {said} may be already counted in {column.title}", column.at, hint)
        elif table.that_may_be(lambda meaning, names=names: meaning.name in names):  # type: ignore[misc]
            included = included if lessens(declared) else included._replace(standing=Standing.POSSIBLE)
            why = f"may have the {name.replace('_', ' ')} counted in it already"
            yield Doubt(places, [Option(Standing.LIKELY), included], why)


def _whose_power(table: Surroundings) -> Iterator[Doubt]:
    """Whether a power is that of each chain, or that of all together."""
    powers = table.that_may_be(lambda meaning: meaning.name == table.vocabulary.power)
    chains = {each.meaning.tag for each in powers} - {""}
    gains = [each.meaning for each in table.giving(lexicon().roles.gain) if not each.meaning.says("extra")]
    antennas = {each.tag or place for place, each in enumerate(gains) if not each.says("directional", "total")}
    is_counted = bool(table.that_may_be(lambda meaning: meaning.kind is Kind.COUNT))
    untagged = [each for each in powers if not each.meaning.tag]
    for column in untagged if not is_counted and len(chains) < 2 and len(antennas) < 2 else ():
        if Manner.PER_CHAIN in column.meaning.manners and not column.meaning.forced:
            hint = Hint("add a column with their number, or give ", column.flag(f"{column.meaning.name} as written"))
            hint = Hint(hint, " if there is one")
            raise refuse(
                "ambiguous", f"{column.title} is for each chain, and their number is not given", column.at, hint
            )
    unsaid = [each for each in untagged if not each.meaning.manners & _OF_CHAINS]
    plain = [each.place for each in unsaid if not each.meaning.says("total")]
    each_, shared, alone = (
        Option(Standing.LIKELY, manners=frozenset([manner])) for manner in Manner if manner in _OF_CHAINS
    )
    if answered := [each for each in untagged if each.meaning.forced and each not in unsaid]:
        yield Doubt(plain, [Option(Standing.LIKELY, manners=answered[0].meaning.manners & _OF_CHAINS)], "")
    elif plain and (is_counted or len(chains) > 1):
        yield Doubt(plain, [shared, each_], "may be the power of each chain, or that of all together")
    elif unsaid and len(antennas) > 1 and len(antennas) == len(gains) and not is_counted and len(chains) < 2:
        why, alone = "feeds several antennas, and no directional gain is given", _possible(alone)
        if sums := [each.place for each in unsaid if each.meaning.says("total", "several")]:
            yield Doubt(sums, [shared, alone], why)
        elif any(is_of_several_antennas(line.row.cells) for line in table.lines[:_LOOKED_AT]):
            options = [shared, _possible(each_), alone]
            yield Doubt(plain, [own._replace(manners=own.manners | {Manner.IN_MIMO_ROWS}) for own in options], why)


def is_of_several_antennas(cells: Sequence[str]) -> bool:
    return any("several" in terms_of(cell) for cell in cells if not is_numeric(cell) or not cell[-1].isdigit())


def _possible(option: Option) -> Option:
    return option._replace(standing=Standing.POSSIBLE)


def _merged_cells(table: Surroundings) -> Iterator[Doubt]:
    """Saved as CSV, a merged cell is empty below its first row. But a cell may also be empty for lack of a value."""
    names = [each.place for each in table.columns if each.meaning.kind in NAMING and not each.stated]
    pairs = [(above.row, line.row) for above, line in pairwise(table.lines[:_LOOKED_AT]) if line.continues]
    merged, empty = (
        Option(Standing.LIKELY, manners=frozenset([each])) for each in (Manner.FROM_ABOVE, Manner.AS_WRITTEN)
    )
    for column in table.that_may_be(lambda meaning: meaning.kind in CALCULATING) if pairs else ():
        declared, place = column.meaning.input, column.place
        rows = [row for above, row in pairs if not row.cell(place).strip() and not is_nothing(above.cell(place))]
        if column.stated or not rows or column.meaning.manners & {Manner.FROM_ABOVE, Manner.AS_WRITTEN}:
            continue
        if declared and (declared.evidence or (column.meaning.tag and column.meaning.is_power)):
            continue
        is_nameless = all(any(not row.cell(each).strip() for each in names) for row in rows) and bool(names)
        values = [line.row.cell(place) for line in table.lines if line.row.cell(place).strip()]
        is_merged = is_nameless or (
            len(values) == 1 and len(table.lines) > 2 and table.lines[0].row.cell(place).strip()
        )
        yield Doubt(
            [place], _merged_or_empty(column, bool(is_merged), merged, empty), "has empty cells below filled ones"
        )


def _merged_or_empty(column: Column, looks_merged: bool, merged: Option, empty: Option) -> list[Option]:
    declared = column.meaning.input
    has_default = not declared or declared.default is not None
    if declared and declared.is_band:
        return [merged]
    if looks_merged:
        return [merged, _possible(empty)] if declared and has_default and lessens(declared) else [merged]
    if column.meaning.is_power or has_default:
        return [Option(Standing.LIKELY), merged._replace(standing=Standing.REMOTE)]
    return [Option(Standing.LIKELY), _possible(merged)]


def _how_measured(table: Surroundings) -> Iterator[Doubt]:
    """Beside a SAR, a duty cycle may be that of the measurement, and a second SAR that at another duty cycle."""
    roles = lexicon().roles
    measured = table.that_may_be(lambda meaning: meaning.input and is_scalable(meaning.input))
    unscaled = [each for each in measured if not each.meaning.says("scaled", "result") and not each.stated]
    at_share = table.vocabulary.columns.get(roles.measured_at_share)
    # The input's own name, with its underscore, means just what it says.
    shares = table.that_may_be(lambda meaning: meaning.name == roles.share and not meaning.forced)
    for column in shares if unscaled and table.vocabulary.scales_measurements else ():
        if at_share and (unit_in(column.stated) or table.unit(column)) == "%" and "_" not in column.header:
            of_measurement = Option(Standing.LIKELY, {column.place: column.meaning.as_input(at_share)})
            why = "may be the duty cycle of the measurement, or the most that the source can do"
            yield Doubt([column.place], [Option(Standing.LIKELY), of_measurement], why)
    at_a_share = [each for each in unscaled if each.meaning.says("duty") and not each.meaning.forced]
    if len(at_a_share) > 1 and len(unscaled) < len(measured):
        alone = [
            {each.place: each.meaning.as_kind(Kind.IGNORE) for each in at_a_share if each is not own}
            for own in at_a_share
        ]
        options = [Option(Standing.LIKELY), *(Option(Standing.POSSIBLE, each) for each in alone)]
        yield Doubt(
            [each.place for each in at_a_share], options, "may be for a duty cycle that the source cannot reach"
        )


def is_scalable(declared: Input) -> bool:
    """Whether this is a measurement that reports scale to the maximum power."""
    return declared.evidence and is_like(declared.unit.name, "W/kg")


def _two_spellings(table: Surroundings) -> Iterator[Doubt]:
    """A power in mW beside one in dBm may have been calculated from it, and is then a result too."""
    powers = [each for each in table.columns if each.meaning.is_power and not each.meaning.tag and not each.stated]
    powers = [each for each in powers if len(table.candidates[each.place]) == 1 and not each.meaning.forced]
    done: set[int] = set()
    for decibels, linear in sorted(permutations(powers, 2), key=lambda pair: abs(pair[0].place + 0.5 - pair[1].place)):
        name, units = linear.meaning.name, [known_unit(table.unit(each)) for each in (decibels, linear)]
        is_first_power = name == min((each.meaning.name for each in powers), key=list(table.vocabulary.inputs).index)
        if decibels.meaning.name != name or not is_first_power or name not in table.vocabulary.figures:
            continue
        if not (units[0] and units[0].per_decade and units[1] and not units[1].per_decade):
            continue
        if done & {decibels.place, linear.place} or abs(decibels.place - linear.place) > 2:
            continue
        done |= {decibels.place, linear.place}
        is_alone = sum(each.meaning.name == name for each in powers) == 2
        is_alike = read_header(decibels.header).words == read_header(linear.header).words
        as_result = {linear.place: linear.meaning.as_kind(Kind.RESULT, [name], sure=is_alike and is_alone)}
        left_out = {decibels.place: replace(decibels.meaning.as_kind(Kind.LABEL))}
        if is_alike and is_alone:
            options = [Option(Standing.LIKELY, use=Use.VERDICT), Option(Standing.LIKELY, as_result, use=Use.RESULTS)]
        else:
            options = [Option(Standing.LIKELY), Option(Standing.REMOTE, as_result, use=Use.RESULTS)]
        yield Doubt([linear.place, decibels.place], [*options, Option(Standing.REMOTE, left_out, use=Use.RESULTS)], "")


def _derived_powers(table: Surroundings) -> Iterator[Doubt]:
    """A calculation runs from left to right: from a field strength to the powers, and from a gain to the EIRP."""
    powers = [each for each in table.columns if each.meaning.is_power and not each.stated and not each.meaning.forced]
    powers = [each for each in powers if len(table.candidates[each.place]) == 1]
    fields = [each for each in powers if each.meaning.input and each.meaning.input.measured_at]
    later = [each for each in powers if fields and each.place > fields[0].place and each not in fields]
    if later and not any(each.meaning.says("measured", "tuneup", "nominal") for each in later):
        as_results = {each.place: each.meaning.as_kind(Kind.RESULT, [each.meaning.name], sure=True) for each in later}
        yield Doubt(
            list(as_results), [Option(Standing.REMOTE), Option(Standing.LIKELY, as_results, use=Use.RESULTS)], ""
        )
    conducted = [each for each in powers if each.meaning.name == table.vocabulary.power and not each.meaning.tag]
    gains, radiated = (
        table.giving(lexicon().roles.gain),
        [name for name, each in table.vocabulary.columns.items() if each.tolerance],
    )
    if gains and conducted and conducted[0].place < gains[0].place:
        plain = [
            e for e in conducted if e.place > gains[0].place and not e.meaning.says("conducted", "measured", "tuneup")
        ]
        figures = [name for name in radiated if name != table.vocabulary.power and name in table.vocabulary.figures]
        as_results = {each.place: each.meaning.as_kind(Kind.RESULT, figures) for each in plain}
        why = "may be a radiated power"
        yield from (
            [Doubt(list(as_results), [Option(Standing.LIKELY), Option(Standing.UNPROVEN, as_results)], why)]
            if plain
            else []
        )


def _what_was_used(table: Surroundings) -> Iterator[Doubt]:
    """Of several frequencies, distances or gains in a row, the results may follow from one that is not the worst."""
    for name in (table.vocabulary.band.name, table.vocabulary.distance, lexicon().roles.gain):
        columns = [each for each in table.giving(name) if len(table.candidates[each.place]) == 1]
        are_alternatives = not any(each.meaning.side or each.meaning.says("extra", "low", "high") for each in columns)
        if (
            are_alternatives
            and len(columns) == 2
            and not any(each.meaning.forced or each.meaning.tag for each in columns)
        ):
            without = [{each.place: each.meaning.as_kind(Kind.LABEL)} for each in columns]
            options = [Option(Standing.LIKELY), *(Option(Standing.REMOTE, each, use=Use.RESULTS) for each in without)]
            yield Doubt([each.place for each in columns], options, "")

"""Whether a power has another input counted in it already, and under what conditions a SAR was measured."""

from collections.abc import Iterator

from rfrules.errors import refuse
from rfrules.hints import Hint
from rfrules.importer.meanings.doubts.surroundings import AS_IT_IS, Surroundings
from rfrules.importer.meanings.input_traits import is_scalable, lessens
from rfrules.importer.meanings.meaning import Doubt, Kind, Option, Standing
from rfrules.importer.words.lexicon import lexicon


def doubts_of_inclusion(table: Surroundings) -> Iterator[Doubt]:
    """Raises InputError where the input is a setting, which no reading can leave out."""
    for name in (each for each in lexicon().may_include if each in table.vocabulary.inputs):
        yield from _doubt_of(name, table)


def _doubt_of(name: str, table: Surroundings) -> Iterator[Doubt]:
    powers = table.that_may_be(lambda meaning: meaning.is_power and name in meaning.may_include)
    if not powers:
        return
    places, names = [each.place for each in powers], table.vocabulary.counted_with(frozenset([name]))
    is_worse = lessens(table.vocabulary.inputs[name])
    included = Option(Standing.LIKELY if is_worse else Standing.POSSIBLE, includes=frozenset([name]))
    included = included._replace(only_raises=name in table.vocabulary.averaging)
    if answered := [each for each in powers if each.meaning.forced]:
        if name in answered[0].meaning.includes:  # what the user says of one such power holds for all
            yield Doubt(places, [included._replace(standing=Standing.LIKELY)], "")
    elif is_worse and (settings := sorted(names & set(table.settings))):
        message = f"the {settings[0].replace('_', ' ')} may be already counted in {powers[0].title}"
        hint = Hint("leave that setting out if it is; give ", powers[0].flag(powers[0].meaning.name), " if it is not")
        raise refuse("ambiguous", message, powers[0].at, hint)
    elif table.that_may_give(*names):
        yield Doubt(places, [AS_IT_IS, included], f"may have the {name.replace('_', ' ')} counted in it already")


def doubts_of_measurement(table: Surroundings) -> Iterator[Doubt]:
    measured = table.that_may_be(lambda meaning: meaning.input and is_scalable(meaning.input))
    unscaled = [each for each in measured if not each.meaning.says("scaled", "result") and not each.stated]
    if unscaled and table.vocabulary.scales_measurements:
        yield from _whose_duty_cycle(table)
    at_duty_cycles = [each for each in unscaled if each.meaning.says("duty") and not each.meaning.forced]
    if len(at_duty_cycles) > 1 and len(unscaled) < len(measured):
        options = [AS_IT_IS]
        for kept in at_duty_cycles:
            left_out = {each.place: each.meaning.as_kind(Kind.IGNORE) for each in at_duty_cycles if each is not kept}
            options.append(Option(Standing.POSSIBLE, left_out))
        why = "may be for a duty cycle that the source cannot reach"
        yield Doubt([each.place for each in at_duty_cycles], options, why)


def _whose_duty_cycle(table: Surroundings) -> Iterator[Doubt]:
    roles = lexicon().roles
    of_measurement = table.vocabulary.columns.get(roles.measured_at_share)
    for column in table.that_may_give(roles.share):
        is_said = column.meaning.forced or roles.share in column.header  # the input's own name means just that
        if of_measurement and not is_said and table.unit(column) == "%":
            option = Option(Standing.LIKELY, {column.place: column.meaning.as_input(of_measurement)})
            why = "may be the duty cycle of the measurement, or the most that the source can do"
            yield Doubt([column.place], [AS_IT_IS, option], why)

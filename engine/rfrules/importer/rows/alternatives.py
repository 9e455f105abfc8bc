"""Of a row's conducted and radiated figures, take the one that is the input. The others are its results."""

from collections.abc import Mapping, Sequence

from rfrules.errors import refuse
from rfrules.files.tree import Node
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.rows.antennas import Fed, Feed, fed, listed
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.rows.row_values import Printed, RowValues
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.values import SLACK


def sets_of_alternatives(entries: Mapping[str, Sequence[Entry]], vocabulary: Vocabulary) -> list[list[str]]:
    """In each set, what the user has named comes first, then what a column gives, then the edition's own order."""
    sets: dict[str, list[str]] = {}
    for name, declared in vocabulary.inputs.items():
        if declared.one_of and name in entries:
            sets.setdefault(declared.one_of, []).append(name)

    def precedence(name: str) -> tuple[bool, bool]:
        columns = [each.column for each in entries[name]]
        return all(each.stated for each in columns), not any(each.meaning.forced for each in columns)

    return [sorted(names, key=precedence) for names in sets.values()]


def take_power(
    names: Sequence[str], entries: Mapping[str, Sequence[Entry]], feed: Feed, vocabulary: Vocabulary, row: RowValues
) -> None:
    """`names` is one set of alternatives."""
    roles, (first, *others) = lexicon().roles, names
    own = [each for each in entries[first] if not each.column.stated] or entries[first]
    values, power, printed = _fed(first, own, feed, vocabulary)
    row.values.pop(roles.gain, None)
    row.values.update(values)
    row.power = power
    included = vocabulary.counted_with(power.chosen.includes)
    row.counted |= included | power.chosen.column.meaning.may_include
    for name in included:
        row.values.pop(name, None)
    for needed in row.values.keys() & {vocabulary.inputs[other].needs for other in others}:
        row.withheld[needed] = row.values.pop(needed)
    # The EIRP of one chain is no figure of the row.
    spares = [
        each for name in others for each in entries[name] if roles.chains not in values or not each.column.meaning.tag
    ]
    spares += [each for each in entries[first] if each not in own]
    for figure, entry in [*printed, *((each.column.meaning.name, each) for each in (*power.restated, *spares))]:
        row.rivals += [entry] if entry.column.meaning.is_power else []
        if figure in vocabulary.figures and not entry.column.stated:
            row.printed.append(Printed(entry.column, entry.text, (figure,), True))


def check_against_settings(row: RowValues, settings: Mapping[str, Node], vocabulary: Vocabulary) -> None:
    if not row.power:
        return
    for name in sorted(vocabulary.counted_with(row.power.chosen.includes) & settings.keys()):
        message = f"{row.power.chosen.column.title} is headed as if the {name} were already counted in it"
        raise refuse("conflict", message, settings[name].at, "leave this setting out, or change that header")


def gains_with_loss(
    gains: Sequence[Entry], loss: Entry | None, settings: Mapping[str, Node], row: RowValues, remarks: Remarks
) -> Sequence[Entry]:
    """A loss is not taken off a gain that has it in it."""
    name, net = lexicon().roles.loss, [each for each in gains if each.says("loss", "net")]
    if net and name in settings:
        raise refuse(
            "conflict", f"{net[0].column.title} has the loss in it", settings[name].at, "leave this setting out"
        )
    if not net or not loss:
        return gains
    gross = [each for each in gains if each not in net]
    most = max((each.amount.value for each in gross), default=0.0)
    if all(each.amount.value * loss.amount.value <= most * SLACK for each in net):
        return gross  # the net gain only restates them
    del row.values[name]
    remarks.note(f"Column {net[0].column} has the loss in it, so that is not taken off again.")
    return gains


def _fed(name: str, entries: Sequence[Entry], feed: Feed, vocabulary: Vocabulary) -> Fed:
    chains = lexicon().roles.chains
    if name == vocabulary.power:
        found = fed(entries, feed)
        if chains in found.values and chains not in vocabulary.inputs:
            message, hint = (
                "this revision of the edition has no chains",
                "give the total power and the directional gain",
            )
            raise refuse("unknown-key", message, found.power.chosen.text.at, hint)
        return found
    by_tag = {each.column.meaning.tag: each for each in entries}
    if len(by_tag) > 1 and "" not in by_tag:
        first, second, *_ = by_tag.values()
        message = f"columns {first.column} and {second.column} are for different antennas, which may add up"
        raise refuse("ambiguous", message, second.text.at, "add a column with the total, or give each antenna a row")
    power = feed.ranking.choose(entries)
    return Fed({name: power.chosen.text, **listed(feed.gains)}, power)

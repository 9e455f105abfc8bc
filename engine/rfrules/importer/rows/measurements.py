"""Give an edition a row's measurements with the conditions under which they were made, so that it can scale them."""

import math
from collections.abc import Mapping, Sequence

from rfrules.errors import refuse
from rfrules.hints import Hint
from rfrules.importer.meanings.entries import Entry
from rfrules.importer.meanings.input_traits import is_scalable
from rfrules.importer.meanings.vocabulary import Vocabulary
from rfrules.importer.rows.powers import Excess, Factor, multiplied
from rfrules.importer.rows.remarks import Remarks
from rfrules.importer.rows.row_values import Printed, RowValues
from rfrules.importer.words.lexicon import lexicon
from rfrules.units.values import SLACK

_ROUNDING = 1.005
"""How far a printed factor may be above the exact one."""
_GREATEST_FACTOR = 1000


def scaled_measurements(
    entries: Mapping[str, list[Entry]],
    factors: Sequence[Factor],
    vocabulary: Vocabulary,
    row: RowValues,
    remarks: Remarks,
) -> dict[str, list[Entry]]:
    """The entries that count of each measurement. A scaled value beside the measured one is a result.

    Where the edition cannot scale, or the printed factors come to more than it would, the rest is done here.
    """
    roles, at_share = lexicon().roles, entries.get(lexicon().roles.measured_at_share, [])
    every = [each for name, own in entries.items() if vocabulary.inputs[name].excuses for each in own]
    scalable = [
        each for each in every if factors or (each.column.meaning.input and is_scalable(each.column.meaning.input))
    ]
    unscaled = [each for each in scalable if not each.says("scaled", "result") and not each.column.stated]
    power, measured = row.power, row.power and row.power.measured
    if not unscaled or not (factors or measured or at_share):
        return {
            name: own for name, own in entries.items() if name != roles.measured_at_share or not at_share or unscaled
        }
    _check_factors(factors)
    partners = {each: _partner(each, unscaled) for each in scalable if each not in unscaled}
    of_power = max(power.top / measured.amount.value, 1.0) if power and measured else 1.0
    of_share = 1 / at_share[0].amount.value if at_share else 1.0
    is_conducted = power and row.values.get(vocabulary.power) is power.chosen.text
    by_edition = vocabulary.scales_measurements and all(partners.values()) and (is_conducted or not measured)
    printed = math.prod(max(each.value, 1.0) for each in factors)
    counted = {name: [each for each in own if not partners.get(each)] for name, own in entries.items()}
    if by_edition:
        counted |= {roles.measured_at_power: [measured]} if measured else {}
        whole = max(printed, of_power * of_share) if printed > of_power * of_share * _ROUNDING else of_power * of_share
        further = [] if whole != printed or not factors else [*factors, *_undone(of_power * of_share, factors[0])]
    else:
        counted.pop(roles.measured_at_share, None)
        whole, further = max(printed, of_power * of_share), list(factors)
        if whole > printed * (_ROUNDING if factors else 1):
            further = [Factor((measured or at_share[0]).column, whole, f"· {whole:.4g}, up to the maximum,")]
    for name, own in counted.items():
        counted[name] = [multiplied(each, further, remarks) if each in unscaled else each for each in own]
    for entry, partner in partners.items():
        if partner:
            is_one_mass = len({each.column.meaning.name for each in unscaled}) == 1
            row.printed.append(Printed(entry.column, entry.text, (roles.scaled,), is_one_mass))
            _add_excess(entry, partner, whole, row)
    return {name: own for name, own in counted.items() if own}


def _partner(scaled: Entry, unscaled: Sequence[Entry]) -> Entry | None:
    """The measurement that a scaled value was calculated from. One without a mass goes with any."""

    def has_mass(entry: Entry) -> bool:
        return entry.says("g1", "g10")

    beside = [each for each in unscaled if each.column.meaning.side == scaled.column.meaning.side]
    alike = [each for each in beside if each.column.meaning.name == scaled.column.meaning.name]
    alike = alike or [each for each in beside if not has_mass(each) or not has_mass(scaled)]
    return max(alike, key=lambda each: each.amount.value, default=None)


def _undone(of_edition: float, like: Factor) -> list[Factor]:
    """The printed factors hold the edition's own, which must not count twice."""
    return [Factor(like.column, 1 / of_edition, f"/ {of_edition:.4g}, which the edition applies,")]


def _add_excess(scaled: Entry, unscaled: Entry, factor: float, row: RowValues) -> None:
    computed = unscaled.amount.value * factor
    if 0 < computed < scaled.amount.value and not scaled.amount.is_rounding_of(computed):
        row.excesses.append(Excess(scaled, unscaled, scaled.amount.value / computed))
    elif not computed and scaled.amount.value:
        hint = Hint("correct one, or leave one out with ", unscaled.column.flag("ignore"))
        raise refuse("conflict", f"{scaled.text} cannot be scaled from {unscaled.text}", scaled.text.at, hint)


def _check_factors(factors: Sequence[Factor]) -> None:
    for factor in (each for each in factors if not 1 / SLACK <= each.value < _GREATEST_FACTOR):
        hint = Hint("correct it, or give ", factor.column.flag("ignore"))
        raise refuse("range", f"a scaling factor of {factor.value:g} is not plausible", factor.column.at, hint)

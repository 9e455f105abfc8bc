"""Make probes that meet the conditions under which a proof has failed."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rfrules.authoring.lint.logic import Atom
from rfrules.authoring.lint.proofs import Suspect
from rfrules.authoring.lint.sample_inputs import Probes
from rfrules.devices.input_parser import allowed
from rfrules.language.choices import choice_code
from rfrules.units.display import number_text

_EACH = 120
_MOST = 60


def with_aimed(probes: Probes, suspects: Sequence[Suspect]) -> Probes:
    """The probes, and after them some for each suspect: with its context, and without."""
    aims = [aim for each in suspects[:_MOST] for aim in (each.own, each.context)]
    if not aims:
        return probes
    first = np.arange(min(_EACH, len(probes)))
    aimed = [_aimed(probes.take(first), aim) for aim in aims]
    whole = probes.take(np.concatenate([np.arange(len(probes)), *[first] * len(aims)]))
    columns = {
        name: np.concatenate([own, *(each.columns[name] for each in aimed)]) for name, own in probes.columns.items()
    }
    return Probes(probes.edition, columns, whole.partners)


def _aimed(probes: Probes, aim: Mapping[Atom, bool]) -> Probes:
    edition, derived, fixed = probes.edition, {}, set()
    for key in dict.fromkeys(atom.key for atom in aim):
        own = {atom: holds for atom, holds in aim.items() if atom.key == key}
        declared = edition.symbols.get(key)
        name = declared.name if declared else key
        choices = edition.kinds[key].choices if key in edition.kinds else ()
        if choices:
            open_ = [each for each in choices if own.get(Atom(key, "is", each), not any(own.values()))]
            value = float(choice_code(open_[0])) if open_ else math.nan
        else:
            value = _within(own)
        if value == value and name in probes.columns and (not declared or choices or len(allowed(declared, [value]))):
            probes = probes.changed(name, np.full(len(probes), value))
            fixed.add(name)
        elif value == value and key in edition.units:
            derived[key] = value
    for key, value in derived.items():
        probes = _steered(probes, key, value, fixed)
    return probes


def _within(atoms: Mapping[Atom, bool]) -> float:
    """A round number in the range that these leave."""
    edges = [(float(atom.value), holds) for atom, holds in atoms.items() if atom.relation[0] == "<"]
    if not edges:
        return math.nan
    low = max((edge for edge, holds in edges if not holds), default=-math.inf)
    high = min((edge for edge, holds in edges if holds), default=math.inf)
    if math.isinf(low) or math.isinf(high):
        return high - (abs(high) / 2 or 1) if math.isinf(low) else low + (abs(low) or 1)
    short = (float(number_text((low + high) / 2, digits)) for digits in range(1, 13))
    return next((each for each in short if low < each < high), low)


def _steered(probes: Probes, key: str, target: float, fixed: set[str]) -> Probes:
    """Bring a derived value to its target: in each row by one of its inputs, taken to enter as a power."""
    edition = probes.edition
    behind = {edition.refs[each].name for each in edition.reach[key] if each in edition.refs}
    free = [e for e in edition.inputs.values() if e.symbol in behind and e.is_number and e.name not in fixed]

    def value_of(own: Probes) -> Any:
        return np.broadcast_to(own.frame().get(key).sound_number, len(own))

    for declared in free * 2:
        column, now = probes.columns[declared.name], value_of(probes)
        exponent = np.log(value_of(probes.changed(declared.name, column * 0.99)) / now) / math.log(0.99)
        moved = column * (target / now) ** (1 / exponent)
        is_possible = np.isfinite(moved) & np.isin(moved, allowed(declared, moved)) & (np.abs(now / target - 1) > 1e-13)
        probes = probes.changed(declared.name, np.where(is_possible, moved, column))
    return probes

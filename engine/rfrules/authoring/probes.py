"""Make many possible sources that between them stand on, beside and between all the edges of an edition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from rfrules.devices.binding import alternatives
from rfrules.devices.values import allowed
from rfrules.editions.model import Edition, Input, Pick
from rfrules.formulas.formula import Formula
from rfrules.formulas.symbolic import choice_code
from rfrules.interpreter import leaves
from rfrules.interpreter.edges import against_constant, likely_edges
from rfrules.interpreter.frame import Frame
from rfrules.interpreter.lanes import NONE, SOUND, Known, settle

ROWS = 30_000
_SEEKERS = 200
_HALVINGS = 70
_DECADES = 10.0 ** np.arange(-6, 8)


@dataclass(frozen=True)
class Probes:
    """One column for each input, option and sum of a group. NaN stands for an input that is not given."""

    edition: Edition
    columns: Mapping[str, Any]

    def __len__(self) -> int:
        return len(self.columns[self.edition.band.name])

    def take(self, rows: Any) -> "Probes":
        return Probes(self.edition, {name: column[rows] for name, column in self.columns.items()})

    def changed(self, name: str, column: Any) -> "Probes":
        return Probes(self.edition, {**self.columns, name: column})

    def frame(self, row: int | None = None) -> Frame:
        """A frame over all rows, or one. In a draft, a formula that is at fault simply has no value."""
        edition, start = self.edition, leaves.start(self.edition, {})
        for name, column in self.columns.items():
            lane = column if row is None else column[row].item()
            if name in edition.inputs:
                leaves.put(start, edition.inputs[name], lane, lane, settle(lane == lane))
            else:
                start[name] = Known(settle(lane) if column.dtype == bool else lane)
        frame = Frame(edition, start)
        frame.results |= dict.fromkeys(_unsound(edition), Known(False, NONE))
        return frame


def make_probes(edition: Edition) -> Probes:
    random = np.random.default_rng(0)
    columns = {name: random.choice(_values(edition, each), ROWS) for name, each in edition.inputs.items()}
    _leave_out(edition, columns, random)
    columns |= {name: random.choice(_codes(option.choices), ROWS) for name, option in edition.options.items()}
    for ref in edition.terms:
        values = [True, False] if ref.function == "all" else _around(likely_edges(edition, ref.key), 1.0)
        columns[ref.key] = random.choice(values, ROWS)
    columns["verdict"] = random.choice(_codes(edition.kinds["verdict"].choices), ROWS)
    probes = Probes(edition, columns)
    parts = [probes, *_on_derived_edges(probes)]
    probes = Probes(edition, {name: np.concatenate([part.columns[name] for part in parts]) for name in columns})
    return probes.take(~refused_rows(probes.frame(), len(probes)))


def refused_rows(frame: Frame, size: int) -> Any:
    """The rows whose inputs the edition refuses."""
    refused = np.zeros(size, bool)
    for notice in frame.edition.refusals:
        refused |= frame.holds(notice.when).holds
    return refused


def _codes(choices: tuple[str, ...]) -> list[float]:
    return [float(choice_code(choice)) for choice in choices]


def _values(edition: Edition, declared: Input) -> Any:
    if declared.choices:
        return _codes(declared.choices)
    edges = sorted({*likely_edges(edition, declared.symbol), *declared.ends})
    values = allowed(declared, _around(edges, declared.unit.linear.factor * (1e3 if declared.is_band else 1)))
    return values if len(values) else declared.ends or [1.0]


def _around(edges: list[float], scale: float) -> list[float]:
    """The edges, a round number between each two, and powers of ten beyond."""
    marks = sorted({*edges, *(scale * _DECADES).tolist(), *(2 * edge for edge in edges[-1:])})
    return marks + [_round_between(low, high) for low, high in pairwise(marks) if low in edges or high in edges]


def _round_between(low: float, high: float) -> float:
    candidates = (float(f"{(low + high) / 2:.{digits}e}") for digits in range(12))
    return next((each for each in candidates if low < each < high), low)


def _leave_out(edition: Edition, columns: dict[str, Any], random: np.random.Generator) -> None:
    sets = alternatives(edition)
    for names in sets:
        kept = random.integers(len(names), size=ROWS)
        for place, name in enumerate(names):
            columns[name][kept != place] = np.nan
    needed = {each.needs: each.name for each in edition.inputs.values() if each.needs in edition.inputs}
    for name in (name for name in edition.inputs if not any(name in names for names in sets)):
        if name in needed:
            columns[name][np.isnan(columns[needed[name]])] = np.nan
        else:
            columns[name][random.random(ROWS) < 0.55] = np.nan


def _unsound(edition: Edition) -> Iterator[Formula]:
    for formula in (*edition.conditions(), *edition.source.formulas(), *edition.group.formulas()):
        if formula not in edition.sound:
            yield formula
    for rule in edition.rules.values():
        if rule.test and rule.test.whole not in edition.sound:
            yield from (rule.test.value, rule.test.limit)


def _on_derived_edges(probes: Probes) -> Iterator[Probes]:
    """Rows at which the two sides of a comparison like `f/GHz < 1.5` are equal, found by halving."""
    edition, seekers = probes.edition, probes.take(slice(_SEEKERS))
    for quantity in edition.quantities.values():
        if quantity.pick is Pick.FIRST and not (quantity.cases and quantity.cases[-1].when):
            continue  # it can have neither a gap nor an overlap
        for sides in (pair for when in quantity.conditions if when in edition.sound for pair in when.comparisons()):
            if (simple := against_constant(sides)) and simple[0] in edition.symbols:
                continue
            needed = edition.names_behind(sides)
            for declared in (each for each in edition.inputs.values() if each.symbol in needed and not each.choices):
                yield from _halve(seekers, sides, declared, probes.columns[declared.name][-_SEEKERS:])


def _halve(seekers: Probes, sides: tuple[Formula, Formula], declared: Input, others: Any) -> Iterator[Probes]:
    def side(rows: Probes, values: Any) -> Any:
        (left, left_flaw), (right, right_flaw) = map(rows.changed(declared.name, values).frame().run, sides)
        return np.where((left_flaw + right_flaw == SOUND) & ~np.isnan(values), np.less(left, right), np.nan)

    low = seekers.columns[declared.name]
    before = side(seekers, low)
    straddles = np.abs(before - side(seekers, others)) == 1
    rows, low, high, before = seekers.take(straddles), low[straddles], others[straddles], before[straddles]
    for _ in range(_HALVINGS if len(low) else 0):
        middle = np.where(low * high > 0, np.sign(low) * np.sqrt(np.abs(low * high)), (low + high) / 2)
        same = side(rows, middle) == before
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    for shift in (1, 1 - 1e-6, 1 + 1e-6):
        shifted = high * shift
        yield rows.changed(declared.name, shifted).take(np.isin(shifted, allowed(declared, shifted)))

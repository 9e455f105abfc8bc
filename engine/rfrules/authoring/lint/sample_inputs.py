"""Make many possible sources that between them stand on, beside and between all the edges of an edition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any

import numpy as np

from rfrules.authoring.lint.sample_frame import ProbeFrame
from rfrules.devices.binding import alternatives, is_excused
from rfrules.devices.input_parser import allowed
from rfrules.editions.analysis import VERDICT
from rfrules.editions.edition import Edition, Input, Pick, Scope
from rfrules.evaluation import input_values
from rfrules.evaluation.breakpoints import against_constant, likely_edges
from rfrules.evaluation.frame import Frame
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.choices import choice_code
from rfrules.language.formula import Formula
from rfrules.language.lanes import NONE, SOUND, Known, settle
from rfrules.language.syntax import OF_PAIR, POSITION_COUNT

ROWS = 30_000
_ITEMS = 2
_SEEKERS = 200
_HALVINGS = 70
_DECADES = 10.0 ** np.arange(-6, 8)


@dataclass(frozen=True)
class Probes:
    """One column for each input, option and aggregate of a group. NaN stands for an input that is not given.

    A list of records has one for its length, and one for each field of each item.
    """

    edition: Edition
    columns: Mapping[str, Any]
    partners: "Probes | None" = None
    """For each row, the second source of its pair."""

    def __len__(self) -> int:
        return len(self.columns[self.edition.band.name])

    def take(self, rows: Any) -> "Probes":
        columns = {name: column[rows] for name, column in self.columns.items()}
        return Probes(self.edition, columns, None if self.partners is None else self.partners.take(rows))

    def changed(self, name: str, column: Any) -> "Probes":
        return Probes(self.edition, {**self.columns, name: column}, self.partners)

    def frame(self, row: int | None = None) -> Frame:
        """A frame over all rows, or one. In a draft, a formula that is at fault simply has no value."""
        edition, start = self.edition, input_values.start(self.edition, {})
        lanes = {name: column if row is None else column[row].item() for name, column in self.columns.items()}
        for declared in edition.inputs.values():
            _put(start, declared, lanes)
        start |= {name: Known(lanes[name]) for name in (*edition.options, VERDICT, POSITION_COUNT.key)}
        for ref in edition.over_positions:
            own, other = start[ref.key], lanes[ref.key]
            extreme = (np.fmin if ref.function == "least" else np.fmax)(own.number, other)
            start[ref.key] = Known(extreme if extreme.ndim else float(extreme), own.flaw)
        others = {
            ref.key: Known(settle(lanes[ref.key]) if AGGREGATES[ref.function].gives_condition else lanes[ref.key])
            for ref in edition.terms
        }
        frame = ProbeFrame(edition, start, others, None if self.partners is None else self.partners.frame(row))
        frame.results |= dict.fromkeys(_unsound(edition), Known(False, NONE))
        return frame


def _put(start: input_values.InputValues, declared: Input, lanes: Mapping[str, Any], name: str = "") -> None:
    lane = lanes[name := name or declared.name]
    if declared.fields:
        items: list[input_values.InputValues] = [dict(input_values.blank_item(declared)) for _ in range(_ITEMS)]
        for (place, item), field in product(enumerate(items), declared.fields.values()):
            _put(item, field, lanes, input_values.item_key(field.name, place))
        input_values.put_items(start, declared, [(item, settle(lane > place)) for place, item in enumerate(items)])
        start |= items[0]  # so that the formulas of an item can be run in this frame, too
    elif declared.parts:
        input_values.put_parts(
            start,
            declared,
            [lanes[input_values.item_key(name, p)] for p in range(len(declared.parts))],
            settle(lane == lane),
        )
    else:
        input_values.put(start, declared, lane, lane, settle(lane == lane))


def _columns(edition: Edition, declared: Input, name: str, random: np.random.Generator) -> Iterator[tuple[str, Any]]:
    yield name, random.choice(np.arange(1.0, _ITEMS + 1) if declared.fields else _values(edition, declared), ROWS)
    for place in range(len(declared.parts)):
        yield input_values.item_key(name, place), random.choice(_values(edition, declared), ROWS)
    for place, field in product(range(_ITEMS), declared.fields.values()):
        for key, column in _columns(edition, field, input_values.item_key(field.name, place), random):
            yield key, column if field.required else np.where(random.random(ROWS) < 0.3, np.nan, column)


def make_probes(edition: Edition) -> Probes:
    random = np.random.default_rng(0)
    columns = dict(pair for name, each in edition.inputs.items() for pair in _columns(edition, each, name, random))
    _leave_out(edition, columns, random)
    columns |= {name: random.choice(_codes(option.choices), ROWS) for name, option in edition.options.items()}
    for ref in edition.terms:
        values = (
            [True, False] if AGGREGATES[ref.function].gives_condition else _around(likely_edges(edition, ref.key), 1.0)
        )
        columns[ref.key] = random.choice(values, ROWS)
    columns[VERDICT] = random.choice(_codes(edition.kinds[VERDICT].choices), ROWS)
    counts = [round(edge) + step for edge in likely_edges(edition, POSITION_COUNT.key) for step in (-1, 0, 1)]
    columns[POSITION_COUNT.key] = random.choice([1.0, 2.0, *(count for count in counts if count > 0)], ROWS)
    for ref in edition.over_positions:
        elsewhere = random.choice(_values(edition, edition.symbols[ref.name]), ROWS)
        columns[ref.key] = np.where(columns[POSITION_COUNT.key] > 1, elsewhere, np.nan)
    probes = Probes(edition, columns)
    parts = [probes, *_on_derived_edges(probes)]
    probes = Probes(edition, {name: np.concatenate([part.columns[name] for part in parts]) for name in columns})
    return _paired(probes.take(~refused_rows(probes.frame(), len(probes))), random)


def _paired(probes: Probes, random: np.random.Generator) -> Probes:
    """Some rows are paired with themselves, since two sources that are alike are an edge of most formulas."""
    edition, size = probes.edition, len(probes)
    if not any(ref.function in OF_PAIR for ref in edition.refs.values()) or not size:
        return probes
    others = probes.take(np.where(random.random(size) < 0.2, np.arange(size), random.permutation(size)))
    shared = [*edition.options, *(name for name, each in edition.inputs.items() if each.scope is Scope.DEVICE)]
    return Probes(
        edition, probes.columns, Probes(edition, {**others.columns, **{k: probes.columns[k] for k in shared}})
    )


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
        excusing = [name for name, each in edition.inputs.items() if each.excuses]
        kept = random.integers(len(names) + is_excused(edition, names, excusing), size=ROWS)
        for place, name in enumerate(names):
            columns[name][kept != place] = np.nan
    needed = {each.needs: each.name for each in edition.inputs.values() if each.needs in edition.inputs}
    optional = [name for name in edition.inputs if not any(name in names for names in sets)]
    for name in optional:
        if name not in needed or edition.inputs[name].needs:
            columns[name][random.random(ROWS) < 0.55] = np.nan
    for name in (name for name in optional if name in needed):
        columns[name][np.isnan(columns[needed[name]])] = np.nan
    for name in (name for name in optional if edition.inputs[name].needs in edition.inputs):
        columns[name][np.isnan(columns[edition.inputs[name].needs])] = np.nan
    for names in sets:  # a row that gives none of a set must have its excuse
        excused = np.full(ROWS, is_excused(edition, names, ()))
        for name in (name for name in edition.inputs if is_excused(edition, names, [name])):
            excused |= ~np.isnan(columns[name])
        bare = ~excused & np.isnan([columns[name] for name in names]).all(axis=0)
        columns[names[0]][bare] = random.choice(_values(edition, edition.inputs[names[0]]), bare.sum())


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
            for declared in (each for each in edition.inputs.values() if each.symbol in needed and each.is_number):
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

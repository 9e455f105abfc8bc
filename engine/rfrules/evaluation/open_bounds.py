"""Check that a value which was given as a bound, such as `<1 GHz`, passes on the whole of its open side."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from rfrules.devices.device import Given, Source
from rfrules.devices.input_parser import allowed
from rfrules.editions.edition import Edition, Input
from rfrules.errors import refuse
from rfrules.evaluation.breakpoints import likely_edges
from rfrules.evaluation.evaluate import refusals
from rfrules.evaluation.results import Result
from rfrules.units.precision import BESIDE
from rfrules.units.spelling import Amount

_FACTORS = (1 + BESIDE, 1.05, 1.3, 2, 4, 10, 100, 1e4, 1e8)
_HALVINGS = 40
Evaluate = Callable[[Sequence[Source]], Sequence[Result]]


def check_bounds(
    edition: Edition, options: Mapping[str, str], sources: Sequence[Source], results: Sequence[Result], again: Evaluate
) -> None:
    """Raises InputError if one of the results passes at a bound, and not at a value beyond it.

    Each input is tried at the edition's edges and at ever further values, in all sources at once. Any other inputs
    are first left at their bounds, and then taken as far from them as is tried.
    """
    bounds: dict[Input, list[Given]] = {}
    for source in sources:
        for declared, given in _bounds_in(source.given, edition.inputs):
            bounds.setdefault(declared, []).append(given)
    beyond = {declared: _values_beyond(edition, declared, givens) for declared, givens in bounds.items()}

    def moved(start: Sequence[Source], declared: Input, value: float) -> list[Source]:
        return [_moved(edition, options, source, declared, value) for source in start]

    for declared, givens in bounds.items():
        furthest = sources
        for other in (other for other in bounds if other is not declared and beyond[other]):
            furthest = moved(furthest, other, (min if bounds[other][0].bound == "<" else max)(beyond[other]))
        for start, value in product([sources] if furthest is sources else [sources, furthest], beyond[declared]):
            for before, after in zip(results, again(moved(start, declared, value)), strict=True):
                if before.decision.verdict.passes and not after.decision.verdict.passes:
                    given = next(each for each in givens if _is_beyond(each, value))
                    message = (
                        f"{declared.name}: '{given.bound}{given.text()}' leaves the least favourable value open: "
                        f"towards {_amount(declared, value)}, {after.label} is {after.decision.verdict} under "
                        f"{edition.name}"
                    )
                    raise refuse("ambiguous", message, given.at, "give that value itself")


def _bounds_in(values: Mapping[str, Given], inputs: Mapping[str, Input]) -> Iterator[tuple[Input, Given]]:
    for name, given in values.items():
        if given.bound:
            yield inputs[name], given
        for item in given.items:
            yield from _bounds_in(item, inputs[name].fields)


def _values_beyond(edition: Edition, declared: Input, givens: Sequence[Given]) -> list[float]:
    """The nearest to the bounds come first."""
    own = [amount.value for given in givens for amount in given.amounts]
    ends = {min(own), max(own)}
    values = [end * factor**side for factor in _FACTORS for side in (-1, 1) for end in ends]
    values += [edge * (1 + side * BESIDE) for edge in likely_edges(edition, declared.symbol) for side in (-1, 0, 1)]
    possible: list[float] = allowed(declared, [*values, *declared.ends]).tolist()
    return [value for value in dict.fromkeys(possible) if any(_is_beyond(given, value) for given in givens)]


def _is_beyond(given: Given, value: float) -> bool:
    own = [amount.value for amount in given.amounts]
    return value < max(own) if given.bound == "<" else value > min(own)


def _amount(declared: Input, value: float) -> Amount:
    return Amount(f"{declared.unit.from_base(value):.6g}", declared.unit, value)


def _moved(edition: Edition, options: Mapping[str, str], source: Source, declared: Input, value: float) -> Source:
    """The source at this value or, if the edition refuses that as impossible, as near to it as it can be."""
    if not any(refusals(edition, options, moved := _at(edition, source, declared, value))):
        return moved
    bounds = [given for own, given in _bounds_in(source.given, edition.inputs) if own is declared]
    possible, nearest = bounds[0].amounts[0].value if bounds else value, source
    for _ in range(_HALVINGS):
        moved = _at(edition, source, declared, middle := (possible + value) / 2)
        if any(refusals(edition, options, moved)):
            value = middle
        else:
            possible, nearest = middle, moved
    return nearest


def _at(edition: Edition, source: Source, declared: Input, value: float) -> Source:
    """The source at this value, if its bound leaves that open."""

    def moved(values: Mapping[str, Given], inputs: Mapping[str, Input]) -> dict[str, Given]:
        changed = dict(values)
        for name, given in values.items():
            if given.items:
                changed[name] = given._replace(items=tuple(moved(item, inputs[name].fields) for item in given.items))
            elif inputs[name] is declared and given.bound and _is_beyond(given, value):
                kept = given.amounts if len(given.amounts) > 1 else ()
                changed[name] = given._replace(value=(*kept, _amount(declared, value)))
        return changed

    given = moved(source.given, edition.inputs)
    band = [amount.value for amount in given[edition.band.name].amounts]
    return replace(source, given=given, low=min(band), high=max(band))

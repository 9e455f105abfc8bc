"""The values at which an edition's conditions change, read from the conditions themselves."""

from collections.abc import Iterator
from functools import lru_cache

from rfrules.editions.edition import Edition
from rfrules.language.aggregates import AGGREGATES
from rfrules.language.formula import Formula
from rfrules.language.syntax import OF_PAIR, parse
from rfrules.units.precision import snap


@lru_cache(maxsize=64)
def comparisons(edition: Edition) -> list[tuple[Formula, Formula]]:
    """Each distinct comparison of numbers that steers the evaluation."""
    found = {
        (left.text, right.text): (left, right)
        for each in edition.conditions()
        if each in edition.sound
        for left, right in each.comparisons()
    }
    return [sides for sides in found.values() if not any(side.text[0] in "\"'" for side in sides)]


def against_constant(sides: tuple[Formula, Formula]) -> tuple[str, float] | None:
    """The name and the constant, if the comparison is as simple as `f <= 6*GHz`."""
    for name, other in (sides, sides[::-1]):
        if name.alias and other.constant is not None:
            return name.alias, other.constant
    return None


def table_nodes(edition: Edition) -> Iterator[tuple[Formula, float]]:
    for quantity in edition.quantities.values():
        for axis in quantity.grid.axes if quantity.grid else ():
            yield from ((axis.by, node) for node in axis.nodes)


@lru_cache(maxsize=256)
def likely_edges(edition: Edition, name: str) -> list[float]:
    """Constants that an input or a sum, or anything of its dimension that follows from it, is compared with."""
    tests = [(rule.test.value, rule.test.limit) for rule in edition.rules.values() if rule.test]
    pairs = [pair for sides in comparisons(edition) + tests if (pair := against_constant(sides))]
    pairs += [(by.alias, node) for by, node in table_nodes(edition) if by.alias]
    own = {name, f"highest({name})", f"lowest({name})", f"least({name})", f"greatest({name})"} & edition.kinds.keys()
    kinds = [edition.kinds[key] for key in own]
    return sorted(
        {snap(value) for key, value in pairs if own & edition.reach.get(key, set()) and edition.kinds[key] in kinds}
    )


@lru_cache(maxsize=64)
def gathered(edition: Edition) -> list[tuple[str, int]]:
    """What groups take from a source, with 1 for its highest value and -1 for its lowest. A pair may need either."""
    found = [(ref.name, AGGREGATES[ref.function].worst) for ref in edition.terms]
    found += [(ref.name, sign) for ref in edition.refs.values() if ref.function in OF_PAIR for sign in (1, -1)]
    own = (each for each in found if each[0] in edition.units and each[0] not in edition.of_group)
    return [(name, sign) for name, sign in dict.fromkeys(own) if edition.band.symbol in edition.reach[name]]


@lru_cache(maxsize=64)
def varying_results(edition: Edition) -> list[tuple[Formula, int]]:
    """The same as formulas, with the figures that every source reports."""
    at = edition.band.origin.at
    found = {(name, sign): Formula(name, at, parse(name)) for name, sign in gathered(edition)}
    for figure in edition.source.figures:
        if figure.value and edition.varies_in_band(figure.value):
            found.setdefault((figure.value.text, figure.sign), figure.value)
    return [(formula, sign) for (_, sign), formula in found.items()]


@lru_cache(maxsize=64)
def fixed_breakpoints(edition: Edition) -> list[float]:
    """The frequencies at which a condition changes, whatever the other inputs are."""
    pairs = [against_constant(sides) for sides in comparisons(edition)] + [
        (by.alias, node) for by, node in table_nodes(edition)
    ]
    return sorted({pair[1] for pair in pairs if pair and pair[0] == edition.band.symbol})

"""The values at which an edition's conditions change, read from the conditions themselves."""

from collections.abc import Iterator
from functools import lru_cache

from rfrules.editions.edition import Edition
from rfrules.language.formula import Formula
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
def fixed_breakpoints(edition: Edition) -> list[float]:
    """The frequencies at which a condition changes, whatever the other inputs are."""
    pairs = [against_constant(sides) for sides in comparisons(edition)] + [
        (by.alias, node) for by, node in table_nodes(edition)
    ]
    return sorted({pair[1] for pair in pairs if pair and pair[0] == edition.band.symbol})

"""What a column's cells look like, as terms that the vocabulary's clues can ask for."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from rfrules.editions.edition import Input
from rfrules.importer.cells import is_figure, is_numeric
from rfrules.importer.words.headers import is_like, known_unit, unit_in
from rfrules.importer.words.lexicon import lexicon
from rfrules.importer.words.terms import terms_of
from rfrules.units.numbers import SpellingError, tidy
from rfrules.units.registry import unit
from rfrules.units.values import read_value

_WIDEST_TOLERANCE = 3.0
"""In dB. A larger bare number under "Tolerance (dBm)" is a power."""
_PATTERNS = {
    "cells:spreads": re.compile(r"\(?(?:±|\+ ?/? ?-) ?[.\d].*|[-+][\d.]+ ?(?:dB)? ?/ ?[-+][\d.]+ ?(?:dB)?"),
    "cells:with-spreads": re.compile(r"[-+]?[\d.,]+[^±/]*(?:±|\+ ?/? ?-) ?[.\d].*"),
    "cells:ranges": re.compile(r"(?:\w+ ?: ?)?[\d.,]+ ?(?:[kMG]Hz)? ?(?:[-~]|to) ?[\d.,]{3,}.*", re.IGNORECASE),
    "cells:gains": re.compile(r"\D.*\d ?dB[id]\b.*", re.IGNORECASE),
}


def unit_of_cells(cells: Sequence[str]) -> str:
    """The unit of the first cell that has one, if most cells are values."""
    numeric = [cell for cell in cells if is_numeric(cell)]
    return next(filter(None, map(unit_in, numeric)), "") if 2 * len(numeric) > len(cells) else ""


def looks_of(cells: Sequence[str], shown_unit: str) -> set[str]:
    """`cells` are some that are not empty."""
    texts = [tidy(cell[:200]) for cell in cells]
    numbers = [number for text in texts if (number := _number(text)) is not None]

    def most(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(text)) for text in texts) > len(texts)

    found = {look: most(pattern.fullmatch) for look, pattern in _PATTERNS.items()}
    found["cells:numbers"] = most(is_figure)
    found["cells:words"] = bool(texts) and not found["cells:numbers"]
    found["cells:negative"] = any(number < 0 for number in numbers)
    found["cells:limbs"] = bool(texts) and all("limb" in terms_of(text) for text in texts)
    if len(numbers) == len(texts) > 0:
        found["cells:small"] = all(0 <= number <= _WIDEST_TOLERANCE for number in numbers)
        found["cells:same"] = len(numbers) > 1 and set(numbers) == {round(numbers[0])}
        found["cells:limits"] = set(numbers) <= set(map(float, lexicon().fixed_limits))
    if len(numbers) == len(texts) > 0 and is_like(shown_unit or "m", "m"):
        metres = {metres_in(f"{number:f} {shown_unit or 'm'}") for number in numbers}
        found["cells:far"] = min(metres) >= metres_in(lexicon().chamber_from)
        found["cells:usual"] = metres <= set(map(metres_in, lexicon().usual_distances))
    own = known_unit(shown_unit) if shown_unit else None
    found["unit:decibels"] = bool(own and own.per_decade)
    return {look for look, holds in found.items() if holds}


def choice_in(cell: str, declared: Input) -> str | None:
    """The cell as a device file would give it, if it is one of the input's choices."""
    text = tidy(cell[:200]).strip(" .")
    spellings = lexicon().choices.get(declared.name, {})
    number = _number(text)
    if choice := spellings.get(text.lower() if number is None else f"{number:g}"):
        return choice if choice in declared.choices else None
    words = [*declared.aliases, *map(str.lower, declared.choices), *(["yes", "no"] * ("true" in declared.choices))]
    if text.lower() in words:
        return text
    parts = [
        re.sub(r" (?:exposure|environment|device|use)$", "", each.strip()) for each in re.split("[/()]", text.lower())
    ]
    meant = {declared.aliases.get(each, each) for each in parts if each}  # as in "Occupational / Controlled"
    return meant.pop() if len(meant) == 1 and meant <= set(declared.choices) else None


def _number(text: str) -> float | None:
    found = re.fullmatch(r"[<≤≦]?=? ?([-+]?\d*[.,]?\d+) ?[A-Za-z]*", text)
    return float(found[1].replace(",", ".")) if found else None


def metres_in(text: str) -> float:
    with suppress(SpellingError):
        return round(read_value(text, unit("m")).amounts[0].value, 9)
    return 0.0

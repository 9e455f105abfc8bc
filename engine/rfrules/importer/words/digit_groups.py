"""Tell a number whose digits are in groups, as "2 412 MHz", from two numbers, as "Band 5 824 MHz"."""

import re

from rfrules.importer.words.headers import is_like, value_unit
from rfrules.importer.words.terms import terms_of

_THOUSANDS = re.compile(r"(?<![\w.,])(?<![A-Za-z]-)[1-9]\d{0,2}(?: \d{3})+(?!\d)")
_THOUSANDTHS = re.compile(r"(?<=\d[.,]\d{3})(?: \d{3})*(?: \d{1,3})(?![\d.,])")
_UNIT_AFTER = re.compile(r"(?:[.,]\d+)?(?: ?(?:[-~]|to) ?[\d .,]+?)? ?(?P<unit>[A-Za-z]+(?:/[A-Za-z]+\d?)?)")
_NUMBERED_THINGS = {"band", "channel", "antenna", "side", "position", "title", "index", "remark", "mode", "radio"}
_NUMBERED_THINGS |= {"label", "device_class"}


def with_whole_numbers(text: str) -> str:
    """A tidied text without the spaces inside those of its numbers that have a unit."""

    def unit_after(found: re.Match[str]) -> str:
        following = _UNIT_AFTER.match(found.string, found.end())
        return value_unit(following["unit"], found.string[following.end() :]) if following else ""

    def thousands(found: re.Match[str]) -> str:
        word_before = "".join(found.string[max(found.start() - 40, 0) : found.start()].split()[-1:])
        unit = unit_after(found)
        return found[0].replace(" ", "") if unit and _starts_the_value(word_before, unit) else found[0]

    text = _THOUSANDS.sub(thousands, text)
    return _THOUSANDTHS.sub(lambda found: found[0].replace(" ", "") if unit_after(found) else found[0], text)


def _starts_the_value(word_before: str, unit: str) -> bool:
    """Whether the first group is part of the value, and does not number what the word before it names."""
    if not word_before[-1:].isalnum():
        return True
    terms = terms_of(word_before)
    if terms & _NUMBERED_THINGS:
        return False
    if is_like(unit, "m"):  # a distance that is too long would be favourable
        return bool(terms & {"link", "distance"})
    return is_like(unit, "Hz") or word_before.islower() or bool(terms)

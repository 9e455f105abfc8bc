"""What a person sees in a cell whose text has several styles."""

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from rfrules.importer.cells import STRUCK

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# The Symbol font stores its signs at private code points, or under the letters that stand at those places.
_SYMBOLS = {0xB1: "±", 0xA3: "≤", 0xB3: "≥", 0x6D: "µ", 0xB4: "×", 0x70: "π", 0x6C: "λ", 0x57: "Ω", 0xD6: "√"}
_SAME_IN_SYMBOL = "0123456789 .,+-<=>()[]/%:;*~"
_PRIVATE = 0xF000


class Style(Enum):
    PLAIN = auto()
    RAISED = auto()
    LOWERED = auto()
    WITHDRAWN = auto()
    """Struck out, or hidden."""


class Run(NamedTuple):
    text: str
    style: Style = Style.PLAIN


def shown_text(runs: Iterable[Run]) -> str:
    """A footnote mark or an index must not join the number before it, nor an old value the new one."""
    text, withdrawn = "", ""
    for run in runs:
        if run.style is Style.WITHDRAWN:
            withdrawn += run.text
        elif run.style is Style.RAISED:
            text += run.text.translate(_RAISED)
        elif run.style is Style.LOWERED and text[-1:].isdigit():
            text += run.text.translate(_LOWERED)
        else:
            text += run.text
    if not text.strip() and any(char.isdigit() for char in withdrawn):
        return STRUCK
    if text.isascii():
        return text.strip()
    return "".join(symbol(ord(char)) if ord(char) & ~0xFF == _PRIVATE else char for char in text).strip()


def symbol(code: int) -> str:
    """A sign of the Symbol font. One that is not known must not vanish, since it may be a minus."""
    code &= 0xFF
    return chr(code) if chr(code) in _SAME_IN_SYMBOL else _SYMBOLS.get(code, "\ufffd")

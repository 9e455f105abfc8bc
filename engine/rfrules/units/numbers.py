"""Read a number as people write it, without guessing what a comma means."""

import math
import re
import unicodedata
from decimal import Decimal

MAX_LENGTH = 200
_DIGITS = r"(?:\d{1,3}(?:[ '’]\d{3}(?!\d))+|\d+)(?:[.,]\d{3}(?: \d{3})+(?!\d)|[.,]\d+)*(?:\.(?!\.))?|[.,]\d+"
NUMBER = rf"(?>[+-]? ?(?:{_DIGITS})(?:[eE][+-]?\d{{1,4}})?)"
_SIGNS = str.maketrans(
    dict.fromkeys("−‐‑‒–—―", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"μ": "u", "〜": "~", "∼": "~", "∕": "/", "٫": ".", "Ω": "ohm"}
)
_SPACES = str.maketrans("", "", " '’")
_RAISED = re.compile(r"(?<![^\W\d_])[²³¹⁰-⁹₀-₉①-⑳]")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class SpellingError(ValueError):
    """A value that cannot be read. The caller adds its place."""

    def __init__(self, message: str, hint: str = "", code: str = "value") -> None:
        super().__init__(message)
        self.hint, self.code = hint, code


def tidy(text: str) -> str:
    """The text with typographic signs, wide letters and odd spaces made plain."""
    if not text.isascii():
        # A raised digit is a footnote mark or an exponent: made plain, it would join the number beside it.
        text = unicodedata.normalize("NFKC", _RAISED.sub("^?", text)).translate(_SIGNS)
    return " ".join(text.split())


def decimal_mark(number: str) -> str | None:
    """The decimal mark that this number shows its writer to use, if it shows one."""
    digits = re.split("[eE]", number)[0].lstrip("+- ")
    marks = re.findall("[.,]", digits)
    if not marks or _EITHER.fullmatch(digits):
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return str(marks[-1])


def plain_number(number: str, mark: str | None = None) -> str:
    """The number with a decimal point and no grouping. `mark` is the decimal mark that its file has settled on."""
    bare = number.translate(_SPACES)
    if "," not in number and mark != "," and number.count(".") < 2:
        return bare
    own = decimal_mark(number)
    if own is None and re.search("[.,]", bare):
        if mark is None:
            decimal, whole = bare.replace(",", "."), re.sub("[.,]", "", bare)
            raise SpellingError(f"'{number}' could be {decimal} or {whole}", f"write {decimal} or {whole}", "ambiguous")
        own = mark
    own = own or "."
    group = "." if own == "," else ","
    if group in bare and not re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{own}\d*)?", bare):
        raise SpellingError(f"'{number}' is not a number", "write it with one decimal point and no other marks")
    return bare.replace(group, "").replace(own, ".")


def to_float(number: str) -> float:
    """The value of a plain number."""
    value = float(number)
    if not math.isfinite(value):
        raise SpellingError(f"'{number}' is not a finite number")
    return value


def half_unit(number: str) -> float:
    """Half a unit of the last digit of a plain number: how far rounding can have moved it."""
    return float(f"5e{int(Decimal(number).as_tuple().exponent) - 1}")

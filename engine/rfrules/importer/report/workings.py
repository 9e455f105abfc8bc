"""Find the formulas into which a report has put its numbers, as in "(8 mW / 5 mm) · √0.9165 = 1.53"."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfrules.importer.words.digit_groups import with_whole_numbers
from rfrules.importer.words.headers import value_unit
from rfrules.units.numbers import tidy

_TEX = (
    (r"\\(?:text|mathrm|mathbf|operatorname) ?\{([^{}]*)\}", r"\1"),
    (r"\\sqrt ?\{([^{}]*)\}", r"√(\1)"),
    (r"\^\{([^{}]*)\}", r"^\1"),
    (r"(?<=[A-Za-z])_\{([^{}]*)\}", r"\1"),
    (r"\\[dt]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"(\1)/(\2)"),
    (r"\\(?:cdot|times)", "×"),
    (r"\\leq?\b", "≤"),
    (r"\\geq?\b", "≥"),
    (r"\\pi\b", "π"),
    (r"\\pm\b", "±"),
    (r"\\(?:Sigma|sum)\b", "Σ"),
    (r"\\approx\b", "="),
    (r"\\(?:left|right|quad)\b|\\[ ,;]|\$|(?<!\w)\*\*|\*\*(?![\d(])|</?\w+>|^#+ ", " "),
)
_EXPONENT = re.compile(r"(?<=\d) ?[x×*·] ?10 ?\^?\(?([-−⁻–]) ?([\d⁰¹²³⁴-⁹]{1,2})\)?")
_NUMBER_OF_AN_EQUATION = re.compile(r"(?<=\w) +[①-⑳]")
_RAISED_RUN = re.compile(r"[⁰¹²³⁴-⁹]+(?:[./][⁰¹²³⁴-⁹]+)+")
_RAISED_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_TOKEN = re.compile(
    r"\s*(?:(?P<number>\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?|\.\d+)(?: ?\(?(?P<unit>%|[A-Za-z]+(?:/(?:c?m\^?2|m|kg)\b)?))?"
    r"|(?P<root>√|(?i:sqrt))|(?P<sign>[-+*×·•∙/÷()\[\]{}π]|\^\??|(?i:x|pi|log(?:10)?)(?![A-Za-z]))|(?P<other>[^\W\d]\w*|\S))"
)
_GOES_ON = re.compile(r"(?:,|\b(?:at|for|with|where|and))\s+(?:[a-z]+\s+){0,3}\w{1,3}\s*$")
_SYMBOLIC = re.compile(r"[/√^*×·π]|sqrt|[A-Za-z)] ?\+")


class Operand(NamedTuple):
    number: str
    unit: str
    start: int
    before: str
    """The operator before it; empty for the first."""
    is_under_root: bool
    is_squared: bool

    @property
    def text(self) -> str:
        return f"{self.number} {self.unit}".strip()


class Working(NamedTuple):
    start: int
    end: int
    """That of the equals sign which follows it."""
    operands: Sequence[Operand]


def plain_mathematics(text: str) -> str:
    """A paragraph with TeX, powers of ten and typographic signs written plainly."""
    for pattern, plain in _TEX if re.search(r"[\\$<#]|\*\*", text) else ():
        text = re.sub(pattern, plain, text)
    text = _EXPONENT.sub(lambda found: f"e-{found[2].translate(_RAISED_DIGITS)}", text)
    text = _RAISED_RUN.sub("^?", _NUMBER_OF_AN_EQUATION.sub("", text))
    return re.sub(r"(?<=m2) (?=[).,])", "", with_whole_numbers(tidy(text)).replace("≈", "="))


def workings_in(sentence: str) -> Iterator[Working]:
    start = 0
    for sign in re.finditer(r"(?<![<>])=", sentence):
        if found := _working(sentence, max(start, sign.start() - 300), sign.start()):
            yield found
        start = sign.end()


def is_symbolic(text: str) -> bool:
    """Whether the words before a value end in a formula of symbols, as "S = PG/4πR² =" does."""
    *before, formula, rest = ["", *text.split("=")]
    return len(before) > 1 and not rest.strip() and bool(_SYMBOLIC.search(formula)) and not _GOES_ON.search(formula)


def _working(sentence: str, start: int, end: int) -> Working | None:
    """The longest stretch before the end that holds nothing but numbers, units and operators."""
    tokens: list[re.Match[str]] = []
    while (token := _TOKEN.match(sentence, start, end)) and token.end() > start:
        has_no_unit = token["unit"] and not value_unit(token["unit"], "")
        start = token.end("number") if has_no_unit else token.end()
        tokens = [] if token["other"] and not value_unit(token["other"], "") else [*tokens, token]
    operands = list(_operands(tokens))
    while len(operands) > 1 and not operands[1].before:  # a number that only stands before it
        operands = operands[1:]
    if len(operands) < 2:
        return None
    first = next(
        each for each in tokens if each.end() > operands[0].start or each["sign"] in ("(", "[") or each["root"]
    )
    return Working(min(first.start(), operands[0].start), end, operands)


def _operands(tokens: Sequence[re.Match[str]]) -> Iterator[Operand]:
    operator, is_rooted, is_first = "", False, True
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if token["root"]:
            is_rooted, operator = True, operator or ("" if is_first else "*")
        elif token["sign"] and token["sign"] not in "()[]{}":
            operator = "" if token["sign"] == "^?" else operator + token["sign"]
        elif token["number"]:
            is_negative = operator.endswith("-") and (is_first or len(operator) > 1)
            number, before = "-" * is_negative + token["number"], "" if is_first else operator[:1]
            is_squared = bool(following and (following["sign"] or "").startswith("^"))
            unit = value_unit(token["unit"] or "", "")
            yield Operand(number, unit, token.start("number") - is_negative, before, is_rooted, is_squared)
            operator, is_rooted, is_first = "", False, False

"""Formulas as MathML, as Typst and for Word."""

import re
from collections.abc import Sequence
from html import escape

from rfrules.errors import printable
from rfrules.language.expressions import Expression
from rfrules.language.notation import typeset

_BREAK = "\0"
"""Marks where a line may end. Browsers do not break a formula, so each stretch becomes one of its own."""
_SYMBOL = re.compile(r"([^\W\d_]|[A-Z]{2,5})_(\w+)")


def mathml(formula: Expression) -> str:
    parts = typeset(formula, _MathML()).split(_BREAK)
    return "<wbr>".join(f'<math displaystyle="true">{part}</math>' for part in parts)


def typst_math(formula: Expression) -> str:
    return f"${typeset(formula, _Typst())}$"


def omml(formula: Expression) -> str:
    return typeset(formula, _Omml())


def typst_string(text: str) -> str:
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def split_symbol(name: str) -> tuple[str, str]:
    """A symbol and its subscript, as P and th; a name of words has none."""
    found = _SYMBOL.fullmatch(name)
    return (found[1], found[2].replace("_", ",")) if found else (name.replace("_", " "), "")


def _row(*parts: str) -> str:
    return f"<mrow>{''.join(parts).replace(_BREAK, '')}</mrow>"


class _MathML:
    stacks = True

    def number(self, text: str) -> str:
        return f"<mn>{escape(text)}</mn>"

    def name(self, text: str) -> str:
        base, subscript = split_symbol(text)
        symbol = f'<mi mathvariant="normal" class="v">{escape(base)}</mi>' if len(base) == 1 else self.word(base)
        return f"<msub>{symbol}{self.word(subscript)}</msub>" if subscript else symbol

    def word(self, text: str) -> str:
        return f"<mtext>{escape(printable(text))}</mtext>"

    def amount(self, number: str, unit: str) -> str:
        return f'{number}<mspace width="0.2em"></mspace>{self.word(unit)}'

    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str:
        spaced = (
            f'<mo lspace="{gap}" rspace="{gap}">{escape(s)}</mo>{_BREAK}'
            for s in signs
            for gap in ["0.15em" if s == "·" else "0.3em"]
        )
        return parts[0] + "".join(sign + part for sign, part in zip(spaced, parts[1:], strict=True))

    def prefix(self, sign: str, operand: str) -> str:
        return f'<mo lspace="0" rspace="{"0.3em" if sign.isalpha() else 0}">{sign}</mo>{operand}'

    def brackets(self, inner: str) -> str:
        if "<mfrac>" in inner:
            return _row("<mo>(</mo>", inner, "<mo>)</mo>")
        return f"<mtext>(</mtext>{inner}<mtext>)</mtext>"

    def call(self, function: str, subscript: str, arguments: Sequence[str]) -> str:
        name = f"<msub>{self.word(function)}{self.number(subscript)}</msub>" if subscript else self.word(function)
        return name + self.brackets(f'<mo lspace="0" rspace="0.25em">,</mo>{_BREAK}'.join(arguments))

    def fraction(self, top: str, bottom: str, slash: bool) -> str:
        return f"{top}<mtext>/</mtext>{bottom}" if slash else f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{_row(base)}{_row(exponent)}</msup>"

    def root(self, inner: str, is_number: bool) -> str:
        return f"<msqrt>{_row(inner)}</msqrt>"


class _Typst:
    stacks = True

    def word(self, text: str) -> str:
        return f"word({typst_string(text)})"

    number = word

    def name(self, text: str) -> str:
        base, subscript = split_symbol(text)
        symbol = base if len(base) == 1 and base.isalpha() else self.word(base)
        return f"attach({symbol}, br: {self.word(subscript)})" if subscript else symbol

    def amount(self, number: str, unit: str) -> str:
        return f"{number} thin {self.word(unit)}"

    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str:
        shown = (
            f'class("relation", {self.word(sign)})' if sign.isalpha() else "dot.op" if sign == "·" else sign
            for sign in signs
        )
        return parts[0] + "".join(f" {sign} {part}" for sign, part in zip(shown, parts[1:], strict=True))

    def prefix(self, sign: str, operand: str) -> str:
        return f"{self.word(sign)} med {operand}" if sign.isalpha() else f"{sign} {operand}"

    def brackets(self, inner: str) -> str:
        return f"lr(paren.l {inner} paren.r)"

    def call(self, function: str, subscript: str, arguments: Sequence[str]) -> str:
        name = f"attach({self.word(function)}, br: {self.number(subscript)})" if subscript else self.word(function)
        return f"{name} tight {self.brackets(' comma '.join(arguments))}"

    def fraction(self, top: str, bottom: str, slash: bool) -> str:
        return f"{top} tight slash tight {bottom}" if slash else f"display(frac({top}, {bottom}))"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def root(self, inner: str, is_number: bool) -> str:
        return f"sqrt({inner})"


class _Omml:
    stacks = True

    def word(self, text: str) -> str:
        return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(printable(text))}</m:t></m:r>'

    number = word

    def name(self, text: str) -> str:
        base, subscript = split_symbol(text)
        symbol = f"<m:r><m:t>{escape(base)}</m:t></m:r>" if len(base) == 1 else self.word(base)
        return f"<m:sSub><m:e>{symbol}</m:e><m:sub>{self.word(subscript)}</m:sub></m:sSub>" if subscript else symbol

    def amount(self, number: str, unit: str) -> str:
        return number + self.word(f" {unit}")

    def infix(self, parts: Sequence[str], signs: Sequence[str]) -> str:
        return parts[0] + "".join(self.word(f" {sign} ") + part for sign, part in zip(signs, parts[1:], strict=True))

    def prefix(self, sign: str, operand: str) -> str:
        return self.word(f"{sign} " if sign.isalpha() else sign) + operand

    def brackets(self, inner: str) -> str:
        return f"<m:d><m:e>{inner}</m:e></m:d>"

    def call(self, function: str, subscript: str, arguments: Sequence[str]) -> str:
        name = function + subscript.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
        return self.word(name) + self.brackets(self.word(", ").join(arguments))

    def fraction(self, top: str, bottom: str, slash: bool) -> str:
        return top + self.word("/") + bottom if slash else f"<m:f><m:num>{top}</m:num><m:den>{bottom}</m:den></m:f>"

    def power(self, base: str, exponent: str) -> str:
        return f"<m:sSup><m:e>{base}</m:e><m:sup>{exponent}</m:sup></m:sSup>"

    def root(self, inner: str, is_number: bool) -> str:
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{inner}</m:e></m:rad>'
